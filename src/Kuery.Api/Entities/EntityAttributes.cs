namespace Kuery.Api.Entities;

public enum EntityScope
{
    Namespaced,
    Cluster,
}

[AttributeUsage(AttributeTargets.Class)]
public sealed class EntityScopeAttribute(EntityScope scope) : Attribute
{
    public EntityScope Scope => scope;
}

[AttributeUsage(AttributeTargets.Class)]
public sealed class KubernetesEntityShortNamesAttribute(params string[] shortNames) : Attribute
{
    public IReadOnlyList<string> ShortNames => shortNames;
}

/// <summary>A column of <c>kubectl get</c>.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class GenericAdditionalPrinterColumnAttribute(string jsonPath, string name, string type) : Attribute
{
    public string JsonPath => jsonPath;

    public string Name => name;

    public string Type => type;
}

/// <summary>The API server refuses the resource without a spec, so that a misspelt <c>spec</c> is not pruned into an empty one.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class SpecRequiredAttribute : Attribute;
