using System.Text;
using Kuery.Api;
using Kuery.Api.Queries;

namespace Kuery.Tests.Api;

public class QueryDocumentTests
{
    private const string Clean = """{"kind": "Query", "spec": {"count": true, "filter": {"objects": [{"name": "Grüße", "labels": {"v": "1.10"}}]}}}""";
    private const string Yaml = "---\n# A comment\nkind: Query\nspec:\n  count: yes\n  filter:\n    objects:\n      - name: Grüße # why\n        labels: {v: '1.10'}\n---\n";

    public static TheoryData<string, byte[]> SavedForms => new()
    {
        { "UTF-8 with a mark", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Clean)] },
        { "UTF-16 from PowerShell", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Yaml.ReplaceLineEndings("\r\n"))] },
        { "UTF-16, big end first", [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(Clean)] },
        { "UTF-16 without a mark", Encoding.Unicode.GetBytes(Clean) },
        { "YAML", Encoding.UTF8.GetBytes(Yaml) },
        { "JSON with a comment and a last comma", Encoding.UTF8.GetBytes("// mine\n" + Clean[..^1] + ",}") },
        { "YAML with an alias", Encoding.UTF8.GetBytes("metadata: {annotations: &base {name: Grüße}}\nspec: {count: true, filter: {objects: [{<<: *base, labels: {v: !!str 1.10}}]}}") },
        { "a Go client's zero values", Encoding.UTF8.GetBytes("""{"status": {}, "spec": {"root": "", "limit": 0, "page": null, "count": true, "filter": {"objects": [{"id": "", "name": "Grüße", "labels": {"v": "1.10"}}]}}}""") },
    };

    [Theory]
    [MemberData(nameof(SavedForms))]
    public void A_file_reads_the_same_however_it_was_saved(string form, byte[] file) =>
        Json.AssertEqual(Json.Of(Read(Clean)), Json.Of(QueryDocument.Read(file).Spec), form);

    [Theory]
    [InlineData("filter: {objects: [{namspace: shop}]}", "spec.filter.objects[0].namspace: unknown field \"namspace\"; did you mean \"namespace\"?")]
    [InlineData("objects: {relations: {owners: {objects: {relations: {owners: {filter: []}}}}}}", "spec.objects.relations.owners.objects.relations.owners.filter: unknown field \"filter\"; did you mean \"filters\"?")]
    [InlineData("order: [{field: name, direction: desc}]", "spec.order[0].direction: unknown value \"desc\"; did you mean \"Desc\"?")]
    [InlineData("objects: {relations: {descendents: {}}}", "spec.objects.relations.descendents: unknown relation \"descendents\"; did you mean \"descendants\"?")]
    [InlineData("filter: {objects: [{conditions: [{type: Ready, status: True}]}]}", "spec.filter.objects[0].conditions[0].status: expected text (put the value in quotes), got true")]
    [InlineData("cluster: {labels: {a.b/v: 1.10}}", "spec.cluster.labels[\"a.b/v\"]: expected text (put the value in quotes), got 1.10")]
    [InlineData("cluster: {labels: {env: }}", "spec.cluster.labels.env: expected text, got nothing")]
    [InlineData("filter: {objects: [{creationTimestamp: {after: 2025-01-31}}]}", "spec.filter.objects[0].creationTimestamp.after: expected a date with a time and a zone, such as 2025-01-31T00:00:00Z, got \"2025-01-31\"")]
    [InlineData("filter: {objects: {name: web}}", "spec.filter.objects: expected a list, got a map")]
    [InlineData("limit: '5'", "spec.limit: expected a whole number from 0 to 10000, got \"5\"")]
    [InlineData("order: [{direction: Asc}]", "spec.order[0].field: is required")]
    [InlineData("filter: {objects: [{name: \"a\\0\"}]}", "spec.filter.objects[0].name: holds NUL")]
    [InlineData("objects: {object: {metadata: [name]}}", "spec.objects.object.metadata: expected true, false or a map of fields, got a list")]
    [InlineData("objects: {relations: {owners+: {objects: {relations: {owners+: {}}}}}}", "directly inside itself")]
    [InlineData("filter: {objects: [{related: [{relation: owners+}]}]}", "related takes a relation without +")]
    [InlineData("filter: {objects: [{related: [{relation: owners, filters: [{related: [{relation: owners}]}]}]}]}", "cannot hold related")]
    [InlineData("filter: {objects: [{labelExpressions: [{key: a, operator: Exists, values: [b]}]}]}", "Exists takes no values")]
    [InlineData("page: {first: 1, cursor: x}", "first or cursor, not both")]
    [InlineData("refresh: {interval: 5 minutes}", "spec.refresh.interval: expected a duration")]
    public void An_invalid_spec_is_refused_with_the_path_and_the_value(string spec, string expected) =>
        Assert.Contains(expected, Assert.Throws<InvalidSpecException>(() => QueryValidator.Validate(Read($"spec: {{{spec}}}"), QueryLimits.MaxObjects)).Message);

    [Theory]
    [InlineData("", "empty")]
    [InlineData("just words", "not a map")]
    [InlineData("{\"spec\": {\"limit\": 1}", "not valid JSON at line 1")]
    [InlineData("spec:\n\tlimit: 1", "not valid YAML at line 2")]
    [InlineData("spec: {limit: 1, limit: 2}", "\"limit\" at line 1 is given twice")]
    [InlineData("{\"spec\": {\"limit\": 1, \"limit\": 2}}", "\"limit\" at line 1 is given twice")]
    [InlineData("spec: {}\n---\nspec: {}", "a second document starts at line 2")]
    [InlineData("kind: Pod", "kind: expected \"Query\"")]
    [InlineData("filter: {}", "it belongs under spec")]
    public void A_file_that_is_no_query_is_refused_with_the_cause(string file, string expected) => Assert.Contains(expected, Assert.ThrowsAny<Exception>(() => Read(file)).Message);

    [Fact]
    public void A_legacy_code_page_is_not_guessed() =>
        Assert.Contains("line 8 is not valid UTF-8", Assert.Throws<DocumentException>(() => QueryDocument.Read(Encoding.Latin1.GetBytes(Yaml))).Message);

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        var laughs = "a0: &a0 [x]\n" + string.Concat(Enumerable.Range(1, 40).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n"));

        Assert.Contains("aliases expand", Assert.Throws<DocumentException>(() => Read(laughs)).Message);
        Assert.Contains("deeper than 64", Assert.Throws<DocumentException>(() => Read(string.Concat(Enumerable.Repeat("{\"a\":", 100_000)))).Message);
        Assert.Contains("deeper than 64", Assert.Throws<DocumentException>(() => Read("a: " + new string('[', 100_000))).Message);
        Assert.Contains("at most 1000 criteria", Assert.Throws<InvalidSpecException>(() => QueryValidator.Validate(new() { Filter = new() { Objects = [.. Enumerable.Repeat(new ObjectFilter(), 1001)] } }, 1)).Message);
    }

    private static QuerySpec Read(string file) => QueryDocument.Read(Encoding.UTF8.GetBytes(file)).Spec;
}
