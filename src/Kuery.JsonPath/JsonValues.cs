using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Kuery.JsonPath.Syntax;

namespace Kuery.JsonPath;

/// <summary>Compares JSON values exactly: a double would call 2^53 and 2^53 + 1 equal.</summary>
internal static class JsonValues
{
    public static bool IsTruthy(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null or JsonValueKind.False => false,
        JsonValueKind.Number => Split(value).Sign != 0,
        _ => true,
    };

    public static bool Compare(JsonElement left, Comparison comparison, JsonElement right) => comparison switch
    {
        Comparison.Equal => JsonElement.DeepEquals(left, right),
        Comparison.NotEqual => !JsonElement.DeepEquals(left, right),
        Comparison.Less => Order(left, right) < 0,
        Comparison.LessOrEqual => Order(left, right) <= 0,
        Comparison.Greater => Order(left, right) > 0,
        _ => Order(left, right) >= 0,
    };

    private static int? Order(JsonElement left, JsonElement right) => (left.ValueKind, right.ValueKind) switch
    {
        (JsonValueKind.String, JsonValueKind.String) => JsonText.Compare(left.ToString(), right.ToString()),
        (JsonValueKind.Number, JsonValueKind.Number) => OrderNumbers(Split(left), Split(right)),
        _ => null,
    };

    private static int OrderNumbers(Number left, Number right) =>
        left.Sign != right.Sign ? left.Sign - right.Sign
        : left.Sign * (left.Exponent != right.Exponent ? left.Exponent.CompareTo(right.Exponent) : string.CompareOrdinal(left.Digits, right.Digits));

    private static Number Split(JsonElement number)
    {
        var text = number.GetRawText();
        var parts = text.TrimStart('-').Split('e', 'E');
        var point = parts[0].IndexOf('.', StringComparison.Ordinal);
        var digits = parts[0].Replace(".", "", StringComparison.Ordinal);
        var significant = digits.TrimStart('0');
        var exponent = (parts.Length > 1 ? BigInteger.Parse(parts[1], CultureInfo.InvariantCulture) : 0)
            + (point < 0 ? digits.Length : point) - (digits.Length - significant.Length);
        return new Number(significant.Length == 0 ? 0 : text[0] == '-' ? -1 : 1, significant.TrimEnd('0'), exponent);
    }

    /// <summary>Sign × 0.Digits × 10^Exponent.</summary>
    private readonly record struct Number(int Sign, string Digits, BigInteger Exponent);
}
