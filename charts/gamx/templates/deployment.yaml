apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "gamx.name" . }}-operator
  namespace: {{ quote .Release.Namespace }}
  labels: {{- include "gamx.labels" . | nindent 4 }}
spec:
  replicas: {{ .Values.replicas }}
  selector:
    matchLabels: {{- include "gamx.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (include "gamx.podLabels" . | fromYaml) (.Values.podLabels | default dict) | toYaml | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "gamx.name" . }}-operator
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      {{- if ne (include "gamx.priorityClass" .) "none" }}
      priorityClassName: {{ include "gamx.priorityClass" . | quote }}
      {{- end }}
      {{- range $field := list "imagePullSecrets" "nodeSelector" "tolerations" "affinity" "topologySpreadConstraints" }}
      {{- with get $.Values $field }}
      {{ $field }}: {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- end }}
      {{- if not .Values.affinity }}
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
          - weight: 100
            podAffinityTerm:
              topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels: {{- include "gamx.selector" . | nindent 18 }}
      {{- end }}
      containers:
      - name: operator
        image: {{ include "gamx.image" . | quote }}
        imagePullPolicy: {{ .Values.image.pullPolicy }}
        args:
        - operator
        - --leader-elect
        - --workers={{ .Values.workers }}
        - --log-level={{ .Values.logLevel }}
        - --solver-image={{ include "gamx.image" . }}
        - --solver-image-pull-policy={{ .Values.image.pullPolicy }}
        {{- range .Values.imagePullSecrets }}
        - --solver-image-pull-secrets={{ .name }}
        {{- end }}
        {{- with .Values.solverDefaults }}
        - {{ toJson . | printf "--solver-defaults=%s" | quote }}
        {{- end }}
        {{- with .Values.solverCeilings }}
        - {{ toJson . | printf "--solver-ceilings=%s" | quote }}
        {{- end }}
        {{- with .Values.solverAllowedKeys }}
        - {{ join "," . | printf "--solver-allowed-keys=%s" | quote }}
        {{- end }}
        {{- with .Values.watchNamespaces }}
        - --watch-namespaces={{ join "," . }}
        {{- end }}
        env:
        - name: GOMEMLIMIT
          valueFrom: {resourceFieldRef: {resource: limits.memory, divisor: "1"}}
        ports:
        - {name: metrics, containerPort: 8080}
        - {name: probes, containerPort: 8081}
        livenessProbe:
          httpGet: {path: /healthz, port: probes}
          timeoutSeconds: 5
        readinessProbe:
          httpGet: {path: /readyz, port: probes}
          periodSeconds: 2
          timeoutSeconds: 5
        resources: {{- toYaml .Values.resources | nindent 10 }}
        terminationMessagePolicy: FallbackToLogsOnError
        securityContext:
          allowPrivilegeEscalation: false
          readOnlyRootFilesystem: true
          capabilities: {drop: [ALL]}
