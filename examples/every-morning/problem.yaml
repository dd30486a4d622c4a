apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata:
  name: workshop
spec:
  objective: TotalTardiness
  timeLimitSeconds: 60
  noImprovementSeconds: 5
  # An operation changes its machine or its turn only if that saves an hour of lateness.
  costs: {change: 60}
  instanceFrom:
    configMapKeyRef: {name: workshop, key: orders}
    plantKey: plant.yaml
    nowKey: now
    progressKey: progress
  solver:
    # kustomization.yaml adds a hash of plant.yaml.
    annotations: {plant-version: plant}
