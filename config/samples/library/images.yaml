# Each image that a Pod has, and where.
apiVersion: kuery.io/v1alpha1
kind: Query
metadata:
  name: images
  namespace: kuery-system
spec:
  limit: 1000
  table:
    from:
      - filters: [{groupKind: {apiGroup: core, kind: Pod}}]
        columns:
          - {name: namespace, path: .metadata.namespace}
          - {name: image, path: ".spec['initContainers','containers'][*].image"}
    groupBy: [image, cluster, namespace]
    aggregates: [{name: containers, function: Count}]
