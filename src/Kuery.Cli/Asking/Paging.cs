using System.Runtime.CompilerServices;
using Kuery.Api.Queries;
using Kuery.Cli.Sources;

namespace Kuery.Cli.Asking;

/// <summary>Follows cursors, so that no cap on one answer cuts what the user sees.</summary>
internal static class Paging
{
    private const int PageSize = 1000;

    /// <summary>Every page of the answer, whatever the spec's limit. Warnings go to standard error.</summary>
    public static async IAsyncEnumerable<QueryStatus> PagesAsync(this IQuerySource source, QuerySpec spec, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        spec = spec with { Limit = PageSize, Cursor = true };
        while (true)
        {
            QueryStatus page;
            try
            {
                page = WithoutCutWarnings(await source.AskAsync(spec, cancellationToken));
            }
            catch (CliException error) when (spec.Limit > 0 && error.Message.Contains("spec.limit:", StringComparison.Ordinal))
            {
                // The server has a lower --max-limit, which its default keeps to.
                spec = spec with { Limit = 0 };
                continue;
            }

            Warnings.Print(page.Warnings);
            yield return page;
            if (page.Cursor?.Next is null)
            {
                yield break;
            }

            spec = After(spec, page);
        }
    }

    /// <summary>All pages as one answer. Warnings go to standard error.</summary>
    public static async Task<QueryStatus> AskAllAsync(this IQuerySource source, QuerySpec spec, CancellationToken cancellationToken) =>
        Merge(await source.PagesAsync(spec, cancellationToken).ToListAsync(cancellationToken)) with { Cursor = null };

    /// <summary>Asks again until the spec's limit is reached, where answers are cut to a size.</summary>
    public static async Task<QueryStatus> FillAsync(QuerySpec spec, Func<QuerySpec, Task<QueryStatus>> ask)
    {
        List<QueryStatus> pages = [await ask(spec with { Cursor = true })];
        var limit = pages[0].Cursor?.PageSize ?? 0;
        while (pages[^1].Cursor?.Next is not null && limit - pages.Sum(Size) is > 0 and var missing)
        {
            pages.Add(await ask(After(spec, pages[^1]) with { Limit = missing }));
        }

        var whole = Merge([.. pages.Select(WithoutCutWarnings)]);
        var next = pages[^1].Cursor?.Next;
        return whole with { Cursor = spec.Cursor ? new() { Next = next, PageSize = limit, RelationsCut = next is not null && pages.Exists(HasCutRelations) ? true : null } : null };
    }

    private static bool HasCutRelations(QueryStatus page) => page.Cursor?.RelationsCut == true;

    private static int Size(QueryStatus answer) => answer.Objects?.Count ?? answer.Table?.Rows.Count ?? 0;

    /// <summary>The warning is about a limit on the answer, not about what the store lacks.</summary>
    public static bool IsCut(string warning) =>
        // By how it starts or ends, since the middle of another warning may quote a cluster.
        warning.StartsWith("the answer was cut ", StringComparison.Ordinal) || warning.StartsWith("the walks were cut ", StringComparison.Ordinal)
        || warning.StartsWith("a row is left out: ", StringComparison.Ordinal)
        || (!warning.StartsWith("cluster ", StringComparison.Ordinal) && warning.EndsWith("; project fewer fields", StringComparison.Ordinal));

    private static QuerySpec After(QuerySpec spec, QueryStatus page) => spec with { Cursor = true, Count = false, Page = new() { Cursor = page.Cursor?.Next } };

    private static QueryStatus WithoutCutWarnings(QueryStatus page) => page.Cursor?.Next is null
        ? page
        : page with { Warnings = page.Warnings?.Where(warning => !warning.EndsWith("go on with status.cursor.next", StringComparison.Ordinal)).ToList() };

    private static QueryStatus Merge(List<QueryStatus> pages) => new()
    {
        Objects = pages[0].Table is null ? [.. pages.SelectMany(page => page.Objects ?? [])] : null,
        Table = pages[0].Table is { } table ? table with { Rows = [.. pages.SelectMany(page => page.Table?.Rows ?? [])] } : null,
        Count = pages[0].Count,
        Incomplete = pages[^1].Incomplete == true || pages.Exists(page => HasCutRelations(page) || page.Warnings?.Any(IsCut) == true),
        Warnings = pages.SelectMany(page => page.Warnings ?? []).Distinct().ToList() is [_, ..] warnings ? warnings : null,
    };
}
