# Workloads with fewer available Pods than they want. It asserts that there are none.
apiVersion: kuery.io/v1alpha1
kind: Query
metadata:
  name: unavailable
  namespace: kuery-system
spec:
  expect: {count: {max: 0}}
  table:
    from:
      - filters:
          - groupKind: {apiGroup: apps, kind: Deployment}
            jsonpath: ".spec.replicas > 0 && !(.status.availableReplicas >= .spec.replicas)"
          - groupKind: {apiGroup: apps, kind: StatefulSet}
            jsonpath: ".spec.replicas > 0 && !(.status.availableReplicas >= .spec.replicas)"
          - groupKind: {apiGroup: apps, kind: DaemonSet}
            jsonpath: ".status.numberUnavailable > 0"
        columns:
          - {name: namespace, path: .metadata.namespace}
          - {name: kind, path: .kind}
          - {name: name, path: .metadata.name}
