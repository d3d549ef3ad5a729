{{- if .Values.monitoring.serviceMonitor }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "kuery.metadata" (list . "metrics" "-metrics") | nindent 2 }}
spec:
  clusterIP: None
  selector:
    {{- include "kuery.selector" (list . "operator") | nindent 4 }}
  ports:
    - {name: metrics, port: 8080, targetPort: metrics}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "kuery.metadata" (list . "metrics" "") | nindent 2 }}
    {{- with .Values.monitoring.labels }}{{ toYaml . | nindent 4 }}{{ end }}
spec:
  selector:
    matchLabels:
      {{- include "kuery.selector" (list . "metrics") | nindent 6 }}
  endpoints:
    # The namespace label of a saved Query's metrics is the Query's, not the operator's.
    - {port: metrics, honorLabels: true}
{{- end }}
{{- if .Values.monitoring.alerts }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "kuery.metadata" (list . "metrics" "") | nindent 2 }}
    {{- with .Values.monitoring.labels }}{{ toYaml . | nindent 4 }}{{ end }}
spec:
  groups:
    - name: kuery
      rules:
        - alert: KueryDown
          expr: absent(kuery_clusters_total)
          for: 5m
          labels: {severity: critical}
          annotations: {summary: "No Kuery operator is running, so the answers of saved Queries are frozen."}
        - alert: KueryClusterLags
          expr: kuery_sync_lag_seconds > 300
          for: 5m
          labels: {severity: warning}
          annotations: {summary: {{ "Kuery is more than five minutes behind the cluster {{ $labels.cluster }}." | quote }}}
        - alert: KueryTypesFail
          expr: kuery_failed_resources > 0
          for: 15m
          labels: {severity: warning}
          annotations: {summary: {{ "Kuery cannot sync some types of {{ $labels.cluster }}; see its status.failedResources." | quote }}}
        - alert: KueryQueriesFail
          expr: sum(rate(kuery_query_errors_total{error_type!="validation"}[5m])) > 0
          for: 15m
          labels: {severity: warning}
          annotations: {summary: "Valid queries keep failing; see the operator's log."}
{{- end }}
{{- if .Values.monitoring.dashboard }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "kuery.metadata" (list . "metrics" "-dashboard") | nindent 2 }}
    grafana_dashboard: "1"
data:
  kuery.json: {{ .Files.Get "dashboard.json" | quote }}
{{- end }}
