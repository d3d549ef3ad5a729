namespace Kuery.Kubernetes.Client;

/// <summary>A collection on an API server.</summary>
public sealed record ApiResource(string Group, string Version, string Plural)
{
    public static ApiResource Secrets { get; } = new("", "v1", "secrets");

    public static ApiResource Events { get; } = new("", "v1", "events");

    public static ApiResource Definitions { get; } = new("apiextensions.k8s.io", "v1", "customresourcedefinitions");

    /// <summary>The path of the collection, or with a name of one object. No namespace means all, or a cluster-scoped type.</summary>
    public string Path(string? space = null, string? name = null) => Api.RestPath.Of(Group, Version, Plural, space, name);
}
