using System.Diagnostics;
using System.Threading.Channels;
using Kuery.Api;
using Kuery.Store.Rows;

namespace Kuery.Store.Writing;

/// <summary>
/// Writes one cluster's changes in the order given, in batches. Whatever gathers during one transaction goes into the
/// next, so an idle cluster has no delay and a busy one large batches. A batch is retried until it commits.
/// </summary>
public sealed class ClusterWriter : IAsyncDisposable
{
    private const int BatchBytes = 6 << 20;
    private const int BatchEntries = 2000;
    private const int TrickleEntries = 100;

    /// <summary>After a few watch events. Back to back, such small commits would take all the processor that they are given.</summary>
    private static readonly TimeSpan TricklePause = TimeSpan.FromMilliseconds(40);

    private readonly ClusterStore store;
    private readonly ClusterClaim claim;
    private readonly Channel<Entry> entries = Channel.CreateUnbounded<Entry>();
    private readonly CancellationTokenSource stopping = new();
    private long oldestWaiting;

    internal ClusterWriter(ClusterStore store, ClusterClaim claim)
    {
        (this.store, this.claim) = (store, claim);
        Completion = Task.Run(RunAsync);
    }

    /// <summary>Fails with <see cref="ClaimLostException"/> when this writer may not go on.</summary>
    public Task Completion { get; }

    /// <summary>Called when the database goes away, with the cause, and with null when it is back.</summary>
    public Action<string?>? OutageChanged { get; set; }

    /// <summary>Called after a commit that changed the number of objects, or which ones were refused.</summary>
    public Action? TallyChanged { get; set; }

    /// <summary>How long the oldest uncommitted change has waited.</summary>
    public TimeSpan Lag => Interlocked.Read(ref oldestWaiting) is > 0 and var since ? Stopwatch.GetElapsedTime(since) : TimeSpan.Zero;

    /// <param name="checkpoint">Commits together with the row, or later.</param>
    public ValueTask PutAsync(ObjectRow row, (WatchScope, string)? checkpoint, CancellationToken cancellationToken) =>
        AddAsync(new Entry(row.Weight, row.Id, row, checkpoint), cancellationToken);

    /// <param name="id">Null to only move the checkpoint.</param>
    public ValueTask DeleteAsync(Guid? id, (WatchScope, string) checkpoint, CancellationToken cancellationToken) =>
        AddAsync(new Entry(256, id, null, checkpoint), cancellationToken);

    /// <summary>Runs after all that was given before, and returns once committed. It may run more than once.</summary>
    public async Task<T> RunAsync<T>(Func<ClusterTransaction, Task<T>> operation, CancellationToken cancellationToken)
    {
        var committed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var results = new List<T>();
        await AddAsync(new Entry(0, Operation: async transaction => results.Add(await operation(transaction)), Committed: committed), cancellationToken);
        await committed.Task.WaitAsync(cancellationToken);
        return results[^1];
    }

    public Task RunAsync(Func<ClusterTransaction, Task> operation, CancellationToken cancellationToken) => RunAsync(
        async transaction =>
        {
            await operation(transaction);
            return true;
        },
        cancellationToken);

    /// <summary>Drops what has not been committed. No checkpoint is ahead of its rows, so the next writer reads it again.</summary>
    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await Completion.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stopping.Dispose();
    }

    /// <summary>After disposal, tells readers that the cluster is no longer followed.</summary>
    public Task ReleaseAsync(CancellationToken cancellationToken) => store.ReleaseAsync(claim, cancellationToken);

    private async ValueTask AddAsync(Entry entry, CancellationToken cancellationToken)
    {
        if (entry.Weight > 0)
        {
            await store.Budget.TakeAsync(entry.Weight, cancellationToken);
        }

        if (!entries.Writer.TryWrite(entry))
        {
            Abandon(entry);
            throw new OperationCanceledException("the cluster's writer has stopped");
        }
    }

    private void Abandon(Entry entry)
    {
        store.Budget.Give(entry.Weight);
        entry.Committed?.TrySetCanceled();
    }

    private async Task RunAsync()
    {
        var batch = new List<Entry>();
        try
        {
            while (await entries.Reader.WaitToReadAsync(stopping.Token))
            {
                var bytes = 0L;
                while (bytes < BatchBytes && batch.Count < BatchEntries && entries.Reader.TryRead(out var entry))
                {
                    batch.Add(entry);
                    bytes += entry.Weight;
                }

                Interlocked.Exchange(ref oldestWaiting, batch[0].Queued);
                await CommitAsync(batch);
                Interlocked.Exchange(ref oldestWaiting, 0);
                store.Budget.Give(bytes);
                batch.ForEach(entry => entry.Committed?.TrySetResult());
                var trickle = batch.Count < TrickleEntries && batch.TrueForAll(entry => entry.Checkpoint is not null);
                batch.Clear();
                if (trickle)
                {
                    await Task.Delay(TricklePause, stopping.Token);
                }
            }
        }
        finally
        {
            entries.Writer.TryComplete();
            batch.ForEach(Abandon);
            while (entries.Reader.TryRead(out var entry))
            {
                Abandon(entry);
            }
        }
    }

    private async Task CommitAsync(List<Entry> batch)
    {
        var backoff = new Backoff(TimeSpan.FromMilliseconds(100), TimeSpan.FromSeconds(5));
        while (true)
        {
            try
            {
                var transaction = await store.WriteAsync(claim, transaction => ApplyAsync(transaction, batch), stopping.Token);
                if (backoff.Failures > 1)
                {
                    OutageChanged?.Invoke(null);
                }

                if (transaction.ObjectsAdded != 0 || transaction.CatalogChanged)
                {
                    TallyChanged?.Invoke();
                }

                return;
            }
            catch (Exception error) when (Database.IsOutage(error) && !stopping.IsCancellationRequested)
            {
                // One failure may be only a pooled connection that had gone stale.
                if (backoff.Failures > 0)
                {
                    OutageChanged?.Invoke(Database.Describe(error));
                }

                await Task.Delay(backoff.Next(), stopping.Token);
            }
        }
    }

    private static async Task ApplyAsync(ClusterTransaction transaction, List<Entry> batch)
    {
        var changes = new Dictionary<Guid, ObjectRow?>();
        var checkpoints = new Dictionary<WatchScope, string>();
        foreach (var entry in batch)
        {
            if (entry.Id is { } id)
            {
                changes[id] = entry.Row;
            }

            if (entry.Checkpoint is var (scope, version))
            {
                checkpoints[scope] = version;
            }

            if (entry.Operation is { } operation)
            {
                await FlushAsync();
                await operation(transaction);
            }
        }

        await FlushAsync();

        async Task FlushAsync()
        {
            if (changes.Count > 0)
            {
                await transaction.MergeAsync(changes);
                changes.Clear();
            }

            if (checkpoints.Count > 0)
            {
                await transaction.SetCheckpointsAsync(checkpoints);
                checkpoints.Clear();
            }
        }
    }

    private sealed record Entry(
        int Weight,
        Guid? Id = null,
        ObjectRow? Row = null,
        (WatchScope Scope, string Version)? Checkpoint = null,
        Func<ClusterTransaction, Task>? Operation = null,
        TaskCompletionSource? Committed = null)
    {
        public long Queued { get; } = Stopwatch.GetTimestamp();
    }
}
