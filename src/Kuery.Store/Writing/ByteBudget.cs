namespace Kuery.Store.Writing;

/// <summary>Bounds the bytes that wait for the database. When it is slow or away, readers stop reading their sockets.</summary>
public sealed class ByteBudget(int capacity)
{
    private readonly Lock gate = new();
    private readonly Queue<(int Bytes, TaskCompletionSource Granted)> waiting = new();
    private long used;

    public long Used => Interlocked.Read(ref used);

    /// <summary>First come, first served. Something larger than the whole budget goes through alone.</summary>
    public async ValueTask TakeAsync(int bytes, CancellationToken cancellationToken)
    {
        TaskCompletionSource granted;
        lock (gate)
        {
            if (waiting.Count == 0 && Fits(bytes))
            {
                used += bytes;
                return;
            }

            granted = new(TaskCreationOptions.RunContinuationsAsynchronously);
            waiting.Enqueue((bytes, granted));
        }

        await using var cancellation = cancellationToken.Register(() =>
        {
            granted.TrySetCanceled(cancellationToken);
            Give(0);
        });
        await granted.Task;
    }

    public void Give(long bytes)
    {
        lock (gate)
        {
            used -= bytes;
            while (waiting.TryPeek(out var next) && (next.Granted.Task.IsCanceled || Fits(next.Bytes)))
            {
                used += waiting.Dequeue().Granted.TrySetResult() ? next.Bytes : 0;
            }
        }
    }

    private bool Fits(int bytes) => used == 0 || used + bytes <= capacity;
}
