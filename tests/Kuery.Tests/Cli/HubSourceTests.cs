using Kuery.TestClusters.Simulation;
using Kuery.Tests.Operator;
using static Kuery.Tests.Support.Manifests;

namespace Kuery.Tests.Cli;

public sealed class HubSourceTests(HubSourceTests.SmallStatusHub hub) : IClassFixture<HubSourceTests.SmallStatusHub>
{
    private const string Names = "x.status.objects.map(o => o.object.metadata.name).join(' ')";

    [Fact]
    public async Task A_temporary_Query_pages_past_the_status_cap_and_is_removed()
    {
        var names = Enumerable.Range(10, 12).Select(number => $"big-{number}").ToList();
        await hub.Kubectl.ApplyAsync(Join([Namespace("big"), .. names.Select(name => ConfigMap(name, new string('x', 5000), "big"))]));

        await Wait.UntilAsync(async () =>
        {
            var result = await RunAsync(["run", "-", "--js", Names], $"spec: {Maps("big")}");
            Assert.Equal((string.Join(' ', names) + "\n", ""), (result.Succeeded(), result.Errors));
        });

        Assert.Equal("", await TemporaryQueriesAsync());
    }

    [Fact]
    public async Task A_temporary_Query_runs_as_the_service_account_and_is_created_as_the_impersonated_user()
    {
        const string Reader = "{kind: ServiceAccount, name: reader, namespace: team}";
        await hub.AddTenantAsync("team");
        await hub.Kubectl.ApplyAsync(Join(
            ConfigMap("own", space: "team"),
            ConfigMap("foreign"),
            Grant("team-clusters", Reader, "{apiGroups: [kuery.io], resources: [clustersources], verbs: [query]}"),
            Grant("maps", Reader, "{apiGroups: [''], resources: [configmaps], verbs: [list]}", "team"),
            Grant("asking", "{kind: User, name: ann}", "{apiGroups: [kuery.io], resources: [queries], verbs: [create, get, delete]}", "team")));
        const string Query = "spec: {filter: {objects: [{groupKind: {kind: cm}}]}}";

        await Wait.UntilAsync(async () => Assert.Equal("own\n", (await RunAsync(["run", "-", "--as", "ann", "--service-account", "team/reader", "--js", Names], Query)).Succeeded()));

        Assert.Contains("give --service-account", (await RunAsync(["run", "-", "--as", "ann", "-n", "team"], Query)).Failure());
        Assert.Contains("403", (await RunAsync(["run", "-", "--as", "bob", "--service-account", "team/reader"], Query)).Failure());
        Assert.Equal("", await TemporaryQueriesAsync());
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task A_signal_removes_the_temporary_Query(string signal)
    {
        await Tool.SignalAsync(hub.Operator.Id, "STOP");
        try
        {
            // A test runner in the background ignores SIGINT, and its children would too.
            using var process = System.Diagnostics.Process.Start(Tool.StartInfo(
                "perl", ["-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV", "dotnet", Plugin.Assembly, "clusters"], hub.Kubectl.Environment))!;
            await Wait.UntilAsync(async () => Assert.StartsWith("kubectl-kuery-", await TemporaryQueriesAsync()));

            await Tool.SignalAsync(process.Id, signal);
            await process.WaitForExitAsync();

            Assert.Equal((130, "", ""), (process.ExitCode, await process.StandardError.ReadToEndAsync(), await TemporaryQueriesAsync()));
        }
        finally
        {
            await Tool.SignalAsync(hub.Operator.Id, "CONT");
        }
    }

    [Fact]
    public async Task Show_prints_a_saved_answer_follows_it_and_fails_on_an_unmet_expect()
    {
        const string Spec = "{expect: {count: {max: 1}}, table: {from: [{filters: [{groupKind: {kind: cm}, namespace: live}], columns: [{name: map, path: .metadata.name}]}]}}";
        await hub.Kubectl.ApplyAsync(Join(Namespace("live"), ConfigMap("one", space: "live"), Query("live", Spec)));
        await hub.UntilAsync("live", ".status.count", "1");
        Assert.Equal("CLUSTER   MAP\nhub       one\n", (await RunAsync(["show", "live"])).Succeeded());
        using var watch = Plugin.Start(["show", "live", "-w", "--js", "x.status.count"], hub.Kubectl.Environment);
        try
        {
            Assert.Equal("1", await NextLineAsync(watch.StandardOutput));
            await hub.Kubectl.ApplyAsync(ConfigMap("two", space: "live"));
            Assert.Equal("2", await NextLineAsync(watch.StandardOutput));

            var unmet = await RunAsync(["show", "live"]);
            Assert.Equal((1, "error: expect is not met: found 2, expected at most 1\n"), (unmet.ExitCode, unmet.Errors));

            await hub.Kubectl.RunAsync("-n kuery-system delete kq/live");
            Assert.StartsWith("warning: expect is not met", await NextLineAsync(watch.StandardError));
            Assert.Equal("error: the Query \"live\" was deleted", await NextLineAsync(watch.StandardError));
        }
        finally
        {
            watch.Kill();
        }
    }

    /// <summary>The simulator has no aggregator, so there the context leads straight to the handler that one would call.</summary>
    [Fact]
    public async Task An_APIService_answers_as_the_caller_and_needs_no_right_to_create_Queries()
    {
        var token = await hub.AddTenantAsync("direct");
        const string Reader = "{kind: ServiceAccount, name: reader, namespace: direct}";
        await hub.Kubectl.ApplyAsync(Join(
            ConfigMap("own", space: "direct"),
            Grant("direct", Reader, "{apiGroups: [kuery.io], resources: [clustersources], verbs: [query]}, {apiGroups: [query.kuery.io], resources: [queries], verbs: [create]}"),
            Grant("maps", Reader, "{apiGroups: [''], resources: [configmaps], verbs: [list]}", "direct")));
        var real = hub.Cluster is not Simulator;
        using var folder = new TempFolder();
        var config = folder.Write("config", real ? hub.Cluster.Kubeconfig(token) : hub.Cluster.Kubeconfig(token)
            .Replace($"server: {hub.Cluster.Url}", $"server: https://127.0.0.1:{hub.Operator.SecurePort}\n      insecure-skip-tls-verify: true", StringComparison.Ordinal));
        var service = Join(
            "{apiVersion: v1, kind: Service, metadata: {name: kuery, namespace: direct}, spec: {type: ExternalName, externalName: localhost}}",
            $$$"""
            {apiVersion: apiregistration.k8s.io/v1, kind: APIService, metadata: {name: v1alpha1.query.kuery.io}, spec: {group: query.kuery.io, version: v1alpha1,
              groupPriorityMinimum: 100, versionPriority: 1, insecureSkipTLSVerify: true, service: {name: kuery, namespace: direct, port: {{{hub.Operator.SecurePort}}} } }}
            """);
        await (real ? hub.Kubectl.ApplyAsync(service) : Task.CompletedTask);
        try
        {
            await Wait.UntilAsync(async () => Assert.Equal(
                "own\n", (await RunAsync(["run", "-", "--kubeconfig", config, "-n", "direct", "--js", Names], "spec: {filter: {objects: [{groupKind: {kind: cm}}]}}")).Succeeded()));
        }
        finally
        {
            await (real ? hub.Kubectl.RunAsync("delete apiservice/v1alpha1.query.kuery.io") : Task.CompletedTask);
        }
    }

    [Fact]
    public async Task An_endpoint_gets_the_context_s_token_only_on_request_and_only_over_a_trusted_connection()
    {
        string[] clusters = ["clusters", "-o", "jsonpath={[*].name}", Plugin.Endpoint(hub.Operator)];

        Assert.Contains("give --token-file", (await RunAsync(clusters)).Failure());
        Assert.Contains("certificate", (await RunAsync([.. clusters, "--context", "test"])).Failure());
        Assert.Equal("hub", (await RunAsync([.. clusters, "--token-file", "-", "--insecure-skip-tls-verify"], hub.Cluster.AdminToken + "\r\n")).Succeeded());
    }

    private static string Maps(string space) => $"{{filter: {{objects: [{{groupKind: {{kind: cm}}, namespace: {space}}}]}}}}";

    private static Task<string?> NextLineAsync(StreamReader reader) => reader.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));

    private Task<ToolResult> RunAsync(string[] arguments, string input = "") => Plugin.RunAsync(arguments, input, hub.Kubectl.Environment);

    private async Task<string> TemporaryQueriesAsync() => (await hub.Kubectl.GetAsync("kq -A -l kuery.io/temporary=true")).At(".items[*].metadata.name");

    public sealed class SmallStatusHub : Hub.Synced
    {
        protected override string[] Flags => ["--webhook", "--max-status-bytes=20000", "--review-interval=1s"];
    }
}
