# Three invented job shops with two vehicles each, for paper-or-tuned.yaml. Every job visits each machine once, in a
# random order and for a random time from 1 to 99. The machines stand in a loop, 6 apart.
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
---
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
metadata: {name: shop-12x6, labels: {set: invented-shops}}
spec:
  timeLimitSeconds: 2
  instance:
    machines: [{name: a}, {name: b}, {name: c}, {name: d}, {name: e}, {name: f}]
    jobs:
    - {name: j1, operations: [{machine: a, duration: 81}, {machine: c, duration: 75}, {machine: d, duration: 9}, {machine: f, duration: 78}, {machine: e, duration: 2}, {machine: b, duration: 61}]}
    - {name: j2, operations: [{machine: f, duration: 70}, {machine: d, duration: 71}, {machine: a, duration: 61}, {machine: b, duration: 51}, {machine: e, duration: 82}, {machine: c, duration: 20}]}
    - {name: j3, operations: [{machine: e, duration: 86}, {machine: a, duration: 9}, {machine: c, duration: 21}, {machine: d, duration: 98}, {machine: f, duration: 76}, {machine: b, duration: 6}]}
    - {name: j4, operations: [{machine: e, duration: 92}, {machine: d, duration: 55}, {machine: b, duration: 51}, {machine: f, duration: 94}, {machine: a, duration: 74}, {machine: c, duration: 57}]}
    - {name: j5, operations: [{machine: f, duration: 64}, {machine: e, duration: 28}, {machine: d, duration: 34}, {machine: a, duration: 87}, {machine: c, duration: 56}, {machine: b, duration: 81}]}
    - {name: j6, operations: [{machine: a, duration: 69}, {machine: b, duration: 75}, {machine: f, duration: 53}, {machine: e, duration: 75}, {machine: d, duration: 30}, {machine: c, duration: 44}]}
    - {name: j7, operations: [{machine: b, duration: 90}, {machine: e, duration: 42}, {machine: d, duration: 70}, {machine: c, duration: 74}, {machine: a, duration: 73}, {machine: f, duration: 14}]}
    - {name: j8, operations: [{machine: d, duration: 9}, {machine: a, duration: 62}, {machine: e, duration: 82}, {machine: c, duration: 62}, {machine: b, duration: 12}, {machine: f, duration: 45}]}
    - {name: j9, operations: [{machine: c, duration: 55}, {machine: e, duration: 99}, {machine: f, duration: 54}, {machine: b, duration: 16}, {machine: d, duration: 6}, {machine: a, duration: 78}]}
    - {name: j10, operations: [{machine: f, duration: 71}, {machine: b, duration: 36}, {machine: c, duration: 65}, {machine: d, duration: 31}, {machine: a, duration: 5}, {machine: e, duration: 40}]}
    - {name: j11, operations: [{machine: b, duration: 26}, {machine: d, duration: 53}, {machine: c, duration: 38}, {machine: e, duration: 79}, {machine: f, duration: 34}, {machine: a, duration: 20}]}
    - {name: j12, operations: [{machine: e, duration: 18}, {machine: d, duration: 49}, {machine: b, duration: 49}, {machine: c, duration: 59}, {machine: a, duration: 67}, {machine: f, duration: 50}]}
    transport:
      vehicles: [{name: agv-1}, {name: agv-2}]
      locations: [a, b, c, d, e, f]
      loaded: [[0, 6, 12, 18, 24, 30], [30, 0, 6, 12, 18, 24], [24, 30, 0, 6, 12, 18], [18, 24, 30, 0, 6, 12], [12, 18, 24, 30, 0, 6], [6, 12, 18, 24, 30, 0]]
