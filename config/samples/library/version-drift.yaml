# Containers of Deployments whose image is not the same in all clusters.
apiVersion: kuery.io/v1alpha1
kind: Query
metadata:
  name: version-drift
  namespace: kuery-system
spec:
  table:
    from:
      - filters: [{groupKind: {apiGroup: apps, kind: Deployment}}]
        columns:
          - {name: namespace, path: .metadata.namespace}
          - {name: deployment, path: .metadata.name}
          - {name: container, path: ".spec.template.spec.containers[*].name"}
          - {name: image, path: ".spec.template.spec.containers[*].image"}
    groupBy: [namespace, deployment, container]
    aggregates: [{name: images, function: CountDistinct, column: image}]
    having: [{column: images, operator: Gt, values: ["1"]}]
