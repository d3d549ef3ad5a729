using System.Globalization;
using System.Text.RegularExpressions;
using static Kuery.Tests.Operator.SavedQueryTests;
using static Kuery.Tests.Support.Manifests;

namespace Kuery.Tests.Operator;

/// <summary>What saved Queries do, and do not do, when nothing that concerns them changes, and through outages.</summary>
public sealed class QuietTests : IAsyncLifetime
{
    private readonly Hub.Synced hub = new();

    [Fact]
    public async Task Fifty_Queries_neither_run_for_other_types_nor_write_through_a_restart()
    {
        await hub.Kubectl.ApplyAsync(Maps("quiet", 2));
        await hub.Database.ConvergesAsync("hub", hub.Cluster);
        await hub.Kubectl.ApplyAsync(Join(Enumerable.Range(0, 50).Select(index => Query($"q{index}", $"{{expect: {{count: {{min: 2}}}}, {Labelled("quiet")}}}"))));
        var versions = (await hub.Kubectl.UntilAsync("-n kuery-system kq", all => Assert.Equal(50, Regex.Count(all.At("..reason"), "AsExpected")))).At(".items[*].metadata.resourceVersion");

        var before = await RunsAsync();
        await hub.Kubectl.ApplyAsync(Join(Query("pods", "{filter: {objects: [{groupKind: {kind: Pod}}]}}"), Pod("a")));
        await hub.UntilAsync("pods", ".status.results", "1");
        await hub.Kubectl.ApplyAsync(Pod("b"));
        await hub.UntilAsync("pods", ".status.results", "2");
        Assert.InRange(await RunsAsync() - before, 2, 49);
        await hub.Kubectl.RunAsync("-n kuery-system delete kq/pods");

        await hub.Operator.StopAsync();
        await hub.StartOperatorAsync();
        await hub.Database.ConvergesAsync("hub", hub.Cluster);

        // A change that leaves the answers as they are has each of them run once more.
        before = await RunsAsync();
        await hub.Kubectl.ApplyAsync(ConfigMap("unrelated"));
        await Wait.UntilAsync(async () => Assert.True(await RunsAsync() >= before + 50));
        Assert.Equal(versions, (await hub.Kubectl.GetAsync("-n kuery-system kq")).At(".items[*].metadata.resourceVersion"));
    }

    [Fact]
    public async Task While_the_database_is_away_the_last_answer_stays_and_is_called_old()
    {
        await hub.Kubectl.ApplyAsync(Join(Maps("away", 1), Query("away", $"{{expect: {{count: {{min: 1}}}}, {Labelled("away")}}}")));
        await hub.UntilConditionAsync("away", "Satisfied", "True AsExpected");

        await hub.Database.SetReachableAsync(false);
        await hub.Kubectl.ApplyAsync(Maps("away", 2));

        var query = await hub.UntilConditionAsync("away", "Ready", "False StoreUnavailable");
        Assert.StartsWith("the answer in status is old", query.Message());
        Assert.Equal(("away-0", "Unknown StoreUnavailable"), (query.At(".status.objects[*].object.metadata.name"), query.Condition("Satisfied")));
        await hub.Kubectl.UntilAsync("csrc/hub", "Ready", "False StoreUnavailable");
        Assert.Equal(System.Net.HttpStatusCode.ServiceUnavailable, (await hub.Operator.Http.GetAsync("/readyz")).StatusCode);

        await hub.Database.SetReachableAsync(true);
        await hub.UntilAsync("away", ".status.results", "2");
        await hub.UntilConditionAsync("away", "Satisfied", "True AsExpected");
    }

    [Fact]
    public async Task A_suspended_cluster_makes_verdicts_unknown_between_intervals_too()
    {
        await hub.Kubectl.ApplyAsync(Query("hourly", $"{{refresh: {{mode: Interval, interval: 1h}}, expect: {{count: {{max: 0}}}}, {Labelled("none")}}}"));
        await hub.UntilConditionAsync("hourly", "Satisfied", "True AsExpected");

        await hub.Kubectl.PatchAsync("csrc/hub", "{spec: {suspend: true}}");
        Assert.Equal("Ready", (await hub.Kubectl.UntilAsync("csrc/hub", "Ready", "False Suspended")).At(".status.conditions[*].type"));
        Assert.Equal("False Stale", (await hub.UntilConditionAsync("hourly", "Satisfied", "Unknown Stale")).Condition("Fresh"));

        await hub.Kubectl.PatchAsync("csrc/hub", "{spec: {suspend: false}}");
        await hub.UntilConditionAsync("hourly", "Satisfied", "True AsExpected");
    }

    [Fact]
    public async Task A_slow_Query_does_not_hold_up_another()
    {
        await using var blocker = await hub.Database.Database.Reads.OpenConnectionAsync();
        await hub.Kubectl.ApplyAsync(Maps("fast", 1));
        await hub.Database.ConvergesAsync("hub", hub.Cluster);
        await blocker.BeginTransactionAsync();
        await Dapper.SqlMapper.ExecuteAsync(blocker, "LOCK kuery.selectors");

        await hub.Kubectl.ApplyAsync(Join(Query("slow", "{objects: {relations: {selects: {}}}}"), Query("fast", $"{{{Labelled("fast")}}}")));

        await hub.UntilAsync("fast", ".status.results", "1");
        Assert.Equal("-1", (await hub.Kubectl.GetAsync("-n kuery-system kq/slow")).At(".status.observedGeneration"));
    }

    public ValueTask InitializeAsync() => hub.InitializeAsync();

    public ValueTask DisposeAsync() => hub.DisposeAsync();

    private async Task<int> RunsAsync() =>
        Regex.Matches(await hub.Operator.MetricsAsync(), @"kuery_query_duration_seconds_count\S* (\d+)").Sum(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
}
