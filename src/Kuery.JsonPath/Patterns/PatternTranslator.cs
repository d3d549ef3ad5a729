using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Kuery.JsonPath.Patterns;

/// <param name="Size">The number of characters to match once every repetition is written out.</param>
internal readonly record struct Translation(string DotNet, string Postgres, int Size)
{
    public Translation Then(Translation next, string between = "") =>
        new(DotNet + between + next.DotNet, Postgres + between + next.Postgres, Size + next.Size);

    public Translation Grouped(string repeat = "") => new($"(?:{DotNet}){repeat}", $"(?:{Postgres}){repeat}", Size);
}

/// <summary>Reads the part of RE2's syntax that both engines can run, and refuses the rest by name.</summary>
internal sealed partial class PatternTranslator(string text, string flags)
{
    private const int MaxRepeat = 255;
    private const int MaxSize = 1000;

    private static readonly Dictionary<string, string> NamedClasses = new()
    {
        ["alnum"] = "09AZaz",
        ["alpha"] = "AZaz",
        ["digit"] = "09",
        ["lower"] = "az",
        ["upper"] = "AZ",
        ["space"] = "\t\r  ",
        ["blank"] = "\t\t  ",
        ["punct"] = "!/:@[`{~",
        ["word"] = "09AZ__az",
        ["xdigit"] = "09AFaf",
    };

    private string options = flags;
    private int position;

    public Translation Translate()
    {
        if (!options.Contains('q') && TakeMatch(LeadingFlags()) is { } leading)
        {
            options += leading.Groups[1].Value;
        }

        if (options.Any(flag => flag is not ('i' or 's' or 'q')))
        {
            throw Error("only the flags i, s and q are supported");
        }

        var whole = Alternatives(0);
        return position < text.Length ? throw Error("')' closes nothing") : whole;
    }

    [GeneratedRegex(@"\G\(\?([a-zA-Z]+)\)")]
    private static partial Regex LeadingFlags();

    [GeneratedRegex(@"\G(?:[*+?]|\{([0-9]{1,9})(?:,([0-9]{0,9}))?\})")]
    private static partial Regex Repetition();

    [GeneratedRegex(@"\G\[:([a-z]+):\]")]
    private static partial Regex NamedClass();

    private Translation Alternatives(int depth)
    {
        if (depth > JsonPathParser.MaxNesting)
        {
            throw Error($"nested deeper than {JsonPathParser.MaxNesting} levels");
        }

        var result = Sequence(depth);
        while (Take("|"))
        {
            result = Checked(result.Then(Sequence(depth), "|"));
        }

        return result;
    }

    private Translation Sequence(int depth)
    {
        var result = new Translation("", "", 1);
        var literal = options.Contains('q');
        while (position < text.Length && (literal || text[position] is not ('|' or ')')))
        {
            result = Checked(result.Then(literal ? Matching(Cased(Character())) : Repeated(Atom(depth))));
        }

        return result;
    }

    private Translation Repeated(Translation atom)
    {
        if (TakeMatch(Repetition()) is not { } repeat)
        {
            return atom;
        }

        // Whether a repetition is lazy does not change whether there is a match.
        Take("?");
        var bounds = repeat.Groups.Values.Skip(1).Where(bound => bound.Length > 0).Select(bound => int.Parse(bound.Value, CultureInfo.InvariantCulture)).ToList();
        if (bounds.Any(bound => bound > MaxRepeat) || (bounds is [var least, var most] && least > most))
        {
            throw Error($"the bounds of {repeat.Value} must rise and be at most {MaxRepeat}");
        }

        return atom.Grouped(repeat.Value) with { Size = atom.Size * bounds.Append(1).Max() };
    }

    private Translation Atom(int depth)
    {
        if (TakeMatch(Repetition()) is { } stray)
        {
            throw Error($"'{stray.Value}' has nothing to repeat");
        }

        if (Take("(?:") || Take("("))
        {
            var inner = Take("?") ? throw Error("lookarounds, named groups and flags after the start are not supported") : Alternatives(depth + 1);
            return Take(")") ? inner.Grouped() : throw Error("'(' is never closed");
        }

        return Take("^") || Take(@"\A") ? new(@"\A", "^", 1)
            : Take("$") || Take(@"\z") ? new(@"\z", "$", 1)
            : Take(".") ? Matching((options.Contains('s') ? new CharacterSet([]) : CharacterSet.Of('\n')).Negated())
            : Take("[") ? Matching(Class())
            : Matching(Cased(Member()));
    }

    private CharacterSet Class()
    {
        var negated = Take("^");
        var ranges = new List<(int, int)>();
        do
        {
            var member = TakeMatch(NamedClass()) is not { } named ? Member()
                : CharacterSet.Between(NamedClasses.GetValueOrDefault(named.Groups[1].Value) ?? throw Error($"unknown class {named.Value}"));
            if (member.Only is { } from && !text.AsSpan(position).StartsWith("-]") && Take("-"))
            {
                ranges.Add(Member().Only is { } to && to >= from ? (from, to) : throw Error("a range must rise from one character to another"));
            }
            else
            {
                ranges.AddRange(member.Ranges);
            }
        }
        while (!Take("]"));

        var set = Cased(new CharacterSet(ranges));
        return negated ? set.Negated() : set;
    }

    private CharacterSet Member()
    {
        if (!Take("\\"))
        {
            return Character();
        }

        var escaped = Character();
        return escaped.Only switch
        {
            'd' => Named("digit"),
            'w' => Named("word"),
            's' => Named("space"),
            'D' => Named("digit").Negated(),
            'W' => Named("word").Negated(),
            'S' => Named("space").Negated(),
            'n' => CharacterSet.Of('\n'),
            'r' => CharacterSet.Of('\r'),
            't' => CharacterSet.Of('\t'),
            < 128 and int other when char.IsAsciiLetterOrDigit((char)other) => throw Error($@"\{(char)other} is not supported"),
            _ => escaped,
        };

        static CharacterSet Named(string name) => CharacterSet.Between(NamedClasses[name]);
    }

    private CharacterSet Character()
    {
        var rune = position < text.Length ? Rune.GetRuneAt(text, position) : throw Error("it ends too early");
        position += rune.Utf16SequenceLength;
        return CharacterSet.Of(rune.Value);
    }

    private CharacterSet Cased(CharacterSet set) => options.Contains('i') ? set.InBothCases() : set;

    private static Translation Matching(CharacterSet set) => new(set.ForDotNet(), set.ForPostgres(), 1);

    private static Translation Checked(Translation part) =>
        part.Size <= MaxSize ? part : throw Error($"longer than {MaxSize} characters with its repetitions written out");

    private bool Take(string sign)
    {
        var found = text.AsSpan(position).StartsWith(sign);
        position += found ? sign.Length : 0;
        return found;
    }

    private Match? TakeMatch(Regex syntax)
    {
        var match = syntax.Match(text, position);
        position += match.Length;
        return match.Success ? match : null;
    }

    private static JsonPathException Error(string problem) => new($"bad regular expression: {problem}");
}
