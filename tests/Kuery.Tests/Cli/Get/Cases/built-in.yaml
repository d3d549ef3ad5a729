- {apiVersion: v1, kind: Namespace, metadata: {name: shop}, status: {phase: Active}}
- apiVersion: v1
  kind: Pod
  metadata: {name: a-running}
  spec: {nodeName: n1, readinessGates: [{conditionType: example.com/a}, {conditionType: example.com/b}], containers: &two [{name: app, image: "nginx:1"}, {name: log, image: busybox}]}
  status:
    phase: Running
    podIP: 10.1.0.1
    conditions: [{type: example.com/a, status: "True"}]
    containerStatuses:
      - &up {name: app, ready: true, restartCount: 2, state: {running: {}}, lastState: {terminated: {exitCode: 1, finishedAt: "2024-01-01T00:00:00Z"}}}
      - {name: log, ready: true, restartCount: 1, state: {running: {}}}
- {apiVersion: v1, kind: Pod, metadata: {name: b-crashing}, spec: {containers: *two}, status: {phase: Running, containerStatuses: [*up, {name: log, state: {waiting: {reason: CrashLoopBackOff}}}]}}
- {apiVersion: v1, kind: Pod, metadata: {name: c-half-done}, spec: {containers: *two}, status: {phase: Running, containerStatuses: [*up, {name: log, state: {terminated: {exitCode: 0, reason: Completed}}}]}}
- {apiVersion: v1, kind: Pod, metadata: {name: d-killed}, spec: {containers: *two}, status: {phase: Failed, containerStatuses: [{name: app, state: {terminated: {exitCode: 137, signal: 9}}}]}}
- {apiVersion: v1, kind: Pod, metadata: {name: e-evicted}, spec: {containers: *two}, status: {phase: Failed, reason: Evicted}}
- apiVersion: v1
  kind: Pod
  metadata: {name: f-starting}
  spec: &init {containers: *two, initContainers: [{name: i0, image: i}, {name: i1, image: i}]}
  status: {phase: Pending, initContainerStatuses: [{name: i0, restartCount: 1, state: {terminated: {exitCode: 0}}}, {name: i1, ready: true, state: {running: {}}}]}
- {apiVersion: v1, kind: Pod, metadata: {name: g-init-failed}, spec: *init, status: {phase: Pending, initContainerStatuses: [{name: i0, state: {terminated: {exitCode: 3}}}]}}
- apiVersion: apps/v1
  kind: Deployment
  metadata: {name: web}
  spec: &workload
    replicas: 3
    selector: &selector {matchLabels: {app: web}, matchExpressions: [{key: tier, operator: NotIn, values: [b, a]}, {key: aa, operator: DoesNotExist}]}
    template: &template {metadata: {labels: {app: web}}, spec: {nodeSelector: {os: linux}, containers: *two}}
  status: {replicas: 3, readyReplicas: 2, updatedReplicas: 3, availableReplicas: 1}
- {apiVersion: apps/v1, kind: ReplicaSet, metadata: {name: web}, spec: *workload, status: {replicas: 2, readyReplicas: 1}}
- {apiVersion: apps/v1, kind: StatefulSet, metadata: {name: web}, spec: *workload}
- {apiVersion: v1, kind: ReplicationController, metadata: {name: web}, spec: {selector: {app: web}, template: *template}}
- {apiVersion: apps/v1, kind: DaemonSet, metadata: {name: web}, spec: {selector: *selector, template: *template}, status: {desiredNumberScheduled: 4, currentNumberScheduled: 3, numberReady: 2, numberAvailable: 1}}
- apiVersion: batch/v1
  kind: Job
  metadata: {name: once}
  spec: {parallelism: 2, manualSelector: true, selector: *selector, template: &job {metadata: {labels: {app: web}}, spec: {restartPolicy: Never, containers: *two}}}
  status: {succeeded: 1, startTime: "2024-01-01T00:00:00Z"}
- {apiVersion: batch/v1, kind: CronJob, metadata: {name: nightly}, spec: {schedule: "0 3 * * *", jobTemplate: {spec: {template: *job}}}}
- apiVersion: autoscaling/v2
  kind: HorizontalPodAutoscaler
  metadata: {name: web}
  spec:
    scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: web}
    maxReplicas: 5
    metrics: [{type: Resource, resource: {name: memory, target: {type: AverageValue, averageValue: 1Gi}}}, {type: Resource, resource: {name: cpu, target: {type: Utilization, averageUtilization: 80}}}]
  status: {currentReplicas: 2, desiredReplicas: 2, currentMetrics: [{type: Resource, resource: {name: memory, current: {averageValue: 5Mi}}}]}
- {apiVersion: policy/v1, kind: PodDisruptionBudget, metadata: {name: web}, spec: {minAvailable: 50%, selector: *selector}}
- {apiVersion: v1, kind: Service, metadata: {name: a-headless}, spec: {clusterIP: None, selector: {b: "2", a: "1"}, ports: [{name: a, port: 80}, {name: b, port: 53, protocol: UDP}]}}
- {apiVersion: v1, kind: Service, metadata: {name: b-alias}, spec: {type: ExternalName, externalName: db.example.com}}
- apiVersion: v1
  kind: Service
  metadata: {name: c-balanced}
  spec: {type: LoadBalancer, clusterIP: 10.96.0.99, externalIPs: [192.0.2.9], ports: [{port: 443, nodePort: 30443}]}
  status: &balanced {loadBalancer: {ingress: [{hostname: lb.example.com}, {ip: 192.0.2.1}]}}
- {apiVersion: v1, kind: Endpoints, metadata: {name: web}, subsets: [{addresses: [{ip: 10.1.0.1}, {ip: 10.1.0.2}, {ip: 10.1.0.3}, {ip: 10.1.0.4}], ports: [{port: 80}]}]}
- {apiVersion: networking.k8s.io/v1, kind: Ingress, metadata: {name: web}, spec: {tls: [{secretName: tls}], rules: [{host: a.test}, {host: b.test}, {host: c.test}, {host: d.test}]}, status: *balanced}
- {apiVersion: networking.k8s.io/v1, kind: NetworkPolicy, metadata: {name: all}, spec: {podSelector: {}}}
- {apiVersion: v1, kind: ConfigMap, metadata: {name: settings}, data: {a: b}, binaryData: {c: ZA==}}
- {apiVersion: v1, kind: Secret, metadata: {name: token}, type: Opaque, data: {c: ZA==}}
- {apiVersion: v1, kind: ServiceAccount, metadata: {name: robot}, secrets: [{name: token}]}
- apiVersion: v1
  kind: PersistentVolumeClaim
  metadata: {name: bound}
  spec: {volumeName: disk, storageClassName: fast, accessModes: [ReadWriteOnce], resources: {requests: {storage: 1Gi}}}
  status: {phase: Bound, accessModes: [ReadWriteMany, ReadWriteOnce], capacity: {storage: 2Gi}}
- {apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: waiting}, spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 1Gi}}}, status: {phase: Pending}}
- apiVersion: v1
  kind: PersistentVolume
  metadata: {name: disk}
  spec: {capacity: {storage: 2Gi}, accessModes: [ReadOnlyMany], hostPath: {path: /data}, storageClassName: fast, claimRef: {namespace: shop, name: bound}}
  status: {phase: Bound}
- {apiVersion: storage.k8s.io/v1, kind: StorageClass, metadata: {name: fast, annotations: {storageclass.kubernetes.io/is-default-class: "true"}}, provisioner: example.com/disk}
- apiVersion: v1
  kind: Node
  metadata: {name: n1, labels: {node-role.kubernetes.io/worker: "", kubernetes.io/role: edge}}
  spec: {unschedulable: true}
  status: {conditions: [{type: Ready, status: "False"}], addresses: [{type: InternalIP, address: 10.2.0.1}], nodeInfo: {kubeletVersion: v1.30.1, osImage: Debian 12}}
- apiVersion: rbac.authorization.k8s.io/v1
  kind: RoleBinding
  metadata: {name: readers}
  roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: view}
  subjects: [{kind: User, name: ann}, {kind: User, name: bo}, {kind: ServiceAccount, name: robot, namespace: shop}]
- apiVersion: v1
  kind: Event
  metadata: {name: pulled}
  involvedObject: {kind: Pod, name: a-running, namespace: shop, fieldPath: "spec.containers{app}"}
  type: Normal
  reason: Pulled
  message: " the image is here "
  source: {component: kubelet, host: n1}
  firstTimestamp: "2024-01-01T00:00:00Z"
