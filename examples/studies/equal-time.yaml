# The search of Tyński's paper, as published, against the tuned one in the same time, on every problem that it is given.
#   gamx generate tm TM01/2/1/2/5 TM16/2/1/2/5 TM38/2/1/2/5 --lawrence benchmarks/jsp | gamx compare - --study equal-time.yaml
apiVersion: gamx.dev/v1alpha1
kind: SchedulingStudy
metadata:
  name: equal-time
spec:
  selector: {}
  start: Cold
  seeds: [1, 2, 3, 4, 5]
  timeLimitSeconds: 1
  variants:
  - {name: paper, gamx: {preset: Paper}}
