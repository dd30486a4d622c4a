package plan

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Published arranges a schedule whose own instance is not at hand. The present instance, which
// may be nil, supplies changeovers, empty runs, downtime and due dates if the schedule's jobs still
// fit it. Otherwise the plan is an outline. It is an error if the schedule fits no instance at all.
// The clock is the schedule's own, or nil if that is not known.
func Published(present *shop.Instance, floor shop.Floor, schedule *shop.Schedule, clock *shop.Clock) (*Plan, error) {
	if clock == nil && present != nil {
		clock = present.Clock
	}
	if present != nil && (clock == nil || present.Clock != nil && *clock == *present.Clock) {
		// The report may be newer than the schedule, which was then made for another or for none.
		for _, progress := range []*shop.Progress{floor.Progress, nil} {
			floor.Progress = progress
			if p, err := New(withoutAdditions(present, progress, schedule), floor, schedule); err == nil {
				return p, p.addDowntime(present)
			}
		}
	}
	return outline(present, schedule, ClockOf(&shop.Instance{Clock: clock}), floor.FrozenUntil)
}

// withoutAdditions leaves out what a day's edits add: new jobs, and downtime that no work pauses for.
func withoutAdditions(present *shop.Instance, progress *shop.Progress, schedule *shop.Schedule) *shop.Instance {
	known := map[string]bool{}
	// A name may be that of a lot.
	know := func(job string) { known[job], known[job[:max(0, strings.LastIndex(job, "/"))]] = true, true }
	for job := range firstPlaces(schedule) {
		know(job)
	}
	for _, report := range cmp.Or(progress, &shop.Progress{}).Jobs {
		know(report.Name)
	}
	instance := present.DeepCopy()
	instance.Jobs = slices.DeleteFunc(instance.Jobs, func(job shop.Job) bool { return !known[job.Name] })
	for i := range instance.Machines {
		if machine := &instance.Machines[i]; !machine.Pausable {
			machine.Downtime = nil
		}
	}
	if t := instance.Transport; t != nil {
		for i := range t.Vehicles {
			t.Vehicles[i].Downtime = nil
		}
	}
	return instance
}

func (p *Plan) addDowntime(present *shop.Instance) error {
	resolved, err := present.Resolve()
	if err != nil {
		return err
	}
	for i, machine := range p.Machines {
		if !resolved.Machines[i].Pausable {
			machine.addDowntime(resolved.Machines[i].Downtime, p.Now, p.Makespan)
		}
	}
	for i, vehicle := range p.Vehicles {
		vehicle.addDowntime(resolved.Transport.Vehicles[i].Downtime, p.Now, p.Makespan)
	}
	p.measure()
	return nil
}

// addDowntime passes over the windows that work runs into, since the schedule cannot have known them.
func (r *Resource) addDowntime(windows []shop.Window, now, makespan shop.Time) {
	work := r.work()
	r.setDown(windowsOf(slices.DeleteFunc(slices.Clone(windows), func(down shop.Window) bool {
		return slices.ContainsFunc(work, func(a Activity) bool {
			return a.Kind != Charge && a.End > a.Start && a.Start < down.End && down.Start < a.End
		})
	})).Meeting(now, makespan), r.Closed)
}

// outline has the operations, trips and charges alone, with jobs in the order of the schedule and resources by name.
func outline(present *shop.Instance, schedule *shop.Schedule, clock Clock, frozenUntil shop.Time) (*Plan, error) {
	if len(schedule.Operations)+len(schedule.Trips) == 0 {
		return nil, errors.New("it has no operations")
	}
	p := &Plan{Floor: shop.Floor{Objective: shop.Makespan, FrozenUntil: frozenUntil}, Clock: clock, Outline: true, Schedule: schedule, jobs: map[string]*Job{}}
	p.Breaks = schedule.Breaks
	p.addNames()
	p.distribute(nil, nil)
	for _, machine := range p.Machines {
		// A machine that does several things at once may have been unlimited, or an oven.
		limited := present != nil && slices.ContainsFunc(present.Machines, func(m shop.Machine) bool { return m.Name == machine.Name && !m.Unlimited && m.Capacity == nil })
		slices.SortStableFunc(machine.Tasks, inOrder)
		if _, lanes := machine.Lanes(); !limited && lanes > 1 {
			machine.Count = 0
		}
	}
	p.link()
	var faults []error
	for _, job := range p.Jobs {
		p.Makespan = max(p.Makespan, job.Completion)
		for _, task := range job.Tasks {
			faults = append(faults, task.contradiction())
		}
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	if p.Dated() {
		p.Now = p.Makespan
		for _, job := range p.Jobs {
			p.Now = min(p.Now, job.Tasks[0].Start)
		}
	}
	p.measure()
	return p, nil
}

func (p *Plan) addNames() {
	job := func(name string) *Job {
		if p.jobs[name] == nil {
			p.addOrder(shop.Job{Name: name}, make([]shop.Job, 1))
		}
		return p.jobs[name]
	}
	machines, vehicles := map[string]*Resource{}, map[string]*Resource{}
	for _, o := range p.Schedule.Operations {
		owner := job(o.Job)
		owner.Operations = append(owner.Operations, shop.Operation{Machine: o.Machine})
		machines[o.Machine] = newResource(o.Machine, Machine, 1)
	}
	for _, t := range p.Schedule.Trips {
		job(t.Job)
		vehicles[t.Vehicle] = newResource(t.Vehicle, Vehicle, 1)
	}
	for _, c := range p.Schedule.Charges {
		vehicles[c.Vehicle] = newResource(c.Vehicle, Vehicle, 1)
	}
	alphabetical := func(a, b *Resource) int { return cmp.Compare(a.Name, b.Name) }
	p.Machines, p.Vehicles = slices.SortedFunc(maps.Values(machines), alphabetical), slices.SortedFunc(maps.Values(vehicles), alphabetical)
}

// contradiction returns a fault that the task has whatever the instance was, or nil.
func (t *Task) contradiction() error {
	if t.Start < 0 || t.End < t.Start || t.End > shop.MaxTime {
		return fmt.Errorf("%s has impossible times", t.describe())
	}
	for _, earlier := range []*Task{t.afterJob, t.afterOnSame} {
		// A job's steps may overlap, from one machine to another.
		overlap := earlier != nil && earlier == t.afterJob && earlier != t.afterOnSame && earlier.Resource.Kind == Machine && t.Resource.Kind == Machine
		if earlier != nil && earlier.End > t.Start && !overlap {
			return fmt.Errorf("%s starts before the end of %s", t.describe(), earlier.describe())
		}
	}
	return nil
}

func (t *Task) describe() string {
	return fmt.Sprintf("step %d of job %q (on %q from %s to %s)", t.Step, t.Job.Name, t.Resource.Name, t.Start, t.End)
}
