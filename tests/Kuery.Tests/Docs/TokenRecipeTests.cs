using Kuery.Tests.Operator;

namespace Kuery.Tests.Docs;

public sealed class TokenRecipeTests(Hub hub) : IClassFixture<Hub>
{
    [Fact]
    public async Task The_least_privilege_token_syncs_its_types_without_a_failure()
    {
        const string ThePage = "docs/clustersource.md";
        var manifests = Page.Examples(ThePage, "yaml");
        await hub.Kubectl.ApplyAsync(manifests[1].Text);
        await EndToEndTests.DeployAsync(hub.Kubectl, "db");

        var environment = new Dictionary<string, string>(hub.Kubectl.Environment) { ["MEMBER"] = hub.Kubectl.Kubeconfig, ["HUB"] = hub.Kubectl.Kubeconfig };
        (await Tool.RunAsync("bash", ["-euo", "pipefail", "-c", Page.Examples(ThePage, "sh").Single().Text], "", environment)).Succeeded();
        await hub.Kubectl.ApplyAsync(Manifests.Join(manifests[0].Text, manifests[2].Text));

        await hub.Kubectl.UntilAsync("csrc/member", "Ready", "True Synced");
        await hub.Kubectl.UntilAsync("csrc/east", "Ready", "False SecretNotFound");
        Assert.Equal(["Deployment", "Pod", "ReplicaSet"], await hub.Database.QueryAsync<string>("SELECT kind FROM kuery.objects WHERE namespace = 'shop' ORDER BY 1"));

        await hub.Kubectl.PatchAsync("csrc/member", "{spec: {resources: {include: [pods, secrets]}}}");
        var partly = await hub.Kubectl.UntilAsync("csrc/member", "Ready", "True PartlySynced");
        Assert.Equal("secrets True TypesFailing", $"{partly.At(".status.failedResources[*].resource")} {partly.Condition("Degraded")}");
    }
}
