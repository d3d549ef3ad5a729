using Kuery.Engine;
using Kuery.Store.Notices;
using static Kuery.Tests.Support.Manifests;

namespace Kuery.Tests.Engine;

public class WarningTests
{
    private const string Pods = "filter: {objects: [{groupKind: {kind: pods}}]}";
    private const string UnusedSecrets = "filter: {objects: [{groupKind: {kind: Secret}, related: [{relation: referenced-by, exists: false}]}]}";
    private const string PodsFail = "UPDATE kuery.resource_types SET state = 'Failed', message = '403: no' WHERE kind = 'Pod' AND cluster = 'west'";
    private const string PodsExcluded = "UPDATE kuery.resource_types SET state = 'Excluded', message = 'include it' WHERE kind = 'Pod' AND cluster = 'west'";
    private const string WestIsStale = "UPDATE kuery.clusters SET phase = 'stale', problem = 'refused' WHERE name = 'west'";
    private const string PodMetrics = "INSERT INTO kuery.resource_types VALUES ('west', 'metrics.k8s.io', 'PodMetrics', '', 'pods', '{pods}', '{}', true, '', '', '', 'Ignored', 'no watch')";
    private const string DeadGroup = "INSERT INTO kuery.resource_types VALUES ('west', 'example.com', '*', '', '*', '{}', '{}', false, '', '', '', 'Failed', '503')";

    private static readonly (string Change, string Spec, string? Warning)[] Cases =
    [
        ("", UnusedSecrets, null),
        ("", "filter: {objects: [{groupKind: {kind: Deploymnet}}]}", "kind \"Deploymnet\"; did you mean \"Deployment\"?"),
        ("", "filter: {objects: [{groupKind: {apiGroup: app}}]}", "apiGroup \"app\""),
        ("", "filter: {objects: [{categories: [al]}]}", "categories \"al\""),
        ("", "objects: {relations: {owners: {filters: [{groupKind: {kind: Nope}}]}}}", "\"Nope\""),
        ("", "cluster: {names: [east, wets]}", "no cluster \"wets\"; did you mean \"west\"?"),
        ("", "cluster: {labels: {env: none}}", "no cluster matches"),
        ("", "objects: {relations: {members: {}}}", "set root: clusters"),
        ("DELETE FROM kuery.clusters", Pods, "there are no clusters"),
        (WestIsStale, Pods, "cluster \"west\" is stale"),
        (WestIsStale, "cluster: {name: east}", null),
        (WestIsStale, "cluster: {name: east}, objects: {relations: {linked: {}}}", "cluster \"west\" is stale"),
        ("UPDATE kuery.clusters SET valid_until = now() - interval '1s' WHERE name = 'west'", Pods, "no process is syncing it"),
        ("UPDATE kuery.clusters SET phase = 'syncing' WHERE name = 'west'", Pods, "cluster \"west\" is still syncing"),
        (PodsFail, Pods, "cluster \"west\" cannot sync pods"),
        (PodsFail, UnusedSecrets, "cluster \"west\" cannot sync pods"),
        (PodsFail, "filter: {objects: [{groupKind: {kind: Secret}}]}", null),
        (PodsFail, "filter: {objects: [{groupKind: {kind: Secret}}]}, objects: {relations: {referenced-by+: {filters: [{groupKind: {kind: Job}}]}}}", "cannot sync pods"),
        (PodsExcluded, Pods, "cluster \"west\" does not sync pods: include it"),
        (PodsExcluded, UnusedSecrets, "so relations cannot find them"),
        (PodsExcluded, "filter: {objects: [{name: db}]}", null),
        ("UPDATE kuery.resource_types SET state = 'Ignored' WHERE kind = 'Event' AND cluster = 'west'", "objects: {relations: {events: {}}}", "does not sync events"),
        (PodMetrics, Pods, null),
        (DeadGroup, Pods, null),
        (DeadGroup, UnusedSecrets, "cannot sync *.example.com"),
        ("UPDATE kuery.clusters SET namespaces = '{shop}' WHERE name = 'west'", "filter: {objects: [{namespace: default}]}", "does not sync the namespace \"default\""),
        ("UPDATE kuery.clusters SET references_problem = 'malformed' WHERE name = 'west'", UnusedSecrets, "references from custom kinds may be missing"),
    ];

    [Fact]
    public async Task An_answer_warns_exactly_when_it_depends_on_what_the_store_may_lack()
    {
        await using var fleet = await StoredFleet.CreateAsync();
        foreach (var (change, spec, expected) in Cases)
        {
            await fleet.Database.ExecuteAsync("TRUNCATE kuery.clusters, kuery.resource_types");
            await fleet.LoadAsync("east", [Json.Yaml(Secret("db"))]);
            await fleet.LoadAsync("west", []);
            await fleet.Database.ExecuteAsync(change + ";");

            var warnings = (await fleet.AskAsync($"{{{spec}}}")).Member("warnings").Items().Select(warning => warning.Text()).ToList();

            Assert.True(expected is null ? warnings.Count == 0 : warnings is [var only] && only.Contains(expected, StringComparison.Ordinal), $"{spec} after {change}: {string.Join(" | ", warnings)}");
        }
    }

    [Theory]
    [InlineData(Pods, "west", "Pod", true)]
    [InlineData(Pods, "west", "Secret", false)]
    [InlineData(Pods + ", cluster: {name: east}", "west", "Pod", false)]
    [InlineData(Pods + ", cluster: {name: east}", "west", null, true)]
    [InlineData(Pods + ", cluster: {name: east}, objects: {relations: {grouped: {}}}", "west", "Secret", true)]
    [InlineData(Pods + ", objects: {relations: {references: {filters: [{groupKind: {kind: cm}}]}}}", "west", "Secret", false)]
    [InlineData(UnusedSecrets, "west", "Pod", true)]
    [InlineData("filter: {objects: [{namespace: shop}]}", "west", "Pod", true)]
    [InlineData("filter: {objects: [{namespace: other}]}", "west", "Pod", false)]
    [InlineData("filter: {objects: [{namespace: other}]}, objects: {relations: {references: {}}}", "west", "Pod", true)]
    public async Task An_answer_knows_which_changes_concern_it(string spec, string cluster, string? kind, bool expected)
    {
        await using var fleet = await StoredFleet.CreateAsync();
        await fleet.LoadAsync("east", []);
        await fleet.LoadAsync("west", []);

        var answer = await new QueryEngine(fleet.Database.Database.Reads).RunAsync(Json.Spec($"{{{spec}}}"), null, StoredFleet.Limits, default);

        Assert.Equal(expected, answer.Dependencies.AffectedBy(new ChangeNotice(cluster, kind is null ? null : [new(new("", kind), "shop")])));
    }
}
