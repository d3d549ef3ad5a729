using System.Text.Json;
using Kuery.Api.Documents;
using Kuery.Api.Schema;
using static Kuery.Api.InvalidSpecException;

namespace Kuery.Api.Queries;

/// <summary>A Query that comes from a file or a request, and so has passed no API server.</summary>
public sealed record QueryDocument(JsonElement Source, QuerySpec Spec)
{
    private static readonly string[] Fields = ["apiVersion", "kind", "metadata", "spec", "status"];

    /// <exception cref="DocumentException"/>
    /// <exception cref="InvalidSpecException"/>
    public static QueryDocument Read(ReadOnlySpan<byte> file)
    {
        var document = DocumentReader.Read(file);
        if (document.ValueKind != JsonValueKind.Object)
        {
            throw new DocumentException("it is not a map with apiVersion, kind and spec");
        }

        StrictReader.CheckText(document, "", 1);
        Require(document, "kind", "Query");
        Require(document, "apiVersion", KueryApi.ApiVersion, KueryApi.AggregatedApiVersion);
        if (document.Members().Select(member => member.Name).FirstOrDefault(name => !Fields.Contains(name)) is { } unknown)
        {
            var hint = Field.Of(typeof(QuerySpec)).Any(field => field.Name == unknown) ? "it belongs under spec" : Spelling.Suggest(unknown, Fields);
            throw new InvalidSpecException(StrictReader.Below("", unknown), $"unknown field {Quote(unknown)}; {hint}");
        }

        return new(document, StrictReader.Read<QuerySpec>(document.Member("spec"), "spec"));
    }

    private static void Require(JsonElement document, string field, params string[] valid)
    {
        if (document.Member(field) is var value && !value.IsAbsent() && !valid.Contains(value.Text()))
        {
            throw StrictReader.Mismatch(value, field, Quote(valid[0]));
        }
    }
}
