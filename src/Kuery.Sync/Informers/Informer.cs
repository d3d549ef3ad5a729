using System.Diagnostics;
using Kuery.Api;
using Kuery.Kubernetes.Client;
using Kuery.Kubernetes.Watching;
using Kuery.Store.Rows;
using Kuery.Store.Writing;
using Kuery.Sync.Extraction;

namespace Kuery.Sync.Informers;

internal sealed record InformerState(TypeState State, ApiException? Failure = null);

/// <summary>Keeps the rows of one scope equal to the cluster: lists once, watches, and recovers alone from any fault.</summary>
/// <param name="version">The stored checkpoint. With one, there is no list.</param>
internal sealed class Informer(InformerContext context, ResourceType type, string space, bool metadataOnly, string? version)
{
    /// <summary>A watch does not say when its backlog ends. One that has kept us waiting this long in all has none.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(300);

    private readonly WatchScope scope = new(type.Key, space);
    private readonly Collection collection = new(new ApiResource(type.Group, type.Version, type.Plural), space, metadataOnly);
    private readonly RowBuilder rows = new(context.Cluster, type, metadataOnly);
    private readonly Backoff backoff = new();
    private readonly Stopwatch sinceVerified = Stopwatch.StartNew();
    private readonly TimeSpan verifyInterval = Backoff.Jitter(context.Options.VerifyInterval, 0.5);
    private string? version = version;
    private bool suspect;
    private bool wentSilent;

    public InformerState State { get; private set; } = new(TypeState.Syncing);

    /// <summary>Returns when cancelled.</summary>
    public async Task RunAsync(CancellationToken cancellationToken)
    {
        while (!cancellationToken.IsCancellationRequested)
        {
            try
            {
                await StepAsync(cancellationToken);
            }
            catch (Exception error)
            {
                if (!cancellationToken.IsCancellationRequested)
                {
                    await Task.Delay(Recover(error), cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }

    private async Task StepAsync(CancellationToken cancellationToken)
    {
        if (version is not { } from)
        {
            version = await context.Lists.RunAsync(() => ListAsync(cancellationToken), cancellationToken);
            Verified();
        }
        else if (suspect || sinceVerified.Elapsed >= verifyInterval)
        {
            await VerifyAsync(from, cancellationToken);
        }
        else
        {
            await WatchAsync(from, verifyInterval - sinceVerified.Elapsed, cancellationToken);
        }
    }

    private TimeSpan Recover(Exception error)
    {
        if (error is not (ApiException or OperationCanceledException))
        {
            context.Logger.Crashed(context.Cluster, error);
        }

        var failure = error as ApiException ?? new ApiException(0, "an internal error; see the operator's log");
        if (failure.IsHistoryLost && version is not null)
        {
            version = null;
            CatchingUp();
        }
        else if (State.State != TypeState.Active || backoff.Failures > 0 || failure.TimedOut || failure.Code != 0)
        {
            // Only the first broken connection is let pass, since load balancers cut idle ones.
            Report(new(TypeState.Failed, failure));

            // A server that was away may be back with an older etcd.
            suspect |= failure.Code == 0;
            wentSilent |= failure.TimedOut;
        }

        return backoff.Next(failure.RetryAfter);
    }

    private async Task<string> ListAsync(CancellationToken cancellationToken)
    {
        // Half a list must not be resumed from the old checkpoint.
        await context.Writer.RunAsync(transaction => transaction.ForgetCheckpointAsync(scope), cancellationToken);
        var listed = new HashSet<Guid>();
        var listVersion = await context.Client.ListAsync(
            collection,
            item =>
            {
                var row = rows.Build(item);
                listed.Add(row.Id);
                return context.Writer.PutAsync(row, null, cancellationToken);
            },
            listed.Clear,
            cancellationToken);
        await context.Writer.RunAsync(transaction => transaction.SweepAsync(scope, listed, listVersion), cancellationToken);
        return listVersion;
    }

    private async Task WatchAsync(string from, TimeSpan longest, CancellationToken cancellationToken)
    {
        var timeout = TimeSpan.FromSeconds(Math.Max(1, Math.Min(longest.TotalSeconds, context.Options.WatchTimeout.TotalSeconds)));
        using var watch = await Watch.OpenAsync(context.Client, collection, from, timeout, cancellationToken);
        var (waited, settled) = (TimeSpan.Zero, false);
        while ((settled ? await watch.NextAsync(cancellationToken) : await NextWhileSettlingAsync()) is { } change)
        {
            var checkpoint = (scope, change.Version);
            await (change.Type == WatchEventType.Changed
                ? context.Writer.PutAsync(rows.Build(change.Object), checkpoint, cancellationToken)
                : context.Writer.DeleteAsync(change.Type == WatchEventType.Deleted ? rows.Identify(change.Object).Id : null, checkpoint, cancellationToken));
            version = change.Version;
        }

        if (!settled && version == from)
        {
            throw new ApiException(0, "the server ends each watch at once");
        }

        async Task<WatchEvent?> NextWhileSettlingAsync()
        {
            var next = watch.NextAsync(cancellationToken).AsTask();
            if (!next.IsCompleted)
            {
                var start = Stopwatch.GetTimestamp();
                settled = waited >= Settling || await Task.WhenAny(next, Task.Delay(Settling - waited, CancellationToken.None)) != next;
                waited += Stopwatch.GetElapsedTime(start);
            }

            if (settled)
            {
                // The state is written through the same queue as the rows, so it cannot get ahead of them.
                backoff.Reset();
                Report(new(TypeState.Active));
            }

            return await next;
        }
    }

    /// <summary>Compares the rows with a metadata-only list. A restored etcd accepts a watch from the future and sends nothing.</summary>
    private async Task VerifyAsync(string from, CancellationToken cancellationToken)
    {
        var stored = await context.Writer.RunAsync(transaction => transaction.SummarizeAsync(scope), cancellationToken);

        // The list is of the same moment as the summary, so a trusted watch can go on meanwhile.
        using var interrupt = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var watching = suspect ? Task.CompletedTask : WatchAsync(from, verifyInterval, interrupt.Token);
        string? agreed = null;
        try
        {
            // After a silence the next watch may be just as silent, so only the present can vouch for the rows.
            agreed = await context.Lists.RunAsync(() => AgreedVersionAsync(wentSilent ? null : from, stored, cancellationToken), cancellationToken);
            Verified();
        }
        finally
        {
            if (agreed != from)
            {
                await interrupt.CancelAsync();
                await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        if (agreed == from)
        {
            await watching;
        }
        else if ((version = agreed) is null)
        {
            context.Logger.Diverged(context.Cluster, type.Resource);
            CatchingUp();
        }
        else
        {
            await context.Writer.DeleteAsync(null, (scope, version), cancellationToken);
        }
    }

    /// <summary>A version at which the cluster holds what the summary says, or null.</summary>
    private async Task<string?> AgreedVersionAsync(string? at, (long Count, long Stamps) stored, CancellationToken cancellationToken)
    {
        (long Count, long Stamps) found = default;
        try
        {
            var listVersion = await context.Client.ListAsync(
                collection with { MetadataOnly = true, AtVersion = at },
                item =>
                {
                    found = (found.Count + 1, found.Stamps ^ rows.Identify(item).Stamp);
                    return default;
                },
                () => found = default,
                cancellationToken);
            return found == stored ? listVersion : null;
        }
        catch (ApiException error) when (at is not null && error.Code is 400 or 410 or 422 or 500 or 504)
        {
            // That version is compacted or yet to come, or the server cannot list by version. The present will do.
            return await AgreedVersionAsync(null, stored, cancellationToken);
        }
    }

    private void Verified()
    {
        (suspect, wentSilent) = (false, false);
        sinceVerified.Restart();
    }

    // A failed type stays failed until it has caught up, so that its status does not flicker with each attempt.
    private void CatchingUp() => Report(State.State == TypeState.Failed ? State : new(TypeState.Syncing));

    private void Report(InformerState state)
    {
        var before = State;
        State = state;
        if (before.State != state.State || before.Failure?.Message != state.Failure?.Message)
        {
            context.StateChanged(state.Failure);
        }
    }
}
