using System.Collections.Concurrent;
using System.Text;
using Kuery.TestClusters.Simulation;

namespace Kuery.TestClusters;

public sealed record User(string Name, params string[] Groups);

/// <summary>An API server on loopback with no controllers and no nodes: a real one, or the simulator.</summary>
public abstract class TestCluster : IAsyncDisposable
{
    public const string ServerName = "api.test";

    protected TestCluster() => Tokens[AdminToken] = new User("admin", "system:masters");

    public static string? Assets => Environment.GetEnvironmentVariable("KUBEBUILDER_ASSETS") is [_, ..] folder ? folder : null;

    public string AdminToken { get; } = Guid.NewGuid().ToString("N");

    /// <summary>A real server reads them only when it starts.</summary>
    public ConcurrentDictionary<string, User> Tokens { get; } = new();

    public Authority Authority { get; init; } = new();

    /// <summary>Signs the client certificate that the aggregator presents, under the name "front-proxy".</summary>
    public Authority ProxyAuthority { get; } = new();

    public int Port { get; } = Ports.Free();

    public virtual string Url => $"https://127.0.0.1:{Port}";

    /// <summary>A real server when KUBEBUILDER_ASSETS names a folder with kube-apiserver and etcd, else the simulator.</summary>
    public static async Task<TestCluster> StartAsync()
    {
        TestCluster cluster = Assets is { } assets ? new RealCluster(assets) : new Simulator();
        try
        {
            await cluster.ServeAsync();
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    public string Kubeconfig(string? token = null) => $"""
        apiVersion: v1
        kind: Config
        current-context: test
        clusters:
          - name: test
            cluster:
              server: {Url}
              certificate-authority-data: {Convert.ToBase64String(Encoding.ASCII.GetBytes(Authority.Pem))}
        users:
          - name: test
            user:
              token: "{token ?? AdminToken}"
        contexts:
          - name: test
            context:
              cluster: test
              user: test

        """;

    /// <summary>Starts the server, on the same port and with the same objects as before.</summary>
    public abstract Task ServeAsync();

    /// <summary>Ends the server abruptly.</summary>
    public abstract Task HaltAsync();

    public virtual async ValueTask DisposeAsync()
    {
        await HaltAsync();
        GC.SuppressFinalize(this);
    }
}
