using System.CommandLine;
using Kuery.Api;
using Kuery.Api.Queries;
using Kuery.Cli.Asking;
using Kuery.Kubernetes.Client;

namespace Kuery.Cli.Sources.Remote;

/// <summary>The operator in the context's cluster: through its APIService if that is there, else through temporary Queries.</summary>
internal sealed class HubSource : IQuerySource
{
    private readonly ApiClient client;
    private readonly TemporaryQueries temporary;
    private bool aggregated;

    public HubSource(ParseResult parsed)
    {
        var (home, account) = SourceOptions.QueryHome(parsed);
        client = new ApiClient(SourceOptions.Hub(parsed));
        Namespace = SourceOptions.NamespaceOf(parsed, client.Address);
        temporary = new TemporaryQueries(client, home is not null ? [home] : account is not null ? [Namespace] : [SourceOptions.OperatorNamespace, Namespace], account);

        // The APIService runs a query as its caller, so it cannot honour a ServiceAccount.
        aggregated = account is null;
    }

    public string Namespace { get; }

    public async Task<QueryStatus> AskAsync(QuerySpec spec, CancellationToken cancellationToken)
    {
        try
        {
            return await Paging.FillAsync(spec, page => AskOnceAsync(page, cancellationToken));
        }
        catch (ApiException error)
        {
            throw new CliException(error.Message);
        }
    }

    public ValueTask DisposeAsync()
    {
        client.Dispose();
        return default;
    }

    private async Task<QueryStatus> AskOnceAsync(QuerySpec spec, CancellationToken cancellationToken)
    {
        if (aggregated)
        {
            try
            {
                return await EndpointSource.PostAsync(client, KueryApi.AggregatedGroup, Namespace, spec, cancellationToken);
            }
            catch (ApiException error) when (error.Code is 403 or 404 or 503)
            {
                // The API server checks rights before it looks for the group, so only discovery tells a refusal from an absence.
                if (error.Code == 403 && await client.FindAsync($"/apis/{KueryApi.AggregatedApiVersion}", cancellationToken) is not null)
                {
                    throw;
                }

                Warnings.Print(error.Code == 503 ? [$"the APIService did not answer ({error.Message}); asking through a temporary Query"] : []);
                aggregated = false;
            }
        }

        return await temporary.AskAsync(spec, cancellationToken);
    }
}
