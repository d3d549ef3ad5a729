using Kuery.Kubernetes.Client;
using Kuery.Store.Writing;
using Microsoft.Extensions.Logging;

namespace Kuery.Sync.Informers;

/// <summary>What the informers of one cluster share.</summary>
/// <param name="StateChanged">Gets the failure, if that is the change.</param>
internal sealed record InformerContext(
    string Cluster, ApiClient Client, ClusterWriter Writer, ListLimiter Lists, SyncOptions Options, ILogger Logger, Action<ApiException?> StateChanged);
