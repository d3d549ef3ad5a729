namespace Kuery.Tests.Support;

internal static class Repo
{
    private static readonly string Root = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Join(Root, relative);

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    private static string Find(DirectoryInfo folder) => File.Exists(Path.Join(folder.FullName, "Kuery.Operator.sln")) ? folder.FullName : Find(folder.Parent!);
}

internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("kuery-test-").FullName;

    public string Write(string name, string content)
    {
        File.WriteAllText(Path.Join(Root, name), content);
        return Path.Join(Root, name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
