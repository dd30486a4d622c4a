# The image of the operator and of the solver pods. `make release` puts its own into the packaged chart.
image:
  repository: localhost/gamx
  # A digest may follow the tag: 0.1.0@sha256:...
  tag: latest
  pullPolicy: IfNotPresent
# As [{name: registry}]. Solver pods use them too, so each problem's namespace needs a copy.
imagePullSecrets: []

# One replica leads and the others stand by.
replicas: 1
resources:
  requests: {cpu: 100m, memory: 128Mi}
  limits: {memory: 1Gi}
podDisruptionBudget:
  enabled: true
  maxUnavailable: 1

# The namespaces to serve, each through a Role of its own. Empty means all, through a ClusterRole.
watchNamespaces: []
# Defaults for every problem's spec.solver, in the same shape.
solverDefaults: {}
# The most that one problem may ask for, and the parts of plans in one namespace. What is left out keeps its default:
# {threads: 256, requests: {cpu: 256, memory: 256Gi}, priorityClassNames: [], planParts: 2000}
solverCeilings: {}
# Keys of pod labels and annotations that authors may set, although they choose a sidecar's image,
# command or volumes. A * at the end stands for any text.
solverAllowedKeys: []
# How many problems are reconciled at once.
workers: 16
# info or debug
logLevel: info

crds:
  # Turn this off in all but one release of a cluster. An uninstall never removes the CRDs.
  install: true
rbac:
  # ClusterRoles that extend the built-in view, edit and admin roles to problems, and one to read metrics.
  userRoles: true
serviceMonitor:
  # Needs the Prometheus operator's CRDs.
  enabled: false
  interval: 30s
  # A Secret in the release's namespace, with the key token. Empty means Prometheus's own token.
  tokenSecret: ""
  labels: {}
prometheusRule:
  # Alerts on what the ServiceMonitor scrapes.
  enabled: false
  labels: {}
  # How long a problem may wait for its pods, and run past its time limit, before an alert.
  waitingSeconds: 900
  lateSeconds: 300
  # How old the plan of a problem with progress, progressKey or nowKey may get.
  planAgeSeconds: 93600
grafanaDashboard:
  # A ConfigMap for Grafana's sidecar, by default in the release's namespace.
  enabled: false
  namespace: ""
  labels: {grafana_dashboard: "1"}
  annotations: {}
networkPolicy:
  enabled: false
  # Who may connect to the operator's metrics. Empty means nobody.
  metricsFrom:
  - namespaceSelector:
      matchLabels: {kubernetes.io/metadata.name: monitoring}
  # What the operator and the solvers may reach. Add `to` with your API server's addresses.
  egress:
  - ports: [{port: 443}, {port: 6443}]
  # Some clusters give pods the API server's name, not its address.
  - to: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: kube-system}}}]
    ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
  # Solver pods get a policy in these namespaces, and in watchNamespaces.
  solverNamespaces: []

# For the operator's pods. Solver pods take theirs from solverDefaults.
podLabels: {}
podAnnotations: {}
# Empty means system-cluster-critical, which no solver may have, and none means no class.
# A system- class comes with a ResourceQuota, which a namespace's admin may not create.
priorityClassName: ""
nodeSelector: {}
tolerations: []
# By default, replicas prefer different nodes.
affinity: {}
topologySpreadConstraints: []
