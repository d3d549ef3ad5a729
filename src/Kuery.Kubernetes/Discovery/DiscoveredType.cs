namespace Kuery.Kubernetes.Discovery;

/// <summary>A resource type at the best version that serves it.</summary>
/// <param name="Watchable">It can be both listed and watched.</param>
public sealed record DiscoveredType(
    string Group, string Version, string Kind, string Plural, string Singular, bool Namespaced, bool Watchable, string[] ShortNames, string[] Categories);

/// <param name="FailedGroups">Why each could not be read. Nothing is known of their types, not even that they are gone.</param>
public sealed record DiscoveryResult(IReadOnlyList<DiscoveredType> Types, IReadOnlyDictionary<string, string> FailedGroups);
