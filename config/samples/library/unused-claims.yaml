# PersistentVolumeClaims that no Pod or workload names.
apiVersion: kuery.io/v1alpha1
kind: Query
metadata:
  name: unused-claims
  namespace: kuery-system
spec:
  table:
    from:
      - filters:
          - groupKind: {apiGroup: core, kind: PersistentVolumeClaim}
            related: [{relation: referenced-by, exists: false}]
        columns:
          - {name: namespace, path: .metadata.namespace}
          - {name: claim, path: .metadata.name}
          - {name: size, path: .spec.resources.requests.storage}
