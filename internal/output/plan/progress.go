package plan

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// ProgressAt returns what the floor would report at a time, not before the plan's start, if it had
// kept to the plan. A trip, an empty run, a charge or a changeover that is under way is taken to be
// finished: the report gives its outcome, and its end as ready.
func (p *Plan) ProgressAt(now shop.Time) *shop.Progress {
	progress, placed := &shop.Progress{Now: now}, len(p.Vehicles)+len(p.Buffers()) > 0
	var atWork [][]*Task
	var others []shop.JobProgress
	running := map[*Task]bool{}
	for _, job := range p.Jobs {
		if steps := job.runningAt(now); len(steps) > 0 {
			atWork = append(atWork, steps)
		} else if report := job.reportAt(now, placed); report.Done > 0 || report.At != "" || report.Ready > 0 || len(report.Skipped) > 0 {
			others = append(others, report)
		}
	}
	// Steps that run on one machine go on in the order of the report.
	slices.SortStableFunc(atWork, func(a, b []*Task) int { return cmp.Or(a[0].reported-b[0].reported, inOrder(a[0], b[0])) })
	for _, steps := range atWork {
		progress.Jobs = append(progress.Jobs, reportRunning(steps, now))
		for _, task := range steps {
			running[task] = true
		}
	}
	progress.Jobs = append(progress.Jobs, others...)
	for _, machine := range p.Machines {
		if family, ready := machine.familyAt(now, running); family != "" || ready > now {
			progress.Machines = append(progress.Machines, shop.MachineProgress{Name: machine.Name, Family: family, Ready: ifAfter(ready, now)})
		}
	}
	for _, vehicle := range p.Vehicles {
		at, ready := vehicle.placeAt(now)
		report := shop.VehicleProgress{Name: vehicle.Name, At: at, Ready: ifAfter(ready, now)}
		if vehicle.battery != nil {
			report.Charge = new(vehicle.LevelAt(ready))
		}
		if at != "" || ready > now || report.Charge != nil {
			progress.Vehicles = append(progress.Vehicles, report)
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
	return len(t.Listed) > 0 || usual < 0 || len(options[usual].Needs) == 0
}

// started returns the job's tasks that have started by a time.
func (j *Job) started(now shop.Time) []*Task {
	if next := slices.IndexFunc(j.Tasks, func(t *Task) bool { return !t.startedBy(now) }); next >= 0 {
		return j.Tasks[:next]
	}
	return j.Tasks
}

// runningAt returns the last steps that have started, as far back as all of them run.
func (j *Job) runningAt(now shop.Time) []*Task {
	started := j.started(now)
	first := len(started)
	for first > 0 && started[first-1].runsAt(now) {
		first--
	}
	return started[first:]
}

// reportRunning keeps each step's end. A running step has no setup and no setter, so what remains
// includes the rest of its setup, with any time in which that waits for the setter.
func reportRunning(steps []*Task, now shop.Time) shop.JobProgress {
	var running []shop.Running
	for _, t := range steps {
		remaining := downDuring(t.uses(), t.Start, t.End).Gaps(max(now, t.Start), t.End).Length()
		running = append(running, shop.Running{Machine: t.Resource.Name, Remaining: remaining, Resources: t.Listed})
	}
	job, first := steps[0].Job, int32(steps[0].Step)
	report := shop.JobProgress{Name: job.Name, Done: first - 1, Skipped: job.skippedAfter(first), Ready: ifAfter(job.free, now), Running: &running[0]}
	report.AlsoRunning = append(report.AlsoRunning, running[1:]...)
	return report
}

// reportAt tells where the job is only if a fleet or a buffer makes that matter.
func (j *Job) reportAt(now shop.Time, placed bool) shop.JobProgress {
	report, ready, started := shop.JobProgress{Name: j.Name, Done: j.report.Done, At: j.report.At}, j.free, j.started(now)
	for _, task := range started {
		if ready, report.At = max(ready, task.leaves()), task.To; task.Resource.Kind == Machine {
			report.Done, report.At = int32(task.Step), task.Resource.Name
		}
	}
	if len(started) < len(j.Tasks) {
		// A step that overlaps the one before it has its first parts sooner.
		ready = min(ready, j.Tasks[len(started)].Start)
	} else {
		report.Done, ready = int32(len(j.Operations)), j.Completion
		// Only its place tells that a move is made, and a job keeps its output place during its last wait.
		placed = len(j.Operations) == 0 || ready > now && j.last != nil && j.last.Resource.Out != nil && j.last.occupies()
	}
	if !placed {
		report.At = ""
	}
	report.Ready, report.Skipped = ifAfter(ready, now), j.skippedAfter(report.Done)
	return report
}

func (j *Job) skippedAfter(step int32) []int32 {
	return slices.DeleteFunc(slices.Clone(j.report.Skipped), func(skipped int32) bool { return skipped <= step })
}

func (r *Resource) familyAt(now shop.Time, running map[*Task]bool) (family string, ready shop.Time) {
	family, ready = r.state, r.Ready
	for _, task := range r.Tasks {
		switch {
		case !task.occupies() || r.Unlimited():
		case running[task] && task.Load != nil:
			return "", r.Ready
		case running[task]:
			return "", ready // A running step tells the family.
		case task.startedBy(now):
			family, ready = task.Family(), max(ready, task.End)
		case task.Begin < now:
			family, ready = task.Family(), task.preparation().End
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
	for _, entry := range r.Entries() {
		if entry.startedBy(now) {
			at, ready = entry.To, entry.End
		} else if entry.Begin < now {
			at, ready = entry.From, entry.Start
		}
	}
	return at, ready
}
