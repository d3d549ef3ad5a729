using Kuery.TestClusters;
using static Kuery.Tests.Support.Manifests;

namespace Kuery.Tests.Operator;

/// <summary>Each mistake becomes a condition that names it, beside a cluster and a Query that go on working.</summary>
public sealed class BadInputTests(Hub.Synced hub) : IClassFixture<Hub.Synced>
{
    [Theory]
    [InlineData("no-secret", "Reconciling", "SecretNotFound", "the Secret kuery-system/no-secret does not exist")]
    [InlineData("wrong-key", "Stalled", "InvalidKubeConfig", "its keys are: other")]
    [InlineData("broken", "Stalled", "InvalidKubeConfig", "not valid YAML")]
    [InlineData("bad-ca", "Stalled", "InvalidKubeConfig", "no valid PEM certificate")]
    [InlineData("exec", "Stalled", "KubeConfigRefused", "user \"test\" has exec")]
    [InlineData("unreachable", "Reconciling", "Unreachable", "Connection refused")]
    [InlineData("misspelt", "Stalled", "InvalidSpec", "spec.namespace: unknown field \"namespace\"; did you mean \"namespaces\"?")]
    public async Task A_bad_ClusterSource_says_why_and_recovers_when_mended(string name, string marker, string reason, string message)
    {
        using var folder = new TempFolder();
        var good = hub.Cluster.Kubeconfig();
        var kubeconfig = name switch
        {
            "broken" => "clusters: [",
            "bad-ca" => good.Replace(Base64(hub.Cluster.Authority.Pem), Base64("nothing"), StringComparison.Ordinal),
            "exec" => good.Replace($"token: \"{hub.Cluster.AdminToken}\"", $"exec: {{command: touch, args: [{folder.Root}/ran]}}", StringComparison.Ordinal),
            "unreachable" => good.Replace($":{hub.Cluster.Port}", $":{Ports.Free()}", StringComparison.Ordinal),
            _ => good,
        };
        var spec = $"kubeConfig: {{secretRef: {{name: {name}}}}}, resources: {{include: [namespaces]}}";
        await hub.Kubectl.ApplyAsync(Join(
            name == "no-secret" ? "" : Secret(name, kubeconfig, "kuery-system", key: name == "wrong-key" ? "other" : "value"),
            Source(name, name == "misspelt" ? $"{{{spec}, namespace: [shop]}}" : $"{{{spec}}}"),
            Query(name, $"{{cluster: {{name: {name}}}, filter: {{objects: [{{name: kuery-system}}]}}}}")));

        var source = await hub.Kubectl.UntilAsync($"csrc/{name}", "Ready", $"False {reason}");

        Assert.Equal($"Ready {marker}", source.At(".status.conditions[*].type"));
        Assert.Contains(message, source.Message());
        Assert.Contains(message, (await hub.UntilConditionAsync(name, "Fresh", "False Stale")).At(".status.warnings[*]"));
        Assert.Empty(Directory.GetFiles(folder.Root));
        await hub.Kubectl.UntilAsync($"events --field-selector involvedObject.name={name}", events => Assert.Equal("Warning", events.At($".items[?(@.reason=='{reason}')].type")));
        Assert.Equal("True Synced", (await hub.Kubectl.GetAsync("csrc/hub")).Condition("Ready"));

        await hub.Kubectl.ApplyAsync(Join(Secret(name, good, "kuery-system"), Source(name, $"{{{spec}}}")));
        Assert.Equal("Ready", (await hub.Kubectl.UntilAsync($"csrc/{name}", "Ready", "True Synced")).At(".status.conditions[*].type"));
        await hub.UntilAsync(name, ".status['results','warnings']", "1");
        await hub.Kubectl.RunAsync($"delete -n kuery-system csrc/{name} kq/{name}");
    }

    [Theory]
    [InlineData("field", "{filter: {objects: [{namspace: shop}]}}", "spec.filter.objects[0].namspace: unknown field \"namspace\"; did you mean \"namespace\"?")]
    [InlineData("deep", "{objects: {relations: {owners: {objects: {cluster: 7}}}}}", "spec.objects.relations.owners.objects.cluster: expected true or false, got 7")]
    [InlineData("path", "{filter: {objects: [{jsonpath: '.a['}]}}", "spec.filter.objects[0].jsonpath")]
    public async Task An_invalid_Query_stalls_and_loses_its_old_answer(string name, string spec, string message)
    {
        await hub.Kubectl.ApplyAsync(Query(name, "{limit: 1}"));
        await hub.UntilAsync(name, ".status.results", "1");

        await hub.Kubectl.ApplyAsync(Query(name, spec));

        var query = await hub.UntilConditionAsync(name, "Stalled", "True InvalidSpec");
        Assert.Contains(message, query.Message());
        Assert.Equal(("False InvalidSpec", ""), (query.Condition("Ready"), query.At(".status['objects','results']")));
    }

    [Fact]
    public async Task A_Query_outside_the_trusted_namespaces_sees_nothing()
    {
        await hub.Kubectl.ApplyAsync(Query("outside", "{}", "default"));

        Assert.Equal("", (await hub.Kubectl.UntilAsync("kq/outside", "Ready", "False Forbidden")).At(".status.objects"));
    }

    [Theory]
    [InlineData("ClusterSource", "spec: {secrets: All}", "spec.secrets")]
    [InlineData("ClusterSource", "spec: {staleTTL: 3 days}", "spec.staleTTL")]
    [InlineData("ClusterSource", "spec: {resources: {include: [Pod]}}", "spec.resources.include[0]")]
    [InlineData("ClusterSource", "spec: {kubeConfig: {context: a}}", "spec.kubeConfig.secretRef")]
    [InlineData("Query", "spec: {limit: 10001}", "spec.limit")]
    [InlineData("Query", "", "spec: Required")]
    public async Task The_CRDs_refuse_what_a_schema_can(string kind, string spec, string field)
    {
        var result = await hub.Kubectl.TryAsync("apply -f -", $"apiVersion: kuery.io/v1alpha1\nkind: {kind}\nmetadata: {{name: refused}}\n{spec}");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(field, result.Errors);
    }

    [Fact]
    public async Task A_new_resource_does_not_look_healthy_and_kubectl_explains_its_fields()
    {
        var created = await hub.Kubectl.TryAsync("create -o json -f -", "---\n" + Query("new", "{limit: 1}"));

        Assert.Equal("-1", JsonElement.Parse(created.Succeeded()).At(".status.observedGeneration"));
        await Wait.UntilAsync(async () => Assert.Contains("A test in kubectl's JSONPath", await hub.Kubectl.RunAsync("explain query.spec.filter.objects.jsonpath")));
    }
}
