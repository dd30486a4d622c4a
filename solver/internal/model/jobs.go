package model

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/past"
)

// addJobs adds what each job has left to do.
func (c *compiler) addJobs() error {
	pins := c.pinsByJob()
	ahead := make([][]*past.Entry, len(c.shop.Jobs))
	for _, e := range c.past.Ahead {
		if c.General() {
			ahead[e.Job] = append(ahead[e.Job], e)
		} else if e.Approach {
			c.addApproach(e, pins[e.Job])
		}
	}
	c.Deadlines = len(c.Jobs)
	// Compiled holds each job's index in the model, and else None and the time at which it is complete.
	type compiled struct {
		job int32
		end Time
	}
	done := make([]*compiled, len(c.shop.Jobs))
	var add func(index int32) *compiled
	add = func(index int32) *compiled {
		if done[index] != nil {
			return done[index]
		}
		state := c.past.Jobs[index]
		if len(ahead[index]) > 0 {
			state = ahead[index][0].Before
		}
		job := c.newJob(int(index), state)
		job.Sink = c.sink
		c.setDue(&job)
		end := c.Scale(state.Ready)
		for _, part := range c.shop.Names.Jobs.FindAll(c.shop.Jobs[index].After) {
			if p := add(part); state.Begun {
				continue
			} else if p.job == None {
				job.Ready = max(job.Ready, p.end)
			} else {
				job.Parts = append(job.Parts, p.job)
			}
		}
		done[index] = &compiled{job: int32(len(c.Jobs))}
		if c.addJob(job, c.withFrozen(c.steps(&job, state, len(c.shop.Jobs[index].Operations)), ahead[index]), pins[index]) {
			c.addWaiter(state, done[index].job)
			return done[index]
		}
		c.addWaiter(state, None)
		if done[index].job = None; !state.Gone {
			done[index].end = end
			c.Finished.Makespan, c.Finished.Sum = max(c.Finished.Makespan, end), c.Finished.Sum+job.Lateness(end)
		}
		return done[index]
	}
	for index := range c.shop.Jobs {
		add(int32(index))
	}
	c.Tasks = append(c.Tasks, Task{Kind: Boundary})
	c.Size = len(c.Tasks) - len(c.Jobs) - 1
	return c.checkPins(pins)
}

// addWaiter notes a job, which is None if it has no task left, at the machine where the past has left it.
func (c *compiler) addWaiter(state past.Job, job int32) {
	if machine := c.shop.Names.Machines.Find(state.Place); state.Waiting && machine != None && c.Resources[machine].Out != None {
		c.Resources[machine].Waiters = append(c.Resources[machine].Waiters, Waiter{Job: job, Until: c.Scale(state.Ready), Brought: !state.Running})
	}
}

// addApproach adds the tasks that bring a job to a frozen entry, as a job with a deadline.
func (c *compiler) addApproach(e *past.Entry, pins []*plannerPin) {
	job, place := c.newJob(int(e.Job), e.Before), c.place(e.Place())
	job.Deadline = c.Scale(e.Start)
	steps := c.steps(&job, e.Before, int(e.Step)-1)
	if e.Trip {
		onlyAt(&steps[len(steps)-1], place)
	} else {
		job.Sink = place
	}
	c.applyPins(steps, pins)
	c.Finished.Makespan = max(c.Finished.Makespan, c.Scale(e.End))
	if c.addJobUpTo(job, steps, e.Step) {
		c.pins = append(c.pins, pin{task: c.Jobs[len(c.Jobs)-1].Last, frozen: e})
	}
}

func (c *compiler) setDue(job *Job) {
	if price := c.latePrices[job.index]; price != (latePrice{}) {
		job.Due, job.Weight, job.LatePrice = c.Scale(*c.shop.Jobs[job.index].Due), price.perStep, price.once
	}
}

// steps returns the operations that are still to do, up to the last one given.
func (c *compiler) steps(job *Job, state past.Job, last int) (steps []Task) {
	spec, skipped := &c.shop.Jobs[job.index], slices.Sorted(slices.Values(state.Skipped))
	for step := state.Done + 1; step <= last; step++ {
		if _, skip := slices.BinarySearch(skipped, int32(step)); !skip {
			operation := &spec.Operations[step-1]
			steps = append(steps, Task{Step: int32(step), Options: c.options(operation, spec.FamilyOf(int32(step))), Wait: c.Scale(operation.Wait), MaxWait: Never})
			if operation.MaxWait != nil {
				steps[len(steps)-1].MaxWait = c.Scale(*operation.MaxWait)
			}
		}
	}
	if state.Delivered && len(steps) > 0 {
		onlyAt(&steps[0], job.Origin)
	}
	return steps
}

func onlyAt(step *Task, place int32) {
	step.Options = slices.DeleteFunc(step.Options, func(o Option) bool { return o.Place != place })
}

// addJob adds the steps and their trips, and applies the job's pins. It reports whether there is any task.
func (c *compiler) addJob(job Job, steps []Task, pins []*plannerPin) bool {
	c.applyPins(steps, pins)
	added := c.addJobUpTo(job, steps, int32(len(c.shop.Jobs[job.index].Operations)+1))
	if added {
		c.notePins(&c.Jobs[len(c.Jobs)-1], pins)
	}
	return added
}

// addJobUpTo takes the step that a last trip would deliver to.
func (c *compiler) addJobUpTo(job Job, steps []Task, end int32) bool {
	j, tasks := int32(len(c.Jobs)), []Task{{Kind: Boundary}}
	at := []Option{{Place: job.Origin}}
	for _, step := range steps {
		if !step.IsFrozenTrip() && c.mayTravel(&job, at, step.Options) {
			tasks = append(tasks, Task{Kind: Trip, Job: j, Step: step.Step})
		}
		step.Job, at = j, step.Options
		tasks = append(tasks, step)
	}
	if c.mayTravel(&job, at, []Option{{Place: job.Sink}}) {
		tasks = append(tasks, Task{Kind: Trip, Job: j, Step: end})
	}
	if len(tasks) == 1 {
		return false
	}
	job.First = int32(len(c.Tasks) + 1)
	c.Tasks = append(c.Tasks, tasks...)
	job.Last = int32(len(c.Tasks) - 1)
	c.await(&job)
	for _, part := range job.Parts {
		c.Jobs[part].Wholes = append(c.Jobs[part].Wholes, j)
	}
	c.Jobs = append(c.Jobs, job)
	c.SameVehicles = c.SameVehicles && len(job.Vehicles) == len(c.fleet)
	return true
}

// await binds each longest wait to the next step, unless that is skipped.
func (c *compiler) await(job *Job) {
	var earlier *Task
	for v := job.First; v <= job.Last; v++ {
		if task := &c.Tasks[v]; task.Kind == Operation && task.frozen == nil {
			if earlier != nil && earlier.MaxWait != Never && earlier.Step+1 == task.Step {
				earlier.Awaits, c.Coupled = v, true
			}
			earlier = task
		}
	}
}

func (c *compiler) newJob(index int, state past.Job) Job {
	spec := &c.shop.Jobs[index]
	job := Job{
		Ready: max(c.now, c.Scale(state.Ready)), Origin: c.place(state.Place), Sink: None,
		Due: Never, Deadline: Never, Vehicles: c.fleet, loaded: c.loaded, index: index,
	}
	if len(spec.Loaded) > 0 {
		job.loaded = c.flatten(spec.Loaded)
	}
	if len(spec.Vehicles) > 0 {
		job.Vehicles = c.shop.Names.Vehicles.FindAll(spec.Vehicles)
	}
	for _, vehicle := range job.Vehicles {
		bit := int(vehicle) - c.Machines
		job.allowed[bit/64] |= 1 << (bit % 64)
	}
	return job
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
