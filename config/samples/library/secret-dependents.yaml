# All that depends on one Secret, directly or through other objects. Put in its namespace and name.
apiVersion: kuery.io/v1alpha1
kind: Query
metadata:
  name: secret-dependents
  namespace: kuery-system
spec:
  filter:
    objects:
      - {groupKind: {apiGroup: core, kind: Secret}, namespace: shop, name: db}
  objects:
    cluster: true
    object: {kind: true, metadata: {name: true, namespace: true}}
    relations:
      referenced-by+:
        objects:
          object: {kind: true, metadata: {name: true, namespace: true}}
