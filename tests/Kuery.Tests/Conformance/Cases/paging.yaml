- name: default order is by bytes
  spec:
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    limit: 5
    count: true
  status:
    count: 69
    objects:
    - {object: {kind: ClusterRole, metadata: {name: 'System:Zed'}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: bad-link, namespace: shop}}, cluster: east}
    - {object: {kind: Namespace, metadata: {name: batch}}, cluster: east}
    - {object: {kind: Namespace, metadata: {name: batch}}, cluster: west}
    - {object: {kind: Deployment, metadata: {name: cart, namespace: shop}}, cluster: east}
    incomplete: true

- name: mixed directions
  spec:
    filter: {objects: [{groupKind: {kind: Pod}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    order: [{field: creationTimestamp, direction: Desc}, {field: name}]
  status:
    objects:
    - {object: {kind: Pod, metadata: {name: cart-7c8d-1, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: west}
    - {object: {kind: Pod, metadata: {name: report.daily-1-x, namespace: batch}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: west}
    - {object: {kind: Pod, metadata: {name: cart-7c8d-0, namespace: shop}}, cluster: east}

- name: offset
  spec:
    filter: {objects: [{groupKind: {kind: Pod}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    limit: 3
    page: {first: 2}
  status:
    objects:
    - {object: {kind: Pod, metadata: {name: report.daily-1-x, namespace: batch}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: west}
    incomplete: true

- name: a full last page is complete
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    limit: 3
  status:
    objects:
    - {object: {kind: Deployment, metadata: {name: cart, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}

- name: cursor over equal names
  spec:
    filter: {objects: [{name: web}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    limit: 2
    cursor: true
  status:
    objects:
    - {object: {kind: ConfigMap, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Service, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: ServiceAccount, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: HorizontalPodAutoscaler, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Ingress, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Service, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: web, namespace: shop}}, cluster: west}
    - {object: {kind: Service, metadata: {name: web, namespace: shop}}, cluster: west}
    - {object: {kind: ServiceAccount, metadata: {name: web, namespace: shop}}, cluster: west}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}

- name: cursor with mixed directions
  spec:
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    limit: 7
    cursor: true
    order:
    - {field: cluster, direction: Desc}
    - {field: creationTimestamp}
    - {field: kind, direction: Desc}
  status:
    objects:
    - {object: {kind: PersistentVolume, metadata: {name: pv-1}}, cluster: west}
    - {object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}, cluster: west}
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: west}
    - {object: {kind: ConfigMap, metadata: {name: web.conf, namespace: shop}}, cluster: west}
    - {object: {kind: ServiceAccount, metadata: {name: web, namespace: shop}}, cluster: west}
    - {object: {kind: PersistentVolumeClaim, metadata: {name: web-data, namespace: shop}}, cluster: west}
    - {object: {kind: Secret, metadata: {name: web-tls, namespace: shop}}, cluster: west}
    - {object: {kind: Namespace, metadata: {name: shop}}, cluster: west}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}
    - {object: {kind: StorageClass, metadata: {name: fast}}, cluster: west}
    - {object: {kind: Node, metadata: {name: node-0.example.internal}}, cluster: west}
    - {object: {kind: Node, metadata: {name: node-1.example.internal}}, cluster: west}
    - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: west}
    - {object: {kind: ConfigMap, metadata: {name: web, namespace: shop}}, cluster: west}
    - {object: {kind: Namespace, metadata: {name: batch}}, cluster: west}
    - {object: {kind: ConfigMap, metadata: {name: mirror, namespace: shop}}, cluster: west}
    - {object: {kind: Service, metadata: {name: web, namespace: shop}}, cluster: west}
    - {object: {kind: Secret, metadata: {name: db, namespace: shop}}, cluster: west}
    - {object: {kind: Pod, metadata: {name: cart-7c8d-0, namespace: shop}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: ring-2, namespace: batch}}, cluster: east}
    - {object: {kind: ClusterRole, metadata: {name: 'System:Zed'}}, cluster: east}
    - {object: {kind: Volume, metadata: {name: pv-1}}, cluster: east}
    - {object: {kind: Service, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Secret, metadata: {name: web-tls, namespace: shop}}, cluster: east}
    - {object: {kind: Namespace, metadata: {name: shop}}, cluster: east}
    - {object: {kind: RoleBinding, metadata: {name: read, namespace: batch}}, cluster: east}
    - {object: {kind: PodDisruptionBudget, metadata: {name: not-cart, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: report.daily-1-x, namespace: batch}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
    - {object: {kind: HorizontalPodAutoscaler, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: right, namespace: batch}}, cluster: east}
    - {object: {kind: StorageClass, metadata: {name: fast}}, cluster: east}
    - {object: {kind: Job, metadata: {name: report.daily-1, namespace: batch}}, cluster: east}
    - {object: {kind: Event, metadata: {name: web.17a, namespace: shop}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: bad-link, namespace: shop}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: web.conf, namespace: shop}}, cluster: east}
    - {object: {kind: Service, metadata: {name: external, namespace: shop}}, cluster: east}
    - {object: {kind: Secret, metadata: {name: db, namespace: shop}}, cluster: east}
    - {object: {kind: NetworkPolicy, metadata: {name: deny-all, namespace: batch}}, cluster: east}
    - {object: {kind: CustomResourceDefinition, metadata: {name: volumes.storage.example.com}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: joined, namespace: batch}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: ring-0, namespace: batch}}, cluster: east}
    - {object: {kind: ClusterRole, metadata: {name: reader}}, cluster: east}
    - {object: {kind: Volume, metadata: {name: pv-unused}}, cluster: east}
    - {object: {kind: CustomResourceDefinition, metadata: {name: services.serving.example.com}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: PersistentVolume, metadata: {name: pv-1}}, cluster: east}
    - {object: {kind: CronJob, metadata: {name: report.daily, namespace: batch}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: ring-1, namespace: batch}}, cluster: east}
    - {object: {kind: Service, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: report, namespace: batch}}, cluster: east}
    - {object: {kind: Service, metadata: {name: typo, namespace: shop}}, cluster: east}
    - {object: {kind: ReplicaSet, metadata: {name: cart-7c8d, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
    - {object: {kind: PersistentVolumeClaim, metadata: {name: web-data, namespace: shop}}, cluster: east}
    - {object: {kind: Node, metadata: {name: node-0.example.internal}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: web.conf, namespace: batch}}, cluster: east}
    - {object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}, cluster: east}
    - {object: {kind: Node, metadata: {name: node-1.example.internal}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: left, namespace: batch}}, cluster: east}
    - {object: {kind: ServiceAccount, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Role, metadata: {name: reader, namespace: batch}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: cart-7c8d-1, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: cart, namespace: shop}}, cluster: east}
    - {object: {kind: Namespace, metadata: {name: batch}}, cluster: east}
    - {object: {kind: Ingress, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: origin, namespace: shop}}, cluster: east}

- name: cursor with relations
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {descendants: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    limit: 1
    cursor: true
  status:
    objects:
    - object: {kind: Deployment, metadata: {name: cart, namespace: shop}}
      cluster: east
      relations:
        descendants:
        - {object: {kind: ReplicaSet, metadata: {name: cart-7c8d, namespace: shop}}, cluster: east}
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        descendants:
        - {object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}, cluster: east}
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: west
      relations:
        descendants:
        - {object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}, cluster: west}
