namespace Kuery.Operator.Hosting;

/// <summary>Work that goes on for as long as the process does.</summary>
internal interface IWorkload
{
    /// <summary>What keeps the process from being ready, or null.</summary>
    string? Pending { get; }

    /// <summary>Returns when cancelled. If it throws, the process ends.</summary>
    Task RunAsync(CancellationToken cancellationToken);
}
