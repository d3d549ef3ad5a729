using Kuery.Api.Documents;

namespace Kuery.TestClusters.Simulation;

/// <summary>Becomes a Status with this code.</summary>
public sealed class StatusException(int code, string reason, string message, int? retryAfter = null) : Exception(message)
{
    public object Status => new { kind = "Status", apiVersion = "v1", metadata = new { }, status = "Failure", Message, reason, code };

    public static StatusException NotFound(string? resource = null, string? name = null) =>
        new(404, "NotFound", name is null ? "the server could not find the requested resource" : $"{resource} \"{name}\" not found");

    public static StatusException Expired() => new(410, "Expired", "too old resource version");

    public Task WriteAsync(HttpResponse response)
    {
        response.StatusCode = code;
        response.Headers.RetryAfter = retryAfter is null ? null : $"{retryAfter}";
        return response.WriteAsJsonAsync(Status, ApiJson.Options);
    }
}
