using System.Text.Json;
using Kuery.Store.Rows;
using Npgsql;
using NpgsqlTypes;

namespace Kuery.Store.Writing;

/// <summary>Writes a batch of objects with a fixed number of statements, however large it is.</summary>
internal static class ObjectMerge
{
    /// <param name="changes">The last state of each object; null when it was deleted.</param>
    public static async Task MergeAsync(this ClusterTransaction transaction, IReadOnlyDictionary<Guid, ObjectRow?> changes)
    {
        Guid[] ids = [.. changes.Keys];
        var stored = (await transaction.QueryAsync(
            row => (Id: row.GetGuid(0), Digest: row.GetInt64(1), Outline: row.GetInt64(2)), "SELECT id, digest, outline FROM kuery.objects WHERE id = ANY($1)", ids))
            .ToDictionary(row => row.Id);
        transaction.CatalogChanged |= await transaction.ExecuteAsync("DELETE FROM kuery.refused_objects WHERE id = ANY($1)", ids) > 0;

        var written = changes.Values.OfType<ObjectRow>().ToLookup(row => stored.TryGetValue(row.Id, out var old) && old.Outline == row.Outline);
        await transaction.DeleteAsync([.. stored.Values.Where(old => changes[old.Id]?.Outline != old.Outline).Select(old => old.Id)]);
        await transaction.IsolateAsync([.. written[false]], InsertAsync);
        await transaction.IsolateAsync([.. written[true].Where(row => row.Digest != stored[row.Id].Digest)], UpdateAsync);
    }

    public static async Task DeleteAsync(this ClusterTransaction transaction, Guid[] ids)
    {
        foreach (var chunk in ids.Chunk(5000))
        {
            var deleted = await transaction.QueryAsync(
                row => (Scope: new WatchScope(new(row.GetString(0), row.GetString(1)), row.GetString(2)), Count: row.GetInt64(3)),
                """
                WITH bodies AS (DELETE FROM kuery.bodies WHERE id = ANY($1)),
                     edges AS (DELETE FROM kuery.edges WHERE source = ANY($1)),
                     selectors AS (DELETE FROM kuery.selectors WHERE id = ANY($1)),
                     objects AS (DELETE FROM kuery.objects WHERE id = ANY($1) RETURNING api_group, kind, namespace)
                SELECT api_group, kind, namespace, count(*) FROM objects GROUP BY 1, 2, 3
                """,
                chunk);
            transaction.ObjectsAdded -= deleted.Sum(part => part.Count);
            transaction.Changed.UnionWith(deleted.Select(part => part.Scope));
        }
    }

    /// <summary>Halves a batch that the database refuses until the rows at fault stand alone, and writes all the others.</summary>
    private static async Task IsolateAsync(this ClusterTransaction transaction, ObjectRow[] rows, Func<ClusterTransaction, ObjectRow[], Task> write)
    {
        if (rows.Length == 0)
        {
            return;
        }

        await transaction.Inner.SaveAsync("rows", transaction.CancellationToken);
        try
        {
            await write(transaction, rows);
            transaction.Changed.UnionWith(rows.Select(row => new WatchScope(row.Type, row.Namespace)));
        }
        catch (PostgresException refusal) when (refusal.SqlState[..2] is "22" or "54")
        {
            await transaction.Inner.RollbackAsync("rows", transaction.CancellationToken);
            if (rows is [var row])
            {
                // Its old version goes too: missing and reported is better than outdated.
                await transaction.DeleteAsync([row.Id]);
                await transaction.ExecuteAsync(
                    "INSERT INTO kuery.refused_objects VALUES ($1, $2, $3, $4, $5, $6, left($7, 253), $8)",
                    row.Id, row.Stamp, transaction.Cluster, row.Type.Group, row.Type.Kind, row.Namespace, row.Name, refusal.MessageText);
                transaction.CatalogChanged = true;
                return;
            }

            await transaction.IsolateAsync(rows[..(rows.Length / 2)], write);
            await transaction.IsolateAsync(rows[(rows.Length / 2)..], write);
        }
    }

    private static async Task UpdateAsync(ClusterTransaction transaction, ObjectRow[] rows) => await transaction.ExecuteAsync(
        """
        WITH objects AS (
            UPDATE kuery.objects o SET digest = new.digest, stamp = new.stamp, size = new.size, conditions = new.conditions
            FROM unnest($1, $2, $3, $4, $5::jsonb[]) AS new(id, digest, stamp, size, conditions) WHERE o.id = new.id)
        UPDATE kuery.bodies b SET body = new.body FROM unnest($1, $6) AS new(id, body) WHERE b.id = new.id
        """,
        rows.Select(row => row.Id).ToArray(),
        rows.Select(row => row.Digest).ToArray(),
        rows.Select(row => row.Stamp).ToArray(),
        rows.Select(row => row.Body.Length).ToArray(),
        rows.Select(row => row.Conditions).ToArray(),
        new NpgsqlParameter { DataTypeName = "jsonb[]", Value = rows.Select(row => row.Body).ToArray() });

    private static async Task InsertAsync(ClusterTransaction transaction, ObjectRow[] rows)
    {
        var (cluster, token) = (transaction.Cluster, transaction.CancellationToken);
        await transaction.CopyAsync("bodies (id, cluster, body)", rows, async (copy, row) =>
        {
            await copy.WriteAsync(row.Id, token);
            await copy.WriteAsync(cluster, token);
            await copy.WriteAsync(row.Body, NpgsqlDbType.Jsonb, token);
        });
        await transaction.CopyAsync("objects (id, uid_key, created, digest, outline, stamp, size, cluster, api_group, kind, namespace, name, labels, conditions)", rows, async (copy, row) =>
        {
            await copy.WriteAsync(row.Id, token);
            await copy.WriteAsync(row.UidKey, token);
            await copy.WriteAsync(row.Created, NpgsqlDbType.TimestampTz, token);
            await copy.WriteAsync(row.Digest, token);
            await copy.WriteAsync(row.Outline, token);
            await copy.WriteAsync(row.Stamp, token);
            await copy.WriteAsync(row.Body.Length, token);
            await copy.WriteAsync(cluster, token);
            await copy.WriteAsync(row.Type.Group, token);
            await copy.WriteAsync(row.Type.Kind, token);
            await copy.WriteAsync(row.Namespace, token);
            await copy.WriteAsync(row.Name, token);
            await copy.WriteAsync(row.Labels, token);
            await copy.WriteAsync(row.Conditions, NpgsqlDbType.Jsonb, token);
        });
        await transaction.CopyAsync("edges (source, target, relation, cluster, source_name)", [.. rows.SelectMany(row => row.Edges, (row, edge) => (row, edge))], async (copy, link) =>
        {
            await copy.WriteAsync(link.row.Id, token);
            await copy.WriteAsync(link.edge.Target, token);
            await copy.WriteAsync((short)link.edge.Kind, token);
            await copy.WriteAsync(cluster, token);
            await copy.WriteAsync(link.row.Name, token);
        });
        await transaction.CopyAsync("selectors (id, cluster, namespace, targets, required, forbidden, any_of)", [.. rows.SelectMany(WithSelector)], async (copy, pair) =>
        {
            await copy.WriteAsync(pair.Row.Id, token);
            await copy.WriteAsync(cluster, token);
            await copy.WriteAsync(pair.Row.Namespace, token);
            await copy.WriteAsync(pair.Selector.Targets, token);
            await copy.WriteAsync(pair.Selector.Required, token);
            await copy.WriteAsync(pair.Selector.Forbidden, token);
            await copy.WriteAsync(JsonSerializer.Serialize(pair.Selector.AnyOf), NpgsqlDbType.Jsonb, token);
        });
        transaction.ObjectsAdded += rows.Length;
        transaction.RowsWritten += rows.Length;

        static (ObjectRow Row, Selector Selector)[] WithSelector(ObjectRow row) => row.Selector is { } selector ? [(row, selector)] : [];
    }

    private static async Task CopyAsync<T>(this ClusterTransaction transaction, string target, T[] rows, Func<NpgsqlBinaryImporter, T, ValueTask> write)
    {
        if (rows.Length == 0)
        {
            return;
        }

        await using var copy = await transaction.Connection.BeginBinaryImportAsync($"COPY kuery.{target} FROM STDIN (FORMAT BINARY)", transaction.CancellationToken);
        foreach (var row in rows)
        {
            await copy.StartRowAsync(transaction.CancellationToken);
            await write(copy, row);
        }

        await copy.CompleteAsync(transaction.CancellationToken);
    }
}
