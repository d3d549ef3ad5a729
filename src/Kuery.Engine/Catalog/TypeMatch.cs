using Kuery.Api;
using Kuery.Api.Queries;
using Kuery.Store.Rows;

namespace Kuery.Engine.Catalog;

/// <summary>The part of a filter that is about an object's type.</summary>
internal static class TypeMatch
{
    private static readonly ResourceType ClusterRoot = new() { Group = KueryApi.Group, Kind = "Cluster", Plural = "clusters", Version = "v1", Names = ["cluster", "clusters"] };

    public static bool NamesTypes(ObjectFilter filter) => filter.GroupKind is not { ApiGroup: null, Kind: null, Identity: null } || filter.Categories.Count > 0;

    public static string? GroupOf(ObjectFilter filter) => filter.GroupKind.ApiGroup == "core" ? "" : filter.GroupKind.ApiGroup;

    public static string? NameOf(ObjectFilter filter) => filter.GroupKind.Kind?.ToLowerInvariant();

    public static bool Matches(ObjectFilter filter, ResourceType type) =>
        type.Kind != ResourceType.Unknown
        && (GroupOf(filter) ?? type.Group) == type.Group
        && (filter.GroupKind.Identity ?? type.Identity) == type.Identity
        && (NameOf(filter) is not { } name || type.Names.Contains(name))
        && filter.Categories.All(type.Categories.Contains);

    public static bool MatchesClusterRoots(ObjectFilter filter) => Matches(filter, ClusterRoot);
}
