using System.Diagnostics.Metrics;
using Kuery.Api.Entities;
using Kuery.Api.Queries;
using Kuery.Operator.Queries;

namespace Kuery.Operator.Observability;

/// <summary>Gauges over the saved Queries that this process answers.</summary>
internal sealed class SavedQueryMetrics
{
    public SavedQueryMetrics(IMeterFactory meters, LiveQueries live)
    {
        var meter = meters.Create(FleetMetrics.MeterName);
        meter.CreateObservableGauge(
            "kuery_saved_query_count", () => Each(status => status.Count ?? status.Results), description: "All results of a saved Query with count or expect; otherwise those in its status.");
        meter.CreateObservableGauge(
            "kuery_saved_query_satisfied",
            () => Each(status => status.Find(Condition.Satisfied)?.Status switch { null => null, "True" => 1, "False" => 0, _ => -1 }),
            description: "The verdict of a saved Query with expect: 1 for True, 0 for False, -1 for Unknown.");

        IEnumerable<Measurement<long>> Each(Func<QueryStatus, long?> read) => live.All.SelectMany(query => query.Value.Summary is { } status && read(status) is { } value
            ? [new Measurement<long>(value, new("namespace", query.Key.Namespace), new("name", query.Key.Name))]
            : Array.Empty<Measurement<long>>());
    }
}
