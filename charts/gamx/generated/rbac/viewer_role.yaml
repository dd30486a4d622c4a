# Whoever may view a namespace may read its problems, studies, plans and islands.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: gamx-viewer
  labels:
    rbac.authorization.k8s.io/aggregate-to-view: "true"
rules:
- apiGroups: [gamx.dev]
  resources: [schedulingproblems, schedulingstudies, schedulingplans, schedulingplanparts, islands]
  verbs: [get, list, watch]
