apiVersion: apps/v1
kind: Deployment
metadata:
  name: gamx-operator
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: gamx, app.kubernetes.io/component: operator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: gamx, app.kubernetes.io/component: operator}
    spec:
      serviceAccountName: gamx-operator
      # No solver may have this class, so none can preempt the operator.
      priorityClassName: system-cluster-critical
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
      - name: operator
        image: localhost/gamx:latest
        imagePullPolicy: IfNotPresent
        args: [operator, --leader-elect, --solver-image=$(SOLVER_IMAGE)]
        env:
        - name: SOLVER_IMAGE
          value: localhost/gamx:latest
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
        resources:
          requests: {cpu: 100m, memory: 128Mi}
          limits: {memory: 1Gi}
        terminationMessagePolicy: FallbackToLogsOnError
        securityContext:
          allowPrivilegeEscalation: false
          readOnlyRootFilesystem: true
          capabilities: {drop: [ALL]}
