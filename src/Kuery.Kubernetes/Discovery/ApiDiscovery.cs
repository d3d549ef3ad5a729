using System.Text.Json;
using Kuery.Api.Documents;
using Kuery.Kubernetes.Client;

namespace Kuery.Kubernetes.Discovery;

/// <summary>Finds a cluster's types: in two requests where it offers aggregated discovery, else in one more for each group version.</summary>
public static class ApiDiscovery
{
    private const string Aggregated = "application/json;g=apidiscovery.k8s.io;v=v2;as=APIGroupDiscoveryList,"
        + "application/json;g=apidiscovery.k8s.io;v=v2beta1;as=APIGroupDiscoveryList,application/json";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    public static async Task<DiscoveryResult> DiscoverAsync(this ApiClient client, CancellationToken cancellationToken)
    {
        var versions = new List<GroupVersion>();
        foreach (var root in (string[])["/api", "/apis"])
        {
            var document = await client.GetAsync(root, Aggregated, Patience, cancellationToken);
            versions.AddRange(document.Text("kind") switch
            {
                "APIGroupDiscoveryList" => document.Member("items").Items().SelectMany(FromAggregated),
                "APIVersions" => document.Member("versions").Items().Select(version => new GroupVersion("", version.Text())),
                "APIGroupList" => document.Member("groups").Items().SelectMany(VersionsOf),
                _ => throw new ApiException(0, $"{client.Server}{root} is not a Kubernetes API"),
            });
        }

        await Parallel.ForEachAsync(
            versions.Where(version => version is { Types: null, Failure: null }),
            new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = cancellationToken },
            (version, token) => ReadAsync(client, version, token));

        // Versions are in order of preference. Falling back past a failed one would only relist twice.
        var failed = versions.Where(version => version.Failure is not null).DistinctBy(version => version.Group).ToDictionary(version => version.Group, version => version.Failure ?? "");
        var types = versions.GroupBy(version => version.Group)
            .SelectMany(group => group.TakeWhile(version => version.Failure is null).SelectMany(version => version.Types ?? []))
            .Where(type => type.Kind.Length > 0 && type.Plural.Length > 0)
            .OrderBy(type => !type.Watchable)
            .DistinctBy(type => (type.Group, type.Kind));
        return new DiscoveryResult([.. types], failed);
    }

    private static IEnumerable<GroupVersion> VersionsOf(JsonElement group) => group.Member("versions").Items()
        .Select(version => new GroupVersion(group.Text("name"), version.Text("version")))
        .OrderBy(version => version.Version != group.Member("preferredVersion").Text("version"));

    private static IEnumerable<GroupVersion> FromAggregated(JsonElement group) => group.Member("versions").Items().Select(entry =>
    {
        var version = new GroupVersion(group.Member("metadata").Text("name"), entry.Text("version"));
        version.Failure = entry.Text("freshness") == "Stale" ? $"the API server cannot reach the server of {version.Group}/{version.Version}" : null;
        version.Types = [.. entry.Member("resources").Items().Select(resource => version.Type(
            resource, resource.Member("responseKind").Text("kind"), resource.Text("resource"), resource.Text("singularResource"), resource.Text("scope") == "Namespaced"))];
        return version;
    });

    private static async ValueTask ReadAsync(ApiClient client, GroupVersion version, CancellationToken cancellationToken)
    {
        try
        {
            var document = await client.GetAsync(new ApiResource(version.Group, version.Version, "").Path(), ApiClient.Json, Patience, cancellationToken);
            version.Failure = document.Text("kind") == "APIResourceList" ? null : "the server's answer is no APIResourceList";
            version.Types = [.. document.Member("resources").Items().Where(resource => !resource.Text("name").Contains('/')).Select(resource => version.Type(
                resource, resource.Text("kind"), resource.Text("name"), resource.Text("singularName"), resource.Member("namespaced").ValueKind == JsonValueKind.True))];
        }
        catch (ApiException error)
        {
            version.Failure = error.Message;
        }
    }

    private sealed record GroupVersion(string Group, string Version)
    {
        public List<DiscoveredType>? Types { get; set; }

        public string? Failure { get; set; }

        public DiscoveredType Type(JsonElement resource, string kind, string plural, string singular, bool namespaced)
        {
            var verbs = Strings("verbs");
            return new(Group, Version, kind, plural, singular, namespaced, verbs.Contains("list") && verbs.Contains("watch"), Strings("shortNames"), Strings("categories"));

            string[] Strings(string name) => [.. resource.Member(name).Items().Select(item => item.Text())];
        }
    }
}
