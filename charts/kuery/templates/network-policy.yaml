{{- if .Values.networkPolicy.enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "kuery.metadata" (list . "operator" "") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "kuery.selector" (list . "operator") | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: metrics}]
      {{- with .Values.networkPolicy.metricsFrom }}
      from: {{ toJson . }}
      {{- end }}
    {{- if .Values.webhook.enabled }}
    # No selector can name the API server.
    - ports: [{port: https}]
    {{- end }}
{{- if not .Values.externalDatabase.existingSecret }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "kuery.metadata" (list . "postgresql" "-postgresql") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "kuery.selector" (list . "postgresql") | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: postgresql}]
      from:
        - podSelector:
            matchLabels:
              {{- include "kuery.selector" (list . "operator") | nindent 14 }}
{{- end }}
{{- end }}
