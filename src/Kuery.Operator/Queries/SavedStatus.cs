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
    public const string Fresh = "Fresh";

    public static string? RequestedAt(Query query) => query.Metadata.Annotations?.TryGetValue(KueryApi.ReconcileAtAnnotation, out var token) == true ? token : null;

    public static SavedStatus Answered(Query query, Answer answer, DateTimeOffset now)
    {
        // The API server reorders keys and respells numbers, so the stored answer cannot be compared with a new one; its digest can.
        var digest = Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(answer.Status, ApiJson.Options)), 0, 16);
        var status = answer.Status with
        {
            Results = answer.Status.Objects?.Count,
            Digest = digest,
            Grants = answer.Grants,
            LastChanged = digest == query.Status.Digest ? query.Status.LastChanged : now.ToApiTime(),
            LastHandledReconcileAt = RequestedAt(query),
        };
        var fresh = answer.Warnings.FirstOrDefault(warning => warning.Kind is WarningKind.Stale or WarningKind.Syncing) is { } lag
            ? Condition.Of(Fresh, false, lag.Kind.ToString(), lag.Text)
            : Condition.Of(Fresh, true, "Current", "the store follows every cluster and type that the answer depends on");
        return new(status, [.. Outcome.Ready("Answered", answer.Warnings.Count > 0 ? "answered, but see status.warnings" : "answered").Conditions, fresh]);
    }

    /// <summary>No answer at all: one to another question, or one that may no longer be seen, must not stay.</summary>
    public static SavedStatus Refused(Query query, Outcome outcome) => new(new() { LastHandledReconcileAt = RequestedAt(query) }, [.. outcome.Conditions]);

    /// <param name="keep">The last answer may stay, marked as old.</param>
    public static SavedStatus Interrupted(Query query, Outcome outcome, bool keep) =>
        keep && query.Status.Digest is not null
            ? new(query.Status, [.. (outcome with { Message = $"the answer in status is old: {outcome.Message}" }).Conditions, Condition.Of(Fresh, false, outcome.Reason, outcome.Message)])
            : new(new() { LastHandledReconcileAt = query.Status.LastHandledReconcileAt }, [.. outcome.Conditions]);
}
