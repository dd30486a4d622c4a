# Every morning a CronJob fetches the open orders, and the plan follows. docs/gitops.md explains it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [problem.yaml, cronjob.yaml, rbac.yaml]
configMapGenerator:
# Git holds the plant. The CronJob adds the keys orders and now, which a sync leaves alone.
- name: workshop
  files: [plant.yaml]
  options:
    disableNameSuffixHash: true
    # With this label, even a first export that is no table of orders gets an error that says where.
    labels: {gamx.dev/input: "true"}
