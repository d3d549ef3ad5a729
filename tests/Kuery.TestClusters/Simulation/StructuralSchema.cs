using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kuery.Api.Documents;

namespace Kuery.TestClusters.Simulation;

/// <summary>Prunes, defaults and validates a custom resource.</summary>
internal static class StructuralSchema
{
    public static void Apply(JsonNode? value, JsonElement schema, string path)
    {
        if (value is null || schema.IsAbsent())
        {
            return;
        }

        Validate(value, schema, path);
        foreach (var (index, item) in (value as JsonArray ?? []).Index())
        {
            Apply(item, schema.Member("items"), $"{path}[{index}]");
        }

        if (value is not JsonObject map)
        {
            return;
        }

        foreach (var (key, member) in map.Where(member => path.Length > 0 || member.Key is not ("apiVersion" or "kind" or "metadata")).ToList())
        {
            var rule = schema.Member("properties").Member(key) is { ValueKind: JsonValueKind.Object } named ? named : schema.Member("additionalProperties");
            if (rule.IsAbsent() ? !IsTrue(schema, "x-kubernetes-preserve-unknown-fields") : member is null && !IsTrue(rule, "nullable"))
            {
                map.Remove(key);
            }
            else
            {
                Apply(member, rule, $"{path}.{key}");
            }
        }

        foreach (var property in schema.Member("properties").Members().Where(property => !property.Value.Member("default").IsAbsent()))
        {
            map[property.Name] ??= JsonNode.Parse(property.Value.Member("default").GetRawText());
        }

        if (schema.Member("required").Items().Select(name => name.Text()).FirstOrDefault(name => !map.ContainsKey(name)) is { } missing)
        {
            throw Invalid($"{path}.{missing}", "Required value");
        }
    }

    private static void Validate(JsonNode value, JsonElement schema, string path)
    {
        var kind = value.GetValueKind();
        var fits = schema.Text("type") switch
        {
            "object" => kind == JsonValueKind.Object,
            "array" => kind == JsonValueKind.Array,
            "string" => kind == JsonValueKind.String && Regex.IsMatch((string)value!, schema.Text("pattern")),
            "boolean" => kind is JsonValueKind.True or JsonValueKind.False,
            "integer" => long.TryParse(value.ToJsonString(), out var number) && number >= Bound("minimum", long.MinValue) && number <= Bound("maximum", long.MaxValue),
            _ => true,
        };
        if (!fits || (!schema.Member("enum").IsAbsent() && !schema.Member("enum").Items().Any(option => option.Text() == value.ToString())))
        {
            throw Invalid(path, $"{(fits ? "Unsupported" : "Invalid")} value: {value.ToJsonString()}");
        }

        long Bound(string name, long otherwise) => schema.Member(name).IsAbsent() ? otherwise : schema.Member(name).GetInt64();
    }

    private static bool IsTrue(JsonElement schema, string name) => schema.Member(name).ValueKind == JsonValueKind.True;

    private static StatusException Invalid(string path, string problem) => new(422, "Invalid", $"the object is invalid: {path.TrimStart('.')}: {problem}");
}
