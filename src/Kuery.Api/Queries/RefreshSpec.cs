using System.ComponentModel;

namespace Kuery.Api.Queries;

public sealed record RefreshSpec
{
    [Description("OnChange (default): when the store changes. Interval: on a timer. Once: only when the spec or the kuery.io/reconcile-at annotation changes.")]
    public RefreshMode Mode { get; init; }

    [Description("The time between runs in mode Interval, such as 5m (default).")]
    public TimeSpan Interval { get; init; } = TimeSpan.FromMinutes(5);
}

public enum RefreshMode
{
    OnChange,
    Interval,
    Once,
}
