apiVersion: v1
kind: Service
metadata:
  name: {{ include "gamx.name" . }}-metrics
  namespace: {{ quote .Release.Namespace }}
  labels: {{- include "gamx.labels" . | nindent 4 }}
spec:
  selector: {{- include "gamx.selector" . | nindent 4 }}
  ports:
  - {name: metrics, port: 8080, targetPort: metrics, appProtocol: https}
{{- if .Values.serviceMonitor.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "gamx.name" . }}-operator
  namespace: {{ quote .Release.Namespace }}
  labels: {{- merge (deepCopy (.Values.serviceMonitor.labels | default dict)) (include "gamx.labels" . | fromYaml) | toYaml | nindent 4 }}
spec:
  selector:
    matchLabels: {{- include "gamx.selector" . | nindent 6 }}
  endpoints:
  - port: metrics
    interval: {{ .Values.serviceMonitor.interval }}
    scheme: https
    {{- with .Values.serviceMonitor.tokenSecret }}
    authorization: {credentials: {name: {{ quote . }}, key: token}}
    {{- else }}
    bearerTokenFile: /var/run/secrets/kubernetes.io/serviceaccount/token
    {{- end }}
    # The operator signs its certificate itself.
    tlsConfig: {insecureSkipVerify: true}
{{- end }}
