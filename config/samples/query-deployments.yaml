# Each Deployment with its ReplicaSets, their Pods, and the Secrets that those use.
apiVersion: kuery.io/v1alpha1
kind: Query
metadata:
  name: deployments
  namespace: kuery-system
spec:
  filter:
    objects:
      - groupKind: {apiGroup: apps, kind: Deployment}
  objects:
    cluster: true
    object: {kind: true, metadata: {name: true, namespace: true}, spec: {replicas: true}}
    relations:
      descendants:
        objects:
          object: {kind: true, metadata: {name: true}}
          relations:
            descendants:
              objects:
                object: {kind: true, metadata: {name: true}}
                relations:
                  references:
                    filters:
                      - groupKind: {kind: Secret}
                    objects:
                      object: {kind: true, metadata: {name: true}}
