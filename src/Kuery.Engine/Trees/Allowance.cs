using Kuery.Api.Queries;

namespace Kuery.Engine.Trees;

/// <summary>What is left of an answer's limits, and whether any of them has left something out.</summary>
internal sealed class Allowance(int roots)
{
    /// <summary>The links that all walks of one answer may follow, shown or not.</summary>
    public const int MaxWalkSteps = 200_000;

    public int Objects { get; private set; } = QueryLimits.MaxObjects - roots;

    public int WalkSteps { get; set; } = MaxWalkSteps;

    /// <summary>By a limit that the query itself set.</summary>
    public bool LeftOut { get; set; }

    public bool ObjectsRanOut { get; private set; }

    public bool WalkStepsRanOut { get; set; }

    public bool TakeObject()
    {
        ObjectsRanOut |= Objects == 0;
        return Objects > 0 && Objects-- > 0;
    }
}
