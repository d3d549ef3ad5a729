using System.Text;
using Kuery.Kubernetes.Client;
using Kuery.Kubernetes.Connections;
using Kuery.TestClusters;
using Kuery.TestClusters.Simulation;

namespace Kuery.Tests.Kubernetes;

public sealed class KubeConfigTests : IAsyncLifetime
{
    private readonly Simulator cluster = new();
    private readonly TempFolder folder = new();

    private string Token => $"token: \"{cluster.AdminToken}\"";

    [Theory]
    [InlineData("token", "exec: {command: ./plugin}", "user \"test\" has exec")]
    [InlineData("token", "auth-provider: {name: oidc}", "user \"test\" has auth-provider")]
    [InlineData("token", "tokenFile: token", "user \"test\" has tokenFile")]
    [InlineData("token", "client-certificate: a.crt", "user \"test\" has client-certificate")]
    [InlineData("token", "client-key: a.key", "user \"test\" has client-key")]
    [InlineData("server", "certificate-authority: ca.crt", "cluster \"test\" has certificate-authority")]
    public void A_kubeconfig_from_a_Secret_may_hold_inline_data_only(string beside, string field, string expected)
    {
        var content = Encoding.UTF8.GetBytes(cluster.Kubeconfig().Replace($"      {beside}:", $"      {field}\n      {beside}:", StringComparison.Ordinal));

        var error = Assert.Throws<KubeConfigException>(() => KubeConfig.FromSecret(content, allowExec: false));

        Assert.True(error.Refused);
        Assert.StartsWith(expected, error.Message);
        Assert.NotNull(KubeConfig.FromSecret(content, allowExec: true));
    }

    [Theory]
    [InlineData("current-context: test", "", "no current-context")]
    [InlineData("current-context: test", "current-context: prod", "no context \"prod\"; it has: \"test\"")]
    [InlineData("server: https", "server: ftp", "is not a URL")]
    [InlineData("authority-data: ", "authority-data: ?", "not base64")]
    [InlineData("token: \"", "token: [\"", "not valid YAML")]
    [InlineData("token: \"", "token: \"a b", "holds a space")]
    public void A_broken_kubeconfig_is_explained_without_its_token(string good, string bad, string expected)
    {
        var error = Assert.Throws<KubeConfigException>(() => Resolve(cluster.Kubeconfig().Replace(good, bad, StringComparison.Ordinal)));

        Assert.Contains(expected, error.Message);
        Assert.DoesNotContain(cluster.AdminToken, error.Message);
    }

    [Theory]
    [InlineData("127.0.0.1", null, true)]
    [InlineData("localhost", null, false)]
    [InlineData("localhost", TestCluster.ServerName, true)]
    [InlineData("127.0.0.1", "other.test", false)]
    public async Task The_servers_name_is_checked_under_a_cluster_CA(string host, string? serverName, bool accepted)
    {
        using var client = new ApiClient(Resolve(cluster.Kubeconfig().Replace("server: https://127.0.0.1", $"tls-server-name: {serverName}\n      server: https://{host}", StringComparison.Ordinal)));

        var error = await Record.ExceptionAsync(() => client.GetAsync("/version", default));

        Assert.Equal(accepted ? null : true, error?.Message.Contains("NameMismatch", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_server_under_another_CA_gets_no_request()
    {
        using var client = new ApiClient(Resolve(cluster.Kubeconfig().Replace(Manifests.Base64(cluster.Authority.Pem), Manifests.Base64(new Authority().Pem), StringComparison.Ordinal)));

        Assert.Contains("certificate", (await Assert.ThrowsAsync<ApiException>(() => client.GetAsync("/version", default))).Message);
        Assert.Empty(cluster.Requests);
    }

    [Fact]
    public async Task An_intermediate_CA_is_enough()
    {
        await using var other = new Simulator { Authority = new Authority(parent: new Authority()) };
        await other.ServeAsync();
        using var client = new ApiClient(other.Address());

        Assert.Equal("1", (await client.GetAsync("/version", default)).Text("major"));
    }

    [Theory]
    [InlineData("tokenFile: token")]
    [InlineData("""exec: {apiVersion: v1, command: sh, args: [-c, 'printf "{\"status\": {\"token\": \"%s\"}}" "$(cat "$FILE")"'], env: [{name: FILE, value: FOLDER/token}]}""")]
    public async Task A_rotated_token_is_picked_up(string user)
    {
        folder.Write("token", cluster.AdminToken + "\n");
        using var client = new ApiClient(Resolve(cluster.Kubeconfig().Replace(Token, user.Replace("FOLDER", folder.Root, StringComparison.Ordinal), StringComparison.Ordinal)));
        await client.GetAsync("/version", default);

        cluster.Tokens.Clear();
        Assert.Equal(401, (await Assert.ThrowsAsync<ApiException>(() => client.GetAsync("/version", default))).Code);

        cluster.Tokens["second"] = new User("admin");
        folder.Write("token", "second");
        Assert.Equal("1", (await client.GetAsync("/version", default)).Text("major"));
    }

    [Fact]
    public async Task Impersonation_is_sent()
    {
        string? seen = null;
        using var hook = cluster.Faults.On(_ => true, (context, answer) =>
        {
            seen = $"{context.Request.Headers["Impersonate-User"]} {context.Request.Headers["Impersonate-Group"]}";
            return answer();
        });
        using var client = new ApiClient(Resolve(cluster.Kubeconfig().Replace(Token, $"{Token}\n      as: reader\n      as-groups: [viewers]", StringComparison.Ordinal)));

        await client.GetAsync("/version", default);

        Assert.Equal("reader viewers", seen);
    }

    public async ValueTask InitializeAsync() => await cluster.ServeAsync();

    public ValueTask DisposeAsync()
    {
        folder.Dispose();
        return cluster.DisposeAsync();
    }

    private ClusterAddress Resolve(string kubeconfig) => KubeConfig.FromFiles(folder.Write("kubeconfig", kubeconfig)).Resolve(null);
}
