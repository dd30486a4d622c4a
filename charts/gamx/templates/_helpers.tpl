{{/* The start of each object's name. It leaves room for the longest suffix. */}}
{{- define "gamx.name" -}}
{{- ternary .Release.Name (printf "%s-gamx" .Release.Name) (contains "gamx" .Release.Name) | replace "." "-" | trunc 47 | trimSuffix "-" -}}
{{- end -}}

{{- define "gamx.selector" -}}
app.kubernetes.io/name: gamx
app.kubernetes.io/component: operator
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{/* Not the chart's version: Flux changes it with each commit, which would restart the operator. */}}
{{- define "gamx.podLabels" -}}
{{ include "gamx.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{- define "gamx.labels" -}}
{{ include "gamx.podLabels" . }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" | trunc 63 | trimAll "-_." }}
{{- end -}}

{{/* A values file gives a tag of digits as a float, which would print with an exponent. A short one may have been 1.0. */}}
{{- define "gamx.image" -}}
{{- $tag := .Values.image.tag -}}
{{- if and (kindIs "float64" $tag) (lt (int64 $tag) 100000) -}}
{{- fail (printf "image.tag is the number %v, which may have been written as %[1]v.0: put it in quotes" $tag) -}}
{{- end -}}
{{ .Values.image.repository }}:{{ kindIs "string" $tag | ternary $tag (int64 $tag) }}
{{- end -}}

{{/*
The role in the generated file .file and its binding to the operator: for .namespace, or without
one for the whole cluster.
*/}}
{{- define "gamx.grant" -}}
{{- $kind := empty .namespace | ternary "ClusterRole" "Role" -}}
{{- $name := printf "%s-%s" (include "gamx.name" .root) .suffix }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}
metadata:
  name: {{ $name }}
  {{- with .namespace }}
  namespace: {{ quote . }}
  {{- end }}
  labels: {{- include "gamx.labels" .root | nindent 4 }}
rules: {{- (.root.Files.Get .file | fromYaml).rules | toYaml | nindent 0 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}Binding
metadata:
  name: {{ $name }}
  {{- with .namespace }}
  namespace: {{ quote . }}
  {{- end }}
  labels: {{- include "gamx.labels" .root | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: {{ $kind }}, name: {{ $name }}}
subjects:
- kind: ServiceAccount
  name: {{ include "gamx.name" .root }}-operator
  namespace: {{ quote .root.Release.Namespace }}
{{- end -}}

{{- define "gamx.priorityClass" -}}
{{ .Values.priorityClassName | default "system-cluster-critical" }}
{{- end }}
