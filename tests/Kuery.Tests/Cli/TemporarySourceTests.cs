using System.Text;
using Kuery.TestClusters;
using static Kuery.Tests.Support.Manifests;

namespace Kuery.Tests.Cli;

public sealed class TemporarySourceTests : IDisposable
{
    private const string Names = "x.status.objects.map(o => [o.cluster, o.object.kind, o.object.metadata.namespace, o.object.metadata.name, o.object.data?.value].filter(Boolean).join(':')).join(' ')";
    private const string Dump = """
        {"kind": "NodeList", "apiVersion": "v1", "items": [{"metadata": {"name": "n1"}}]}
        {"kind": "PodList", "apiVersion": "v1", "items": [{"metadata": {"name": "p1", "namespace": "shop"}}]}
        ==== START logs for container app of pod shop/p1 ====
        {"kind": "Pod", "apiVersion": "v1", "metadata": {"name": "logged"}} and no line break==== END logs for container app of pod shop/p1 ====
        {"kind": "EventList", "apiVersion": "v1", "items": null}
        """;

    private readonly TempFolder folder = new();

    [Fact]
    public async Task Each_path_is_a_cluster_whatever_its_form_and_nothing_is_left_behind()
    {
        var manifests = Path.Join(folder.Root, "east.yaml");
        await File.WriteAllTextAsync(manifests, Join(Secret("db"), "{apiVersion: v1, kind: ConfigMap, metadata: {name: bare}, data: {value: é}}", "a: note", "").ReplaceLineEndings("\r\n"), Encoding.Unicode);
        Directory.CreateDirectory(Path.Join(folder.Root, "dump/shop"));
        folder.Write("dump/shop/all.json", Json.Yaml($"{{apiVersion: v1, kind: List, items: [{Widget("w1")}]}}").GetRawText());
        folder.Write("dump/shop/logs.txt", "{");
        var scratch = Directory.CreateDirectory(Path.Join(folder.Root, "tmp")).FullName;
        (await Tool.RunAsync("chmod", ["755", folder.Root, scratch])).Succeeded();

        var result = await Plugin.RunAsync(
            ["run", folder.Write("all.yaml", "spec: {objects: {cluster: true}}"), "--from", manifests, "--from", Path.Join(folder.Root, "dump"), "--from", "piped=-", "--js", Names],
            Dump,
            new Dictionary<string, string> { ["TMPDIR"] = scratch });

        Assert.Equal("east:ConfigMap:default:bare:é east:Secret:default:db piped:Node:n1 piped:Pod:shop:p1 dump:Widget:default:w1\n", result.Succeeded());
        Assert.Equal($"warning: {manifests}: skipped 1 without apiVersion, kind or metadata.name\n", result.Errors);
        Assert.Empty(Directory.GetDirectories(scratch, "kuery*"));
    }

    [Theory]
    [InlineData("", "standard input holds no object")]
    [InlineData("{\"items\": [", "standard input: not valid JSON at line 1")]
    [InlineData("a: b\n---\n\tc: [", "standard input: not valid YAML")]
    public async Task Input_that_holds_no_objects_is_refused(string input, string message) =>
        Assert.Contains(message, (await Plugin.RunAsync(["clusters", "--from", "-"], input)).Failure());

    [Fact]
    public async Task Local_syncs_only_the_needed_types_of_merged_contexts_and_warns_of_one_that_is_down()
    {
        await using var cluster = await TestCluster.StartAsync();
        using var kubectl = new Kubectl(cluster);
        await kubectl.ApplyAsync(Join(Namespace("shop"), Secret("db", space: "shop"), Secret("other"), ConfigMap("unasked", space: "shop")));
        var credential = JsonSerializer.Serialize(new { apiVersion = "client.authentication.k8s.io/v1", kind = "ExecCredential", status = new { token = cluster.AdminToken } });
        var more = folder.Write("more", $$$"""
            clusters: [{name: down, cluster: {server: "https://127.0.0.1:{{{Ports.Free()}}}"}}]
            users: [{name: plugin, user: {exec: {apiVersion: client.authentication.k8s.io/v1, command: echo, args: ['{{{credential}}}']}} }]
            contexts: [{name: "arn:exec/east", context: {cluster: test, user: plugin}}, {name: down, context: {cluster: down}}]
            """);
        var environment = new Dictionary<string, string> { ["KUBECONFIG"] = $"{folder.Write("empty", "")}:{more}:{kubectl.Kubeconfig}" };

        var result = await Plugin.RunAsync(
            ["run", "-", "--contexts", "all", "--secret-values", "--js", Names], "spec: {filter: {objects: [{groupKind: {kind: secret}, namespace: shop}]}, objects: {cluster: true}}", environment);

        Assert.Equal("arn:exec/east:Secret:shop:db:MQ== test:Secret:shop:db:MQ==\n", result.Succeeded());
        Assert.Contains("synced test: 1/1 types, 1 objects\n", result.Errors);
        Assert.Contains("warning: cluster \"down\" is stale", result.Errors);
        Assert.Equal("test,active,\n", (await Plugin.RunAsync(["clusters", "--local", "-o", "csv", "--no-headers"], "", environment)).Succeeded());
        Assert.Contains("User \"bob\" cannot list", (await Plugin.RunAsync(["table", "images", "--local", "--as", "bob"], "", environment)).Errors);
        Assert.Contains("context down: cannot reach", (await Plugin.RunAsync(["clusters", "--local", "--context", "down"], "", environment)).Failure());
        Assert.Contains("add --local", (await Plugin.RunAsync(["clusters"], "", environment)).Failure());
    }

    public void Dispose() => folder.Dispose();
}
