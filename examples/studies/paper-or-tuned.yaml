# The search of Tyński's paper against the tuned one, which is the base. With generations, each run gives the same figures every time.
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
  gamx: {preset: Tuned, generations: 60}
  variants:
  # A child of Paper costs far more. This is cut down so that a run takes a second or two; equal-time.yaml has it as published.
  - {name: paper, gamx: {preset: Paper, generations: 4, populationSize: 4, tabuIterations: 300}}
