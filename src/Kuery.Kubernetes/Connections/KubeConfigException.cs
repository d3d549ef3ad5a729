namespace Kuery.Kubernetes.Connections;

/// <summary>A kubeconfig that cannot or may not be used. The message holds no credential.</summary>
public sealed class KubeConfigException(string message, bool refused = false) : Exception(message)
{
    /// <summary>It is well formed, but asks for something that a kubeconfig from a Secret may not.</summary>
    public bool Refused => refused;
}
