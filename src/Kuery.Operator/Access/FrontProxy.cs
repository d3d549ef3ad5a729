using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using Kuery.Api.Documents;
using Kuery.Kubernetes.Connections;

namespace Kuery.Operator.Access;

/// <summary>How the hub's aggregator proves itself and names the user, from the ConfigMap extension-apiserver-authentication.</summary>
internal sealed class FrontProxy(JsonElement settings)
{
    public const string Path = "/api/v1/namespaces/kube-system/configmaps/extension-apiserver-authentication";

    private static readonly Oid ClientAuthentication = new("1.3.6.1.5.5.7.3.2");

    private readonly Authorities authorities = new(settings.Text("requestheader-client-ca-file"));

    /// <summary>The user that the headers name, if the certificate is the aggregator's.</summary>
    public Subject? Identify(X509Certificate2 certificate, IHeaderDictionary headers)
    {
        using var chain = new X509Chain { ChainPolicy = authorities.Policy() };
        chain.ChainPolicy.ApplicationPolicy.Add(ClientAuthentication);
        chain.Build(certificate);
        var commonNames = certificate.SubjectName.EnumerateRelativeDistinguishedNames()
            .Where(part => !part.HasMultipleElements && part.GetSingleElementType().Value == "2.5.4.3").Select(part => part.GetSingleElementValue()).ToList();
        if (!authorities.Vouch(chain) || (List("requestheader-allowed-names") is [_, ..] allowed && !(commonNames is [{ } name] && allowed.Contains(name))))
        {
            return null;
        }

        var extra = List("requestheader-extra-headers-prefix").SelectMany(prefix => headers.Where(header => header.Key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
            .Select(header => (Key: Uri.UnescapeDataString(header.Key[prefix.Length..].ToLowerInvariant()), Values: header.Value.OfType<string>().ToArray())));
        return Values("requestheader-username-headers") is [var user, ..]
            ? new Subject(user, Values("requestheader-group-headers"), Values("requestheader-uid-headers").FirstOrDefault(), extra.DistinctBy(pair => pair.Key).ToDictionary())
            : null;

        List<string> Values(string setting) => [.. List(setting).SelectMany(header => headers[header].OfType<string>()).Where(value => value.Length > 0)];
    }

    private List<string> List(string key) => settings.Text(key) is [_, ..] json ? [.. JsonElement.Parse(json).Items().Select(item => item.Text())] : [];
}
