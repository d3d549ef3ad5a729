using Kuery.Api.ClusterSources;
using Kuery.Api.Queries;
using Kuery.Engine.Access;
using Kuery.Engine.Sql;
using Kuery.Store.Rows;
using Kuery.Store.Writing;

namespace Kuery.Engine.Catalog;

/// <param name="Problem">Why it is stale; null when the reason is that no process syncs it.</param>
internal sealed record ClusterInfo(string Name, string[] LabelTerms, ClusterPhase Phase, string? Problem, string? ReferencesProblem, DateTime? LastSeen, string[] Namespaces);

internal sealed record ClusterType(string Cluster, ResourceType Type);

/// <summary>What one query needs to know of the clusters and their types, read in the same snapshot as its rows.</summary>
/// <param name="Types">Those that the query may name, and all that are not in good order.</param>
internal sealed record FleetCatalog(IReadOnlyList<ClusterInfo> Clusters, IReadOnlyList<ClusterType> Types, IReadOnlyList<(string Cluster, Refusal Refusal)> Refusals)
{
    private const string ReplicaLags = "'the read replica lags, or no process is syncing it'";

    public Visibility Visibility { get; private init; } = Visibility.Everything;

    /// <param name="allTypes">Reads every type, for a subject whose rights must be asked for each.</param>
    public static async Task<FleetCatalog> ReadAsync(Snapshot snapshot, IReadOnlyList<Need> needs, bool allTypes)
    {
        var clusters = await snapshot.ReadAsync(
            new($"SELECT name, label_terms, {Source.Phase}, CASE WHEN valid_until >= now() THEN problem WHEN pg_is_in_recovery() THEN {ReplicaLags} END, references_problem, last_seen, namespaces FROM kuery.clusters ORDER BY name"),
            row => new ClusterInfo(
                row.GetString(0), row.GetFieldValue<string[]>(1), Enum.Parse<ClusterPhase>(row.GetString(2), ignoreCase: true),
                row.GetValue(3) as string, row.GetValue(4) as string, row.GetValue(5) as DateTime?, row.GetFieldValue<string[]>(6)));

        var sql = new SqlParameters();
        var named = needs.Where(need => !need.IsOpen).Select(need => need.Filter).ToList();
        var wanted = !allTypes && named.All(filter => filter.GroupKind.Kind is not null || filter.Categories.Count > 0)
            ? $"names && {sql.Add(named.Select(TypeMatch.NameOf).OfType<string>().ToArray())} OR categories && {sql.Add(named.SelectMany(filter => filter.Categories).ToArray())}"
            : "true";
        var gaps = needs.Any(need => need.MindsExclusions) ? "'Syncing', 'Failed', 'Excluded'" : "'Syncing', 'Failed'";
        var types = await snapshot.ReadAsync(
            sql.ToCommand($"SELECT {CatalogOperations.TypeColumns}, cluster FROM kuery.resource_types WHERE {wanted} OR state IN ({gaps}) ORDER BY cluster, api_group, kind"),
            row => new ClusterType(row.GetString(row.FieldCount - 1), CatalogOperations.ReadType(row)));

        var refusals = await snapshot.ReadAsync(
            new($"SELECT {CatalogOperations.RefusalColumns}, cluster FROM kuery.refused_objects GROUP BY cluster, 1, 2 ORDER BY cluster, 1, 2"),
            row => (row.GetString(row.FieldCount - 1), CatalogOperations.ReadRefusal(row)));
        return new FleetCatalog(clusters, types, refusals);
    }

    /// <summary>The catalog in which the hidden clusters do not exist.</summary>
    public FleetCatalog Restrict(Visibility visibility) => visibility.Clusters is not { } visible ? this with { Visibility = visibility } : new(
        [.. Clusters.Where(cluster => visible.Contains(cluster.Name))],
        [.. Types.Where(entry => visible.Contains(entry.Cluster))],
        [.. Refusals.Where(entry => visible.Contains(entry.Cluster))])
    {
        Visibility = visibility,
    };

    public IEnumerable<ClusterType> Matching(ObjectFilter filter) => Types.Where(entry => TypeMatch.Matches(filter, entry.Type));

    public HashSet<string> InScope(ClusterFilter filter)
    {
        var labels = LabelTerms.Pairs(filter.Labels);
        return
        [
            .. Clusters.Where(cluster => (filter.Name ?? cluster.Name) == cluster.Name && (filter.Names.Count == 0 || filter.Names.Contains(cluster.Name)) && labels.All(cluster.LabelTerms.Contains))
                .Select(cluster => cluster.Name),
        ];
    }
}
