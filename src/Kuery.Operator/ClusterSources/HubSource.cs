using System.Text.Json;
using Kuery.Api;
using Kuery.Api.ClusterSources;
using Kuery.Api.Documents;
using Kuery.Kubernetes.Client;
using Kuery.Kubernetes.Runtime;
using Kuery.Operator.Configuration;
using Kuery.Operator.Hosting;

namespace Kuery.Operator.ClusterSources;

/// <summary>Applies the hub's own ClusterSource. An installer cannot, because it would arrive together with its CRD.</summary>
internal sealed partial class HubSource(ApiClient client, EntityClient<ClusterSource> sources, HubSettings hub, ILogger<HubSource> logger) : IWorkload
{
    private const string Applied = "kuery.io/applied-from-flag";

    public string? Pending { get; private set; } = hub.Source is null ? null : "the hub's ClusterSource has not been applied";

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        for (var backoff = new Backoff(); hub.Source is { } wanted && Pending is not null;)
        {
            try
            {
                await ApplyAsync(wanted, cancellationToken);
                Pending = null;
            }
            catch (ApiException error)
            {
                LogFailed(error.Message);
                await Task.Delay(backoff.Next(error.RetryAfter), cancellationToken);
            }
        }
    }

    // Only when the flag has changed, so that a restart does not undo an edit such as a suspension.
    private async Task ApplyAsync(JsonElement wanted, CancellationToken cancellationToken)
    {
        var (name, mark) = (wanted.Member("metadata").Text("name"), $"{Store.Rows.Keys.Digest(wanted.GetRawText()):x}");
        var stored = (await client.FindAsync(sources.Resource.Path(null, name), cancellationToken) ?? default).Member("metadata");
        if (stored.Member("annotations").Text(Applied) == mark)
        {
            return;
        }

        var metadata = Map(stored);
        metadata["name"] = name;
        metadata["labels"] = Map(wanted.Member("metadata").Member("labels"));
        metadata["annotations"] = new Dictionary<string, object>(Map(stored.Member("annotations"))) { [Applied] = mark };
        var source = new { sources.Definition.ApiVersion, sources.Definition.Kind, metadata, spec = Map(wanted.Member("spec")) };
        await client.SendAsync(stored.IsAbsent() ? HttpMethod.Post : HttpMethod.Put, sources.Resource.Path(null, stored.IsAbsent() ? null : name), source, cancellationToken);

        static Dictionary<string, object> Map(JsonElement value) => value.Members().ToDictionary(member => member.Name, object (member) => member.Value);
    }

    [LoggerMessage(LogLevel.Warning, "The hub's ClusterSource could not be applied yet: {Cause}")]
    private partial void LogFailed(string cause);
}
