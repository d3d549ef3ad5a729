using System.Globalization;
using Kuery.Api.Queries;
using Kuery.Engine.Sql;
using Kuery.Engine.Trees;

namespace Kuery.Engine.Paging;

/// <summary>The order of the roots. It ends in all the columns of identity, so no two tie and a cursor is exact.</summary>
internal sealed class RootOrder(QuerySpec spec)
{
    private static readonly SortField[] Default = [SortField.Name, SortField.Namespace, SortField.Cluster, SortField.ApiGroup, SortField.Kind];
    private static readonly SortField[] TieBreakers = [SortField.Namespace, SortField.Name, SortField.Cluster, SortField.ApiGroup, SortField.Kind];

    private readonly OrderSpec[] keys = [.. spec.Order.Concat((spec.Order.Count == 0 ? Default : TieBreakers).Select(field => new OrderSpec { Field = field })).DistinctBy(key => key.Field)];

    private object Question => new { spec.Root, spec.Cluster, spec.Filter, keys };

    public string OrderBy(string row) => string.Join(", ", keys.Select(key => $"{row}.{Column(key.Field)}{(key.Direction == SortDirection.Desc ? " DESC" : "")}"));

    public string CursorAfter(Found last) => Cursor.Encode(Question, keys.Select(key => key.Field switch
    {
        SortField.Name => last.Name,
        SortField.Namespace => last.Namespace,
        SortField.Cluster => last.Cluster,
        SortField.ApiGroup => last.Group,
        SortField.Kind => last.Kind,
        _ => last.Created.Ticks.ToString(CultureInfo.InvariantCulture),
    }));

    /// <summary>The condition for the rows after the spec's cursor.</summary>
    public string AfterCursor(SqlParameters sql, string row)
    {
        if (spec.Page.Cursor is not { } cursor)
        {
            return "true";
        }

        // Nested, because a comparison of rows cannot mix directions. An index can start at the outermost bound.
        var condition = "false";
        foreach (var (key, text) in keys.Zip(Cursor.Decode(Question, cursor, keys.Length)).Reverse())
        {
            var value = key.Field != SortField.CreationTimestamp ? sql.Add(text)
                : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var ticks) && ticks <= DateTime.MaxValue.Ticks ? sql.Add(new DateTime(ticks, DateTimeKind.Utc))
                : throw Cursor.Invalid(cursor);
            var (column, sign) = ($"{row}.{Column(key.Field)}", key.Direction == SortDirection.Desc ? "<" : ">");
            condition = $"{column} {sign}= {value} AND ({column} {sign} {value} OR {condition})";
        }

        return condition;
    }

    private static string Column(SortField field) => field switch
    {
        SortField.Name => "name",
        SortField.Namespace => "namespace",
        SortField.Cluster => "cluster",
        SortField.ApiGroup => "api_group",
        SortField.Kind => "kind",
        _ => "created",
    };
}
