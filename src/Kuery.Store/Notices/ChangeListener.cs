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
                connection.Notification += (_, notice) =>
                {
                    if (notice.Payload.Length > 0)
                    {
                        changed(ChangeNotice.FromPayload(notice.Payload));
                    }
                };
                await using var listen = new NpgsqlCommand($"LISTEN {ChangeNotice.Channel}", connection) { CommandTimeout = 10 };
                await listen.ExecuteNonQueryAsync(cancellationToken);
                backoff.Reset();
                changed(ChangeNotice.Anything);
                while (true)
                {
                    if (await connection.WaitAsync(TimeSpan.FromSeconds(5), cancellationToken))
                    {
                        continue;
                    }

                    // Silence may also be a server that has vanished, or a pooler that passes no notices. An empty one tells.
                    await using var echo = database.Reads.CreateCommand($"NOTIFY {ChangeNotice.Channel}");
                    echo.CommandTimeout = 10;
                    await echo.ExecuteNonQueryAsync(cancellationToken);
                    if (!await connection.WaitAsync(TimeSpan.FromSeconds(2), cancellationToken))
                    {
                        changed(ChangeNotice.Anything);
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
