using System.ComponentModel;
using System.Text.Json.Serialization;

namespace Kuery.Api.Queries;

public sealed record OrderSpec
{
    [Description("What to sort by.")]
    public required SortField Field { get; init; }

    [Description("Asc (default) or Desc.")]
    public SortDirection Direction { get; init; }
}

public enum SortField
{
    [JsonStringEnumMemberName("name")]
    Name,

    [JsonStringEnumMemberName("namespace")]
    Namespace,

    [JsonStringEnumMemberName("cluster")]
    Cluster,

    [JsonStringEnumMemberName("apiGroup")]
    ApiGroup,

    [JsonStringEnumMemberName("kind")]
    Kind,

    [JsonStringEnumMemberName("creationTimestamp")]
    CreationTimestamp,
}

public enum SortDirection
{
    Asc,
    Desc,
}
