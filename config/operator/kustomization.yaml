# All that "kubectl delete -k" may remove without taking any ClusterSource or Query with it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - rbac.yaml
  - postgresql.yaml
  - operator.yaml
