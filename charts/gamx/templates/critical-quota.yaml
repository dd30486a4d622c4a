{{- /* Some clusters, such as GKE's, admit a critical pod only where a quota provides for it. */ -}}
{{- if not .Values.priorityClassName }}
apiVersion: v1
kind: ResourceQuota
metadata:
  name: {{ include "gamx.name" . }}-critical-pods
  namespace: {{ quote .Release.Namespace }}
  labels: {{- include "gamx.labels" . | nindent 4 }}
spec:
  hard: {pods: "100"}
  scopeSelector:
    matchExpressions: [{scopeName: PriorityClass, operator: In, values: [system-cluster-critical]}]
{{- end }}
