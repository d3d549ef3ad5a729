using Kuery.Api.Queries;
using Kuery.Engine.Sql;
using Kuery.JsonPath;
using Kuery.JsonPath.Syntax;

namespace Kuery.Engine.Tables;

/// <summary>Turns one source into rows. Its paths form a tree, in which each step with many values is joined once for all columns below it.</summary>
/// <param name="nameOf">The SQL name of a column.</param>
internal sealed class SourceSql(SqlParameters sql, FilterSql filters, Func<string, string> nameOf)
{
    private const string Body = "body.v";

    private readonly JsonPathSql paths = new(sql, Body);

    /// <summary>A SELECT of jsonb cells, NULL where a value is missing.</summary>
    public string Select(TableSource table, Source source, IReadOnlyCollection<string> clusters)
    {
        var columns = table.Columns.Select(column => new Column(nameOf(column.Name), [.. JsonPathParser.ParsePath(column.Path).Steps])).ToLookup(column => Narrow(column.Steps) is not null);
        List<(string Name, string Value)> cells = [(nameOf(TableSpec.ClusterColumn), "to_jsonb(o.cluster)"), .. columns[true].Select(column => (column.Name, $"to_jsonb({Narrow(column.Steps)})"))];
        List<string> joins = columns[false].Any() ? [$"CROSS JOIN LATERAL {source.OfBody(sql, "o.id", body => body)} body(v)"] : [];
        Expand(Body, columns[false], cells, joins);
        return $"SELECT {List(cells)} FROM {filters.Rows(source)} o {string.Join(' ', joins)} WHERE {filters.InClusters(clusters, "o")} AND {filters.AnyOf(table.Filters, source, "o")}";
    }

    /// <summary>The value from the object's own row, where that saves reading its body.</summary>
    private static string? Narrow(Step[] steps) => steps switch
    {
        [FieldStep { Name: "metadata" }, FieldStep { Name: "name" }] => "o.name",
        [FieldStep { Name: "metadata" }, FieldStep { Name: "namespace" }] => "nullif(o.namespace, '')",
        [FieldStep { Name: "kind" }] => "o.kind",
        _ => null,
    };

    private static string List(List<(string Name, string Value)> cells) => string.Join(", ", cells.Select(cell => $"{cell.Value} AS {cell.Name}"));

    private void Expand(string value, IEnumerable<Column> columns, List<(string Name, string Value)> cells, List<string> joins)
    {
        cells.AddRange(columns.Where(column => column.Steps.Length == 0).Select(column => (column.Name, $"nullif({value}, 'null')")));
        foreach (var branch in columns.Where(column => column.Steps.Length > 0).GroupBy(column => column.Steps[0], column => column with { Steps = column.Steps[1..] }))
        {
            if (paths.Single(branch.Key, value) is { } one)
            {
                Expand(one, branch, cells, joins);
                continue;
            }

            // An element that gives no column a value is skipped. The outer join keeps the row when all are.
            // Written as an equality, the test has the planner expect 5 elements instead of 1,000.
            var (element, rows) = (sql.Alias("e"), sql.Alias("x"));
            var (inner, innerJoins) = (new List<(string Name, string Value)>(), new List<string>());
            Expand($"{element}.v", branch, inner, innerJoins);
            joins.Add($"""
                LEFT JOIN LATERAL (
                    SELECT * FROM (SELECT {List(inner)} FROM ({paths.Many(branch.Key, value)} OFFSET 0) {element}(v) {string.Join(' ', innerJoins)} OFFSET 0) cells
                    WHERE least(num_nonnulls({string.Join(", ", inner.Select(cell => cell.Name))}), 1) = 1) {rows} ON true
                """);
            cells.AddRange(inner.Select(cell => (cell.Name, $"{rows}.{cell.Name}")));
        }
    }

    private sealed record Column(string Name, Step[] Steps);
}
