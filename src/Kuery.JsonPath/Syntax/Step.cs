namespace Kuery.JsonPath.Syntax;

/// <summary>One step of a path. A step that does not fit a value selects nothing from it. Steps are equal however they were spelled.</summary>
public abstract record Step;

/// <summary><c>.name</c> or <c>['name']</c>, of a map.</summary>
public sealed record FieldStep(string Name) : Step;

/// <summary><c>.*</c> or <c>[*]</c>: the elements of a list or the values of a map.</summary>
public sealed record WildcardStep : Step;

/// <summary><c>..</c>: the value and everything below it.</summary>
public sealed record DescendStep : Step;

/// <summary><c>[2]</c>; a negative index counts from the end.</summary>
public sealed record IndexStep(int Index) : Step;

/// <summary><c>[start:end:stride]</c>, without the end.</summary>
public sealed record SliceStep(int Start, int End, int Stride) : Step;

/// <summary><c>[0,2]</c> or <c>['a','b']</c>.</summary>
public sealed record UnionStep(IReadOnlyList<Step> Options) : Step
{
    public bool Equals(UnionStep? other) => other is not null && Options.SequenceEqual(other.Options);

    public override int GetHashCode() => Options.Count;
}

/// <summary><c>[?(test)]</c>: the elements of a list that pass, or any other value if it passes itself.</summary>
public sealed record FilterStep(Test Test) : Step;

/// <summary><c>.fromjson()</c>: the JSON held in a string.</summary>
public sealed record FromJsonStep : Step;
