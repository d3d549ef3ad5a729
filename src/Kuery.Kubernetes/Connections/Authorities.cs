using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Kuery.Kubernetes.Connections;

/// <summary>A bundle of trusted certificates. As in Kubernetes, and unlike in .NET, one need not be a root to be trusted.</summary>
public sealed class Authorities
{
    private readonly X509Certificate2Collection trusted = [];

    public Authorities(string pem)
    {
        try
        {
            trusted.ImportFromPem(pem);
        }
        catch (CryptographicException)
        {
            trusted.Clear();
        }
    }

    public bool IsEmpty => trusted.Count == 0;

    /// <summary>Builds chains to these alone, and fetches nothing that a certificate points to.</summary>
    public X509ChainPolicy Policy()
    {
        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };
        policy.CustomTrustStore.AddRange(trusted);
        policy.ExtraStore.AddRange(trusted);
        return policy;
    }

    /// <summary>Whether a chain built with <see cref="Policy"/> has one of these in it, and no fault but in where it ends.</summary>
    public bool Vouch(X509Chain chain) =>
        chain.ChainStatus.All(status => (status.Status & ~(X509ChainStatusFlags.PartialChain | X509ChainStatusFlags.UntrustedRoot)) == 0)
        && chain.ChainElements.Any(element => trusted.Any(authority => authority.RawDataMemory.Span.SequenceEqual(element.Certificate.RawDataMemory.Span)));
}
