using System.Text.RegularExpressions;

namespace Kuery.Tests.Chart;

internal static class Helm
{
    public const string Everything =
        "webhook.enabled=true,networkPolicy.enabled=true,monitoring.serviceMonitor=true,monitoring.alerts=true,monitoring.dashboard=true,monitoring.labels.team=a,secretNamespaces={capi}";

    public static Task<ToolResult> RunAsync(string verb, string values = "", Kubectl? cluster = null) => Tool.RunAsync(
        "helm", [.. verb.Split(' '), "--namespace=kuery-system", .. values.Length > 0 ? ["--set", values] : Array.Empty<string>()], "", cluster?.Environment);

    public static async Task<string> TemplateAsync(string values = "") => (await RunAsync("template kuery charts/kuery", values)).Succeeded();

    public static JsonElement Objects(string manifests) =>
        Json.Of(Regex.Split(manifests, "^---$", RegexOptions.Multiline).Where(document => document.Contains("kind:", StringComparison.Ordinal)).Select(Json.Yaml));
}
