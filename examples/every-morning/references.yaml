# Tells kustomize where the problem names the plant's version, so that it adds the hash there.
nameReference:
- kind: ConfigMap
  fieldSpecs:
  - {group: gamx.dev, kind: SchedulingProblem, path: spec/solver/annotations/plant-version}
