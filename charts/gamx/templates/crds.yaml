{{- /*
Helm never upgrades what is in a chart's crds folder, so the CRDs are templates. Removing a CRD
removes every problem, so Helm, Argo CD and Flux are each told to leave them, and the policy that guards them.
*/ -}}
{{- if .Values.crds.install }}
{{- $keep := dict
  "helm.sh/resource-policy" "keep"
  "argocd.argoproj.io/sync-options" "Prune=false,Delete=false"
  "kustomize.toolkit.fluxcd.io/prune" "disabled" }}
{{- range $path, $_ := .Files.Glob "generated/crds/*.yaml" }}
{{- range $.Files.Get $path | trimPrefix "---" | splitList "\n---\n" }}
---
{{ merge (fromYaml .) (dict "metadata" (dict "annotations" $keep)) | toYaml }}
{{- end }}
{{- end }}
{{- end }}
