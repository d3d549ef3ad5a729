using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text.Json;
using Kuery.Api;
using Kuery.Api.Documents;
using Kuery.JsonPath;

namespace Kuery.Engine.Paging;

/// <summary>The sort keys of the last result, with a mark of the question that they belong to. It grants nothing, so it needs no signature.</summary>
internal static class Cursor
{
    public static string Encode(object question, IEnumerable<string> keys) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(keys.Prepend(Mark(question))));

    public static string[] Decode(object question, string text, int count)
    {
        string?[]? parts;
        try
        {
            parts = JsonSerializer.Deserialize<string?[]>(Base64Url.DecodeFromChars(text));
        }
        catch (Exception error) when (error is FormatException or JsonException)
        {
            throw Invalid(text);
        }

        return parts is not [{ } mark, .. var keys] || !keys.All(key => key is not null && JsonText.IsStorable(key)) ? throw Invalid(text)
            : mark != Mark(question) || keys.Length != count ? throw new InvalidSpecException("spec.page.cursor", "this cursor belongs to a query with other clusters, filters or order; start again without it")
            : [.. keys.OfType<string>()];
    }

    public static InvalidSpecException Invalid(string text) =>
        new("spec.page.cursor", $"{InvalidSpecException.Quote(text)} is not a cursor; use status.cursor.next of the page before");

    private static string Mark(object question) => Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(question, ApiJson.Options)), 0, 6);
}
