using Kuery.Api;
using Kuery.Kubernetes.Runtime;
using Microsoft.Extensions.Time.Testing;

namespace Kuery.Tests.Kubernetes;

public class WorkQueueTests
{
    private readonly FakeTimeProvider time = new();
    private readonly WorkQueue<string> queue;

    public WorkQueueTests() => queue = new(time);

    [Fact]
    public async Task Duplicates_collapse()
    {
        Array.ForEach(["a", "a", "b", "a", "c"], key => queue.Add(key));

        Assert.Equal(["a", "b", "c"], [await TakeAsync(), await TakeAsync(), await TakeAsync()]);
    }

    [Fact]
    public async Task A_key_added_while_it_runs_waits_for_that_run_and_then_runs_again()
    {
        queue.Add("a");
        await TakeAsync();

        queue.Add("a");
        queue.Add("b");
        Assert.Equal("b", await TakeAsync());

        queue.Done("a");
        Assert.Equal("a", await TakeAsync());
    }

    [Fact]
    public async Task The_earliest_of_several_delays_counts()
    {
        Array.ForEach([9, 3, 6], seconds => queue.Add("a", TimeSpan.FromSeconds(seconds)));
        queue.Add("b", TimeSpan.FromSeconds(2));
        queue.Add("c", TimeSpan.FromSeconds(4));

        time.Advance(TimeSpan.FromSeconds(4));

        Assert.Equal(["b", "a", "c"], [await TakeAsync(), await TakeAsync(), await TakeAsync()]);
    }

    [Fact]
    public void Backoff_grows_to_its_ceiling_with_jitter_and_honours_the_server()
    {
        var backoff = new Backoff(TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(30));
        var delays = Enumerable.Range(0, 2000).Select(_ => backoff.Next().TotalSeconds).ToList();

        Assert.InRange(delays[0], 0.5, 1);
        Assert.InRange(delays[3], 4, 8);
        Assert.All(delays[5..], delay => Assert.InRange(delay, 15, 30));
        Assert.True(delays.Distinct().Count() > 100);
        Assert.InRange(new Backoff().Next(TimeSpan.FromSeconds(7)).TotalSeconds, 7, 8);
    }

    private Task<string> TakeAsync() => queue.TakeAsync(default).AsTask().WaitAsync(TimeSpan.FromSeconds(30));
}
