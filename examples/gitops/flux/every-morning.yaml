apiVersion: v1
kind: Namespace
metadata:
  name: workshop
  labels:
    pod-security.kubernetes.io/enforce: restricted
---
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata:
  name: every-morning
  namespace: flux-system
spec:
  sourceRef: {kind: GitRepository, name: platform}
  path: examples/every-morning
  targetNamespace: workshop
  prune: true
  interval: 10m
  retryInterval: 30s
  # Ready once the first export has come, and is planned.
  wait: true
  timeout: 10m
