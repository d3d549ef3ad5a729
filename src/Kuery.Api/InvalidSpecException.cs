namespace Kuery.Api;

/// <summary>A spec that cannot be acted on. The message starts with the path of the field at fault.</summary>
public sealed class InvalidSpecException(string path, string problem) : Exception($"{path}: {problem}")
{
    public string Path => path;

    /// <summary>A user's value for a message: quoted, on one line, and cut short.</summary>
    public static string Quote(string value) =>
        $"\"{string.Concat(value.EnumerateRunes().Take(80).Select(rune => System.Text.Rune.IsControl(rune) ? $"\\u{rune.Value:x4}" : rune.ToString()))}{(value.Length > 80 ? "…" : "")}\"";
}
