using System.Diagnostics;

namespace Kuery.Tests.Cli;

/// <summary>kubectl-kuery as a process of its own, started in the repository's root.</summary>
internal static class Plugin
{
    /// <summary>In its own build folder, since the one of the tests lacks the libraries that ASP.NET Core brings.</summary>
    public static string Assembly { get; } = Path.GetFullPath(Path.Join(AppContext.BaseDirectory, "../../Kuery.Cli", new DirectoryInfo(AppContext.BaseDirectory).Name, "kubectl-kuery.dll"));

    public static Task<ToolResult> RunAsync(IEnumerable<string> arguments, string input = "", IReadOnlyDictionary<string, string>? environment = null) =>
        Tool.RunAsync("dotnet", [Assembly, .. arguments], input, environment);

    /// <param name="command">Arguments between single spaces.</param>
    public static Task<ToolResult> RunAsync(string command, params string[] more) => RunAsync([.. command.Split(' '), .. more]);

    public static Process Start(IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null) =>
        Process.Start(Tool.StartInfo("dotnet", [Assembly, .. arguments], environment))!;

    /// <summary>The argument that makes this server the source.</summary>
    public static string Endpoint(KueryProcess server) => $"--endpoint=https://127.0.0.1:{server.SecurePort}";

    /// <summary>The message of a run that failed as it should: with one line, and nothing on standard output.</summary>
    public static string Failure(this ToolResult result)
    {
        Assert.Equal((1, ""), (result.ExitCode, result.Output));
        return Assert.Single(result.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }
}
