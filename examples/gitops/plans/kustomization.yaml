apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: plans
resources:
- namespace.yaml
- gearbox-line.yaml
configurations: [references.yaml]
configMapGenerator:
# The name gets a hash of the content. So a commit to the table edits the problem, and the sync waits for the new plan.
- name: gearbox-routing
  files: [routing.csv]
  options:
    # With this label, even a file that is no table of orders gets an error that says where.
    labels: {gamx.dev/input: "true"}
