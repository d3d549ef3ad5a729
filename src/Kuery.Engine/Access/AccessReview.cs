using System.Collections.Concurrent;
using Kuery.Api;
using Kuery.Engine.Catalog;
using Kuery.Store.Rows;

namespace Kuery.Engine.Access;

/// <summary>Finds out what one query may see, broadest questions first, so that an administrator costs two.</summary>
internal sealed class AccessReview(IRights rights, CancellationToken cancellationToken)
{
    private const int MaxNamespaces = 50;

    private readonly ConcurrentDictionary<Permission, bool> granted = new();

    /// <summary>What the answer rests on.</summary>
    public IReadOnlyList<string> Granted => [.. granted.Keys.Select(permission => permission.ToString()).Order(StringComparer.Ordinal)];

    public Task<bool> ListsAllAsync() => AllowsAsync(Permission.ListAll());

    public async Task<Visibility> DecideAsync(FleetCatalog catalog, IReadOnlyList<Need> needs)
    {
        HashSet<string>? clusters = null;
        if (!await AllowsAsync(Permission.Query()))
        {
            clusters = [.. await WhereAsync(catalog.Clusters.Select(cluster => cluster.Name), name => AllowsAsync(Permission.Query(name)))];
            if (clusters.Count == 0)
            {
                throw new ForbiddenException(rights.HowToGrant);
            }
        }

        if (await ListsAllAsync())
        {
            return Visibility.Everything with { Clusters = clusters };
        }

        var types = catalog.Types.Where(entry => clusters?.Contains(entry.Cluster) != false).Select(entry => entry.Type)
            .Where(type => type.Kind != ResourceType.Unknown && needs.Any(need => need.IsOpen ? type.State != TypeState.Ignored : TypeMatch.Matches(need.Filter, type)))
            .GroupBy(type => type.Key).ToList();
        var everywhere = (await WhereAsync(types, type => ListsAsync(type, ""))).Select(type => type.Key).ToHashSet();
        var rest = types.FindAll(type => !everywhere.Contains(type.Key) && type.Any(version => version.Namespaced));
        var scoped = new HashSet<WatchScope>();
        foreach (var space in rest.Count == 0 ? [] : Namespaces(needs))
        {
            var listed = await AllowsAsync(Permission.ListAll(space)) ? rest : await WhereAsync(rest, type => ListsAsync(type, space));
            scoped.UnionWith(listed.Select(type => new WatchScope(type.Key, space)));
        }

        return new Visibility(clusters, everywhere, scoped);
    }

    private static async Task<List<T>> WhereAsync<T>(IEnumerable<T> items, Func<T, Task<bool>> holds) =>
        [.. (await Task.WhenAll(items.Select(async item => (Item: item, Holds: await holds(item))))).Where(result => result.Holds).Select(result => result.Item)];

    private List<string> Namespaces(IReadOnlyList<Need> needs) =>
        needs.Select(need => need.Filter.Namespace).Append(rights.Namespace).OfType<string>().Distinct().ToList() is { Count: <= MaxNamespaces } spaces
            ? spaces
            : throw new InvalidSpecException("spec", $"without cluster-wide rights, a query may name at most {MaxNamespaces} namespaces");

    // Clusters may give one kind different plurals. It is visible only if all are.
    private async Task<bool> ListsAsync(IEnumerable<ResourceType> versions, string space) =>
        !(await Task.WhenAll(versions.Select(type => type.Resource).Distinct().Select(resource => AllowsAsync(new("list", resource, space))))).Contains(false);

    private async Task<bool> AllowsAsync(Permission permission) =>
        granted.ContainsKey(permission) || (await rights.AllowsAsync(permission, cancellationToken) && (granted[permission] = true));
}
