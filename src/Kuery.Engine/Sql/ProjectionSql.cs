using System.Text.Json;
using Kuery.Api.Documents;

namespace Kuery.Engine.Sql;

internal static class ProjectionSql
{
    /// <summary>Whether the projection selects nothing from any object, so that no body need be read.</summary>
    public static bool IsEmpty(JsonElement? projection) => projection is { ValueKind: not JsonValueKind.True } fields && Shape(fields).Count == 0;

    public static string Of(JsonElement? projection, string body, SqlParameters sql) =>
        projection is { ValueKind: not JsonValueKind.True } fields ? $"coalesce(kuery.project({body}, {sql.AddJson(Shape(fields))}), '{{}}')" : body;

    private static List<object> Shape(JsonElement fields) =>
    [
        .. fields.Members().Where(field => field.Value.ValueKind != JsonValueKind.False)
            .SelectMany(field => new object[] { field.Name, field.Value.ValueKind == JsonValueKind.True ? true : Shape(field.Value) }),
    ];
}
