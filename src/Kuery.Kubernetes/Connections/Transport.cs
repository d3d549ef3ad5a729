using System.Net;
using System.Net.Security;
using System.Security.Authentication;

namespace Kuery.Kubernetes.Connections;

/// <summary>The sockets and TLS under a client.</summary>
internal static class Transport
{
    public static SocketsHttpHandler Create(ClusterAddress address)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            ConnectTimeout = TimeSpan.FromSeconds(15),
            EnableMultipleHttp2Connections = true,

            // Pings find a dead connection long before a watch's own deadline does.
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
            KeepAlivePingDelay = TimeSpan.FromSeconds(30),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(15),

            // While the store is slow every stream's window fills, so this bounds memory.
            InitialHttp2StreamWindowSize = 256 << 10,
            SslOptions = TlsOptions(address),
        };
        if (address.Proxy is { } proxy)
        {
            handler.Proxy = new WebProxy(proxy)
            {
                Credentials = proxy.UserInfo.Split(':', 2) is [var user, var password] ? new NetworkCredential(Uri.UnescapeDataString(user), Uri.UnescapeDataString(password)) : null,
            };
        }
        else if (address.Server.IsLoopback)
        {
            handler.UseProxy = false;
        }

        return handler;
    }

    private static SslClientAuthenticationOptions TlsOptions(ClusterAddress address)
    {
        var options = new SslClientAuthenticationOptions { ClientCertificateContext = address.Credentials.Certificate };
        if (address.Credentials is ExecCredentials { Certificate: null } plugin)
        {
            options.LocalCertificateSelectionCallback = (_, _, _, _, _) => plugin.Certificate?.TargetCertificate;
        }

        if (address.SkipVerification)
        {
#pragma warning disable CA5359 // The kubeconfig says insecure-skip-tls-verify.
            options.RemoteCertificateValidationCallback = (_, _, _, _) => true;
#pragma warning restore CA5359
        }
        else if (address.CertificateAuthorityPem is { } pem)
        {
            var authorities = new Authorities(pem);
            options.CertificateChainPolicy = authorities.IsEmpty ? throw new KubeConfigException("the certificate authority holds no valid PEM certificate") : authorities.Policy();
            options.RemoteCertificateValidationCallback = (_, _, chain, errors) => (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) == 0 && chain is not null && authorities.Vouch(chain)
                ? true
                : throw new AuthenticationException($"the server's certificate is refused: {string.Join(", ", (chain?.ChainStatus ?? []).Select(status => $"{status.Status}").Prepend($"{errors}"))}");
        }

        return options;
    }
}
