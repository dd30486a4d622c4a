---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
    gamx.dev/fields: "694"
  name: schedulingproblems.gamx.dev
spec:
  group: gamx.dev
  names:
    categories:
    - gamx
    kind: SchedulingProblem
    listKind: SchedulingProblemList
    plural: schedulingproblems
    shortNames:
    - sp
    singular: schedulingproblem
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.phase
      name: Phase
      type: string
    - jsonPath: .status.bestMakespan
      name: Makespan
      type: number
    - jsonPath: .status.gap
      name: Gap
      type: string
    - jsonPath: .status.islandCount
      name: Islands
      type: integer
    - jsonPath: .status.conditions[?(@.type=="Ready")].reason
      name: Reason
      type: string
    - jsonPath: .status.objective
      name: Objective
      priority: 1
      type: string
    - jsonPath: .status.lowerBound
      name: Bound
      priority: 1
      type: number
    - jsonPath: .status.stopReason
      name: Stop
      priority: 1
      type: string
    - jsonPath: .status.solvingSeconds
      name: Seconds
      priority: 1
      type: number
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    - jsonPath: .status.totalTardiness
      name: Total-Tardiness
      type: number
    - description: When the plan ends, in local time
      jsonPath: .status.endAt
      name: Ends
      type: string
    - description: Jobs that are complete after their due date
      jsonPath: .status.lateJobCount
      name: Late
      type: integer
    - jsonPath: .status.cost
      name: Cost
      priority: 1
      type: number
    - description: Islands that have searched
      jsonPath: .status.startedIslandCount
      name: Ran
      type: integer
    - jsonPath: .status.plan.name
      name: Plan
      type: string
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          SchedulingProblem asks for a schedule of a factory's machines and vehicles. The operator
          solves it in pods, and writes the checked schedule to its status.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: Spec is the factory, and how to solve it.
            properties:
              backoffLimit:
                description: |-
                  BackoffLimit is how many crashed pods are replaced, per island; the islands share the sum.
                  Evictions, preemptions, deletions and pods that a node refuses do not count. The default is 3.
                format: int32
                maximum: 1000
                minimum: 0
                type: integer
              costs:
                description: |-
                  Costs are added to the objective. The price of a change makes a replan leave alone what it
                  need not touch.
                properties:
                  change:
                    description: |-
                      Change is the price of each operation of the previous schedule that gets another machine,
                      or another operation directly before it there.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  changeWithin:
                    description: ChangeWithin counts as changed only operations that
                      the previous schedule starts less than this long after now.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  emptyRun:
                    description: EmptyRun is the price of each unit of time in which
                      a vehicle runs empty.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  inventory:
                    description: |-
                      Inventory is the price of each unit of time that a job is in the plant: from its first entry until it is
                      complete, due and needed. Work then starts late where that harms nothing.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  lateJob:
                    description: LateJob is the price of each late job, times its
                      weight.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  setup:
                    description: Setup is the price of each unit of time in changeovers.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                type: object
              frozenUntil:
                description: |-
                  FrozenUntil keeps what the previous schedule begins before this time exactly as it is,
                  setups and empty runs included. Nothing else starts before it. It needs a previous schedule,
                  and is at most 10^9.
                maximum: 1000000000000
                minimum: 0
                type: number
              frozenUntilAt:
                description: FrozenUntilAt is frozenUntil as a date.
                maxLength: 40
                type: string
              gamx:
                description: GAMX configures the search. The defaults suit most problems.
                properties:
                  assignmentTenure:
                    description: |-
                      AssignmentTenure is for how many iterations a change of vehicle or machine may not be
                      undone (max_i).
                    properties:
                      max:
                        description: Max is the largest value.
                        format: int32
                        maximum: 100000
                        minimum: 1
                        type: integer
                      min:
                        description: Min is the smallest value.
                        format: int32
                        maximum: 100000
                        minimum: 1
                        type: integer
                    required:
                    - max
                    - min
                    type: object
                    x-kubernetes-validations:
                    - message: min must not be above max
                      rule: self.min <= self.max
                  backJumps:
                    description: |-
                      BackJumps is how many earlier bests a tabu search may return to (maxl).
                      Only the preset Paper uses it.
                    format: int32
                    maximum: 1000
                    minimum: 1
                    type: integer
                  crossoverIterations:
                    description: CrossoverIterations is the number of points that
                      MX tries between two parents (maxiterX).
                    format: int32
                    maximum: 2147483647
                    minimum: 1
                    type: integer
                  cyclePeriod:
                    description: |-
                      CyclePeriod is the longest cycle of makespans that a tabu search detects (max delta).
                      Only the preset Paper uses it.
                    format: int32
                    maximum: 10000
                    minimum: 1
                    type: integer
                  cycleRepeats:
                    description: |-
                      CycleRepeats is how often a cycle repeats before the search leaves it (maxc).
                      Only the preset Paper uses it.
                    format: int32
                    maximum: 100
                    minimum: 1
                    type: integer
                  generations:
                    description: Generations stops an island after this many children.
                    format: int32
                    maximum: 2147483647
                    minimum: 1
                    type: integer
                  populationSize:
                    description: |-
                      PopulationSize is the number of schedules that an island keeps (maxp). The preset Tuned
                      fits it to the time limit.
                    format: int32
                    maximum: 1000
                    minimum: 2
                    type: integer
                  preset:
                    description: Preset is Tuned, the default and the strongest, or
                      Paper, the algorithm as published.
                    enum:
                    - Tuned
                    - Paper
                    type: string
                  seed:
                    description: Seed selects the random choices. Each island derives
                      its own from it. The default is 1.
                    format: int64
                    maximum: 9007199254740991
                    minimum: -9007199254740991
                    type: integer
                  sequenceTenure:
                    description: SequenceTenure is for how many iterations a change
                      of order may not be undone (max_s).
                    properties:
                      max:
                        description: Max is the largest value.
                        format: int32
                        maximum: 100000
                        minimum: 1
                        type: integer
                      min:
                        description: Min is the smallest value.
                        format: int32
                        maximum: 100000
                        minimum: 1
                        type: integer
                    required:
                    - max
                    - min
                    type: object
                    x-kubernetes-validations:
                    - message: min must not be above max
                      rule: self.min <= self.max
                  tabuIterations:
                    description: TabuIterations is how long a tabu search goes on
                      without improvement (maxiterTS).
                    format: int32
                    maximum: 2147483647
                    minimum: 1
                    type: integer
                  tabuTimeLimitSeconds:
                    description: TabuTimeLimitSeconds ends one tabu search (maxT).
                    format: int32
                    maximum: 2592000
                    minimum: 1
                    type: integer
                type: object
              historyLimit:
                description: HistoryLimit is how many SchedulingPlans are kept, the
                  present one included. The default is 5.
                format: int32
                maximum: 100
                minimum: 1
                type: integer
              initialPlan:
                description: |-
                  InitialPlan names a SchedulingPlan of the namespace to start from. It takes the place of
                  initialSchedule, and serves as that does.
                maxLength: 253
                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                type: string
              initialSchedule:
                description: |-
                  InitialSchedule is a schedule to start from, shaped like status.schedule. What still fits
                  is kept, matched by job and step. It serves until the problem has made a schedule from it, and
                  again after each edit to this field. Otherwise a run starts from the problem's last schedule.
                properties:
                  breaks:
                    description: Breaks lists the rules that the schedule cannot keep,
                      since the floor's report has trapped a job or a vehicle.
                    items:
                      description: Break is a rule that a schedule breaks for one
                        job or vehicle, which the floor has to help.
                      properties:
                        job:
                          description: Job names the job, if the break is a job's.
                          maxLength: 253
                          type: string
                        rule:
                          description: Rule is the field of the instance that is not
                            kept.
                          enum:
                          - buffer.out
                          - holds
                          - battery
                          type: string
                        vehicle:
                          description: Vehicle names the vehicle, if the break is
                            a vehicle's.
                          maxLength: 253
                          type: string
                      required:
                      - rule
                      type: object
                    maxItems: 15100
                    type: array
                  charges:
                    description: Charges has an entry for each time that a vehicle
                      charges.
                    items:
                      description: Charge is a vehicle's stay at a charger. It runs
                        there empty directly before.
                      properties:
                        at:
                          description: At is the charger's location.
                          maxLength: 253
                          type: string
                        end:
                          description: End is when the vehicle is free again.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        start:
                          description: Start is when the battery begins to fill.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        vehicle:
                          description: Vehicle names the vehicle.
                          maxLength: 253
                          type: string
                      required:
                      - at
                      - end
                      - start
                      - vehicle
                      type: object
                    maxItems: 75000
                    type: array
                  operations:
                    description: Operations has an entry per step of each job.
                    items:
                      description: ScheduledOperation is one step of a job on a machine.
                      properties:
                        end:
                          description: End is when the work is done.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        job:
                          description: Job names the job.
                          maxLength: 253
                          type: string
                        machine:
                          description: Machine names the machine that does the step.
                          maxLength: 253
                          type: string
                        resources:
                          description: Resources names the needs of the step or its
                            option, without those of its machine.
                          items:
                            maxLength: 253
                            type: string
                          maxItems: 4
                          type: array
                        start:
                          description: Start is when the work begins with its setup,
                            after any changeover.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        step:
                          description: Step counts the job's operations from 1.
                          format: int32
                          maximum: 20000
                          minimum: 1
                          type: integer
                      required:
                      - end
                      - job
                      - machine
                      - start
                      - step
                      type: object
                    maxItems: 20000
                    type: array
                  trips:
                    description: Trips has an entry per loaded run that takes time.
                    items:
                      description: Trip is one loaded run of a vehicle.
                      properties:
                        end:
                          description: End is the time of the drop-off.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        from:
                          description: From is the location of the pick-up.
                          maxLength: 253
                          type: string
                        job:
                          description: Job names the job on board.
                          maxLength: 253
                          type: string
                        start:
                          description: Start is the time of the pick-up, after any
                            empty run.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        step:
                          description: Step is the step that the trip delivers to.
                            The trip to the sink has the step after the last.
                          format: int32
                          maximum: 20001
                          minimum: 1
                          type: integer
                        to:
                          description: To is the location of the drop-off.
                          maxLength: 253
                          type: string
                        vehicle:
                          description: Vehicle names the vehicle.
                          maxLength: 253
                          type: string
                      required:
                      - end
                      - from
                      - job
                      - start
                      - step
                      - to
                      - vehicle
                      type: object
                    maxItems: 25000
                    type: array
                type: object
              instance:
                description: Instance is the factory and its jobs. Give either this
                  or instanceFrom.
                properties:
                  calendars:
                    description: Calendars are the weekly shifts that machines, vehicles
                      and resources may keep.
                    items:
                      description: Calendar is shifts that repeat weekly without end.
                      properties:
                        holidays:
                          description: Holidays are dates, such as 2027-03-29, on
                            which no shift begins.
                          items:
                            maxLength: 40
                            type: string
                          maxItems: 2000
                          type: array
                        name:
                          description: Name is unique among the calendars.
                          maxLength: 253
                          minLength: 1
                          type: string
                        overtime:
                          description: Overtime lists open time beside the shifts.
                          items:
                            description: Window is a stretch of time. Work may end
                              at its start and begin at its end.
                            properties:
                              end:
                                description: End is when the window closes, after
                                  its start.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              endAt:
                                description: EndAt is end as a date. A bare date is
                                  that day's end.
                                maxLength: 40
                                type: string
                              start:
                                description: Start is when the window opens. The default
                                  is 0.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              startAt:
                                description: StartAt is start as a date, such as 2027-03-24T06:00.
                                  A bare date is that day's beginning.
                                maxLength: 40
                                type: string
                            type: object
                          maxItems: 10000
                          type: array
                        shifts:
                          description: Shifts are the open hours of a week, in local
                            time.
                          items:
                            description: Shift is open hours on some days of the week.
                            properties:
                              days:
                                description: Days are those on which the shift begins.
                                items:
                                  enum:
                                  - Mon
                                  - Tue
                                  - Wed
                                  - Thu
                                  - Fri
                                  - Sat
                                  - Sun
                                  type: string
                                maxItems: 7
                                minItems: 1
                                type: array
                              from:
                                description: From is the time of day at which it begins,
                                  such as "06:00".
                                maxLength: 5
                                type: string
                              to:
                                description: 'To is the time of day at which it ends:
                                  on the next day, unless it is after from.'
                                maxLength: 5
                                type: string
                            required:
                            - days
                            - from
                            - to
                            type: object
                          maxItems: 50
                          type: array
                      required:
                      - name
                      - shifts
                      type: object
                    maxItems: 200
                    type: array
                  clock:
                    description: Clock ties times to dates. Calendars, and the fields
                      that end in At, need it.
                    properties:
                      start:
                        description: Start is the date of time 0, such as 2027-03-22T06:00.
                          Dates are local unless they have an offset.
                        maxLength: 40
                        type: string
                      timeZone:
                        description: TimeZone is a name such as Europe/Warsaw. The
                          default is UTC.
                        maxLength: 64
                        type: string
                      unit:
                        description: 'Unit is that of every time: Second, Minute,
                          which is the default, or Hour.'
                        enum:
                        - Second
                        - Minute
                        - Hour
                        type: string
                    required:
                    - start
                    type: object
                  jobs:
                    description: Jobs are the work to schedule, with at most 20,000
                      operations in all.
                    items:
                      description: Job is one workpiece or batch, and its route through
                        the machines.
                      properties:
                        after:
                          description: After names the jobs that must be complete
                            before this one is moved or worked on.
                          items:
                            maxLength: 253
                            type: string
                          maxItems: 5000
                          type: array
                        due:
                          description: |-
                            Due is when the job should be complete. A job without it is never late, and one with a
                            negative time is overdue already.
                          maximum: 1000000000000
                          minimum: -1000000000000
                          type: number
                        dueAt:
                          description: DueAt is due as a date. A bare date is that
                            day's end.
                          maxLength: 40
                          type: string
                        family:
                          description: Family selects the machines' setups. A job
                            without it causes none.
                          maxLength: 253
                          type: string
                        holds:
                          description: Holds are the resources, such as fixtures,
                            that stay with a job over several steps.
                          items:
                            description: Hold is one unit of a resource that a job
                              keeps from the start of one step to the end of another.
                            properties:
                              from:
                                description: From is the step that takes it, counted
                                  from 1. The default is the first.
                                format: int32
                                maximum: 20000
                                minimum: 1
                                type: integer
                              name:
                                description: Name names the resource, which has no
                                  calendar or downtime.
                                maxLength: 253
                                type: string
                              to:
                                description: To is the step that gives it back. The
                                  default is the last.
                                format: int32
                                maximum: 20000
                                minimum: 1
                                type: integer
                            required:
                            - name
                            type: object
                          maxItems: 20
                          type: array
                        labels:
                          additionalProperties:
                            type: string
                          description: Labels pass through to every output, and change
                            no plan.
                          maxProperties: 32
                          type: object
                        loaded:
                          description: Loaded replaces transport.loaded for this job.
                          items:
                            items:
                              description: Time is a moment or a length of time, in
                                any one unit, with up to three decimals.
                              maximum: 1000000000000
                              minimum: 0
                              type: number
                            maxItems: 200
                            type: array
                          maxItems: 200
                          type: array
                        lotSize:
                          description: LotSize cuts a larger quantity into full lots
                            and a rest, named as in MO-1/1 and MO-1/2.
                          exclusiveMinimum: true
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        name:
                          description: Name is unique among the jobs.
                          maxLength: 253
                          minLength: 1
                          type: string
                        operations:
                          description: Operations run in this order. Give either these
                            or product. A move from its own source or to its own sink
                            needs neither.
                          items:
                            description: Operation is one step of a job. Give either
                              a machine with duration or perUnit, or options.
                            properties:
                              amounts:
                                additionalProperties:
                                  type: number
                                description: Amounts says how much of its needs, and
                                  of its machine's, the step holds.
                                maxProperties: 16
                                type: object
                              duration:
                                description: |-
                                  Duration is how long the step takes on that machine. A step of length 0 does not need
                                  its machine free.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              family:
                                description: Family replaces the job's, for the changeovers
                                  before and after this step.
                                maxLength: 253
                                type: string
                              labels:
                                additionalProperties:
                                  type: string
                                description: Labels pass through to every output,
                                  and change no plan.
                                maxProperties: 32
                                type: object
                              machine:
                                description: Machine names the machine, or the group
                                  of machines, that can do the step.
                                maxLength: 253
                                type: string
                              maxWait:
                                description: |-
                                  MaxWait is how long after this step's end the next one starts at the latest, with any wait
                                  and trip. With 0 it follows at once.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              needs:
                                description: Needs names the resources that the step
                                  holds from its start to its end.
                                items:
                                  maxLength: 253
                                  type: string
                                maxItems: 4
                                type: array
                              options:
                                description: Options are the machines that can do
                                  the step. The solver chooses one.
                                items:
                                  description: Option is one way to do an operation.
                                    Give its duration, its perUnit, or both.
                                  minProperties: 2
                                  properties:
                                    duration:
                                      description: Duration is how long the step takes
                                        on it.
                                      maximum: 1000000000000
                                      minimum: 0
                                      type: number
                                    machine:
                                      description: Machine names a machine or a group.
                                      maxLength: 253
                                      type: string
                                    needs:
                                      description: Needs names resources in place
                                        of the operation's. An empty list names none,
                                        so those count.
                                      items:
                                        maxLength: 253
                                        type: string
                                      maxItems: 4
                                      type: array
                                    perUnit:
                                      description: PerUnit is the time for each unit
                                        of the job's quantity, on top of duration.
                                      maximum: 1000000000
                                      minimum: 0
                                      type: number
                                    setup:
                                      description: Setup replaces the operation's.
                                      maximum: 1000000000000
                                      minimum: 0
                                      type: number
                                  required:
                                  - machine
                                  type: object
                                maxItems: 200
                                type: array
                              perUnit:
                                description: |-
                                  PerUnit is the time for each unit of the job's quantity, on top of duration. The sum is
                                  rounded up to three decimals.
                                maximum: 1000000000
                                minimum: 0
                                type: number
                              setup:
                                description: Setup is work that comes before the run,
                                  once for the whole quantity. The step starts with
                                  it.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              setupNeeds:
                                description: SetupNeeds names the resources, such
                                  as setters, of which the step holds one each during
                                  its changeover and its setup.
                                items:
                                  maxLength: 253
                                  type: string
                                maxItems: 4
                                type: array
                              transferSize:
                                description: TransferSize is the quantity that moves
                                  on at a time. If the next step needs no trip, it
                                  may start when that much is done.
                                exclusiveMinimum: true
                                maximum: 1000000000
                                minimum: 0
                                type: number
                              wait:
                                description: Wait is how long the job stays after
                                  the step, off the machine, as to cool or to dry.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                            type: object
                          maxItems: 20000
                          type: array
                        product:
                          description: Product names the job's routing. Give either
                            this or operations.
                          maxLength: 253
                          type: string
                        quantity:
                          description: Quantity multiplies each perUnit of the job's
                            operations. The default is 1.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        release:
                          description: Release is the earliest time at which the job
                            may be moved or worked on.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        releaseAt:
                          description: ReleaseAt is release as a date. A bare date
                            is that day's beginning.
                          maxLength: 40
                          type: string
                        sink:
                          description: Sink replaces transport.sink.
                          maxLength: 253
                          type: string
                        size:
                          description: Size is the room that each unit of the quantity
                            takes in an oven. The default is 1.
                          exclusiveMinimum: true
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        source:
                          description: Source replaces transport.source.
                          maxLength: 253
                          type: string
                        vehicles:
                          description: Vehicles names the vehicles, or groups of them,
                            that may carry the job. The default is all of them.
                          items:
                            maxLength: 253
                            type: string
                          maxItems: 100
                          type: array
                        weight:
                          description: Weight multiplies the job's tardiness, and
                            has up to three decimals. The default is 1.
                          maximum: 1000000
                          minimum: 0
                          type: number
                      required:
                      - name
                      type: object
                    maxItems: 5000
                    minItems: 1
                    type: array
                  machines:
                    description: Machines do one operation at a time.
                    items:
                      description: Machine does one operation at a time, unless it
                        is unlimited.
                      properties:
                        aliases:
                          description: Aliases are the machine's other names in tables,
                            such as one that it had before.
                          items:
                            maxLength: 253
                            type: string
                          maxItems: 20
                          type: array
                        alternatives:
                          description: Alternatives may stand in for the machine,
                            where an operation names it and not its group.
                          items:
                            description: Alternative is a machine that can do another's
                              work.
                            properties:
                              factor:
                                description: Factor multiplies the run time there,
                                  which is rounded up to three decimals. The default
                                  is 1.
                                exclusiveMinimum: true
                                maximum: 1000
                                minimum: 0
                                type: number
                              machine:
                                description: Machine names it.
                                maxLength: 253
                                type: string
                            required:
                            - machine
                            type: object
                          maxItems: 20
                          type: array
                          x-kubernetes-list-map-keys:
                          - machine
                          x-kubernetes-list-type: map
                        amounts:
                          additionalProperties:
                            type: number
                          description: Amounts are those of each operation on the
                            machine, unless it has its own.
                          maxProperties: 16
                          type: object
                        buffer:
                          description: Buffer limits the jobs that may wait at the
                            machine.
                          properties:
                            in:
                              description: |-
                                In is how many jobs that vehicles have brought may wait for the machine. With 0, a job
                                arrives as its operation starts. The default is no limit.
                              format: int32
                              minimum: 0
                              maximum: 2147483647
                              type: integer
                            out:
                              description: |-
                                Out is how many finished jobs may wait at the machine while it begins its next setup or
                                operation. With 0, a job blocks it until it leaves. The default is no limit.
                              format: int32
                              minimum: 0
                              maximum: 2147483647
                              type: integer
                          type: object
                        calendar:
                          description: Calendar names the shifts outside which the
                            machine is down.
                          maxLength: 253
                          type: string
                        capacity:
                          description: |-
                            Capacity makes the machine an oven, which works in loads. A load's operations have one family, start
                            and end together, and their quantities, each times its job's size, fit the capacity.
                          exclusiveMinimum: true
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        downtime:
                          description: |-
                            Downtime lists when the machine can neither work nor be set up. Windows may overlap and
                            come in any order.
                          items:
                            description: Window is a stretch of time. Work may end
                              at its start and begin at its end.
                            properties:
                              end:
                                description: End is when the window closes, after
                                  its start.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              endAt:
                                description: EndAt is end as a date. A bare date is
                                  that day's end.
                                maxLength: 40
                                type: string
                              start:
                                description: Start is when the window opens. The default
                                  is 0.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              startAt:
                                description: StartAt is start as a date, such as 2027-03-24T06:00.
                                  A bare date is that day's beginning.
                                maxLength: 40
                                type: string
                            type: object
                          maxItems: 10000
                          type: array
                        group:
                          description: Group names a work centre. An operation that
                            names the group may run on any machine of it.
                          maxLength: 253
                          type: string
                        name:
                          description: Name is unique among the machines.
                          maxLength: 253
                          minLength: 1
                          type: string
                        needs:
                          description: Needs are added to those of each operation
                            on the machine.
                          items:
                            maxLength: 253
                            type: string
                          maxItems: 4
                          type: array
                        pausable:
                          description: |-
                            Pausable lets work stop for downtime and go on after it. The machine takes nothing else
                            in between.
                          type: boolean
                        setup:
                          description: Setup is that of each operation on the machine
                            that has none, unless its length is 0.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        setupNeeds:
                          description: SetupNeeds are added to those of each operation
                            on the machine.
                          items:
                            maxLength: 253
                            type: string
                          maxItems: 4
                          type: array
                        setups:
                          description: |-
                            Setups are the changeover times between job families. An unlisted pair takes no time,
                            and neither does the machine's first operation.
                          items:
                            description: Setup is a changeover, done directly before
                              an operation. The job need not be there yet.
                            properties:
                              duration:
                                description: Duration is how long the changeover takes.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              from:
                                description: From is the family of the job that the
                                  machine did last.
                                maxLength: 253
                                minLength: 1
                                type: string
                              to:
                                description: To is the family of the job that comes
                                  next.
                                maxLength: 253
                                minLength: 1
                                type: string
                            required:
                            - duration
                            - from
                            - to
                            type: object
                          maxItems: 40000
                          type: array
                        unlimited:
                          description: |-
                            Unlimited lets the machine do any number of operations at once, as a subcontractor or a
                            drying floor does. It has no setups.
                          type: boolean
                      required:
                      - name
                      type: object
                    maxItems: 20000
                    minItems: 1
                    type: array
                  products:
                    description: Products are routings that jobs may name in place
                      of their own operations.
                    items:
                      description: Product is a routing that many jobs share. A job
                        takes from it what the job lacks itself.
                      properties:
                        family:
                          description: Family is that of the product's jobs, unless
                            they have their own.
                          maxLength: 253
                          type: string
                        holds:
                          description: Holds are the resources, such as fixtures,
                            that stay with a job over several steps.
                          items:
                            description: Hold is one unit of a resource that a job
                              keeps from the start of one step to the end of another.
                            properties:
                              from:
                                description: From is the step that takes it, counted
                                  from 1. The default is the first.
                                format: int32
                                maximum: 20000
                                minimum: 1
                                type: integer
                              name:
                                description: Name names the resource, which has no
                                  calendar or downtime.
                                maxLength: 253
                                type: string
                              to:
                                description: To is the step that gives it back. The
                                  default is the last.
                                format: int32
                                maximum: 20000
                                minimum: 1
                                type: integer
                            required:
                            - name
                            type: object
                          maxItems: 20
                          type: array
                        labels:
                          additionalProperties:
                            type: string
                          description: Labels are those of the product's jobs, but
                            for keys that a job has itself.
                          maxProperties: 32
                          type: object
                        lotSize:
                          description: LotSize cuts a job of a larger quantity into
                            full lots and a rest, named as in MO-1/1 and MO-1/2.
                          exclusiveMinimum: true
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        name:
                          description: Name is unique among the products.
                          maxLength: 253
                          minLength: 1
                          type: string
                        operations:
                          description: Operations run in this order. A move from its
                            own source or to its own sink needs none.
                          items:
                            description: Operation is one step of a job. Give either
                              a machine with duration or perUnit, or options.
                            properties:
                              amounts:
                                additionalProperties:
                                  type: number
                                description: Amounts says how much of its needs, and
                                  of its machine's, the step holds.
                                maxProperties: 16
                                type: object
                              duration:
                                description: |-
                                  Duration is how long the step takes on that machine. A step of length 0 does not need
                                  its machine free.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              family:
                                description: Family replaces the job's, for the changeovers
                                  before and after this step.
                                maxLength: 253
                                type: string
                              labels:
                                additionalProperties:
                                  type: string
                                description: Labels pass through to every output,
                                  and change no plan.
                                maxProperties: 32
                                type: object
                              machine:
                                description: Machine names the machine, or the group
                                  of machines, that can do the step.
                                maxLength: 253
                                type: string
                              maxWait:
                                description: |-
                                  MaxWait is how long after this step's end the next one starts at the latest, with any wait
                                  and trip. With 0 it follows at once.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              needs:
                                description: Needs names the resources that the step
                                  holds from its start to its end.
                                items:
                                  maxLength: 253
                                  type: string
                                maxItems: 4
                                type: array
                              options:
                                description: Options are the machines that can do
                                  the step. The solver chooses one.
                                items:
                                  description: Option is one way to do an operation.
                                    Give its duration, its perUnit, or both.
                                  minProperties: 2
                                  properties:
                                    duration:
                                      description: Duration is how long the step takes
                                        on it.
                                      maximum: 1000000000000
                                      minimum: 0
                                      type: number
                                    machine:
                                      description: Machine names a machine or a group.
                                      maxLength: 253
                                      type: string
                                    needs:
                                      description: Needs names resources in place
                                        of the operation's. An empty list names none,
                                        so those count.
                                      items:
                                        maxLength: 253
                                        type: string
                                      maxItems: 4
                                      type: array
                                    perUnit:
                                      description: PerUnit is the time for each unit
                                        of the job's quantity, on top of duration.
                                      maximum: 1000000000
                                      minimum: 0
                                      type: number
                                    setup:
                                      description: Setup replaces the operation's.
                                      maximum: 1000000000000
                                      minimum: 0
                                      type: number
                                  required:
                                  - machine
                                  type: object
                                maxItems: 200
                                type: array
                              perUnit:
                                description: |-
                                  PerUnit is the time for each unit of the job's quantity, on top of duration. The sum is
                                  rounded up to three decimals.
                                maximum: 1000000000
                                minimum: 0
                                type: number
                              setup:
                                description: Setup is work that comes before the run,
                                  once for the whole quantity. The step starts with
                                  it.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              setupNeeds:
                                description: SetupNeeds names the resources, such
                                  as setters, of which the step holds one each during
                                  its changeover and its setup.
                                items:
                                  maxLength: 253
                                  type: string
                                maxItems: 4
                                type: array
                              transferSize:
                                description: TransferSize is the quantity that moves
                                  on at a time. If the next step needs no trip, it
                                  may start when that much is done.
                                exclusiveMinimum: true
                                maximum: 1000000000
                                minimum: 0
                                type: number
                              wait:
                                description: Wait is how long the job stays after
                                  the step, off the machine, as to cool or to dry.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                            type: object
                          maxItems: 20000
                          type: array
                        sink:
                          description: Sink replaces transport.sink.
                          maxLength: 253
                          type: string
                        size:
                          description: Size is the room that each unit of the quantity
                            takes in an oven. The default is 1.
                          exclusiveMinimum: true
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        source:
                          description: Source replaces transport.source.
                          maxLength: 253
                          type: string
                        vehicles:
                          description: Vehicles names the vehicles, or groups of them,
                            that may carry the product's jobs.
                          items:
                            maxLength: 253
                            type: string
                          maxItems: 100
                          type: array
                      required:
                      - name
                      type: object
                    maxItems: 20000
                    type: array
                  resources:
                    description: Resources are the people, tools and fixtures that
                      operations may need beside a machine.
                    items:
                      description: Resource is a person, a tool or a fixture, or several
                        that are alike.
                      properties:
                        calendar:
                          description: Calendar names the shifts outside which the
                            resource is down.
                          maxLength: 253
                          type: string
                        count:
                          description: Count is how much of the resource may be held
                            at once. The default is 1.
                          format: int32
                          maximum: 1000
                          minimum: 1
                          type: integer
                        downtime:
                          description: Downtime lists when all of the resource is
                            away.
                          items:
                            description: Window is a stretch of time. Work may end
                              at its start and begin at its end.
                            properties:
                              end:
                                description: End is when the window closes, after
                                  its start.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              endAt:
                                description: EndAt is end as a date. A bare date is
                                  that day's end.
                                maxLength: 40
                                type: string
                              start:
                                description: Start is when the window opens. The default
                                  is 0.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              startAt:
                                description: StartAt is start as a date, such as 2027-03-24T06:00.
                                  A bare date is that day's beginning.
                                maxLength: 40
                                type: string
                            type: object
                          maxItems: 10000
                          type: array
                        name:
                          description: Name is unique among the resources.
                          maxLength: 253
                          minLength: 1
                          type: string
                      required:
                      - name
                      type: object
                    maxItems: 1000
                    type: array
                  transport:
                    description: Transport is the fleet that carries jobs between
                      machines. Without it, jobs move in no time.
                    properties:
                      chargers:
                        description: Chargers are where vehicles with a battery charge.
                        items:
                          description: Charger is a place where vehicles charge.
                          properties:
                            count:
                              description: Count is how many vehicles can charge there
                                at once. The default is 1.
                              format: int32
                              maximum: 1000
                              minimum: 1
                              type: integer
                            location:
                              description: Location names it.
                              maxLength: 253
                              type: string
                          required:
                          - location
                          type: object
                        maxItems: 200
                        type: array
                        x-kubernetes-list-map-keys:
                        - location
                        x-kubernetes-list-type: map
                      empty:
                        description: Empty holds the travel times without a job. The
                          default is loaded.
                        items:
                          items:
                            description: Time is a moment or a length of time, in
                              any one unit, with up to three decimals.
                            maximum: 1000000000000
                            minimum: 0
                            type: number
                          maxItems: 200
                          type: array
                        maxItems: 200
                        type: array
                      handling:
                        description: Handling is the time that loading and unloading
                          add to the trips from and to some locations.
                        items:
                          description: Handling is what a vehicle does while it stands
                            at a location.
                          properties:
                            load:
                              description: Load is added to each trip from there.
                              maximum: 1000000000000
                              minimum: 0
                              type: number
                            location:
                              description: Location names it.
                              maxLength: 253
                              type: string
                            unload:
                              description: Unload is added to each trip to there.
                              maximum: 1000000000000
                              minimum: 0
                              type: number
                          required:
                          - location
                          type: object
                        maxItems: 200
                        type: array
                        x-kubernetes-list-map-keys:
                        - location
                        x-kubernetes-list-type: map
                      loaded:
                        description: |-
                          Loaded holds the travel times with a job on board, from the row to the column. Where the
                          time is 0, the job needs no vehicle.
                        items:
                          items:
                            description: Time is a moment or a length of time, in
                              any one unit, with up to three decimals.
                            maximum: 1000000000000
                            minimum: 0
                            type: number
                          maxItems: 200
                          type: array
                        maxItems: 200
                        type: array
                      locations:
                        description: 'Locations names the rows and columns of the
                          matrices: every machine, and any stations.'
                        items:
                          maxLength: 253
                          type: string
                        maxItems: 200
                        minItems: 1
                        type: array
                      sink:
                        description: |-
                          Sink is the location that finished jobs are taken to. That trip counts towards the
                          makespan. Without it, a job ends at its last machine.
                        maxLength: 253
                        type: string
                      source:
                        description: |-
                          Source is the location that jobs are fetched from. Without it, a job begins at its
                          first machine.
                        maxLength: 253
                        type: string
                      vehicles:
                        description: Vehicles carry one job at a time.
                        items:
                          description: Vehicle carries one job at a time, and runs
                            empty straight to its next pick-up.
                          properties:
                            battery:
                              description: Battery makes the vehicle charge. Without
                                it, it drives for ever.
                              properties:
                                chargeTime:
                                  description: ChargeTime is how long an empty battery
                                    takes to fill.
                                  maximum: 1000000000000
                                  minimum: 0
                                  type: number
                                runTime:
                                  description: RunTime is how long a full battery
                                    lasts, loaded or empty.
                                  maximum: 1000000000000
                                  minimum: 0
                                  type: number
                              required:
                              - chargeTime
                              - runTime
                              type: object
                            calendar:
                              description: Calendar names the shifts outside which
                                the vehicle is down.
                              maxLength: 253
                              type: string
                            downtime:
                              description: |-
                                Downtime lists when the vehicle cannot run, loaded or empty. Windows may overlap and
                                come in any order.
                              items:
                                description: Window is a stretch of time. Work may
                                  end at its start and begin at its end.
                                properties:
                                  end:
                                    description: End is when the window closes, after
                                      its start.
                                    maximum: 1000000000000
                                    minimum: 0
                                    type: number
                                  endAt:
                                    description: EndAt is end as a date. A bare date
                                      is that day's end.
                                    maxLength: 40
                                    type: string
                                  start:
                                    description: Start is when the window opens. The
                                      default is 0.
                                    maximum: 1000000000000
                                    minimum: 0
                                    type: number
                                  startAt:
                                    description: StartAt is start as a date, such
                                      as 2027-03-24T06:00. A bare date is that day's
                                      beginning.
                                    maxLength: 40
                                    type: string
                                type: object
                              maxItems: 10000
                              type: array
                            factor:
                              description: Factor multiplies the vehicle's travel
                                times, which are rounded up to three decimals. The
                                default is 1.
                              exclusiveMinimum: true
                              maximum: 1000
                              minimum: 0
                              type: number
                            group:
                              description: Group names a kind of vehicle. A job's
                                vehicles may name it.
                              maxLength: 253
                              type: string
                            name:
                              description: Name is unique among the vehicles.
                              maxLength: 253
                              minLength: 1
                              type: string
                            start:
                              description: |-
                                Start is the location where the vehicle begins. The default is the source, or else its
                                first pick-up.
                              maxLength: 253
                              type: string
                          required:
                          - name
                          type: object
                        maxItems: 100
                        minItems: 1
                        type: array
                    required:
                    - loaded
                    - locations
                    - vehicles
                    type: object
                  unplanned:
                    description: Unplanned names orders that an export has without
                      any step. No plan holds them, and each lists them.
                    items:
                      maxLength: 253
                      type: string
                    maxItems: 5000
                    type: array
                required:
                - jobs
                - machines
                type: object
              instanceFrom:
                description: |-
                  InstanceFrom reads the instance from a ConfigMap. The problem waits for one that is
                  missing, and is solved again when the instance in it changes.
                properties:
                  answers:
                    additionalProperties:
                      type: string
                    description: 'Answers settles the questions that name it: a habit,
                      as in {repeats: once}, or a word, as in {"status:Shipped": done}.'
                    maxProperties: 200
                    type: object
                  columns:
                    additionalProperties:
                      type: string
                    description: 'Columns says which heading holds a field, as in
                      {job: Reference}. An empty one leaves the field out.'
                    maxProperties: 50
                    type: object
                  configMapKeyRef:
                    description: ConfigMapKeyRef names the file.
                    properties:
                      key:
                        description: Key names the entry of its data or binaryData.
                        maxLength: 253
                        minLength: 1
                        type: string
                      name:
                        description: Name names the ConfigMap.
                        maxLength: 253
                        pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                        type: string
                    required:
                    - key
                    - name
                    type: object
                  dates:
                    description: Dates is the order of day, month and year in 03/04/27,
                      where the file's other dates do not settle it.
                    enum:
                    - dmy
                    - mdy
                    - ymd
                    type: string
                  decimal:
                    description: Decimal is the decimal mark, for a table in which
                      it is ambiguous.
                    pattern: ^[.,]$
                    type: string
                  emptyTravelKey:
                    description: EmptyTravelKey is the key of a second such table,
                      for vehicles without a job.
                    maxLength: 253
                    type: string
                  encoding:
                    description: Encoding names the code page of binaryData that is
                      not Unicode, such as windows-1250.
                    maxLength: 63
                    type: string
                  format:
                    description: Format overrides the format that is recognised from
                      the file's content.
                    maxLength: 63
                    type: string
                  handling:
                    description: Handling is added to each loaded trip, in the instance's
                      unit.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  instance:
                    description: Instance picks one instance, by name, from a file
                      that holds several.
                    maxLength: 253
                    type: string
                  nowKey:
                    description: NowKey is the key of the present time, as a date
                      or a number. It becomes progress.now.
                    maxLength: 253
                    type: string
                  plantKey:
                    description: 'PlantKey is the key of what seldom changes: a manifest
                      or a workbook without jobs.'
                    maxLength: 253
                    type: string
                  profileKey:
                    description: ProfileKey is the key of a profile, which says what
                      the export means, as `gamx inspect --save-profile` writes one.
                    maxLength: 253
                    type: string
                  progressKey:
                    description: 'ProgressKey is the key of a report from the floor:
                      spec.progress as YAML, or a table.'
                    maxLength: 253
                    type: string
                  sameStep:
                    description: SameStep says what the rows of one job with one step
                      number are, where the table does not show it.
                    enum:
                    - alternatives
                    - sequence
                    - parallel
                    type: string
                  shifts:
                    description: |-
                      Shifts, such as "Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00", become the calendar of
                      each machine that has none and is not unlimited. Work on those machines pauses between them.
                    maxLength: 1000
                    type: string
                  sink:
                    description: Sink is the location that finished jobs are taken
                      to.
                    maxLength: 253
                    type: string
                  source:
                    description: Source is the location that jobs are fetched from.
                    maxLength: 253
                    type: string
                  speed:
                    description: Speed is that of the vehicles in metres a second,
                      for distances and layouts.
                    maximum: 1000
                    minimum: 0
                    type: number
                  start:
                    description: |-
                      Start is the date of time 0, such as 2027-03-22T06:00. Dates and shifts need it, unless the
                      plant has a clock. Keep it from day to day, so that the previous schedule keeps its meaning.
                    maxLength: 40
                    type: string
                  timeZone:
                    description: TimeZone is that of the file's dates, such as Europe/Warsaw.
                      The default is the plant's, or UTC.
                    maxLength: 64
                    type: string
                  travelKey:
                    description: |-
                      TravelKey is the key, in the same ConfigMap, of the travel times: a from-to table or a list of
                      pairs, with times or distances, a LIF layout or an openTCS plant model.
                    maxLength: 253
                    type: string
                  unit:
                    description: Unit is that of the instance's times, and of a table's
                      times that name none.
                    enum:
                    - Second
                    - Minute
                    - Hour
                    type: string
                  unlimited:
                    description: Unlimited names machines that do any number of operations
                      at once.
                    items:
                      maxLength: 253
                      type: string
                    maxItems: 1000
                    type: array
                  vehicles:
                    description: Vehicles is the size of the fleet, for a file that
                      has travel times.
                    format: int32
                    maximum: 100
                    minimum: 1
                    type: integer
                required:
                - configMapKeyRef
                type: object
              islands:
                description: Islands is the number of solver pods. They share their
                  best schedules. The default is 1.
                format: int32
                maximum: 64
                minimum: 1
                type: integer
              minIslands:
                description: |-
                  MinIslands holds the search and its clock back until so many islands have a pod, as when
                  nodes come late. It is at most islands. The default is 1.
                format: int32
                maximum: 64
                minimum: 1
                type: integer
              noImprovementSeconds:
                description: NoImprovementSeconds stops an island that has seen no
                  better schedule for this long.
                format: int32
                maximum: 2592000
                minimum: 1
                type: integer
              objective:
                description: |-
                  Objective is what to minimise: Makespan, or TotalTardiness, which is weighted and gives ties
                  to the shorter makespan. The default is TotalTardiness if a job has a due date, and else Makespan.
                enum:
                - Makespan
                - TotalTardiness
                type: string
              pinned:
                description: Pinned fixes the machine or the start of some operations.
                  The rest is planned around them.
                items:
                  description: Pin fixes an operation's machine, its start, or both.
                  properties:
                    job:
                      description: Job names the job.
                      maxLength: 253
                      type: string
                    machine:
                      description: Machine names the machine that has to do the step.
                      maxLength: 253
                      type: string
                    start:
                      description: Start is when the work has to begin with its setup,
                        after any changeover. One before progress.now has lapsed.
                      maximum: 1000000000000
                      minimum: 0
                      type: number
                    startAt:
                      description: StartAt is start as a date.
                      maxLength: 40
                      type: string
                    step:
                      description: Step counts the job's operations from 1.
                      format: int32
                      maximum: 20000
                      minimum: 1
                      type: integer
                  required:
                  - job
                  - step
                  type: object
                maxItems: 20000
                type: array
              progress:
                description: |-
                  Progress says what is done, what is running and where things are. The schedule then holds
                  only what is left. It cannot be combined with frozenUntil.
                properties:
                  jobs:
                    description: |-
                      Jobs tells how far each has come. One that is not listed has not begun, so an empty list says
                      that none has.
                    items:
                      description: JobProgress is how far a job has come.
                      properties:
                        alsoRunning:
                          description: AlsoRunning describes the steps directly after
                            the running one that are under way too.
                          items:
                            description: |-
                              Running is a step that is under way. It goes on at the first open moment, ahead of all else on
                              its machine, and pauses over downtime.
                            properties:
                              machine:
                                description: Machine names any machine, even one that
                                  the step does not list.
                                maxLength: 253
                                type: string
                              remaining:
                                description: Remaining is the work that is left.
                                maximum: 1000000000000
                                minimum: 0
                                type: number
                              resources:
                                description: Resources names those that it holds.
                                  The default is the needs of its first option on
                                  the machine.
                                items:
                                  maxLength: 253
                                  type: string
                                maxItems: 4
                                type: array
                            required:
                            - machine
                            - remaining
                            type: object
                          maxItems: 100
                          type: array
                        at:
                          description: |-
                            At is where the job is. The default is the source, the machine of its last finished step,
                            or the sink once all steps are done.
                          maxLength: 253
                          type: string
                        done:
                          description: Done is how many of its steps, from the first,
                            are finished.
                          format: int32
                          maximum: 20000
                          minimum: 0
                          type: integer
                        name:
                          description: Name names the job.
                          maxLength: 253
                          type: string
                        ready:
                          description: Ready is when the job can go on, as after a
                            trip or a wait that is under way.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        readyAt:
                          description: ReadyAt is ready as a date.
                          maxLength: 40
                          type: string
                        running:
                          description: Running describes the step after those, if
                            it is under way.
                          properties:
                            machine:
                              description: Machine names any machine, even one that
                                the step does not list.
                              maxLength: 253
                              type: string
                            remaining:
                              description: Remaining is the work that is left.
                              maximum: 1000000000000
                              minimum: 0
                              type: number
                            resources:
                              description: Resources names those that it holds. The
                                default is the needs of its first option on the machine.
                              items:
                                maxLength: 253
                                type: string
                              maxItems: 4
                              type: array
                          required:
                          - machine
                          - remaining
                          type: object
                        skipped:
                          description: 'Skipped lists later steps that are not planned:
                            they were cancelled, or done out of order.'
                          items:
                            format: int32
                            maximum: 20000
                            minimum: 1
                            type: integer
                          maxItems: 20000
                          type: array
                      required:
                      - name
                      type: object
                    maxItems: 5000
                    type: array
                  machines:
                    description: Machines tells what they are set up for, and when
                      they are ready.
                    items:
                      description: MachineProgress is the state of a machine.
                      properties:
                        family:
                          description: Family is what the machine is set up for.
                          maxLength: 253
                          type: string
                        name:
                          description: Name names the machine.
                          maxLength: 253
                          type: string
                        ready:
                          description: Ready is when the machine can work again.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        readyAt:
                          description: ReadyAt is ready as a date.
                          maxLength: 40
                          type: string
                      required:
                      - name
                      type: object
                    maxItems: 20000
                    type: array
                  now:
                    description: Now is the present time. Nothing in the schedule
                      begins before it.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  nowAt:
                    description: NowAt is now as a date.
                    maxLength: 40
                    type: string
                  vehicles:
                    description: Vehicles tells where they are, and from when.
                    items:
                      description: VehicleProgress is the state of a vehicle.
                      properties:
                        at:
                          description: At is its location. The default is its start.
                          maxLength: 253
                          type: string
                        charge:
                          description: Charge is how full its battery is, from 0 to
                            1. The default is 1.
                          maximum: 1
                          minimum: 0
                          type: number
                        name:
                          description: Name names the vehicle.
                          maxLength: 253
                          type: string
                        ready:
                          description: Ready is when it is there and free.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        readyAt:
                          description: ReadyAt is ready as a date.
                          maxLength: 40
                          type: string
                      required:
                      - name
                      type: object
                    maxItems: 100
                    type: array
                type: object
              solver:
                description: |-
                  Solver sizes and places the solver pods. An edit takes effect when no pod is running, and
                  retries a failed run.
                properties:
                  affinity:
                    description: Affinity draws the pods to nodes and other pods,
                      or keeps them away.
                    properties:
                      nodeAffinity:
                        description: Describes node affinity scheduling rules for
                          the pod.
                        properties:
                          preferredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              The scheduler will prefer to schedule pods to nodes that satisfy
                              the affinity expressions specified by this field, but it may choose
                              a node that violates one or more of the expressions. The node that is
                              most preferred is the one with the greatest sum of weights, i.e.
                              for each node that meets all of the scheduling requirements (resource
                              request, requiredDuringScheduling affinity expressions, etc.),
                              compute a sum by iterating through the elements of this field and adding
                              "weight" to the sum if the node matches the corresponding matchExpressions; the
                              node(s) with the highest sum are the most preferred.
                            items:
                              description: |-
                                An empty preferred scheduling term matches all objects with implicit weight 0
                                (i.e. it's a no-op). A null preferred scheduling term matches no objects (i.e. is also a no-op).
                              properties:
                                preference:
                                  description: A node selector term, associated with
                                    the corresponding weight.
                                  properties:
                                    matchExpressions:
                                      description: A list of node selector requirements
                                        by node's labels.
                                      items:
                                        description: |-
                                          A node selector requirement is a selector that contains values, a key, and an operator
                                          that relates the key and values.
                                        properties:
                                          key:
                                            description: The label key that the selector
                                              applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              Represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists, DoesNotExist. Gt, and Lt.
                                            type: string
                                          values:
                                            description: |-
                                              An array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. If the operator is Gt or Lt, the values
                                              array must have a single element, which will be interpreted as an integer.
                                              This array is replaced during a strategic merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchFields:
                                      description: A list of node selector requirements
                                        by node's fields.
                                      items:
                                        description: |-
                                          A node selector requirement is a selector that contains values, a key, and an operator
                                          that relates the key and values.
                                        properties:
                                          key:
                                            description: The label key that the selector
                                              applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              Represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists, DoesNotExist. Gt, and Lt.
                                            type: string
                                          values:
                                            description: |-
                                              An array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. If the operator is Gt or Lt, the values
                                              array must have a single element, which will be interpreted as an integer.
                                              This array is replaced during a strategic merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                  type: object
                                  x-kubernetes-map-type: atomic
                                weight:
                                  description: Weight associated with matching the
                                    corresponding nodeSelectorTerm, in the range 1-100.
                                  format: int32
                                  maximum: 2147483647
                                  minimum: -2147483648
                                  type: integer
                              required:
                              - preference
                              - weight
                              type: object
                            type: array
                            x-kubernetes-list-type: atomic
                          requiredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              If the affinity requirements specified by this field are not met at
                              scheduling time, the pod will not be scheduled onto the node.
                              If the affinity requirements specified by this field cease to be met
                              at some point during pod execution (e.g. due to an update), the system
                              may or may not try to eventually evict the pod from its node.
                            properties:
                              nodeSelectorTerms:
                                description: Required. A list of node selector terms.
                                  The terms are ORed.
                                items:
                                  description: |-
                                    A null or empty node selector term matches no objects. The requirements of
                                    them are ANDed.
                                    The TopologySelectorTerm type implements a subset of the NodeSelectorTerm.
                                  properties:
                                    matchExpressions:
                                      description: A list of node selector requirements
                                        by node's labels.
                                      items:
                                        description: |-
                                          A node selector requirement is a selector that contains values, a key, and an operator
                                          that relates the key and values.
                                        properties:
                                          key:
                                            description: The label key that the selector
                                              applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              Represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists, DoesNotExist. Gt, and Lt.
                                            type: string
                                          values:
                                            description: |-
                                              An array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. If the operator is Gt or Lt, the values
                                              array must have a single element, which will be interpreted as an integer.
                                              This array is replaced during a strategic merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchFields:
                                      description: A list of node selector requirements
                                        by node's fields.
                                      items:
                                        description: |-
                                          A node selector requirement is a selector that contains values, a key, and an operator
                                          that relates the key and values.
                                        properties:
                                          key:
                                            description: The label key that the selector
                                              applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              Represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists, DoesNotExist. Gt, and Lt.
                                            type: string
                                          values:
                                            description: |-
                                              An array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. If the operator is Gt or Lt, the values
                                              array must have a single element, which will be interpreted as an integer.
                                              This array is replaced during a strategic merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                  type: object
                                  x-kubernetes-map-type: atomic
                                type: array
                                x-kubernetes-list-type: atomic
                            required:
                            - nodeSelectorTerms
                            type: object
                            x-kubernetes-map-type: atomic
                        type: object
                      podAffinity:
                        description: Describes pod affinity scheduling rules (e.g.
                          co-locate this pod in the same node, zone, etc. as some
                          other pod(s)).
                        properties:
                          preferredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              The scheduler will prefer to schedule pods to nodes that satisfy
                              the affinity expressions specified by this field, but it may choose
                              a node that violates one or more of the expressions. The node that is
                              most preferred is the one with the greatest sum of weights, i.e.
                              for each node that meets all of the scheduling requirements (resource
                              request, requiredDuringScheduling affinity expressions, etc.),
                              compute a sum by iterating through the elements of this field and adding
                              "weight" to the sum if the node has pods which matches the corresponding podAffinityTerm; the
                              node(s) with the highest sum are the most preferred.
                            items:
                              description: The weights of all of the matched WeightedPodAffinityTerm
                                fields are added per-node to find the most preferred
                                node(s)
                              properties:
                                podAffinityTerm:
                                  description: Required. A pod affinity term, associated
                                    with the corresponding weight.
                                  properties:
                                    labelSelector:
                                      description: |-
                                        A label query over a set of resources, in this case pods.
                                        If it's null, this PodAffinityTerm matches with no Pods.
                                      properties:
                                        matchExpressions:
                                          description: matchExpressions is a list
                                            of label selector requirements. The requirements
                                            are ANDed.
                                          items:
                                            description: |-
                                              A label selector requirement is a selector that contains values, a key, and an operator that
                                              relates the key and values.
                                            properties:
                                              key:
                                                description: key is the label key
                                                  that the selector applies to.
                                                type: string
                                              operator:
                                                description: |-
                                                  operator represents a key's relationship to a set of values.
                                                  Valid operators are In, NotIn, Exists and DoesNotExist.
                                                type: string
                                              values:
                                                description: |-
                                                  values is an array of string values. If the operator is In or NotIn,
                                                  the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                                  the values array must be empty. This array is replaced during a strategic
                                                  merge patch.
                                                items:
                                                  type: string
                                                type: array
                                                x-kubernetes-list-type: atomic
                                            required:
                                            - key
                                            - operator
                                            type: object
                                          type: array
                                          x-kubernetes-list-type: atomic
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: |-
                                            matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                            map is equivalent to an element of matchExpressions, whose key field is "key", the
                                            operator is "In", and the values array contains only "value". The requirements are ANDed.
                                          type: object
                                      type: object
                                      x-kubernetes-map-type: atomic
                                    matchLabelKeys:
                                      description: |-
                                        MatchLabelKeys is a set of pod label keys to select which pods will
                                        be taken into consideration. The keys are used to lookup values from the
                                        incoming pod labels, those key-value labels are merged with `labelSelector` as `key in (value)`
                                        to select the group of existing pods which pods will be taken into consideration
                                        for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                        pod labels will be ignored. The default value is empty.
                                        The same key is forbidden to exist in both matchLabelKeys and labelSelector.
                                        Also, matchLabelKeys cannot be set when labelSelector isn't set.
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    mismatchLabelKeys:
                                      description: |-
                                        MismatchLabelKeys is a set of pod label keys to select which pods will
                                        be taken into consideration. The keys are used to lookup values from the
                                        incoming pod labels, those key-value labels are merged with `labelSelector` as `key notin (value)`
                                        to select the group of existing pods which pods will be taken into consideration
                                        for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                        pod labels will be ignored. The default value is empty.
                                        The same key is forbidden to exist in both mismatchLabelKeys and labelSelector.
                                        Also, mismatchLabelKeys cannot be set when labelSelector isn't set.
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    namespaceSelector:
                                      description: |-
                                        A label query over the set of namespaces that the term applies to.
                                        The term is applied to the union of the namespaces selected by this field
                                        and the ones listed in the namespaces field.
                                        null selector and null or empty namespaces list means "this pod's namespace".
                                        An empty selector ({}) matches all namespaces.
                                      properties:
                                        matchExpressions:
                                          description: matchExpressions is a list
                                            of label selector requirements. The requirements
                                            are ANDed.
                                          items:
                                            description: |-
                                              A label selector requirement is a selector that contains values, a key, and an operator that
                                              relates the key and values.
                                            properties:
                                              key:
                                                description: key is the label key
                                                  that the selector applies to.
                                                type: string
                                              operator:
                                                description: |-
                                                  operator represents a key's relationship to a set of values.
                                                  Valid operators are In, NotIn, Exists and DoesNotExist.
                                                type: string
                                              values:
                                                description: |-
                                                  values is an array of string values. If the operator is In or NotIn,
                                                  the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                                  the values array must be empty. This array is replaced during a strategic
                                                  merge patch.
                                                items:
                                                  type: string
                                                type: array
                                                x-kubernetes-list-type: atomic
                                            required:
                                            - key
                                            - operator
                                            type: object
                                          type: array
                                          x-kubernetes-list-type: atomic
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: |-
                                            matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                            map is equivalent to an element of matchExpressions, whose key field is "key", the
                                            operator is "In", and the values array contains only "value". The requirements are ANDed.
                                          type: object
                                      type: object
                                      x-kubernetes-map-type: atomic
                                    namespaces:
                                      description: |-
                                        namespaces specifies a static list of namespace names that the term applies to.
                                        The term is applied to the union of the namespaces listed in this field
                                        and the ones selected by namespaceSelector.
                                        null or empty namespaces list and null namespaceSelector means "this pod's namespace".
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    topologyKey:
                                      description: |-
                                        This pod should be co-located (affinity) or not co-located (anti-affinity) with the pods matching
                                        the labelSelector in the specified namespaces, where co-located is defined as running on a node
                                        whose value of the label with key topologyKey matches that of any node on which any of the
                                        selected pods is running.
                                        Empty topologyKey is not allowed.
                                      type: string
                                  required:
                                  - topologyKey
                                  type: object
                                weight:
                                  description: |-
                                    weight associated with matching the corresponding podAffinityTerm,
                                    in the range 1-100.
                                  format: int32
                                  maximum: 2147483647
                                  minimum: -2147483648
                                  type: integer
                              required:
                              - podAffinityTerm
                              - weight
                              type: object
                            type: array
                            x-kubernetes-list-type: atomic
                          requiredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              If the affinity requirements specified by this field are not met at
                              scheduling time, the pod will not be scheduled onto the node.
                              If the affinity requirements specified by this field cease to be met
                              at some point during pod execution (e.g. due to a pod label update), the
                              system may or may not try to eventually evict the pod from its node.
                              When there are multiple elements, the lists of nodes corresponding to each
                              podAffinityTerm are intersected, i.e. all terms must be satisfied.
                            items:
                              description: |-
                                Defines a set of pods (namely those matching the labelSelector
                                relative to the given namespace(s)) that this pod should be
                                co-located (affinity) or not co-located (anti-affinity) with,
                                where co-located is defined as running on a node whose value of
                                the label with key <topologyKey> matches that of any node on which
                                a pod of the set of pods is running
                              properties:
                                labelSelector:
                                  description: |-
                                    A label query over a set of resources, in this case pods.
                                    If it's null, this PodAffinityTerm matches with no Pods.
                                  properties:
                                    matchExpressions:
                                      description: matchExpressions is a list of label
                                        selector requirements. The requirements are
                                        ANDed.
                                      items:
                                        description: |-
                                          A label selector requirement is a selector that contains values, a key, and an operator that
                                          relates the key and values.
                                        properties:
                                          key:
                                            description: key is the label key that
                                              the selector applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              operator represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists and DoesNotExist.
                                            type: string
                                          values:
                                            description: |-
                                              values is an array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. This array is replaced during a strategic
                                              merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: |-
                                        matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                        map is equivalent to an element of matchExpressions, whose key field is "key", the
                                        operator is "In", and the values array contains only "value". The requirements are ANDed.
                                      type: object
                                  type: object
                                  x-kubernetes-map-type: atomic
                                matchLabelKeys:
                                  description: |-
                                    MatchLabelKeys is a set of pod label keys to select which pods will
                                    be taken into consideration. The keys are used to lookup values from the
                                    incoming pod labels, those key-value labels are merged with `labelSelector` as `key in (value)`
                                    to select the group of existing pods which pods will be taken into consideration
                                    for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                    pod labels will be ignored. The default value is empty.
                                    The same key is forbidden to exist in both matchLabelKeys and labelSelector.
                                    Also, matchLabelKeys cannot be set when labelSelector isn't set.
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                mismatchLabelKeys:
                                  description: |-
                                    MismatchLabelKeys is a set of pod label keys to select which pods will
                                    be taken into consideration. The keys are used to lookup values from the
                                    incoming pod labels, those key-value labels are merged with `labelSelector` as `key notin (value)`
                                    to select the group of existing pods which pods will be taken into consideration
                                    for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                    pod labels will be ignored. The default value is empty.
                                    The same key is forbidden to exist in both mismatchLabelKeys and labelSelector.
                                    Also, mismatchLabelKeys cannot be set when labelSelector isn't set.
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                namespaceSelector:
                                  description: |-
                                    A label query over the set of namespaces that the term applies to.
                                    The term is applied to the union of the namespaces selected by this field
                                    and the ones listed in the namespaces field.
                                    null selector and null or empty namespaces list means "this pod's namespace".
                                    An empty selector ({}) matches all namespaces.
                                  properties:
                                    matchExpressions:
                                      description: matchExpressions is a list of label
                                        selector requirements. The requirements are
                                        ANDed.
                                      items:
                                        description: |-
                                          A label selector requirement is a selector that contains values, a key, and an operator that
                                          relates the key and values.
                                        properties:
                                          key:
                                            description: key is the label key that
                                              the selector applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              operator represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists and DoesNotExist.
                                            type: string
                                          values:
                                            description: |-
                                              values is an array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. This array is replaced during a strategic
                                              merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: |-
                                        matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                        map is equivalent to an element of matchExpressions, whose key field is "key", the
                                        operator is "In", and the values array contains only "value". The requirements are ANDed.
                                      type: object
                                  type: object
                                  x-kubernetes-map-type: atomic
                                namespaces:
                                  description: |-
                                    namespaces specifies a static list of namespace names that the term applies to.
                                    The term is applied to the union of the namespaces listed in this field
                                    and the ones selected by namespaceSelector.
                                    null or empty namespaces list and null namespaceSelector means "this pod's namespace".
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                topologyKey:
                                  description: |-
                                    This pod should be co-located (affinity) or not co-located (anti-affinity) with the pods matching
                                    the labelSelector in the specified namespaces, where co-located is defined as running on a node
                                    whose value of the label with key topologyKey matches that of any node on which any of the
                                    selected pods is running.
                                    Empty topologyKey is not allowed.
                                  type: string
                              required:
                              - topologyKey
                              type: object
                            type: array
                            x-kubernetes-list-type: atomic
                        type: object
                      podAntiAffinity:
                        description: Describes pod anti-affinity scheduling rules
                          (e.g. avoid putting this pod in the same node, zone, etc.
                          as some other pod(s)).
                        properties:
                          preferredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              The scheduler will prefer to schedule pods to nodes that satisfy
                              the anti-affinity expressions specified by this field, but it may choose
                              a node that violates one or more of the expressions. The node that is
                              most preferred is the one with the greatest sum of weights, i.e.
                              for each node that meets all of the scheduling requirements (resource
                              request, requiredDuringScheduling anti-affinity expressions, etc.),
                              compute a sum by iterating through the elements of this field and subtracting
                              "weight" from the sum if the node has pods which matches the corresponding podAffinityTerm; the
                              node(s) with the highest sum are the most preferred.
                            items:
                              description: The weights of all of the matched WeightedPodAffinityTerm
                                fields are added per-node to find the most preferred
                                node(s)
                              properties:
                                podAffinityTerm:
                                  description: Required. A pod affinity term, associated
                                    with the corresponding weight.
                                  properties:
                                    labelSelector:
                                      description: |-
                                        A label query over a set of resources, in this case pods.
                                        If it's null, this PodAffinityTerm matches with no Pods.
                                      properties:
                                        matchExpressions:
                                          description: matchExpressions is a list
                                            of label selector requirements. The requirements
                                            are ANDed.
                                          items:
                                            description: |-
                                              A label selector requirement is a selector that contains values, a key, and an operator that
                                              relates the key and values.
                                            properties:
                                              key:
                                                description: key is the label key
                                                  that the selector applies to.
                                                type: string
                                              operator:
                                                description: |-
                                                  operator represents a key's relationship to a set of values.
                                                  Valid operators are In, NotIn, Exists and DoesNotExist.
                                                type: string
                                              values:
                                                description: |-
                                                  values is an array of string values. If the operator is In or NotIn,
                                                  the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                                  the values array must be empty. This array is replaced during a strategic
                                                  merge patch.
                                                items:
                                                  type: string
                                                type: array
                                                x-kubernetes-list-type: atomic
                                            required:
                                            - key
                                            - operator
                                            type: object
                                          type: array
                                          x-kubernetes-list-type: atomic
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: |-
                                            matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                            map is equivalent to an element of matchExpressions, whose key field is "key", the
                                            operator is "In", and the values array contains only "value". The requirements are ANDed.
                                          type: object
                                      type: object
                                      x-kubernetes-map-type: atomic
                                    matchLabelKeys:
                                      description: |-
                                        MatchLabelKeys is a set of pod label keys to select which pods will
                                        be taken into consideration. The keys are used to lookup values from the
                                        incoming pod labels, those key-value labels are merged with `labelSelector` as `key in (value)`
                                        to select the group of existing pods which pods will be taken into consideration
                                        for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                        pod labels will be ignored. The default value is empty.
                                        The same key is forbidden to exist in both matchLabelKeys and labelSelector.
                                        Also, matchLabelKeys cannot be set when labelSelector isn't set.
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    mismatchLabelKeys:
                                      description: |-
                                        MismatchLabelKeys is a set of pod label keys to select which pods will
                                        be taken into consideration. The keys are used to lookup values from the
                                        incoming pod labels, those key-value labels are merged with `labelSelector` as `key notin (value)`
                                        to select the group of existing pods which pods will be taken into consideration
                                        for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                        pod labels will be ignored. The default value is empty.
                                        The same key is forbidden to exist in both mismatchLabelKeys and labelSelector.
                                        Also, mismatchLabelKeys cannot be set when labelSelector isn't set.
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    namespaceSelector:
                                      description: |-
                                        A label query over the set of namespaces that the term applies to.
                                        The term is applied to the union of the namespaces selected by this field
                                        and the ones listed in the namespaces field.
                                        null selector and null or empty namespaces list means "this pod's namespace".
                                        An empty selector ({}) matches all namespaces.
                                      properties:
                                        matchExpressions:
                                          description: matchExpressions is a list
                                            of label selector requirements. The requirements
                                            are ANDed.
                                          items:
                                            description: |-
                                              A label selector requirement is a selector that contains values, a key, and an operator that
                                              relates the key and values.
                                            properties:
                                              key:
                                                description: key is the label key
                                                  that the selector applies to.
                                                type: string
                                              operator:
                                                description: |-
                                                  operator represents a key's relationship to a set of values.
                                                  Valid operators are In, NotIn, Exists and DoesNotExist.
                                                type: string
                                              values:
                                                description: |-
                                                  values is an array of string values. If the operator is In or NotIn,
                                                  the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                                  the values array must be empty. This array is replaced during a strategic
                                                  merge patch.
                                                items:
                                                  type: string
                                                type: array
                                                x-kubernetes-list-type: atomic
                                            required:
                                            - key
                                            - operator
                                            type: object
                                          type: array
                                          x-kubernetes-list-type: atomic
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: |-
                                            matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                            map is equivalent to an element of matchExpressions, whose key field is "key", the
                                            operator is "In", and the values array contains only "value". The requirements are ANDed.
                                          type: object
                                      type: object
                                      x-kubernetes-map-type: atomic
                                    namespaces:
                                      description: |-
                                        namespaces specifies a static list of namespace names that the term applies to.
                                        The term is applied to the union of the namespaces listed in this field
                                        and the ones selected by namespaceSelector.
                                        null or empty namespaces list and null namespaceSelector means "this pod's namespace".
                                      items:
                                        type: string
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    topologyKey:
                                      description: |-
                                        This pod should be co-located (affinity) or not co-located (anti-affinity) with the pods matching
                                        the labelSelector in the specified namespaces, where co-located is defined as running on a node
                                        whose value of the label with key topologyKey matches that of any node on which any of the
                                        selected pods is running.
                                        Empty topologyKey is not allowed.
                                      type: string
                                  required:
                                  - topologyKey
                                  type: object
                                weight:
                                  description: |-
                                    weight associated with matching the corresponding podAffinityTerm,
                                    in the range 1-100.
                                  format: int32
                                  maximum: 2147483647
                                  minimum: -2147483648
                                  type: integer
                              required:
                              - podAffinityTerm
                              - weight
                              type: object
                            type: array
                            x-kubernetes-list-type: atomic
                          requiredDuringSchedulingIgnoredDuringExecution:
                            description: |-
                              If the anti-affinity requirements specified by this field are not met at
                              scheduling time, the pod will not be scheduled onto the node.
                              If the anti-affinity requirements specified by this field cease to be met
                              at some point during pod execution (e.g. due to a pod label update), the
                              system may or may not try to eventually evict the pod from its node.
                              When there are multiple elements, the lists of nodes corresponding to each
                              podAffinityTerm are intersected, i.e. all terms must be satisfied.
                            items:
                              description: |-
                                Defines a set of pods (namely those matching the labelSelector
                                relative to the given namespace(s)) that this pod should be
                                co-located (affinity) or not co-located (anti-affinity) with,
                                where co-located is defined as running on a node whose value of
                                the label with key <topologyKey> matches that of any node on which
                                a pod of the set of pods is running
                              properties:
                                labelSelector:
                                  description: |-
                                    A label query over a set of resources, in this case pods.
                                    If it's null, this PodAffinityTerm matches with no Pods.
                                  properties:
                                    matchExpressions:
                                      description: matchExpressions is a list of label
                                        selector requirements. The requirements are
                                        ANDed.
                                      items:
                                        description: |-
                                          A label selector requirement is a selector that contains values, a key, and an operator that
                                          relates the key and values.
                                        properties:
                                          key:
                                            description: key is the label key that
                                              the selector applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              operator represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists and DoesNotExist.
                                            type: string
                                          values:
                                            description: |-
                                              values is an array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. This array is replaced during a strategic
                                              merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: |-
                                        matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                        map is equivalent to an element of matchExpressions, whose key field is "key", the
                                        operator is "In", and the values array contains only "value". The requirements are ANDed.
                                      type: object
                                  type: object
                                  x-kubernetes-map-type: atomic
                                matchLabelKeys:
                                  description: |-
                                    MatchLabelKeys is a set of pod label keys to select which pods will
                                    be taken into consideration. The keys are used to lookup values from the
                                    incoming pod labels, those key-value labels are merged with `labelSelector` as `key in (value)`
                                    to select the group of existing pods which pods will be taken into consideration
                                    for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                    pod labels will be ignored. The default value is empty.
                                    The same key is forbidden to exist in both matchLabelKeys and labelSelector.
                                    Also, matchLabelKeys cannot be set when labelSelector isn't set.
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                mismatchLabelKeys:
                                  description: |-
                                    MismatchLabelKeys is a set of pod label keys to select which pods will
                                    be taken into consideration. The keys are used to lookup values from the
                                    incoming pod labels, those key-value labels are merged with `labelSelector` as `key notin (value)`
                                    to select the group of existing pods which pods will be taken into consideration
                                    for the incoming pod's pod (anti) affinity. Keys that don't exist in the incoming
                                    pod labels will be ignored. The default value is empty.
                                    The same key is forbidden to exist in both mismatchLabelKeys and labelSelector.
                                    Also, mismatchLabelKeys cannot be set when labelSelector isn't set.
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                namespaceSelector:
                                  description: |-
                                    A label query over the set of namespaces that the term applies to.
                                    The term is applied to the union of the namespaces selected by this field
                                    and the ones listed in the namespaces field.
                                    null selector and null or empty namespaces list means "this pod's namespace".
                                    An empty selector ({}) matches all namespaces.
                                  properties:
                                    matchExpressions:
                                      description: matchExpressions is a list of label
                                        selector requirements. The requirements are
                                        ANDed.
                                      items:
                                        description: |-
                                          A label selector requirement is a selector that contains values, a key, and an operator that
                                          relates the key and values.
                                        properties:
                                          key:
                                            description: key is the label key that
                                              the selector applies to.
                                            type: string
                                          operator:
                                            description: |-
                                              operator represents a key's relationship to a set of values.
                                              Valid operators are In, NotIn, Exists and DoesNotExist.
                                            type: string
                                          values:
                                            description: |-
                                              values is an array of string values. If the operator is In or NotIn,
                                              the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                              the values array must be empty. This array is replaced during a strategic
                                              merge patch.
                                            items:
                                              type: string
                                            type: array
                                            x-kubernetes-list-type: atomic
                                        required:
                                        - key
                                        - operator
                                        type: object
                                      type: array
                                      x-kubernetes-list-type: atomic
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: |-
                                        matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                        map is equivalent to an element of matchExpressions, whose key field is "key", the
                                        operator is "In", and the values array contains only "value". The requirements are ANDed.
                                      type: object
                                  type: object
                                  x-kubernetes-map-type: atomic
                                namespaces:
                                  description: |-
                                    namespaces specifies a static list of namespace names that the term applies to.
                                    The term is applied to the union of the namespaces listed in this field
                                    and the ones selected by namespaceSelector.
                                    null or empty namespaces list and null namespaceSelector means "this pod's namespace".
                                  items:
                                    type: string
                                  type: array
                                  x-kubernetes-list-type: atomic
                                topologyKey:
                                  description: |-
                                    This pod should be co-located (affinity) or not co-located (anti-affinity) with the pods matching
                                    the labelSelector in the specified namespaces, where co-located is defined as running on a node
                                    whose value of the label with key topologyKey matches that of any node on which any of the
                                    selected pods is running.
                                    Empty topologyKey is not allowed.
                                  type: string
                              required:
                              - topologyKey
                              type: object
                            type: array
                            x-kubernetes-list-type: atomic
                        type: object
                    type: object
                  annotations:
                    additionalProperties:
                      type: string
                    description: Annotations are put on the Job and its pods.
                    maxProperties: 64
                    type: object
                  labels:
                    additionalProperties:
                      type: string
                    description: Labels are put on the Job and its pods.
                    maxProperties: 64
                    type: object
                  nodeSelector:
                    additionalProperties:
                      type: string
                    description: NodeSelector lists the labels that a pod's node must
                      have.
                    maxProperties: 64
                    type: object
                  priorityClassName:
                    description: PriorityClassName names the pods' PriorityClass.
                    maxLength: 253
                    type: string
                  resources:
                    description: Resources of each pod. By default it requests one
                      CPU, and memory by the instance's size.
                    properties:
                      limits:
                        additionalProperties:
                          description: Quantity is an amount of a resource, such as
                            2, 500m or 1Gi.
                          maxLength: 32
                          pattern: ^([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][0-9]{1,2})?$
                          x-kubernetes-int-or-string: true
                        description: Limits are what a pod may use at most. A limit
                          without a request is the request too.
                        maxProperties: 16
                        type: object
                      requests:
                        additionalProperties:
                          description: Quantity is an amount of a resource, such as
                            2, 500m or 1Gi.
                          maxLength: 32
                          pattern: ^([0-9]+(\.[0-9]*)?|\.[0-9]+)([KMGTPE]i|[numkMGTPE]|[eE][0-9]{1,2})?$
                          x-kubernetes-int-or-string: true
                        description: 'Requests are what a pod is guaranteed, such
                          as cpu: 2 and memory: 512Mi.'
                        maxProperties: 16
                        type: object
                    type: object
                  threads:
                    description: |-
                      Threads is the number of search threads in each pod. The default is the CPU limit, or else
                      the CPU request, rounded up.
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                  tolerations:
                    description: Tolerations let the pods run on tainted nodes, such
                      as spot nodes.
                    items:
                      description: |-
                        The pod this Toleration is attached to tolerates any taint that matches
                        the triple <key,value,effect> using the matching operator <operator>.
                      properties:
                        effect:
                          description: |-
                            Effect indicates the taint effect to match. Empty means match all taint effects.
                            When specified, allowed values are NoSchedule, PreferNoSchedule and NoExecute.
                          type: string
                        key:
                          description: |-
                            Key is the taint key that the toleration applies to. Empty means match all taint keys.
                            If the key is empty, operator must be Exists; this combination means to match all values and all keys.
                          type: string
                        operator:
                          description: |-
                            Operator represents a key's relationship to the value.
                            Valid operators are Exists, Equal, Lt, and Gt. Defaults to Equal.
                            Exists is equivalent to wildcard for value, so that a pod can
                            tolerate all taints of a particular category.
                            Lt and Gt perform numeric comparisons (requires feature gate TaintTolerationComparisonOperators).
                          type: string
                        tolerationSeconds:
                          description: |-
                            TolerationSeconds represents the period of time the toleration (which must be
                            of effect NoExecute, otherwise this field is ignored) tolerates the taint. By default,
                            it is not set, which means tolerate the taint forever (do not evict). Zero and
                            negative values will be treated as 0 (evict immediately) by the system.
                          format: int64
                          type: integer
                        value:
                          description: |-
                            Value is the taint value the toleration matches to.
                            If the operator is Exists, the value should be empty, otherwise just a regular string.
                          type: string
                      type: object
                    maxItems: 64
                    type: array
                  topologySpreadConstraints:
                    description: |-
                      TopologySpreadConstraints spread the pods over nodes or zones. One without a labelSelector
                      applies to the pods of the run.
                    items:
                      description: TopologySpreadConstraint specifies how to spread
                        matching pods among the given topology.
                      properties:
                        labelSelector:
                          description: |-
                            LabelSelector is used to find matching pods.
                            Pods that match this label selector are counted to determine the number of pods
                            in their corresponding topology domain.
                          properties:
                            matchExpressions:
                              description: matchExpressions is a list of label selector
                                requirements. The requirements are ANDed.
                              items:
                                description: |-
                                  A label selector requirement is a selector that contains values, a key, and an operator that
                                  relates the key and values.
                                properties:
                                  key:
                                    description: key is the label key that the selector
                                      applies to.
                                    type: string
                                  operator:
                                    description: |-
                                      operator represents a key's relationship to a set of values.
                                      Valid operators are In, NotIn, Exists and DoesNotExist.
                                    type: string
                                  values:
                                    description: |-
                                      values is an array of string values. If the operator is In or NotIn,
                                      the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                      the values array must be empty. This array is replaced during a strategic
                                      merge patch.
                                    items:
                                      type: string
                                    type: array
                                    x-kubernetes-list-type: atomic
                                required:
                                - key
                                - operator
                                type: object
                              type: array
                              x-kubernetes-list-type: atomic
                            matchLabels:
                              additionalProperties:
                                type: string
                              description: |-
                                matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                map is equivalent to an element of matchExpressions, whose key field is "key", the
                                operator is "In", and the values array contains only "value". The requirements are ANDed.
                              type: object
                          type: object
                          x-kubernetes-map-type: atomic
                        matchLabelKeys:
                          description: |-
                            MatchLabelKeys is a set of pod label keys to select the pods over which
                            spreading will be calculated. The keys are used to lookup values from the
                            incoming pod labels, those key-value labels are ANDed with labelSelector
                            to select the group of existing pods over which spreading will be calculated
                            for the incoming pod. The same key is forbidden to exist in both MatchLabelKeys and LabelSelector.
                            MatchLabelKeys cannot be set when LabelSelector isn't set.
                            Keys that don't exist in the incoming pod labels will
                            be ignored. A null or empty list means only match against labelSelector.

                            This is a beta field and requires the MatchLabelKeysInPodTopologySpread feature gate to be enabled (enabled by default).
                          items:
                            type: string
                          type: array
                          x-kubernetes-list-type: atomic
                        maxSkew:
                          description: |-
                            MaxSkew describes the degree to which pods may be unevenly distributed.
                            When `whenUnsatisfiable=DoNotSchedule`, it is the maximum permitted difference
                            between the number of matching pods in the target topology and the global minimum.
                            The global minimum is the minimum number of matching pods in an eligible domain
                            or zero if the number of eligible domains is less than MinDomains.
                            For example, in a 3-zone cluster, MaxSkew is set to 1, and pods with the same
                            labelSelector spread as 2/2/1:
                            In this case, the global minimum is 1.
                            | zone1 | zone2 | zone3 |
                            |  P P  |  P P  |   P   |
                            - if MaxSkew is 1, incoming pod can only be scheduled to zone3 to become 2/2/2;
                            scheduling it onto zone1(zone2) would make the ActualSkew(3-1) on zone1(zone2)
                            violate MaxSkew(1).
                            - if MaxSkew is 2, incoming pod can be scheduled onto any zone.
                            When `whenUnsatisfiable=ScheduleAnyway`, it is used to give higher precedence
                            to topologies that satisfy it.
                            It's a required field. Default value is 1 and 0 is not allowed.
                          format: int32
                          maximum: 2147483647
                          minimum: -2147483648
                          type: integer
                        minDomains:
                          description: |-
                            MinDomains indicates a minimum number of eligible domains.
                            When the number of eligible domains with matching topology keys is less than minDomains,
                            Pod Topology Spread treats "global minimum" as 0, and then the calculation of Skew is performed.
                            And when the number of eligible domains with matching topology keys equals or greater than minDomains,
                            this value has no effect on scheduling.
                            As a result, when the number of eligible domains is less than minDomains,
                            scheduler won't schedule more than maxSkew Pods to those domains.
                            If value is nil, the constraint behaves as if MinDomains is equal to 1.
                            Valid values are integers greater than 0.
                            When value is not nil, WhenUnsatisfiable must be DoNotSchedule.

                            For example, in a 3-zone cluster, MaxSkew is set to 2, MinDomains is set to 5 and pods with the same
                            labelSelector spread as 2/2/2:
                            | zone1 | zone2 | zone3 |
                            |  P P  |  P P  |  P P  |
                            The number of domains is less than 5(MinDomains), so "global minimum" is treated as 0.
                            In this situation, new pod with the same labelSelector cannot be scheduled,
                            because computed skew will be 3(3 - 0) if new Pod is scheduled to any of the three zones,
                            it will violate MaxSkew.
                          format: int32
                          maximum: 2147483647
                          minimum: -2147483648
                          type: integer
                        nodeAffinityPolicy:
                          description: |-
                            NodeAffinityPolicy indicates how we will treat Pod's nodeAffinity/nodeSelector
                            when calculating pod topology spread skew. Options are:
                            - Honor: only nodes matching nodeAffinity/nodeSelector are included in the calculations.
                            - Ignore: nodeAffinity/nodeSelector are ignored. All nodes are included in the calculations.

                            If this value is nil, the behavior is equivalent to the Honor policy.
                          type: string
                        nodeTaintsPolicy:
                          description: |-
                            NodeTaintsPolicy indicates how we will treat node taints when calculating
                            pod topology spread skew. Options are:
                            - Honor: nodes without taints, along with tainted nodes for which the incoming pod
                            has a toleration, are included.
                            - Ignore: node taints are ignored. All nodes are included.

                            If this value is nil, the behavior is equivalent to the Ignore policy.
                          type: string
                        topologyKey:
                          description: |-
                            TopologyKey is the key of node labels. Nodes that have a label with this key
                            and identical values are considered to be in the same topology.
                            We consider each <key, value> as a "bucket", and try to put balanced number
                            of pods into each bucket.
                            We define a domain as a particular instance of a topology.
                            Also, we define an eligible domain as a domain whose nodes meet the requirements of
                            nodeAffinityPolicy and nodeTaintsPolicy.
                            e.g. If TopologyKey is "kubernetes.io/hostname", each Node is a domain of that topology.
                            And, if TopologyKey is "topology.kubernetes.io/zone", each zone is a domain of that topology.
                            It's a required field.
                          type: string
                        whenUnsatisfiable:
                          description: |-
                            WhenUnsatisfiable indicates how to deal with a pod if it doesn't satisfy
                            the spread constraint.
                            - DoNotSchedule (default) tells the scheduler not to schedule it.
                            - ScheduleAnyway tells the scheduler to schedule the pod in any location,
                              but giving higher precedence to topologies that would help reduce the
                              skew.
                            A constraint is considered "Unsatisfiable" for an incoming pod
                            if and only if every possible node assignment for that pod would violate
                            "MaxSkew" on some topology.
                            For example, in a 3-zone cluster, MaxSkew is set to 1, and pods with the same
                            labelSelector spread as 3/1/1:
                            | zone1 | zone2 | zone3 |
                            | P P P |   P   |   P   |
                            If WhenUnsatisfiable is set to DoNotSchedule, incoming pod can only be scheduled
                            to zone2(zone3) to become 3/2/1(3/1/2) as ActualSkew(2-1) on zone2(zone3) satisfies
                            MaxSkew(1). In other words, the cluster can still be imbalanced, but scheduler
                            won't make it *more* imbalanced.
                            It's a required field.
                          type: string
                      required:
                      - maxSkew
                      - topologyKey
                      - whenUnsatisfiable
                      type: object
                    maxItems: 16
                    type: array
                type: object
              start:
                description: |-
                  Start is Warm, the default, or Cold, with which no run knows the problem's earlier schedules:
                  each starts from initialSchedule or initialPlan, or else from nothing. Keep is as Warm, but a
                  new initialSchedule becomes the plan with no search, and is moved only where it breaks a rule.
                enum:
                - Warm
                - Cold
                - Keep
                type: string
              startDeadlineSeconds:
                description: |-
                  StartDeadlineSeconds fails a run whose first pod has not started after this long, time in
                  a queue included. It counts afresh after a suspension. By default a run waits for ever.
                format: int32
                maximum: 2147483647
                minimum: 1
                type: integer
              suspend:
                description: |-
                  Suspend frees the solver pods. Resuming continues from the best schedule, with the time
                  that is left. It has no effect on a finished problem.
                type: boolean
              targetMakespan:
                description: TargetMakespan ends the run as soon as the best schedule
                  is at most this long.
                maximum: 1000000000000
                minimum: 0
                type: number
              timeLimitSeconds:
                description: |-
                  TimeLimitSeconds is how long to search. Only time during which a solver pod runs is
                  counted. The default is 60.
                format: int32
                maximum: 2592000
                minimum: 1
                type: integer
              ttlSecondsAfterFinished:
                description: |-
                  TTLSecondsAfterFinished deletes the problem, with its plans, this long after it has
                  succeeded or failed. A failed problem stays while it holds an earlier run's schedule. Leave
                  it out under GitOps, which would create and solve the problem again.
                format: int32
                maximum: 2147483647
                minimum: 0
                type: integer
            type: object
            x-kubernetes-validations:
            - message: give exactly one of instance and instanceFrom
              rule: has(self.instance) != has(self.instanceFrom)
          status:
            default: {}
            description: Status is the progress and the result.
            properties:
              bestMakespan:
                description: BestMakespan is the makespan of this run's best checked
                  schedule.
                maximum: 1000000000000
                minimum: 0
                type: number
              breaks:
                description: |-
                  Breaks lists the rules that the schedule cannot keep, since the floor's report has trapped a job or a vehicle.
                  If there are more than 100, the schedule has the rest.
                items:
                  description: Break is a rule that a schedule breaks for one job
                    or vehicle, which the floor has to help.
                  properties:
                    job:
                      description: Job names the job, if the break is a job's.
                      maxLength: 253
                      type: string
                    rule:
                      description: Rule is the field of the instance that is not kept.
                      enum:
                      - buffer.out
                      - holds
                      - battery
                      type: string
                    vehicle:
                      description: Vehicle names the vehicle, if the break is a vehicle's.
                      maxLength: 253
                      type: string
                  required:
                  - rule
                  type: object
                maxItems: 100
                type: array
              changedOperations:
                description: |-
                  ChangedOperations is how many operations of the previous schedule have another machine, or
                  another operation directly before them there, as far as spec.costs.changeWithin reaches. It is present when there was one.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              completionTime:
                description: CompletionTime is when the problem succeeded or failed.
                format: date-time
                type: string
              conditions:
                description: |-
                  Conditions are Ready, Reconciling, Stalled and Suspended. Ready's reason and message tell
                  what the problem waits for, or why it failed.
                items:
                  description: Condition contains details for one aspect of the current
                    state of this API Resource.
                  properties:
                    lastTransitionTime:
                      description: |-
                        lastTransitionTime is the last time the condition transitioned from one status to another.
                        This should be when the underlying condition changed.  If that is not known, then using the time when the API field changed is acceptable.
                      format: date-time
                      type: string
                    message:
                      description: |-
                        message is a human readable message indicating details about the transition.
                        This may be an empty string.
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: |-
                        observedGeneration represents the .metadata.generation that the condition was set based upon.
                        For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date
                        with respect to the current state of the instance.
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      description: |-
                        reason contains a programmatic identifier indicating the reason for the condition's last transition.
                        Producers of specific condition types may define expected values and meanings for this field,
                        and whether the values are considered a guaranteed API.
                        The value should be a CamelCase string.
                        This field may not be empty.
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      description: status of the condition, one of True, False, Unknown.
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
                      description: type of condition in CamelCase or in foo.example.com/CamelCase.
                      maxLength: 316
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                maxItems: 16
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              cost:
                description: Cost is the objective plus spec.costs. It is present
                  when there are costs.
                type: number
              endAt:
                description: EndAt is when the schedule's last job is complete, in
                  local time. It is present with a clock.
                maxLength: 40
                type: string
              gap:
                description: Gap is the most by which the best value could still fall,
                  as a share of it, such as 2.5%. A makespan counts from the present
                  time.
                maxLength: 16
                type: string
              history:
                description: |-
                  History lists improvements of the best schedule, oldest first. Of more than 50, those
                  closest together are dropped.
                items:
                  description: Improvement is a schedule that was the best of its
                    time.
                  properties:
                    cost:
                      description: Cost is its objective plus spec.costs. It is present
                        when there are costs.
                      type: number
                    makespan:
                      description: Makespan is its makespan.
                      maximum: 1000000000000
                      minimum: 0
                      type: number
                    seconds:
                      description: Seconds is the solving time after which it was
                        found.
                      type: number
                    totalTardiness:
                      description: TotalTardiness is its weighted lateness. It is
                        present when a job has a due date.
                      type: number
                  required:
                  - makespan
                  - seconds
                  type: object
                maxItems: 50
                type: array
              instanceVersion:
                description: InstanceVersion is the resourceVersion of instanceFrom's
                  ConfigMap when it was last read.
                maxLength: 253
                type: string
              islandCount:
                description: IslandCount is the number of islands in the run.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              islands:
                description: Islands tells the state of each.
                items:
                  description: IslandSummary is one island of a run.
                  properties:
                    cost:
                      description: Cost is that schedule's objective plus spec.costs.
                        It is present when there are costs.
                      type: number
                    index:
                      description: Index counts the islands from 0.
                      format: int32
                      maximum: 2147483647
                      minimum: -2147483648
                      type: integer
                    iterations:
                      description: Iterations counts the moves of its local searches.
                      format: int64
                      type: integer
                    makespan:
                      description: Makespan is that of the island's best schedule.
                      maximum: 1000000000000
                      minimum: 0
                      type: number
                    restarts:
                      description: Restarts is how often a new pod has taken it over.
                      format: int32
                      maximum: 2147483647
                      minimum: -2147483648
                      type: integer
                    state:
                      description: State is Waiting, Running, Interrupted or Finished.
                      enum:
                      - Waiting
                      - Running
                      - Interrupted
                      - Finished
                      type: string
                  required:
                  - index
                  - state
                  type: object
                maxItems: 64
                type: array
              lateJobCount:
                description: LateJobCount is the number of jobs that are complete
                  after their due date.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              lateJobs:
                description: LateJobs lists up to 100 of them, the latest first.
                items:
                  description: LateJob is a job that is complete after its due date.
                  properties:
                    completion:
                      description: Completion is the end of its last operation and
                        wait, or of its trip to the sink.
                      maximum: 1000000000000
                      minimum: 0
                      type: number
                    completionAt:
                      description: CompletionAt is completion in local time. It is
                        present with a clock.
                      maxLength: 40
                      type: string
                    due:
                      description: Due is when the job should be complete.
                      maximum: 1000000000000
                      minimum: -1000000000000
                      type: number
                    dueAt:
                      description: DueAt is due in local time. It is present with
                        a clock.
                      maxLength: 40
                      type: string
                    job:
                      description: Job names the job, and not one of its lots.
                      maxLength: 253
                      type: string
                    tardiness:
                      description: Tardiness is how late the job is, before weighting.
                      maximum: 1000000000000
                      minimum: 0
                      type: number
                  required:
                  - completion
                  - due
                  - job
                  - tardiness
                  type: object
                maxItems: 100
                type: array
              lowerBound:
                description: 'LowerBound is proven: no schedule has a smaller value
                  of the objective, or of the cost.'
                type: number
              movedEntries:
                description: |-
                  MovedEntries is how many operations and trips of the previous schedule have moved. It is
                  present when there was one.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              objective:
                description: |-
                  Objective is what the run minimises. A result that has none, and whose spec names none, is
                  one of Makespan.
                enum:
                - Makespan
                - TotalTardiness
                type: string
              observedGeneration:
                default: -1
                description: |-
                  ObservedGeneration is the generation of the spec that this status describes, or -1 until
                  the operator has seen the problem.
                format: int64
                type: integer
              phase:
                description: Phase is Pending while no solver pod runs, Running, Suspended,
                  Succeeded or Failed.
                enum:
                - Pending
                - Running
                - Suspended
                - Succeeded
                - Failed
                type: string
              plan:
                description: Plan names the SchedulingPlan that holds the schedule,
                  with its input and its dated activities.
                properties:
                  cause:
                    description: |-
                      Cause is why its run began: FirstRun, SpecChanged, InputChanged, Retry or PlanLost. It is
                      Upgrade for a result that an earlier release had stored.
                    type: string
                  detail:
                    description: Detail is the plan's.
                    enum:
                    - Full
                    - Outline
                    - None
                    type: string
                  digest:
                    description: Digest is the SHA-256 of the whole record's bytes,
                      in hexadecimal.
                    pattern: ^[0-9a-f]{64}$
                    type: string
                  message:
                    description: Message gives the figures in words, as the Ready
                      condition did.
                    type: string
                  name:
                    description: Name names the plan.
                    type: string
                  number:
                    description: Number counts the problem's plans from 1.
                    format: int64
                    type: integer
                  parts:
                    description: Parts is the number of SchedulingPlanParts in which
                      the content goes on.
                    format: int32
                    maximum: 99
                    minimum: 0
                    type: integer
                  run:
                    description: Run names the run that made it.
                    type: string
                  seal:
                    description: Seal is a hash of the UIDs of the plan's objects,
                      once the operator has made or checked them.
                    type: string
                  threads:
                    description: Threads is the number of search threads in each of
                      them.
                    format: int32
                    maximum: 2147483647
                    minimum: -2147483648
                    type: integer
                  time:
                    description: Time is when the search for the plan ended. A restored
                      plan keeps it.
                    format: date-time
                    pattern: ^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d:[0-5]\dZ$
                    type: string
                  version:
                    description: Version is that of the gamx in the solver pods.
                    type: string
                required:
                - number
                type: object
              run:
                description: Run is the operator's record of the latest run.
                properties:
                  best:
                    description: Best is the best checked schedule in the solver's
                      compact form, until the run succeeds.
                    format: byte
                    maxLength: 1400000
                    type: string
                  cause:
                    description: Cause is why the run began.
                    type: string
                  countedUntil:
                    description: CountedUntil is the moment up to which solvingSeconds
                      has been counted.
                    format: date-time
                    type: string
                  crashes:
                    description: Crashes counts the run's pods that have crashed.
                    format: int32
                    maximum: 2147483647
                    minimum: -2147483648
                    type: integer
                  defaultObjective:
                    description: DefaultObjective is the objective that the run takes
                      while the spec names none.
                    enum:
                    - Makespan
                    - TotalTardiness
                    type: string
                  inputDigest:
                    description: |-
                      InputDigest is a hash of the inline instance, or of the files that instanceFrom names. Only
                      a current run has it.
                    maxLength: 128
                    type: string
                  lastCrash:
                    description: LastCrash tells of the run's last pod that crashed.
                      It stays when the pod has gone.
                    properties:
                      exitCode:
                        description: ExitCode is that of the solver.
                        format: int32
                        maximum: 2147483647
                        minimum: -2147483648
                        type: integer
                      message:
                        description: Message is the solver's panic, or else the end
                          of its log.
                        maxLength: 4096
                        type: string
                      pod:
                        description: Pod names the pod.
                        maxLength: 253
                        type: string
                      reason:
                        description: Reason is the node's word for it, such as Error
                          or OOMKilled.
                        maxLength: 128
                        type: string
                      time:
                        description: Time is when it ended.
                        format: date-time
                        type: string
                    required:
                    - exitCode
                    - pod
                    - time
                    type: object
                  madeRoomAt:
                    description: MadeRoomAt is when an earlier plan was last dropped,
                      since a quota had no room for this run's.
                    format: date-time
                    type: string
                  name:
                    description: Name names the run's Job, and begins the names of
                      its other objects.
                    maxLength: 63
                    type: string
                  number:
                    description: Number counts the problem's runs from 1.
                    format: int64
                    type: integer
                  refusedConfigDigest:
                    description: |-
                      RefusedConfigDigest is a hash of the operator's configuration under which the run's Job was
                      invalid. Another configuration retries the run.
                    maxLength: 128
                    type: string
                  requestDigest:
                    description: RequestDigest is a hash of the other fields that
                      affect solving.
                    maxLength: 128
                    type: string
                  settingsDigest:
                    description: SettingsDigest is a hash of the settings whose edit
                      retries a failed run.
                    maxLength: 128
                    type: string
                  snapshotDigest:
                    description: SnapshotDigest is the SHA-256 of their bytes, in
                      hexadecimal. Other bytes are not unpacked.
                    maxLength: 64
                    type: string
                  snapshotParts:
                    description: SnapshotParts is the number of ConfigMaps that hold
                      the run's input, or 0 if none is kept.
                    format: int32
                    maximum: 64
                    minimum: 0
                    type: integer
                  sourceUID:
                    description: |-
                      SourceUID identifies the ConfigMap that the problem last took as its input. It stays one, so
                      that a bad export in it gets its error.
                    maxLength: 128
                    type: string
                  state:
                    description: State is Awaited, Current or Superseded.
                    enum:
                    - Awaited
                    - Current
                    - Superseded
                    type: string
                  stoppingSince:
                    description: StoppingSince is when the operator began to wait
                      for last reports.
                    format: date-time
                    type: string
                  waitingSince:
                    description: WaitingSince is when the run was created or last
                      resumed.
                    format: date-time
                    type: string
                required:
                - name
                - number
                - snapshotParts
                type: object
              schedule:
                description: |-
                  Schedule is the result of the last run that succeeded. It stays while a later run goes on
                  or fails, so it answers the present spec only when Ready is true.
                properties:
                  breaks:
                    description: Breaks lists the rules that the schedule cannot keep,
                      since the floor's report has trapped a job or a vehicle.
                    items:
                      description: Break is a rule that a schedule breaks for one
                        job or vehicle, which the floor has to help.
                      properties:
                        job:
                          description: Job names the job, if the break is a job's.
                          maxLength: 253
                          type: string
                        rule:
                          description: Rule is the field of the instance that is not
                            kept.
                          enum:
                          - buffer.out
                          - holds
                          - battery
                          type: string
                        vehicle:
                          description: Vehicle names the vehicle, if the break is
                            a vehicle's.
                          maxLength: 253
                          type: string
                      required:
                      - rule
                      type: object
                    maxItems: 15100
                    type: array
                  charges:
                    description: Charges has an entry for each time that a vehicle
                      charges.
                    items:
                      description: Charge is a vehicle's stay at a charger. It runs
                        there empty directly before.
                      properties:
                        at:
                          description: At is the charger's location.
                          maxLength: 253
                          type: string
                        end:
                          description: End is when the vehicle is free again.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        start:
                          description: Start is when the battery begins to fill.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        vehicle:
                          description: Vehicle names the vehicle.
                          maxLength: 253
                          type: string
                      required:
                      - at
                      - end
                      - start
                      - vehicle
                      type: object
                    maxItems: 75000
                    type: array
                  operations:
                    description: Operations has an entry per step of each job.
                    items:
                      description: ScheduledOperation is one step of a job on a machine.
                      properties:
                        end:
                          description: End is when the work is done.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        job:
                          description: Job names the job.
                          maxLength: 253
                          type: string
                        machine:
                          description: Machine names the machine that does the step.
                          maxLength: 253
                          type: string
                        resources:
                          description: Resources names the needs of the step or its
                            option, without those of its machine.
                          items:
                            maxLength: 253
                            type: string
                          maxItems: 4
                          type: array
                        start:
                          description: Start is when the work begins with its setup,
                            after any changeover.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        step:
                          description: Step counts the job's operations from 1.
                          format: int32
                          maximum: 20000
                          minimum: 1
                          type: integer
                      required:
                      - end
                      - job
                      - machine
                      - start
                      - step
                      type: object
                    maxItems: 20000
                    type: array
                  trips:
                    description: Trips has an entry per loaded run that takes time.
                    items:
                      description: Trip is one loaded run of a vehicle.
                      properties:
                        end:
                          description: End is the time of the drop-off.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        from:
                          description: From is the location of the pick-up.
                          maxLength: 253
                          type: string
                        job:
                          description: Job names the job on board.
                          maxLength: 253
                          type: string
                        start:
                          description: Start is the time of the pick-up, after any
                            empty run.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        step:
                          description: Step is the step that the trip delivers to.
                            The trip to the sink has the step after the last.
                          format: int32
                          maximum: 20001
                          minimum: 1
                          type: integer
                        to:
                          description: To is the location of the drop-off.
                          maxLength: 253
                          type: string
                        vehicle:
                          description: Vehicle names the vehicle.
                          maxLength: 253
                          type: string
                      required:
                      - end
                      - from
                      - job
                      - start
                      - step
                      - to
                      - vehicle
                      type: object
                    maxItems: 25000
                    type: array
                type: object
              scheduleClock:
                description: ScheduleClock is the instance's clock at that time, which
                  dates the schedule's times.
                properties:
                  start:
                    description: Start is the date of time 0, such as 2027-03-22T06:00.
                      Dates are local unless they have an offset.
                    maxLength: 40
                    type: string
                  timeZone:
                    description: TimeZone is a name such as Europe/Warsaw. The default
                      is UTC.
                    maxLength: 64
                    type: string
                  unit:
                    description: 'Unit is that of every time: Second, Minute, which
                      is the default, or Hour.'
                    enum:
                    - Second
                    - Minute
                    - Hour
                    type: string
                required:
                - start
                type: object
              scheduleGeneration:
                description: ScheduleGeneration is the generation of the spec at which
                  the schedule was written.
                format: int64
                type: integer
              scheduleOrigin:
                description: ScheduleOrigin tells what the schedule was made from.
                properties:
                  fromInitialSchedule:
                    description: FromInitialSchedule says that spec.initialSchedule
                      was the previous schedule.
                    type: boolean
                  frozenUntil:
                    description: FrozenUntil is the time up to which the previous
                      schedule was kept. A replan needs a present time too.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  initialPlan:
                    description: InitialPlan is what spec.initialPlan was. That field
                      has served while it has this value.
                    type: string
                  initialScheduleDigest:
                    description: |-
                      InitialScheduleDigest is a hash of spec.initialSchedule, if there was one. That field has served
                      while it has this hash.
                    maxLength: 64
                    type: string
                  inputDigest:
                    description: |-
                      InputDigest is a hash of the instance, the objective and the floor. The lower bound holds for
                      that input alone.
                    maxLength: 64
                    type: string
                  now:
                    description: Now is the present time of the floor's report, if
                      there was one. A replan may not go back behind it.
                    maximum: 1000000000000
                    minimum: 0
                    type: number
                  plantMerged:
                    description: PlantMerged says that a part of the instance came
                      from a plant's file, which a replan needs too.
                    type: boolean
                  stepKeys:
                    description: StepKeys has hashes of the steps' labels, by which
                      a replan finds each step again after others were added or removed.
                    type: string
                type: object
              scheduleRef:
                description: ScheduleRef stands in for a schedule that is too large
                  for this object.
                properties:
                  digest:
                    description: Digest is the SHA-256 of all those bytes, in hexadecimal.
                      Other bytes are not unpacked.
                    maxLength: 64
                    type: string
                  key:
                    description: Key names the entry of its binaryData.
                    maxLength: 253
                    type: string
                  name:
                    description: Name names the ConfigMap.
                    maxLength: 253
                    type: string
                  parts:
                    description: Parts is above 1 if the bytes go on in the ConfigMaps
                      NAME-1, NAME-2 and so on.
                    format: int32
                    maximum: 64
                    minimum: 1
                    type: integer
                required:
                - key
                - name
                type: object
              solvingSeconds:
                description: SolvingSeconds is how much of the time limit was used
                  when the status was written.
                type: number
              startTime:
                description: StartTime is when the run's first pod started.
                format: date-time
                type: string
              startedIslandCount:
                description: StartedIslandCount is how many of them have had a pod
                  that searched.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              stopReason:
                description: |-
                  StopReason says why the search ended: TimeLimit, Optimal, Target, NoImprovement,
                  Generations, Interrupted if the pods failed for good after finding a schedule, or Kept under start: Keep.
                enum:
                - TimeLimit
                - Optimal
                - Target
                - NoImprovement
                - Generations
                - Interrupted
                - Kept
                type: string
              totalTardiness:
                description: TotalTardiness is that schedule's weighted lateness.
                  It is present when a job has a due date.
                type: number
            type: object
        required:
        - spec
        type: object
    served: true
    storage: true
    subresources:
      status: {}
