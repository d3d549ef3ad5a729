using Kuery.Api.Queries;
using Kuery.Engine.Access;
using Kuery.Kubernetes.Client;
using Kuery.Operator.Access;
using Kuery.Operator.Configuration;

namespace Kuery.Operator.Queries;

/// <summary>Whom a saved Query runs as.</summary>
internal sealed class QueryAccess(ApiClient client, ReviewCache cache, HubSettings hub)
{
    /// <summary>Null for all rights.</summary>
    public IRights? RightsOf(Query query)
    {
        var space = query.Metadata.NamespaceProperty;
        return query.Spec.ServiceAccountName is null && hub.TrustedNamespaces.Contains(space)
            ? null
            : new HubRights(client, cache, Subject.ServiceAccount(space, query.Spec.ServiceAccountName ?? "default"), space);
    }

    /// <summary>Whether these rights still cover the answer in a status. It needs no database, so it works during an outage too.</summary>
    public static async Task<bool> CoversAsync(IRights? rights, QueryStatus status, CancellationToken cancellationToken) => rights is null || (status.Grants is { } grants
        && !(await Task.WhenAll(grants.Select(async grant => Permission.Parse(grant) is { } permission && await rights.AllowsAsync(permission, cancellationToken)))).Contains(false));
}
