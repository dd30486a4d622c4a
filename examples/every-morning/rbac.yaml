# The CronJob may change this one ConfigMap. Bind the same Role to whoever reports from the floor.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: fetch-orders
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: fetch-orders
rules:
- {apiGroups: [""], resources: [configmaps], resourceNames: [workshop], verbs: [get, patch]}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: fetch-orders
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: fetch-orders}
subjects: [{kind: ServiceAccount, name: fetch-orders}]
