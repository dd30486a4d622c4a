# List this folder under `components` in the kustomization that installs Flux. Without it, a commit
# waits until the one before is healthy or has timed out, which a suspended problem always does.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
- target: {kind: Deployment, name: kustomize-controller}
  patch: |
    - op: add
      path: /spec/template/spec/containers/0/args/-
      value: --feature-gates=CancelHealthCheckOnNewRevision=true
