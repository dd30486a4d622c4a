package controllers

import (
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/island"
)

// intent is what a pass has decided to do.
type intent struct {
	// status is the stored status itself if nothing is worth a write.
	status v1alpha1.SchedulingProblemStatus
	// concludes says that the reports have ended the run. If it succeeds, the status still lacks
	// its schedule.
	concludes bool

	// What to create before the status is written.
	start         *start
	createIslands []int
	restore       *restoration
	ensureAccess  bool
	createJob     bool

	// What to delete after it.
	obsolete []removal
	expired  bool
	// bulky are the Islands whose solutions have served their purpose.
	bulky []*v1alpha1.Island
	// deserted are the Islands that say that a pod waits, which is gone.
	deserted []*v1alpha1.Island

	// wake is when to decide again if nothing happens, or 0.
	wake time.Duration
}

// removal is a child to delete, and why.
type removal struct {
	child client.Object
	cause cause
}

// cause is the reason for a decision, as the log and events give it.
type cause string

// state is a phase and the cause for it. As an error, it is an obstacle that keeps a run from starting.
type state struct {
	phase           v1alpha1.Phase
	reason, message string
}

func (s state) Error() string { return s.message }

func pending(reason, message string) state { return state{v1alpha1.PhasePending, reason, message} }

func failed(reason, message string) state { return state{v1alpha1.PhaseFailed, reason, message} }

// decision is the working state of decide.
type decision struct {
	observation
	intent
	spec *v1alpha1.SchedulingProblemSpec
	// droppedJob is why the run's Job has to go although the run is not over, if it has to.
	droppedJob *cause
	// overtime is how far the clock is past the time limit, at which the status stops.
	overtime time.Duration
}

// decide is a pure function, and changes nothing that it is given.
func decide(seen observation) intent {
	stored := &seen.problem.Status
	d := &decision{observation: seen, spec: &seen.problem.Spec}
	d.status = *stored.DeepCopy()
	d.status.ObservedGeneration = seen.problem.Generation
	d.status.InstanceVersion = seen.input.version
	seen.input.amend(&d.status)

	switch {
	case seen.input.obstacle != nil:
		d.block(*seen.input.obstacle)
	case seen.input.start != nil && seen.refusal != nil && seen.refusal.subject == subjectSnapshot:
		d.block(seen.refusal.state)
		if seen.refusal.reason == v1alpha1.ReasonQuotaExceeded && seen.planIsWhole {
			d.status.ScheduleRef = nil // The plan has the schedule, and the run needs its room.
		}
	case seen.input.start != nil:
		d.begin(seen.input.start)
		d.advance()
	case active(stored):
		d.advance()
	default:
		d.rest()
	}
	d.expired = d.passed(d.expiryDeadline())
	d.collect()
	d.prune()
	d.wake = d.alarm()
	if !d.passed(d.writeDeadline()) {
		d.status = *stored
	}
	return d.intent
}

// block ends the last run, and keeps its best for the run after the obstacle.
func (d *decision) block(obstacle state) {
	stored := &d.problem.Status
	d.clearResult()
	if run := d.status.Run; run != nil && run.State == v1alpha1.RunAwaited {
		run.WaitingSince = nil
	} else if run != nil {
		next := superseded(run)
		next.SnapshotParts, next.SnapshotDigest, next.Best = run.SnapshotParts, run.SnapshotDigest, d.reports.bestSolution(stored)
		d.status.Run = next
	}
	obstacle = d.applyDeadlineBeforeRun(obstacle)
	if stored.ObservedGeneration == d.problem.Generation && stored.Phase == obstacle.phase {
		d.status.CompletionTime = stored.CompletionTime
	}
	d.enter(obstacle)
}

func superseded(run *v1alpha1.Run) *v1alpha1.Run {
	return &v1alpha1.Run{Name: run.Name, Number: run.Number, State: v1alpha1.RunSuperseded, SourceUID: run.SourceUID, RequestDigest: run.RequestDigest}
}

func (d *decision) begin(s *start) {
	d.clearResult()
	d.start = s
	d.status.Run = s.run.DeepCopy()
	d.status.Run.WaitingSince = new(metav1.NewTime(d.now))
	d.status.IslandCount = planning.Islands(d.spec)
	d.status.LowerBound = new(s.lowerBound)
	d.job, d.pods, d.failedCreate, d.workload, d.reports = nil, nil, nil, workload{}, reports{}
	if d.refusal != nil && (d.refusal.subject == subjectSchedule || d.refusal.subject == subjectPlan) {
		d.refusal = nil // That was the last run's.
	}
}

// clearResult drops all that the last run has published but its schedule.
func (d *decision) clearResult() {
	s := d.status
	d.status = scheduleAlone(&s)
	d.status.ObservedGeneration, d.status.InstanceVersion, d.status.Conditions, d.status.Run = s.ObservedGeneration, s.InstanceVersion, s.Conditions, s.Run
}

func scheduleAlone(s *v1alpha1.SchedulingProblemStatus) v1alpha1.SchedulingProblemStatus {
	return v1alpha1.SchedulingProblemStatus{
		Schedule: s.Schedule, ScheduleRef: s.ScheduleRef, Plan: s.Plan, ScheduleGeneration: s.ScheduleGeneration, ScheduleClock: s.ScheduleClock, ScheduleOrigin: s.ScheduleOrigin,
	}
}

// advance takes an active run one step on.
func (d *decision) advance() {
	run := d.status.Run
	run.SettingsDigest = settingsDigest(d.problem)
	d.recordCrash()
	d.countTime()
	d.takeReports()
	if d.conclude() {
		return
	}
	if ptr.Deref(d.spec.Suspend, false) {
		d.dropJob("spec.suspend is true")
		d.enter(state{v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended, "The run has no pods while spec.suspend is true."})
		return
	}
	if d.status.Phase == v1alpha1.PhaseSuspended {
		run.WaitingSince = new(metav1.NewTime(d.now))
	}
	current := d.diagnose()
	if d.refusal != nil {
		current = d.refusal.state
		if current.phase == v1alpha1.PhaseFailed {
			run.RefusedConfigDigest = d.configDigest
		}
		if current.phase == v1alpha1.PhasePending && d.anyRunning() {
			current.phase = v1alpha1.PhaseRunning
		}
	}
	d.enter(d.applyStartDeadline(current))
	if !d.status.Phase.Finished() {
		d.provide(current)
	}
}

// provide asks for what the run lacks, and replaces a Job that is slow to replace its pods, or
// whose settings are out of date. No search is interrupted for settings, and an upgrade of the
// operator costs no place in a queue.
func (d *decision) provide(current state) {
	for index := range int(d.status.IslandCount) {
		name := island.Name(d.status.Run.Name, index)
		if !slices.ContainsFunc(d.islands, func(i v1alpha1.Island) bool { return i.Name == name }) {
			d.createIslands = append(d.createIslands, index)
		}
	}
	d.restoreBest()
	d.ensureAccess = true
	d.createJob = d.job == nil
	waits := d.job != nil && current.phase == v1alpha1.PhasePending
	switch {
	case waits && d.job.Annotations[annotationJobDigest] != jobDigest(d.problem):
		d.dropJob("spec.solver, spec.backoffLimit or a label for Kueue has changed")
	case waits && d.job.Annotations[annotationConfigDigest] != d.configDigest && isFault(current.reason):
		d.dropJob("its pods do not start, and the operator's configuration has changed")
	case waits && d.room && current.reason == v1alpha1.ReasonQuotaExceeded && !d.jobHasQueue():
		d.dropJob("the quota has room, and it would wait on")
	case d.passed(d.blamelessDeadline()):
		d.dropJob("it has spent its backoffLimit on pods that did not crash")
	case d.passed(d.replacementDeadline()):
		d.dropJob("it is slow to replace a disrupted pod")
	case d.passed(d.survivorsDeadline()):
		d.dropJob("a disrupted island has no pod while the others use up the time")
	}
}

func (d *decision) dropJob(why cause) { d.droppedJob = &why }

func (d *decision) takeReports() {
	if d.reports.improves(&d.status) {
		best := d.reports.best.Progress
		best.FoundAfter = min(best.FoundAfter, planning.TimeLimit(d.spec))
		planning.SetBest(&d.status, d.reports.goal, best)
		d.status.Run.Best = best.Solution
	} else if score, _ := planning.Score(&d.status); d.status.IslandCount == 1 && d.reports.finished(0) && d.reports.best.Score == score {
		// Of equally good solutions, only the last is the same in each run with gamx.generations.
		d.status.Run.Best = d.reports.best.Solution
	}
	summaries := make([]v1alpha1.IslandSummary, d.status.IslandCount)
	d.status.StartedIslandCount = 0
	for index := range summaries {
		summary := v1alpha1.IslandSummary{Index: int32(index), State: v1alpha1.IslandWaiting}
		if report, ok := d.reports.byIndex[index]; ok {
			summary.Makespan, summary.Iterations, summary.Restarts = report.Makespan, report.Iterations, report.Restarts
			if d.reports.goal.Costs {
				summary.Cost = &report.Cost
			}
		} else if index < len(d.status.Islands) {
			summary = d.status.Islands[index]
		}
		switch {
		case d.reports.finished(index):
			summary.State = v1alpha1.IslandFinished
		case d.running(index):
			summary.State = v1alpha1.IslandRunning
		case summary.Makespan != nil:
			summary.State = v1alpha1.IslandInterrupted
		}
		if summaries[index] = summary; summary.Makespan != nil {
			d.status.StartedIslandCount++
		}
	}
	d.status.Islands = summaries
}

func (d *decision) enter(s state) { planning.SetPhase(&d.status, s.phase, s.reason, s.message, d.now) }
