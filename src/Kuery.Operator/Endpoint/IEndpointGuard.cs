namespace Kuery.Operator.Endpoint;

internal interface IEndpointGuard
{
    /// <summary>Throws an <see cref="HttpFailure"/> for a request that may not ask.</summary>
    Task AdmitAsync(HttpContext context);
}
