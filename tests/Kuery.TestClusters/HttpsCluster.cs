using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace Kuery.TestClusters;

/// <summary>A cluster that this process serves, over HTTPS and HTTP/2.</summary>
public abstract class HttpsCluster : TestCluster
{
    private WebApplication? app;

    public override async Task ServeAsync()
    {
        var (certificate, key) = Authority.Issue(ServerName);
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MinResponseDataRate = null;
            kestrel.Listen(IPAddress.Loopback, Port, listener => listener.UseHttps(X509Certificate2.CreateFromPem(certificate, key)));
        });
        app = builder.Build();
        app.Run(HandleAsync);
        await app.StartAsync();
    }

    public override async Task HaltAsync()
    {
        if (Interlocked.Exchange(ref app, null) is { } running)
        {
            await running.StopAsync(new CancellationToken(canceled: true));
            await running.DisposeAsync();
        }
    }

    protected abstract Task HandleAsync(HttpContext context);

    /// <summary>Leaves Ctrl+C and SIGTERM to the process that hosts the simulator.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
