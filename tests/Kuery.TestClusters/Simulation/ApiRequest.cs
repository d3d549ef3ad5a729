namespace Kuery.TestClusters.Simulation;

/// <summary>A request as an API server reads it. <paramref name="Plural"/> is empty for discovery and the like.</summary>
public sealed record ApiRequest(string Verb, string Path, string Group, string Version, string Plural, string Namespace, string Name, string Subresource)
{
    public Dictionary<string, string> Query { get; init; } = [];

    public string Accept { get; init; } = "";

    public bool MetadataOnly => Accept.Contains("as=PartialObjectMetadata", StringComparison.Ordinal);

    public bool WantsTable => Accept.Contains("as=Table", StringComparison.Ordinal);

    public IEnumerable<(string Field, string Value)> Selector(string parameter) =>
        Query.GetValueOrDefault(parameter, "").Split(',', StringSplitOptions.RemoveEmptyEntries).Select(term => term.Split('=')).Select(parts => (parts[0], parts[^1]));

    public static ApiRequest Parse(HttpRequest request, string path)
    {
        (string Group, string Version, string[] Below) parts = path.Split('/', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["api", var version, .. var below] => ("", version, below),
            ["apis", var group, var version, .. var below] => (group, version, below),
            _ => ("", "", []),
        };
        var (space, rest) = parts.Below is ["namespaces", var inside, _, ..] ? (inside, parts.Below[2..]) : ("", parts.Below);
        var (plural, name, subresource) = (rest.ElementAtOrDefault(0) ?? "", rest.ElementAtOrDefault(1) ?? "", rest.ElementAtOrDefault(2) ?? "");
        var verb = request.Method switch
        {
            "GET" when request.Query["watch"] == "true" => "watch",
            "GET" => plural.Length > 0 && name.Length == 0 ? "list" : "get",
            "POST" => "create",
            "PUT" => "update",
            var other => other.ToLowerInvariant(),
        };
        return new(verb, path, parts.Group, parts.Version, plural, space, name, subresource)
        {
            Query = request.Query.ToDictionary(pair => pair.Key, pair => pair.Value.ToString()),
            Accept = request.Headers.Accept.ToString(),
        };
    }
}
