using System.Diagnostics;
using System.Security.Cryptography;
using Kuery.Api;
using Kuery.Api.Entities;
using Kuery.Api.Queries;
using Kuery.Cli.Asking;
using Kuery.Kubernetes.Client;

namespace Kuery.Cli.Sources.Remote;

/// <summary>Asks by creating a Query, waiting for its status, and deleting it.</summary>
/// <param name="homes">The namespaces to try, in order.</param>
internal sealed class TemporaryQueries(ApiClient client, IReadOnlyList<string> homes, string? account)
{
    public static readonly ApiResource Queries = new(KueryApi.Group, KueryApi.Version, "queries");

    /// <summary>Longer than the 30 s for which an operator lets a query run.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan WriteTime = TimeSpan.FromSeconds(10);
    private static readonly Dictionary<string, string> Labels = new() { ["kuery.io/temporary"] = "true" };

    private int home;

    public async Task<QueryStatus> AskAsync(QuerySpec spec, CancellationToken cancellationToken)
    {
        spec = spec with { ServiceAccountName = account, Refresh = new() { Mode = RefreshMode.Once }, Suspend = false, Expect = null };
        var name = $"kubectl-kuery-{RandomNumberGenerator.GetHexString(12, lowercase: true)}";
        cancellationToken.ThrowIfCancellationRequested();
        await CreateAsync(spec, name);
        try
        {
            return await WaitAsync(name, cancellationToken);
        }
        finally
        {
            await DeleteAsync(name);
        }
    }

    /// <summary>Ctrl+C does not cancel it, because a creation that is still on its way could arrive after the deletion.</summary>
    private async Task CreateAsync(QuerySpec spec, string name)
    {
        using var deadline = new CancellationTokenSource(WriteTime);
        for (; ; home++)
        {
            try
            {
                await client.SendAsync(HttpMethod.Post, Queries.Path(homes[home]), QueryManifest.Of(spec, new { name, labels = Labels }), deadline.Token);
                return;
            }
            catch (ApiException error) when (error.Code is 403 or 404 && home + 1 < homes.Count)
            {
            }
            catch (ApiException error) when (error.Code == 404 && !error.Message.Contains("namespaces", StringComparison.Ordinal))
            {
                throw new CliException($"Kuery is not installed in {client.Server}; add --local to ask without it");
            }
            catch (Exception error) when (error is OperationCanceledException or ApiException { Code: 0 or >= 500 })
            {
                // It may have been created all the same.
                await DeleteAsync(name);
                throw new CliException(error is ApiException ? error.Message : $"{client.Server} did not answer in time");
            }
        }
    }

    private async Task<QueryStatus> WaitAsync(string name, CancellationToken cancellationToken)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience;)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Min(500, 20 + (waited.ElapsedMilliseconds / 10))), cancellationToken);
            var query = new Query();
            query.Load(await client.GetAsync(Queries.Path(homes[home], name), cancellationToken));
            if (query.Status.Digest is not null)
            {
                return query.Status;
            }

            if (query.Status.Find(Condition.Ready) is { Status: "False" } failure)
            {
                throw new CliException(failure.Reason == "Forbidden" && account is null ? $"give --service-account to say whom the Query runs as; {failure.Message}" : failure.Message);
            }
        }

        throw new CliException($"no operator answered the Query in {Patience.TotalSeconds} s; check that it runs, or add --local to ask without it");
    }

    private async Task DeleteAsync(string name)
    {
        using var deadline = new CancellationTokenSource(WriteTime);
        try
        {
            await client.SendAsync(HttpMethod.Delete, Queries.Path(homes[home], name), new { }, deadline.Token);
        }
        catch (Exception error) when (error is ApiException or OperationCanceledException)
        {
            Warnings.Print(error is ApiException { Code: 404 } ? [] : [$"a temporary Query may be left ({error.Message}); run: kubectl -n {homes[home]} delete queries.kuery.io {name}"]);
        }
    }
}
