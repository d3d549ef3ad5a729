using Kuery.Api;
using Kuery.Api.Queries;
using Kuery.Engine.Access;
using Kuery.Engine.Catalog;
using Kuery.Engine.Sql;
using Kuery.Engine.Tables;
using Kuery.Engine.Trees;
using Npgsql;

namespace Kuery.Engine;

/// <summary>Answers queries from the store, each from one snapshot.</summary>
public sealed class QueryEngine(NpgsqlDataSource pool)
{
    private const int MaxWarnings = 20;

    /// <summary>Cancelling also cancels the running statement.</summary>
    /// <param name="rights">Null to see everything.</param>
    /// <exception cref="ForbiddenException"/>
    /// <exception cref="InvalidSpecException"/>
    /// <exception cref="QueryTimeoutException"/>
    public Task<Answer> RunAsync(QuerySpec spec, IRights? rights, AnswerLimits limits, CancellationToken cancellationToken) => RunAsync(spec, rights, limits, withResults: true, cancellationToken);

    /// <summary>The warnings that an answer would have about the store, without the cost of finding it.</summary>
    public Task<Answer> CheckAsync(QuerySpec spec, IRights? rights, AnswerLimits limits, CancellationToken cancellationToken) => RunAsync(spec, rights, limits, withResults: false, cancellationToken);

    private async Task<Answer> RunAsync(QuerySpec spec, IRights? rights, AnswerLimits limits, bool withResults, CancellationToken cancellationToken)
    {
        QueryValidator.Validate(spec, limits.MaxLimit);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(limits.Timeout);
        try
        {
            await using var connection = await pool.OpenConnectionAsync(deadline.Token);
            var snapshot = new Snapshot(connection, deadline.Token);
            await snapshot.BeginAsync(limits.Timeout);
            return await AnswerAsync(spec, rights is null ? null : new AccessReview(rights, deadline.Token), limits, snapshot, withResults);
        }
        catch (Exception error) when (deadline.IsCancellationRequested && error is OperationCanceledException or NpgsqlException)
        {
            cancellationToken.ThrowIfCancellationRequested();
            throw new QueryTimeoutException(limits.Timeout);
        }
        catch (PostgresException error) when (error.SqlState is PostgresErrorCodes.InvalidRegularExpression or PostgresErrorCodes.StatementTooComplex)
        {
            throw new InvalidSpecException("spec", $"too complex to run: {error.MessageText}");
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.NumericValueOutOfRange && spec.Page.Cursor is { } cursor)
        {
            throw Paging.Cursor.Invalid(cursor);
        }
    }

    private static async Task<Answer> AnswerAsync(QuerySpec spec, AccessReview? review, AnswerLimits limits, Snapshot snapshot, bool withResults)
    {
        var needs = Need.Of(spec);
        var catalog = await FleetCatalog.ReadAsync(snapshot, needs, allTypes: review is not null && needs.Any(need => need.IsOpen) && !await review.ListsAllAsync());
        catalog = review is null ? catalog : catalog.Restrict(await review.DecideAsync(catalog, needs));
        var scope = catalog.InScope(spec.Cluster);
        var warnings = await new CoverageWarnings(spec, needs, catalog, scope).CollectAsync(snapshot);
        var status = !withResults ? new()
            : spec.Table is { } table ? await new TableQuery(spec, table, limits, snapshot, catalog, scope, warnings).RunAsync()
            : await new TreeQuery(spec, limits, snapshot, catalog, scope, warnings).RunAsync();
        return new Answer(status with { Warnings = Texts(warnings) }, warnings, new Dependencies(needs, catalog, scope), review?.Granted);
    }

    private static List<string>? Texts(List<Warning> warnings)
    {
        var texts = warnings.OrderBy(warning => warning.Kind != WarningKind.Cut).Select(warning => warning.Text).Distinct().ToList();
        return texts.Count == 0 ? null : texts.Count <= MaxWarnings ? texts : [.. texts.Take(MaxWarnings), $"and {texts.Count - MaxWarnings} more warnings"];
    }
}
