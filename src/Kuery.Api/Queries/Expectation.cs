using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Kuery.Api.Queries;

public sealed record Expectation
{
    [Description("Bounds on the number of results.")]
    public required CountBounds Count { get; init; }
}

public sealed record CountBounds
{
    [Description("The fewest results.")]
    [Range(0, int.MaxValue)]
    public int? Min { get; init; }

    [Description("The most results.")]
    [Range(0, int.MaxValue)]
    public int? Max { get; init; }
}
