using System.Text.Json;
using Kuery.Api.Documents;

namespace Kuery.TestClusters.Simulation;

internal static class Rbac
{
    private const string Group = ".rbac.authorization.k8s.io";

    /// <param name="resource">With "/subresource" if there is one.</param>
    public static bool Allows(Revision state, User user, string verb, string group, string resource, string space, string name)
    {
        var bindings = state.Objects("clusterrolebindings" + Group).Values
            .Concat(state.Objects("rolebindings" + Group).Values.Where(binding => binding.Member("metadata").Text("namespace") == space));
        return user.Groups.Contains("system:masters") || bindings.Where(binding => binding.Member("subjects").Items().Any(IsUser)).SelectMany(Rules).Any(rule =>
            Has(rule, "verbs", verb) && Has(rule, "apiGroups", group) && Has(rule, "resources", resource)
            && (!rule.Member("resourceNames").Items().Any() || rule.Member("resourceNames").Items().Any(allowed => allowed.Text() == name)));

        bool IsUser(JsonElement subject) => subject.Text("kind") switch
        {
            "User" => subject.Text("name") == user.Name,
            "Group" => user.Groups.Contains(subject.Text("name")),
            _ => $"system:serviceaccount:{subject.Text("namespace")}:{subject.Text("name")}" == user.Name,
        };

        IEnumerable<JsonElement> Rules(JsonElement binding)
        {
            var (kind, role) = (binding.Member("roleRef").Text("kind"), binding.Member("roleRef").Text("name"));
            return (kind == "Role" ? state.Objects("roles" + Group).GetValueOrDefault($"{space}/{role}") : state.Objects("clusterroles" + Group).GetValueOrDefault($"/{role}")).Member("rules").Items();
        }
    }

    private static bool Has(JsonElement rule, string field, string value) => rule.Member(field).Items().Any(item => item.Text() == value || item.Text() == "*");
}
