using System.Globalization;
using Kuery.Store;
using Kuery.Store.Embedded;
using Kuery.TestClusters.Simulation;

namespace Kuery.Tests.Store;

public sealed class EmbeddedServerTests : IDisposable
{
    private readonly TempFolder folder = new();

    /// <summary>Too long for a socket, awkward for a shell, and below a folder that only this user may enter.</summary>
    private string Data => Path.Join(folder.Root, new string('d', 120), "it's $(data)");

    private string PidFile => Path.Join(Data, "postgres", "postmaster.pid");

    private int ServerId => int.Parse(File.ReadLines(PidFile).First(), CultureInfo.InvariantCulture);

    [Fact]
    public async Task It_stops_with_a_killed_parent_and_opens_again_with_its_data()
    {
        await using var cluster = new Simulator();
        await cluster.ServeAsync();
        await using var first = await KueryProcess.StartAsync($"--kubeconfigs=east={folder.Write("east", cluster.Kubeconfig())}", $"--data-dir={Data}");
        Assert.Contains("another kuery process", Assert.Throws<StoreException>(() => EmbeddedServer.Open(Data)).Message);

        await first.StopAsync("KILL");
        await Wait.UntilAsync(() => Assert.False(File.Exists(PidFile)));

        await using var second = await KueryProcess.StartAsync("--standalone", "--sync-enabled=false", $"--data-dir={Data}");
        Assert.Equal("default kube-system", (await second.AskAsync("{}")).Status.At(".objects[*].object.metadata.name"));
        Assert.Equal(0, await second.StopAsync());
        Assert.False(File.Exists(PidFile));
    }

    [Fact]
    public async Task A_server_that_dies_is_started_again_and_sync_loses_nothing()
    {
        await using var cluster = new Simulator();
        await cluster.ServeAsync();
        await using var kuery = await KueryProcess.StartAsync($"--kubeconfigs=east={folder.Write("east", cluster.Kubeconfig())}", $"--data-dir={Data}");
        var before = ServerId;

        for (var index = 0; index < 200; index++)
        {
            cluster.Put(Manifests.ConfigMap($"c{index}"));
            await (index == 100 ? Tool.SignalAsync(before, "QUIT") : Task.CompletedTask);
        }

        await Wait.UntilAsync(async () =>
        {
            Assert.NotEqual(before, ServerId);
            Assert.Equal("202", (await kuery.AskAsync("{count: true}")).Status.At("['count','warnings']"));
        });
    }

    [Fact]
    public async Task A_pid_file_that_names_another_process_is_ignored()
    {
        await EmbeddedServer.Open(Data).DisposeAsync();
        await File.WriteAllTextAsync(PidFile, $"{Environment.ProcessId}\n{Data}\n1\n");

        await using var server = EmbeddedServer.Open(Data);

        Assert.NotEqual(Environment.ProcessId, ServerId);
    }

    [Fact]
    public void A_folder_with_other_files_is_left_alone()
    {
        Directory.CreateDirectory(Path.Join(folder.Root, "postgres"));
        var precious = folder.Write("postgres/notes.txt", "mine");

        Assert.Contains("holds files but no database", Assert.Throws<StoreException>(() => EmbeddedServer.Open(folder.Root)).Message);
        Assert.True(File.Exists(precious));
    }

    public void Dispose() => folder.Dispose();
}
