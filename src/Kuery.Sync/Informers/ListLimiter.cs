namespace Kuery.Sync.Informers;

/// <summary>Limits the lists that run at once, in one cluster and over all. A list is the costliest call that an API server has.</summary>
internal sealed class ListLimiter(int perCluster, SemaphoreSlim overall) : IDisposable
{
    private readonly SemaphoreSlim own = new(perCluster);

    public async Task<T> RunAsync<T>(Func<Task<T>> list, CancellationToken cancellationToken)
    {
        // Its own turn first, so that one cluster cannot fill the shared queue.
        await own.WaitAsync(cancellationToken);
        try
        {
            await overall.WaitAsync(cancellationToken);
            try
            {
                return await list();
            }
            finally
            {
                overall.Release();
            }
        }
        finally
        {
            own.Release();
        }
    }

    public void Dispose() => own.Dispose();
}
