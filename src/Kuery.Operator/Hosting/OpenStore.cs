using System.Diagnostics;
using Kuery.Operator.Configuration;
using Kuery.Store;
using Kuery.Store.Embedded;
using Kuery.Store.Migrations;
using Npgsql;

namespace Kuery.Operator.Hosting;

/// <summary>A migrated database, with the embedded server behind it if there is one.</summary>
internal sealed class OpenStore(Database database, EmbeddedServer? server) : IAsyncDisposable
{
    public Database Database => database;

    public static async Task<OpenStore> OpenAsync(StoreSettings settings, CancellationToken cancellationToken)
    {
        var server = settings.Primary is null ? EmbeddedServer.Open(settings.DataDirectory) : null;
        var store = new OpenStore(new Database(settings.Primary ?? server?.Settings ?? throw new UnreachableException(), settings.Replica), server);
        try
        {
            await store.PrepareAsync(settings, cancellationToken);
            return store;
        }
        catch
        {
            await store.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await database.DisposeAsync();
        if (server is not null)
        {
            await server.DisposeAsync();
        }
    }

    private async Task PrepareAsync(StoreSettings settings, CancellationToken cancellationToken)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var name = settings.ToString();
            try
            {
                await Migrator.MigrateAsync(database.Writes, cancellationToken);
                name = $"the database of {Flags.StoreReadDsn}";
                await using var replica = await database.AdHocReads.OpenConnectionAsync(cancellationToken);
                return;
            }
            catch (Exception error) when (error is NpgsqlException { IsTransient: true } or System.Net.Sockets.SocketException && waited.Elapsed < settings.Wait)
            {
                await Task.Delay(500, cancellationToken);
            }
            catch (Exception error) when (error is not (StoreException or OperationCanceledException))
            {
                throw new StoreException($"cannot use {name}: {Database.Describe(error)}");
            }
        }
    }
}
