# Tells kustomize where a problem names a ConfigMap, so that it adds the hash there too.
nameReference:
- kind: ConfigMap
  fieldSpecs:
  - {group: gamx.dev, kind: SchedulingProblem, path: spec/instanceFrom/configMapKeyRef/name}
