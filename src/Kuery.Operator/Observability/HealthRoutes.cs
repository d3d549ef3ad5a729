using Kuery.Operator.Hosting;
using Kuery.Store;

namespace Kuery.Operator.Observability;

internal static class HealthRoutes
{
    public static void MapHealth(this WebApplication app)
    {
        // Liveness does not depend on the database or a cluster, since a restart mends neither.
        app.MapGet("/healthz", context => context.Response.WriteAsync("ok\n"));
        app.MapGet("/readyz", async context =>
        {
            var pending = app.Services.GetServices<IWorkload>().Select(workload => workload.Pending).OfType<string>().FirstOrDefault()
                ?? await DatabaseProblemAsync(app.Services.GetRequiredService<Database>());
            context.Response.StatusCode = pending is null ? 200 : 503;
            await context.Response.WriteAsync($"{pending ?? "ok"}\n");
        });
    }

    private static async Task<string?> DatabaseProblemAsync(Database database)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        try
        {
            await using var ping = database.Reads.CreateCommand("SELECT 1");
            await ping.ExecuteNonQueryAsync(deadline.Token);
            return null;
        }
        catch (Exception error) when (Database.IsOutage(error) || error is OperationCanceledException)
        {
            return "the database does not answer";
        }
    }
}
