using System.Collections.Concurrent;
using System.Text.Json;
using Kuery.Api.ClusterSources;
using Kuery.Api.Documents;
using Kuery.Kubernetes.Client;
using Kuery.Kubernetes.Connections;
using Kuery.Kubernetes.Runtime;
using Kuery.Kubernetes.Watching;
using Kuery.Operator.Configuration;
using Kuery.Store.Rows;
using Kuery.Sync;

namespace Kuery.Operator.ClusterSources;

/// <summary>Reads each cluster's kubeconfig Secret, and watches that one Secret so that a rotation takes effect at once.</summary>
internal sealed class KubeConfigSecrets(ApiClient client, HubSettings hub, EntityQueue<ClusterSource> queue) : IDisposable
{
    private static readonly string[] DefaultKeys = ["value", "value.yaml", "kubeconfig", "config"];

    private readonly ConcurrentDictionary<string, (ObjectKey Secret, CancellationTokenSource Stop)> watches = new();

    /// <summary>The settings with either the cluster's address or the reason why there is none.</summary>
    public async Task<ClusterSettings> ConnectAsync(ClusterSettings settings, KubeConfigSource source, CancellationToken cancellationToken)
    {
        var name = new ObjectKey(source.SecretRef.Namespace ?? hub.Namespace, source.SecretRef.Name);
        Watch(settings.Name, name);
        try
        {
            if (await client.FindAsync(ApiResource.Secrets.Path(name.Namespace, name.Name), cancellationToken) is not { } secret)
            {
                return settings with { Hold = new("SecretNotFound", $"the Secret {name} does not exist") };
            }

            var content = Content(secret.Member("data"), source.SecretRef.Key is { } key ? [key] : DefaultKeys);
            return settings with { Address = KubeConfig.FromSecret(content, hub.AllowKubeconfigExec).Resolve(source.Context), AddressDigest = Keys.Digest(content) };
        }
        catch (KubeConfigException error)
        {
            return settings with { Hold = new(error.Refused ? "KubeConfigRefused" : "InvalidKubeConfig", $"Secret {name}: {error.Message}") };
        }
        catch (ApiException error) when (error.Code == 403)
        {
            return settings with { Hold = new("SecretForbidden", $"the operator may not read the Secret {name}: {error.Message}") };
        }
    }

    public void Forget(string cluster)
    {
        if (watches.TryRemove(cluster, out var watch))
        {
            watch.Stop.Cancel();
            watch.Stop.Dispose();
        }
    }

    public void Dispose() => watches.Keys.ToList().ForEach(Forget);

    private static byte[] Content(JsonElement data, string[] keys) => keys.Select(key => data.Member(key)).FirstOrDefault(value => !value.IsAbsent()) is { ValueKind: JsonValueKind.String } found
        ? found.GetBytesFromBase64()
        : throw new KubeConfigException($"it has no key {string.Join(" or ", keys)}; its keys are: {string.Join(", ", data.Members().Take(10).Select(member => member.Name).DefaultIfEmpty("none"))}");

    private void Watch(string cluster, ObjectKey secret)
    {
        if (watches.TryGetValue(cluster, out var current) && current.Secret == secret)
        {
            return;
        }

        Forget(cluster);
        var stop = new CancellationTokenSource();
        watches[cluster] = (secret, stop);
        var watcher = new MetadataWatcher(client, new Collection(ApiResource.Secrets, secret.Namespace, Name: secret.Name), MetadataWatcher.AnyChange, _ => queue(new(null, cluster), TimeSpan.Zero))
        {
            // Without the right to watch, this polls.
            Failed = _ => queue(new(null, cluster), TimeSpan.FromSeconds(5)),
        };
        _ = watcher.RunAsync(stop.Token);
    }
}
