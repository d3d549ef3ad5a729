using Kuery.Store.Rows;
using Npgsql;

namespace Kuery.Store.Writing;

/// <summary>A transaction on one cluster's rows. It tallies what changed, for the cluster's count and for the change notice.</summary>
public sealed class ClusterTransaction(string cluster, NpgsqlTransaction transaction, CancellationToken cancellationToken)
{
    public string Cluster => cluster;

    internal NpgsqlTransaction Inner => transaction;

    internal NpgsqlConnection Connection => transaction.Connection ?? throw new InvalidOperationException("the transaction has ended");

    internal CancellationToken CancellationToken => cancellationToken;

    internal long ObjectsAdded { get; set; }

    internal long RowsWritten { get; set; }

    internal HashSet<WatchScope> Changed { get; } = [];

    /// <summary>The cluster's health, labels or types changed, which may matter to any query.</summary>
    internal bool CatalogChanged { get; set; }

    internal async Task<int> ExecuteAsync(string sql, params object?[] values)
    {
        await using var command = Command(sql, values);
        return await command.ExecuteNonQueryAsync(cancellationToken);
    }

    internal async Task<List<T>> QueryAsync<T>(Func<NpgsqlDataReader, T> read, string sql, params object?[] values)
    {
        await using var command = Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancellationToken);
        var rows = new List<T>();
        while (await reader.ReadAsync(cancellationToken))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    private NpgsqlCommand Command(string sql, object?[] values)
    {
        var command = new NpgsqlCommand(sql, Connection);
        command.Parameters.AddRange(values.Select(value => value as NpgsqlParameter ?? new NpgsqlParameter { Value = value ?? DBNull.Value }).ToArray());
        return command;
    }
}
