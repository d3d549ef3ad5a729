using System.ComponentModel;

namespace Kuery.Api.Entities;

public abstract record EntityStatus
{
    [Description("The generation of the spec that this status describes; -1 until the operator has seen the resource.")]
    public long? ObservedGeneration { get; init; }

    [Description("Ready says whether all is well. Reconciling is present while the operator is working or retrying, Stalled when only a change by you can help.")]
    public IReadOnlyList<Condition>? Conditions { get; init; }

    public Condition? Find(string type) => Conditions?.FirstOrDefault(condition => condition.Type == type);

    public bool Has(string type) => Find(type)?.Status == "True";
}
