package floor

import (
	"cmp"
	"maps"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

var reportFields = []string{
	"job jobid jobname order workorder manufacturingorder productionorder reference",
	"step opno operationno activity sequence operation", "status state",
	"done stepsdone", "skipped",
	"machine running runningon runningmachine workcenter workcentre workstation", "remaining remainingtime timeleft", "resources needs",
	"at location", "ready readyat", "family", "vehicle", "charge", "now nowat",
}

// IsReport recognises a table of progress.
func IsReport(t table.Table) bool {
	h := t.FindHeader(reportFields...)
	return len(h.Column) > 1 && (h.Has("job") || h.Has("machine") || h.Has("vehicle"))
}

// reportReader reads a table with a row for each job, or for each step, and any for machines and vehicles.
type reportReader struct {
	shop     *draft.Shop
	progress shop.Progress
	jobNames source.Spellings
	jobs     map[string]*shop.Job
	routings map[string][]shop.Operation
	members  map[string][]int
	// lines holds the line of each job that has one row.
	lines map[string]int
	// steps holds the listed steps of the other jobs, which stepped has in order.
	steps   map[string]map[int]Step
	stepped []string
	dated   bool
}

// ReadTable reads a report from a table.
func ReadTable(s *draft.Shop, t table.Table) (Known, error) {
	h := t.FindHeader(reportFields...)
	if !IsReport(t) || h.Has("step") != h.Has("status") {
		return Known{}, t.Errorf("is no report from the floor: it needs the columns job and done, or job, step and status")
	}
	r := &reportReader{
		shop: s, jobs: map[string]*shop.Job{}, routings: s.Routings(), members: s.Members(), lines: map[string]int{}, steps: map[string]map[int]Step{},
	}
	jobs := s.Jobs
	// A report may name an order, or its lots. A fault of the instance is reported elsewhere.
	if resolved, err := s.Resolve(); err == nil {
		jobs = slices.Concat(jobs, slices.DeleteFunc(slices.Clone(resolved.Jobs), func(job shop.Job) bool { return job.LotOf == "" }))
	}
	for i, job := range jobs {
		r.jobNames.Define(job.Name, job.Name)
		if r.jobs[job.Name] = &jobs[i]; job.LotOf != "" {
			r.routings[job.Name] = job.Operations
		}
	}
	s.CheckOthers(t, h, reportFields...)
	if err := s.Records(t, h, r.read); err != nil {
		return Known{}, err
	}
	for _, name := range r.stepped {
		r.sumUp(name, t.Place)
	}
	return Known{Progress: &r.progress, Dated: r.dated}, nil
}

func (r *reportReader) read(row draft.Record) {
	p := &r.progress
	if row.Has("now") {
		r.dated = true
		now, nowAt := row.Moment("now", false).Fields()
		if (p.Now != 0 || p.NowAt != "") && (now != p.Now || nowAt != p.NowAt) {
			row.Failf(row.At("now"), "an earlier row has another present time")
		}
		p.Now, p.NowAt = now, nowAt
	}
	ready, readyAt := row.Moment("ready", false).Fields()
	switch {
	case row.Has("job"):
		name, known := r.jobNames.Find(row.Name("job"))
		if !known && table.TotalsLabel.MatchString(row.Name("job")) {
			r.shop.Options.Notef(row.At(""), "skipped as a row of totals")
		} else if !known {
			row.Failf(row.At("job"), "%s is not a job%s", source.Quote(row.Name("job")), typo.Hint(slices.Sorted(maps.Keys(r.jobs)), row.Name("job")))
		} else if row.Has("step") || row.Has("status") {
			r.readStep(row, r.jobs[name])
		} else {
			r.readJob(row, shop.JobProgress{Name: name, At: row.Name("at"), Ready: ready, ReadyAt: readyAt})
		}
	case row.Has("step") || row.Has("done") || row.Has("remaining"):
		row.Requires("job")
	case row.Has("vehicle"):
		vehicle := shop.VehicleProgress{Name: row.Name("vehicle"), At: row.Name("at"), Ready: ready, ReadyAt: readyAt}
		if row.Has("charge") {
			vehicle.Charge = new(row.Share(row.Cell("charge"), row.At("charge")))
		}
		p.Vehicles = append(p.Vehicles, vehicle)
	case row.Has("machine"):
		p.Machines = append(p.Machines, shop.MachineProgress{Name: r.machine(row), Family: row.Name("family"), Ready: ready, ReadyAt: readyAt})
	}
	if len(p.Vehicles) > shop.MaxVehicles || len(p.Machines) > shop.MaxMachines {
		row.Stop(row.At("").Errorf("there are more than the limit of %d machines or %d vehicles", shop.MaxMachines, shop.MaxVehicles))
	}
}

func (r *reportReader) machine(row draft.Record) string {
	meant, _ := r.shop.Profile.Means("machine", row.Name("machine"))
	name, known := r.shop.FindMachine(meant)
	if !known {
		row.Failf(row.At("machine"), "%s is not a machine%s", source.Quote(row.Name("machine")), typo.Hint(r.shop.MachineNames(), row.Name("machine")))
	}
	return name
}

func (r *reportReader) readJob(row draft.Record, report shop.JobProgress) {
	if line, twice := r.lines[report.Name]; twice {
		row.Failf(row.At("job"), "%s is reported on line %d too", source.Quote(report.Name), line)
		return
	}
	r.lines[report.Name] = row.At("job").Line
	report.Done = row.Whole("done")
	steps := len(r.routings[report.Name])
	for _, word := range row.List("skipped") {
		if step, found := draft.StepOf(r.routings[report.Name], word); found {
			report.Skipped = append(report.Skipped, int32(step))
		} else {
			row.Failf(row.At("skipped"), "job %s has no step %s", source.Quote(report.Name), source.Quote(word))
		}
	}
	switch isRunning := row.Has("machine") || row.Has("remaining"); {
	case int(report.Done) > steps || isRunning && int(report.Done) == steps:
		row.Failf(row.At("done"), "job %s has only %d steps: done counts those that are finished", source.Quote(report.Name), steps)
	case isRunning:
		report.Running = new(r.running(row, r.jobs[report.Name], int(report.Done)))
	}
	r.progress.Jobs = append(r.progress.Jobs, report)
}

func (r *reportReader) readStep(row draft.Record, job *shop.Job) {
	position, found := draft.StepOf(r.routings[job.Name], row.Name("step"))
	position--
	state, known := ParseState(r.shop.Profile, row.Name("status"))
	_, twice := r.steps[job.Name][position]
	switch {
	case !found:
		row.Failf(row.At("step"), "job %s has no step %s", source.Quote(job.Name), source.Quote(row.Name("step")))
		return
	case !known || state == Held:
		row.Failf(row.At("status"), "%s is not a status: use done, running, cancelled or open", source.Quote(row.Name("status")))
	case twice:
		row.Failf(row.At("step"), "this step of job %s is reported twice", source.Quote(job.Name))
	}
	step := Step{State: state, At: row.Name("at")}
	if state == Running {
		step.Running = r.running(row, job, position)
	} else if row.Has("machine") && step.At == "" && r.shop.Transport != nil {
		step.At = r.machine(row)
	}
	if row.Has("ready") {
		row.Failf(row.At("ready"), "belongs to a job, and not to a step: give it in a row without step and status")
	}
	if r.steps[job.Name] == nil {
		r.steps[job.Name], r.stepped = map[int]Step{}, append(r.stepped, job.Name)
	}
	r.steps[job.Name][position] = step
}

// running fills in the machine, if the step has only one, and its whole length.
func (r *reportReader) running(row draft.Record, job *shop.Job, position int) shop.Running {
	options := draft.Ways(r.routings[job.Name][position])
	var running shop.Running
	if only := r.members[options[0].Machine]; row.Has("machine") {
		running.Machine = r.machine(row)
	} else if len(only) == 1 && !slices.ContainsFunc(options, func(o shop.Option) bool { return o.Machine != options[0].Machine }) {
		running.Machine = r.shop.Machines[only[0]].Name
	} else {
		row.Failf(row.At("machine"), "the step could run on several machines: say which in a column named machine")
	}
	chosen := slices.IndexFunc(options, func(o shop.Option) bool {
		return slices.ContainsFunc(r.members[o.Machine], func(i int) bool { return r.shop.Machines[i].Name == running.Machine })
	})
	if running.Remaining = Length(options[max(0, chosen)], job.Quantity); row.Has("remaining") {
		running.Remaining = row.Length("remaining")
	}
	for _, name := range row.List("resources") {
		spelt, _ := r.shop.FindResource(name)
		running.Resources = append(running.Resources, cmp.Or(spelt, name))
	}
	return running
}

// sumUp takes the unlisted steps before a finished or running one as done.
func (r *reportReader) sumUp(name string, at source.Place) {
	steps, reached, implied := make([]Step, len(r.routings[name])), false, false
	for i := range slices.Backward(steps) {
		step, listed := r.steps[name][i]
		if !listed && reached {
			step.State, implied = Done, true
		} else if !listed {
			step.State = Open
		}
		steps[i], reached = step, reached || step.State >= Running
	}
	if implied {
		r.shop.Options.Tellf(at, "the unlisted steps of %s before a finished or running one are taken as done", source.Quote(name))
	}
	report := Report(name, steps)
	if i := slices.IndexFunc(r.progress.Jobs, func(job shop.JobProgress) bool { return job.Name == name }); i >= 0 {
		own := r.progress.Jobs[i]
		report.At, report.Ready, report.ReadyAt = cmp.Or(own.At, report.At), own.Ready, own.ReadyAt
		r.progress.Jobs[i] = report
	} else {
		r.progress.Jobs = append(r.progress.Jobs, report)
	}
}
