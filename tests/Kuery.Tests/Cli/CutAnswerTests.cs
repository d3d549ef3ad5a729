namespace Kuery.Tests.Cli;

/// <summary>What is left out is never left out silently, also where the plugin joins pages.</summary>
public sealed class CutAnswerTests
{
    [Theory]
    [InlineData(1, "true")]
    [InlineData(2, "false")]
    public async Task A_relation_cut_on_the_first_page_makes_the_whole_incomplete(int limit, string incomplete)
    {
        using var folder = new TempFolder();
        var objects = folder.Write("maps.yaml", Manifests.Join(Enumerable.Range(0, 1001).Select(index => Map(index, owner: index is 1 or 2 ? 0 : null))));
        var query = folder.Write("query.yaml", $"spec: {{objects: {{id: true, relations: {{descendants: {{limit: {limit}}}}}}}}}");

        var result = await Plugin.RunAsync(["run", query, "--all", "--from", objects, "-o", "jsonpath={.status.incomplete}"]);

        Assert.Equal(incomplete, result.Succeeded());
    }

    [Theory]
    [InlineData(20, "")]
    [InlineData(21, "warning: the tree may go on below its 20 levels; draw another from its deepest objects\n")]
    public async Task A_tree_says_when_it_is_deeper_than_a_walk_goes(int depth, string errors)
    {
        using var folder = new TempFolder();
        var objects = folder.Write("maps.yaml", Manifests.Join(Enumerable.Range(0, depth + 1).Select(index => Map(index, owner: index > 0 ? index - 1 : null))));

        var result = await Plugin.RunAsync(["tree", "cm/m0000", "-n", "default", "--from", objects]);

        Assert.Contains("m0020", result.Succeeded());
        Assert.Equal(errors, result.Errors);
    }

    private static string Map(int index, int? owner) =>
        $"{{apiVersion: v1, kind: ConfigMap, metadata: {{name: m{index:0000}, namespace: default, uid: u{index}, ownerReferences: [{(owner is null ? "" : $"{{apiVersion: v1, kind: ConfigMap, name: m{owner:0000}, uid: u{owner}}}")}]}}}}";
}
