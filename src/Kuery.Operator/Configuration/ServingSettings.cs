using System.Net;

namespace Kuery.Operator.Configuration;

/// <summary>What to listen on.</summary>
/// <param name="Address">Null for all addresses.</param>
internal sealed record ServingSettings(bool Endpoint, IPAddress? Address, int? SecurePort, int? MetricsPort, (string Certificate, string Key)? Tls, string? CertDirectory, string? TokenFile)
{
    public static ServingSettings From(FlagValues flags, bool standalone)
    {
        var endpoint = standalone || flags.Switch(Flags.Webhook);
        var address = flags.Text(Flags.BindAddress) switch
        {
            null => standalone ? IPAddress.Loopback : null,
            "localhost" => IPAddress.Loopback,
            var text => IPAddress.TryParse(text, out var parsed) ? parsed : throw FlagValues.Invalid(Flags.BindAddress, text, "an IP address"),
        };
        var tokenFile = flags.Text(Flags.TokenFile);
        if (standalone && tokenFile is null && !(address is not null && IPAddress.IsLoopback(address)))
        {
            throw new UsageException($"{Flags.BindAddress}={address} would let anyone query every cluster; give {Flags.TokenFile} too");
        }

        var (securePort, metricsPort) = (flags.Number(Flags.SecurePort, 1, 65535) ?? (endpoint ? 6443 : null), flags.Number(Flags.MetricsPort, 0, 65535) ?? (standalone ? 0 : 8080));
        if (securePort == metricsPort)
        {
            throw new UsageException($"{Flags.SecurePort} and {Flags.MetricsPort} must differ");
        }

        (string, string)? tls = (flags.Text(Flags.TlsCertFile), flags.Text(Flags.TlsPrivateKeyFile)) switch
        {
            (null, null) => null,
            ({ } certificate, { } key) => (certificate, key),
            _ => throw new UsageException($"{Flags.TlsCertFile} and {Flags.TlsPrivateKeyFile} go together"),
        };
        return new(endpoint, address, securePort, metricsPort > 0 ? metricsPort : null, tls, flags.Text(Flags.CertDir), tokenFile);
    }
}
