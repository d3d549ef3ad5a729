using Kuery.Api.Entities;
using Kuery.Kubernetes.Watching;

namespace Kuery.Kubernetes.Runtime;

/// <summary>Brings the world in line with an entity. It keeps no state, and writes status itself.</summary>
public interface IEntityController<TEntity>
    where TEntity : CustomKubernetesEntity
{
    Task<ReconciliationResult<TEntity>> ReconcileAsync(TEntity entity, CancellationToken cancellationToken);

    /// <summary>The entity is gone, with or without its finalizer having run. Only its name and namespace are set.</summary>
    Task<ReconciliationResult<TEntity>> DeletedAsync(TEntity entity, CancellationToken cancellationToken);

    /// <summary>The entity is another replica's. Whatever this one runs for it must stop.</summary>
    Task ReleasedAsync(ObjectKey key, CancellationToken cancellationToken);
}

/// <summary>Cleans up before an entity may go. It is attached before the first reconcile, and removed once it succeeds.</summary>
public interface IEntityFinalizer<TEntity>
    where TEntity : CustomKubernetesEntity
{
    string Identifier { get; }

    Task<ReconciliationResult<TEntity>> FinalizeAsync(TEntity entity, CancellationToken cancellationToken);
}

/// <summary>Asks for a reconcile no later than after the delay. The type parameter tells the queues apart.</summary>
public delegate void EntityQueue<TEntity>(ObjectKey entity, TimeSpan delay)
    where TEntity : CustomKubernetesEntity;
