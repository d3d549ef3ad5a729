using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kuery.Api.Documents;

/// <summary>JSON as Kubernetes writes it, and reading that tolerates any shape.</summary>
public static class ApiJson
{
    /// <summary>The API server takes 10,000 levels, and a list, an event or an answer adds its own.</summary>
    public const int MaxDepth = 11_000;

    public static JsonDocumentOptions Deep { get; } = new() { MaxDepth = MaxDepth };

    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = MaxDepth,
        Converters = { new JsonStringEnumConverter() },
    };

    /// <summary>The member, or an undefined element when the value is no map or lacks it.</summary>
    public static JsonElement Member(this JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out var member) ? member : default;

    /// <summary>The member if it is a string, else the empty string.</summary>
    public static string Text(this JsonElement value, string name) => value.Member(name).Text();

    public static string Text(this JsonElement value) => value.ValueKind == JsonValueKind.String ? value.ToString() : "";

    public static IEnumerable<JsonElement> Items(this JsonElement value) => value.ValueKind == JsonValueKind.Array ? value.EnumerateArray() : [];

    public static IEnumerable<JsonProperty> Members(this JsonElement value) => value.ValueKind == JsonValueKind.Object ? value.EnumerateObject() : [];

    public static bool IsAbsent(this JsonElement value) => value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    /// <summary>The time in UTC and in whole seconds, as Kubernetes keeps it.</summary>
    public static DateTime ToApiTime(this DateTimeOffset time) => DateTime.UnixEpoch.AddSeconds(time.ToUnixTimeSeconds());
}
