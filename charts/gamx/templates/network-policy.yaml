{{- if .Values.networkPolicy.enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ include "gamx.name" . }}-operator
  namespace: {{ quote .Release.Namespace }}
  labels: {{- include "gamx.labels" . | nindent 4 }}
spec:
  podSelector:
    matchLabels: {{- include "gamx.selector" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  {{- with .Values.networkPolicy.metricsFrom }}
  ingress:
  - from: {{- toYaml . | nindent 4 }}
    ports: [{port: 8080}]
  {{- end }}
  egress: {{- toYaml .Values.networkPolicy.egress | nindent 2 }}
{{- range concat (.Values.watchNamespaces | default list) (.Values.networkPolicy.solverNamespaces | default list) | uniq }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ include "gamx.name" $ }}-solvers
  namespace: {{ quote . }}
  labels: {{- include "gamx.labels" $ | nindent 4 }}
spec:
  podSelector:
    matchExpressions: [{key: gamx.dev/run, operator: Exists}]
  policyTypes: [Ingress, Egress]
  egress: {{- toYaml $.Values.networkPolicy.egress | nindent 2 }}
{{- end }}
{{- end }}
