using System.Text;
using Kuery.Store.Rows;

namespace Kuery.Store.Notices;

/// <summary>Says that a commit changed something.</summary>
/// <param name="Cluster">Null when notices may have been missed, so that anything may have changed.</param>
/// <param name="Types">Null for any of the cluster's, its health or its labels.</param>
public sealed record ChangeNotice(string? Cluster, IReadOnlyCollection<GroupKind>? Types)
{
    internal const string Channel = "kuery_changes";

    public static ChangeNotice Anything { get; } = new(null, null);

    internal static ChangeNotice FromPayload(string payload) => payload.Split('\n') switch
    {
        [var cluster] => new(cluster, null),
        [var cluster, .. var types] => new(cluster, [.. types.Select(type => type.Split('/', 2)).Select(parts => new GroupKind(parts[0], parts[^1]))]),
        _ => Anything,
    };

    // A payload may have 8,000 bytes.
    internal string ToPayload() =>
        string.Join('\n', [Cluster, .. Types?.Select(type => type.ToString()) ?? []]) is var payload && Encoding.UTF8.GetByteCount(payload) < 7900 ? payload : Cluster ?? "";
}
