package request

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The codes of notes. A note tells of input that is valid and has one meaning, but may surprise.
// A cluster gives the code as the reason of an event.
const (
	NoDueDates         shop.Code = "NoDueDates"
	PinIgnored         shop.Code = "PinIgnored"
	ClockChanged       shop.Code = "ClockChanged"
	NoPreviousSchedule shop.Code = "NoPreviousSchedule"
)

// Request is a problem that is ready for the solver.
type Request struct {
	Instance *shop.Instance
	Options  solver.Options
	Notes    shop.Faults
	// FromInitialSchedule says that the previous schedule is spec.initialSchedule.
	FromInitialSchedule bool
}

// Prepare returns what the solver is given for a valid spec that holds its instance. It returns
// [shop.Faults] where the plan would not be the one that its author means.
func (s Spec) Prepare(last Last) (Request, error) {
	if s.AwaitsPlan(last) {
		return Request{}, shop.Refuse(shop.Required, "spec.initialPlan", "names a plan in a cluster: give it with --previous splan/%s", s.InitialPlan)
	}
	previous, initial := s.Choose(last)
	schedule := previous.For(s.Instance)
	faults := slices.Concat(s.frozenFaults(schedule, last), s.reportFaults(schedule, previous.Differs(s.Instance.Clock)), s.familyFaults())
	if len(faults) == 0 {
		faults = s.pastFaults(previous)
	}
	if len(faults) > 0 {
		return Request{}, faults
	}
	r := Request{Instance: s.Instance, Options: s.Options(), FromInitialSchedule: initial}
	r.Options.Previous, r.Options.Keep = FromTimeZero(schedule), r.Options.Keep && initial
	r.Notes = s.notes(previous, r.Options.Floor())
	return r, nil
}

// frozenFaults refuses to freeze a past that is missing, or in doubt.
func (s Spec) frozenFaults(previous *shop.Schedule, last Last) shop.Faults {
	switch until := s.Frozen(); {
	case until == 0:
	case previous == nil:
		return shop.Refuse(shop.FrozenNotKept, "spec.frozenUntil", "there is no previous schedule to freeze, so finished work would be planned again: "+
			"give the plan that the floor follows with --previous or as spec.initialSchedule, or say what has happened in spec.progress instead")
	case earliestStart(previous) < 0:
		return shop.Refuse(shop.FrozenNotKept, "spec.instance.clock.start", "the previous schedule begins before it, at %s, so its past cannot be frozen: "+
			"put the start back, or say what has happened in spec.progress, in place of frozenUntil", s.dates().Format(earliestStart(previous)))
	case s.InitialSchedule != nil && last.Schedule != nil && last.Served == nil && shop.CheckFrozen(s.Instance, last.For(s.Instance), until, previous) != nil:
		return shop.Refuse(shop.FrozenNotKept, "spec.initialSchedule", "differs from status.schedule before %s, and the status does not say which is newer: "+
			"remove the one that the floor does not follow, or name the right one with --previous", s.dates().Format(until))
	}
	return nil
}

// reportFaults refuses half a report: a present time with no word on the work before it, or work
// that is done with no present time. A clock that has moved gives the present time by its start.
func (s Spec) reportFaults(previous *shop.Schedule, clockMoved bool) shop.Faults {
	if s.Progress == nil || previous == nil {
		return nil
	}
	now, dates := s.timeOf(s.Progress.Now, s.Progress.NowAt), s.dates()
	done := make(map[string]int32, len(s.Instance.Jobs))
	for _, job := range s.Instance.Jobs {
		done[job.Name] = 0
	}
	for _, report := range s.Progress.Jobs {
		done[report.Name] = report.Done
	}
	lacksJobs := s.Progress.Jobs == nil && now > 0
	lacksNow := dates != nil && now == 0 && s.Progress.NowAt == "" && !clockMoved && earliestStart(previous) == 0
	for _, o := range previous.Operations {
		switch steps, open := done[o.Job]; {
		case lacksJobs && open && o.Start < now:
			return shop.Refuse(shop.Required, "spec.progress.jobs",
				"the previous plan begins job %q before %s, and nothing says how far the jobs are, so finished steps would be planned again: "+
					"report them with --progress or a status column, or write jobs: [] in the report if none has begun", o.Job, dates.Format(now))
		case lacksNow && o.Step <= steps && o.End > 0:
			return shop.Refuse(shop.Required, "spec.progress.nowAt",
				"job %q has come further since the previous plan, and nothing gives the present time, so the plan would begin in the past, at %s: "+
					"give it with --now, or on a cluster with this field or instanceFrom.nowKey", o.Job, dates.Format(0))
		}
	}
	return nil
}

func (s Spec) notes(previous Previous, floor shop.Floor) (notes shop.Faults) {
	note := func(code shop.Code, path, cause string) {
		notes = append(notes, shop.Fault{Code: code, Path: path, Cause: cause})
	}
	if s.Objective == shop.TotalTardiness && !HasDueDates(s.Instance) {
		note(NoDueDates, "spec.objective", "is TotalTardiness, but no job has a due date, so only the makespan is minimised")
	}
	// A manifest may carry its price from the first plan on, which has no report.
	if previous.Schedule == nil && s.Progress != nil && s.Costs != nil && s.Costs.Change > 0 {
		note(NoPreviousSchedule, "spec.costs.change", "there is no previous schedule to keep to, so nothing counts as changed")
	}
	if previous.Schedule != nil && len(previous.Schedule.Operations) > 0 && !SharesJob(previous.Schedule, s.Instance) {
		note(NoPreviousSchedule, "spec.instance.jobs", "the previous schedule has none of the jobs, so it gives nothing to start from")
	}
	if previous.Differs(s.Instance.Clock) {
		note(ClockChanged, "spec.instance.clock", "has another start or unit than the previous schedule's, which starts at "+previous.Clock.Start+
			": that schedule is taken by its dates, and times that are given as numbers count from the new start")
	}
	// To ask resolves the whole instance.
	if now := s.Present(); slices.ContainsFunc(s.Pinned, func(pin shop.Pin) bool { return s.timeOf(*cmp.Or(pin.Start, new(shop.Time)), pin.StartAt) <= now }) {
		for _, ignored := range floor.Warnings(s.Instance) {
			note(PinIgnored, "", ignored)
		}
	}
	return notes
}

// SharesJob reports whether a schedule has work of a job of the instance.
func SharesJob(schedule *shop.Schedule, instance *shop.Instance) bool {
	planned := map[string]bool{}
	for _, operation := range schedule.Operations {
		planned[operation.Job] = true
	}
	return slices.ContainsFunc(instance.Jobs, func(job shop.Job) bool { return planned[job.Name] })
}
