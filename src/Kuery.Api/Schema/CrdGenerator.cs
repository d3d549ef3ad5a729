using System.Collections.Immutable;
using System.ComponentModel;
using System.Reflection;
using System.Text.Json;
using Kuery.Api.Documents;
using Kuery.Api.Entities;
using YamlDotNet.Serialization;
using Map = System.Collections.Generic.Dictionary<string, object>;

namespace Kuery.Api.Schema;

/// <summary>Writes an entity's CustomResourceDefinition from its C# types.</summary>
public static class CrdGenerator
{
    private const string KeepUnknown = "x-kubernetes-preserve-unknown-fields";

    public static string ToYaml(Type entity)
    {
        var names = EntityDefinition.Of(entity);
        var crd = new
        {
            apiVersion = "apiextensions.k8s.io/v1",
            kind = "CustomResourceDefinition",
            metadata = new { name = $"{names.Plural}.{names.Group}" },
            spec = new
            {
                group = names.Group,
                scope = names.Scope.ToString(),
                names = new
                {
                    kind = names.Kind,
                    listKind = names.Kind + "List",
                    plural = names.Plural,
                    singular = names.Kind.ToLowerInvariant(),
                    shortNames = entity.GetCustomAttribute<KubernetesEntityShortNamesAttribute>()?.ShortNames ?? [],
                    categories = (string[])["kuery"],
                },
                versions = new[]
                {
                    new
                    {
                        name = names.Version,
                        served = true,
                        storage = true,
                        subresources = new { status = new Map() },
                        additionalPrinterColumns = entity.GetCustomAttributes<GenericAdditionalPrinterColumnAttribute>()
                            .Select(column => new { name = column.Name, type = column.Type, jsonPath = column.JsonPath }),
                        schema = new { openAPIV3Schema = Root(entity) },
                    },
                },
            },
        };
        return "# Generated from the C# types by `make generate`.\n"
            + new SerializerBuilder().DisableAliases().WithQuotingNecessaryStrings(quoteYaml1_1Strings: true).WithNewLine("\n").Build().Serialize(crd);
    }

    /// <summary>The entity's OpenAPI schema.</summary>
    public static Map Root(Type entity)
    {
        var status = Part(entity, "Status", keepUnknown: false);

        // GitOps tools take a resource without a status for healthy.
        status["default"] = new { observedGeneration = -1 };
        var root = new Map
        {
            ["description"] = Describe(entity),
            ["type"] = "object",
            ["properties"] = new Map
            {
                ["apiVersion"] = new { description = "The group and version of this resource.", type = "string" },
                ["kind"] = new { description = "The kind of this resource.", type = "string" },
                ["metadata"] = new { type = "object" },

                // Pruning would drop a misspelt filter and so widen the answer. Kept, it reaches the operator, which refuses it.
                ["spec"] = Part(entity, "Spec", keepUnknown: true),
                ["status"] = status,
            },
        };
        if (entity.IsDefined(typeof(SpecRequiredAttribute)))
        {
            root["required"] = new[] { "spec" };
        }

        return root;
    }

    private static Map Part(Type entity, string name, bool keepUnknown)
    {
        var type = entity.GetProperties().First(property => property.Name == name).PropertyType;
        return Described(Describe(type), Record(type, keepUnknown, []));
    }

    private static Map Record(Type type, bool keepUnknown, ImmutableHashSet<Type> enclosing)
    {
        var schema = new Map { ["type"] = "object" };

        // A CRD's schema cannot refer to itself.
        var recurs = enclosing.Contains(type);
        if (keepUnknown || recurs)
        {
            schema[KeepUnknown] = true;
        }

        if (!recurs)
        {
            if (Field.Of(type).Where(field => field.Required).Select(field => field.Name).ToList() is [_, ..] required)
            {
                schema["required"] = required;
            }

            schema["properties"] = Field.Of(type).ToDictionary(
                field => field.Name, field => Described(field.Description, Value(field.Type, field, keepUnknown, enclosing.Add(type))));
        }

        return schema;
    }

    private static Map Value(Type type, Field field, bool keepUnknown, ImmutableHashSet<Type> enclosing) => type switch
    {
        _ when type == typeof(string) => field.Syntax is { } syntax ? new() { ["type"] = "string", ["pattern"] = syntax.Pattern } : new() { ["type"] = "string" },
        _ when type == typeof(bool) => new() { ["type"] = "boolean" },
        _ when type == typeof(int) && field.Range is { } range => new() { ["type"] = "integer", ["minimum"] = range.Minimum, ["maximum"] = range.Maximum },
        _ when type == typeof(int) || type == typeof(long) => new() { ["type"] = "integer" },
        _ when type == typeof(TimeSpan) => new() { ["type"] = "string", ["pattern"] = Duration.Syntax },
        _ when type == typeof(DateTime) => new() { ["type"] = "string", ["format"] = "date-time" },
        _ when type == typeof(JsonElement) || type == typeof(RawJson) => new() { [KeepUnknown] = true },
        _ when type.IsEnum => new() { ["type"] = "string", ["enum"] = Field.EnumValues(type).Keys },
        _ when Field.ItemOfList(type) is { } item => new() { ["type"] = "array", ["items"] = Value(item, field, keepUnknown, enclosing) },

        // Nullable, or the API server would drop a key that was given without a value.
        _ when Field.ValueOfMap(type) is { } item =>
            new() { ["type"] = "object", ["additionalProperties"] = new Map(Value(item, field, keepUnknown, enclosing)) { ["nullable"] = true } },
        _ => Record(type, keepUnknown, enclosing),
    };

    private static Map Described(string description, Map schema) => new(schema.Prepend(new("description", description)));

    private static string Describe(Type type) =>
        type.GetCustomAttribute<DescriptionAttribute>()?.Description ?? throw new InvalidOperationException($"{type.Name} has no [Description] for kubectl explain");
}
