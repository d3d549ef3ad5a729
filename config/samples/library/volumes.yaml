# Each PersistentVolume with its claim, the Pods that mount it, and their nodes.
apiVersion: kuery.io/v1alpha1
kind: Query
metadata:
  name: volumes
  namespace: kuery-system
spec:
  limit: 1000
  table:
    from:
      - filters: [{groupKind: {apiGroup: core, kind: PersistentVolume}}]
        columns:
          - {name: volume, path: .metadata.name}
          - {name: namespace, path: .spec.claimRef.namespace}
          - {name: claim, path: .spec.claimRef.name}
      - filters: [{groupKind: {apiGroup: core, kind: PersistentVolumeClaim}}]
        columns:
          - {name: namespace, path: .metadata.namespace}
          - {name: claim, path: .metadata.name}
          - {name: phase, path: .status.phase}
      - filters: [{groupKind: {apiGroup: core, kind: Pod}}]
        columns:
          - {name: namespace, path: .metadata.namespace}
          - {name: claim, path: ".spec.volumes[*].persistentVolumeClaim.claimName"}
          - {name: pod, path: .metadata.name}
          - {name: node, path: .spec.nodeName}
      - filters: [{groupKind: {apiGroup: core, kind: Node}}]
        columns:
          - {name: node, path: .metadata.name}
          - {name: zone, path: ".metadata.labels['topology.kubernetes.io/zone']"}
