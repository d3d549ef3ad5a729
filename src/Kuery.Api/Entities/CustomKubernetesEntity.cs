using System.Text.Json;
using k8s;
using k8s.Models;
using Kuery.Api.Documents;
using Kuery.Api.Schema;

namespace Kuery.Api.Entities;

/// <summary>A custom resource, whatever its spec and status.</summary>
public abstract class CustomKubernetesEntity : IKubernetesObject<V1ObjectMeta>
{
    public string ApiVersion { get; set; } = "";

    public string Kind { get; set; } = "";

    public V1ObjectMeta Metadata { get; set; } = new();

    /// <summary>Why the stored spec was refused. The entity then holds a default spec, which must not be acted on.</summary>
    public string? SpecProblem { get; protected set; }

    /// <summary>Fills the entity from the API server's JSON. A bad spec becomes <see cref="SpecProblem"/>.</summary>
    public abstract void Load(JsonElement document);
}

public abstract class CustomKubernetesEntity<TSpec, TStatus> : CustomKubernetesEntity
    where TSpec : class, new()
    where TStatus : EntityStatus, new()
{
    public TSpec Spec { get; set; } = new();

    public TStatus Status { get; set; } = new();

    public override void Load(JsonElement document)
    {
        ApiVersion = document.Text("apiVersion");
        Kind = document.Text("kind");
        Metadata = KubernetesJson.Deserialize<V1ObjectMeta>(document.GetProperty("metadata").GetRawText());
        Status = document.Member("status") is { ValueKind: JsonValueKind.Object } status ? status.Deserialize<TStatus>(ApiJson.Options) ?? new() : new();
        try
        {
            Spec = StrictReader.Read<TSpec>(document.Member("spec"), "spec");
        }
        catch (InvalidSpecException invalid)
        {
            SpecProblem = invalid.Message;
        }
    }
}
