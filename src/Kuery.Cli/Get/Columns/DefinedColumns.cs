using System.Text.Json;
using Kuery.Api.Documents;
using Kuery.Api.Queries;
using Kuery.Cli.Printing;
using Kuery.Cli.Printing.Paths;
using Kuery.Cli.Sources;

namespace Kuery.Cli.Get.Columns;

/// <summary>The printer columns of a CRD.</summary>
internal static class DefinedColumns
{
    /// <summary>The columns that the item's own cluster defines; NAME and AGE if its CRD has none or cannot be seen.</summary>
    public static async Task<Column[]> AskAsync(IQuerySource source, Item item, Ages ages, CancellationToken cancellationToken)
    {
        var definition = new ObjectFilter
        {
            GroupKind = new() { ApiGroup = "apiextensions.k8s.io", Kind = "CustomResourceDefinition" },
            Jsonpath = $".spec.group == {JsonOutput.Compact(item.Type.Group)} && .spec.names.kind == {JsonOutput.Compact(item.Type.Kind)}",
        };
        var spec = new QuerySpec
        {
            Cluster = new() { Name = item.Cluster },
            Filter = new() { Objects = [definition] },
            Limit = 1,
            Objects = new() { Object = JsonElement.Parse("""{"spec": {"versions": {"name": true, "additionalPrinterColumns": true}}}""") },
        };
        var answer = await source.AskAsync(spec, cancellationToken);
        return Of(answer.Objects is [{ Object: { } json }] ? JsonElement.Parse(json.Utf8.Span) : default, item.Object.Text("apiVersion").Split('/')[^1], ages);
    }

    public static Column[] Of(JsonElement definition, string version, Ages ages) =>
    [
        Column.Name,
        .. definition.List("spec.versions").Find(served => served.Text("name") == version).List("additionalPrinterColumns").Select(column => Defined(column, ages)).DefaultIfEmpty(ages.Age),
    ];

    private static Column Defined(JsonElement column, Ages ages)
    {
        var path = new Lazy<JsonPathTemplate>(() => new($"{{{column.Text("jsonPath")}}}"));
        return new(column.Text("name").ToUpperInvariant(), Cell, Wide: column.Number("priority") > 0);

        string Cell(JsonElement item)
        {
            try
            {
                return (column.Text("type"), path.Value.Select(Unstructured.From(item)).FirstOrDefault()) switch
                {
                    ("string", { } value) => JsonPathTemplate.Text(value),
                    ("integer", double number) => GoText.Of((long)number),
                    ("date", string time) => ages.Since(time),
                    ("boolean", bool flag) => GoText.Of(flag),
                    ("integer" or "number", (long or double) and var number) => GoText.Of(number),
                    _ => "",
                };
            }
            catch (FormatException)
            {
                // The API server, too, leaves a cell empty when its path does not fit.
                return "";
            }
        }
    }
}
