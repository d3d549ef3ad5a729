using Kuery.Tests.Operator;

namespace Kuery.Tests.Cli.Explore;

public sealed class SavedAnswerTests(Hub.Synced hub) : IClassFixture<Hub.Synced>
{
    [Fact]
    public async Task The_answer_of_a_saved_Query_is_the_input()
    {
        await hub.Kubectl.ApplyAsync("""
            apiVersion: kuery.io/v1alpha1
            kind: Query
            metadata: {name: home, namespace: kuery-system}
            spec: {filter: {objects: [{groupKind: {kind: Namespace}, name: kuery-system}]}}
            """);
        await Wait.UntilAsync(async () => Assert.NotEqual("", await hub.Kubectl.RunAsync("-n kuery-system get kq home -o jsonpath={.status.digest}")));
        var result = await Plugin.RunAsync("explore --saved home .objects[0].object.metadata.name", $"--kubeconfig={hub.Kubectl.Kubeconfig}");
        Assert.Equal("kuery-system\n", result.Succeeded());
    }
}
