# Each needs its kubeconfig in a Secret:
#   kubectl -n kuery-system create secret generic east --from-file=value=east.kubeconfig
apiVersion: kuery.io/v1alpha1
kind: ClusterSource
metadata:
  name: east
  labels: {env: production}
spec:
  kubeConfig:
    secretRef: {name: east}
---
apiVersion: kuery.io/v1alpha1
kind: ClusterSource
metadata:
  name: west
  labels: {env: staging}
spec:
  kubeConfig:
    secretRef: {name: west}
