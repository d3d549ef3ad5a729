using Kuery.Api.Entities;

namespace Kuery.Operator.Statuses;

/// <summary>How a reconcile stands. It becomes the three conditions that GitOps tools read, so that no two can contradict each other.</summary>
/// <param name="Marker">The condition to set beside a Ready that is false.</param>
internal sealed record Outcome(bool IsReady, string? Marker, string Reason, string Message)
{
    public IEnumerable<Condition> Conditions => Marker is null
        ? [Condition.Of(Condition.Ready, IsReady, Reason, Message)]
        : [Condition.Of(Condition.Ready, false, Reason, Message), Condition.Of(Marker, true, Reason, Message)];

    public static Outcome Ready(string reason, string message) => new(true, null, reason, message);

    /// <summary>In progress, or failing in a way that may pass by itself.</summary>
    public static Outcome Working(string reason, string message) => new(false, Condition.Reconciling, reason, message);

    /// <summary>Only a change by the user can help.</summary>
    public static Outcome Stalled(string reason, string message) => new(false, Condition.Stalled, reason, message);

    public static Outcome Suspended(string message) => new(false, null, "Suspended", message);
}
