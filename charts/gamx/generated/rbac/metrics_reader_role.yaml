# For a scraper that does not have this right yet. Kubernetes' own components ask for the same.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: gamx-metrics-reader
rules:
- nonResourceURLs: [/metrics]
  verbs: [get]
