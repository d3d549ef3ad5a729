using Kuery.Api.Queries;
using Kuery.Engine.Sql;

namespace Kuery.Engine.Trees;

/// <summary>One place in an answer. The same object may stand in several.</summary>
internal sealed class Node(Found row, ObjectsSpec shape, Source source)
{
    public Found Row => row;

    public ObjectsSpec Shape => shape;

    public Source Source => source;

    public SortedDictionary<string, List<Node>>? Relations { get; private set; }

    public void Add(string relation, Node child)
    {
        Relations ??= new(StringComparer.Ordinal);
        if (!Relations.TryGetValue(relation, out var list))
        {
            Relations[relation] = list = [];
        }

        list.Add(child);
    }
}
