# Whoever may edit a namespace may write its problems and studies, though not their status.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: gamx-editor
  labels:
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
rules:
- apiGroups: [gamx.dev]
  resources: [schedulingproblems, schedulingstudies]
  verbs: [get, list, watch, create, update, patch, delete, deletecollection]
# They may restore plans from a backup. The operator checks a plan before it publishes it.
- apiGroups: [gamx.dev]
  resources: [schedulingplans, schedulingplanparts]
  verbs: [get, list, watch, create, patch, delete, deletecollection]
- apiGroups: [gamx.dev]
  resources: [islands]
  verbs: [get, list, watch]
