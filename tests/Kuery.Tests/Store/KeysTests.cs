using Kuery.Store.Rows;

namespace Kuery.Tests.Store;

public class KeysTests
{
    // The expected values come from sha256sum.
    [Fact]
    public void Keys_never_change()
    {
        Assert.Equal("1abb3b10-36b0-76fc-c7f9-b0dc69f81f87", $"{Keys.Object("east", "apps", "Deployment", "shop", "web")}");
        Assert.Equal("6e876769-cea3-694b-852c-b485fbc5f4eb", $"{Keys.Cluster("east")}");
        Assert.Equal("9b51ef9c-d957-2f5f-4cc2-d136882c018c", $"{Keys.Uid("east", "u")}");
        Assert.Equal("7b00ec7e-12d6-48de-897b-a9d1ebf3ec40", $"{Keys.Group("shop")}");
    }
}
