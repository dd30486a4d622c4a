package model

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// addApproach adds the tasks that bring a job to a frozen entry, as a job with a deadline.
func (c *compiler) addApproach(a approach) {
	job, place := c.newJob(int(a.to.job), a.from), find(c.names.places, a.to.place())
	job.Deadline = c.Scale(a.to.start)
	steps := c.steps(&job, a.from, int(a.to.step)-1)
	if a.to.trip {
		steps[len(steps)-1] = onlyAt(steps[len(steps)-1], place)
	} else {
		job.Sink = place
	}
	c.Finished.Makespan = max(c.Finished.Makespan, c.Scale(a.to.end))
	c.addJob(job, a.from.done, steps)
}

// addRest adds the tasks that follow a job's last frozen entry.
func (c *compiler) addRest(index int) {
	spec, state := &c.instance.Jobs[index], c.frozen.jobs[index]
	job := c.newJob(index, state)
	job.Sink = c.sink
	if c.Tardiness && spec.Due != nil && weightMillis(*spec) > 0 {
		job.Due, job.Weight = c.Scale(*spec.Due), weightMillis(*spec)/c.WeightUnit
	}
	if !c.addJob(job, state.done, c.steps(&job, state, len(spec.Operations))) {
		end := c.Scale(state.ready)
		c.Finished.Makespan = max(c.Finished.Makespan, end)
		c.Finished.Tardiness += job.Weight * max(0, end-job.Due)
	}
}

// steps returns the options of each operation that is still to do, up to the last one given.
func (c *compiler) steps(job *Job, state jobState, last int) (steps [][]Option) {
	for step := state.done + 1; step <= last; step++ {
		steps = append(steps, c.options(&c.instance.Jobs[job.index], step))
	}
	if state.delivered && len(steps) > 0 {
		steps[0] = onlyAt(steps[0], job.Origin)
	}
	return steps
}

func onlyAt(options []Option, place int32) []Option {
	return slices.DeleteFunc(options, func(o Option) bool { return o.Place != place })
}

// addJob adds the steps after those that are done, and their trips. It reports whether there are any.
func (c *compiler) addJob(job Job, done int, steps [][]Option) bool {
	tasks := []Task{{Kind: Boundary}}
	add := func(kind Kind, options []Option) {
		tasks = append(tasks, Task{Kind: kind, Job: int32(len(c.Jobs)), Step: int32(done + 1), Options: options})
	}
	at := []Option{{Place: job.Origin}}
	for _, options := range steps {
		if c.mayTravel(&job, at, options) {
			add(Trip, nil)
		}
		add(Operation, options)
		at, done = options, done+1
	}
	if c.mayTravel(&job, at, []Option{{Place: job.Sink}}) {
		add(Trip, nil)
	}
	if len(tasks) == 1 {
		return false
	}
	job.First = int32(len(c.Tasks) + 1)
	c.Tasks = append(c.Tasks, tasks...)
	job.Last = int32(len(c.Tasks) - 1)
	c.Jobs = append(c.Jobs, job)
	c.SameVehicles = c.SameVehicles && len(job.Vehicles) == len(c.fleet)
	return true
}

func (c *compiler) newJob(index int, state jobState) Job {
	spec := &c.instance.Jobs[index]
	job := Job{
		Ready: max(c.until, c.Scale(state.ready)), Origin: find(c.names.places, state.place), Sink: None,
		Due: Never, Deadline: Never, Vehicles: c.fleet, loaded: c.loaded, index: index,
	}
	if len(spec.Loaded) > 0 {
		job.loaded = c.flatten(spec.Loaded)
	}
	if len(spec.Vehicles) > 0 {
		job.Vehicles = nil
		for _, name := range spec.Vehicles {
			job.Vehicles = append(job.Vehicles, c.names.vehicles[name])
		}
		slices.Sort(job.Vehicles)
		job.Vehicles = slices.Compact(job.Vehicles)
	}
	for _, vehicle := range job.Vehicles {
		bit := int(vehicle) - c.Machines
		job.allowed[bit/64] |= 1 << (bit % 64)
	}
	return job
}

func (c *compiler) options(job *shop.Job, step int) []Option {
	var options []Option
	for _, alternative := range job.Operations[step-1].Alternatives() {
		machine := c.names.machines[alternative.Machine]
		option := Option{Length: c.Scale(alternative.Duration), Resource: None, Machine: machine, Place: find(c.names.places, alternative.Machine)}
		if option.Length > 0 {
			option.Resource = machine
			option.Row, option.Column = c.familyRow(int(machine), job.Family), c.families[machine][job.Family]
		}
		options = append(options, option)
	}
	return options
}

func (c *compiler) mayTravel(job *Job, from, to []Option) bool {
	if c.Places == 0 {
		return false
	}
	for _, a := range from {
		for _, b := range to {
			if c.Loaded(job, a.Place, b.Place) > 0 {
				return true
			}
		}
	}
	return false
}
