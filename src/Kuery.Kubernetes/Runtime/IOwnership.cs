using Kuery.Kubernetes.Watching;

namespace Kuery.Kubernetes.Runtime;

/// <summary>Which entities are this process's to reconcile.</summary>
public interface IOwnership
{
    /// <summary>Raised when any answer of <see cref="Owns"/> may have changed.</summary>
    event Action? Changed;

    /// <summary>Null while it cannot be known. Then nothing is started, stopped or written.</summary>
    bool? Owns(ObjectKey key);
}

/// <summary>A process that has no peers.</summary>
public sealed class SoleOwnership : IOwnership
{
    public event Action? Changed
    {
        add { }
        remove { }
    }

    public bool? Owns(ObjectKey key) => true;
}
