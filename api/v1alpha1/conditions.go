package v1alpha1

// The condition types of a problem, as the kstatus library reads them.
const (
	// ConditionReady is true when the status holds a schedule for the present spec.
	ConditionReady = "Ready"
	// ConditionReconciling is true while a run waits or goes on.
	ConditionReconciling = "Reconciling"
	// ConditionStalled is true when the problem has failed, and needs an edit.
	ConditionStalled = "Stalled"
	// ConditionSuspended is true while spec.suspend holds a run back.
	ConditionSuspended = "Suspended"
)

// Reasons of a run that takes its normal course.
const (
	ReasonQueued    = "Queued"
	ReasonStarting  = "Starting"
	ReasonSolving   = "Solving"
	ReasonStopping  = "Stopping"
	ReasonSuspended = "Suspended"
	ReasonSolved    = "Solved"
)

// Reasons for waiting. Each clears by itself once its cause is gone.
const (
	ReasonInstanceNotFound   = "InstanceNotFound"
	ReasonImagePullFailed    = "ImagePullFailed"
	ReasonQuotaExceeded      = "QuotaExceeded"
	ReasonUnschedulable      = "Unschedulable"
	ReasonPodSecurityRefused = "PodSecurityRefused"
	ReasonCreateRefused      = "CreateRefused"
	ReasonContainerError     = "ContainerError"
	ReasonOutOfMemory        = "OutOfMemory"
	ReasonPodCrashed         = "PodCrashed"
	ReasonPodDisrupted       = "PodDisrupted"
	ReasonNoReport           = "NoReport"
	ReasonWaitingForIslands  = "WaitingForIslands"
	ReasonNotQueued          = "NotQueued"
	ReasonPlanNotFound       = "PlanNotFound"
	// Only a study waits for a problem.
	ReasonProblemNotFound = "ProblemNotFound"
	ReasonProblemNotReady = "ProblemNotReady"
	// ReasonPlanLost is also that of the event which tells of a lost plan, or a lost copy of it.
	ReasonPlanLost = "PlanLost"
)

// Reasons for failing. A run that fails for lack of memory has [ReasonOutOfMemory].
const (
	ReasonInvalidSpec           = "InvalidSpec"
	ReasonFrozenConflict        = "FrozenConflict"
	ReasonStartDeadlineExceeded = "StartDeadlineExceeded"
	ReasonBackoffLimitExceeded  = "BackoffLimitExceeded"
	ReasonNoSchedule            = "NoSchedule"
)

// Reasons of events that change no condition.
const (
	// ReasonReportRejected tells of a report that fails its check.
	ReasonReportRejected = "ReportRejected"
	// ReasonInstanceWarning tells what was assumed or skipped in reading instanceFrom.
	ReasonInstanceWarning = "InstanceWarning"
	// ReasonInstanceRead, a normal event, tells what was understood in reading it.
	ReasonInstanceRead = "InstanceRead"
	// ReasonNoPreviousSchedule tells that a run has no schedule of its jobs to keep to.
	ReasonNoPreviousSchedule = "NoPreviousSchedule"
	// ReasonNoDueDates tells that a run minimises tardiness, but no job can be late.
	ReasonNoDueDates = "NoDueDates"
	// ReasonPinIgnored tells of a pinned start that lies before the present time.
	ReasonPinIgnored = "PinIgnored"
	// ReasonClockChanged tells that the previous schedule was converted to the instance's new clock.
	ReasonClockChanged = "ClockChanged"
	// ReasonSolverCrashed tells what status.run.lastCrash has just recorded.
	ReasonSolverCrashed = "SolverCrashed"
	// ReasonJobDeleted, a normal event, tells why an unfinished run's Job was deleted.
	ReasonJobDeleted = "JobDeleted"
	// ReasonPlanRestored, a normal event, tells that the status was filled in from a stored plan.
	ReasonPlanRestored = "PlanRestored"
	// ReasonPlanRejected tells of a stored plan that fails its check.
	ReasonPlanRejected = "PlanRejected"
)

// LabelInput, with the value "true", lets instanceFrom read a ConfigMap whatever it holds.
const LabelInput = "gamx.dev/input"

// Labels of the objects that the operator creates for a problem.
const (
	// LabelProblem holds the problem's name, cut to 63 characters.
	LabelProblem = "gamx.dev/problem"
	// LabelProblemUID holds the problem's UID.
	LabelProblemUID = "gamx.dev/problem-uid"
	// LabelRun holds status.run.name.
	LabelRun = "gamx.dev/run"
	// LabelPlan, on a plan and on its parts, holds the plan's name.
	LabelPlan = "gamx.dev/plan"
	// LabelStudy, on all that is made for a study and its runs, holds the study's name, cut to 63 characters.
	LabelStudy = "gamx.dev/study"
	// LabelVariant, on the problem that is a study's run, holds the variant's name.
	LabelVariant = "gamx.dev/variant"
)
