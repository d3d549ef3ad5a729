namespace Kuery.Api.Queries;

public static class QueryLimits
{
    public const int DefaultLimit = 100;
    public const int DefaultDepth = 10;
    public const int MaxDepth = 20;
    public const int MaxRelationBlocks = 10;

    /// <summary>The most objects in one answer, related ones included.</summary>
    public const int MaxObjects = 10_000;

    /// <summary>The most filter entries and parts of entries in one query, which bounds the size of its SQL.</summary>
    public const int MaxCriteria = 1000;

    public const int MaxRequestBytes = 1 << 20;
}
