# ConfigMaps that nothing names or owns. One that a program reads through the API is listed too.
apiVersion: kuery.io/v1alpha1
kind: Query
metadata:
  name: unused-configmaps
  namespace: kuery-system
spec:
  table:
    from:
      - filters:
          - groupKind: {apiGroup: core, kind: ConfigMap}
            jsonpath: '.metadata.name != "kube-root-ca.crt" && !.metadata.ownerReferences'
            related: [{relation: referenced-by, exists: false}]
        columns:
          - {name: namespace, path: .metadata.namespace}
          - {name: configmap, path: .metadata.name}
