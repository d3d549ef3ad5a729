namespace Kuery.Cli;

/// <summary>A failure that the user is told of in one line, with a non-zero exit.</summary>
internal sealed class CliException(string message) : Exception(message);
