using System.Reflection;
using k8s.Models;

namespace Kuery.Api.Entities;

/// <summary>The names under which the API server knows an entity type.</summary>
public sealed record EntityDefinition(string Group, string Version, string Kind, string Plural, EntityScope Scope)
{
    public string ApiVersion => $"{Group}/{Version}";

    public static EntityDefinition Of(Type entity)
    {
        var names = entity.GetCustomAttribute<KubernetesEntityAttribute>()
            ?? throw new ArgumentException($"{entity.Name} has no [KubernetesEntity]", nameof(entity));
        return new(names.Group, names.ApiVersion, names.Kind, names.PluralName, entity.GetCustomAttribute<EntityScopeAttribute>()?.Scope ?? EntityScope.Namespaced);
    }
}
