using System.Text.RegularExpressions;
using Kuery.Operator.Configuration;
using Kuery.Tests.Conformance;

namespace Kuery.Tests.Docs;

public sealed class ExampleTests(ConformanceFleet fleet) : IClassFixture<ConformanceFleet>
{
    public static TheoryData<string, int> Queries =>
    [
        .. Page.All.SelectMany(page => Page.Examples(page, "yaml").Index()
            .Where(example => Regex.IsMatch(example.Item.Text, @"\Aspec:|^kind: Query$", RegexOptions.Multiline)).Select(example => (page, example.Index))),
    ];

    [Theory]
    [MemberData(nameof(Queries))]
    public async Task A_query_in_the_manual_finds_what_it_says(string page, int index)
    {
        var example = Page.Examples(page, "yaml")[index];

        var answer = (await fleet.Kuery.PostAsync(example.Text)).Status;

        Assert.Equal(example.Finds, Names(answer));
        Assert.Equal("", answer.At(".warnings"));
    }

    [Fact]
    public async Task The_recipe_patches_a_result()
    {
        var east = fleet.Clusters["east"];

        // Stands in for kubectl proxy, which adds the credentials.
        fleet.Folder.Write(".curlrc", $"noproxy = \"*\"\ncacert = \"{fleet.Folder.Write("ca.crt", east.Authority.Pem)}\"\noauth2-bearer = \"{east.AdminToken}\"\n");
        var environment = new Dictionary<string, string> { ["KUERY"] = $"https://localhost:{fleet.Kuery.SecurePort}", ["EAST"] = east.Url, ["CURL_HOME"] = fleet.Folder.Root };
        var before = east.History.Now.Objects("deployments.apps")["shop/cart"];

        (await Tool.RunAsync("bash", ["-euo", "pipefail"], Page.Examples("docs/recipes.md", "sh").Single().Text, environment)).Succeeded();

        Assert.Equal("5", east.History.Now.Objects("deployments.apps")["shop/cart"].At(".spec.replicas"));
        var version = east.Put(before).At(".metadata.resourceVersion");
        await Wait.UntilAsync(async () => Assert.Equal(version, (await fleet.Kuery.AskAsync("{filter: {objects: [{name: cart}]}}")).Status.At("..resourceVersion")));
    }

    [Fact]
    public void Every_flag_is_in_the_manual() => Assert.All(Flags.All, flag => Assert.Contains($"`{flag}`", Repo.Read("docs/command.md")));

    /// <summary>The names of the objects, parents first; or the cells of a table, its rows between commas.</summary>
    internal static string Names(JsonElement status) => status.Member("table").IsAbsent()
        ? status.At("..object.metadata.name")
        : string.Join(", ", status.Member("table").Member("rows").Items().Select(row =>
            string.Join(' ', status.Member("table").Member("columns").Items().Select(column => row.Member(column.Text())).Select(cell => cell.IsAbsent() ? "-" : cell.ToString()))));
}
