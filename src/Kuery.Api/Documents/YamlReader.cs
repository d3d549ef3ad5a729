using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Kuery.Api.Documents;

/// <summary>Turns YAML into JSON with kubectl's reading of plain words, and with bounds on nesting and on what aliases expand to.</summary>
internal sealed partial class YamlReader(IParser parser)
{
    private const int MaxExpandedSize = 4 << 20;

    private readonly Dictionary<AnchorName, (JsonNode? Node, long Size)> anchors = [];
    private long size;
    private long expanded;

    public static JsonElement Read(string text) => Read(text, several: false) is [var only] ? only : throw new DocumentException("the document is empty");

    public static List<JsonElement> Read(string text, bool several)
    {
        var scanner = new Scanner(new StringReader(text));
        try
        {
            var documents = new YamlReader(new Parser(scanner)).Documents(several);
            return [.. documents.Select(document => JsonElement.Parse(document.ToJsonString(ApiJson.Options), new() { MaxDepth = DocumentReader.MaxNesting }))];
        }
        catch (YamlException error)
        {
            // Some errors give the start of the token before, which may be lines away.
            var at = error is SyntaxErrorException ? scanner.CurrentPosition : error.Start;
            throw new DocumentException($"not valid YAML at line {at.Line}, column {at.Column}: {error.Message}");
        }
        catch (JsonException)
        {
            throw TooDeep();
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The scanner gives up on some malformed input without saying why.
            throw new DocumentException($"not valid YAML at or before line {scanner.CurrentPosition.Line}: look for an unclosed bracket or a bad escape");
        }
    }

    [GeneratedRegex(@"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?\z")]
    private static partial Regex Number();

    private static DocumentException TooDeep() => new($"nested deeper than {DocumentReader.MaxNesting} levels");

    private static JsonNode? Value(Scalar scalar) => scalar.Style != ScalarStyle.Plain || scalar.Tag == "tag:yaml.org,2002:str" ? scalar.Value : scalar.Value switch
    {
        "" or "~" or "null" or "Null" or "NULL" => null,
        "true" or "True" or "TRUE" or "yes" or "Yes" or "YES" or "on" or "On" or "ON" => true,
        "false" or "False" or "FALSE" or "no" or "No" or "NO" or "off" or "Off" or "OFF" => false,
        var text when Number().IsMatch(text) => JsonNode.Parse(text),
        var text => text,
    };

    private IEnumerable<JsonNode> Documents(bool several)
    {
        var found = 0;
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            if (Node(1) is { } document)
            {
                yield return found++ == 0 || several ? document : throw new DocumentException($"a second document starts at line {start.Start.Line}; give one at a time");
            }

            parser.Consume<DocumentEnd>();
        }
    }

    private JsonNode? Node(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            if (!anchors.TryGetValue(alias.Value, out var anchored))
            {
                throw new DocumentException($"the alias at line {alias.Start.Line} names no anchor above it");
            }

            size += anchored.Size;
            expanded += anchored.Size;
            return expanded > MaxExpandedSize ? throw new DocumentException("its aliases expand to more than 4 MiB") : anchored.Node?.DeepClone();
        }

        var start = parser.Consume<NodeEvent>();
        var before = size;
        size += start is Scalar text ? text.Value.Length + 2 : 2;
        var node = start switch
        {
            Scalar scalar => Value(scalar),
            _ when depth > DocumentReader.MaxNesting => throw TooDeep(),
            SequenceStart => Sequence(depth),
            _ => Mapping(depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (node, size - before);
        }

        return node;
    }

    private JsonArray Sequence(int depth)
    {
        var list = new JsonArray();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            list.Add(Node(depth + 1));
        }

        return list;
    }

    private JsonObject Mapping(int depth)
    {
        var map = new JsonObject();
        var merged = new List<JsonObject>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = parser.TryConsume<Scalar>(out var scalar) ? scalar : throw new DocumentException($"the key at line {parser.Current?.Start.Line} is not text");
            size += key.Value.Length;
            var value = Node(depth + 1);
            if (key is { Value: "<<", Style: ScalarStyle.Plain })
            {
                merged.AddRange((value is JsonArray list ? [.. list] : new[] { value })
                    .Select(source => source as JsonObject ?? throw new DocumentException($"<< at line {key.Start.Line} needs a map")));
            }
            else if (!map.TryAdd(key.Value, value))
            {
                throw new DocumentException($"the key {InvalidSpecException.Quote(key.Value)} at line {key.Start.Line} is given twice");
            }
        }

        foreach (var (key, value) in merged.SelectMany(source => source))
        {
            map.TryAdd(key, value?.DeepClone());
        }

        return map;
    }
}
