# The API server drops from every object the fields that its CRD lacks, so an older CRD, as
# `helm rollback` brings, would lose data. hack/generate counts each CRD's fields in an annotation.
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata:
  name: gamx-keep-fields
spec:
  matchConstraints:
    resourceRules:
    - apiGroups: [apiextensions.k8s.io]
      apiVersions: [v1]
      operations: [UPDATE]
      resources: [customresourcedefinitions]
      resourceNames: [islands.gamx.dev, schedulingplanparts.gamx.dev, schedulingplans.gamx.dev, schedulingproblems.gamx.dev, schedulingstudies.gamx.dev]
  validations:
  - expression: >-
      int(object.metadata.?annotations[?'gamx.dev/fields'].orValue('0')) >=
      int(oldObject.metadata.?annotations[?'gamx.dev/fields'].orValue('0'))
    message: >-
      this CRD has fewer fields than the installed one, and stored objects would lose them. To run an older gamx,
      keep the CRDs: helm upgrade to its chart with --set crds.install=false
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicyBinding
metadata:
  name: gamx-keep-fields
spec:
  policyName: gamx-keep-fields
  validationActions: [Deny]
