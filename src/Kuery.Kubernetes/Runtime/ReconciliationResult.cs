using System.Diagnostics.CodeAnalysis;

namespace Kuery.Kubernetes.Runtime;

/// <summary>How a reconcile ended. A failure is retried with backoff, unless it names its own delay.</summary>
[SuppressMessage("Design", "CA1000", Justification = "The factories are KubeOps' own.")]
public sealed record ReconciliationResult<TEntity>(TEntity Entity, string? ErrorMessage, TimeSpan? RequeueAfter)
{
    public bool IsSuccess => ErrorMessage is null;

    public static ReconciliationResult<TEntity> Success(TEntity entity, TimeSpan? requeueAfter = null) => new(entity, null, requeueAfter);

    public static ReconciliationResult<TEntity> Failure(TEntity entity, string errorMessage, TimeSpan? requeueAfter = null) => new(entity, errorMessage, requeueAfter);
}
