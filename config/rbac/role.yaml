---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: gamx-operator
rules:
- apiGroups:
  - ""
  resources:
  - configmaps
  verbs:
  - create
  - delete
  - get
  - list
  - watch
- apiGroups:
  - ""
  resources:
  - events
  - pods
  - resourcequotas
  verbs:
  - list
  - watch
- apiGroups:
  - ""
  resources:
  - limitranges
  verbs:
  - list
- apiGroups:
  - ""
  resources:
  - serviceaccounts
  verbs:
  - create
- apiGroups:
  - ""
  resourceNames:
  - gamx-solver
  resources:
  - serviceaccounts
  verbs:
  - list
  - watch
- apiGroups:
  - batch
  resources:
  - jobs
  verbs:
  - create
  - delete
  - get
  - list
  - watch
- apiGroups:
  - events.k8s.io
  resources:
  - events
  verbs:
  - create
  - patch
- apiGroups:
  - gamx.dev
  resources:
  - islands
  - schedulingproblems
  verbs:
  - create
  - delete
  - get
  - list
  - watch
- apiGroups:
  - gamx.dev
  resources:
  - islands/status
  - schedulingproblems/status
  - schedulingstudies/status
  verbs:
  - patch
- apiGroups:
  - gamx.dev
  resources:
  - schedulingplanparts
  - schedulingplans
  verbs:
  - create
  - delete
  - get
  - list
  - patch
  - watch
- apiGroups:
  - gamx.dev
  resources:
  - schedulingproblems/finalizers
  - schedulingstudies/finalizers
  verbs:
  - update
- apiGroups:
  - gamx.dev
  resources:
  - schedulingstudies
  verbs:
  - delete
  - get
  - list
  - watch
- apiGroups:
  - kueue.x-k8s.io
  resources:
  - workloads
  verbs:
  - list
- apiGroups:
  - rbac.authorization.k8s.io
  resources:
  - rolebindings
  - roles
  verbs:
  - create
- apiGroups:
  - rbac.authorization.k8s.io
  resourceNames:
  - gamx-solver
  resources:
  - rolebindings
  - roles
  verbs:
  - list
  - watch
