using System.Runtime.InteropServices;

namespace Kuery.TestClusters;

/// <summary>Runs a cluster for the demo: writes its kubeconfig once it is up, and stops on SIGTERM.</summary>
internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        if (args is not [var kubeconfig])
        {
            await Console.Error.WriteLineAsync("usage: test-cluster KUBECONFIG_TO_WRITE");
            return 2;
        }

        var stopped = new TaskCompletionSource();
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        await using var cluster = await TestCluster.StartAsync();
        await File.WriteAllTextAsync(kubeconfig + ".new", cluster.Kubeconfig());
        File.Move(kubeconfig + ".new", kubeconfig, overwrite: true);
        await stopped.Task;
        return 0;

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stopped.TrySetResult();
        }
    }
}
