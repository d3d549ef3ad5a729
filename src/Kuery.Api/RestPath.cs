namespace Kuery.Api;

public static class RestPath
{
    /// <summary>The path of a collection or, with a name, of one object.</summary>
    public static string Of(string group, string version, string plural, string? space, string? name) =>
        (group.Length == 0 ? "/api" : "/apis") + Segment(group) + Segment(version) + (space is [_, ..] ? "/namespaces" + Segment(space) : "") + Segment(plural) + Segment(name);

    // Role names are full of colons, which a path may hold.
    private static string Segment(string? text) => text is [_, ..] ? "/" + Uri.EscapeDataString(text).Replace("%3A", ":", StringComparison.Ordinal) : "";
}
