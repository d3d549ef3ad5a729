using System.Globalization;
using Kuery.Api.ClusterSources;
using Kuery.Api.Queries;
using Kuery.Api.Schema;
using Kuery.Engine.Sql;
using Kuery.Store.Rows;
using static Kuery.Api.InvalidSpecException;

namespace Kuery.Engine.Catalog;

/// <summary>Says where the store may not hold what a query asks about, so that no answer is silently wrong.</summary>
internal sealed class CoverageWarnings(QuerySpec spec, IReadOnlyList<Need> needs, FleetCatalog catalog, HashSet<string> scope)
{
    private readonly List<Warning> warnings = [];

    public async Task<List<Warning>> CollectAsync(Snapshot snapshot)
    {
        UnknownClusters();
        foreach (var need in needs.Where(need => need.IsMisplaced))
        {
            Add(WarningKind.Missing, need.Via == RelationKind.Members ? "members leads only from a cluster; set root: clusters" : "a cluster has no relation but members; nest the others inside it");
        }

        if (spec.Root == RootKind.Clusters && !Need.RootFilters(spec).SelectMany(filters => filters).All(TypeMatch.MatchesClusterRoots))
        {
            Add(WarningKind.Missing, "with root: clusters, filter applies to the clusters themselves; put a kind in the filters of members");
        }

        foreach (var need in needs.Where(need => !need.IsOpen).DistinctBy(need => (Describe(need.Filter), need.AnyCluster)).Take(20))
        {
            await UnknownTypeAsync(need, snapshot);
        }

        foreach (var need in needs.Where(need => !need.IsMisplaced && catalog.Visibility.Types is not null))
        {
            Withheld(need);
        }

        var types = catalog.Types.Where(entry => entry.Type.Kind == ResourceType.Unknown || catalog.Visibility.SeesSome(entry.Type.Key)).ToLookup(entry => entry.Cluster, entry => entry.Type);
        foreach (var cluster in catalog.Clusters)
        {
            var here = needs.Where(need => !need.IsMisplaced && Reaches(need, cluster.Name)).ToList();
            if (here.Count > 0 || scope.Contains(cluster.Name))
            {
                Lagging(cluster, here, [.. types[cluster.Name]]);
                LeftOut(cluster, here, [.. types[cluster.Name]]);
            }
        }

        return warnings;
    }

    private static string Describe(ObjectFilter filter) => string.Join(" and ", new[]
    {
        filter.GroupKind.Kind is { } kind ? $"kind {Quote(kind)}" : null,
        filter.GroupKind.ApiGroup is { } group ? $"apiGroup {Quote(group)}" : null,
        filter.GroupKind.Identity is { } identity ? $"identity {Quote(identity)}" : null,
        filter.Categories.Count > 0 ? $"categories {Quote(string.Join(", ", filter.Categories))}" : null,
    }.OfType<string>());

    private static string Some(List<ResourceType> types) =>
        string.Join(", ", types.Take(3).Select(type => type.Resource)) + (types.Count > 3 ? $" and {types.Count - 3} more types" : "");

    private static string Hint(string word, IEnumerable<string> known, string otherwise) =>
        Spelling.Nearest(word, known) is { } nearest && nearest != word ? $"did you mean \"{nearest}\"?" : otherwise;

    private bool Reaches(Need need, string cluster) => need.AnyCluster || scope.Contains(cluster);

    private void UnknownClusters()
    {
        var known = catalog.Clusters.Select(cluster => cluster.Name).ToList();
        foreach (var name in spec.Cluster.Names.Append(spec.Cluster.Name).OfType<string>().Except(known).Take(20))
        {
            Add(WarningKind.Missing, $"there is no cluster {Quote(name)}; {Hint(name, known, "check the name, or add a ClusterSource for it")}");
        }

        if (scope.Count == 0 && warnings.Count == 0)
        {
            Add(WarningKind.Missing, known.Count == 0 ? "there are no clusters; add a ClusterSource" : "no cluster matches spec.cluster; check it against the clusters' names and labels");
        }
    }

    private async Task UnknownTypeAsync(Need need, Snapshot snapshot)
    {
        if (catalog.Clusters.Any(cluster => Reaches(need, cluster.Name)) && !catalog.Matching(need.Filter).Any(match => Reaches(need, match.Cluster)))
        {
            var sql = new SqlParameters();
            var kinds = await snapshot.ReadAsync(
                sql.ToCommand($"SELECT DISTINCT kind FROM kuery.resource_types WHERE cluster = ANY({sql.Add(scope.ToArray())}) AND kind <> '*' ORDER BY 1"), row => row.GetString(0));
            const string Check = "check it against kubectl api-resources";
            Add(WarningKind.Missing, $"no cluster in scope has a type with {Describe(need.Filter)}; {(need.Filter.GroupKind.Kind is { } kind ? Hint(kind, kinds, Check) : Check)}");
        }
    }

    private void Withheld(Need need)
    {
        var asked = catalog.Matching(need.Filter).Where(match => Reaches(need, match.Cluster)).Select(match => match.Type).ToList();
        var space = need.Filter.Namespace;
        var withheld = asked.Where(type => type.State != TypeState.Ignored || (!need.IsOpen && asked.All(other => other.State == TypeState.Ignored)))
            .Where(type => !catalog.Visibility.SeesEverywhere(type.Key) && (space is null || (type.Namespaced && !catalog.Visibility.NamespacesOf(type.Key).Contains(space))))
            .DistinctBy(type => type.Key).OrderBy(type => type.Resource, StringComparer.Ordinal);
        foreach (var alike in withheld.GroupBy(type => space is null ? string.Join(", ", catalog.Visibility.NamespacesOf(type.Key)) : ""))
        {
            var where = space is not null ? $" in the namespace {Quote(space)}" : alike.Key.Length > 0 ? $" outside {alike.Key}" : "";
            Add(WarningKind.Missing, $"withheld for lack of the right to list them: {Some([.. alike])}{where}; get that right, or name the kinds and namespaces that matter in the filters");
        }
    }

    private void Lagging(ClusterInfo cluster, List<Need> here, List<ResourceType> types)
    {
        var name = Quote(cluster.Name);
        if (cluster.Phase != ClusterPhase.Active)
        {
            var since = cluster.LastSeen is { } seen ? $"last followed at {seen.ToString("s", CultureInfo.InvariantCulture)}Z" : "never synced";
            Add(cluster.Problem is null ? WarningKind.Syncing : WarningKind.Stale, cluster.Phase == ClusterPhase.Syncing
                ? $"cluster {name} is still syncing, so its objects may be missing or outdated; wait until it is Ready"
                : $"cluster {name} is stale ({since}), so its objects may be missing or outdated: {cluster.Problem ?? "no process is syncing it; start the operator"}");
            return;
        }

        var needed = types.Where(type => here.Any(need => need.IsOpen || TypeMatch.Matches(need.Filter, type) || MayHide(type, need, types))).ToList();
        if (needed.FindAll(type => type.State == TypeState.Syncing) is [_, ..] syncing)
        {
            Add(WarningKind.Syncing, $"cluster {name} is still syncing {Some(syncing)}; ask again shortly");
        }

        if (needed.FindAll(type => type.State == TypeState.Failed) is [var first, ..] failed)
        {
            Add(WarningKind.Stale, $"cluster {name} cannot sync {Some(failed)}, whose objects may be missing or outdated; mend the cause or exclude the type: {first.Message}");
        }

        foreach (var (_, refusal) in catalog.Refusals.Where(entry => entry.Cluster == cluster.Name))
        {
            if (catalog.Visibility.SeesSome(refusal.Type) && (here.Any(need => need.IsOpen) || needed.Any(type => type.Key == refusal.Type)))
            {
                Add(WarningKind.Stale, catalog.Visibility.SeesEverywhere(refusal.Type)
                    ? $"the database refused {refusal.Count} {refusal.Type.Kind} objects of cluster {name}; correct or delete them, starting with {refusal.Example}"
                    : $"{refusal.Type.Kind} objects of cluster {name} may be missing; its ClusterSource says why");
            }
        }
    }

    /// <summary>Whether a group that could not be discovered may hold the type that is asked for.</summary>
    private bool MayHide(ResourceType group, Need need, List<ResourceType> types) => group.Kind == ResourceType.Unknown && (TypeMatch.GroupOf(need.Filter) is { } named
        ? named == group.Group
        : !types.Any(type => TypeMatch.Matches(need.Filter, type)) || catalog.Matching(need.Filter).Any(match => match.Type.Group == group.Group));

    private void LeftOut(ClusterInfo cluster, List<Need> here, List<ResourceType> types)
    {
        var name = Quote(cluster.Name);
        foreach (var need in here.Where(need => !need.IsOpen))
        {
            // "pods" also names the metrics API's, which nobody means while the real ones are there.
            var matching = types.FindAll(type => TypeMatch.Matches(need.Filter, type));
            var noneSynced = matching.All(type => type.State is TypeState.Excluded or TypeState.Ignored);
            if (matching.FindAll(type => type.State == TypeState.Excluded || noneSynced) is [var first, ..] unsynced)
            {
                Add(WarningKind.Missing, $"cluster {name} does not sync {Some(unsynced)}: {first.Message}");
            }
        }

        if (here.Any(need => need.MindsExclusions) && types.FindAll(type => type.State == TypeState.Excluded) is [_, ..] excluded)
        {
            Add(WarningKind.Missing, $"cluster {name} does not sync {Some(excluded)}, so relations cannot find them; sync them, or name the kinds that matter in the relation's filters");
        }

        foreach (var space in here.Select(need => need.Filter.Namespace).OfType<string>().Where(_ => cluster.Namespaces.Length > 0).Except(cluster.Namespaces))
        {
            Add(WarningKind.Missing, $"cluster {name} does not sync the namespace {Quote(space)}; add it to the ClusterSource's namespaces");
        }

        if (cluster.ReferencesProblem is { } problem && here.Any(need => need.Via is RelationKind.References or RelationKind.ReferencedBy))
        {
            Add(WarningKind.Missing, $"references from custom kinds may be missing in cluster {name}: {problem}");
        }
    }

    private void Add(WarningKind kind, string text) => warnings.Add(new Warning(kind, text));
}
