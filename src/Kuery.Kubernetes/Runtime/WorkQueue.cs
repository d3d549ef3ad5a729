using System.Threading.Channels;

namespace Kuery.Kubernetes.Runtime;

/// <summary>A fair queue that collapses duplicates and hands a key to one worker at a time.</summary>
public sealed class WorkQueue<TKey>(TimeProvider time)
    where TKey : notnull
{
    private readonly Lock gate = new();
    private readonly Channel<TKey> ready = Channel.CreateUnbounded<TKey>();
    private readonly HashSet<TKey> wanted = [];
    private readonly HashSet<TKey> running = [];
    private readonly Dictionary<TKey, (ITimer Timer, DateTimeOffset Due)> delayed = [];

    /// <summary>Of several delays for one key, the earliest counts. The run that it starts asks again for any later one.</summary>
    public void Add(TKey key, TimeSpan delay = default)
    {
        lock (gate)
        {
            var due = time.GetUtcNow() + delay;
            if (wanted.Contains(key) || (delay > TimeSpan.Zero && delayed.TryGetValue(key, out var earlier) && earlier.Due <= due))
            {
                return;
            }

            if (delayed.Remove(key, out var replaced))
            {
                replaced.Timer.Dispose();
            }

            if (delay > TimeSpan.Zero)
            {
                // A timer cannot wait much longer than a month, and an early reconcile is harmless.
                delayed[key] = (time.CreateTimer(_ => Add(key), null, TimeSpan.FromDays(Math.Min(delay.TotalDays, 30)), Timeout.InfiniteTimeSpan), due);
            }
            else if (wanted.Add(key) && !running.Contains(key))
            {
                ready.Writer.TryWrite(key);
            }
        }
    }

    /// <summary>The caller owns the key until it calls <see cref="Done"/>.</summary>
    public async ValueTask<TKey> TakeAsync(CancellationToken cancellationToken)
    {
        var key = await ready.Reader.ReadAsync(cancellationToken);
        lock (gate)
        {
            wanted.Remove(key);
            running.Add(key);
        }

        return key;
    }

    public void Done(TKey key)
    {
        lock (gate)
        {
            running.Remove(key);
            if (wanted.Contains(key))
            {
                ready.Writer.TryWrite(key);
            }
        }
    }
}
