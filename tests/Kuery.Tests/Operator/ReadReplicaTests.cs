using Dapper;
using Kuery.Store.Embedded;
using Npgsql;
using static Kuery.Tests.Operator.SavedQueryTests;

namespace Kuery.Tests.Operator;

public class ReadReplicaTests
{
    [Fact]
    public async Task The_endpoint_reads_a_streaming_replica_and_a_saved_Query_never_waits_for_it()
    {
        using var folder = new TempFolder();
        await EmbeddedServer.Open($"{folder.Root}/primary").DisposeAsync();
        (await Tool.RunAsync("cp", ["-Rp", $"{folder.Root}/primary", $"{folder.Root}/standby"])).Succeeded();
        await using var primary = EmbeddedServer.Open($"{folder.Root}/primary");
        folder.Write("standby/postgres/postgresql.auto.conf", $"primary_conninfo = 'host={primary.Settings.Host} user=kuery'\n");
        (await Tool.RunAsync("cp", ["-p", $"{folder.Root}/standby/postgres/PG_VERSION", $"{folder.Root}/standby/postgres/standby.signal"])).Succeeded();
        await using var standby = EmbeddedServer.Open($"{folder.Root}/standby");
        await using var onStandby = new NpgsqlConnection(standby.Settings.ConnectionString + ";GSS Encryption Mode=Disable");
        await using var hub = new Hub();
        await hub.PrepareAsync();
        await hub.StartOperatorAsync("--webhook", $"--store-dsn={primary.Settings}", $"--store-read-dsn={standby.Settings}");
        await hub.AddAsync("hub");
        await hub.Kubectl.ApplyAsync(Manifests.Join(Maps("read", 1), Manifests.Query("read", $"{{{Labelled("read")}}}")));
        await Wait.UntilAsync(async () => Assert.Equal("1", await AskAsync()));

        await onStandby.ExecuteAsync("SELECT pg_wal_replay_pause()");
        await hub.Kubectl.ApplyAsync(Maps("read", 2));

        await hub.UntilAsync("read", ".status.results", "2");
        await Wait.UntilAsync(async () => Assert.Matches("^1 .*the read replica lags", await AskAsync()));
        await onStandby.ExecuteAsync("SELECT pg_wal_replay_resume()");
        await Wait.UntilAsync(async () => Assert.Equal("2", await AskAsync()));

        async Task<string> AskAsync() => (await hub.Operator.AskAsync($"{{count: true, {Labelled("read")}}}", hub.Cluster.AdminToken)).Status.At("['count','warnings']");
    }
}
