using System.Buffers;
using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Threading.Channels;
using Kuery.TestClusters;
using Kuery.TestClusters.Simulation;

namespace Kuery.Benchmarks.Fleet;

/// <summary>Read-only API servers for many clusters, each below its own path. They store only what has changed.</summary>
internal sealed class GeneratedFleet(int clusters, Workloads workloads) : HttpsCluster
{
    private readonly ConcurrentDictionary<(int Cluster, string Kind), Channel<byte[]>> feeds = new();
    private readonly ConcurrentDictionary<(int Cluster, string Kind, int Index), long> revisions = new();
    private long revision = 1;

    public int Clusters => clusters;

    public Workloads Workloads => workloads;

    public long Objects => (long)clusters * workloads.Objects;

    public static string NameOf(int cluster) => $"c{cluster:000}";

    public string KubeconfigOf(int cluster) => Kubeconfig().Replace(Url, $"{Url}/{cluster}", StringComparison.Ordinal);

    public IEnumerable<(int Cluster, ServedType Type, int Index)> All() =>
        from cluster in Enumerable.Range(0, clusters) from type in workloads.Types from index in Enumerable.Range(0, workloads.Count(type.Kind)) select (cluster, type, index);

    /// <summary>Changes an object, and returns its new resourceVersion.</summary>
    public long Touch(int cluster, string kind, int index)
    {
        lock (feeds)
        {
            revisions[(cluster, kind, index)] = ++revision;
            Feed(cluster, kind).Writer.TryWrite([.. "{\"type\":\"MODIFIED\",\"object\":"u8, .. workloads.Make(cluster, workloads.Types.First(type => type.Kind == kind), index, revision), .. "}\n"u8]);
            return revision;
        }
    }

    protected override async Task HandleAsync(HttpContext context)
    {
        var parts = context.Request.Path.Value!.Split('/', 3);
        var (cluster, request) = (int.Parse(parts[1], CultureInfo.InvariantCulture), ApiRequest.Parse(context.Request, parts[2]));
        if (workloads.Types.FirstOrDefault(type => type.Group == request.Group && type.Plural == request.Plural) is { } type)
        {
            context.Response.ContentType = "application/json";
            await (request.Verb == "watch" ? WatchAsync(context, request, Feed(cluster, type.Kind).Reader) : ListAsync(context.Response, request, cluster, type));
        }
        else
        {
            var discovery = new DiscoveryDocuments(workloads.Types, aggregated: true, _ => false);
            await (discovery.Find(request) is { } document
                ? context.Response.WriteAsJsonAsync(document, ApiJson.Options, discovery.AnswersAggregated(request) ? DiscoveryDocuments.AggregatedType : "application/json")
                : StatusException.NotFound().WriteAsync(context.Response));
        }
    }

    // One reader follows each feed, so what it has not read is exactly what comes after its checkpoint.
    private static async Task WatchAsync(HttpContext context, ApiRequest request, ChannelReader<byte[]> feed)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        end.CancelAfter(TimeSpan.FromSeconds(int.Parse(request.Query["timeoutSeconds"], CultureInfo.InvariantCulture)));
        try
        {
            do
            {
                while (feed.TryRead(out var line))
                {
                    context.Response.BodyWriter.Write(line);
                }

                await context.Response.BodyWriter.FlushAsync(context.RequestAborted);
            }
            while (await feed.WaitToReadAsync(end.Token));
        }
        catch (OperationCanceledException)
        {
        }
    }

    private async Task ListAsync(HttpResponse response, ApiRequest request, int cluster, ServedType type)
    {
        var (start, count) = (int.Parse(request.Query.GetValueOrDefault("continue", "0"), CultureInfo.InvariantCulture), workloads.Count(type.Kind));
        var end = request.Query.TryGetValue("limit", out var limit) ? Math.Min(count, start + int.Parse(limit, CultureInfo.InvariantCulture)) : count;
        var body = response.BodyWriter;
        body.Write(Encoding.UTF8.GetBytes($$"""{"apiVersion":"{{type.ApiVersion}}","kind":"{{type.Kind}}List","metadata":{"resourceVersion":"{{revision}}","continue":"{{(end < count ? end : "")}}"},"items":["""));
        for (var index = start; index < end; index++)
        {
            body.Write(index == start ? [] : ","u8);
            body.Write(workloads.Make(cluster, type, index, revisions.GetValueOrDefault((cluster, type.Kind, index), 1), request.MetadataOnly));
            if (index % 32 == 31)
            {
                await body.FlushAsync();
            }
        }

        body.Write("]}"u8);
    }

    private Channel<byte[]> Feed(int cluster, string kind) => feeds.GetOrAdd((cluster, kind), _ => Channel.CreateUnbounded<byte[]>());
}
