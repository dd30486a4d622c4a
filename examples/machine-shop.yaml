# Three days in a machine shop: a setter by day, one operator for three lathes, an old mill that
# stands in, transfer batches, fixtures, an oven and lots. Lengths are in minutes.
apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata:
  name: machine-shop
spec:
  timeLimitSeconds: 3
  instance:
    clock: {start: "2027-03-22T06:00", timeZone: Europe/Warsaw}
    calendars:
    - name: days
      shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}]
    - name: two-shifts
      shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "22:00"}]
    resources:
    - {name: setter, calendar: days}
    - {name: operator, calendar: two-shifts}
    - {name: fixture, count: 2}
    machines:
    - {name: saw, calendar: two-shifts, pausable: true}
    # Each lathe takes 0.3 of the operator, who so minds all three.
    - {name: lathe-1, group: turning, pausable: true, needs: [operator], amounts: {operator: 0.3}}
    - {name: lathe-2, group: turning, pausable: true, needs: [operator], amounts: {operator: 0.3}}
    - {name: lathe-3, group: turning, pausable: true, needs: [operator], amounts: {operator: 0.3}}
    - name: cnc                 # is set up by day, and then runs alone, also at night
      setup: 60
      setupNeeds: [setter]
      alternatives: [{machine: old-mill, factor: 1.5}]    # takes half as long again
    - {name: old-mill, setup: 30, setupNeeds: [setter]}
    - {name: oven, capacity: 120}    # takes orders of one family together
    - {name: grinder, calendar: two-shifts, pausable: true}
    products:
    - name: shaft
      family: steel
      lotSize: 60               # a larger order is cut into lots
      operations:
      - {machine: saw, setup: 10, perUnit: 2, transferSize: 10}    # turning starts with the first 10
      - {machine: turning, setup: 20, perUnit: 6}
      - {machine: oven, duration: 240}
      - {machine: grinder, setup: 15, perUnit: 2}
    - name: gear
      family: steel
      size: 2                   # takes the room of two shafts in the oven
      operations:
      - {machine: turning, setup: 20, perUnit: 8}
      - {machine: cnc, perUnit: 14}
      - {machine: oven, duration: 240}
    - name: housing
      holds: [{name: fixture, from: 1, to: 2}]    # stays clamped for both steps
      operations:
      - {machine: cnc, perUnit: 30}
      - {machine: grinder, setup: 15, perUnit: 5}
    jobs:
    - {name: MO-1, product: shaft, quantity: 150, dueAt: "2027-03-23T14:00"}
    - {name: MO-2, product: shaft, quantity: 40, dueAt: "2027-03-23T10:00"}
    - {name: MO-3, product: gear, quantity: 30, dueAt: "2027-03-23T06:00"}
    - {name: MO-4, product: gear, quantity: 25, dueAt: "2027-03-23"}
    - {name: MO-5, product: housing, quantity: 24, dueAt: "2027-03-23T12:00", weight: 2}
    - {name: MO-6, product: housing, quantity: 10, dueAt: "2027-03-23"}
    - {name: MO-7, product: housing, quantity: 20, dueAt: "2027-03-24T12:00"}
