using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Kuery.JsonPath.Parsing;

/// <summary>Reads the words of a JSONPath: names, quoted text, numbers and signs.</summary>
internal sealed partial class Scanner(string text)
{
    private const string NameEnders = ".[](){},=!<>&|?~$@*\"'";

    public int Position { get; set; }

    public bool AtEnd => Position >= text.Length;

    public char Next => AtEnd ? '\0' : text[Position];

    public bool AtName => !AtEnd && !char.IsWhiteSpace(Next) && !NameEnders.Contains(Next);

    public bool AtQuote => Next is '"' or '\'';

    public Scanner SkipSpace()
    {
        while (char.IsWhiteSpace(Next))
        {
            Position++;
        }

        return this;
    }

    public bool Take(string sign)
    {
        var found = text.AsSpan(Position).StartsWith(sign);
        Position += found ? sign.Length : 0;
        return found;
    }

    /// <summary>Takes a word unless it is only the start of a longer name or path.</summary>
    public bool TakeWord(string word)
    {
        var start = Position;
        if (Take(word) && !AtName && Next is not ('.' or '['))
        {
            return true;
        }

        Position = start;
        return false;
    }

    public void Expect(string sign)
    {
        if (!SkipSpace().Take(sign))
        {
            throw Error($"expected '{sign}'");
        }
    }

    public string Name()
    {
        var name = new StringBuilder();
        while (AtName)
        {
            if (Take("\\") && AtEnd)
            {
                throw Error("expected a character after the backslash");
            }

            name.Append(text[Position++]);
        }

        return name.Length > 0 ? name.ToString() : throw Error("expected a field name");
    }

    /// <summary>In a pattern, an escape that text does not know is left for the regular expression.</summary>
    public string Quoted(bool pattern = false)
    {
        if (!SkipSpace().AtQuote)
        {
            throw Error("expected text in quotes");
        }

        var quote = text[Position++];
        var value = new StringBuilder();
        while (Next != quote)
        {
            if (AtEnd)
            {
                throw Error($"expected the closing {quote}");
            }

            value.Append(Take("\\") ? Escape(pattern) : text[Position++].ToString());
        }

        Position++;
        var result = value.ToString();
        return JsonText.IsStorable(result) ? result : throw Error("text cannot hold NUL or half a surrogate pair");
    }

    public string? Number() => TakeMatch(NumberSyntax());

    public int? Integer() => TakeMatch(IntegerSyntax()) switch
    {
        null => null,
        { Length: > 9 } => throw Error("the index is too large"),
        var digits => int.Parse(digits, CultureInfo.InvariantCulture),
    };

    public JsonPathException Error(string problem) =>
        new(AtEnd ? $"{problem} at the end" : $"{problem} at position {Position + 1}");

    [GeneratedRegex(@"\G-?(0|[1-9][0-9]{0,99})(\.[0-9]{1,100})?([eE][+-]?[0-9]{1,3})?(?![\w.-])")]
    private static partial Regex NumberSyntax();

    [GeneratedRegex(@"\G-?[0-9]+")]
    private static partial Regex IntegerSyntax();

    [GeneratedRegex(@"\Gu[0-9a-fA-F]{4}")]
    private static partial Regex UnicodeEscape();

    private string Escape(bool pattern)
    {
        if (TakeMatch(UnicodeEscape()) is { } code)
        {
            return ((char)Convert.ToInt32(code[1..], 16)).ToString();
        }

        var meaning = Next switch
        {
            '"' or '\'' or '\\' or '/' => Next.ToString(),
            'n' => "\n",
            'r' => "\r",
            't' => "\t",
            _ when pattern && !AtEnd => "\\" + Next,
            '.' => ".",
            _ => throw Error("unknown escape"),
        };
        Position++;
        return meaning;
    }

    private string? TakeMatch(Regex syntax)
    {
        var match = syntax.Match(text, Position);
        Position += match.Length;
        return match.Success ? match.Value : null;
    }
}
