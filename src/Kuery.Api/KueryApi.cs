using Kuery.Api.ClusterSources;
using Kuery.Api.Queries;

namespace Kuery.Api;

/// <summary>The names that users write.</summary>
public static class KueryApi
{
    public const string Group = "kuery.io";
    public const string Version = "v1alpha1";
    public const string ApiVersion = Group + "/" + Version;

    public const string GroupLabel = "kuery.io/group";
    public const string RelatesToAnnotation = "kuery.io/relates-to";
    public const string RefsAnnotation = "kuery.io/refs";
    public const string ReconcileAtAnnotation = "kuery.io/reconcile-at";

    public static IReadOnlyList<Type> Entities { get; } = [typeof(ClusterSource), typeof(Query)];
}
