labels: {env: staging, region: us}
objects:
- apiVersion: apps/v1
  kind: Deployment
  metadata:
    name: web
    namespace: shop
    uid: 55f56573-8b49-51b1-bac0-9242534bf8bd
    creationTimestamp: '2025-06-01T00:00:00Z'
    labels: {app: web, env: staging, app.kubernetes.io/name: web, kuery.io/group: shop}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    selector: {matchLabels: {app: web}}
    replicas: 2
    template:
      metadata: {labels: {app: web}}
      spec:
        serviceAccountName: web
        initContainers: [{name: migrate, image: 'flyway:10', envFrom: [{secretRef: {name: db}}]}]
        containers:
        - {name: nginx, image: 'nginx:1.25', resources: {requests: {cpu: 250m, memory: 128Mi}}}
        - {name: proxy, image: 'envoy:1.30', resources: {requests: {cpu: '0.5', memory: 1G}}}
        volumes:
        - {name: tls, secret: {secretName: web-tls}}
        - {name: conf, configMap: {name: web.conf}}
        - {name: data, persistentVolumeClaim: {claimName: web-data}}
  status:
    conditions:
    - {type: Available, status: 'True', reason: MinimumReplicasAvailable}
    - {type: Progressing, status: 'True', reason: NewReplicaSetAvailable}
- apiVersion: apps/v1
  kind: ReplicaSet
  metadata:
    name: web-7c8d
    namespace: shop
    uid: 4c3fb242-dd53-5652-b069-f960ce300a37
    creationTimestamp: '2025-03-01T00:00:00Z'
    labels: {app: web, pod-template-hash: 7c8d}
    ownerReferences:
    - {apiVersion: apps/v1, kind: Deployment, name: web, uid: 55f56573-8b49-51b1-bac0-9242534bf8bd}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    selector: {matchLabels: {app: web, pod-template-hash: 7c8d}}
    replicas: 2
    template:
      metadata: {labels: {app: web, pod-template-hash: 7c8d}}
      spec:
        serviceAccountName: web
        initContainers: [{name: migrate, image: 'flyway:10', envFrom: [{secretRef: {name: db}}]}]
        containers:
        - {name: nginx, image: 'nginx:1.25', resources: {requests: {cpu: 250m, memory: 128Mi}}}
        - {name: proxy, image: 'envoy:1.30', resources: {requests: {cpu: '0.5', memory: 1G}}}
        volumes:
        - {name: tls, secret: {secretName: web-tls}}
        - {name: conf, configMap: {name: web.conf}}
        - {name: data, persistentVolumeClaim: {claimName: web-data}}
- apiVersion: v1
  kind: Pod
  metadata:
    name: web-7c8d-0
    namespace: shop
    uid: b7c222f5-2f87-5fb5-8620-e4019f70e979
    creationTimestamp: '2025-03-01T00:00:00Z'
    labels: {app: web, pod-template-hash: 7c8d}
    ownerReferences:
    - {apiVersion: apps/v1, kind: ReplicaSet, name: web-7c8d, uid: 4c3fb242-dd53-5652-b069-f960ce300a37}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    serviceAccountName: web
    initContainers: [{name: migrate, image: 'flyway:10', envFrom: [{secretRef: {name: db}}]}]
    containers:
    - {name: nginx, image: 'nginx:1.25', resources: {requests: {cpu: 250m, memory: 128Mi}}}
    - {name: proxy, image: 'envoy:1.30', resources: {requests: {cpu: '0.5', memory: 1G}}}
    volumes:
    - {name: tls, secret: {secretName: web-tls}}
    - {name: conf, configMap: {name: web.conf}}
    - {name: data, persistentVolumeClaim: {claimName: web-data}}
    nodeName: node-0.example.internal
  status: {phase: Running}
- apiVersion: v1
  kind: Pod
  metadata:
    name: web-7c8d-1
    namespace: shop
    uid: 36d8ec9b-c610-52cd-9550-783cb4533e78
    creationTimestamp: '2025-09-01T00:00:00Z'
    labels: {app: web, pod-template-hash: 7c8d}
    ownerReferences:
    - {apiVersion: apps/v1, kind: ReplicaSet, name: web-7c8d, uid: 4c3fb242-dd53-5652-b069-f960ce300a37}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    serviceAccountName: web
    initContainers: [{name: migrate, image: 'flyway:10', envFrom: [{secretRef: {name: db}}]}]
    containers:
    - {name: nginx, image: 'nginx:1.25', resources: {requests: {cpu: 250m, memory: 128Mi}}}
    - {name: proxy, image: 'envoy:1.30', resources: {requests: {cpu: '0.5', memory: 1G}}}
    volumes:
    - {name: tls, secret: {secretName: web-tls}}
    - {name: conf, configMap: {name: web.conf}}
    - {name: data, persistentVolumeClaim: {claimName: web-data}}
    nodeName: node-1.example.internal
  status: {phase: Running}
- apiVersion: v1
  kind: Namespace
  metadata:
    name: shop
    uid: f1dad8a4-b26b-5387-96f9-6549e50b517f
    creationTimestamp: '2025-06-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: Namespace
  metadata:
    name: batch
    uid: a7da0f0c-9b19-5a30-8b43-11c1ebebce86
    creationTimestamp: '2025-10-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: Node
  metadata:
    name: node-0.example.internal
    uid: e6345f18-08f1-5f4d-a537-7807d73a1071
    creationTimestamp: '2025-07-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: Node
  metadata:
    name: node-1.example.internal
    uid: 77a3349e-25a8-5326-8933-d01b79e9a284
    creationTimestamp: '2025-08-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: Service
  metadata:
    name: web
    namespace: shop
    uid: e665d590-aeb2-5184-9e73-79b311df15cf
    creationTimestamp: '2025-12-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {selector: {app: web}, ports: [{port: 80}]}
- apiVersion: v1
  kind: ServiceAccount
  metadata:
    name: web
    namespace: shop
    uid: 9eaab2ae-82ee-56cc-af8c-abb1a72fd4c3
    creationTimestamp: '2025-04-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: web
    namespace: shop
    uid: fe07be26-584b-55dd-9a8b-f7bd7f582fe5
    creationTimestamp: '2025-09-01T00:00:00Z'
    labels: {app: web}
    managedFields: [{manager: fixture, operation: Update}]
  data: {note: shares its name with the ServiceAccount}
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: web.conf
    namespace: shop
    uid: e871d2e7-5ba9-51da-98ed-4d3ad7b3a211
    creationTimestamp: '2025-03-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  data: {nginx.conf: listen 80;, it's: Grüße 日本}
- apiVersion: v1
  kind: Secret
  metadata:
    name: web-tls
    namespace: shop
    uid: dcc7a8b4-00fd-54d7-a0c0-748c97d2a146
    creationTimestamp: '2025-06-01T00:00:00Z'
    annotations: {kubectl.kubernetes.io/last-applied-configuration: '{"data":{"tls.key":"c2VjcmV0"}}'}
    managedFields: [{manager: fixture, operation: Update}]
  data: {tls.key: c2VjcmV0}
- apiVersion: v1
  kind: Secret
  metadata:
    name: db
    namespace: shop
    uid: d496c8ef-f147-577d-8d99-48fc1c38d6e7
    creationTimestamp: '2025-12-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  data: {password: c2VjcmV0}
- apiVersion: storage.k8s.io/v1
  kind: StorageClass
  metadata:
    name: fast
    uid: 087ef9eb-86c6-560c-9dee-5037ac76047a
    creationTimestamp: '2025-07-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  provisioner: csi.example.com
- apiVersion: v1
  kind: PersistentVolumeClaim
  metadata:
    name: web-data
    namespace: shop
    uid: a021b466-14a1-574d-bd46-702ad29732fc
    creationTimestamp: '2025-05-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {volumeName: pv-1, storageClassName: fast}
  status: {phase: Bound}
- apiVersion: v1
  kind: PersistentVolume
  metadata:
    name: pv-1
    uid: f480de60-5800-51c5-8d0d-8fcdbe814c3c
    creationTimestamp: '2025-02-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {storageClassName: fast, claimRef: {namespace: shop, name: web-data}}
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: mirror
    namespace: shop
    uid: 54331a0a-ca9a-52b3-be30-5217626c6201
    creationTimestamp: '2025-11-01T00:00:00Z'
    labels: {kuery.io/group: shop}
    annotations:
      kuery.io/relates-to: '[{"cluster": "east", "kind": "ConfigMap", "namespace": "shop", "name": "origin"}, {"cluster": "west", "kind": "Secret", "namespace": "shop", "name": "db"}]'
    managedFields: [{manager: fixture, operation: Update}]
