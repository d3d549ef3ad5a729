# Deployments with Pods that no PodDisruptionBudget selects.
apiVersion: kuery.io/v1alpha1
kind: Query
metadata:
  name: no-disruption-budget
  namespace: kuery-system
spec:
  table:
    from:
      - filters: [{groupKind: {apiGroup: apps, kind: ReplicaSet}}]
        columns:
          - {name: namespace, path: .metadata.namespace}
          - {name: deployment, path: ".metadata.ownerReferences[?(@.kind == 'Deployment')].name"}
          - {name: replicaset, path: .metadata.uid}
      - join: Inner
        filters:
          - groupKind: {apiGroup: core, kind: Pod}
            related:
              - {relation: selected-by, exists: false, filters: [{groupKind: {kind: PodDisruptionBudget}}]}
        columns:
          - {name: replicaset, path: ".metadata.ownerReferences[*].uid"}
    where: [{column: deployment, operator: Exists}]
    groupBy: [cluster, namespace, deployment]
    aggregates: [{name: pods, function: Count}]
