using System.CommandLine;
using Kuery.Api;
using Kuery.Api.Entities;
using Kuery.Api.Schema;
using Kuery.Kubernetes.Connections;
using Kuery.Operator.Configuration;
using Kuery.Operator.Hosting;
using Kuery.Store;

namespace Kuery.Operator;

internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        var root = new RootCommand("Syncs Kubernetes clusters into PostgreSQL and answers queries across them. Every flag also reads KUERY_<FLAG_NAME>.") { CrdsCommand() };
        foreach (var flag in Flags.All)
        {
            root.Options.Add(flag.Option);
        }

        root.SetAction((parsed, _) => KueryHost.RunAsync(Settings.From(new FlagValues(parsed, Environment.GetEnvironmentVariable))));
        try
        {
            var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            FlagValues.RefuseMistakes(parsed);
            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error) when (error is UsageException or KubeConfigException or StoreException)
        {
            await Console.Error.WriteLineAsync($"kuery: {error.Message.ReplaceLineEndings(" ")}");
            return error is UsageException ? 2 : 1;
        }
    }

    private static Command CrdsCommand()
    {
        var only = new Argument<string?>("resource") { Arity = ArgumentArity.ZeroOrOne, Description = "Prints only this one." };
        only.AcceptOnlyFromAmong([.. KueryApi.Entities.Select(entity => EntityDefinition.Of(entity).Plural)]);
        var command = new Command("crds", "Prints the CustomResourceDefinitions, for kubectl apply -f -.") { only };
        command.SetAction(parsed => Console.Write(string.Join(
            "---\n", KueryApi.Entities.Where(entity => parsed.GetValue(only) is not { } plural || plural == EntityDefinition.Of(entity).Plural).Select(CrdGenerator.ToYaml))));
        return command;
    }
}
