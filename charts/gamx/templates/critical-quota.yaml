{{- /* Some clusters, such as GKE's, admit a critical pod only where a quota provides for it. It caps nothing, since it counts the namespace's other pods too. */ -}}
{{- if hasPrefix "system-" (include "gamx.priorityClass" .) }}
apiVersion: v1
kind: ResourceQuota
metadata:
  name: {{ include "gamx.name" . }}-critical-pods
  namespace: {{ quote .Release.Namespace }}
  labels: {{- include "gamx.labels" . | nindent 4 }}
spec:
  hard: {pods: 1G}
  scopeSelector:
    matchExpressions: [{scopeName: PriorityClass, operator: In, values: [{{ include "gamx.priorityClass" . | quote }}]}]
{{- end }}
