using System.Net;

namespace Kuery.Operator.Endpoint;

/// <summary>Admits the holders of a listed token or, without a list, whoever reaches loopback.</summary>
internal sealed class StandaloneGuard(TokenFile? tokens) : IEndpointGuard
{
    public static string? BearerToken(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase) && header[7..].Trim() is [_, ..] token ? token : null;

    public Task AdmitAsync(HttpContext context)
    {
        if (tokens is not null)
        {
            return BearerToken(context.Request) is { } token && tokens.Contains(token) ? Task.CompletedTask : throw new HttpFailure(401, "give a token of --token-file as Authorization: Bearer");
        }

        // A web page can point its own name at 127.0.0.1, but cannot choose the Host header.
        var host = context.Request.Host.Host;
        return host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address))
            ? Task.CompletedTask
            : throw new HttpFailure(403, "without --token-file, the Host header must be localhost or a loopback address");
    }
}
