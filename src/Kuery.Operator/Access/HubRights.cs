using System.Text.Json;
using Kuery.Api.Documents;
using Kuery.Engine.Access;
using Kuery.Kubernetes.Client;

namespace Kuery.Operator.Access;

/// <summary>A subject's rights, asked of the hub through SubjectAccessReviews.</summary>
internal sealed class HubRights(ApiClient hub, ReviewCache cache, Subject subject, string? space) : IRights
{
    private readonly string identity = JsonSerializer.Serialize(subject);

    public string? Namespace => space;

    public string HowToGrant => subject.HowToGrant();

    public Task<bool> AllowsAsync(Permission permission, CancellationToken cancellationToken) => cache.GetAsync((identity, permission), () => ReviewAsync(permission), cancellationToken);

    private async Task<bool> ReviewAsync(Permission permission)
    {
        var names = permission.Resource.Split('.', 2);
        var resourceAttributes = new { permission.Verb, resource = names[0], group = names.ElementAtOrDefault(1) ?? "", permission.Namespace, permission.Name };
        var review = await hub.SendAsync(
            HttpMethod.Post,
            "/apis/authorization.k8s.io/v1/subjectaccessreviews",
            new { apiVersion = "authorization.k8s.io/v1", kind = "SubjectAccessReview", spec = new { subject.User, subject.Groups, subject.Uid, subject.Extra, resourceAttributes } },
            CancellationToken.None);
        return review.Member("status").Member("allowed").ValueKind == JsonValueKind.True;
    }
}
