apiVersion: kuery.io/v1alpha1
kind: Query
metadata: {name: no-unused-secrets, namespace: kuery-system}
spec:
  filter:
    objects:
      - groupKind: {kind: Secret}
        namespace: shop
        related: [{relation: referenced-by, exists: false}]
  objects: {cluster: true, object: {metadata: {name: true}}}
  expect: {count: {max: 0}}
