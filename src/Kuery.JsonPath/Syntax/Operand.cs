using System.Text.Json;

namespace Kuery.JsonPath.Syntax;

/// <summary>One side of a comparison.</summary>
public abstract record Operand;

/// <summary>Steps from the document (<c>$</c>) or from the value that a filter is looking at (<c>@</c>).</summary>
public sealed record JsonPathExpression(bool FromRoot, IReadOnlyList<Step> Steps) : Operand;

public sealed record Literal(JsonElement Value) : Operand;
