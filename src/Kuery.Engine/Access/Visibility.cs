using Kuery.Engine.Sql;
using Kuery.Store.Rows;

namespace Kuery.Engine.Access;

/// <summary>The part of the fleet that exists for one query.</summary>
/// <param name="Clusters">Null for all.</param>
/// <param name="Types">The types that are visible everywhere; null for all.</param>
/// <param name="Scoped">The others, in the namespaces where they are.</param>
internal sealed record Visibility(HashSet<string>? Clusters, HashSet<GroupKind>? Types, HashSet<WatchScope> Scoped)
{
    public static Visibility Everything { get; } = new(null, null, []);

    public bool SeesEverywhere(GroupKind type) => Types?.Contains(type) != false;

    public IEnumerable<string> NamespacesOf(GroupKind type) => Scoped.Where(scope => scope.Type == type).Select(scope => scope.Namespace).Order(StringComparer.Ordinal);

    public bool SeesSome(GroupKind type) => SeesEverywhere(type) || NamespacesOf(type).Any();

    /// <summary>The condition on a row's own columns, or null if all rows pass.</summary>
    public string? Condition(SqlParameters sql, bool ofObjects)
    {
        var cluster = Clusters is null ? null : $"cluster = ANY({sql.Add(Clusters.ToArray())})";
        if (Types is null || !ofObjects)
        {
            return cluster;
        }

        // The namespace on its own is for the planner, which can use an index for it.
        var scoped = $"namespace = ANY({sql.Add(Scoped.Select(scope => scope.Namespace).Distinct().ToArray())})"
            + $" AND namespace || '/' || api_group || '/' || kind = ANY({sql.Add(Scoped.Select(scope => $"{scope.Namespace}/{scope.Type}").ToArray())})";
        var everywhere = Types.Count == 0 ? "false"
            : $"kind = ANY({sql.Add(Types.Select(type => type.Kind).ToArray())}) AND api_group || '/' || kind = ANY({sql.Add(Types.Select(type => type.ToString()).ToArray())})";
        return $"{cluster ?? "true"} AND ({everywhere} OR {scoped})";
    }
}
