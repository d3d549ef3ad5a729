using Kuery.TestClusters;

namespace Kuery.Tests.Support;

/// <summary>The real kubectl, pointed at a test cluster.</summary>
internal sealed class Kubectl(TestCluster cluster, string? token = null) : IDisposable
{
    private readonly TempFolder folder = new();

    public string Kubeconfig => field ??= folder.Write("kubeconfig", cluster.Kubeconfig(token));

    public Dictionary<string, string> Environment => new() { ["KUBECONFIG"] = Kubeconfig, ["KUBECACHEDIR"] = Path.Join(folder.Root, "cache") };

    /// <param name="command">Arguments between single spaces.</param>
    public Task<ToolResult> TryAsync(string command, string input = "", params string[] more) => Tool.RunAsync("kubectl", [.. command.Split(' '), .. more], input, Environment);

    public async Task<string> RunAsync(string command, params string[] more) => (await TryAsync(command, "", more)).Succeeded();

    // The marker keeps kubectl from taking flow style for JSON.
    public async Task ApplyAsync(string manifests) => (await TryAsync("apply -f -", "---\n" + manifests)).Succeeded();

    public Task PatchAsync(string what, string yaml) => RunAsync($"patch {what} --type=merge -p", Json.Yaml(yaml).GetRawText());

    public async Task<JsonElement> GetAsync(string what) => JsonElement.Parse(await RunAsync($"get {what} -o json"));

    /// <summary>The object, once the assertions hold for it.</summary>
    public async Task<JsonElement> UntilAsync(string what, Action<JsonElement> assert)
    {
        JsonElement found = default;
        await Wait.UntilAsync(async () => assert(found = await GetAsync(what)));
        return found;
    }

    public Task<JsonElement> UntilAsync(string what, string condition, string expected) => UntilAsync(what, entity =>
    {
        Assert.Equal(entity.At(".metadata.generation"), entity.At(".status.observedGeneration"));
        Assert.True(expected == entity.Condition(condition), $"{what}: expected {condition} {expected}, got {entity.At(".status.conditions")}");
    });

    public void Dispose() => folder.Dispose();
}
