package shop

import (
	"cmp"
	"slices"
)

// Begun is true once a step is done or running. The job is then bound by neither release nor after.
func (p JobProgress) Begun() bool { return p.Done > 0 || p.Running != nil }

// UnderWay returns the running steps, the first of which follows those that are done.
func (p JobProgress) UnderWay() []Running {
	if p.Running == nil {
		return nil
	}
	return append([]Running{*p.Running}, p.AlsoRunning...)
}

// started counts the steps that are done or running.
func (p JobProgress) started() int32 {
	if p.Running == nil {
		return p.Done
	}
	return p.Done + 1 + int32(len(p.AlsoRunning))
}

// settles reports whether a resolved report has the step as done or skipped.
func (p JobProgress) settles(step int32) bool {
	_, skipped := slices.BinarySearch(p.Skipped, step)
	return step <= p.Done || skipped
}

func (r *floorReader) progress(p Progress) *Progress {
	p.Now, p.NowAt = r.fromStart(progressPath, ".now", p.Now, p.NowAt), ""
	r.now, r.latest, r.reports = p.Now, p.Now, make(map[string]JobProgress, len(p.Jobs))
	p.Jobs, p.Machines, p.Vehicles = slices.Clone(p.Jobs), slices.Clone(p.Machines), slices.Clone(p.Vehicles)

	previous, fitter := r.previousMachines(), r.newFitter()
	seen := names{}
	for i := range p.Jobs {
		report, path := &p.Jobs[i], item(progressPath+".jobs", i)
		r.ready(path, &report.Ready, &report.ReadyAt)
		_, isOrder := r.orders[report.Name]
		defined := r.jobs
		if isOrder {
			defined = r.orders
		}
		if !r.subject(path, report.Name, i, "job", defined, seen) {
			continue
		}
		job := &r.out.Jobs[defined[report.Name]]
		if !r.steps(path, report, job) {
			continue
		}
		if report.Running != nil {
			report.Running = new(r.running(path+".running", *report.Running, &job.Operations[report.Done], fitter))
		}
		report.AlsoRunning = slices.Clone(report.AlsoRunning)
		for k, running := range report.AlsoRunning {
			report.AlsoRunning[k] = r.running(item(path+".alsoRunning", k), running, &job.Operations[int(report.Done)+1+k], fitter)
		}
		r.locate(path, report, job, previous)
		r.reports[report.Name] = *report
	}
	p.Jobs = r.lotReports(p.Jobs)
	clear(seen)
	for i := range p.Machines {
		report, path := &p.Machines[i], item(progressPath+".machines", i)
		r.subject(path, report.Name, i, "machine", r.machines, seen)
		r.optionalName(path+".family", report.Family)
		r.ready(path, &report.Ready, &report.ReadyAt)
	}
	clear(seen)
	for i := range p.Vehicles {
		report, path := &p.Vehicles[i], item(progressPath+".vehicles", i)
		if r.subject(path, report.Name, i, "vehicle", r.vehicles, seen) {
			r.optionalPlace(path+".at", report.At)
		}
		if charge := or(report.Charge, 1); !(charge >= 0 && charge <= 1) {
			r.add(OutOfRange, path+".charge", "%v is not from 0 to 1", charge)
		}
		r.ready(path, &report.Ready, &report.ReadyAt)
	}
	return &p
}

// subject reports whether a report is the first about something that exists.
func (r *floorReader) subject(path, name string, position int, kind string, defined, seen names) bool {
	if _, known := defined[name]; !known {
		r.reference(path+".name", name, kind, defined)
		return false
	}
	if first, twice := seen[name]; twice {
		r.add(Duplicate, path+".name", "%q is already reported by %ss[%d]", name, kind, first)
		return false
	}
	seen[name] = position
	return true
}

func (r *floorReader) ready(path string, ready *Time, date *string) {
	*ready, *date = r.fromStart(path, ".ready", *ready, *date), ""
	r.latest = max(r.latest, *ready)
}

// steps reports whether the steps that a report names exist.
func (r *floorReader) steps(path string, report *JobProgress, job *Job) bool {
	count := int32(len(job.Operations))
	switch {
	case report.Done < 0 || report.Done > count:
		r.add(OutOfRange, path+".done", "%d is not from 0 to the %d steps of job %s", report.Done, count, quote(job.Name))
		return false
	case report.Done == count && report.Running != nil:
		r.add(Conflict, path+".running", "job %s has no step left to run: all %d are done", quote(job.Name), count)
		return false
	case len(report.AlsoRunning) > 0 && report.Running == nil:
		r.add(Required, path+".running", "is required beside alsoRunning, for the first step that is under way")
		return false
	case !r.atMost(path+".alsoRunning", len(report.AlsoRunning), maxRunning, "steps"):
		return false
	case report.started() > count:
		r.add(Conflict, path+".alsoRunning", "job %s has only %d steps", quote(job.Name), count)
		return false
	}
	var later []int32
	for i, step := range report.Skipped {
		switch {
		case step < 1 || step > count:
			r.add(OutOfRange, item(path+".skipped", i), "%d is not among the steps of job %s, which are 1 to %d", step, quote(job.Name), count)
		case step > report.Done && step <= report.started():
			r.add(Conflict, item(path+".skipped", i), "step %d cannot be both running and skipped; count the steps before the running one as done", step)
		case step > report.Done:
			later = append(later, step)
		}
	}
	slices.Sort(later)
	report.Skipped = slices.Compact(later)
	return true
}

func (r *floorReader) running(path string, running Running, step *Operation, f *fitter) Running {
	before := len(r.faults)
	r.reference(path+".machine", running.Machine, "machine", r.machines)
	if r.time(path, ".remaining", running.Remaining) {
		r.remaining += running.Remaining.Millis()
	}
	r.references(path+".resources", running.Resources, MaxNeeds, "resource", r.resources)
	if len(r.faults) > before || len(r.faults) == maxFaults {
		return running
	}
	running.Resources = sorted(running.Resources)
	options := step.Alternatives()
	if i := slices.IndexFunc(options, func(o Option) bool { return o.Machine == running.Machine }); i >= 0 && len(running.Resources) == 0 {
		running.Resources = options[i].Needs
	}
	// Even with nothing left to do, it needs an open moment to end in.
	demands := r.out.Machines[r.machines[running.Machine]].Demands(step, running.Resources)
	if rest := (stint{running.Machine, working(demands), max(running.Remaining, FromMillis(1))}); !f.fits(f.calendarsOf(rest), rest.length, true) {
		r.add(NoOpenTime, path, "%s", f.why(&rest, false))
	}
	return running
}

// locate says where a job is, unless that is the source by default. Only a fleet needs to know.
func (r *floorReader) locate(path string, report *JobProgress, job *Job, previous map[stepKey]string) {
	switch fleet := r.out.Transport != nil; {
	case report.Running != nil:
		report.At = report.UnderWay()[len(report.AlsoRunning)].Machine
		if _, known := r.machines[report.At]; fleet && known && !r.isPlace(report.At) {
			r.add(UnknownName, path+".running.machine", "%s is not in %s.locations, so no vehicle could fetch the job", quote(report.At), transportPath)
		}
	case report.At != "" && fleet:
		r.optionalPlace(path+".at", report.At)
	case report.At != "" || len(job.Operations) == 0:
	case int(report.Done)+len(report.Skipped) == len(job.Operations):
		report.At = r.roads.Sink(job)
	case report.Done > 0:
		could := machinesOf(&job.Operations[report.Done-1])
		if report.At = could[0]; len(could) > 1 {
			report.At = previous[stepKey{job.Name, report.Done}]
		}
		if fleet && !r.isPlace(report.At) {
			r.add(Required, path+".at", "is required: step %d of job %s could have been done on any of %q, and no previous schedule says which",
				report.Done, quote(job.Name), could)
		}
	}
}

func (r *floorReader) isPlace(name string) bool {
	_, known := r.places[name]
	return known
}

func (r *floorReader) previousMachines() map[stepKey]string {
	machines := map[stepKey]string{}
	for _, o := range slices.Backward(cmp.Or(r.floor.Previous, &Schedule{}).Operations) {
		machines[stepKey{o.Job, o.Step}] = o.Machine
	}
	return machines
}
