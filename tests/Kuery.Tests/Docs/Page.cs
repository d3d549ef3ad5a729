using System.Text.RegularExpressions;

namespace Kuery.Tests.Docs;

internal sealed record Example(string Language, string Text, string? Finds);

internal static partial class Page
{
    public static IEnumerable<string> All => Directory.GetFiles(Repo.PathOf("docs"), "*.md").Select(file => $"docs/{Path.GetFileName(file)}").Append("README.md");

    public static List<Example> Examples(string page, string language) =>
    [
        .. Fenced().Matches(Repo.Read(page)).Select(block => new Example(block.Groups[1].Value, block.Groups[2].Value, block.Groups[3].Success ? block.Groups[3].Value.Trim() : null))
            .Where(example => example.Language == language),
    ];

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```\n(?:<!-- finds:(.*?)-->)?", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fenced();
}
