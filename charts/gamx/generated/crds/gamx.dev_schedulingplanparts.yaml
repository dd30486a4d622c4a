---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
    gamx.dev/fields: "27"
  name: schedulingplanparts.gamx.dev
spec:
  group: gamx.dev
  names:
    kind: SchedulingPlanPart
    listKind: SchedulingPlanPartList
    plural: schedulingplanparts
    shortNames:
    - splanpart
    singular: schedulingplanpart
  scope: Namespaced
  versions:
  - name: v1alpha1
    schema:
      openAPIV3Schema:
        description: SchedulingPlanPart continues a SchedulingPlan that is too large
          for one object.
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
            description: Spec is this part's share of the plan.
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
              record:
                description: 'Record is gzipped JSON, in base64: the spec that was
                  solved, with its instance, and the status with its schedule.'
                type: string
            type: object
            x-kubernetes-validations:
            - message: a plan is immutable
              rule: self == oldSelf
        required:
        - spec
        type: object
    served: true
    storage: true
