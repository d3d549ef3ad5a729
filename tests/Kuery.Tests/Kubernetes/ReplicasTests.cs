using Kuery.Kubernetes.Runtime;

namespace Kuery.Tests.Kubernetes;

public class ReplicasTests
{
    [Fact]
    public void A_replica_that_comes_takes_an_even_share_and_moves_nothing_else()
    {
        var owners = Enumerable.Range(0, 4000).Select(index => new Kuery.Kubernetes.Watching.ObjectKey("ns", $"q{index}"))
            .Select(key => (Before: Replicas.OwnerOf(key, ["a", "b", "c"]), After: Replicas.OwnerOf(key, ["a", "b", "c", "d"]))).ToList();

        Assert.All(owners, owner => Assert.Contains(owner.After, new[] { owner.Before, "d" }));
        Assert.All(owners.CountBy(owner => owner.After), share => Assert.InRange(share.Value, 900, 1100));
    }
}
