using Kuery.Api;
using Kuery.Api.ClusterSources;
using Kuery.Kubernetes.Runtime;
using Kuery.Operator.Hosting;
using Kuery.Store;
using Kuery.Store.Writing;
using Kuery.Sync;

namespace Kuery.Operator.ClusterSources;

/// <summary>Starts the reconciles that no change on the hub would.</summary>
internal sealed class ClusterSourceTriggers(Fleet fleet, ClusterStore store, EntityQueue<ClusterSource> queue) : IWorkload
{
    public string? Pending => null;

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        // The delay is what throttles status writes.
        fleet.Changed += (name, _, countOnly) => queue(new(null, name), TimeSpan.FromSeconds(countOnly ? 5 : 1));
        var backoff = new Backoff();
        for (var first = true; ;)
        {
            try
            {
                // A stored cluster whose ClusterSource went while nobody was watching is then found deleted.
                foreach (var (name, _) in (await store.ListAsync(ClusterOrigin.Source, cancellationToken)).Where(cluster => first || !cluster.Held))
                {
                    queue(new(null, name), TimeSpan.Zero);
                }

                first = false;
                await Task.Delay(TimeSpan.FromSeconds(30), cancellationToken);
            }
            catch (Exception error) when (Database.IsOutage(error))
            {
                await Task.Delay(backoff.Next(), cancellationToken);
            }
        }
    }
}
