using System.Text;
using System.Text.Json;
using Kuery.Api.Documents;
using Kuery.Cli.Scripting;

namespace Kuery.Cli.Explore;

/// <summary>Reads any JSON or YAML, of any depth that Kubernetes allows. Several documents become one list.</summary>
internal static class AnyDocument
{
    /// <summary>The YAML parser is slow, so a larger file that starts like JSON is only read as JSON.</summary>
    private const int MostFlowYaml = 1 << 20;

    /// <exception cref="DocumentException"/>
    public static JsonElement Read(ReadOnlySpan<byte> file)
    {
        var text = DocumentReader.Decode(file);
        try
        {
            return Joined(ReadJson(Encoding.UTF8.GetBytes(text)));
        }
        catch (JsonException error)
        {
            var notJson = new DocumentException(error.Message.Contains("maximum configured depth", StringComparison.Ordinal)
                ? $"it is nested deeper than {ApiJson.MaxDepth} levels"
                : $"not valid JSON at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}");
            var startsLikeJson = text.AsSpan().TrimStart() is ['{' or '[', ..];
            try
            {
                // Any text at all is a YAML string, which would hide the mistake.
                var documents = startsLikeJson && text.Length > MostFlowYaml ? [] : DocumentReader.ReadAll(text);
                return documents.Exists(document => document.ValueKind is JsonValueKind.Object or JsonValueKind.Array) ? Joined(documents) : throw notJson;
            }
            catch (DocumentException) when (startsLikeJson)
            {
                throw notJson;
            }
        }
    }

    private static List<JsonElement> ReadJson(byte[] utf8)
    {
        List<JsonElement> documents = [];
        for (var reader = new Utf8JsonReader(utf8, JsonText.Lenient with { AllowMultipleValues = true }); reader.Read();)
        {
            documents.Add(JsonElement.ParseValue(ref reader));
        }

        return documents;
    }

    private static JsonElement Joined(List<JsonElement> documents) => documents switch
    {
        [] => throw new DocumentException("it is empty"),
        [var only] => only,
        _ => ReadJson(Encoding.UTF8.GetBytes($"[{string.Join(',', documents.Select(document => document.GetRawText()))}]"))[0],
    };
}
