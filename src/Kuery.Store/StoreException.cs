namespace Kuery.Store;

/// <summary>A store that cannot be opened or used as configured. The message is one line and holds no password.</summary>
public sealed class StoreException(string message) : Exception(message.ReplaceLineEndings(" ").Trim());
