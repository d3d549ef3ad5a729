using System.CommandLine;

namespace Kuery.Cli;

internal static class Program
{
    private static Task<int> Main(string[] args) => new RootCommand("Asks questions across Kubernetes clusters.").Parse(args).InvokeAsync();
}
