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
	implied, err := floor.Imply(instance, schedule)
	if err != nil {
		return nil, err
	}
	resolved, outcome := implied.Instance, implied.Outcome
	p := &Plan{
		Score: outcome.Score, Inventory: outcome.Inventory, Breaks: outcome.Breaks,
		Floor: implied.Floor, Clock: ClockOf(resolved), Unplanned: instance.Unplanned, Schedule: schedule, jobs: map[string]*Job{},
	}
	p.Objective = cmp.Or(p.Objective, shop.Makespan)
	if p.Progress != nil {
		p.Now = p.Progress.Now
	}
	for _, written := range instance.Jobs {
		p.addOrder(written, resolved.Lots(len(p.Jobs)))
	}
	p.addResources(resolved)
	for i, written := range instance.Machines {
		p.Machines[i].Group, p.Machines[i].Aliases = written.Group, written.Aliases
	}
	p.addProgress(cmp.Or(p.Progress, &shop.Progress{}))
	p.distribute(implied.Entries, cmp.Or(resolved.Transport, &shop.Transport{}).Handling)
	p.link()
	p.addTakings(implied.Stays)
	p.measure()
	if p.Previous != nil {
		p.MarkChanges(p.Previous)
	}
	return p, nil
}

// addOrder takes a job as it was written, and what resolving has made of it.
func (p *Plan) addOrder(written shop.Job, lots []shop.Job) {
	whole := lots[0]
	whole.Name, whole.LotOf = written.Name, ""
	order := &Job{Job: &whole, Index: len(p.Orders), Product: cmp.Or(whole.Labels[labelProduct], written.Product), Quantity: written.Quantity, free: p.Now}
	p.Orders, p.jobs[order.Name] = append(p.Orders, order), order
	if len(lots) == 1 {
		p.Jobs = append(p.Jobs, order)
		return
	}
	for i := range lots {
		lot := &Job{Job: &lots[i], Index: order.Index, Product: order.Product, Quantity: lots[i].Quantity, free: p.Now}
		p.Jobs, order.Lots, p.jobs[lot.Name] = append(p.Jobs, lot), append(order.Lots, lot), lot
	}
}

func (p *Plan) addResources(instance *shop.Instance) {
	closed := map[string]Windows{"": nil}
	add := func(r *Resource, calendar string, downtime []shop.Window) *Resource {
		if _, known := closed[calendar]; !known {
			closed[calendar] = windowsOf(instance.Closed(calendar, p.Makespan)).Meeting(p.Now, p.Makespan)
		}
		r.Ready = p.Now
		r.downAfter = func(until shop.Time) Windows {
			return windowsOf(append(instance.Closed(calendar, until), downtime...)).Within(p.Makespan, until)
		}
		r.setDown(windowsOf(downtime).Meeting(p.Now, p.Makespan), closed[calendar])
		return r
	}
	for _, m := range instance.Machines {
		machine := newResource(m.Name, Machine, 1)
		if machine.setups, machine.room = m.Setups, m.Room(); m.Unlimited {
			machine.Count, machine.setups = 0, nil
		}
		if places, limited := m.InputPlaces(); limited {
			machine.In = newResource(m.Name, Input, places)
		}
		if places, limited := m.OutputPlaces(); limited {
			machine.Out = newResource(m.Name, Output, places)
		}
		p.Machines = append(p.Machines, add(machine, m.Calendar, m.Downtime))
	}
	for _, r := range instance.Resources {
		p.Shared = append(p.Shared, add(newResource(r.Name, Shared, r.Units()), r.Calendar, r.Downtime))
	}
	t := cmp.Or(instance.Transport, &shop.Transport{})
	for _, v := range t.Vehicles {
		vehicle := newResource(v.Name, Vehicle, 1)
		vehicle.state, vehicle.battery = cmp.Or(v.Start, t.Source), v.Battery
		p.Vehicles = append(p.Vehicles, add(vehicle, v.Calendar, v.Downtime))
	}
	for _, c := range t.Chargers {
		p.Chargers = append(p.Chargers, newResource(c.Location, Charger, c.Plugs()))
	}
}

// distribute makes a task of each entry. An outline has nothing implied.
func (p *Plan) distribute(implied []shop.Implied, handling []shop.Handling) {
	machines, shared, vehicles, chargers := byName(p.Machines), byName(p.Shared), byName(p.Vehicles), byName(p.Chargers)
	pins, handlingAt, operations, trips := map[stepKey]*shop.Pin{}, map[string]shop.Handling{}, p.Schedule.Operations, p.Schedule.Trips
	for i, pin := range p.Pinned {
		pins[stepKey{pin.Job, pin.Step}] = &p.Pinned[i]
	}
	for _, h := range handling {
		handlingAt[h.Location] = h
	}
	add := func(entry int, task *Task) {
		var demands []shop.Demand
		if task.Begin, task.SetUp = task.Start, task.Start; implied != nil {
			task.Begin, task.SetUp, demands = implied[entry].Begin, implied[entry].SetUp, implied[entry].Demands
		}
		if task.Job == nil {
			task.Resource.Charges = append(task.Resource.Charges, task)
			return
		}
		task.Job.Tasks, task.Resource.Tasks = append(task.Job.Tasks, task), append(task.Resource.Tasks, task)
		task.addDemands(demands, shared)
	}
	// Trips go first, so that a stable sort by step leaves each before its operation.
	for i, t := range trips {
		add(len(operations)+i, &Task{
			Job: p.jobs[t.Job], Step: int(t.Step), Resource: vehicles[t.Vehicle], From: t.From, To: t.To, Start: t.Start, End: t.End,
			Loading: handlingAt[t.From].Load, Unloading: handlingAt[t.To].Unload,
		})
	}
	for i, c := range p.Schedule.Charges {
		add(len(operations)+len(trips)+i, &Task{Step: i + 1, Resource: vehicles[c.Vehicle], From: c.At, To: c.At, Start: c.Start, End: c.End, charger: chargers[c.At]})
	}
	for i, o := range operations {
		task := &Task{Job: p.jobs[o.Job], Step: int(o.Step), Resource: machines[o.Machine], Start: o.Start, End: o.End, Listed: o.Resources}
		if task.Wait, task.Pin = task.step().Wait, pins[stepKey{o.Job, o.Step}]; task.Job.HasBegun(task.Step) {
			task.reported = task.Job.reported
		}
		add(i, task)
	}
	for _, job := range p.Jobs {
		slices.SortStableFunc(job.Tasks, func(a, b *Task) int { return cmp.Compare(a.Step, b.Step) })
	}
}

func (t *Task) addDemands(demands []shop.Demand, shared map[string]*Resource) {
	if demands == nil {
		// The checker does not look at the resources of an operation of length 0, so they may be unknown.
		t.Listed = slices.DeleteFunc(slices.Clone(t.Listed), func(name string) bool { return shared[name] == nil })
		for _, name := range t.Listed {
			demands = append(demands, shop.Demand{Resource: name, Amount: shop.Whole})
		}
	}
	if len(demands) > 0 {
		t.amounts = map[*Resource]int64{}
	}
	for _, d := range demands {
		resource, sets := shared[d.Resource], d.Setter && t.Begin < t.SetUp
		if d.Amount > 0 {
			t.Needs, t.amounts[resource] = append(t.Needs, resource), d.Amount
		}
		if sets {
			t.Setters = append(t.Setters, resource)
		}
		if sets || d.Amount > 0 {
			resource.Tasks = append(resource.Tasks, t)
		}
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
		vehicle.Ready, vehicle.state, vehicle.charge = max(p.Now, report.Ready), cmp.Or(report.At, vehicle.state), *cmp.Or(report.Charge, new(1.0))
	}
}

func (p *Plan) link() {
	for _, job := range p.Jobs {
		job.link(p.Now)
	}
	for _, job := range p.Jobs {
		for _, name := range job.After {
			for _, part := range WithLots(p.jobs[name]) {
				if part.Lots == nil && !part.Finished && !job.Begun() && len(job.Tasks) > 0 {
					job.Parts = append(job.Parts, part)
				}
			}
		}
	}
	for _, order := range p.Orders {
		if order.Lots != nil {
			order.gatherLots()
		}
	}
	for _, resource := range p.Resources() {
		resource.link()
	}
}

func (p *Plan) addTakings(stays []shop.Stay) {
	machines, shared := byName(p.Machines), byName(p.Shared)
	for _, job := range p.Jobs {
		for _, task := range job.Tasks {
			task.addTakings(p.Now)
		}
		job.addHolds(shared, p.Now)
	}
	for _, stay := range stays {
		machines[stay.Machine].Out.addStay(p.jobs[stay.Job], stay)
	}
	for _, vehicle := range p.Vehicles {
		for _, charge := range vehicle.Charges {
			charge.charger.take(Charge, charge, shop.Whole, charge.Start, charge.End)
		}
		if vehicle.battery != nil {
			vehicle.followBattery(p.Now)
		}
	}
	for _, resource := range slices.Concat(p.Resources(), p.Buffers()) {
		resource.sortTakings()
	}
}

func (p *Plan) measure() {
	for _, resource := range p.Resources() {
		if resource.measure(p.Now, p.Makespan); len(resource.Charges) > 0 {
			resource.charging = resource.chargeObstacles(p.Chargers)
		}
	}
}

func byName(resources []*Resource) map[string]*Resource {
	found := make(map[string]*Resource, len(resources))
	for _, resource := range resources {
		found[resource.Name] = resource
	}
	return found
}
