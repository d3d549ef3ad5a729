using Kuery.JsonPath.Patterns;

namespace Kuery.JsonPath.Syntax;

/// <summary>A test is true or false, never unknown. One on a path holds when any selected value passes.</summary>
public abstract record Test;

/// <summary>A bare path outside a filter: it selects something other than null, false or 0.</summary>
public sealed record TruthyTest(JsonPathExpression Path) : Test;

/// <summary><c>exists(path)</c>, or a bare path inside a filter, as in kubectl.</summary>
public sealed record ExistsTest(JsonPathExpression Path) : Test;

/// <summary>Only two numbers or two strings have an order. Values of different types are unequal.</summary>
public sealed record CompareTest(Operand Left, Comparison Comparison, Operand Right) : Test;

public sealed record MatchTest(JsonPathExpression Path, Pattern Pattern) : Test;

public sealed record StartsWithTest(JsonPathExpression Path, string Prefix) : Test;

public sealed record AndTest(Test Left, Test Right) : Test;

public sealed record OrTest(Test Left, Test Right) : Test;

public sealed record NotTest(Test Inner) : Test;

public enum Comparison
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}
