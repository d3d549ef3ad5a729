using System.Globalization;
using System.Text;

namespace Kuery.JsonPath.Patterns;

/// <summary>A set of code points, spelled out so that neither regex engine applies its own idea of a letter or a digit.</summary>
internal sealed class CharacterSet
{
    private const int Last = 0x10FFFF;
    private readonly List<(int From, int To)> ranges = [];

    public CharacterSet(IEnumerable<(int From, int To)> parts)
    {
        foreach (var part in parts.Order())
        {
            if (ranges.Count > 0 && part.From <= ranges[^1].To + 1)
            {
                ranges[^1] = (ranges[^1].From, Math.Max(ranges[^1].To, part.To));
            }
            else
            {
                ranges.Add(part);
            }
        }
    }

    public IReadOnlyList<(int From, int To)> Ranges => ranges;

    public int? Only => ranges is [var range] && range.From == range.To ? range.From : null;

    public static CharacterSet Of(int character) => new([(character, character)]);

    /// <summary>From pairs of bounds: "09az" is the digits and the small letters.</summary>
    public static CharacterSet Between(string bounds) => new(bounds.Chunk(2).Select(pair => ((int)pair[0], (int)pair[1])));

    public CharacterSet Negated() =>
        new(ranges.Select(range => range.To + 1).Prepend(1).Zip(ranges.Select(range => range.From - 1).Append(Last)).Where(gap => gap.First <= gap.Second));

    /// <summary>Adds the other case of Latin, Greek, Cyrillic and Armenian letters.</summary>
    public CharacterSet InBothCases() => new(ranges.Concat(
        Within(1, 0x58F).SelectMany(range => Enumerable.Range(range.From, range.To - range.From + 1))
            .SelectMany(letter => new int[] { char.ToUpperInvariant((char)letter), char.ToLowerInvariant((char)letter) })
            .Select(letter => (letter, letter))));

    public string ForPostgres()
    {
        var parts = string.Concat(Within(1, 0xD7FF).Concat(Within(0xE000, Last))
            .Select(range => string.Create(CultureInfo.InvariantCulture, $@"\U{range.From:X8}-\U{range.To:X8}")));
        return parts.Length > 0 ? $"[{parts}]" : @"[^\U00000000-\U0010FFFF]";
    }

    /// <summary>.NET matches UTF-16 units, so a code point above U+FFFF becomes a pair of classes.</summary>
    public string ForDotNet()
    {
        var options = Within(1, 0xD7FF).Concat(Within(0xE000, 0xFFFF)).Select(range => Units(range.From, range.To)).ToList();
        foreach (var (from, to) in Within(0x10000, Last))
        {
            var (first, last) = (new Rune(from).ToString(), new Rune(to).ToString());
            options.Add(Units(first[0], first[0]) + Units(first[1], first[0] == last[0] ? last[1] : 0xDFFF));
            if (first[0] != last[0])
            {
                options.Add(Units(last[0], last[0]) + Units(0xDC00, last[1]));
            }

            if (last[0] - first[0] > 1)
            {
                options.Add(Units(first[0] + 1, last[0] - 1) + Units(0xDC00, 0xDFFF));
            }
        }

        return options.Count > 0 ? $"(?:{string.Join('|', options)})" : @"[^\u0000-\uFFFF]";

        static string Units(int from, int to) => string.Create(CultureInfo.InvariantCulture, $@"[\u{from:X4}-\u{to:X4}]");
    }

    private IEnumerable<(int From, int To)> Within(int from, int to) =>
        ranges.Select(range => (From: Math.Max(range.From, from), To: Math.Min(range.To, to))).Where(range => range.From <= range.To);
}
