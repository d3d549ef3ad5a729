using System.Collections.Concurrent;
using Kuery.Api.ClusterSources;
using Kuery.Operator.Configuration;
using Kuery.Store.Writing;
using Kuery.Sync;

namespace Kuery.Operator.Hosting;

/// <summary>Syncs the clusters of <c>--kubeconfigs</c>.</summary>
internal sealed class StandaloneClusters(Settings settings, Fleet fleet, ClusterStore store) : IWorkload
{
    private readonly ConcurrentDictionary<string, bool> waitedFor = new(settings.Clusters.ToDictionary(cluster => cluster.Name, _ => true));

    /// <summary>Until each cluster has once either caught up or proved unreachable.</summary>
    public string? Pending => waitedFor.IsEmpty ? null : $"still syncing: {string.Join(", ", waitedFor.Keys.Order(StringComparer.Ordinal))}";

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        // A list is the whole fleet, except for what another live process syncs into the same database.
        foreach (var (name, held) in settings.Clusters.Count == 0 ? [] : await store.ListAsync(ClusterOrigin.Flag, cancellationToken))
        {
            if (!held && !waitedFor.ContainsKey(name))
            {
                await fleet.RemoveAsync(name, ClusterOrigin.Flag, cancellationToken);
            }
        }

        fleet.Changed += (name, report, countOnly) =>
        {
            if (report is { Phase: not ClusterPhase.Syncing, Problem: not { Reason: ClusterReport.StoreUnavailable } })
            {
                waitedFor.TryRemove(name, out _);
            }
        };
        foreach (var cluster in settings.Clusters)
        {
            await fleet.ApplyAsync(cluster);
        }
    }
}
