labels: {env: prod, region: us}
objects:
- apiVersion: apps/v1
  kind: Deployment
  metadata:
    name: web
    namespace: shop
    uid: 4fc8f58a-c032-5389-a941-ed5f8febeb01
    creationTimestamp: '2025-10-01T00:00:00Z'
    labels: {app: web, env: prod, app.kubernetes.io/name: web, kuery.io/group: shop}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    selector: {matchLabels: {app: web}}
    replicas: 3
    template:
      metadata: {labels: {app: web}}
      spec:
        serviceAccountName: web
        initContainers: [{name: migrate, image: 'flyway:10', envFrom: [{secretRef: {name: db}}]}]
        containers:
        - {name: nginx, image: 'nginx:1.27', resources: {requests: {cpu: 250m, memory: 128Mi}}}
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
    uid: a4548989-940f-5372-a60f-9a317982ea2a
    creationTimestamp: '2025-10-01T00:00:00Z'
    labels: {app: web, pod-template-hash: 7c8d}
    ownerReferences:
    - {apiVersion: apps/v1, kind: Deployment, name: web, uid: 4fc8f58a-c032-5389-a941-ed5f8febeb01}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    selector: {matchLabels: {app: web, pod-template-hash: 7c8d}}
    replicas: 3
    template:
      metadata: {labels: {app: web, pod-template-hash: 7c8d}}
      spec:
        serviceAccountName: web
        initContainers: [{name: migrate, image: 'flyway:10', envFrom: [{secretRef: {name: db}}]}]
        containers:
        - {name: nginx, image: 'nginx:1.27', resources: {requests: {cpu: 250m, memory: 128Mi}}}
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
    uid: 0805dd38-ee3f-5245-a15d-a979fd69d0f3
    creationTimestamp: '2025-03-01T00:00:00Z'
    labels: {app: web, pod-template-hash: 7c8d}
    ownerReferences:
    - {apiVersion: apps/v1, kind: ReplicaSet, name: web-7c8d, uid: a4548989-940f-5372-a60f-9a317982ea2a}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    serviceAccountName: web
    initContainers: [{name: migrate, image: 'flyway:10', envFrom: [{secretRef: {name: db}}]}]
    containers:
    - {name: nginx, image: 'nginx:1.27', resources: {requests: {cpu: 250m, memory: 128Mi}}}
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
    uid: 89540633-4161-52c0-adaa-5bf2c47d83e2
    creationTimestamp: '2025-09-01T00:00:00Z'
    labels: {app: web, pod-template-hash: 7c8d}
    ownerReferences:
    - {apiVersion: apps/v1, kind: ReplicaSet, name: web-7c8d, uid: a4548989-940f-5372-a60f-9a317982ea2a}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    serviceAccountName: web
    initContainers: [{name: migrate, image: 'flyway:10', envFrom: [{secretRef: {name: db}}]}]
    containers:
    - {name: nginx, image: 'nginx:1.27', resources: {requests: {cpu: 250m, memory: 128Mi}}}
    - {name: proxy, image: 'envoy:1.30', resources: {requests: {cpu: '0.5', memory: 1G}}}
    volumes:
    - {name: tls, secret: {secretName: web-tls}}
    - {name: conf, configMap: {name: web.conf}}
    - {name: data, persistentVolumeClaim: {claimName: web-data}}
    nodeName: node-1.example.internal
  status: {phase: Running}
- apiVersion: v1
  kind: Pod
  metadata:
    name: web-7c8d-2
    namespace: shop
    uid: bc803b70-b098-52d3-8803-468f3c26b62f
    creationTimestamp: '2025-11-01T00:00:00Z'
    labels: {app: web, pod-template-hash: 7c8d}
    ownerReferences:
    - {apiVersion: apps/v1, kind: ReplicaSet, name: web-7c8d, uid: a4548989-940f-5372-a60f-9a317982ea2a}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    serviceAccountName: web
    initContainers: [{name: migrate, image: 'flyway:10', envFrom: [{secretRef: {name: db}}]}]
    containers:
    - {name: nginx, image: 'nginx:1.27', resources: {requests: {cpu: 250m, memory: 128Mi}}}
    - {name: proxy, image: 'envoy:1.30', resources: {requests: {cpu: '0.5', memory: 1G}}}
    volumes:
    - {name: tls, secret: {secretName: web-tls}}
    - {name: conf, configMap: {name: web.conf}}
    - {name: data, persistentVolumeClaim: {claimName: web-data}}
    nodeName: node-0.example.internal
  status: {phase: Running}
- apiVersion: v1
  kind: Namespace
  metadata:
    name: shop
    uid: e34440df-bd66-5ef3-b270-d0612c0f7476
    creationTimestamp: '2025-02-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: Namespace
  metadata:
    name: batch
    uid: a7fb59af-5c8c-5d22-912b-ccc0971d81b7
    creationTimestamp: '2025-12-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: Node
  metadata:
    name: node-0.example.internal
    uid: 4164426c-2501-5183-8505-3d7ed3c33093
    creationTimestamp: '2025-09-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: Node
  metadata:
    name: node-1.example.internal
    uid: d8da5012-b0ce-5991-bf6a-e509668f6375
    creationTimestamp: '2025-10-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: Service
  metadata:
    name: web
    namespace: shop
    uid: 3abdd34b-e5ba-51d2-bb43-7974433842db
    creationTimestamp: '2025-02-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {selector: {app: web}, ports: [{port: 80}]}
- apiVersion: v1
  kind: ServiceAccount
  metadata:
    name: web
    namespace: shop
    uid: d8ba6e52-fe0a-50ad-a0d8-8b6e7857dbef
    creationTimestamp: '2025-11-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: web
    namespace: shop
    uid: c21c2960-1e26-504a-a5be-0246d1f4b7db
    creationTimestamp: '2025-06-01T00:00:00Z'
    labels: {app: web}
    managedFields: [{manager: fixture, operation: Update}]
  data: {note: shares its name with the ServiceAccount}
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: web.conf
    namespace: shop
    uid: f883e3a4-9b50-5e63-a9bb-9f3d74201c8b
    creationTimestamp: '2025-04-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  data: {nginx.conf: listen 80;, it's: Grüße 日本}
- apiVersion: v1
  kind: Secret
  metadata:
    name: web-tls
    namespace: shop
    uid: 40f790f1-e961-5be9-bf64-5f19132274c5
    creationTimestamp: '2025-02-01T00:00:00Z'
    annotations: {kubectl.kubernetes.io/last-applied-configuration: '{"data":{"tls.key":"c2VjcmV0"}}'}
    managedFields: [{manager: fixture, operation: Update}]
  data: {tls.key: c2VjcmV0}
- apiVersion: v1
  kind: Secret
  metadata:
    name: db
    namespace: shop
    uid: eb31831f-9929-51eb-af52-e6e0ee22db92
    creationTimestamp: '2025-05-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  data: {password: c2VjcmV0}
- apiVersion: storage.k8s.io/v1
  kind: StorageClass
  metadata:
    name: fast
    uid: a2c698fe-a10c-537a-8697-2dd4c9fb07d6
    creationTimestamp: '2025-04-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  provisioner: csi.example.com
- apiVersion: v1
  kind: PersistentVolumeClaim
  metadata:
    name: web-data
    namespace: shop
    uid: 2a36fe59-2fc1-5081-92b2-f97c0241e2ff
    creationTimestamp: '2025-09-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {volumeName: pv-1, storageClassName: fast}
  status: {phase: Bound}
- apiVersion: v1
  kind: PersistentVolume
  metadata:
    name: pv-1
    uid: 2e37614f-f05f-5512-bc1b-a737224403fe
    creationTimestamp: '2025-07-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {storageClassName: fast, claimRef: {namespace: shop, name: web-data}}
- apiVersion: apps/v1
  kind: Deployment
  metadata:
    name: cart
    namespace: shop
    uid: c1ebc1e2-f3f1-580f-b2b4-2f3af0704ff0
    creationTimestamp: '2025-11-01T00:00:00Z'
    labels: {app: cart, deprecated: 'true'}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    selector: {matchLabels: {app: cart}}
    replicas: 2
    template: {metadata: {labels: {app: cart}}, spec: {containers: [{name: cart, image: 'cart:3'}]}}
  status:
    conditions:
    - {type: Available, status: 'False', reason: MinimumReplicasUnavailable}
    - {type: Progressing, status: 'True', reason: NewReplicaSetAvailable}
- apiVersion: apps/v1
  kind: ReplicaSet
  metadata:
    name: cart-7c8d
    namespace: shop
    uid: 255f9902-1d2e-59e4-8a0a-725cc4af8223
    creationTimestamp: '2025-09-01T00:00:00Z'
    labels: {app: cart, pod-template-hash: 7c8d}
    ownerReferences:
    - {apiVersion: apps/v1, kind: Deployment, name: cart, uid: c1ebc1e2-f3f1-580f-b2b4-2f3af0704ff0}
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    selector: {matchLabels: {app: cart, pod-template-hash: 7c8d}}
    replicas: 2
    template:
      metadata: {labels: {app: cart, pod-template-hash: 7c8d}}
      spec: {containers: [{name: cart, image: 'cart:3'}]}
- apiVersion: v1
  kind: Pod
  metadata:
    name: cart-7c8d-0
    namespace: shop
    uid: 886c5ada-addd-5f0d-9664-0628e5de5d10
    creationTimestamp: '2025-01-01T00:00:00Z'
    labels: {app: cart, pod-template-hash: 7c8d}
    ownerReferences:
    - {apiVersion: apps/v1, kind: ReplicaSet, name: cart-7c8d, uid: 255f9902-1d2e-59e4-8a0a-725cc4af8223}
    managedFields: [{manager: fixture, operation: Update}]
  spec: {containers: [{name: cart, image: 'cart:3'}], nodeName: node-0.example.internal}
  status: {phase: Pending}
- apiVersion: v1
  kind: Pod
  metadata:
    name: cart-7c8d-1
    namespace: shop
    uid: ea52521c-09ca-5d11-aa1e-de016de5120f
    creationTimestamp: '2025-11-01T00:00:00Z'
    labels: {app: cart, pod-template-hash: 7c8d}
    ownerReferences:
    - {apiVersion: apps/v1, kind: ReplicaSet, name: cart-7c8d, uid: 255f9902-1d2e-59e4-8a0a-725cc4af8223}
    managedFields: [{manager: fixture, operation: Update}]
  spec: {containers: [{name: cart, image: 'cart:3'}], nodeName: node-1.example.internal}
  status: {phase: Pending}
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: ring-0
    namespace: batch
    uid: b74fa309-9508-598a-9239-50a34972cbb6
    creationTimestamp: '2025-05-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
    ownerReferences:
    - {apiVersion: v1, kind: ConfigMap, name: ring-2, uid: 80b67f9b-86b3-576b-92c2-bee74d1b80ef}
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: ring-1
    namespace: batch
    uid: f1347538-37a0-503d-987f-096ca108d01f
    creationTimestamp: '2025-07-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
    ownerReferences:
    - {apiVersion: v1, kind: ConfigMap, name: ring-0, uid: b74fa309-9508-598a-9239-50a34972cbb6}
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: ring-2
    namespace: batch
    uid: 80b67f9b-86b3-576b-92c2-bee74d1b80ef
    creationTimestamp: '2025-01-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
    ownerReferences:
    - {apiVersion: v1, kind: ConfigMap, name: ring-1, uid: f1347538-37a0-503d-987f-096ca108d01f}
- apiVersion: batch/v1
  kind: CronJob
  metadata:
    name: report.daily
    namespace: batch
    uid: ba8b9b12-6863-5f37-bffb-0da6b9da2e65
    creationTimestamp: '2025-07-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    jobTemplate:
      spec:
        template: {spec: {containers: [{name: run, image: 'report:2', envFrom: [{configMapRef: {name: report}}]}]}}
- apiVersion: batch/v1
  kind: Job
  metadata:
    name: report.daily-1
    namespace: batch
    uid: f568584f-04c0-545d-bae8-3f5b1e3fc586
    creationTimestamp: '2025-04-01T00:00:00Z'
    ownerReferences:
    - {apiVersion: batch/v1, kind: CronJob, name: report.daily, uid: ba8b9b12-6863-5f37-bffb-0da6b9da2e65}
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: storage.example.com/v1
  kind: Volume
  metadata:
    name: pv-1
    uid: f03101a7-ce56-56a1-bb5e-538389be6391
    creationTimestamp: '2025-02-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  state: online
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: left
    namespace: batch
    uid: 87ed48ad-fb96-539b-bc61-90262b71431d
    creationTimestamp: '2025-10-01T00:00:00Z'
    ownerReferences:
    - {apiVersion: storage.example.com/v1, kind: Volume, name: pv-1, uid: f03101a7-ce56-56a1-bb5e-538389be6391}
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: right
    namespace: batch
    uid: 8348a1bd-0d78-535b-8631-1d2c3ae81cd2
    creationTimestamp: '2025-03-01T00:00:00Z'
    ownerReferences:
    - {apiVersion: storage.example.com/v1, kind: Volume, name: pv-1, uid: f03101a7-ce56-56a1-bb5e-538389be6391}
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: joined
    namespace: batch
    uid: de31c956-ff52-5e6c-82e2-2f116f70cdf2
    creationTimestamp: '2025-05-01T00:00:00Z'
    ownerReferences:
    - {apiVersion: v1, kind: ConfigMap, name: left, uid: 87ed48ad-fb96-539b-bc61-90262b71431d}
    - {apiVersion: v1, kind: ConfigMap, name: right, uid: 8348a1bd-0d78-535b-8631-1d2c3ae81cd2}
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: Pod
  metadata:
    name: report.daily-1-x
    namespace: batch
    uid: 1833e379-9d32-50e3-88da-25d2d9356ef4
    creationTimestamp: '2025-03-01T00:00:00Z'
    labels: {app: web}
    ownerReferences:
    - {apiVersion: batch/v1, kind: Job, name: report.daily-1, uid: f568584f-04c0-545d-bae8-3f5b1e3fc586}
    managedFields: [{manager: fixture, operation: Update}]
  spec: {containers: [{name: run, image: 'report:2', resources: {requests: {cpu: '2', memory: 1Gi}}}]}
  status: {phase: Succeeded}
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: report
    namespace: batch
    uid: c17a99ca-dc96-5d47-9c11-c4ae8bc73d67
    creationTimestamp: '2025-08-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: web.conf
    namespace: batch
    uid: 6583527f-666e-577b-9c31-38d6cd1daad0
    creationTimestamp: '2025-09-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: origin
    namespace: shop
    uid: 29b39fb0-0b36-5090-8570-d2054f797e1e
    creationTimestamp: '2025-12-01T00:00:00Z'
    labels: {kuery.io/group: shop}
    annotations:
      kuery.io/relates-to: '[{"cluster": "west", "kind": "ConfigMap", "namespace": "shop", "name": "mirror"}, {"cluster": "gone", "kind": "Secret", "namespace": "shop", "name": "db"}]'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: ConfigMap
  metadata:
    name: bad-link
    namespace: shop
    uid: f6b5ae6e-c15a-5a56-9e3c-f4e846bca623
    creationTimestamp: '2025-04-01T00:00:00Z'
    annotations: {kuery.io/relates-to: '[{not json'}
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: v1
  kind: Service
  metadata:
    name: external
    namespace: shop
    uid: 8a8b6ffa-2f21-5e3f-999c-6fd047cb64db
    creationTimestamp: '2025-05-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {type: ExternalName}
- apiVersion: v1
  kind: Service
  metadata:
    name: typo
    namespace: shop
    uid: 8d6a27f0-56cb-5509-9e93-f10914fafbe6
    creationTimestamp: '2025-09-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {selector: {app: wbe}}
- apiVersion: networking.k8s.io/v1
  kind: Ingress
  metadata:
    name: web
    namespace: shop
    uid: 374b4124-334d-5676-a89d-75aea0e63c15
    creationTimestamp: '2025-12-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    tls: [{secretName: web-tls}]
    rules:
    - {http: {paths: [{backend: {service: {name: web}}}, {backend: {service: {name: web}}}]}}
- apiVersion: policy/v1
  kind: PodDisruptionBudget
  metadata:
    name: not-cart
    namespace: shop
    uid: 5500cb47-6f72-5ecf-ba97-e21368cbcbf4
    creationTimestamp: '2025-03-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {selector: {matchExpressions: [{key: app, operator: NotIn, values: [cart]}]}}
- apiVersion: networking.k8s.io/v1
  kind: NetworkPolicy
  metadata:
    name: deny-all
    namespace: batch
    uid: 4a1d49c7-825d-5515-a77e-6cd248a819ec
    creationTimestamp: '2025-05-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {podSelector: {}}
- apiVersion: autoscaling/v2
  kind: HorizontalPodAutoscaler
  metadata:
    name: web
    namespace: shop
    uid: 24fe904c-d2c2-5d3b-a3d0-74b7b68777f0
    creationTimestamp: '2025-03-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: web}}
- apiVersion: rbac.authorization.k8s.io/v1
  kind: Role
  metadata:
    name: reader
    namespace: batch
    uid: 5cd72eb9-e2ba-57f8-a782-4008b3f0c136
    creationTimestamp: '2025-11-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: rbac.authorization.k8s.io/v1
  kind: ClusterRole
  metadata:
    name: reader
    uid: da4eb3c6-4508-5625-96e1-d160325ea3aa
    creationTimestamp: '2025-05-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: rbac.authorization.k8s.io/v1
  kind: ClusterRole
  metadata:
    name: System:Zed
    uid: fe5bfe0a-9ccd-5c6b-b82f-a633a6f038c1
    creationTimestamp: '2025-01-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
- apiVersion: rbac.authorization.k8s.io/v1
  kind: RoleBinding
  metadata:
    name: read
    namespace: batch
    uid: 47ebe713-f566-5293-8c82-f96ab824c350
    creationTimestamp: '2025-03-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: reader}
  subjects: [{kind: ServiceAccount, namespace: shop, name: web}]
- apiVersion: v1
  kind: Event
  metadata:
    name: web.17a
    namespace: shop
    uid: 63b49c56-3ae7-5e66-a21b-485b391cc944
    creationTimestamp: '2025-04-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  involvedObject: {uid: 4fc8f58a-c032-5389-a941-ed5f8febeb01}
  reason: ScalingReplicaSet
- apiVersion: apiextensions.k8s.io/v1
  kind: CustomResourceDefinition
  metadata:
    name: volumes.storage.example.com
    uid: 40624140-31ea-5e46-a4d4-a29f9bfe6bbd
    creationTimestamp: '2025-05-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    group: storage.example.com
    scope: Cluster
    names: {kind: Volume, plural: volumes}
    versions:
    - name: v1
      served: true
      storage: true
      schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}
- apiVersion: storage.example.com/v1
  kind: Volume
  metadata:
    name: pv-unused
    uid: ac72565e-2b46-50a2-b625-4063311960d8
    creationTimestamp: '2025-06-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  state: offline
- apiVersion: apiextensions.k8s.io/v1
  kind: CustomResourceDefinition
  metadata:
    name: services.serving.example.com
    uid: dd9c69e0-5a24-5b65-a61b-2b0b4ab7039f
    creationTimestamp: '2025-06-01T00:00:00Z'
    annotations:
      kuery.io/refs: '[{"path": "$.spec.secretRef.name", "targetKind": "Secret"}, {"path": "$.spec.volumes[*].name", "targetKind": "Volume", "targetGroup": "storage.example.com"}]'
    managedFields: [{manager: fixture, operation: Update}]
  spec:
    group: serving.example.com
    scope: Namespaced
    names: {kind: Service, plural: services}
    versions:
    - name: v1
      served: true
      storage: true
      schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}
- apiVersion: serving.example.com/v1
  kind: Service
  metadata:
    name: web
    namespace: shop
    uid: b3114829-d72a-5381-9623-7b199b3a72aa
    creationTimestamp: '2025-08-01T00:00:00Z'
    managedFields: [{manager: fixture, operation: Update}]
  spec: {secretRef: {name: db}, volumes: [{name: pv-1}]}
  status: {conditions: not a list}
