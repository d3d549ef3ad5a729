namespace Kuery.Api.Schema;

/// <summary>Finds what a misspelt word was meant to be.</summary>
public static class Spelling
{
    public static string? Nearest(string word, IEnumerable<string> valid) => Closest(word, valid) is var (option, distance)
        && option is not null && distance <= Math.Max(2, option.Length / 3) ? option : null;

    /// <summary>The nearest valid spelling, with all the options unless it is plainly the one meant.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> valid) => Nearest(word, valid) is { } nearest
        ? $"did you mean \"{nearest}\"?"
        : $"the nearest is \"{Closest(word, valid).Option}\", of {string.Join(", ", valid)}";

    private static (string? Option, int Distance) Closest(string word, IEnumerable<string> valid)
    {
        var start = word[..Math.Min(word.Length, 64)].ToUpperInvariant();
        return valid.Select(option => (Option: (string?)option, Distance: Distance(start, option.ToUpperInvariant()))).OrderBy(pair => pair.Distance).FirstOrDefault();
    }

    private static int Distance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                (diagonal, row[i]) = (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (letter == to[i - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
