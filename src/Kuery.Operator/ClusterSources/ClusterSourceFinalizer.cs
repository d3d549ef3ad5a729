using Kuery.Api.ClusterSources;
using Kuery.Kubernetes.Runtime;

namespace Kuery.Operator.ClusterSources;

/// <summary>Holds a ClusterSource until its rows are gone, so that a finished <c>kubectl delete</c> means that they are.</summary>
internal sealed class ClusterSourceFinalizer(ClusterSourceController controller) : IEntityFinalizer<ClusterSource>
{
    public string Identifier => "kuery.io/stored-objects";

    public Task<ReconciliationResult<ClusterSource>> FinalizeAsync(ClusterSource entity, CancellationToken cancellationToken) => controller.DeletedAsync(entity, cancellationToken);
}
