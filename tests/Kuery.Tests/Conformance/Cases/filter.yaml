- name: group and kind
  spec:
    filter: {objects: [{groupKind: {kind: Deployment, apiGroup: apps}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Deployment, metadata: {name: cart, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}

- name: plural, short name and any letter case
  spec:
    filter: {objects: [{groupKind: {kind: DEPLOYMENTS}}, {groupKind: {kind: sc}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Deployment, metadata: {name: cart, namespace: shop}}, cluster: east}
    - {object: {kind: StorageClass, metadata: {name: fast}}, cluster: east}
    - {object: {kind: StorageClass, metadata: {name: fast}}, cluster: west}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}

- name: a kind in every group
  spec:
    filter: {objects: [{groupKind: {kind: Service}, name: web}]}
    objects: {mutablePath: true, object: {}}
    cluster: {name: east}
  status:
    objects:
    - {object: {}, mutablePath: /api/v1/namespaces/shop/services/web}
    - {object: {}, mutablePath: /apis/serving.example.com/v1/namespaces/shop/services/web}

- name: the core group alone
  spec:
    filter: {objects: [{groupKind: {kind: Service, apiGroup: core}, name: web}]}
    objects: {mutablePath: true, object: {}}
    cluster: {name: east}
  status: {objects: [{object: {}, mutablePath: /api/v1/namespaces/shop/services/web}]}

- name: namespace and labels
  spec:
    filter: {objects: [{groupKind: {kind: Pod}, namespace: shop, labels: {app: web}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: west}
    - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: west}
    - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}

- name: a label key with dots
  spec:
    filter: {objects: [{labels: {app.kubernetes.io/name: web}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}

- name: In with DoesNotExist
  spec:
    filter:
      objects:
      - labelExpressions:
        - {key: env, operator: In, values: [prod, staging]}
        - {key: deprecated, operator: DoesNotExist}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}

- name: NotIn matches a missing key
  spec:
    filter:
      objects:
      - {groupKind: {kind: deploy}, labelExpressions: [{key: env, operator: NotIn, values: [prod]}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Deployment, metadata: {name: cart, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}

- name: Exists
  spec:
    filter: {objects: [{labelExpressions: [{key: deprecated, operator: Exists}]}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status: {objects: [{object: {kind: Deployment, metadata: {name: cart, namespace: shop}}, cluster: east}]}

- name: type and status of one condition
  spec:
    filter: {objects: [{conditions: [{type: Available, status: 'True'}]}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: west}

- name: condition reason
  spec:
    filter: {objects: [{conditions: [{type: Available, reason: MinimumReplicasUnavailable}]}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status: {objects: [{object: {kind: Deployment, metadata: {name: cart, namespace: shop}}, cluster: east}]}

- name: creation bounds are exclusive
  spec:
    filter: {objects: [{creationTimestamp: {after: '2025-03-01T00:00:00Z', before: '2025-05-01T00:00:00Z'}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: ConfigMap, metadata: {name: bad-link, namespace: shop}}, cluster: east}
    - {object: {kind: StorageClass, metadata: {name: fast}}, cluster: east}
    - {object: {kind: Job, metadata: {name: report.daily-1, namespace: batch}}, cluster: east}
    - {object: {kind: ServiceAccount, metadata: {name: web, namespace: shop}}, cluster: west}
    - {object: {kind: Event, metadata: {name: web.17a, namespace: shop}}, cluster: east}
    - {object: {kind: ConfigMap, metadata: {name: web.conf, namespace: shop}}, cluster: east}

- name: cluster name
  spec:
    filter: {objects: [{groupKind: {kind: Pod}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    cluster: {name: west}
  status:
    objects:
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: west}
    - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: west}

- name: cluster labels
  spec:
    filter: {objects: [{groupKind: {kind: Deployment}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    cluster: {labels: {env: prod, region: us}}
  status:
    objects:
    - {object: {kind: Deployment, metadata: {name: cart, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}

- name: categories
  spec:
    filter: {objects: [{categories: [all], namespace: batch}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: CronJob, metadata: {name: report.daily, namespace: batch}}, cluster: east}
    - {object: {kind: Job, metadata: {name: report.daily-1, namespace: batch}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: report.daily-1-x, namespace: batch}}, cluster: east}

- name: an empty entry matches everything
  spec:
    filter: {objects: [{groupKind: {kind: Pod}}, {}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    count: true
    limit: 1
  status:
    count: 69
    objects:
    - {object: {kind: ClusterRole, metadata: {name: 'System:Zed'}}, cluster: east}
    incomplete: true

- name: jsonpath alone
  spec:
    filter: {objects: [{jsonpath: $.status.phase, namespace: batch}, {jsonpath: $.spec.volumeName}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Pod, metadata: {name: report.daily-1-x, namespace: batch}}, cluster: east}
    - {object: {kind: PersistentVolumeClaim, metadata: {name: web-data, namespace: shop}}, cluster: east}
    - {object: {kind: PersistentVolumeClaim, metadata: {name: web-data, namespace: shop}}, cluster: west}

- name: jsonpath comparison
  spec:
    filter:
      objects:
      - {jsonpath: $.status.phase == "Pending"}
      - {groupKind: {kind: Deployment}, jsonpath: $.spec.replicas > 2}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Pod, metadata: {name: cart-7c8d-0, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: cart-7c8d-1, namespace: shop}}, cluster: east}
    - {object: {kind: Deployment, metadata: {name: web, namespace: shop}}, cluster: east}

- name: jsonpath as kubectl writes it
  spec:
    filter: {objects: [{jsonpath: '{.spec.containers[?(@.image=="nginx:1.25")]}'}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: west}
    - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: west}

- name: jsonpath regular expression
  spec:
    filter: {objects: [{jsonpath: '.spec.containers[*].image =~ "^(cart|report):"'}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Pod, metadata: {name: cart-7c8d-0, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: cart-7c8d-1, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: report.daily-1-x, namespace: batch}}, cluster: east}

- name: unused ConfigMaps
  spec:
    filter:
      objects:
      - {groupKind: {kind: ConfigMap}, name: web.conf, related: [{relation: referenced-by, exists: false}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status: {objects: [{object: {kind: ConfigMap, metadata: {name: web.conf, namespace: batch}}, cluster: east}]}

- name: Services that select nothing
  spec:
    filter:
      objects:
      - {groupKind: {kind: Service}, jsonpath: .spec.selector, related: [{relation: selects, exists: false}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status: {objects: [{object: {kind: Service, metadata: {name: typo, namespace: shop}}, cluster: east}]}

- name: Pods under a budget
  spec:
    filter:
      objects:
      - {groupKind: {kind: Pod}, related: [{relation: selected-by, filters: [{groupKind: {kind: pdb}}]}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status:
    objects:
    - {object: {kind: Pod, metadata: {name: web-7c8d-0, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-1, namespace: shop}}, cluster: east}
    - {object: {kind: Pod, metadata: {name: web-7c8d-2, namespace: shop}}, cluster: east}

- name: quotes stay text
  spec:
    filter: {objects: [{name: x' OR '1'='1}, {labels: {a'b: c"d}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status: {objects: []}

- name: an unknown kind warns
  spec:
    filter: {objects: [{groupKind: {kind: Deploymnet}}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  status: {objects: []}
  warning: Deploymnet

- name: an unknown cluster warns
  spec:
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    cluster: {name: north}
  status: {objects: []}
  warning: north
