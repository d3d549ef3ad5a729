using Kuery.Api;
using Npgsql;

namespace Kuery.Store.Notices;

/// <summary>Passes on the change notices of every writer of the database, in this process or another.</summary>
public sealed class ChangeListener(Database database)
{
    /// <summary>Returns when cancelled. Losing the connection and regaining it each count as a change of anything.</summary>
    public async Task RunAsync(Action<ChangeNotice> changed, CancellationToken cancellationToken)
    {
        var backoff = new Backoff(TimeSpan.FromMilliseconds(100), TimeSpan.FromSeconds(5));
        while (!cancellationToken.IsCancellationRequested)
        {
            try
            {
                await using var connection = await database.Reads.OpenConnectionAsync(cancellationToken);
                connection.Notification += (_, notice) => changed(ChangeNotice.FromPayload(notice.Payload));
                await using var listen = new NpgsqlCommand($"LISTEN {ChangeNotice.Channel}", connection) { CommandTimeout = 10 };
                await listen.ExecuteNonQueryAsync(cancellationToken);
                backoff.Reset();
                changed(ChangeNotice.Anything);
                while (true)
                {
                    // Waiting alone would never notice a server that has vanished.
                    if (!await connection.WaitAsync(TimeSpan.FromSeconds(10), cancellationToken))
                    {
                        await listen.ExecuteNonQueryAsync(cancellationToken);
                    }
                }
            }
            catch (Exception error) when (Database.IsOutage(error) || cancellationToken.IsCancellationRequested)
            {
                if (backoff.Failures == 0 && !cancellationToken.IsCancellationRequested)
                {
                    changed(ChangeNotice.Anything);
                }

                await Task.Delay(backoff.Next(), cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
