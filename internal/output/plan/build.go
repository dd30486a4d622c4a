package plan

import (
	"cmp"
	"slices"
	"sort"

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
	p := &Plan{Score: score, Floor: floor, Clock: ClockOf(resolved), Unplanned: instance.Unplanned}
	p.Objective = cmp.Or(p.Objective, shop.Makespan)
	if p.Progress != nil {
		p.Now = p.Progress.Now
	}
	for i := range resolved.Jobs {
		written := &instance.Jobs[i]
		p.Jobs = append(p.Jobs, &Job{Job: &resolved.Jobs[i], Index: i, Product: written.Product, Quantity: written.Quantity, free: p.Now})
	}
	p.addResources(resolved)
	p.distribute(schedule)
	p.addProgress()
	p.addPins()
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
		if m.Unlimited {
			machine.Count, machine.setups = 0, nil
		}
		p.Machines = append(p.Machines, add(machine, m.Calendar, m.Downtime))
	}
	for _, r := range instance.Resources {
		shared := &Resource{Name: r.Name, Kind: Shared, Count: 1}
		if r.Count != nil {
			shared.Count = int(*r.Count)
		}
		p.Shared = append(p.Shared, add(shared, r.Calendar, r.Downtime))
	}
	if t := instance.Transport; t != nil {
		for _, v := range t.Vehicles {
			p.Vehicles = append(p.Vehicles, add(&Resource{Name: v.Name, Kind: Vehicle, Count: 1, state: cmp.Or(v.Start, t.Source)}, v.Calendar, v.Downtime))
		}
	}
}

func (p *Plan) distribute(schedule *shop.Schedule) {
	p.schedule = schedule
	jobs, machines, shared, vehicles := p.jobsByName(), byName(p.Machines), byName(p.Shared), byName(p.Vehicles)
	add := func(task *Task) {
		task.Begin, task.prepared = task.Start, task.Start
		task.Job.Tasks = append(task.Job.Tasks, task)
		for _, resource := range task.uses() {
			resource.Tasks = append(resource.Tasks, task)
		}
	}
	// Trips go first, so that a stable sort by step leaves each before its operation.
	for _, t := range schedule.Trips {
		add(&Task{Job: jobs[t.Job], Step: int(t.Step), Resource: vehicles[t.Vehicle], From: t.From, To: t.To, Start: t.Start, End: t.End})
	}
	for _, o := range schedule.Operations {
		task := &Task{Job: jobs[o.Job], Step: int(o.Step), Resource: machines[o.Machine], Start: o.Start, End: o.End}
		if !p.Outline {
			task.Wait = task.Job.Operations[o.Step-1].Wait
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

func (p *Plan) addProgress() {
	if p.Progress == nil {
		return
	}
	jobs, machines, vehicles := p.jobsByName(), byName(p.Machines), byName(p.Vehicles)
	for i, report := range p.Progress.Jobs {
		job := jobs[report.Name]
		if job.report, job.free = report, max(p.Now, report.Ready); report.Running != nil {
			job.operation(report.Done + 1).reported = i + 1
		}
	}
	for _, report := range p.Progress.Machines {
		machine := machines[report.Name]
		machine.Ready, machine.state = max(p.Now, report.Ready), report.Family
	}
	for _, report := range p.Progress.Vehicles {
		vehicle := vehicles[report.Name]
		vehicle.Ready, vehicle.state = max(p.Now, report.Ready), cmp.Or(report.At, vehicle.state)
	}
}

func (p *Plan) addPins() {
	jobs := p.jobsByName()
	for i, pin := range p.Pinned {
		if task := jobs[pin.Job].operation(pin.Step); task != nil {
			task.Pin = &p.Pinned[i]
		}
	}
}

func (p *Plan) link() {
	for _, job := range p.Jobs {
		job.link(p.Now)
	}
	jobs := p.jobsByName()
	for _, job := range p.Jobs {
		for _, name := range job.After {
			if part := jobs[name]; !part.Finished && !job.Begun() && len(job.Tasks) > 0 {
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

// operation returns the task of a step, or nil if that is not planned.
func (j *Job) operation(step int32) *Task {
	last := sort.Search(len(j.Tasks), func(i int) bool { return j.Tasks[i].Step > int(step) }) - 1
	if last >= 0 && j.Tasks[last].Step == int(step) && j.Tasks[last].Resource.Kind == Machine {
		return j.Tasks[last]
	}
	return nil
}

func (p *Plan) jobsByName() map[string]*Job {
	found := make(map[string]*Job, len(p.Jobs))
	for _, job := range p.Jobs {
		found[job.Name] = job
	}
	return found
}

func byName(resources []*Resource) map[string]*Resource {
	found := make(map[string]*Resource, len(resources))
	for _, resource := range resources {
		found[resource.Name] = resource
	}
	return found
}
