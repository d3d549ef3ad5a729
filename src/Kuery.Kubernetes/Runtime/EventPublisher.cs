using k8s.Models;
using Kuery.Api.Documents;
using Kuery.Api.Entities;
using Kuery.Kubernetes.Client;
using Microsoft.Extensions.Logging;

namespace Kuery.Kubernetes.Runtime;

public enum EventType
{
    Normal,
    Warning,
}

/// <summary>Records Events for <c>kubectl describe</c>. They are a courtesy, so a failure is only logged.</summary>
public sealed partial class EventPublisher(ApiClient hub, TimeProvider time, ILogger<EventPublisher> logger)
{
    public async Task PublishAsync(CustomKubernetesEntity entity, string reason, string message, EventType type, CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow().ToApiTime();
        var about = entity.Metadata;
        var body = new
        {
            apiVersion = "v1",
            kind = "Event",
            metadata = new { generateName = about.Name[..Math.Min(about.Name.Length, 50)].TrimEnd('.', '-') + "-" },
            involvedObject = new { entity.ApiVersion, entity.Kind, about.Name, @namespace = about.NamespaceProperty, about.Uid },
            reason,
            message,
            type,
            count = 1,
            firstTimestamp = now,
            lastTimestamp = now,
            source = new { component = "kuery" },
        };
        try
        {
            // Kubernetes keeps Events about cluster-scoped objects in "default".
            await hub.SendAsync(HttpMethod.Post, ApiResource.Events.Path(entity.Namespace() ?? "default"), body, cancellationToken);
        }
        catch (ApiException error)
        {
            LogNotRecorded(reason, about.Name, error.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The Event {Reason} about {Name} was not recorded: {Cause}")]
    private partial void LogNotRecorded(string reason, string name, string cause);
}
