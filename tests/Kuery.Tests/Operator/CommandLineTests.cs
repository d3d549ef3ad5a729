using System.Net;
using System.Net.Sockets;
using Kuery.TestClusters;
using Kuery.TestClusters.Simulation;

namespace Kuery.Tests.Operator;

public sealed class CommandLineTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("--store-dns=postgres://u:hunter2@db", "unknown flag \"--store-dns\"; did you mean --store-dsn?")]
    [InlineData("--standalone --store-dns=postgres://u:hunter2@db", "unknown flag \"--store-dns\"")]
    [InlineData("postgres://u:hunter2@db", "unexpected argument")]
    [InlineData("--standalone --store-dsn host=db password=hunter2", "put a value with spaces in quotes")]
    [InlineData("--store-driver=postgres://u:hunter2@db", "--store-driver (not shown) is not valid")]
    [InlineData("--store-driver=postgres", "needs --store-dsn")]
    [InlineData("--store-driver=embedded --store-dsn=postgres://u:hunter2@db", "takes no PostgreSQL DSN")]
    [InlineData("--store-dsn=postgres://u:hunter2@db:port/x", "--store-dsn is not valid")]
    [InlineData("--standalone --store-dsn=postgres://u:hunter2@127.0.0.1:CLOSED/x", "cannot use PostgreSQL at 127.0.0.1")]
    [InlineData("--standalone --secure-port=https", "--secure-port \"https\" is not valid")]
    [InlineData("--standalone --max-status-bytes=2000000", "to 1048576")]
    [InlineData("--standalone --bind-address=0.0.0.0", "give --token-file")]
    [InlineData("--standalone --token-file=/nonexistent", "--token-file /nonexistent cannot be used")]
    [InlineData("--standalone --tls-cert-file=README.md --tls-private-key-file=Makefile", "serving certificate")]
    [InlineData("--kubeconfigs=east", "expected name=file")]
    [InlineData("--kubeconfigs=east=/nonexistent", "cluster east: /nonexistent cannot be read")]
    [InlineData("--standalone --cluster-labels=east:env=prod", "expected a cluster of --kubeconfigs")]
    [InlineData("--sync-whitelist=pods", "applies only with --kubeconfigs")]
    [InlineData("--namespace=a", "no hub")]
    public async Task A_bad_flag_ends_with_one_line_and_no_password(string flags, string expected) =>
        AssertRefused(await Tool.RunAsync("dotnet", [KueryProcess.Assembly, .. flags.Replace("CLOSED", $"{Ports.Free()}", StringComparison.Ordinal).Split(' ')]), expected);

    [Fact]
    public async Task A_schema_from_a_newer_version_ends_it_with_one_line()
    {
        await using var database = await TestDatabase.CreateAsync();
        await database.ExecuteAsync("INSERT INTO kuery.migrations (scriptname, applied) VALUES ('Kuery.Store.Migrations.9999_future.sql', now())");

        AssertRefused(await Tool.RunAsync("dotnet", [KueryProcess.Assembly, "--standalone", $"--store-dsn={database.Settings}"]), "migrated by a newer Kuery (9999_future.sql)");
    }

    [Fact]
    public async Task A_port_in_use_ends_with_one_line()
    {
        await using var database = await TestDatabase.CreateAsync();
        using var taken = new TcpListener(IPAddress.Loopback, Ports.Free());
        taken.Start();

        AssertRefused(await Tool.RunAsync("dotnet", [KueryProcess.Assembly, "--standalone", $"--store-dsn={database.Settings}", $"--secure-port={((IPEndPoint)taken.LocalEndpoint).Port}"]), "cannot listen");
    }

    [Fact]
    public async Task The_flags_of_a_SQLite_setup_work_from_the_environment_and_an_unreachable_cluster_does_not_block_readiness()
    {
        await using var east = new Simulator();
        await using var down = new Simulator();
        Array.ForEach([Manifests.Secret("db"), Manifests.ConfigMap("skipped"), Manifests.Pod("skipped")], manifest => east.Put(manifest));
        await east.ServeAsync();

        await using var kuery = await new KueryProcess([$"--cert-dir={folder.Root}", "--sync-secrets", "full"], new Dictionary<string, string>
        {
            ["KUERY_STORE_DRIVER"] = "sqlite",
            ["KUERY_STORE_DSN"] = ":memory:",
            ["KUERY_KUBECONFIGS"] = $"east={folder.Write("east", east.Kubeconfig())},down={folder.Write("down", down.Kubeconfig())}",
            ["KUERY_SYNC_WHITELIST"] = "secrets,pods",
            ["KUERY_SYNC_BLACKLIST"] = "pods",
            ["KUERY_SYNC_SECRETS"] = "None",
        }).ReadyAsync();

        var answer = (await kuery.AskAsync("{}")).Status;
        Assert.Equal(Manifests.Base64("1"), answer.At(".objects[*].object.data.value"));
        Assert.Contains("cluster \"down\" is stale (never synced)", answer.At(".warnings[*]"));
        Assert.Contains("has no SQLite store, and uses the embedded PostgreSQL in a temporary folder", kuery.Log);
        Assert.Equal("ok\n", (await Tool.RunAsync("curl", ["-sS", "--noproxy", "*", "--cacert", $"{folder.Root}/apiserver.crt", $"https://localhost:{kuery.SecurePort}/healthz"])).Succeeded());
    }

    [Fact]
    public async Task A_cluster_taken_off_the_list_leaves_the_store()
    {
        await using var database = await TestDatabase.CreateAsync();
        await using var cluster = new Simulator();
        await cluster.ServeAsync();
        var file = folder.Write("kubeconfig", cluster.Kubeconfig());
        await (await KueryProcess.StartAsync($"--kubeconfigs=a={file},b={file}", $"--store-dsn={database.Settings}")).DisposeAsync();

        await using var kuery = await KueryProcess.StartAsync($"--kubeconfigs=b={file}", "--cluster-labels=b:env=prod", $"--store-dsn={database.Settings}");

        Json.AssertEqual(
            Json.Yaml("[{object: {apiVersion: kuery.io/v1, kind: Cluster, metadata: {name: b, labels: {env: prod}}, status: {phase: active}}}]"), (await kuery.AskAsync("{root: clusters}")).Status.Member("objects"));
    }

    public void Dispose() => folder.Dispose();

    private static void AssertRefused(ToolResult result, string expected)
    {
        Assert.InRange(result.ExitCode, 1, 2);
        Assert.Matches(@"^kuery: [^\n]+\n\z", result.Errors + result.Output);
        Assert.Contains(expected, result.Errors);
        Assert.DoesNotContain("hunter2", result.Errors);
    }
}
