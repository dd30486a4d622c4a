---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
    gamx.dev/fields: "53"
  name: schedulingplans.gamx.dev
spec:
  group: gamx.dev
  names:
    categories:
    - gamx
    kind: SchedulingPlan
    listKind: SchedulingPlanList
    plural: schedulingplans
    shortNames:
    - splan
    singular: schedulingplan
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.problem
      name: Problem
      type: string
    - jsonPath: .spec.cause
      name: Cause
      type: string
    - jsonPath: .spec.makespan
      name: Makespan
      type: number
    - jsonPath: .spec.totalTardiness
      name: Tardiness
      type: number
    - jsonPath: .spec.lateJobCount
      name: Late
      type: integer
    - jsonPath: .spec.changedOperations
      name: Changed
      type: integer
    - jsonPath: .spec.endAt
      name: Ends
      type: string
    - jsonPath: .spec.version
      name: Version
      priority: 1
      type: string
    - jsonPath: .spec.threads
      name: Threads
      priority: 1
      type: integer
    - jsonPath: .spec.parts
      name: Parts
      priority: 1
      type: integer
    - jsonPath: .spec.time
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          SchedulingPlan is one result of a problem, with all that it was made from. The operator creates
          it, and nothing can change it.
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
            description: Spec is the plan, or as much of it as fits.
            properties:
              activities:
                description: Activities lists all that happens, in order of start.
                items:
                  description: Activity is one entry of a plan's dated list.
                  properties:
                    dueAt:
                      description: DueAt is a completion's due date.
                      type: string
                    end:
                      description: End is such a time too.
                      type: number
                    endAt:
                      description: EndAt is such a date too. An operation or a changeover
                        spans its pauses.
                      type: string
                    from:
                      description: From is the place that a vehicle leaves, or the
                        family that a changeover is from.
                      type: string
                    job:
                      description: Job names the job. Downtime has none.
                      type: string
                    kind:
                      description: |-
                        Kind is Operation, Setup, Changeover, Pause, Trip, Handling, EmptyRun, Charge, Hold, Blocked, Downtime, Break
                        or Completion. Later versions add kinds, so pass over those that you do not know.
                      type: string
                    labels:
                      additionalProperties:
                        type: string
                      description: Labels are the job's, under the step's for an operation
                        or a setup. A pause has none.
                      type: object
                    needs:
                      description: Needs names the people, tools and fixtures that
                        an operation holds.
                      items:
                        type: string
                      maxItems: 64
                      type: array
                    product:
                      description: Product is what an operation or a completion makes,
                        if the job says so.
                      type: string
                    quantity:
                      description: Quantity is how many of it.
                      type: number
                    reason:
                      description: Reason is that of a pause, Closed or Downtime,
                        or the rule of a break.
                      type: string
                    resource:
                      description: Resource names the machine or vehicle, or whatever
                        is down. A completion has none.
                      type: string
                    start:
                      description: Start is the elapsed time in the instance's unit.
                      type: number
                    startAt:
                      description: StartAt is a date with its offset, as in 2027-03-29T06:00:00+02:00.
                        It is present with a clock.
                      type: string
                    step:
                      description: Step counts the job's operations from 1. A trip
                        has the step that it delivers to.
                      format: int32
                      maximum: 2147483647
                      minimum: -2147483648
                      type: integer
                    tardiness:
                      description: Tardiness is how late the completion is, in the
                        instance's unit.
                      type: number
                    to:
                      description: To is the place that it reaches, or the family
                        that the changeover is to.
                      type: string
                  required:
                  - end
                  - kind
                  - start
                  type: object
                maxItems: 10000
                type: array
                x-kubernetes-list-type: atomic
              cause:
                description: |-
                  Cause is why its run began: FirstRun, SpecChanged, InputChanged, Retry or PlanLost. It is
                  Upgrade for a result that an earlier release had stored.
                type: string
              changedOperations:
                description: ChangedOperations counts the operations that differ from
                  the previous schedule, if there was one.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              cost:
                description: Cost is the objective plus the problem's costs. It is
                  present when there are costs.
                type: number
              detail:
                description: |-
                  Detail says what the activities hold: Full; Outline, which is only operations, trips and
                  completions, if the plan's input was not at hand; or None, if they are too many to store.
                enum:
                - Full
                - Outline
                - None
                type: string
              digest:
                description: Digest is the SHA-256 of the whole record's bytes, in
                  hexadecimal.
                pattern: ^[0-9a-f]{64}$
                type: string
              endAt:
                description: EndAt is that time as a date. It is present with a clock.
                type: string
              lateJobCount:
                description: LateJobCount is the number of jobs that are complete
                  after their due date.
                format: int32
                maximum: 2147483647
                minimum: -2147483648
                type: integer
              makespan:
                description: Makespan is when the last job is complete.
                maximum: 1000000000000
                minimum: 0
                type: number
              message:
                description: Message gives the figures in words, as the Ready condition
                  did.
                type: string
              number:
                description: Number counts the problem's plans from 1.
                format: int64
                type: integer
              parts:
                description: Parts is the number of SchedulingPlanParts in which the
                  content goes on.
                format: int32
                maximum: 99
                minimum: 0
                type: integer
              problem:
                description: Problem names the SchedulingProblem.
                maxLength: 253
                type: string
              record:
                description: 'Record is gzipped JSON, in base64: the spec that was
                  solved, with its instance, and the status with its schedule.'
                type: string
              threads:
                description: Threads is the number of search threads in each of them.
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
              totalTardiness:
                description: TotalTardiness is the weighted lateness. It is present
                  when a job has a due date.
                type: number
              version:
                description: Version is that of the gamx in the solver pods.
                type: string
            required:
            - detail
            - number
            - problem
            type: object
            x-kubernetes-validations:
            - message: a plan is immutable
              rule: self == oldSelf
        required:
        - spec
        type: object
    selectableFields:
    - jsonPath: .spec.problem
    served: true
    storage: true
    subresources: {}
