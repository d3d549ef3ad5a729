using System.Text;
using Kuery.Api.Queries;
using Kuery.Api.Schema;
using Kuery.JsonPath;

namespace Kuery.Tests.Support;

internal static class Json
{
    public static JsonElement Yaml(string text) => DocumentReader.Read(Encoding.UTF8.GetBytes(text));

    public static JsonElement Of(object value) => JsonSerializer.SerializeToElement(value, ApiJson.Options);

    public static QuerySpec Spec(string yaml) => StrictReader.Read<QuerySpec>(Yaml(yaml), "spec");

    /// <summary>What a path selects, joined by spaces.</summary>
    public static string At(this JsonElement value, string path) => string.Join(' ', JsonPathParser.ParsePath(path).Select(value));

    /// <summary>"status reason", or nothing when there is no such condition.</summary>
    public static string Condition(this JsonElement entity, string type) => entity.At($".status.conditions[?(@.type=='{type}')]['status','reason']");

    public static string Message(this JsonElement entity, string type = "Ready") => entity.At($".status.conditions[?(@.type=='{type}')].message");

    public static void AssertEqual(JsonElement expected, JsonElement actual, string? context = null) =>
        Assert.True(JsonElement.DeepEquals(expected, actual), $"{context}\nexpected {expected.GetRawText()}\n  actual {actual.GetRawText()}");

    public static T Pick<T>(this Random random, params T[] options) => options[random.Next(options.Length)];

    public static List<T> Some<T>(this Random random, int most, Func<T> make) => [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => make())];
}
