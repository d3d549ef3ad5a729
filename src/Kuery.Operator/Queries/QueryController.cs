using System.Text.Json;
using Kuery.Api;
using Kuery.Api.Documents;
using Kuery.Api.Entities;
using Kuery.Api.Queries;
using Kuery.Engine;
using Kuery.Kubernetes.Runtime;
using Kuery.Kubernetes.Watching;
using Kuery.Operator.Configuration;
using Kuery.Operator.Observability;
using Kuery.Operator.Statuses;
using Kuery.Store;
using Result = Kuery.Kubernetes.Runtime.ReconciliationResult<Kuery.Api.Queries.Query>;

namespace Kuery.Operator.Queries;

/// <summary>Keeps the answer to each saved Query in its status.</summary>
internal sealed class QueryController(
    QueryRunner runner, Database database, LiveQueries live, StatusWriter<Query> statuses, Settings settings, HubSettings hub, TimeProvider time) : IEntityController<Query>
{
    /// <summary>A cluster whose writer has died goes stale without any notice.</summary>
    private static readonly TimeSpan FullPass = TimeSpan.FromMinutes(1);

    public async Task<Result> ReconcileAsync(Query entity, CancellationToken cancellationToken)
    {
        var state = live.Of(KeyOf(entity));
        var slow = state.IsSlow;
        if (state.UntilWritable is { Ticks: > 0 } wait)
        {
            return Result.Success(entity, wait);
        }

        if (slow && !await live.SlowLane.WaitAsync(0, cancellationToken))
        {
            return Result.Success(entity, TimeSpan.FromSeconds(1));
        }

        state.BeginRun();
        var run = new Run(null);
        TimeSpan? missed;
        try
        {
            run = await RunAsync(entity, state, cancellationToken);
        }
        finally
        {
            missed = state.EndRun(run.Follows?.Dependencies);
            if (slow)
            {
                live.SlowLane.Release();
            }
        }

        if (run.Status is { } saved && await statuses.WriteAsync(entity, entity.Status, saved.Status, saved.Conditions, status => status with { Objects = null }, cancellationToken))
        {
            state.Wrote(JsonSerializer.SerializeToUtf8Bytes(saved.Status, ApiJson.Options).Length);
        }

        return run.Failure is { } failure ? Result.Failure(entity, failure) : Result.Success(entity, missed ?? run.Again);
    }

    public Task<Result> DeletedAsync(Query entity, CancellationToken cancellationToken)
    {
        live.Forget(KeyOf(entity));
        return Task.FromResult(Result.Success(entity));
    }

    private static ObjectKey KeyOf(Query query) => new(query.Metadata.NamespaceProperty, query.Metadata.Name);

    private static bool IsSettled(Query query) => query.Status.ObservedGeneration == query.Metadata.Generation && query.Status.Has(Condition.Ready)
        && query.Status.Has(SavedStatus.Fresh) && query.Status.LastHandledReconcileAt == SavedStatus.RequestedAt(query);

    private async Task<Run> RunAsync(Query query, LiveQuery state, CancellationToken cancellationToken)
    {
        if (Refusal(query) is { } refusal)
        {
            return new(SavedStatus.Refused(query, refusal));
        }

        if (query.Spec.Suspend)
        {
            return new(SavedStatus.Interrupted(query, Outcome.Suspended("the Query is suspended"), keepAnyway: true));
        }

        if (query.Spec.Refresh.Mode == RefreshMode.Once && IsSettled(query))
        {
            return new(null);
        }

        try
        {
            return Answered(query, state, await runner.RunAsync(database.Reads, query.Spec, settings.SavedLimits, cancellationToken));
        }
        catch (InvalidSpecException invalid)
        {
            return new(SavedStatus.Refused(query, Outcome.Stalled("InvalidSpec", invalid.Message)));
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            var outcome = error is QueryTimeoutException ? Outcome.Working("TimedOut", error.Message)
                : Database.IsOutage(error) ? Outcome.Working("StoreUnavailable", $"the database cannot be read: {Database.Describe(error)}")
                : Outcome.Working("InternalError", "the query failed unexpectedly; see the operator's log");
            return new(SavedStatus.Interrupted(query, outcome)) { Failure = outcome.Reason == "InternalError" ? error.ToString() : outcome.Message };
        }
    }

    private Run Answered(Query query, LiveQuery state, Answer answer)
    {
        var syncing = answer.Warnings.Any(warning => warning.Kind == WarningKind.Syncing);

        // Every cluster syncs for a moment after a restart. Saying so would rewrite every status twice.
        if (syncing && live.JustStarted && !state.HasWritten && IsSettled(query))
        {
            return new(null) { Again = TimeSpan.FromSeconds(1) };
        }

        // Whatever the mode, an answer from a store that lags is not the last word.
        var refresh = query.Spec.Refresh;
        var follows = refresh.Mode == RefreshMode.OnChange || syncing || (refresh.Mode == RefreshMode.Once && answer.Warnings.Any(warning => warning.Kind == WarningKind.Stale));
        return new(SavedStatus.Answered(query, answer, time.GetUtcNow()))
        {
            Follows = follows ? answer : null,
            Again = refresh.Mode == RefreshMode.Interval ? refresh.Interval : follows ? Backoff.Jitter(FullPass, 0.2) : null,
        };
    }

    private Outcome? Refusal(Query query)
    {
        if (query.SpecProblem is { } problem)
        {
            runner.CountInvalid();
            return Outcome.Stalled("InvalidSpec", problem);
        }

        return query.Spec.Expect is not null ? Outcome.Stalled("InvalidSpec", "spec.expect: assertions are not supported by this version")
            : query.Spec.ServiceAccountName is not null || !hub.TrustedNamespaces.Contains(query.Metadata.NamespaceProperty)
            ? Outcome.Stalled("Forbidden", $"only a Query without serviceAccountName in a trusted namespace ({string.Join(", ", hub.TrustedNamespaces)}) runs; move it, or set {Flags.TrustedNamespaces}")
            : null;
    }

    /// <param name="Status">Null to leave the status as it is.</param>
    private sealed record Run(SavedStatus? Status)
    {
        /// <summary>The answer whose dependencies are to wake the Query.</summary>
        public Answer? Follows { get; init; }

        public TimeSpan? Again { get; init; }

        public string? Failure { get; init; }
    }
}
