using System.Net.Http.Headers;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Kuery.Kubernetes.Connections;

/// <summary>What a request proves its sender with.</summary>
public class Credentials(AuthenticationHeaderValue? header, SslStreamCertificateContext? certificate)
{
    public SslStreamCertificateContext? Certificate { get; protected set; } = certificate;

    public virtual ValueTask<AuthenticationHeaderValue?> GetHeaderAsync(CancellationToken cancellationToken) => new(header);

    /// <summary>Called on 401. True when asking again may give other credentials.</summary>
    public virtual bool Expire() => false;

    public static AuthenticationHeaderValue Bearer(string token) => token.Trim() is [_, ..] trimmed && trimmed.All(letter => letter is > ' ' and <= '~')
        ? new("Bearer", trimmed)
        : throw new KubeConfigException("the token is empty, or holds a space or a character outside ASCII");

    internal static SslStreamCertificateContext LoadCertificate(string certificatePem, string keyPem)
    {
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPem(certificatePem);
            return SslStreamCertificateContext.Create(X509Certificate2.CreateFromPem(certificatePem, keyPem), chain, offline: true);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new KubeConfigException("the client certificate and key are not a matching PEM pair");
        }
    }
}

/// <summary>Reads the file for each request, because the kubelet rotates a ServiceAccount's token in place.</summary>
internal sealed class TokenFileCredentials(string path, SslStreamCertificateContext? certificate) : Credentials(null, certificate)
{
    public override async ValueTask<AuthenticationHeaderValue?> GetHeaderAsync(CancellationToken cancellationToken) =>
        Bearer(Api.Documents.DocumentReader.Decode(await File.ReadAllBytesAsync(path, cancellationToken)));
}
