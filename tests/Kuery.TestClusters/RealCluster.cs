using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Kuery.TestClusters;

/// <summary>kube-apiserver and etcd as child processes, in the manner of envtest.</summary>
internal sealed class RealCluster(string assets) : TestCluster
{
    private readonly string folder = Directory.CreateTempSubdirectory("kuery-cluster-").FullName;
    private readonly string etcdUrl = $"http://127.0.0.1:{Ports.Free()}";
    private readonly ConcurrentQueue<string> log = new();
    private Process? etcd;
    private Process? server;

    public override async Task ServeAsync()
    {
        if (etcd is null)
        {
            var peer = $"http://127.0.0.1:{Ports.Free()}";
            etcd = Run(
                "etcd", $"--data-dir={folder}/etcd", $"--listen-client-urls={etcdUrl}", $"--advertise-client-urls={etcdUrl}",
                $"--listen-peer-urls={peer}", $"--initial-advertise-peer-urls={peer}", $"--initial-cluster=default={peer}");
            using var accounts = RSA.Create(2048);
            Write("accounts.key", accounts.ExportRSAPrivateKeyPem());
        }

        var (serving, proxy) = (Authority.Issue(ServerName), ProxyAuthority.Issue("front-proxy"));
        var tokens = Tokens.Select(token => $"{token.Key},{token.Value.Name},{token.Value.Name},\"{string.Join(',', token.Value.Groups)}\"");
        server = Run(
            "kube-apiserver", $"--etcd-servers={etcdUrl}", "--bind-address=127.0.0.1", "--advertise-address=127.0.0.1", "--endpoint-reconciler-type=none", $"--secure-port={Port}",
            $"--cert-dir={folder}", $"--tls-cert-file={Write("tls.crt", serving.Certificate)}", $"--tls-private-key-file={Write("tls.key", serving.Key)}",
            $"--client-ca-file={Write("ca.crt", Authority.Pem)}", $"--token-auth-file={Write("tokens.csv", string.Join('\n', tokens))}", "--authorization-mode=RBAC",
            "--service-account-issuer=https://localhost", $"--service-account-key-file={folder}/accounts.key", $"--service-account-signing-key-file={folder}/accounts.key",
            "--service-cluster-ip-range=10.96.0.0/16", "--disable-admission-plugins=ServiceAccount",
            $"--requestheader-client-ca-file={Write("proxy-ca.crt", ProxyAuthority.Pem)}", "--requestheader-allowed-names=front-proxy",
            "--requestheader-username-headers=X-Remote-User", "--requestheader-group-headers=X-Remote-Group", "--requestheader-extra-headers-prefix=X-Remote-Extra-",
            $"--proxy-client-cert-file={Write("proxy.crt", proxy.Certificate)}", $"--proxy-client-key-file={Write("proxy.key", proxy.Key)}");
        await WaitUntilReadyAsync(server);
    }

    public override Task HaltAsync() => KillAsync(Interlocked.Exchange(ref server, null));

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await KillAsync(etcd);
        Directory.Delete(folder, recursive: true);
    }

    private static async Task KillAsync(Process? process)
    {
        using (process)
        {
            process?.Kill();
            await (process?.WaitForExitAsync() ?? Task.CompletedTask);
        }
    }

    private async Task WaitUntilReadyAsync(Process process)
    {
        var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        trust.CustomTrustStore.ImportFromPem(Authority.Pem);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } });
        http.DefaultRequestHeaders.Authorization = new("Bearer", AdminToken);
        for (var waited = Stopwatch.StartNew(); !process.HasExited && waited.Elapsed < TimeSpan.FromMinutes(3); await Task.Delay(200))
        {
            try
            {
                await http.GetStringAsync($"{Url}/readyz");
                await http.GetStringAsync($"{Url}/api/v1/namespaces/default");
                return;
            }
            catch (HttpRequestException)
            {
            }
        }

        throw new InvalidOperationException($"kube-apiserver did not become ready:\n{string.Join('\n', log)}");
    }

    private string Write(string name, string content)
    {
        File.WriteAllText(Path.Join(folder, name), content);
        return Path.Join(folder, name);
    }

    private Process Run(string program, params string[] arguments)
    {
        var process = Process.Start(new ProcessStartInfo(Path.Join(assets, program), arguments) { RedirectStandardError = true, RedirectStandardOutput = true })!;
        process.ErrorDataReceived += (_, line) =>
        {
            log.Enqueue(line.Data ?? "");
            if (log.Count > 30)
            {
                log.TryDequeue(out var _);
            }
        };
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        return process;
    }
}
