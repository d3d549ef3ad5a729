using Kuery.Sync;
using Kuery.TestClusters;
using static Kuery.Tests.Support.Manifests;

namespace Kuery.Tests.Sync;

public class SettingsTests : SyncTest
{
    [Fact]
    public async Task Editing_what_to_sync_removes_and_adds_rows()
    {
        const string Event = "{apiVersion: v1, kind: Event, metadata: {name: e, namespace: a}}";
        Array.ForEach([Pod("p", space: "a"), Pod("p", space: "b"), ConfigMap("c", space: "a"), Secret("s", space: "b"), Crd(), Widget("w")], manifest => Cluster.Put(manifest));
        (string Spec, Func<string, string, bool> Belongs)[] steps =
        [
            ("{}", (_, _) => true),
            ("{resources: {include: [pods, '*.example.com']}}", (resource, _) => resource is "pods" or "widgets.example.com"),
            ("{resources: {include: [pods, secrets], exclude: [pods]}}", (resource, _) => resource == "secrets"),
            ("{namespaces: [a, b], secrets: None}", (resource, space) => space is "a" or "b" && resource != "secrets"),
            ("{namespaces: [a], resources: {include: ['*', namespaces]}}", (resource, space) => space == "a" || resource == "namespaces"),
            ("{}", (_, _) => true),
            ("{namespaces: [b]}", (_, space) => space == "b"),
            ("{}", (_, _) => true),
        ];

        foreach (var (spec, belongs) in steps)
        {
            await SyncAsync(spec);
            await SettlesAsync(belongs);
        }

        Cluster.Put(Event);
        await WarnsAsync("does not sync events: it is excluded by default", "Event");
        await SyncAsync("{resources: {include: ['*', events]}}");
        await Wait.UntilAsync(async () => Assert.Equal((1, 2), (await CountAsync("Event"), await CountAsync("Pod"))));
    }

    [Fact]
    public async Task Secret_values_go_when_Full_is_lowered_even_while_the_cluster_is_away()
    {
        Cluster.Put(Secret("db", "planted"));
        await SyncAsync("{secrets: Full}");
        await SettlesAsync(secretValues: true);
        Assert.Contains(Base64("planted"), await Database.DumpAsync());

        await Cluster.HaltAsync();
        await SyncAsync("{secrets: Metadata}");
        await ReportsAsync("Unreachable");
        Assert.DoesNotContain(Base64("planted"), await Database.DumpAsync());

        Cluster.Requests.Clear();
        await Cluster.ServeAsync();
        await SettlesAsync();
        Assert.All(Cluster.Requests.Where(request => request.Plural == "secrets"), request => Assert.True(request.MetadataOnly));
    }

    [Fact]
    public async Task A_list_of_namespaces_works_with_credentials_for_those_alone()
    {
        Cluster.Tokens["tenant"] = new User("tenant");
        var grant = Grant("reader", "{kind: User, name: tenant}", "{apiGroups: ['*'], resources: ['*'], verbs: [list, watch]}", "a");
        Array.ForEach([Pod("p", space: "a"), Pod("p", space: "b"), .. grant.Split("---")], manifest => Cluster.Put(manifest));

        await SyncAsync(token: "tenant");
        await ReportsAsync("Forbidden");

        await SyncAsync("{namespaces: [a]}", "tenant");
        await SettlesAsync((_, space) => space == "a");
    }

    [Fact]
    public async Task A_suspended_cluster_keeps_its_rows_past_its_staleTTL_and_resumes_without_listing()
    {
        PutConfigMaps(3);
        await SyncAsync();
        await SettlesAsync();

        await SyncAsync("{suspend: true, staleTTL: 1ms}", hold: new Problem("Suspended", "syncing is suspended"));
        await WarnsAsync("syncing is suspended");
        Cluster.Delete("configmaps", "default", "c0000");
        await Wait.UntilAsync(async () => Assert.True(await Database.ScalarAsync<long>("SELECT sequence FROM kuery.clusters") > 4));
        Assert.Equal(3, await CountAsync("ConfigMap"));

        await SyncAsync();
        await SettlesAsync();
        Assert.Equal(1, Lists());
    }
}
