using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Kuery.Cli;

internal static class StandardStreams
{
    private const int Epipe = 32;

    /// <summary>Makes both outputs UTF-8 whatever the locale, and buffers the standard one unless it is a terminal.</summary>
    public static void Open()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        Console.SetOut(new StreamWriter(Output(), utf8, 1 << 16) { AutoFlush = !Console.IsOutputRedirected, NewLine = "\n" });
        Console.SetError(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
    }

    public static bool IsBrokenPipe(IOException error) => error.HResult == Epipe;

    /// <summary>The bytes of a file, or of standard input for "-".</summary>
    public static async Task<byte[]> ReadAsync(string path, CancellationToken cancellationToken)
    {
        try
        {
            await using var input = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            using var content = new MemoryStream();

            // A read from a terminal or a pipe cannot be cancelled, so it is abandoned.
            await Task.Run(() => input.CopyTo(content), cancellationToken).WaitAsync(cancellationToken);
            return content.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CliException($"{path} cannot be read: {(Directory.Exists(path) ? "it is a folder" : File.Exists(path) ? error.Message : "no such file")}");
        }
    }

    // The console's own stream hides a closed pipe, so a watch piped into `head` would never end.
    private static Stream Output() =>
        !OperatingSystem.IsWindows() && Console.IsOutputRedirected && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe
            ? pipe
            : Console.OpenStandardOutput();
}
