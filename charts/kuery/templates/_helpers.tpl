{{- define "kuery.name" -}}
{{ ternary .Release.Name (printf "%s-kuery" .Release.Name) (contains "kuery" .Release.Name) | trunc 40 | trimSuffix "-" }}
{{- end }}

{{/* Takes the context and a component. */}}
{{- define "kuery.selector" -}}
app.kubernetes.io/name: kuery
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{/* The metadata of a namespaced object. Takes the context, a component and a suffix for the name. */}}
{{- define "kuery.metadata" -}}
name: {{ include "kuery.name" (first .) }}{{ last . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "kuery.selector" (initial .) | nindent 2 }}
{{- end }}

{{- define "kuery.subjects" -}}
subjects:
  - {kind: ServiceAccount, name: {{ include "kuery.name" . }}, namespace: {{ .Release.Namespace | quote }}}
{{- end }}

{{- define "kuery.passwordSecret" -}}
{{ .Values.postgresql.existingSecret | default (printf "%s-postgresql" (include "kuery.name" .)) }}
{{- end }}

{{- define "kuery.hardened" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
{{- end }}
