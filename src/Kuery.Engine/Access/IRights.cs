namespace Kuery.Engine.Access;

/// <summary>What the one who asks may do, as the hub's RBAC has it.</summary>
public interface IRights
{
    /// <summary>The Query's own namespace, if it has one.</summary>
    string? Namespace { get; }

    /// <summary>What to tell a subject that may see no cluster.</summary>
    string HowToGrant { get; }

    /// <summary>Throws when it cannot find out.</summary>
    Task<bool> AllowsAsync(Permission permission, CancellationToken cancellationToken);
}

public sealed class ForbiddenException(string message) : Exception(message);
