using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Kuery.Operator.Configuration;

namespace Kuery.Operator.Hosting;

/// <summary>The certificate of the secure port. Files are read again when they change, so a renewal needs no restart.</summary>
internal sealed class ServingCertificate
{
    private readonly (string Certificate, string Key)? files;
    private (string Certificate, string Key) pem;
    private SslStreamCertificateContext current;

    public ServingCertificate(ServingSettings serving)
    {
        try
        {
            files = serving.Tls ?? (serving.CertDirectory is { } folder ? KeepIn(folder, serving.Address) : null);
            pem = files is { } given ? Read(given) : SelfSigned(serving.Address);
            current = Load(pem);
        }
        catch (Exception error) when (IsBadFile(error))
        {
            throw new UsageException($"the serving certificate of {(serving.Tls is null ? Flags.CertDir : Flags.TlsCertFile)} cannot be used: {error.Message}");
        }
    }

    /// <param name="askForCertificate">Lets a client present one. The handshake takes any; the endpoint's guard judges it.</param>
    public SslServerAuthenticationOptions TlsOptions(bool askForCertificate)
    {
        try
        {
            if (files is { } given && Read(given) is var latest && latest != pem)
            {
                (current, pem) = (Load(latest), latest);
            }
        }
        catch (Exception error) when (IsBadFile(error))
        {
            // Caught between the two files of a renewal. The old pair serves until both are there.
        }

        return new()
        {
            ServerCertificateContext = current,
            ClientCertificateRequired = askForCertificate,
            CertificateChainPolicy = new Kubernetes.Connections.Authorities("").Policy(),
#pragma warning disable CA5359 // See the parameter.
            RemoteCertificateValidationCallback = (_, _, _, _) => true,
#pragma warning restore CA5359
        };
    }

    private static bool IsBadFile(Exception error) => error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException or Api.Documents.DocumentException;

    private static (string, string) Read((string Certificate, string Key) files) =>
        (Api.Documents.DocumentReader.Decode(File.ReadAllBytes(files.Certificate)), Api.Documents.DocumentReader.Decode(File.ReadAllBytes(files.Key)));

    private static SslStreamCertificateContext Load((string Certificate, string Key) pem)
    {
        var chain = new X509Certificate2Collection();
        chain.ImportFromPem(pem.Certificate);
        return SslStreamCertificateContext.Create(X509Certificate2.CreateFromPem(pem.Certificate, pem.Key), chain, offline: true);
    }

    private static (string, string) KeepIn(string folder, IPAddress? address)
    {
        var (certificate, key) = (Path.Join(folder, "apiserver.crt"), Path.Join(folder, "apiserver.key"));
        if (!File.Exists(certificate) && !File.Exists(key))
        {
            var made = SelfSigned(address);
            Directory.CreateDirectory(folder);
            var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }

            using var keyFile = new StreamWriter(key, options);
            keyFile.Write(made.Key);
            File.WriteAllText(certificate, made.Certificate);
        }

        return (certificate, key);
    }

    private static (string Certificate, string Key) SelfSigned(IPAddress? address)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("localhost");
        foreach (var ip in new[] { IPAddress.Loopback, IPAddress.IPv6Loopback, address }.OfType<IPAddress>().Distinct())
        {
            names.AddIpAddress(ip);
        }

        var request = new CertificateRequest("CN=kuery", key, HashAlgorithmName.SHA256) { CertificateExtensions = { names.Build() } };
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow.AddYears(2));
        return (certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem());
    }
}
