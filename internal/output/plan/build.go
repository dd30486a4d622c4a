package plan

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// New checks the schedule, and returns the checker's [shop.Faults] if it is not feasible. The
// frozen past is not checked, since the schedule that it came from is seldom at hand.
func New(instance *shop.Instance, floor shop.Floor, schedule *shop.Schedule) (*Plan, error) {
	floor.Progress = WithJobPlaces(instance, floor, schedule)
	resolved, floor, err := floor.Resolve(instance)
	if err != nil {
		return nil, err
	}
	unfrozen := floor
	unfrozen.FrozenUntil = 0
	score, err := unfrozen.Check(resolved, schedule)
	if err != nil {
		return nil, err
	}
	p := &Plan{Score: score, Floor: floor, Clock: ClockOf(resolved), Unplanned: instance.Unplanned, Schedule: schedule, jobs: map[string]*Job{}}
	p.Objective = cmp.Or(p.Objective, shop.Makespan)
	if p.Progress != nil {
		p.Now = p.Progress.Now
	}
	for i, written := range instance.Jobs {
		p.addJob(&Job{Job: &resolved.Jobs[i], Product: cmp.Or(resolved.Jobs[i].Labels[labelProduct], written.Product), Quantity: written.Quantity, free: p.Now})
	}
	p.addResources(resolved)
	for i, written := range instance.Machines {
		p.Machines[i].Group = written.Group
	}
	p.addProgress(cmp.Or(p.Progress, &shop.Progress{}))
	p.distribute()
	p.link()
	for _, machine := range p.Machines {
		machine.addSetups()
	}
	for _, vehicle := range p.Vehicles {
		vehicle.addEmptyRuns(resolved.Transport)
	}
	p.measure()
	if p.Previous != nil {
		p.MarkChanges(p.Previous)
	}
	return p, nil
}

func (p *Plan) addJob(job *Job) {
	job.Index, p.jobs[job.Name] = len(p.Jobs), job
	p.Jobs = append(p.Jobs, job)
}

func (p *Plan) addResources(instance *shop.Instance) {
	closed := map[string]Windows{"": nil}
	add := func(r *Resource, calendar string, downtime []shop.Window) *Resource {
		if _, known := closed[calendar]; !known {
			closed[calendar] = windowsOf(instance.Closed(calendar, p.Makespan)).Meeting(p.Now, p.Makespan)
		}
		r.Ready = p.Now
		r.setDown(windowsOf(downtime).Meeting(p.Now, p.Makespan), closed[calendar])
		return r
	}
	for _, m := range instance.Machines {
		machine := &Resource{Name: m.Name, Kind: Machine, Count: 1, setups: m.Setups}
		_, machine.buffered = m.OutputPlaces()
		if m.Unlimited {
			machine.Count, machine.setups = 0, nil
		}
		p.Machines = append(p.Machines, add(machine, m.Calendar, m.Downtime))
	}
	for _, r := range instance.Resources {
		shared := &Resource{Name: r.Name, Kind: Shared, Count: int(*cmp.Or(r.Count, new(int32(1))))}
		p.Shared = append(p.Shared, add(shared, r.Calendar, r.Downtime))
	}
	if t := instance.Transport; t != nil {
		for _, v := range t.Vehicles {
			p.Vehicles = append(p.Vehicles, add(&Resource{Name: v.Name, Kind: Vehicle, Count: 1, state: cmp.Or(v.Start, t.Source)}, v.Calendar, v.Downtime))
		}
	}
}

func (p *Plan) distribute() {
	machines, shared, vehicles, pins := byName(p.Machines), byName(p.Shared), byName(p.Vehicles), map[stepKey]*shop.Pin{}
	for i, pin := range p.Pinned {
		pins[stepKey{pin.Job, pin.Step}] = &p.Pinned[i]
	}
	add := func(task *Task) {
		task.Begin, task.prepared = task.Start, task.Start
		task.Job.Tasks = append(task.Job.Tasks, task)
		for _, resource := range task.uses() {
			resource.Tasks = append(resource.Tasks, task)
		}
	}
	// Trips go first, so that a stable sort by step leaves each before its operation.
	for _, t := range p.Schedule.Trips {
		add(&Task{Job: p.jobs[t.Job], Step: int(t.Step), Resource: vehicles[t.Vehicle], From: t.From, To: t.To, Start: t.Start, End: t.End})
	}
	for _, o := range p.Schedule.Operations {
		task := &Task{Job: p.jobs[o.Job], Step: int(o.Step), Resource: machines[o.Machine], Start: o.Start, End: o.End, Pin: pins[stepKey{o.Job, o.Step}]}
		if task.Job.report.Running != nil && o.Step == task.Job.report.Done+1 {
			task.reported = task.Job.reported
		}
		if !p.Outline {
			step := &task.Job.Operations[o.Step-1]
			task.Wait, task.mustGoOn = step.Wait, step.MaxWait != nil
		}
		for _, name := range o.Resources {
			// The checker does not look at the resources of an operation of length 0.
			if need := shared[name]; need != nil {
				task.Needs = append(task.Needs, need)
			}
		}
		add(task)
	}
	for _, job := range p.Jobs {
		slices.SortStableFunc(job.Tasks, func(a, b *Task) int { return cmp.Compare(a.Step, b.Step) })
	}
}

func (p *Plan) addProgress(progress *shop.Progress) {
	machines, vehicles := byName(p.Machines), byName(p.Vehicles)
	for i, report := range progress.Jobs {
		job := p.jobs[report.Name]
		job.report, job.reported, job.free = report, i+1, max(p.Now, report.Ready)
	}
	for _, report := range progress.Machines {
		machine := machines[report.Name]
		machine.Ready, machine.state = max(p.Now, report.Ready), report.Family
	}
	for _, report := range progress.Vehicles {
		vehicle := vehicles[report.Name]
		vehicle.Ready, vehicle.state = max(p.Now, report.Ready), cmp.Or(report.At, vehicle.state)
	}
}

func (p *Plan) link() {
	for _, job := range p.Jobs {
		job.link(p.Now)
	}
	for _, job := range p.Jobs {
		for _, name := range job.After {
			if part := p.jobs[name]; !part.Finished && !job.Begun() && len(job.Tasks) > 0 {
				job.Parts = append(job.Parts, part)
			}
		}
	}
	for _, resource := range p.Resources() {
		resource.link()
	}
}

func (p *Plan) measure() {
	for _, resource := range p.Resources() {
		resource.measure(p.Now, p.Makespan)
	}
}

func byName(resources []*Resource) map[string]*Resource {
	found := make(map[string]*Resource, len(resources))
	for _, resource := range resources {
		found[resource.Name] = resource
	}
	return found
}
