using System.Net;
using System.Net.Sockets;

namespace Kuery.TestClusters;

public static class Ports
{
    private static int last = Random.Shared.Next(12_000, 30_000);

    /// <summary>A free loopback port below the ephemeral range, so that no outgoing connection takes it before or between its uses.</summary>
    public static int Free()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref last);
            try
            {
                using var probe = new TcpListener(IPAddress.Loopback, port);
                probe.Start();
                return port;
            }
            catch (SocketException)
            {
            }
        }
    }
}
