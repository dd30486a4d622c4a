# Some clusters, such as GKE's, admit a critical pod only where a quota provides for it. It caps nothing, since it counts the namespace's other pods too.
apiVersion: v1
kind: ResourceQuota
metadata:
  name: gamx-critical-pods
spec:
  hard: {pods: 1G}
  scopeSelector:
    matchExpressions: [{scopeName: PriorityClass, operator: In, values: [system-cluster-critical]}]
