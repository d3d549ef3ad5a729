using System.Globalization;
using Kuery.Kubernetes.Client;

namespace Kuery.Kubernetes.Watching;

/// <summary>What to list or watch.</summary>
/// <param name="Name">Narrows it to one object.</param>
public sealed record Collection(ApiResource Resource, string? Namespace = null, bool MetadataOnly = false, string? Name = null)
{
    /// <summary>Lists the collection as it was at this resourceVersion, on a server that can.</summary>
    public string? AtVersion { get; init; }

    internal string ListAccept => Accept("PartialObjectMetadataList");

    internal string WatchAccept => Accept("PartialObjectMetadata");

    internal string ListPath(int limit, string? from) => Path(
        limit > 0 ? string.Create(CultureInfo.InvariantCulture, $"limit={limit}") : null,
        from is not null ? $"continue={Uri.EscapeDataString(from)}" : AtVersion is null ? null : $"resourceVersionMatch=Exact&resourceVersion={Uri.EscapeDataString(AtVersion)}");

    internal string WatchPath(string version, TimeSpan timeout) => Path(
        "watch=true&allowWatchBookmarks=true",
        $"resourceVersion={Uri.EscapeDataString(version)}",
        string.Create(CultureInfo.InvariantCulture, $"timeoutSeconds={Math.Ceiling(timeout.TotalSeconds)}"));

    private string Path(params string?[] parameters) => Resource.Path(Namespace) + "?"
        + string.Join('&', parameters.Append(Name is null ? null : $"fieldSelector={Uri.EscapeDataString($"metadata.name={Name}")}").OfType<string>());

    private string Accept(string partial) => MetadataOnly ? $"application/json;as={partial};g=meta.k8s.io;v=v1,application/json" : ApiClient.Json;
}
