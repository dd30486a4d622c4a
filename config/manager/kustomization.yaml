apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
- namespace.yaml
- critical_quota.yaml
- manager.yaml
- metrics_service.yaml
configurations:
- kustomizeconfig.yaml
