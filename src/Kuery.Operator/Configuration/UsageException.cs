namespace Kuery.Operator.Configuration;

/// <summary>A mistake in the flags or the environment. The message holds no password.</summary>
internal sealed class UsageException(string message) : Exception(message);
