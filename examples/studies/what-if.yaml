# What would help ../gearbox-plant.yaml, and what would a bad day do to it?
#   gamx solve ../gearbox-plant.yaml -o yaml | gamx compare - --study what-if.yaml
apiVersion: gamx.dev/v1alpha1
kind: SchedulingStudy
metadata:
  name: what-if
spec:
  problemName: gearbox-plant
  timeLimitSeconds: 1
  seeds: [1, 2, 3]
  variants:
  - {name: third-mill, addMachines: [{name: mill-3, like: mill-2}]}
  - {name: second-lathe, addMachines: [{name: lathe-2, like: lathe}]}
  - {name: late-evening, overtime: [{for: lathe, startAt: "2027-03-22T22:00", endAt: "2027-03-23T02:00"}]}
  - {name: two-fitters, resources: [{name: fitter, count: 2}]}
  - {name: more-vehicles, addVehicles: [{like: agv-1, count: 2}]}
  - {name: bad-day, remove: [agv-2], scale: {travel: 1.2, durations: 1.1}}
