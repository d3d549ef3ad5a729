using Kuery.Api;

namespace Kuery.Engine.Access;

/// <summary>One question for RBAC. An empty namespace or name means all.</summary>
/// <param name="Resource">"plural" or "plural.group".</param>
public sealed record Permission(string Verb, string Resource, string Namespace = "", string Name = "")
{
    public static Permission ListAll(string space = "") => new("list", "*.*", space);

    public static Permission Query(string cluster = "") => new("query", $"clustersources.{KueryApi.Group}", Name: cluster);

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    public static Permission? Parse(string text) => text.Split(' ', 4) switch
    {
        [var verb, var resource] => new(verb, resource),
        [var verb, var resource, "in", var space] => new(verb, resource, space),
        [var verb, var resource, "named", var name] => new(verb, resource, Name: name),
        _ => null,
    };

    public override string ToString() => $"{Verb} {Resource}{(Namespace.Length > 0 ? $" in {Namespace}" : "")}{(Name.Length > 0 ? $" named {Name}" : "")}";
}
