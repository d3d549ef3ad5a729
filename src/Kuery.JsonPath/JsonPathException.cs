namespace Kuery.JsonPath;

/// <summary>Text that is no valid JSONPath. The message says what was expected, and where.</summary>
public sealed class JsonPathException(string message) : Exception(message);
