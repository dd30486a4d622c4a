package model

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/shop"
)

// compiled holds a job's index in the model, and else None and the time at which it is complete, if that counts.
type compiled struct {
	job    int32
	end    Time
	counts bool
}

// addJobs adds what each job has left to do.
func (c *compiler) addJobs() error {
	a := adding{compiler: c, pins: c.pinsByJob(), ahead: make([][]*past.Entry, len(c.shop.Jobs)), orders: make([]*compiled, len(c.shop.Jobs))}
	c.compiled = make([]*compiled, len(c.shop.Jobs))
	for _, e := range c.past.Ahead {
		if c.General() {
			a.ahead[e.Job] = append(a.ahead[e.Job], e)
		} else if e.Approach {
			c.addApproach(e, a.pins[e.Job])
		}
	}
	c.Deadlines = len(c.Jobs)
	for index := range c.shop.Jobs {
		a.order(c.shop.Names.Orders[c.shop.Jobs[index].Order()])
	}
	c.Tasks = append(c.Tasks, Task{Kind: Boundary})
	c.Size = len(c.Tasks) - len(c.Jobs) - 1
	return c.checkPins(a.pins)
}

// adding has its lists by the instance's jobs.
type adding struct {
	*compiler
	pins   map[int32][]*plannerPin
	ahead  [][]*past.Entry
	orders []*compiled
}

// order adds one, given its first lot, after all that it waits for. If it has several, they are the parts of a job that
// has its due date and no work.
func (a *adding) order(first int32) *compiled {
	if a.orders[first] != nil {
		return a.orders[first]
	}
	done, lots := &compiled{job: None}, a.shop.Lots(int(first))
	whole := Job{Ready: a.now, Origin: None, Sink: None, Due: Never, Deadline: Never, Vehicles: a.fleet, index: int(first)}
	for i := range lots {
		lot := a.lot(first + int32(i))
		if done.job = max(done.job, lot.job); lot.job != None {
			whole.Parts = append(whole.Parts, lot.job)
		}
		done.end, done.counts = max(done.end, lot.end), done.counts || lot.counts
	}
	if done.job != None && len(lots) > 1 {
		done.job, whole.Ready = int32(len(a.Jobs)), max(a.now, done.end)
		a.addTasks(whole, []Task{{Options: []Option{{Resource: None, Machine: None, Place: None}}, MaxWait: Never}}, 0)
	}
	if done.job != None {
		a.setDue(&a.Jobs[done.job])
	} else if a.setDue(&whole); done.counts {
		a.Finished.Makespan, a.Finished.Sum = max(a.Finished.Makespan, done.end), a.Finished.Sum+whole.Lateness(done.end)
	}
	a.orders[first] = done
	return done
}

func (a *adding) lot(index int32) *compiled {
	spec, state := &a.shop.Jobs[index], a.past.Jobs[index]
	if len(a.ahead[index]) > 0 {
		state = a.ahead[index][0].Before
	}
	job := a.newJob(int(index), state)
	job.Sink = a.place(a.shop.Roads.Sink(spec))
	for _, part := range a.shop.Names.Orders.FindAll(spec.After) {
		if p := a.order(part); state.Begun {
			continue
		} else if p.job == None {
			job.Ready = max(job.Ready, p.end)
		} else {
			job.Parts = append(job.Parts, p.job)
		}
	}
	steps := a.steps(&job, state, len(spec.Operations))
	a.addHolds(&job, state, steps)
	done := &compiled{job: int32(len(a.Jobs))}
	if a.addTasks(job, a.tasks(steps, a.ahead[index], a.pins[index]), int32(len(spec.Operations)+1)) {
		a.notePins(&a.Jobs[done.job], a.pins[index])
		a.addOverlaps(&a.Jobs[done.job], state, steps)
	} else if done.job = None; !state.Gone {
		done.end, done.counts = a.Scale(state.Ready), true
	}
	a.addWaiter(spec, state, done.job)
	a.compiled[index] = done
	return done
}

// addWaiter notes a job, which is None if it has no task left, at the machine where the past has left it.
func (c *compiler) addWaiter(spec *shop.Job, state past.Job, job int32) {
	machine := c.shop.Names.Machines.Find(state.Place)
	if !state.Waiting || machine == None || c.broken[shop.Break{Rule: shop.OutputRule, Job: spec.Name}] {
		return
	}
	if r := &c.Resources[machine]; r.Input != None || r.Output != None {
		r.Waiters = append(r.Waiters, Waiter{Job: job, Until: c.Scale(state.Ready), Brought: len(state.Running) == 0})
	}
}

// addApproach adds the tasks that bring a job to a frozen entry, as a job with a deadline.
func (c *compiler) addApproach(e *past.Entry, pins []*plannerPin) {
	job := c.newJob(int(e.Job), e.Before)
	job.Deadline = c.Scale(e.Start)
	steps := c.steps(&job, e.Before, int(e.Step)-1)
	if e.Trip {
		steps[len(steps)-1].onlyOn(e.Place())
	} else {
		job.Sink = c.place(e.Place())
	}
	c.Finished.Makespan = max(c.Finished.Makespan, c.Scale(e.End))
	if c.addTasks(job, c.tasks(steps, nil, pins), e.Step) {
		c.pins = append(c.pins, pin{task: c.Jobs[len(c.Jobs)-1].Last, frozen: e})
	}
}

func (c *compiler) setDue(job *Job) {
	if price := c.latePrices[job.index]; price != (latePrice{}) {
		job.Due, job.Weight, job.LatePrice = c.Scale(*c.shop.Jobs[job.index].Due), price.perStep, price.once
	}
}

// steps returns the operations that are still to do, up to the last one given.
func (c *compiler) steps(job *Job, state past.Job, last int) (steps []step) {
	spec, skipped := &c.shop.Jobs[job.index], slices.Sorted(slices.Values(state.Skipped))
	for number := int32(state.Done + 1); int(number) <= last; number++ {
		if _, skip := slices.BinarySearch(skipped, number); !skip {
			steps = append(steps, step{job: spec, number: number, ways: spec.Operations[number-1].Alternatives(), pin: Never})
		}
	}
	if state.Delivered && len(steps) > 0 {
		steps[0].onlyOn(state.Place)
	}
	return steps
}

func (s *step) onlyOn(machine string) {
	s.ways = slices.DeleteFunc(slices.Clone(s.ways), func(o shop.Option) bool { return o.Machine != machine })
}

// addHolds lets the first step of each hold take its unit, unless the past has, and the last one give it back.
func (c *compiler) addHolds(job *Job, state past.Job, steps []step) {
	spec := &c.shop.Jobs[job.index]
	for _, hold := range spec.Holds {
		from, to := hold.Steps(spec)
		r, span := c.shop.Names.Resources[hold.Name], steps[stepsBefore(steps, from):stepsBefore(steps, to+1)]
		switch taken := int(from) <= state.Done; {
		case taken && c.broken[shop.Break{Rule: shop.HoldsRule, Job: spec.Name}]:
			continue
		case len(span) == 0:
			until := c.now
			for _, e := range state.Running {
				if e.Step >= from && e.Step <= to {
					until = max(until, c.Scale(e.End))
				}
			}
			c.Stocks[r].Add(c.now, until, -shop.Whole)
			continue
		case taken:
			c.Stocks[r].Add(c.now, Never, -shop.Whole)
		default:
			span[0].holds = withShare(span[0].holds, Share{Stock: r, Setting: shop.Whole, Running: shop.Whole, Kept: shop.Whole})
		}
		last := &span[len(span)-1]
		last.holds = withShare(last.holds, Share{Stock: r, Kept: -shop.Whole})
	}
}

// stepsBefore counts the steps that come before a number.
func stepsBefore(steps []step, number int32) int {
	i, _ := slices.BinarySearchFunc(steps, number, func(s step, number int32) int { return int(s.number - number) })
	return i
}

// tasks compiles the steps, with their pins and with the frozen entries that are ahead.
func (c *compiler) tasks(steps []step, ahead []*past.Entry, pins []*plannerPin) []Task {
	c.tieToFrozen(steps, ahead)
	c.applyPins(steps, ahead, pins)
	tasks := make([]Task, len(steps))
	for i, s := range steps {
		operation := &s.job.Operations[s.number-1]
		if tasks[i] = (Task{Step: s.number, Options: c.options(s), Wait: c.Scale(operation.Wait), MaxWait: Never}); operation.MaxWait != nil {
			tasks[i].MaxWait = c.Scale(*operation.MaxWait)
		}
	}
	return c.withFrozen(tasks, ahead)
}

// addTasks adds a job's operations and their trips, given the step that a last trip would deliver to. It reports whether there is any.
func (c *compiler) addTasks(job Job, steps []Task, end int32) bool {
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
	var u int32
	for v := job.First; v <= job.Last; v++ {
		if task, earlier := &c.Tasks[v], &c.Tasks[u]; task.Kind == Operation && task.frozen == nil {
			if u != 0 && earlier.MaxWait != Never && earlier.Step+1 == task.Step {
				earlier.Awaits, task.AwaitedBy, c.Coupled = v, u, true
			}
			u = v
		}
	}
}

func (c *compiler) newJob(index int, state past.Job) Job {
	spec := &c.shop.Jobs[index]
	job := Job{
		Ready: max(c.now, c.Scale(state.Ready)), Origin: c.place(state.Place), Sink: None, Due: Never, Deadline: Never,
		Vehicles: c.fleet, loaded: c.loaded, index: index, helped: c.broken[shop.Break{Rule: shop.BatteryRule, Job: spec.Name}],
	}
	if len(spec.Loaded) > 0 {
		if c.ownLoaded[spec.Order()] == nil {
			c.ownLoaded[spec.Order()] = c.tripTimes(spec)
		}
		job.loaded = c.ownLoaded[spec.Order()]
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
