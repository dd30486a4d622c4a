apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ include "gamx.name" . }}-operator
  namespace: {{ quote .Release.Namespace }}
  labels: {{- include "gamx.labels" . | nindent 4 }}
{{- include "gamx.grant" (dict "root" . "suffix" "leader-election" "file" "generated/rbac/leader_election_role.yaml" "namespace" .Release.Namespace) }}
{{- range .Values.watchNamespaces | default (list "") }}
{{- include "gamx.grant" (dict "root" $ "suffix" "operator" "file" "generated/rbac/role.yaml" "namespace" .) }}
{{- end }}
{{- if .Values.rbac.userRoles }}
{{- range list "editor" "viewer" "metrics_reader" }}
{{- $metadata := dict "name" (printf "%s-%s" (include "gamx.name" $) (kebabcase .)) "labels" (include "gamx.labels" $ | fromYaml) }}
---
{{ merge (dict "metadata" $metadata) ($.Files.Get (printf "generated/rbac/%s_role.yaml" .) | fromYaml) | toYaml }}
{{- end }}
{{- end }}
