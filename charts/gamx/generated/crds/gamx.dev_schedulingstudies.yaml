---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
    gamx.dev/fields: "161"
  name: schedulingstudies.gamx.dev
spec:
  group: gamx.dev
  names:
    categories:
    - gamx
    kind: SchedulingStudy
    listKind: SchedulingStudyList
    plural: schedulingstudies
    shortNames:
    - sstudy
    singular: schedulingstudy
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.phase
      name: Phase
      type: string
    - jsonPath: .spec.problemName
      name: Problem
      type: string
    - jsonPath: .status.runCount
      name: Runs
      type: integer
    - jsonPath: .status.finishedRunCount
      name: Done
      type: integer
    - jsonPath: .status.failedRunCount
      name: Failed
      type: integer
    - description: The variant that gains most, or base if none does
      jsonPath: .status.best
      name: Best
      type: string
    - jsonPath: .status.conditions[?(@.type=="Ready")].reason
      name: Reason
      priority: 1
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          SchedulingStudy asks what some changes to a problem would do. Each variant, and the problem as it
          is, is solved once with each seed, and the status ranks them. The problem is not touched.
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
            description: Spec is the problems, their variants, and how to search.
            properties:
              gamx:
                description: |-
                  GAMX replaces fields of the problem's gamx, for the base and for each variant. With
                  generations, and a time limit that is not reached, a study gives the same figures each time.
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
              parallelism:
                description: Parallelism is the most runs at once. The default is
                  10.
                format: int32
                maximum: 1000
                minimum: 1
                type: integer
              problemName:
                description: ProblemName names a SchedulingProblem of the namespace,
                  whose present input is the base. Give either this or selector.
                maxLength: 253
                pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                type: string
              seeds:
                description: |-
                  Seeds are those with which each variant runs, once with each. Three or more measure the
                  search's noise, and so let a smaller gain show. The default is the problem's seed.
                items:
                  format: int64
                  maximum: 9007199254740991
                  minimum: -9007199254740991
                  type: integer
                maxItems: 100
                type: array
                x-kubernetes-list-type: set
              selector:
                description: Selector finds several problems of the namespace by their
                  labels. Each is a base of its own.
                properties:
                  matchExpressions:
                    description: matchExpressions is a list of label selector requirements.
                      The requirements are ANDed.
                    items:
                      description: |-
                        A label selector requirement is a selector that contains values, a key, and an operator that
                        relates the key and values.
                      properties:
                        key:
                          description: key is the label key that the selector applies
                            to.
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
              start:
                description: |-
                  Start is Warm, the default, with which each run starts from the problem's plan. With Cold
                  each starts from nothing, as a comparison of parameters needs.
                enum:
                - Warm
                - Cold
                type: string
              suspend:
                description: Suspend frees the solver pods. Finished runs are kept.
                type: boolean
              timeLimitSeconds:
                description: TimeLimitSeconds is how long each run searches. The default
                  is the problem's.
                format: int32
                maximum: 2592000
                minimum: 1
                type: integer
              ttlSecondsAfterFinished:
                description: TTLSecondsAfterFinished deletes the study, with the plans
                  of its runs, this long after it has succeeded or failed.
                format: int32
                maximum: 2147483647
                minimum: 0
                type: integer
              variants:
                description: |-
                  Variants are the changes to try, each by itself. A study has at most 1,000 runs, and 500
                  variants over all its problems, bases included.
                items:
                  description: |-
                    Variant is some edits of a problem as it was read. They apply in the order of these fields, so a
                    machine or a vehicle that is added can get overtime, or take the place of one that is removed.
                  properties:
                    addMachines:
                      description: AddMachines adds machines that are like others.
                      items:
                        description: AddedMachine is a new machine.
                        properties:
                          like:
                            description: |-
                              Like names the machine whose steps it can do, and whose place, group, calendar, changeovers,
                              needs and buffers it has. Of that one's downtime it has only what another machine has too.
                            maxLength: 253
                            type: string
                          name:
                            description: Name is its name.
                            maxLength: 253
                            minLength: 1
                            type: string
                        required:
                        - like
                        - name
                        type: object
                      maxItems: 100
                      type: array
                      x-kubernetes-list-map-keys:
                      - name
                      x-kubernetes-list-type: map
                    addVehicles:
                      description: AddVehicles adds vehicles that are like others.
                      items:
                        description: AddedVehicles are new vehicles, named agv-3,
                          agv-4 and so on.
                        properties:
                          count:
                            description: Count is how many are added. The default
                              is 1.
                            format: int32
                            maximum: 100
                            minimum: 1
                            type: integer
                          like:
                            description: Like names the vehicle whose jobs they may
                              carry, and whose start, speed, battery, calendar and
                              downtime they have.
                            maxLength: 253
                            type: string
                        required:
                        - like
                        type: object
                      maxItems: 100
                      type: array
                      x-kubernetes-list-type: atomic
                    gamx:
                      description: GAMX replaces fields of the base's gamx.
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
                          description: CrossoverIterations is the number of points
                            that MX tries between two parents (maxiterX).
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
                          description: Generations stops an island after this many
                            children.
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
                          description: Preset is Tuned, the default and the strongest,
                            or Paper, the algorithm as published.
                          enum:
                          - Tuned
                          - Paper
                          type: string
                        seed:
                          description: Seed selects the random choices. Each island
                            derives its own from it. The default is 1.
                          format: int64
                          maximum: 9007199254740991
                          minimum: -9007199254740991
                          type: integer
                        sequenceTenure:
                          description: SequenceTenure is for how many iterations a
                            change of order may not be undone (max_s).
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
                          description: TabuIterations is how long a tabu search goes
                            on without improvement (maxiterTS).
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
                    name:
                      description: Name is unique in the study, and is not "base".
                      maxLength: 63
                      pattern: ^[A-Za-z0-9]([-_.A-Za-z0-9]*[A-Za-z0-9])?$
                      type: string
                      x-kubernetes-validations:
                      - message: base is the problem as it is
                        rule: self != 'base'
                    overtime:
                      description: Overtime opens time beside the shifts.
                      items:
                        description: |-
                          Overtime is a window in which something works beside its shifts. Its downtime still holds, but in
                          an instance without a clock, where downtime is the only way to write shifts.
                        properties:
                          end:
                            description: End is when the window closes, after its
                              start.
                            maximum: 1000000000000
                            minimum: 0
                            type: number
                          endAt:
                            description: EndAt is end as a date. A bare date is that
                              day's end.
                            maxLength: 40
                            type: string
                          for:
                            description: |-
                              For names a machine, a resource, a vehicle, or a group of machines or vehicles. Others on the same
                              calendar stay closed. To open them all, name the calendar.
                            maxLength: 253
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
                        required:
                        - for
                        type: object
                      maxItems: 1000
                      type: array
                      x-kubernetes-list-type: atomic
                    remove:
                      description: |-
                        Remove names machines and vehicles that take no more work. A step that is running ends
                        where it is, and pins to such a machine lapse.
                      items:
                        maxLength: 253
                        type: string
                      maxItems: 100
                      type: array
                      x-kubernetes-list-type: set
                    resources:
                      description: Resources sets how many there are of some people,
                        tools, fixtures or chargers.
                      items:
                        description: ResourceCount replaces the count of a resource.
                        properties:
                          count:
                            description: Count is how many there are in all.
                            format: int32
                            maximum: 1000
                            minimum: 1
                            type: integer
                          name:
                            description: Name names the resource, or else the location
                              of a charger.
                            maxLength: 253
                            type: string
                        required:
                        - count
                        - name
                        type: object
                      maxItems: 100
                      type: array
                      x-kubernetes-list-map-keys:
                      - name
                      x-kubernetes-list-type: map
                    scale:
                      description: Scale makes all trips or all steps slower or faster.
                      properties:
                        durations:
                          description: Durations multiplies the duration and the perUnit
                            of each step, but not setups, waits or what remains of
                            a running step.
                          exclusiveMinimum: true
                          maximum: 1000
                          minimum: 0
                          type: number
                        travel:
                          description: Travel multiplies the travel times, loaded
                            and empty, but not transport.handling.
                          exclusiveMinimum: true
                          maximum: 1000
                          minimum: 0
                          type: number
                      type: object
                  required:
                  - name
                  type: object
                maxItems: 100
                type: array
                x-kubernetes-list-map-keys:
                - name
                x-kubernetes-list-type: map
            type: object
            x-kubernetes-validations:
            - message: give exactly one of problemName and selector
              rule: has(self.problemName) != has(self.selector)
          status:
            default: {}
            description: Status is the progress and the ranking.
            properties:
              best:
                description: |-
                  Best names the variant that gains most, or is base if none does. With several problems, it is
                  the one with the most gains less losses.
                maxLength: 63
                type: string
              completionTime:
                description: CompletionTime is when it succeeded or failed.
                format: date-time
                type: string
              conditions:
                description: Conditions are Ready, Reconciling, Stalled and Suspended,
                  as a problem's are.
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
              failedRunCount:
                description: FailedRunCount is how many of them have failed.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              finishedRunCount:
                description: FinishedRunCount is how many of them have succeeded or
                  failed.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              observedGeneration:
                default: -1
                description: |-
                  ObservedGeneration is the generation of the spec that this status describes, or -1 until
                  the operator has seen the study.
                format: int64
                type: integer
              phase:
                description: |-
                  Phase is Pending, Running, Suspended, Succeeded once all runs have ended, or Failed if no base has a plan by then.
                  A variant that fails does not fail the study.
                enum:
                - Pending
                - Running
                - Suspended
                - Succeeded
                - Failed
                type: string
              requestDigest:
                description: RequestDigest is a hash of the spec but for parallelism,
                  suspend and the TTL. With another, the study begins again.
                maxLength: 64
                type: string
              runCount:
                description: 'RunCount is the number of runs: problems, times variants
                  with the base, times seeds.'
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              startTime:
                description: StartTime is when the study had the input of all its
                  problems, and its runs could begin.
                format: date-time
                type: string
              variants:
                description: |-
                  Variants has for each problem the base, which is the problem as it is with the same search
                  again, and then the variants in the order of the spec.
                items:
                  description: VariantStatus is what one variant does to one problem.
                    Its figures are those of its best run.
                  properties:
                    basis:
                      description: Basis, which only a base has, is what its variants
                        are judged by.
                      properties:
                        clock:
                          description: Clock is the instance's, which dates the times
                            and gives their unit.
                          properties:
                            start:
                              description: Start is the date of time 0, such as 2027-03-22T06:00.
                                Dates are local unless they have an offset.
                              maxLength: 40
                              type: string
                            timeZone:
                              description: TimeZone is a name such as Europe/Warsaw.
                                The default is UTC.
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
                        digest:
                          description: Digest is the SHA-256 of the input that the
                            operator has stored for the runs, in hexadecimal.
                          maxLength: 64
                          type: string
                        now:
                          description: Now is the problem's present time, from which
                            a share of a makespan counts.
                          maximum: 1000000000000
                          minimum: 0
                          type: number
                        nowAt:
                          description: NowAt is now as a date. It is present with
                            a clock.
                          maxLength: 40
                          type: string
                        objective:
                          description: Objective is what each run minimises.
                          enum:
                          - Makespan
                          - TotalTardiness
                          type: string
                        plan:
                          description: |-
                            Plan is the one that warm runs start from, if it answers the problem as it is. What the base's
                            runs gain on it, the search has gained.
                          properties:
                            bestMakespan:
                              description: BestMakespan is when the last job is complete.
                              maximum: 1000000000000
                              minimum: 0
                              type: number
                            bestMakespanAt:
                              description: BestMakespanAt is that time as a date.
                                It is present with a clock.
                              maxLength: 40
                              type: string
                            cost:
                              description: Cost is the objective plus the problem's
                                costs, without the price of changes. It is present
                                when there are such costs.
                              type: number
                            lateJobCount:
                              description: LateJobCount is the number of jobs that
                                are complete after their due date.
                              format: int32
                              maximum: 2147483647
                              minimum: -2147483648
                              type: integer
                            totalTardiness:
                              description: TotalTardiness is the weighted lateness.
                                It is present when a job has a due date.
                              type: number
                          type: object
                        searchDigest:
                          description: SearchDigest is a hash of that input without
                            the settings of its pods. With the same, an edit keeps
                            the runs that have succeeded.
                          maxLength: 64
                          type: string
                      required:
                      - objective
                      type: object
                    bestMakespan:
                      description: BestMakespan is when the last job is complete.
                      maximum: 1000000000000
                      minimum: 0
                      type: number
                    bestMakespanAt:
                      description: BestMakespanAt is that time as a date. It is present
                        with a clock.
                      maxLength: 40
                      type: string
                    cost:
                      description: Cost is the objective plus the problem's costs,
                        without the price of changes. It is present when there are
                        such costs.
                      type: number
                    gain:
                      description: Gain is the base's mean less this one's, whatever
                        its cause. Only the verdict says whether it is the variant's
                        doing.
                      type: number
                    lateJobCount:
                      description: LateJobCount is the number of jobs that are complete
                        after their due date.
                      format: int32
                      maximum: 2147483647
                      minimum: -2147483648
                      type: integer
                    measure:
                      description: |-
                        Measure is the figure that spread, gain and noise are about: the objective, or Cost if there
                        are costs. It is Makespan where all runs of the variant and its base tie in that.
                      enum:
                      - Makespan
                      - TotalTardiness
                      - Cost
                      type: string
                    message:
                      description: Message says why the variant, or one of its runs,
                        has failed, and at which field.
                      maxLength: 400
                      type: string
                    name:
                      description: Name is the variant's, or base.
                      maxLength: 63
                      type: string
                    noise:
                      description: Noise is the largest difference that the search
                        alone might have made.
                      type: number
                    onlyAdds:
                      description: OnlyAdds says that the variant only adds capacity,
                        and so is never a loss.
                      type: boolean
                    phase:
                      description: Phase is Pending, Running, Succeeded once its runs
                        have ended and one has a plan, or Failed.
                      enum:
                      - Pending
                      - Running
                      - Suspended
                      - Succeeded
                      - Failed
                      type: string
                    problem:
                      description: Problem names the problem.
                      maxLength: 253
                      type: string
                    rank:
                      description: |-
                        Rank counts from 1 within the problem: first the gains, then the base with all that cannot
                        be told from it, and then the losses.
                      format: int32
                      maximum: 2147483647
                      minimum: -2147483648
                      type: integer
                    runs:
                      description: Runs has one for each seed.
                      items:
                        description: StudyRun is one search of one variant.
                        properties:
                          bestMakespan:
                            description: BestMakespan is when the last job is complete.
                            maximum: 1000000000000
                            minimum: 0
                            type: number
                          bestMakespanAt:
                            description: BestMakespanAt is that time as a date. It
                              is present with a clock.
                            maxLength: 40
                            type: string
                          cost:
                            description: Cost is the objective plus the problem's
                              costs, without the price of changes. It is present when
                              there are such costs.
                            type: number
                          lateJobCount:
                            description: LateJobCount is the number of jobs that are
                              complete after their due date.
                            format: int32
                            maximum: 2147483647
                            minimum: -2147483648
                            type: integer
                          lowerBound:
                            description: 'LowerBound is proven: no plan of the variant
                              has a smaller value of the objective, or of the cost.'
                            type: number
                          phase:
                            description: Phase is Pending, Running, Succeeded or Failed.
                            enum:
                            - Pending
                            - Running
                            - Suspended
                            - Succeeded
                            - Failed
                            type: string
                          plan:
                            description: 'Plan is the name by which its plan is read:
                              that of a SchedulingPlan, or of the file that gamx compare
                              --out has written.'
                            maxLength: 253
                            type: string
                          seconds:
                            description: Seconds is how long it searched.
                            type: number
                          seed:
                            description: Seed is its seed.
                            format: int64
                            type: integer
                          stopReason:
                            description: StopReason says why the search ended.
                            enum:
                            - TimeLimit
                            - Optimal
                            - Target
                            - NoImprovement
                            - Generations
                            - Interrupted
                            - Kept
                            type: string
                          threads:
                            description: Threads is the number of its search threads.
                            format: int32
                            maximum: 2147483647
                            minimum: -2147483648
                            type: integer
                          totalTardiness:
                            description: TotalTardiness is the weighted lateness.
                              It is present when a job has a due date.
                            type: number
                          version:
                            description: Version is that of the gamx that searched.
                            maxLength: 64
                            type: string
                        required:
                        - phase
                        - seed
                        type: object
                      maxItems: 100
                      type: array
                      x-kubernetes-list-type: atomic
                    seed:
                      description: Seed is that of the best run.
                      format: int64
                      type: integer
                    spread:
                      description: Spread is that figure over the seeds.
                      properties:
                        best:
                          description: Best is the least.
                          type: number
                        mean:
                          description: Mean is the mean.
                          type: number
                        worst:
                          description: Worst is the greatest.
                          type: number
                      required:
                      - best
                      - mean
                      - worst
                      type: object
                    totalTardiness:
                      description: TotalTardiness is the weighted lateness. It is
                        present when a job has a due date.
                      type: number
                    verdict:
                      description: |-
                        Verdict is Gain or Loss where the difference from the base is more than the noise, Unclear
                        where it lies within the noise, and NoGain where there is hardly any.
                      enum:
                      - Gain
                      - NoGain
                      - Loss
                      - Unclear
                      type: string
                  required:
                  - name
                  - phase
                  type: object
                maxItems: 500
                type: array
                x-kubernetes-list-type: atomic
            type: object
        required:
        - spec
        type: object
    served: true
    storage: true
    subresources:
      status: {}
