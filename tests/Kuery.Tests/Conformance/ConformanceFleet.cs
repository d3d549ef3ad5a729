using Kuery.TestClusters.Simulation;

namespace Kuery.Tests.Conformance;

/// <summary>The clusters of Fleet/, synced by a standalone server.</summary>
public class ConformanceFleet : IAsyncLifetime
{
    private readonly Dictionary<string, Simulator> clusters = new() { ["east"] = new(), ["west"] = new() { AggregatedDiscovery = true } };

    internal TempFolder Folder { get; } = new();

    internal TestDatabase Database { get; private set; } = null!;

    internal KueryProcess Kuery { get; private set; } = null!;

    internal IReadOnlyDictionary<string, Simulator> Clusters => clusters;

    protected virtual bool EnglishLocale => true;

    public static JsonElement Read(string file) => Json.Yaml(Repo.Read($"tests/Kuery.Tests/Conformance/{file}.yaml"));

    public async ValueTask InitializeAsync()
    {
        List<string> flags = ["--sync-blacklist="];
        foreach (var (name, cluster) in clusters)
        {
            var content = Read($"Fleet/{name}");
            content.Member("objects").Items().OrderBy(item => item.Text("kind") != "CustomResourceDefinition").ToList().ForEach(item => cluster.Put(item));
            cluster.Delete("namespaces", "", "default");
            cluster.Delete("namespaces", "", "kube-system");
            await cluster.ServeAsync();
            flags.Add($"--kubeconfigs={name}={Folder.Write(name, cluster.Kubeconfig())}");
            flags.Add($"--cluster-labels={string.Join(',', content.Member("labels").Members().Select(label => $"{name}:{label.Name}={label.Value}"))}");
        }

        Database = await TestDatabase.CreateAsync(EnglishLocale, migrated: false);
        Kuery = await KueryProcess.StartAsync([.. flags, $"--store-dsn={Database.Settings}"]);
    }

    public async ValueTask DisposeAsync()
    {
        await Kuery.DisposeAsync();
        await Task.WhenAll(clusters.Values.Select(cluster => cluster.DisposeAsync().AsTask()));
        await Database.DisposeAsync();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    public sealed class InLocaleC : ConformanceFleet
    {
        protected override bool EnglishLocale => false;
    }
}
