# Three invented job shops with two vehicles each, for paper-or-tuned.yaml. Every job visits each machine once, in a
# random order and for a random time from 1 to 99. The machines stand in a loop, 6 apart.
# They are in the order of their names, as a cluster's table has them.
apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata: {name: shop-10x6, labels: {set: invented-shops}}
spec:
  timeLimitSeconds: 2
  instance:
    machines: [{name: a}, {name: b}, {name: c}, {name: d}, {name: e}, {name: f}]
    jobs:
    - {name: j1, operations: [{machine: c, duration: 95}, {machine: d, duration: 86}, {machine: b, duration: 40}, {machine: e, duration: 33}, {machine: f, duration: 78}, {machine: a, duration: 28}]}
    - {name: j2, operations: [{machine: f, duration: 93}, {machine: c, duration: 66}, {machine: d, duration: 48}, {machine: b, duration: 70}, {machine: a, duration: 57}, {machine: e, duration: 65}]}
    - {name: j3, operations: [{machine: d, duration: 41}, {machine: f, duration: 49}, {machine: b, duration: 55}, {machine: e, duration: 68}, {machine: a, duration: 22}, {machine: c, duration: 72}]}
    - {name: j4, operations: [{machine: d, duration: 42}, {machine: c, duration: 23}, {machine: a, duration: 18}, {machine: e, duration: 66}, {machine: f, duration: 66}, {machine: b, duration: 47}]}
    - {name: j5, operations: [{machine: a, duration: 95}, {machine: c, duration: 68}, {machine: d, duration: 98}, {machine: b, duration: 47}, {machine: f, duration: 76}, {machine: e, duration: 46}]}
    - {name: j6, operations: [{machine: a, duration: 84}, {machine: f, duration: 68}, {machine: e, duration: 32}, {machine: b, duration: 63}, {machine: d, duration: 36}, {machine: c, duration: 64}]}
    - {name: j7, operations: [{machine: a, duration: 60}, {machine: b, duration: 45}, {machine: d, duration: 73}, {machine: c, duration: 93}, {machine: f, duration: 72}, {machine: e, duration: 93}]}
    - {name: j8, operations: [{machine: c, duration: 79}, {machine: a, duration: 35}, {machine: e, duration: 99}, {machine: b, duration: 62}, {machine: f, duration: 40}, {machine: d, duration: 39}]}
    - {name: j9, operations: [{machine: c, duration: 63}, {machine: a, duration: 66}, {machine: b, duration: 47}, {machine: d, duration: 88}, {machine: e, duration: 80}, {machine: f, duration: 10}]}
    - {name: j10, operations: [{machine: d, duration: 8}, {machine: e, duration: 74}, {machine: f, duration: 84}, {machine: b, duration: 7}, {machine: a, duration: 35}, {machine: c, duration: 76}]}
    transport:
      vehicles: [{name: agv-1}, {name: agv-2}]
      locations: [a, b, c, d, e, f]
      loaded: [[0, 6, 12, 18, 24, 30], [30, 0, 6, 12, 18, 24], [24, 30, 0, 6, 12, 18], [18, 24, 30, 0, 6, 12], [12, 18, 24, 30, 0, 6], [6, 12, 18, 24, 30, 0]]
---
apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata: {name: shop-7x7, labels: {set: invented-shops}}
spec:
  timeLimitSeconds: 2
  instance:
    machines: [{name: a}, {name: b}, {name: c}, {name: d}, {name: e}, {name: f}, {name: g}]
    jobs:
    - {name: j1, operations: [{machine: a, duration: 81}, {machine: c, duration: 75}, {machine: d, duration: 9}, {machine: g, duration: 78}, {machine: f, duration: 2}, {machine: e, duration: 61}, {machine: b, duration: 34}]}
    - {name: j2, operations: [{machine: a, duration: 51}, {machine: g, duration: 82}, {machine: c, duration: 20}, {machine: d, duration: 30}, {machine: f, duration: 82}, {machine: b, duration: 20}, {machine: e, duration: 67}]}
    - {name: j3, operations: [{machine: b, duration: 39}, {machine: c, duration: 4}, {machine: g, duration: 35}, {machine: e, duration: 61}, {machine: a, duration: 77}, {machine: f, duration: 93}, {machine: d, duration: 50}]}
    - {name: j4, operations: [{machine: c, duration: 13}, {machine: b, duration: 5}, {machine: a, duration: 18}, {machine: e, duration: 64}, {machine: g, duration: 28}, {machine: d, duration: 34}, {machine: f, duration: 87}]}
    - {name: j5, operations: [{machine: a, duration: 74}, {machine: b, duration: 45}, {machine: e, duration: 69}, {machine: g, duration: 75}, {machine: c, duration: 53}, {machine: f, duration: 75}, {machine: d, duration: 30}]}
    - {name: j6, operations: [{machine: b, duration: 90}, {machine: e, duration: 42}, {machine: d, duration: 70}, {machine: g, duration: 74}, {machine: a, duration: 73}, {machine: f, duration: 14}, {machine: c, duration: 92}]}
    - {name: j7, operations: [{machine: d, duration: 9}, {machine: a, duration: 62}, {machine: g, duration: 82}, {machine: c, duration: 62}, {machine: e, duration: 12}, {machine: b, duration: 45}, {machine: f, duration: 9}]}
    transport:
      vehicles: [{name: agv-1}, {name: agv-2}]
      locations: [a, b, c, d, e, f, g]
      loaded: [[0, 6, 12, 18, 24, 30, 36], [36, 0, 6, 12, 18, 24, 30], [30, 36, 0, 6, 12, 18, 24], [24, 30, 36, 0, 6, 12, 18], [18, 24, 30, 36, 0, 6, 12], [12, 18, 24, 30, 36, 0, 6], [6, 12, 18, 24, 30, 36, 0]]
---
apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata: {name: shop-8x6, labels: {set: invented-shops}}
spec:
  timeLimitSeconds: 2
  instance:
    machines: [{name: a}, {name: b}, {name: c}, {name: d}, {name: e}, {name: f}]
    jobs:
    - {name: j1, operations: [{machine: c, duration: 64}, {machine: d, duration: 98}, {machine: f, duration: 58}, {machine: a, duration: 61}, {machine: e, duration: 84}, {machine: b, duration: 49}]}
    - {name: j2, operations: [{machine: c, duration: 56}, {machine: f, duration: 78}, {machine: e, duration: 98}, {machine: d, duration: 99}, {machine: a, duration: 1}, {machine: b, duration: 90}]}
    - {name: j3, operations: [{machine: f, duration: 41}, {machine: a, duration: 4}, {machine: e, duration: 3}, {machine: b, duration: 4}, {machine: c, duration: 84}, {machine: d, duration: 70}]}
    - {name: j4, operations: [{machine: c, duration: 68}, {machine: f, duration: 29}, {machine: e, duration: 98}, {machine: b, duration: 57}, {machine: d, duration: 64}, {machine: a, duration: 71}]}
    - {name: j5, operations: [{machine: d, duration: 98}, {machine: a, duration: 59}, {machine: e, duration: 38}, {machine: f, duration: 3}, {machine: c, duration: 54}, {machine: b, duration: 72}]}
    - {name: j6, operations: [{machine: e, duration: 16}, {machine: d, duration: 96}, {machine: c, duration: 43}, {machine: b, duration: 93}, {machine: a, duration: 92}, {machine: f, duration: 65}]}
    - {name: j7, operations: [{machine: a, duration: 76}, {machine: c, duration: 64}, {machine: f, duration: 65}, {machine: b, duration: 51}, {machine: e, duration: 76}, {machine: d, duration: 5}]}
    - {name: j8, operations: [{machine: c, duration: 47}, {machine: a, duration: 71}, {machine: e, duration: 90}, {machine: f, duration: 87}, {machine: b, duration: 95}, {machine: d, duration: 48}]}
    transport:
      vehicles: [{name: agv-1}, {name: agv-2}]
      locations: [a, b, c, d, e, f]
      loaded: [[0, 6, 12, 18, 24, 30], [30, 0, 6, 12, 18, 24], [24, 30, 0, 6, 12, 18], [18, 24, 30, 0, 6, 12], [12, 18, 24, 30, 0, 6], [6, 12, 18, 24, 30, 0]]
