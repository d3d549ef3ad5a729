namespace Kuery.Tests.Cli.Get;

/// <summary>An object whose keys and values try every rule of quoting, escaping, folding and ordering.</summary>
internal static class AwkwardValues
{
    private static readonly string[] Texts =
    [
        .. "~ y N yes On off null Null TRUE tRUE .inf -.INF .nan << = 1 -1 +1 1.0 1. .5 1e3 1e999 0x1F 0o7 089 0b1 0b2 1_000 1:20 1:60 1.2.3 500m - -- --- ... -a ? ?a : :a a: a:b # a#b".Split(' '),
        .. "2024-01-02 2024-13-02 2024-1-2T3:4:5Z 2024-01-02T03:04:05.5+01:00 2024-01-02T03:04:05 * &a !a | > % @ ` [a] {a} a,b ,a 'a' \"a\" a'b \\ é 😀 <&> 12345678901234567890123".Split(' '),
        "", " ", "a ", " a", "- a", "? a", "a: b", "a #b", "2024-01-02 03:04:05", "\n", "\n\n", "a\n", "a\n\n", "\na", " a\nb", "a\n b", "a \nb", "a\nb ", "a\r\nb", "\t", "\b\f\e\u0001", "\u00A0", "a\u2028b",
    ];

    public static JsonElement Widget()
    {
        var random = new Random(7);
        var spec = new
        {
            texts = Texts,
            keys = Texts.Where(text => text != "<<").Select(text => new Dictionary<string, string> { [text] = text }),
            order = "a10 a9 a09 a1 A B _x a_b aB a.b a-b a é z 10 9 f:a".Split(' ').ToDictionary(key => key, _ => 1),
            numbers = JsonElement.Parse("[0, -1, 9007199254740993, 0.1, -0.00001, 1e-7, 123456.5, 1234567.5, 1e19, 1e20, 1e21, 1.5e300]"),
            shapes = JsonElement.Parse("""[[], {}, [[1, [2]], [{"a": [], "b": {}}]], {"a": [{"b": [null, true]}]}]"""),
            longKeys = new Dictionary<string, object> { [new('k', 128)] = "a b", [new('l', 129)] = new[] { 1, 2 }, [new('m', 129)] = new { a = 1, b = 2 }, [new('n', 129)] = Prose(" ") },
            prose = Enumerable.Range(0, 300).Select(_ => new { nested = new[] { Prose([.. random.Some(3, () => random.Pick("  ", "\n", "\n\n", ": ", "'", "\"", "\t", "é", "😀", " #", "\\")), " ", " "]) } }),
        };
        var metadata = new { name = "odd", @namespace = "odd", annotations = new Dictionary<string, string> { ["kuery.io/cluster"] = "east" } };
        return Json.Of(new { apiVersion = "example.com/v1", kind = "Widget", metadata, spec });

        string Prose(params string[] gaps) => string.Concat(random.Some(60, () => random.Pick(gaps) + new string('w', random.Next(9)))).TrimStart(random.Pick(' ', 'w'));
    }
}
