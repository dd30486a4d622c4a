# Some clusters, such as GKE's, admit a critical pod only where a quota provides for it.
apiVersion: v1
kind: ResourceQuota
metadata:
  name: gamx-critical-pods
spec:
  hard: {pods: "100"}
  scopeSelector:
    matchExpressions: [{scopeName: PriorityClass, operator: In, values: [system-cluster-critical]}]
