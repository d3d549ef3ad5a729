using System.Diagnostics;
using System.Diagnostics.Metrics;
using Kuery.Api;
using Kuery.Api.Queries;
using Kuery.Engine;
using Kuery.Engine.Access;
using Kuery.Operator.Access;
using Kuery.Store;
using Npgsql;

namespace Kuery.Operator.Observability;

/// <summary>Runs the engine for the controller and the endpoint alike, and measures it.</summary>
internal sealed class QueryRunner
{
    private readonly Histogram<double> duration;
    private readonly Counter<long> errors;

    public QueryRunner(IMeterFactory meters)
    {
        var meter = meters.Create(FleetMetrics.MeterName);
        duration = meter.CreateHistogram<double>(
            "kuery_query_duration_seconds", null, "Time to answer a query.", null, new() { HistogramBucketBoundaries = [.. Enumerable.Range(0, 15).Select(power => (1 << power) / 1000.0)] });
        errors = meter.CreateCounter<long>("kuery_query_errors_total", description: "Queries that got no answer.");
        foreach (var type in (string[])["validation", "generation", "execution"])
        {
            Count(type, 0);
        }
    }

    public async Task<Answer> RunAsync(NpgsqlDataSource pool, QuerySpec spec, IRights? rights, AnswerLimits limits, CancellationToken cancellationToken)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            var answer = await new QueryEngine(pool).RunAsync(spec, rights, limits, cancellationToken);
            duration.Record(
                Stopwatch.GetElapsedTime(start).TotalSeconds,
                new("has_relations", spec.Objects.Relations.Count > 0 ? "true" : "false"),
                new("incomplete", answer.Status.Incomplete == true ? "true" : "false"));
            return answer;
        }
        catch (Exception error) when (error is not (OperationCanceledException or ForbiddenException))
        {
            Count(error is InvalidSpecException ? "validation" : error is QueryTimeoutException or ReviewFailedException || Database.IsOutage(error) ? "execution" : "generation", 1);
            throw;
        }
    }

    /// <summary>Counts a query that was refused before it reached the engine.</summary>
    public void CountInvalid() => Count("validation", 1);

    private void Count(string type, int number) => errors.Add(number, new KeyValuePair<string, object?>("error_type", type));
}
