using System.ComponentModel;

namespace Kuery.Api.Entities;

public sealed record Condition
{
    public const string Ready = "Ready";
    public const string Reconciling = "Reconciling";
    public const string Stalled = "Stalled";
    public const string Fresh = "Fresh";
    public const string Satisfied = "Satisfied";

    [Description("What the condition is about.")]
    public required string Type { get; init; }

    [Description("True, False or Unknown.")]
    public required string Status { get; init; }

    [Description("The cause, as one word for programs.")]
    public required string Reason { get; init; }

    [Description("The cause, for people.")]
    public required string Message { get; init; }

    [Description("The generation of the spec that the condition describes.")]
    public long? ObservedGeneration { get; init; }

    [Description("When status last changed.")]
    public DateTime? LastTransitionTime { get; init; }

    public static Condition Of(string type, bool holds, string reason, string message) =>
        new() { Type = type, Status = holds ? "True" : "False", Reason = reason, Message = message };
}
