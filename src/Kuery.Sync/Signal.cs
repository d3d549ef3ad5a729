using System.Threading.Channels;

namespace Kuery.Sync;

/// <summary>Wakes one loop. Any number of calls before it looks count as one.</summary>
internal sealed class Signal
{
    private readonly Channel<bool> raised = Channel.CreateBounded<bool>(1);

    public void Raise() => raised.Writer.TryWrite(true);

    /// <summary>Returns when raised, or after the time.</summary>
    public async Task WaitAsync(TimeSpan longest, CancellationToken cancellationToken)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        timeout.CancelAfter(longest);
        await ((Task)raised.Reader.ReadAsync(timeout.Token).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellationToken.ThrowIfCancellationRequested();
    }
}
