using Kuery.Store.Notices;
using Kuery.Store.Rows;

namespace Kuery.Engine.Catalog;

/// <summary>The changes after which an answer may be different.</summary>
public sealed class Dependencies
{
    private readonly List<(HashSet<string>? Clusters, HashSet<GroupKind>? Types, string? Namespace)> parts;

    internal Dependencies(IEnumerable<Need> needs, FleetCatalog catalog, HashSet<string> scope) => parts =
    [
        .. needs.Where(need => !need.IsMisplaced)
            .Select(need => (need.AnyCluster ? null : scope, need.IsOpen ? null : catalog.Matching(need.Filter).Select(match => match.Type.Key).ToHashSet(), need.Filter.Namespace)),
    ];

    /// <summary>On no object, and so only on the clusters' labels, health and types.</summary>
    public static Dependencies OnCatalog { get; } = new([], new([], [], []), []);

    /// <summary>A change to any cluster's labels, health or types counts, since it may bring that cluster into scope.</summary>
    public bool AffectedBy(ChangeNotice notice) => notice is not { Cluster: { } cluster, Scopes: { } scopes }
        || parts.Any(part => part.Clusters?.Contains(cluster) != false
            && scopes.Any(scope => part.Types?.Contains(scope.Type) != false && (part.Namespace is null || scope.Namespace.Length == 0 || scope.Namespace == part.Namespace)));
}
