# A morning in an automatic cell: few places at the machines, two vehicles with batteries and one
# charger, a slower vehicle for heavy parts, and pallets that go back empty. Times are in minutes.
apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata:
  name: fleet-cell
spec:
  timeLimitSeconds: 3
  instance:
    machines:
    - {name: mill, buffer: {in: 1, out: 1}}      # one place before it, and one after it
    - {name: lathe, buffer: {in: 1, out: 0}}     # a finished part blocks it until it is fetched
    - {name: washer, buffer: {in: 2}}            # any number may wait after it
    products:
    - name: shaft
      operations:
      - {machine: lathe, duration: 22}
      - {machine: mill, duration: 12}
      - {machine: washer, duration: 8}
    - name: frame
      vehicles: [heavy]         # only this group can carry it
      operations:
      - {machine: mill, duration: 35}
      - {machine: washer, duration: 12}
    jobs:
    - {name: shaft-1, product: shaft}
    - {name: shaft-2, product: shaft}
    - {name: shaft-3, product: shaft}
    - {name: shaft-4, product: shaft}
    - {name: frame-1, product: frame}
    - {name: frame-2, product: frame}
    # A job without operations is one trip.
    - {name: pallet-1, after: [frame-1], source: dock, sink: store}
    - {name: pallet-2, after: [frame-2], source: dock, sink: store}
    transport:
      vehicles:
      - name: agv
        battery: {runTime: 60, chargeTime: 20}   # drives for an hour, and fills in 20 minutes
      - name: lifter
        group: heavy
        factor: 1.5             # drives half as long again
        battery: {runTime: 80, chargeTime: 30}
      chargers: [{location: store}]
      handling:                 # is added to the trips from and to these places
      - {location: store, load: 2, unload: 1}
      - {location: dock, load: 1, unload: 2}
      locations: [store, mill, lathe, washer, dock]
      loaded:                   # from the row to the column
      - [0, 4, 2, 6, 4]
      - [4, 0, 2, 2, 4]
      - [2, 2, 0, 4, 6]
      - [6, 2, 4, 0, 2]
      - [4, 4, 6, 2, 0]
      source: store
      sink: dock
