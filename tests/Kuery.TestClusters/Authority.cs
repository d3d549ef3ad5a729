using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Kuery.TestClusters;

/// <summary>A certificate authority that lasts for one test.</summary>
public sealed class Authority
{
    private readonly X509Certificate2 root;

    /// <param name="parent">Makes it an intermediate.</param>
    public Authority(Authority? parent = null)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=test-ca-{Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, true));
        root = parent is null
            ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(30))
            : request.Create(parent.root, parent.root.NotBefore, parent.root.NotAfter, Guid.NewGuid().ToByteArray()).CopyWithPrivateKey(key);
    }

    public string Pem => root.ExportCertificatePem();

    /// <summary>A certificate for servers and clients alike, valid for its name and for 127.0.0.1.</summary>
    public (string Certificate, string Key) Issue(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(name);
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256) { CertificateExtensions = { names.Build() } };
        using var issued = request.Create(root, DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(29), Guid.NewGuid().ToByteArray());
        return (issued.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem());
    }
}
