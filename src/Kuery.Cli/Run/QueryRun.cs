using System.CommandLine;
using System.Text.Json;
using Kuery.Api;
using Kuery.Api.Documents;
using Kuery.Api.Queries;
using Kuery.Cli.Answers;
using Kuery.Cli.Asking;
using Kuery.Cli.Sources;
using Kuery.Cli.Sources.Temporary;

namespace Kuery.Cli.Run;

/// <summary>Asks a whole Query, prints the answer, and judges its <c>expect</c> as the operator would.</summary>
internal static class QueryRun
{
    public static async Task PrintAsync(ParseResult parsed, QueryDocument query, bool all, AnswerOutput.Printer printer, CancellationToken cancellationToken)
    {
        var spec = query.Spec with { Count = query.Spec.Count || query.Spec.Expect is not null, Cursor = true };
        QueryStatus answer;
        await using (var source = await SourceOptions.OpenAsync(parsed, cancellationToken))
        {
            answer = all ? await source.AskAllAsync(spec, cancellationToken) : await source.AskAsync(spec, cancellationToken);
        }

        Warnings.Print(answer.Warnings);
        Warnings.Print(answer.Cursor is { Next: not null, PageSize: var limit } ? [$"there are more results than the limit of {limit}; raise it, or add --all to run"] : []);
        var metadata = query.Source.Member("metadata") is { ValueKind: JsonValueKind.Object } given ? given : JsonElement.Parse("{}");
        var status = answer with { Cursor = query.Spec.Cursor ? answer.Cursor : null };
        var whole = new { apiVersion = KueryApi.ApiVersion, kind = "Query", metadata, spec = QueryManifest.Of(query.Spec, metadata).Member("spec"), status };
        printer.Print(JsonSerializer.SerializeToElement(whole, ApiJson.Options), answer);
        if (spec.Expect is { } expect)
        {
            Judge(expect.Count, answer);
        }
    }

    // A cut answer still has its full count, and files are the whole truth about their cluster.
    private static void Judge(CountBounds bounds, QueryStatus answer)
    {
        var doubted = answer.Warnings?.Any(warning => !Paging.IsCut(warning) && !warning.EndsWith(FileTypes.Absent, StringComparison.Ordinal)) == true;
        var problem = doubted ? "cannot be decided while the warnings above hold"
            : answer.Count < bounds.Min ? $"is not met: found {answer.Count}, expected at least {bounds.Min}"
            : answer.Count > bounds.Max ? $"is not met: found {answer.Count}, expected at most {bounds.Max}"
            : null;
        if (problem is not null)
        {
            throw new CliException($"expect {problem}");
        }
    }
}
