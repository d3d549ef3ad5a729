namespace Kuery.Tests.Support;

/// <summary>Small objects that a real API server accepts too.</summary>
internal static class Manifests
{
    public static string Namespace(string name) => $"{{apiVersion: v1, kind: Namespace, metadata: {{name: {name}}}}}";

    public static string ConfigMap(string name, string value = "1", string space = "default", string metadata = "") =>
        $"{{apiVersion: v1, kind: ConfigMap, metadata: {{name: '{name}', namespace: {space}, {metadata}}}, data: {{value: '{value}'}}}}";

    public static string Secret(string name, string value = "1", string space = "default", string metadata = "", string key = "value") =>
        $"{{apiVersion: v1, kind: Secret, metadata: {{name: {name}, namespace: {space}, {metadata}}}, data: {{{key}: '{Base64(value)}'}}}}";

    public static string Pod(string name, string secret = "db", string space = "default", string metadata = "") =>
        $"{{apiVersion: v1, kind: Pod, metadata: {{name: {name}, namespace: {space}, {metadata}}}, spec: {{containers: [{{name: app, image: app, envFrom: [{{secretRef: {{name: {secret}}}}}]}}]}}}}";

    public static string Widget(string name, string version = "v1", string spec = "{}") =>
        $"{{apiVersion: example.com/{version}, kind: Widget, metadata: {{name: {name}, namespace: default}}, spec: {spec}}}";

    public static string Crd(string kind = "Widget", string group = "example.com", string version = "v1", string refs = "[]", string scope = "Namespaced") => $$"""
        apiVersion: apiextensions.k8s.io/v1
        kind: CustomResourceDefinition
        metadata:
          name: {{kind.ToLowerInvariant()}}s.{{group}}
          annotations: {kuery.io/refs: '{{refs}}'}
        spec:
          group: {{group}}
          scope: {{scope}}
          names: {kind: {{kind}}, plural: {{kind.ToLowerInvariant()}}s}
          versions:
            - name: {{version}}
              served: true
              storage: true
              schema:
                openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}
        """;

    /// <summary>A role with these rules and its binding: in one namespace or, without one, everywhere.</summary>
    public static string Grant(string name, string subject, string rules, string? space = null)
    {
        var (kind, metadata) = space is null ? ("ClusterRole", $"{{name: {name}}}") : ("Role", $"{{name: {name}, namespace: {space}}}");
        return Join(
            $"{{apiVersion: rbac.authorization.k8s.io/v1, kind: {kind}, metadata: {metadata}, rules: [{rules}]}}",
            $"{{apiVersion: rbac.authorization.k8s.io/v1, kind: {kind}Binding, metadata: {metadata}, subjects: [{subject}], roleRef: {{apiGroup: rbac.authorization.k8s.io, kind: {kind}, name: {name}}}}}");
    }

    public static string Source(string name, string spec) => $"{{apiVersion: kuery.io/v1alpha1, kind: ClusterSource, metadata: {{name: {name}}}, spec: {spec}}}";

    public static string Query(string name, string spec, string space = "kuery-system") =>
        $"{{apiVersion: kuery.io/v1alpha1, kind: Query, metadata: {{name: {name}, namespace: {space}}}, spec: {spec}}}";

    public static string Join(params IEnumerable<string> manifests) => string.Join("\n---\n", manifests);

    public static string Base64(string text) => Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(text));
}
