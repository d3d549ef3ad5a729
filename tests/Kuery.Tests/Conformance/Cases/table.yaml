- name: a row per container
  spec:
    table:
      from:
      - filters: [{groupKind: {kind: Pod}}]
        columns:
        - {name: pod, path: .metadata.name}
        - {name: container, path: '.spec.containers[*].name'}
        - {name: image, path: '.spec.containers[*].image'}
    cluster: {name: west}
  status:
    table:
      columns: [cluster, pod, container, image]
      rows:
      - {cluster: west, pod: web-7c8d-0, container: nginx, image: 'nginx:1.25'}
      - {cluster: west, pod: web-7c8d-0, container: proxy, image: 'envoy:1.30'}
      - {cluster: west, pod: web-7c8d-1, container: nginx, image: 'nginx:1.25'}
      - {cluster: west, pod: web-7c8d-1, container: proxy, image: 'envoy:1.30'}

- name: independent lists multiply
  spec:
    table:
      from:
      - filters: [{groupKind: {kind: Pod}}]
        columns:
        - {name: container, path: '.spec.containers[*].name'}
        - {name: volume, path: '.spec.volumes[*].name'}
      where: [{column: volume, operator: Exists}]
    cluster: {name: west}
    count: true
    limit: 4
  status:
    count: 12
    table:
      columns: [cluster, container, volume]
      rows:
      - {cluster: west, container: nginx, volume: conf}
      - {cluster: west, container: nginx, volume: conf}
      - {cluster: west, container: nginx, volume: data}
      - {cluster: west, container: nginx, volume: data}
    incomplete: true

- name: a missing value keeps its row
  spec:
    table:
      from:
      - filters: [{groupKind: {kind: Pod}}]
        columns:
        - {name: pod, path: .metadata.name}
        - {name: pvc, path: '.spec.volumes[*].persistentVolumeClaim.claimName'}
    cluster: {name: east}
  status:
    table:
      columns: [cluster, pod, pvc]
      rows:
      - {cluster: east, pod: cart-7c8d-0}
      - {cluster: east, pod: cart-7c8d-1}
      - {cluster: east, pod: report.daily-1-x}
      - {cluster: east, pod: web-7c8d-0, pvc: web-data}
      - {cluster: east, pod: web-7c8d-1, pvc: web-data}
      - {cluster: east, pod: web-7c8d-2, pvc: web-data}

- name: left joins
  spec:
    table:
      from:
      - filters: [{groupKind: {kind: Volume}}]
        columns: [{name: volume, path: .metadata.name}, {name: state, path: $.state}]
      - filters: [{groupKind: {kind: pv}}]
        columns:
        - {name: volume, path: .metadata.name}
        - {name: pvc, path: .spec.claimRef.name}
        - {name: namespace, path: .spec.claimRef.namespace}
      - filters: [{groupKind: {kind: Pod}}]
        columns:
        - {name: pod, path: .metadata.name}
        - {name: namespace, path: .metadata.namespace}
        - {name: pvc, path: '.spec.volumes[*].persistentVolumeClaim.claimName'}
  status:
    table:
      columns: [cluster, volume, state, pvc, namespace, pod]
      rows:
      - {cluster: east, volume: pv-1, state: online, pvc: web-data, namespace: shop, pod: web-7c8d-0}
      - {cluster: east, volume: pv-1, state: online, pvc: web-data, namespace: shop, pod: web-7c8d-1}
      - {cluster: east, volume: pv-1, state: online, pvc: web-data, namespace: shop, pod: web-7c8d-2}
      - {cluster: east, volume: pv-unused, state: offline}

- name: unused volumes
  spec:
    table:
      from:
      - filters: [{groupKind: {kind: Volume}}]
        columns: [{name: volume, path: .metadata.name}, {name: state, path: $.state}]
      - filters: [{groupKind: {kind: pv}}]
        columns:
        - {name: volume, path: .metadata.name}
        - {name: pvc, path: .spec.claimRef.name}
        - {name: namespace, path: .spec.claimRef.namespace}
      - filters: [{groupKind: {kind: Pod}}]
        columns:
        - {name: pod, path: .metadata.name}
        - {name: namespace, path: .metadata.namespace}
        - {name: pvc, path: '.spec.volumes[*].persistentVolumeClaim.claimName'}
      where: [{column: pod, operator: DoesNotExist}]
  status:
    table:
      columns: [cluster, volume, state, pvc, namespace, pod]
      rows: [{cluster: east, volume: pv-unused, state: offline}]

- name: inner join
  spec:
    table:
      from:
      - filters: [{groupKind: {kind: Volume}}]
        columns: [{name: volume, path: .metadata.name}, {name: state, path: $.state}]
      - filters: [{groupKind: {kind: pv}}]
        columns:
        - {name: volume, path: .metadata.name}
        - {name: pvc, path: .spec.claimRef.name}
        - {name: namespace, path: .spec.claimRef.namespace}
        join: Inner
  status:
    table:
      columns: [cluster, volume, state, pvc, namespace]
      rows:
      - {cluster: east, volume: pv-1, state: online, pvc: web-data, namespace: shop}

- name: an empty right side
  spec:
    table:
      from:
      - {filters: [{groupKind: {kind: Deployment}}], columns: [{name: name, path: .metadata.name}]}
      - filters: [{groupKind: {kind: StatefulSet}}]
        columns:
        - {name: name, path: .metadata.name}
        - {name: service, path: .spec.serviceName}
    cluster: {name: east}
  status:
    table:
      columns: [cluster, name, service]
      rows: [{cluster: east, name: cart}, {cluster: east, name: web}]

- name: image inventory
  spec:
    table:
      from:
      - {filters: [{groupKind: {kind: Pod}}], columns: [{name: image, path: '.spec.containers[*].image'}]}
      groupBy: [image]
      aggregates:
      - {name: containers, function: Count}
      - {name: clusters, function: CountDistinct, column: cluster}
      order: [{column: containers, direction: Desc}]
  status:
    table:
      columns: [image, containers, clusters]
      rows:
      - {image: 'envoy:1.30', containers: 5, clusters: 2}
      - {image: 'nginx:1.27', containers: 3, clusters: 1}
      - {image: 'cart:3', containers: 2, clusters: 1}
      - {image: 'nginx:1.25', containers: 2, clusters: 1}
      - {image: 'report:2', containers: 1, clusters: 1}

- name: quantities
  spec:
    table:
      from:
      - filters: [{groupKind: {kind: Pod}}]
        columns:
        - {name: namespace, path: .metadata.namespace}
        - {name: cpu, path: '.spec.containers[*].resources.requests.cpu'}
        - {name: memory, path: '.spec.containers[*].resources.requests.memory'}
      groupBy: [cluster, namespace]
      aggregates:
      - {name: cores, function: Sum, column: cpu}
      - {name: bytes, function: Max, column: memory}
  status:
    table:
      columns: [cluster, namespace, cores, bytes]
      rows:
      - {cluster: east, namespace: batch, cores: 2, bytes: 1073741824}
      - {cluster: east, namespace: shop, cores: 2.25, bytes: 1000000000}
      - {cluster: west, namespace: shop, cores: 1.5, bytes: 1000000000}

- name: drift between clusters
  spec:
    table:
      from:
      - filters: [{groupKind: {kind: Deployment}}]
        columns:
        - {name: name, path: .metadata.name}
        - {name: container, path: '.spec.template.spec.containers[*].name'}
        - {name: image, path: '.spec.template.spec.containers[*].image'}
      groupBy: [name, container]
      aggregates: [{name: versions, function: CountDistinct, column: image}]
      having: [{column: versions, operator: Gt, values: ['1']}]
  status: {table: {columns: [name, container, versions], rows: [{name: web, container: nginx, versions: 2}]}}

- name: pattern and escaped key
  spec:
    table:
      from:
      - filters: [{groupKind: {kind: Deployment}}]
        columns:
        - {name: app, path: '{.metadata.labels.app\.kubernetes\.io/name}'}
        - {name: replicas, path: spec.replicas}
      where: [{column: app, operator: Matches, values: [^w]}]
  status:
    table:
      columns: [cluster, app, replicas]
      rows:
      - {cluster: east, app: web, replicas: 3}
      - {cluster: west, app: web, replicas: 2}

- name: join without a shared column
  spec:
    table:
      from:
      - {filters: [{groupKind: {kind: Pod}}], columns: [{name: pod, path: .metadata.name}]}
      - {filters: [{groupKind: {kind: Node}}], columns: [{name: node, path: .metadata.name}]}
  invalid: from[1]
