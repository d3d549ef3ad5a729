using System.Security.Cryptography;
using System.Text.Json;
using Kuery.Api;
using Kuery.Api.Documents;
using Kuery.Api.Entities;
using Kuery.Api.Queries;
using Kuery.Engine;
using Kuery.Operator.Statuses;

namespace Kuery.Operator.Queries;

/// <summary>What a saved Query's status should be after one reconcile.</summary>
internal sealed record SavedStatus(QueryStatus Status, IReadOnlyList<Condition> Conditions)
{
    public static string? RequestedAt(Query query) => query.Metadata.Annotations?.TryGetValue(KueryApi.ReconcileAtAnnotation, out var token) == true ? token : null;

    /// <summary>The API server reorders keys and respells numbers, so a stored answer cannot be compared with a new one; its digest can.</summary>
    public static string DigestOf(QueryStatus answer) => Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(answer, ApiJson.Options)), 0, 16);

    public static SavedStatus Answered(Query query, Answer answer, DateTimeOffset now)
    {
        var digest = DigestOf(answer.Status);
        var status = answer.Status with
        {
            Results = answer.Status.Objects?.Count ?? answer.Status.Table?.Rows.Count,
            Digest = digest,
            Grants = answer.Grants,
            LastChanged = digest == query.Status.Digest ? query.Status.LastChanged : now.ToApiTime(),
            LastHandledReconcileAt = RequestedAt(query),
        };
        var fresh = answer.Lag is { } lag
            ? Condition.Of(Condition.Fresh, false, lag.Kind.ToString(), lag.Text)
            : Condition.Of(Condition.Fresh, true, "Current", "the store follows every cluster and type that the answer depends on");
        return new(status, [.. Outcome.Ready("Answered", answer.Warnings.Count > 0 ? "answered, but see status.warnings" : "answered").Conditions, fresh, .. Verdict(query, answer)]);
    }

    /// <summary>No answer at all: one to another question, or one that may no longer be seen, must not stay.</summary>
    public static SavedStatus Refused(Query query, Outcome outcome) =>
        new(new() { LastHandledReconcileAt = RequestedAt(query) }, [.. outcome.Conditions, .. Undecided(query, outcome.Reason, outcome.Message)]);

    /// <param name="keep">The last answer may stay, marked as old.</param>
    public static SavedStatus Interrupted(Query query, Outcome outcome, bool keep)
    {
        var undecided = Undecided(query, outcome.Reason, outcome.Message);
        return keep && query.Status.Digest is not null
            ? new(query.Status, [.. (outcome with { Message = $"the answer in status is old: {outcome.Message}" }).Conditions, Condition.Of(Condition.Fresh, false, outcome.Reason, outcome.Message), .. undecided])
            : new(new() { LastHandledReconcileAt = query.Status.LastHandledReconcileAt }, [.. outcome.Conditions, .. undecided]);
    }

    // A cut answer still has its full count, so only what the store lacks or hides leaves the verdict open.
    private static Condition[] Verdict(Query query, Answer answer)
    {
        if (query.Spec.Expect?.Count is not { } bounds || answer.Status.Count is not { } count)
        {
            return [];
        }

        return (answer.Lag ?? answer.Warnings.FirstOrDefault(warning => warning.Kind == WarningKind.Missing)) is { } doubt ? Undecided(query, doubt.Kind.ToString(), doubt.Text)
            : count < bounds.Min ? [Condition.Of(Condition.Satisfied, false, "TooFew", $"found {count}, expected at least {bounds.Min}")]
            : count > bounds.Max ? [Condition.Of(Condition.Satisfied, false, "TooMany", $"found {count}, expected at most {bounds.Max}")]
            : [Condition.Of(Condition.Satisfied, true, "AsExpected", $"found {count}")];
    }

    private static Condition[] Undecided(Query query, string reason, string message) =>
        query.Spec.Expect is null ? [] : [new() { Type = Condition.Satisfied, Status = "Unknown", Reason = reason, Message = message }];
}
