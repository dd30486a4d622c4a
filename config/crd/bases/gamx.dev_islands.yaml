---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
    gamx.dev/fields: "34"
  name: islands.gamx.dev
spec:
  group: gamx.dev
  names:
    categories:
    - gamx
    kind: Island
    listKind: IslandList
    plural: islands
    singular: island
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.problem
      name: Problem
      type: string
    - jsonPath: .status.state
      name: State
      type: string
    - jsonPath: .status.makespan
      name: Makespan
      type: number
    - description: Iterations a second
      jsonPath: .status.iterationsPerSecond
      name: Rate
      type: integer
    - jsonPath: .status.lastReportTime
      name: Last Report
      type: date
    - jsonPath: .status.totalTardiness
      name: Tardiness
      priority: 1
      type: number
    - jsonPath: .status.restarts
      name: Restarts
      priority: 1
      type: integer
    - jsonPath: .status.pod
      name: Pod
      priority: 1
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    - jsonPath: .status.cost
      name: Cost
      priority: 1
      type: number
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          Island is where one solver pod publishes its best schedule, for the operator and for the
          other pods of its run. The operator creates it.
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
            description: Spec says whose island this is.
            properties:
              index:
                description: Index counts the run's islands from 0. It is the completion
                  index of the island's pod.
                format: int32
                maximum: 63
                minimum: 0
                type: integer
              problem:
                description: Problem names the SchedulingProblem.
                maxLength: 253
                type: string
            required:
            - index
            - problem
            type: object
            x-kubernetes-validations:
            - message: an island's spec is immutable
              rule: self == oldSelf
          status:
            description: Status is the pod's last report. The operator checks a schedule
              before it believes it.
            properties:
              cost:
                description: Cost is the solution's objective plus spec.costs. It
                  is present when there are costs.
                minimum: 0
                type: number
              foundAfterSeconds:
                description: FoundAfterSeconds is the solving time after which the
                  solution was found.
                maximum: 1000000000
                minimum: 0
                type: number
              generations:
                description: Generations counts the children that all of the island's
                  pods have made.
                format: int64
                maximum: 9007199254740991
                minimum: 0
                type: integer
              iterations:
                description: Iterations counts the moves of their local searches.
                format: int64
                maximum: 9007199254740991
                minimum: 0
                type: integer
              iterationsPerSecond:
                description: IterationsPerSecond is the rate of the present pod.
                format: int64
                maximum: 9007199254740991
                minimum: 0
                type: integer
              lastReportTime:
                description: LastReportTime is when it wrote this report.
                format: date-time
                pattern: ^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{6}Z$
                type: string
              makespan:
                description: Makespan is that of the solution.
                maximum: 1000000000000
                minimum: 0
                type: number
              migrants:
                description: Migrants counts the solutions that it has taken from
                  other islands.
                format: int64
                maximum: 9007199254740991
                minimum: 0
                type: integer
              pod:
                description: Pod names the pod that reports.
                maxLength: 253
                type: string
              podStartTime:
                description: PodStartTime is when that pod's clock began.
                format: date-time
                pattern: ^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{6}Z$
                type: string
              restarts:
                description: Restarts is how often a new pod has taken the island
                  over.
                format: int32
                maximum: 2147483647
                minimum: 0
                type: integer
              solution:
                description: Solution is the island's best schedule in the solver's
                  compact form.
                format: byte
                maxLength: 1400000
                type: string
              solvingSeconds:
                description: SolvingSeconds is how much of the run's time limit was
                  used at the last report.
                maximum: 1000000000
                minimum: 0
                type: number
              state:
                description: State is Waiting, Running, Interrupted or Finished.
                enum:
                - Waiting
                - Running
                - Interrupted
                - Finished
                type: string
              stopReason:
                description: StopReason says why a finished island stopped.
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
                description: TotalTardiness is the solution's weighted lateness.
                minimum: 0
                type: number
              version:
                description: Version is that of the pod's gamx.
                maxLength: 128
                type: string
            type: object
        required:
        - spec
        type: object
    selectableFields:
    - jsonPath: .spec.problem
    served: true
    storage: true
    subresources:
      status: {}
