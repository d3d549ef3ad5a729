using Kuery.Api.Queries;
using Kuery.Engine.Catalog;

namespace Kuery.Engine;

/// <param name="MaxBytes">The size of the results as JSON, past which they are cut between roots.</param>
/// <param name="SizeFlag">The flag that sets it, for the warning.</param>
public sealed record AnswerLimits(int MaxBytes, string SizeFlag, int MaxLimit = QueryLimits.MaxObjects)
{
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    internal int PageSize(QuerySpec spec) => spec.Limit > 0 ? spec.Limit : Math.Min(QueryLimits.DefaultLimit, MaxLimit);

    internal Warning SizeWarning(int kept) =>
        new(WarningKind.Cut, $"the answer was cut after {kept} results to fit {SizeFlag}; project fewer fields, or go on with status.cursor.next");
}

public enum WarningKind
{
    /// <summary>The store is catching up with a cluster, or waits for a process to do so.</summary>
    Syncing,

    /// <summary>A fault keeps the store from following a cluster or a type.</summary>
    Stale,

    /// <summary>Something that was asked for is unknown or not synced.</summary>
    Missing,

    /// <summary>The answer was cut at a limit.</summary>
    Cut,
}

public sealed record Warning(WarningKind Kind, string Text);

/// <param name="Grants">The rights that it rests on; null when it was asked with all.</param>
public sealed record Answer(QueryStatus Status, IReadOnlyList<Warning> Warnings, Dependencies Dependencies, IReadOnlyList<string>? Grants)
{
    /// <summary>The first sign that the store is behind a cluster that the answer depends on.</summary>
    public Warning? Lag => Warnings.FirstOrDefault(warning => warning.Kind is WarningKind.Stale or WarningKind.Syncing);
}

public sealed class QueryTimeoutException(TimeSpan limit) : Exception($"the query was cancelled after {limit.TotalSeconds:0.###} s; narrow it by kind, namespace or cluster");
