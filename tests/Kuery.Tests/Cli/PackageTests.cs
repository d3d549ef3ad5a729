using System.Security.Cryptography;

namespace Kuery.Tests.Cli;

public sealed class PackageTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public async Task The_installed_tools_run_outside_the_checkout_and_kubectl_finds_the_plugin()
    {
        var (packages, tools) = (Path.Join(folder.Root, "packages"), Path.Join(folder.Root, "tools"));
        var feed = folder.Write("nuget.config", $"""<configuration><packageSources><clear /><add key="built" value="{packages}" /></packageSources></configuration>""");
        foreach (var project in (string[])["Kuery.Cli", "Kuery.Operator"])
        {
            (await Tool.RunAsync("dotnet", ["pack", $"src/{project}", "--no-build", "--configuration", "Release", "--output", packages, "--disable-build-servers"])).Succeeded();
            (await Tool.RunAsync("dotnet", ["tool", "install", project, "--tool-path", tools, "--configfile", feed])).Succeeded();
        }

        folder.Write("shop.yaml", Repo.Read("hack/demo/shop.yaml"));
        var environment = new Dictionary<string, string> { ["PATH"] = $"{tools}:{Environment.GetEnvironmentVariable("PATH")}", ["WORK"] = folder.Root };
        const string Script = """
            cd "$WORK"
            kubectl kuery table unused-secrets --from shop.yaml -o csv
            kubectl kuery completion kubectl > tools/kubectl_complete-kuery
            chmod +x tools/kubectl_complete-kuery
            kubectl __complete kuery tr 2> /dev/null
            source <(kubectl kuery completion bash)
            COMP_WORDS=(kubectl-kuery clu) COMP_CWORD=1
            _kubectl_kuery
            echo "${COMPREPLY[*]}"
            kuery --help | grep -c -e --store-read-dsn
            """;

        Assert.Equal("cluster,namespace,secret\nshop,shop,old-db\ntree\n:4\nclusters\n1\n", (await Tool.RunAsync("bash", ["-ec", Script], "", environment)).Succeeded());
    }

    [Fact]
    public async Task The_krew_manifest_has_the_checksum_of_each_archive()
    {
        foreach (var runtime in (string[])["linux-x64", "osx-arm64"])
        {
            Directory.CreateDirectory(Path.Join(folder.Root, runtime));
            folder.Write($"{runtime}/kubectl-kuery", runtime);
        }

        (await Tool.RunAsync(Repo.PathOf("hack/krew.sh"), ["", folder.Root])).Succeeded();

        var platforms = Json.Yaml(await File.ReadAllTextAsync(Path.Join(folder.Root, "kuery.yaml"))).Member("spec").Member("platforms");
        Assert.Equal("linux amd64 darwin arm64", platforms.At("[*].selector.matchLabels['os','arch']"));
        Assert.All(platforms.Items(), platform =>
            Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(new Uri(platform.Text("uri")).LocalPath))), platform.Text("sha256")));
    }

    public void Dispose() => folder.Dispose();
}
