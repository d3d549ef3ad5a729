namespace Kuery.Store.Rows;

public readonly record struct GroupKind(string Group, string Kind)
{
    public override string ToString() => $"{Group}/{Kind}";
}

/// <summary>A type in one namespace or, with an empty one, in all.</summary>
public readonly record struct WatchScope(GroupKind Type, string Namespace);

/// <summary>The numbers are stored.</summary>
public enum EdgeKind : short
{
    /// <summary>To a <see cref="Keys.Uid"/>.</summary>
    Owner = 1,

    /// <summary>To a <see cref="Keys.Object"/>.</summary>
    Reference = 2,

    /// <summary>To a <see cref="Keys.Uid"/>.</summary>
    EventAbout = 3,

    /// <summary>To a <see cref="Keys.Object"/>, in any cluster.</summary>
    Link = 4,

    /// <summary>To a <see cref="Keys.Group"/>.</summary>
    Group = 5,
}

public readonly record struct Edge(EdgeKind Kind, Guid Target);

/// <summary>A label selector in <see cref="LabelTerms"/>.</summary>
/// <param name="Targets">The types that it selects from; empty for any.</param>
public sealed record Selector(string[] Targets, string[] Required, string[] Forbidden, string[][] AnyOf);

/// <summary>An object as it is stored.</summary>
public sealed class ObjectRow
{
    public required Guid Id { get; init; }

    public required GroupKind Type { get; init; }

    public required string Namespace { get; init; }

    public required string Name { get; init; }

    public required Guid UidKey { get; init; }

    public required long Stamp { get; init; }

    public required DateTime Created { get; init; }

    public required string[] Labels { get; init; }

    /// <summary>A JSON list of each condition's type, status and reason.</summary>
    public required string Conditions { get; init; }

    public required IReadOnlyCollection<Edge> Edges { get; init; }

    public required Selector? Selector { get; init; }

    public required byte[] Body { get; init; }

    internal long Digest => field == 0 ? field = Keys.Digest(Body) : field;

    /// <summary>While this stays the same, as it does when only a status changes, no index needs a new entry.</summary>
    internal long Outline => field == 0
        ? field = Keys.Digest(string.Join('\0', [$"{UidKey} {Created.Ticks}", .. Labels, .. Edges.Select(edge => $"{(int)edge.Kind}{edge.Target:N}"), Selector is null ? "" : System.Text.Json.JsonSerializer.Serialize(Selector)]))
        : field;

    /// <summary>About what the row costs in memory while it waits.</summary>
    internal int Weight => Body.Length + 512 + (Edges.Count * 32) + (Labels.Length * 96);
}
