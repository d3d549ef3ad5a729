using static Kuery.Tests.Support.Manifests;

namespace Kuery.Tests.Operator;

public sealed class SavedQueryTests(Hub.Synced hub) : IClassFixture<Hub.Synced>
{
    [Fact]
    public async Task A_saved_Query_gives_the_endpoints_answer()
    {
        const string Spec = "{count: true, cursor: true, limit: 3, filter: {objects: [{namespace: shop}, {groupKind: {kind: Nope}}]}, order: [{field: kind}], "
            + "objects: {id: true, cluster: true, mutablePath: true, relations: {owners+: {}, references: {objects: {object: {}}}}}}";
        await EndToEndTests.DeployAsync(hub.Kubectl, "db");
        await hub.Database.ConvergesAsync("hub", hub.Cluster);
        await using var endpoint = await KueryProcess.StartAsync("--standalone", "--sync-enabled=false", $"--store-dsn={hub.Database.Settings}");
        var posted = (await endpoint.AskAsync(Spec)).Status;

        await hub.Kubectl.ApplyAsync(Query("same", Spec));

        var saved = (await hub.UntilConditionAsync("same", "Ready", "True Answered")).Member("status");
        Assert.Equal(["objects", "count", "incomplete", "cursor", "warnings"], posted.Members().Select(field => field.Name));
        Assert.All(posted.Members(), field => Json.AssertEqual(field.Value, saved.Member(field.Name), field.Name));
    }
}
