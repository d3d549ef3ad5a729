using Kuery.Api.Queries;
using Kuery.Engine.Catalog;
using Kuery.Engine.Sql;

namespace Kuery.Engine.Trees;

/// <param name="Matches">False for an object that a walk passes through without showing it.</param>
internal sealed record Neighbour(Guid Parent, Found Row, bool Matches);

/// <summary>Reads the related objects of any number of parents in one statement.</summary>
internal sealed class Neighbours(Snapshot snapshot, FleetCatalog catalog)
{
    /// <summary>By parent in the order given, then in the default order. The database stops at either limit.</summary>
    public Task<List<Neighbour>> ReadAsync(Source source, Guid[] parents, Relation relation, IReadOnlyList<ObjectFilter> filters, int perParent, int total)
    {
        var sql = new SqlParameters();
        var visible = new FilterSql(sql, catalog);
        var join = RelationSql.Of(relation.Kind, source, "p", "o", visible.Rows(Source.Objects));
        var matches = visible.AnyOf(filters, Source.Objects, "o");

        // Lateral subqueries with limits leave the planner one choice: a loop over the parents that can end early.
        var statement = $"""
            SELECT related.*, given.id
            FROM unnest({sql.Add(parents)}) WITH ORDINALITY given(id, position)
            CROSS JOIN LATERAL (SELECT * FROM {visible.Rows(source)} p WHERE p.id = given.id LIMIT 1) p
            CROSS JOIN LATERAL (
                SELECT {Found.Columns("o")}, {(relation.Walks ? matches : "true")}
                FROM {join.From}
                WHERE {join.Where} AND {(relation.Walks ? "true" : matches)}
                ORDER BY {join.Name}, o.namespace, o.cluster, o.api_group, o.kind
                LIMIT {sql.Add(perParent)}) related
            ORDER BY given.position
            LIMIT {sql.Add(total)}
            """;
        return snapshot.ReadAsync(
            sql.ToCommand(statement), row => new Neighbour(row.GetGuid(Found.ColumnCount + 1), Found.Read(row), row.GetBoolean(Found.ColumnCount)), avoid: join.InIndexOrder ? "enable_sort" : null);
    }
}
