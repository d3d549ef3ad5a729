namespace Kuery.Tests.JsonPath;

/// <summary>Documents and tests over one small vocabulary, so that they often meet.</summary>
internal sealed class RandomPaths(Random random)
{
    private static readonly string[] Texts = ["", "a", "B", "ab", "a.b", "é", "É", "😀", "\uFFFD", "a\nb", "10", "9", "[1,{\"a\":2}]", "{\"a\":1,\"a\":\"B\"}", "\"\\u0000\"", "a b"];
    private static readonly string[] Numbers = ["0", "-0.0", "1", "1.0", "2", "-1", "1e1", "0.5", "9007199254740993", "9007199254740992"];

    public string Document(int depth = 3) => random.Next(depth == 3 ? 1 : 0, depth == 0 ? 1 : depth == 3 ? 2 : 3) switch
    {
        1 => $"{{{string.Join(',', ((string[])["a", "b", "c.d"]).Where(_ => random.Next(4) > 0).Select(key => $"\"{key}\":{Document(depth - 1)}"))}}}",
        2 => $"[{string.Join(',', random.Some(4, () => Document(depth - 1)))}]",
        _ => Literal(),
    };

    public string Test(int depth = 2, string origin = "$") => random.Next(depth == 0 ? 6 : 9) switch
    {
        0 => Path(depth, origin),
        1 => $"exists({Path(depth, origin)})",
        2 => $"{Path(depth, origin)} =~ {JsonSerializer.Serialize(random.Pick("", "", "(?i)", "(?s)") + Pattern(2))}",
        3 => $"{Path(depth, origin)} starts with {JsonSerializer.Serialize(random.Pick(Texts))}",
        4 or 5 => $"{Path(depth, origin)} {random.Pick("==", "!=", "<", "<=", ">", ">=")} {(random.Next(5) == 0 ? Path(0, "$") : Literal())}",
        6 => $"!({Test(depth - 1, origin)})",
        _ => $"({Test(depth - 1, origin)} {random.Pick("&&", "||")} {Test(depth - 1, origin)})",
    };

    /// <summary>The text with a few characters dropped, doubled or put in.</summary>
    public string Damage(string text)
    {
        for (var left = random.Next(1, 4); left > 0 && text.Length > 0; left--)
        {
            var at = random.Next(text.Length);
            text = random.Next(3) switch
            {
                0 => text.Remove(at, 1),
                1 => text.Insert(at, text.Substring(at, random.Next(Math.Min(8, text.Length - at)))),
                _ => text.Insert(at, random.Pick([.. "[](){}'\"\\.*?:,-$@!=<>&|^ 09\n\0#%".Select(sign => sign.ToString()), "99999999999", "\\u0000", "\\ud800", "1e999", "null"])),
            };
        }

        return text;
    }

    private string Literal() => random.Next(5) switch
    {
        0 => random.Pick("null", "true", "false"),
        1 or 2 => random.Pick(Numbers),
        _ => JsonSerializer.Serialize(random.Pick(Texts)),
    };

    private string Path(int depth, string origin) => origin + string.Concat(Enumerable.Range(0, random.Next(origin == "$" ? 1 : 0, 4)).Select(_ => random.Next(depth == 0 ? 8 : 10) switch
    {
        < 3 => random.Pick(".a", ".b", "['c.d']"),
        3 or 4 => random.Pick("[*]", ".*", "..a", "..*"),
        5 => random.Pick("[0]", "[1]", "[-1]", "[-3]", "[0,-1]", "['a','b']", "['a',1:]"),
        6 => random.Pick("[1:]", "[:-1]", "[::2]", "[-9:2:3]", "[-2:]"),
        7 => ".fromjson()",
        _ => $"[?({Test(depth - 1, "@")})]",
    }));

    private string Pattern(int depth) => string.Concat(random.Some(3, () =>
        (depth > 0 && random.Next(5) == 0 ? $"({Pattern(depth - 1)}|{Pattern(depth - 1)})" : random.Pick("a", "b", ".", "é", "😀", "^", "$", @"\d", @"\W", @"\s", @"\.", "[a-c]", "[^a]", "[[:upper:]]", @"[^\s\S]", "[é-😀]"))
        + random.Pick("", "", "", "*", "+", "?", "{2}", "{0,1}", "+?")));
}
