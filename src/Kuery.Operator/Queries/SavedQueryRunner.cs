using Kuery.Api;
using Kuery.Api.Entities;
using Kuery.Api.Queries;
using Kuery.Engine;
using Kuery.Engine.Access;
using Kuery.Engine.Catalog;
using Kuery.Operator.Access;
using Kuery.Operator.Configuration;
using Kuery.Operator.Observability;
using Kuery.Operator.Statuses;
using Kuery.Store;

namespace Kuery.Operator.Queries;

/// <param name="Status">Null to leave the status as it is.</param>
internal sealed record Run(SavedStatus? Status)
{
    /// <summary>The changes that are to wake the Query.</summary>
    public Dependencies? Follows { get; init; }

    public TimeSpan? Again { get; init; }

    public string? Failure { get; init; }
}

/// <summary>Decides whether a saved Query is due, runs it, and says what its status should be.</summary>
internal sealed class SavedQueryRunner(QueryRunner runner, QueryAccess access, Database database, LiveQueries live, Settings settings, HubSettings hub, TimeProvider time)
{
    /// <summary>A cluster whose writer has died goes stale without any notice.</summary>
    private static readonly TimeSpan FullPass = TimeSpan.FromMinutes(1);

    public async Task<Run> RunAsync(Query query, LiveQuery state, CancellationToken cancellationToken)
    {
        if (query.SpecProblem is { } problem)
        {
            runner.CountInvalid();
            return new(SavedStatus.Refused(query, Outcome.Stalled("InvalidSpec", problem)));
        }

        var rights = access.RightsOf(query);
        var run = await AttemptAsync(query, rights, state, cancellationToken);

        // Nothing announces a change of rights.
        return rights is null || run.Again < hub.ReviewInterval ? run : run with { Again = hub.ReviewInterval };
    }

    private static TimeSpan Sooner(TimeSpan due) => due < FullPass ? due : Backoff.Jitter(FullPass, 0.2);

    private static bool IsSettled(Query query) => query.Status.ObservedGeneration == query.Metadata.Generation && query.Status.Has(Condition.Ready)
        && query.Status.Has(Condition.Fresh) && query.Status.LastHandledReconcileAt == SavedStatus.RequestedAt(query);

    private async Task<Run> AttemptAsync(Query query, IRights? rights, LiveQuery state, CancellationToken cancellationToken)
    {
        var covered = false;
        try
        {
            covered = await QueryAccess.CoversAsync(rights, query.Status, cancellationToken);
            if (query.Spec.Suspend)
            {
                return new(SavedStatus.Interrupted(query, Outcome.Suspended("the Query is suspended"), keep: covered));
            }

            var (refresh, settled) = (query.Spec.Refresh, covered && IsSettled(query));
            if (settled && refresh.Mode == RefreshMode.Once)
            {
                return new(null);
            }

            // Between its runs, it only looks whether the store still follows the clusters.
            if (settled && refresh.Mode == RefreshMode.Interval && state.LastAnswered + refresh.Interval - time.GetUtcNow() is { Ticks: > 0 } due
                && (await new QueryEngine(database.Reads).CheckAsync(query.Spec, rights, settings.SavedLimits, cancellationToken)).Lag is null)
            {
                return new(null) { Follows = Dependencies.OnCatalog, Again = Sooner(due) };
            }

            var spec = query.Spec with { Count = query.Spec.Count || query.Spec.Expect is not null };
            return Answered(query, state, settled, await runner.RunAsync(database.Reads, spec, rights, settings.SavedLimits, cancellationToken));
        }
        catch (Exception error) when (error is InvalidSpecException or ForbiddenException)
        {
            return new(SavedStatus.Refused(query, Outcome.Stalled(error is ForbiddenException ? "Forbidden" : "InvalidSpec", error.Message)));
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            var outcome = error is ReviewFailedException ? Outcome.Working("ReviewFailed", error.Message)
                : error is QueryTimeoutException ? Outcome.Working("TimedOut", error.Message)
                : Database.IsOutage(error) ? Outcome.Working("StoreUnavailable", $"the database cannot be read: {Database.Describe(error)}")
                : Outcome.Working("InternalError", "the query failed unexpectedly; see the operator's log");
            var keep = covered && error is not ReviewFailedException && query.Status.ObservedGeneration == query.Metadata.Generation;
            return new(SavedStatus.Interrupted(query, outcome, keep)) { Failure = outcome.Reason == "InternalError" ? error.ToString() : outcome.Message };
        }
    }

    private Run Answered(Query query, LiveQuery state, bool settled, Answer answer)
    {
        // Every cluster syncs for a moment after a restart. Saying so would rewrite every status twice.
        if (settled && live.IsInGrace(state) && answer.Lag is not null && IsSameButForSyncing(query.Status, answer))
        {
            return new(null) { Again = TimeSpan.FromSeconds(1) };
        }

        // Whatever the mode, an answer from a store that lags is not the last word.
        var (run, refresh) = (new Run(SavedStatus.Answered(query, answer, time.GetUtcNow())), query.Spec.Refresh);
        state.LastAnswered = time.GetUtcNow();
        return refresh.Mode switch
        {
            RefreshMode.OnChange => run with { Follows = answer.Dependencies, Again = Sooner(FullPass) },
            RefreshMode.Interval => run with { Follows = Dependencies.OnCatalog, Again = Sooner(refresh.Interval) },
            _ => answer.Lag is null ? run : run with { Follows = Dependencies.OnCatalog, Again = Sooner(FullPass) },
        };
    }

    private static bool IsSameButForSyncing(QueryStatus stored, Answer answer)
    {
        var others = (answer.Status.Warnings ?? []).Where(text => answer.Warnings.Any(warning => warning.Text == text && warning.Kind != WarningKind.Syncing)).ToList();
        return stored.Digest == SavedStatus.DigestOf(answer.Status with { Warnings = others.Count > 0 ? others : null });
    }
}
