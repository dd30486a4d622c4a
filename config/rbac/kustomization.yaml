apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
- service_account.yaml
- role.yaml
- leader_election_role.yaml
- role_bindings.yaml
- editor_role.yaml
- viewer_role.yaml
- metrics_reader_role.yaml
