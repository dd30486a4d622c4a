package plan

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// ProgressAt returns what the floor would report at a time, not before the plan's start, if it
// had kept to the plan. A trip, an empty run or a setup that is under way is taken to be
// finished: the report gives its outcome, and its end as ready.
func (p *Plan) ProgressAt(now shop.Time) *shop.Progress {
	progress := &shop.Progress{Now: now}
	var running []*Task
	var others []shop.JobProgress
	for _, job := range p.Jobs {
		if i := slices.IndexFunc(job.Tasks, func(t *Task) bool { return t.runsAt(now) }); i >= 0 {
			running = append(running, job.Tasks[i])
		} else if report := job.reportAt(now, len(p.Vehicles) > 0); report.Done > 0 || report.At != "" || report.Ready > 0 || len(report.Skipped) > 0 {
			others = append(others, report)
		}
	}
	// Steps that run on one machine go on in the order of the report.
	slices.SortStableFunc(running, inOrder)
	for _, task := range running {
		progress.Jobs = append(progress.Jobs, task.reportRunning(now))
	}
	progress.Jobs = append(progress.Jobs, others...)
	for _, machine := range p.Machines {
		if family, ready := machine.familyAt(now); family != "" || ready > now {
			progress.Machines = append(progress.Machines, shop.MachineProgress{Name: machine.Name, Family: family, Ready: ifAfter(ready, now)})
		}
	}
	for _, vehicle := range p.Vehicles {
		if at, ready := vehicle.placeAt(now); at != "" || ready > now {
			progress.Vehicles = append(progress.Vehicles, shop.VehicleProgress{Name: vehicle.Name, At: at, Ready: ifAfter(ready, now)})
		}
	}
	return progress
}

func ifAfter(ready, now shop.Time) shop.Time {
	if ready > now {
		return ready
	}
	return 0
}

func (t *Task) startedBy(now shop.Time) bool { return t.Start < now || t.End <= now || t.Running() }

// runsAt reports whether the task is a running step of the report. A report cannot say that a step
// holds nothing where its first option on the machine has needs, so that one is told like a trip.
func (t *Task) runsAt(now shop.Time) bool {
	if t.Resource.Kind != Machine || !t.startedBy(now) || t.End <= now {
		return false
	}
	options := t.Job.Operations[t.Step-1].Alternatives()
	usual := slices.IndexFunc(options, func(o shop.Option) bool { return o.Machine == t.Resource.Name })
	return len(t.Needs) > 0 || usual < 0 || len(options[usual].Needs) == 0
}

func (t *Task) reportRunning(now shop.Time) shop.JobProgress {
	return shop.JobProgress{
		Name: t.Job.Name, Done: int32(t.Step - 1), Skipped: t.Job.skippedAfter(int32(t.Step)), Ready: ifAfter(t.Job.free, now),
		Running: &shop.Running{Machine: t.Resource.Name, Remaining: t.Work().Pauses.Gaps(max(now, t.Start), t.End).Length(), Resources: t.NeedNames()},
	}
}

func (j *Job) reportAt(now shop.Time, fleet bool) shop.JobProgress {
	report, ready, left := shop.JobProgress{Name: j.Name, Done: j.report.Done, At: j.report.At}, j.free, j.Tasks
	for ; len(left) > 0 && left[0].startedBy(now); left = left[1:] {
		task := left[0]
		if ready, report.At = task.leaves(), task.To; task.Resource.Kind == Machine {
			report.Done, report.At = int32(task.Step), task.Resource.Name
		}
	}
	if len(left) == 0 {
		report.Done, ready = int32(len(j.Operations)), j.Completion
	}
	if len(left) == 0 || !fleet {
		report.At = ""
	}
	report.Ready, report.Skipped = ifAfter(ready, now), j.skippedAfter(report.Done)
	return report
}

func (j *Job) skippedAfter(step int32) []int32 {
	return slices.DeleteFunc(slices.Clone(j.report.Skipped), func(skipped int32) bool { return skipped <= step })
}

func (r *Resource) familyAt(now shop.Time) (family string, ready shop.Time) {
	family, ready = r.state, r.Ready
	for _, task := range r.Tasks {
		switch {
		case !task.occupies() || r.Unlimited():
		case task.runsAt(now):
			return "", ready // A running step tells the family.
		case task.startedBy(now):
			family, ready = task.Family(), max(ready, task.End)
		case task.Begin < now:
			family, ready = task.Family(), task.prepared
			if slices.ContainsFunc(r.setups, func(s shop.Setup) bool { return s.From == family && s.To == family && s.Duration > 0 }) {
				return "", ready // With its family, the machine would be set up once more.
			}
		}
	}
	if len(r.setups) == 0 {
		return "", ready
	}
	return family, ready
}

func (r *Resource) placeAt(now shop.Time) (at string, ready shop.Time) {
	at, ready = r.state, r.Ready
	for _, trip := range r.Tasks {
		if trip.startedBy(now) {
			at, ready = trip.To, trip.End
		} else if trip.Begin < now {
			at, ready = trip.From, trip.Start
		}
	}
	return at, ready
}
