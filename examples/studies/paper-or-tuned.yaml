# GAMX as published against the tuned search, which is the base. With generations, each run gives the same figures every time.
#   gamx compare shops.yaml --study paper-or-tuned.yaml
#   kubectl apply -f shops.yaml -f paper-or-tuned.yaml
apiVersion: gamx.dev/v1alpha1
kind: SchedulingStudy
metadata:
  name: paper-or-tuned
spec:
  selector:
    matchLabels: {set: invented-shops}
  start: Cold
  seeds: [1, 2, 3]
  timeLimitSeconds: 300         # is not reached
  gamx: {preset: Tuned, generations: 10}
  variants:
  - {name: paper, gamx: {preset: Paper}}
