package shopgen

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/internal/bench/booking"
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
	d := dispatcher{dice: newDice(seed), complete: map[string]shop.Time{}}
	waiting := d.begin(in, cmp.Or(floor.Progress, &shop.Progress{}))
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
			if other := d.IntN(len(open)); open[other].Ready < open[next].Ready {
				next = other
			}
		}
		if !d.advance(open[next]) {
			open = slices.Delete(open, next, next+1)
			admit()
		}
	}
	return &d.Booked
}

type dispatcher struct {
	dice
	*booking.Book
	complete map[string]shop.Time
}

type workpiece struct {
	*booking.Job
	skipped []int32
	begun   bool
	// end is when it is complete if nothing more is booked.
	end shop.Time
}

// begin sets everything as the progress reports it, and books the running steps.
func (d *dispatcher) begin(in *shop.Instance, progress *shop.Progress) (jobs []*workpiece) {
	now, byName := progress.Now, map[string]*workpiece{}
	book, fresh := booking.New(in, now)
	d.Book = book
	for _, job := range fresh {
		byName[job.Name] = &workpiece{Job: job}
		jobs = append(jobs, byName[job.Name])
	}
	for _, report := range progress.Machines {
		d.Machines[report.Name].Free, d.Machines[report.Name].Last = max(now, report.Ready), report.Family
	}
	for _, report := range progress.Vehicles {
		v := d.Vehicles[report.Name]
		v.Free, v.Last = max(now, report.Ready), cmp.Or(report.At, v.Last)
	}
	for _, report := range progress.Jobs {
		job := byName[report.Name]
		job.Done, job.skipped, job.At = report.Done, report.Skipped, cmp.Or(report.At, job.At)
		if job.begun = report.Done > 0 || report.Running != nil; job.begun {
			job.Ready = now
		}
		if job.Ready = max(job.Ready, report.Ready); report.Ready > now {
			job.end = job.Ready
		}
		if running := report.Running; running != nil {
			all := d.With(running.Machine, running.Resources)
			start := all.Opens(max(job.Ready, all[0].Free))
			end := all.End(start, running.Remaining)
			all.Hold(end, job.Family)
			d.Record(job.Job, running.Machine, running.Resources, start, end)
			job.end = job.Ready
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
		job.Ready = max(job.Ready, end)
	}
	return true
}

// advance books the job's next step, or its trip to the sink, and reports whether more is left.
func (d *dispatcher) advance(job *workpiece) bool {
	for slices.Contains(job.skipped, job.Done+1) {
		job.Done++
	}
	if int(job.Done) == len(job.Operations) {
		if t := d.Shop.Transport; t != nil {
			d.carry(job, t.Sink)
		}
		d.complete[job.Name] = job.end
		return false
	}
	option := pick(d.dice, slices.DeleteFunc(slices.Clone(job.Operations[job.Done].Alternatives()), func(o shop.Option) bool {
		all := d.With(o.Machine, o.Needs)
		return !all.KeepsFitting(all[0].Setup(job.Family), o.Duration)
	}))
	d.carry(job, option.Machine)
	d.Work(job.Job, option)
	job.end = job.Ready
	return true
}

func (d *dispatcher) carry(job *workpiece, goal string) {
	if d.Trip(job.Job, goal) == 0 {
		return
	}
	allowed := job.Vehicles
	if len(allowed) == 0 {
		allowed = d.Fleet
	}
	d.Carry(job.Job, slices.MinFunc(some(d.dice, allowed, 1+len(allowed)/2), func(a, b string) int {
		return cmp.Compare(d.Vehicles[a].Free, d.Vehicles[b].Free)
	}), goal)
	job.end = job.Ready
}
