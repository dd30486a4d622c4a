package shopgen

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Schedule returns a random feasible schedule of a valid instance, for tests that need one but
// no good one. Everything in it starts as early as its order allows.
func Schedule(seed int64, in *shop.Instance) *shop.Schedule {
	return scheduleOn(seed, in, shop.Floor{})
}

// scheduleOn keeps to the floor's progress, but not to its pins or frozen entries.
func scheduleOn(seed int64, in *shop.Instance, floor shop.Floor) *shop.Schedule {
	in, floor, err := floor.Resolve(in)
	if err != nil {
		panic(err)
	}
	d := dispatcher{dice: newDice(seed), in: in, complete: map[string]int64{}}
	waiting := d.begin(cmp.Or(floor.Progress, &shop.Progress{}))
	var open []*workpiece
	admit := func() {
		waiting = slices.DeleteFunc(waiting, func(job *workpiece) bool {
			if !d.partsComplete(job) {
				return false
			}
			open = append(open, job)
			return true
		})
	}
	for admit(); len(open) > 0; {
		// The earliest of a few keeps the schedule compact, and still random.
		next := d.IntN(len(open))
		for range len(open) / 2 {
			if other := d.IntN(len(open)); open[other].ready < open[next].ready {
				next = other
			}
		}
		if !d.advance(open[next]) {
			open = slices.Delete(open, next, next+1)
			admit()
		}
	}
	return &d.schedule
}

type dispatcher struct {
	dice
	in                            *shop.Instance
	machines, vehicles, resources map[string]*resource
	fleet                         []string
	complete                      map[string]int64
	schedule                      shop.Schedule
}

type workpiece struct {
	*shop.Job
	done    int
	skipped []int32
	begun   bool
	ready   int64
	at      string
	// end is when it is complete if nothing more is booked.
	end int64
}

// begin sets everything as the progress reports it, and books the running steps.
func (d *dispatcher) begin(progress *shop.Progress) (jobs []*workpiece) {
	now, t := progress.Now.Millis(), cmp.Or(d.in.Transport, &shop.Transport{})
	d.machines, d.vehicles, d.resources = map[string]*resource{}, map[string]*resource{}, map[string]*resource{}
	for _, m := range d.in.Machines {
		d.machines[m.Name] = &resource{in: d.in, calendar: m.Calendar, downtime: m.Downtime, setups: m.Setups, pausable: m.Pausable, unlimited: m.Unlimited, free: now}
	}
	for _, v := range t.Vehicles {
		d.vehicles[v.Name] = &resource{in: d.in, calendar: v.Calendar, downtime: v.Downtime, last: cmp.Or(v.Start, t.Source), free: now}
		d.fleet = append(d.fleet, v.Name)
	}
	for _, r := range d.in.Resources {
		d.resources[r.Name] = &resource{in: d.in, calendar: r.Calendar, downtime: r.Downtime, units: make([]int64, *cmp.Or(r.Count, new(int32(1))))}
	}
	for _, report := range progress.Machines {
		d.machines[report.Name].free, d.machines[report.Name].last = max(now, report.Ready.Millis()), report.Family
	}
	for _, report := range progress.Vehicles {
		v := d.vehicles[report.Name]
		v.free, v.last = max(now, report.Ready.Millis()), cmp.Or(report.At, v.last)
	}
	byName := map[string]*workpiece{}
	for i := range d.in.Jobs {
		job := &workpiece{Job: &d.in.Jobs[i], ready: max(now, d.in.Jobs[i].Release.Millis()), at: t.Source}
		jobs, byName[job.Name] = append(jobs, job), job
	}
	for _, report := range progress.Jobs {
		job := byName[report.Name]
		job.done, job.skipped, job.at = int(report.Done), report.Skipped, report.At
		if job.begun = report.Done > 0 || report.Running != nil; job.begun {
			job.ready = now
		}
		if job.ready = max(job.ready, report.Ready.Millis()); report.Ready > progress.Now {
			job.end = job.ready
		}
		if running := report.Running; running != nil {
			all := d.machineWith(running.Machine, running.Resources)
			start, end := all.resume(max(job.ready, all[0].free), running.Remaining.Millis())
			all.hold(end, job.Family)
			d.record(job, running.Machine, running.Resources, start, end)
		}
	}
	return jobs
}

func (d *dispatcher) partsComplete(job *workpiece) bool {
	for _, part := range job.After {
		end, complete := d.complete[part]
		if !complete || job.begun {
			return job.begun
		}
		job.ready = max(job.ready, end)
	}
	return true
}

// advance books the job's next step, or its trip to the sink, and reports whether more is left.
func (d *dispatcher) advance(job *workpiece) bool {
	for slices.Contains(job.skipped, int32(job.done+1)) {
		job.done++
	}
	if job.done == len(job.Operations) {
		if t := d.in.Transport; t != nil {
			d.carry(job, t.Sink)
		}
		d.complete[job.Name] = job.end
		return false
	}
	options := slices.DeleteFunc(slices.Clone(job.Operations[job.done].Alternatives()), func(o shop.Option) bool {
		all := d.machineWith(o.Machine, o.Needs)
		return !all.keepsFitting(all[0].setup(job.Family), o.Duration.Millis())
	})
	option := pick(d.dice, options)
	d.carry(job, option.Machine)
	start, end := job.ready, job.ready
	if option.Duration > 0 {
		all := d.machineWith(option.Machine, option.Needs)
		start, end = all.earliest(job.ready, all[0].setup(job.Family), option.Duration.Millis())
		all.hold(end, job.Family)
	}
	d.record(job, option.Machine, option.Needs, start, end)
	return true
}

func (d *dispatcher) record(job *workpiece, machine string, needs []string, start, end int64) {
	job.ready = end + job.Operations[job.done].Wait.Millis()
	job.done, job.at, job.end = job.done+1, machine, job.ready
	d.schedule.Operations = append(d.schedule.Operations, shop.ScheduledOperation{
		Job: job.Name, Step: int32(job.done), Machine: machine, Start: shop.FromMillis(start), End: shop.FromMillis(end), Resources: needs,
	})
}

func (d *dispatcher) machineWith(machine string, needs []string) together {
	all := together{d.machines[machine]}
	for _, name := range needs {
		all = append(all, d.resources[name])
	}
	return all
}

func (d *dispatcher) carry(job *workpiece, goal string) {
	t := d.in.Transport
	if t == nil {
		return
	}
	time := d.travel(job.Loaded, job.at, goal)
	if time == 0 {
		return
	}
	allowed := d.fleet
	if len(job.Vehicles) > 0 {
		allowed = job.Vehicles
	}
	name := slices.MinFunc(some(d.dice, allowed, 1+len(allowed)/2), func(a, b string) int {
		return cmp.Compare(d.vehicles[a].free, d.vehicles[b].free)
	})
	vehicle := together{d.vehicles[name]}
	start, end := vehicle.earliest(job.ready, d.travel(t.Empty, vehicle[0].last, job.at), time)
	vehicle.hold(end, goal)
	job.ready, job.end = end, end
	d.schedule.Trips = append(d.schedule.Trips, shop.Trip{
		Job: job.Name, Step: int32(job.done + 1), Vehicle: name, From: job.at, To: goal,
		Start: shop.FromMillis(start), End: shop.FromMillis(end),
	})
}

// travel reads the matrix, or transport.loaded in place of an absent one.
func (d *dispatcher) travel(times shop.Matrix, from, to string) int64 {
	t := d.in.Transport
	if from == "" || to == "" {
		return 0
	}
	if len(times) == 0 {
		times = t.Loaded
	}
	return times[slices.Index(t.Locations, from)][slices.Index(t.Locations, to)].Millis()
}
