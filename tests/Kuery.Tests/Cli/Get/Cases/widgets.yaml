apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: {name: widgets.example.com}
spec:
  group: example.com
  scope: Namespaced
  names: {kind: Widget, plural: widgets, shortNames: [wd]}
  versions:
    - name: v1
      served: true
      storage: true
      schema:
        openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}
      additionalPrinterColumns:
        - {name: Size, type: integer, jsonPath: .spec.size}
        - {name: First part, type: string, jsonPath: '.spec.parts[?(@.n==1)].name'}
        - {name: Enabled, type: boolean, jsonPath: .spec.enabled}
        - {name: Memory, type: string, jsonPath: .spec.memory, priority: 1}
---
# Each object already has the annotation that the plugin adds, so that whole outputs can be compared.
apiVersion: example.com/v1
kind: Widget
metadata: {name: a, namespace: default, labels: {app: web, example.com/tier: "10"}, annotations: {kuery.io/cluster: east}}
spec:
  size: 10
  memory: 1Gi
  code: n10
  ratio: 1234567.5
  enabled: true
  nothing: null
  text: "<é> & \"q\" 'x' = 😀"
  quoted: 'a,b="c" || \ true'
  secret: aMOpbGxvCg==
  binary: /wDAgAo=
  numbers: [0, 1, 2, 3, 4, 5]
  some: [x]
  none: []
  mixed: [1, two, null, true, 0.5, {k: v}, [1]]
  map: {b: 2, a: 1, a.b/c: 3}
  parts: [{name: one, "n": 1, w: 0.5, ok: true, sub: {leaf: x}}, {name: two, "n": 2, w: 1.5, ok: false}, {name: "th)ree", "n": 3, w: 2.5}]
---
apiVersion: example.com/v1
kind: Widget
metadata: {name: b, namespace: default, labels: {app: db, example.com/tier: "9"}, annotations: {kuery.io/cluster: east}}
spec: {size: 9, memory: 512Mi, code: n9, enabled: false, text: "\e[31mred\r", numbers: [6, 7], some: [], parts: [{name: uno, "n": 1, w: 0.25}]}
---
apiVersion: example.com/v1
kind: Widget
metadata: {name: c, namespace: default, annotations: {kuery.io/cluster: east}}
spec: {size: 100, memory: 2G, numbers: [8, 9], some: [z], parts: []}
