using Kuery.Api;

namespace Kuery.Operator.Endpoint;

internal static class QueryRoutes
{
    public static void MapQueries(this WebApplication app)
    {
        var endpoint = app.Services.GetRequiredService<QueryEndpoint>();

        // Never on the metrics port, where tokens and answers would travel in the clear.
        app.Map($"/apis/{KueryApi.ApiVersion}/queries", context => context.Request.IsHttps ? endpoint.HandleAsync(context, KueryApi.ApiVersion) : NotFound(context));
        app.MapFallback("{*path}", NotFound);
    }

    private static Task NotFound(HttpContext context) =>
        new HttpFailure(404, $"there is nothing here; POST a Query to /apis/{KueryApi.ApiVersion}/queries on the secure port").WriteAsync(context.Response);
}
