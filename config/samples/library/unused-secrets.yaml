# Secrets that nothing names or owns, Helm's records aside. One that a program reads through the API is listed too.
apiVersion: kuery.io/v1alpha1
kind: Query
metadata:
  name: unused-secrets
  namespace: kuery-system
spec:
  table:
    from:
      - filters:
          - groupKind: {apiGroup: core, kind: Secret}
            labelExpressions: [{key: owner, operator: NotIn, values: [helm]}]
            jsonpath: "!.metadata.ownerReferences"
            related: [{relation: referenced-by, exists: false}]
        columns:
          - {name: namespace, path: .metadata.namespace}
          - {name: secret, path: .metadata.name}
