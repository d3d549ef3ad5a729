using System.Text.Json;

namespace Kuery.JsonPath.Syntax;

/// <summary>One side of a comparison.</summary>
public abstract record Operand;

/// <summary>Steps from the document (<c>$</c>) or from the value that a filter is looking at (<c>@</c>).</summary>
public sealed record JsonPathExpression(bool FromRoot, IReadOnlyList<Step> Steps) : Operand
{
    public bool Equals(JsonPathExpression? other) => other is not null && FromRoot == other.FromRoot && Steps.SequenceEqual(other.Steps);

    public override int GetHashCode() => Steps.Count;
}

public sealed record Literal(JsonElement Value) : Operand
{
    public bool Equals(Literal? other) => other is not null && JsonElement.DeepEquals(Value, other.Value);

    public override int GetHashCode() => (int)Value.ValueKind;
}
