using System.Runtime.CompilerServices;
using System.Text.Json;
using Jint.Native;
using Jint.Runtime.Descriptors;

namespace Kuery.Cli.Scripting;

/// <summary>A member that becomes a JavaScript value when first read, so that an expression pays only for what it touches.</summary>
internal sealed class LazyJson(Jint.Engine engine, JsonElement source) : PropertyDescriptor(null, PropertyFlag.ConfigurableEnumerableWritable | PropertyFlag.CustomJsValue)
{
    private JsValue? converted;

    protected override JsValue? CustomValue
    {
        get => converted ??= Convert(engine, source);
        set => converted = value;
    }

    public static JsValue Convert(Jint.Engine engine, JsonElement value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                var map = new JsObject(engine);
                foreach (var member in value.EnumerateObject())
                {
                    map.FastSetProperty(JsonText.NameOf(member), new LazyJson(engine, member.Value));
                }

                return map;
            case JsonValueKind.Array:
                return new JsArray(engine, value.EnumerateArray().Select(item => Convert(engine, item)).ToArray());
            case JsonValueKind.String:
                return JsonText.Of(value);
            case JsonValueKind.Number:
                return value.GetDouble();
            default:
                return value.ValueKind == JsonValueKind.Null ? JsValue.Null : value.GetBoolean();
        }
    }
}
