using Kuery.Api.Queries;

namespace Kuery.Engine.Sql;

/// <summary>Where rows come from. Cluster roots are given the columns of objects, so that all other SQL serves both.</summary>
internal sealed record Source(string Rows, string Bodies)
{
    /// <summary>A phase counts only while a writer vouches for it.</summary>
    public const string Phase = "CASE WHEN valid_until < now() THEN 'stale' ELSE phase END";

    private const string ClusterRows = $"""
        (SELECT id, id AS uid_key, created, 256 + length(labels::text) AS size, name AS cluster, 'kuery.io' COLLATE "C" AS api_group, 'Cluster' COLLATE "C" AS kind,
                '' COLLATE "C" AS namespace, name, label_terms AS labels, '[]'::jsonb AS conditions,
                jsonb_build_object('apiVersion', 'kuery.io/v1', 'kind', 'Cluster', 'metadata', jsonb_build_object('name', name, 'labels', labels),
                                   'status', jsonb_build_object('phase', {Phase})) AS body
         FROM kuery.clusters)
        """;

    public static Source Objects { get; } = new("kuery.objects", "kuery.bodies");

    public static Source Clusters { get; } = new(ClusterRows, ClusterRows);

    public static Source Of(RootKind root) => root == RootKind.Clusters ? Clusters : Objects;
}
