using System.Text.RegularExpressions;
using Kuery.Kubernetes.Runtime;
using Kuery.TestClusters.Simulation;
using static Kuery.Tests.Support.Manifests;

namespace Kuery.Tests.Operator;

public sealed class ReplicaTests : IAsyncLifetime
{
    private static readonly string[] Clusters = ["c0", "c1", "c2", "c3", "c4", "c5"];

    private readonly Hub hub = new();
    private readonly Simulator member = new();
    private readonly Dictionary<string, KueryProcess> replicas = [];
    private readonly List<KueryProcess> started = [];
    private int changes;

    [Fact]
    public async Task Replicas_share_the_work_through_a_kill_a_pause_and_a_roll()
    {
        // Together, on an empty database.
        await Task.WhenAll(StartAsync("a"), StartAsync("b"));
        await hub.Kubectl.ApplyAsync(Join(Clusters.SelectMany(name => new[]
        {
            Source(name, "{kubeConfig: {secretRef: {name: member}}, resources: {include: [configmaps]}}"), Query(name, $"{{cluster: {{name: {name}}}}}"),
        }).Prepend(Secret("member", member.Kubeconfig(), "kuery-system"))));
        await SettlesAsync("a", "b");
        Assert.Equal(await hub.Database.ScalarAsync<int>("SELECT count(DISTINCT scriptname)::int FROM kuery.migrations"), await hub.Database.ScalarAsync<int>("SELECT count(*)::int FROM kuery.migrations"));
        member.Requests.Clear();

        var epochs = await EpochsOfAsync("a", "a", "b");
        await replicas["b"].StopAsync("KILL");
        await SettlesAsync("a");
        Assert.Equal(epochs, await EpochsOfAsync("a", "a", "b"));

        await StartAsync("c");
        await SettlesAsync("a", "c");
        await Tool.SignalAsync(replicas["a"].Id, "STOP");
        try
        {
            // It wakes with this object's creation waiting in its socket, after its deletion has been stored.
            member.Put(ConfigMap("ghost"));
            await SettlesAsync("c");
            member.Delete("configmaps", "default", "ghost");
            await SettlesAsync("c");
        }
        finally
        {
            await Tool.SignalAsync(replicas["a"].Id, "CONT");
        }

        await SettlesAsync("a", "c");
        Assert.Contains("another process has taken the cluster over", replicas["a"].Log);

        foreach (var (old, next) in new[] { ("a", "d"), ("c", "e") })
        {
            await StartAsync(next);
            Assert.Equal(0, await replicas[old].StopAsync());
        }

        await SettlesAsync("d", "e");
        Assert.DoesNotContain(member.Requests, request => request is { Verb: "list", MetadataOnly: false });
    }

    public async ValueTask InitializeAsync()
    {
        await hub.PrepareAsync();
        await member.ServeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(started.Select(replica => replica.DisposeAsync().AsTask()));
        await member.DisposeAsync();
        await hub.DisposeAsync();
    }

    private async Task StartAsync(string name)
    {
        var replica = new KueryProcess([$"--kubeconfig={hub.Kubectl.Kubeconfig}", $"--store-dsn={hub.Database.Settings}", "--webhook", $"--replica-name={name}", "--lease-duration=5s"]);
        started.Add(replicas[name] = replica);
        await replica.ReadyAsync();
    }

    private Task<List<long>> EpochsOfAsync(string owner, params string[] members) => hub.Database.QueryAsync<long>(
        "SELECT epoch FROM kuery.clusters WHERE name = ANY(@names) ORDER BY name", new { names = Clusters.Where(name => Replicas.OwnerOf(new(null, name), members) == owner).ToArray() });

    /// <summary>Makes a change, and waits until these replicas hold their shares and all of them know it.</summary>
    private async Task SettlesAsync(params string[] members)
    {
        member.Put(ConfigMap($"change-{++changes}"));
        var count = member.History.Now.Objects("configmaps").Count;
        await hub.Kubectl.UntilAsync("-n kuery-system leases", leases => Assert.Equal(string.Join(' ', members), leases.At(".items[*].metadata.name")));
        await Wait.UntilAsync(async () =>
        {
            foreach (var name in members)
            {
                var metrics = await replicas[name].MetricsAsync();
                Assert.Equal(Share(null), Labels(metrics, "kuery_objects_total{cluster"));
                Assert.Equal(Share("kuery-system"), Labels(metrics, "kuery_saved_query_count{name"));
                Assert.Equal($"{count * Clusters.Length}", (await replicas[name].AskAsync("{count: true}", hub.Cluster.AdminToken)).Status.At("['count','warnings']"));

                IEnumerable<string> Share(string? space) => Clusters.Where(cluster => Replicas.OwnerOf(new(space, cluster), members) == name);
            }
        });
        await Task.WhenAll(Clusters.Select(name => hub.Database.ConvergesAsync(name, member, (resource, _) => resource == "configmaps")));
        await hub.Kubectl.UntilAsync("-n kuery-system kq", all => Assert.Equal(string.Join(' ', Clusters.Select(_ => count)), all.At(".items[*].status['results','warnings']")));

        static IEnumerable<string> Labels(string metrics, string start) => Regex.Matches(metrics, $"{Regex.Escape(start)}=\"(\\w+)\"").Select(match => match.Groups[1].Value).Order();
    }
}
