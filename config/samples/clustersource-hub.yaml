# The cluster that the operator runs in. It needs no kubeconfig.
apiVersion: kuery.io/v1alpha1
kind: ClusterSource
metadata:
  name: hub
spec: {}
