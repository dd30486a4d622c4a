apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
- bases/gamx.dev_islands.yaml
- bases/gamx.dev_schedulingplanparts.yaml
- bases/gamx.dev_schedulingplans.yaml
- bases/gamx.dev_schedulingproblems.yaml
- bases/gamx.dev_schedulingstudies.yaml
- keep_fields.yaml
