- name: owners
  spec:
    filter: {objects: [{groupKind: {kind: Pod}, name: web-7c8d-0}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {owners: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}
      cluster: east
      relations: {owners: [{object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}, cluster: east}]}

- name: descendants
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}, name: web}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {descendants: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        descendants:
        - {object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}, cluster: east}

- name: equal names in two clusters
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}, name: web}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations:
        descendants:
          objects:
            cluster: true
            object: {kind: true, metadata: {name: true, namespace: true}}
            relations: {descendants: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        descendants:
        - object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}
          cluster: east
          relations:
            descendants:
            - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
            - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
            - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: west
      relations:
        descendants:
        - object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}
          cluster: west
          relations:
            descendants:
            - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: west}
            - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: west}

- name: names with dots
  spec:
    filter: {objects: [{groupKind: {kind: CronJob}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations:
        descendants:
          objects:
            cluster: true
            object: {kind: true, metadata: {name: true, namespace: true}}
            relations: {descendants: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: CronJob, metadata: {name: report.daily, namespace: batch}}
      cluster: east
      relations:
        descendants:
        - object: {kind: Job, metadata: {name: report.daily-1, namespace: batch}}
          cluster: east
          relations:
            descendants:
            - {object: {kind: Pod, metadata: {name: report.daily-1-x, namespace: batch}}, cluster: east}

- name: a limit is per parent
  spec:
    filter: {objects: [{groupKind: {kind: ReplicaSet}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations:
        descendants: {limit: 1, objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: ReplicaSet, metadata: {name: cart-7c8d, namespace: shop}}
      cluster: east
      relations: {descendants: [{object: {kind: Pod, metadata: {name: cart-7c8d-0, namespace: shop}}, cluster: east}]}
    - object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}
      cluster: east
      relations: {descendants: [{object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}]}
    incomplete: true

- name: filters are alternatives
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}, name: web}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations:
        descendants:
          filters: [{groupKind: {kind: ReplicaSet}}]
          objects:
            cluster: true
            object: {kind: true, metadata: {name: true, namespace: true}}
            relations:
              descendants:
                objects:
                  cluster: true
                  object: {kind: true, metadata: {name: true, namespace: true}}
                  relations:
                    references:
                      filters: [{groupKind: {kind: Secret}}, {groupKind: {kind: ConfigMap}}]
                      objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        descendants:
        - object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}
          cluster: east
          relations:
            descendants:
            - object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}
              cluster: east
              relations:
                references:
                - {object: {kind: Secret, metadata: {name: db, namespace: shop}}, cluster: east}
                - {object: {kind: Secret, metadata: {name: web-tls, namespace: shop}}, cluster: east}
                - {object: {kind: ConfigMap, metadata: {name: web.conf, namespace: shop}}, cluster: east}
            - object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}
              cluster: east
              relations:
                references:
                - {object: {kind: Secret, metadata: {name: db, namespace: shop}}, cluster: east}
                - {object: {kind: Secret, metadata: {name: web-tls, namespace: shop}}, cluster: east}
                - {object: {kind: ConfigMap, metadata: {name: web.conf, namespace: shop}}, cluster: east}
            - object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}
              cluster: east
              relations:
                references:
                - {object: {kind: Secret, metadata: {name: db, namespace: shop}}, cluster: east}
                - {object: {kind: Secret, metadata: {name: web-tls, namespace: shop}}, cluster: east}
                - {object: {kind: ConfigMap, metadata: {name: web.conf, namespace: shop}}, cluster: east}

- name: all descendants
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}, name: web}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {descendants+: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        descendants+:
        - object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}
          cluster: east
          relations:
            descendants+:
            - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
            - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
            - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}

- name: all owners
  spec:
    filter: {objects: [{groupKind: {kind: Pod}, name: web-7c8d-0}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {owners+: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}
      cluster: east
      relations:
        owners+:
        - object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}
          cluster: east
          relations: {owners+: [{object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}]}

- name: a filter skips levels
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}, name: web}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations:
        descendants+:
          filters: [{groupKind: {kind: Pod}}]
          objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        descendants+:
        - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}

- name: blocks under a walk
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}, name: web}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations:
        descendants+:
          objects:
            cluster: true
            object: {kind: true, metadata: {name: true, namespace: true}}
            relations:
              references:
                filters: [{groupKind: {kind: pvc}}]
                objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        descendants+:
        - object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}
          cluster: east
          relations:
            references:
            - {object: {kind: PersistentVolumeClaim, metadata: {name: web-data, namespace: shop}}, cluster: east}
            descendants+:
            - object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}
              cluster: east
              relations:
                references:
                - {object: {kind: PersistentVolumeClaim, metadata: {name: web-data, namespace: shop}}, cluster: east}
            - object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}
              cluster: east
              relations:
                references:
                - {object: {kind: PersistentVolumeClaim, metadata: {name: web-data, namespace: shop}}, cluster: east}
            - object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}
              cluster: east
              relations:
                references:
                - {object: {kind: PersistentVolumeClaim, metadata: {name: web-data, namespace: shop}}, cluster: east}

- name: a cycle ends
  spec:
    filter: {objects: [{name: ring-0}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {descendants+: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: ConfigMap, metadata: {name: ring-0, namespace: batch}}
      cluster: east
      relations:
        descendants+:
        - object: {kind: ConfigMap, metadata: {name: ring-1, namespace: batch}}
          cluster: east
          relations:
            descendants+:
            - {object: {kind: ConfigMap, metadata: {name: ring-2, namespace: batch}}, cluster: east}

- name: a diamond shows each object once
  spec:
    filter: {objects: [{groupKind: {kind: Volume}, name: pv-1}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {descendants+: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: Volume, metadata: {name: pv-1}}
      cluster: east
      relations:
        descendants+:
        - object: {kind: ConfigMap, metadata: {name: left, namespace: batch}}
          cluster: east
          relations:
            descendants+:
            - {object: {kind: ConfigMap, metadata: {name: joined, namespace: batch}}, cluster: east}
        - {object: {kind: ConfigMap, metadata: {name: right, namespace: batch}}, cluster: east}

- name: maxDepth
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}, name: web}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {descendants+: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    maxDepth: 1
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        descendants+:
        - {object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}, cluster: east}
    incomplete: true

- name: references of a Pod
  spec:
    filter: {objects: [{groupKind: {kind: Pod}, name: web-7c8d-0}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {references: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}
      cluster: east
      relations:
        references:
        - {object: {kind: Secret, metadata: {name: db, namespace: shop}}, cluster: east}
        - {object: {kind: Node, metadata: {name: node-0.example.internal}}, cluster: east}
        - {object: {kind: ServiceAccount, metadata: {name: web, namespace: shop}}, cluster: east}
        - {object: {kind: PersistentVolumeClaim, metadata: {name: web-data, namespace: shop}}, cluster: east}
        - {object: {kind: Secret, metadata: {name: web-tls, namespace: shop}}, cluster: east}
        - {object: {kind: ConfigMap, metadata: {name: web.conf, namespace: shop}}, cluster: east}

- name: references of a template
  spec:
    filter: {objects: [{groupKind: {kind: CronJob}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {references: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: CronJob, metadata: {name: report.daily, namespace: batch}}
      cluster: east
      relations: {references: [{object: {kind: ConfigMap, metadata: {name: report, namespace: batch}}, cluster: east}]}

- name: references to cluster-scoped objects
  spec:
    filter: {objects: [{groupKind: {kind: pvc}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {references: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: PersistentVolumeClaim, metadata: {name: web-data, namespace: shop}}
      cluster: east
      relations:
        references:
        - {object: {kind: StorageClass, metadata: {name: fast}}, cluster: east}
        - {object: {kind: PersistentVolume, metadata: {name: pv-1}}, cluster: east}

- name: references of an Ingress and an autoscaler
  spec:
    filter: {objects: [{groupKind: {kind: ing}}, {groupKind: {kind: hpa}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {references: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: HorizontalPodAutoscaler, metadata: {name: web, namespace: shop}}
      cluster: east
      relations: {references: [{object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}]}
    - object: {kind: Ingress, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        references:
        - {object: {kind: Service, metadata: {name: web, namespace: shop}}, cluster: east}
        - {object: {kind: Secret, metadata: {name: web-tls, namespace: shop}}, cluster: east}

- name: references of a RoleBinding
  spec:
    filter: {objects: [{groupKind: {kind: RoleBinding}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {references: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: RoleBinding, metadata: {name: read, namespace: batch}}
      cluster: east
      relations:
        references:
        - {object: {kind: ClusterRole, metadata: {name: reader}}, cluster: east}
        - {object: {kind: ServiceAccount, metadata: {name: web, namespace: shop}}, cluster: east}

- name: references declared on a CRD
  spec:
    filter: {objects: [{groupKind: {kind: Service, apiGroup: serving.example.com}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {references: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: Service, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        references:
        - {object: {kind: Secret, metadata: {name: db, namespace: shop}}, cluster: east}
        - {object: {kind: Volume, metadata: {name: pv-1}}, cluster: east}

- name: who uses a Secret
  spec:
    filter: {objects: [{groupKind: {kind: Secret}, name: db}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {referenced-by: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Secret, metadata: {name: db, namespace: shop}}
      cluster: east
      relations:
        referenced-by:
        - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
        - {object: {kind: Service, metadata: {name: web, namespace: shop}}, cluster: east}
        - {object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}

- name: what a StorageClass holds up
  spec:
    filter: {objects: [{groupKind: {kind: sc}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations:
        referenced-by+:
          filters: [{groupKind: {kind: Pod}}]
          objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: StorageClass, metadata: {name: fast}}
      cluster: east
      relations:
        referenced-by+:
        - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}

- name: a Deployment selects its Pods
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}, name: web}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations:
        selects:
          filters: [{groupKind: {kind: Pod}}]
          objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        selects:
        - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}

- name: a Service selects its Pods
  spec:
    filter: {objects: [{groupKind: {kind: Service, apiGroup: core}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {selects: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    cluster: {name: east}
  status:
    objects:
    - {object: {kind: Service, metadata: {name: external, namespace: shop}}, cluster: east}
    - {object: {kind: Service, metadata: {name: typo, namespace: shop}}, cluster: east}
    - object: {kind: Service, metadata: {name: web, namespace: shop}}
      cluster: east
      relations:
        selects:
        - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}

- name: expressions and empty selectors
  spec:
    filter: {objects: [{groupKind: {kind: pdb}}, {groupKind: {kind: netpol}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {selects: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: NetworkPolicy, metadata: {name: deny-all, namespace: batch}}
      cluster: east
      relations:
        selects:
        - {object: {kind: Pod, metadata: {name: report.daily-1-x, namespace: batch}}, cluster: east}
    - object: {kind: PodDisruptionBudget, metadata: {name: not-cart, namespace: shop}}
      cluster: east
      relations:
        selects:
        - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
        - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}

- name: selected-by
  spec:
    filter: {objects: [{groupKind: {kind: Pod}, name: web-7c8d-0}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {selected-by: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}
      cluster: east
      relations:
        selected-by:
        - {object: {kind: PodDisruptionBudget, metadata: {name: not-cart, namespace: shop}}, cluster: east}
        - {object: {kind: Service, metadata: {name: web, namespace: shop}}, cluster: east}
        - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
        - {object: {kind: ReplicaSet, metadata: {name: web-7c8d, namespace: shop}}, cluster: east}

- name: events
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}, name: web}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {events: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
    cluster: {name: east}
  status:
    objects:
    - object: {kind: Deployment, metadata: {name: web, namespace: shop}}
      cluster: east
      relations: {events: [{object: {kind: Event, metadata: {name: web.17a, namespace: shop}}, cluster: east}]}

- name: linked
  spec:
    filter: {objects: [{name: origin}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {linked: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: ConfigMap, metadata: {name: origin, namespace: shop}}
      cluster: east
      relations: {linked: [{object: {kind: ConfigMap, metadata: {name: mirror, namespace: shop}}, cluster: west}]}

- name: linked across clusters and back
  spec:
    filter: {objects: [{name: origin}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {linked+: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: ConfigMap, metadata: {name: origin, namespace: shop}}
      cluster: east
      relations:
        linked+:
        - object: {kind: ConfigMap, metadata: {name: mirror, namespace: shop}}
          cluster: west
          relations: {linked+: [{object: {kind: Secret, metadata: {name: db, namespace: shop}}, cluster: west}]}

- name: a malformed link breaks nothing
  spec:
    filter: {objects: [{name: origin}, {name: bad-link}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {linked: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - {object: {kind: ConfigMap, metadata: {name: bad-link, namespace: shop}}, cluster: east}
    - object: {kind: ConfigMap, metadata: {name: origin, namespace: shop}}
      cluster: east
      relations: {linked: [{object: {kind: ConfigMap, metadata: {name: mirror, namespace: shop}}, cluster: west}]}

- name: grouped
  spec:
    filter: {objects: [{name: origin}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {grouped: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  status:
    objects:
    - object: {kind: ConfigMap, metadata: {name: origin, namespace: shop}}
      cluster: east
      relations:
        grouped:
        - {object: {kind: ConfigMap, metadata: {name: mirror, namespace: shop}}, cluster: west}
        - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
        - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}

- name: namespace and back
  spec:
    filter: {objects: [{groupKind: {kind: CronJob}}]}
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations:
        namespace:
          objects:
            cluster: true
            object: {kind: true, metadata: {name: true, namespace: true}}
            relations:
              namespaced:
                filters: [{groupKind: {kind: Job}}]
                objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - object: {kind: CronJob, metadata: {name: report.daily, namespace: batch}}
      cluster: east
      relations:
        namespace:
        - object: {kind: Namespace, metadata: {name: batch}}
          cluster: east
          relations:
            namespaced:
            - {object: {kind: Job, metadata: {name: report.daily-1, namespace: batch}}, cluster: east}

- name: clusters and members
  spec:
    objects:
      object: {kind: true, metadata: {name: true}, status: {phase: true}}
      relations:
        members:
          filters: [{groupKind: {kind: deploy}}]
          objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    root: clusters
  status:
    objects:
    - object: {kind: Cluster, metadata: {name: east}, status: {phase: active}}
      relations:
        members:
        - {object: {kind: Deployment, metadata: {name: cart, namespace: shop}}, cluster: east}
        - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
    - object: {kind: Cluster, metadata: {name: west}, status: {phase: active}}
      relations: {members: [{object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}]}
