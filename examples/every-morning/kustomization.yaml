# Every morning a CronJob fetches the open orders, and the plan follows. docs/gitops.md explains it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [problem.yaml, cronjob.yaml, rbac.yaml]
configurations: [references.yaml]
configMapGenerator:
# Git holds the plant. The CronJob and the floor add the keys orders, now and progress, so the name is fixed.
- name: workshop
  files: [plant.yaml]
  options:
    disableNameSuffixHash: true
    # With this label, even a first export that is no table of orders gets an error that says where.
    labels: {gamx.dev/input: "true"}
# This one is never applied. Its name, with a hash of the plant, goes into the problem. So a commit to
# the plant edits the problem, and the sync waits for the new plan.
- name: plant
  files: [plant.yaml]
  options:
    annotations: {config.kubernetes.io/local-config: "true"}
