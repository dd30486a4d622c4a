// Package booking times work in a shop, each piece after all that is booked so far. The generators
// and the simulation choose what comes next. It shares no code with the search or the checker.
package booking

import (
	"cmp"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Book is a resolved shop, and what has been booked in it.
type Book struct {
	Shop               *shop.Instance
	Machines, Vehicles map[string]*Resource
	// Fleet names the vehicles in the shop's order.
	Fleet  []string
	Booked shop.Schedule

	needs  map[string]*Resource
	places map[string]int
	week   shop.Time
}

// Job is a job on its way through the shop.
type Job struct {
	*shop.Job
	Done  int32
	At    string
	Ready shop.Time
}

// New returns a book in which everything is free from now on, and the jobs at the source.
func New(in *shop.Instance, now shop.Time) (b *Book, jobs []*Job) {
	b = &Book{Shop: in, Machines: map[string]*Resource{}, Vehicles: map[string]*Resource{}, needs: map[string]*Resource{}, places: map[string]int{}}
	if dates, _ := in.Clock.Dates(); dates != nil {
		b.week = shop.Time(7 * 24 * time.Hour / dates.Unit())
	}
	t := cmp.Or(in.Transport, &shop.Transport{})
	for _, m := range in.Machines {
		b.Machines[m.Name] = &Resource{book: b, Machine: m, Free: now}
	}
	for _, v := range t.Vehicles {
		b.Fleet = append(b.Fleet, v.Name)
		b.Vehicles[v.Name] = &Resource{book: b, Machine: shop.Machine{Calendar: v.Calendar, Downtime: v.Downtime}, Free: now, Last: cmp.Or(v.Start, t.Source)}
	}
	for _, r := range in.Resources {
		b.needs[r.Name] = &Resource{book: b, Machine: shop.Machine{Calendar: r.Calendar, Downtime: r.Downtime}, units: make([]shop.Time, *cmp.Or(r.Count, new(int32(1))))}
	}
	for i, name := range t.Locations {
		b.places[name] = i
	}
	for i := range in.Jobs {
		jobs = append(jobs, &Job{Job: &in.Jobs[i], At: t.Source, Ready: max(now, in.Jobs[i].Release)})
	}
	return b, jobs
}

// With returns a machine with some people and tools.
func (b *Book) With(machine string, needs []string) Together {
	all := Together{b.Machines[machine]}
	for _, name := range needs {
		all = append(all, b.needs[name])
	}
	return all
}

// Option returns how a job's next step is done on a machine.
func (j *Job) Option(machine string) shop.Option {
	options := j.Operations[j.Done].Alternatives()
	return options[slices.IndexFunc(options, func(o shop.Option) bool { return o.Machine == machine })]
}

// Work books a job's next step as early as it can start. A step of no length holds nothing.
func (b *Book) Work(job *Job, option shop.Option) {
	start, end := job.Ready, job.Ready
	if option.Duration > 0 {
		all := b.With(option.Machine, option.Needs)
		start, end = all.earliest(job.Ready, all[0].Setup(job.Family), option.Duration)
		all.Hold(end, job.Family)
	}
	b.Record(job, option.Machine, option.Needs, start, end)
}

// Record notes a job's next step at times that the caller has found.
func (b *Book) Record(job *Job, machine string, needs []string, start, end shop.Time) {
	job.Done, job.At, job.Ready = job.Done+1, machine, Sum(end, job.Operations[job.Done].Wait)
	b.Booked.Operations = append(b.Booked.Operations, shop.ScheduledOperation{
		Job: job.Name, Step: job.Done, Machine: machine, Start: start, End: end, Resources: needs,
	})
}

// Carry books a job's trip as early as a vehicle can make it.
func (b *Book) Carry(job *Job, vehicle, goal string) {
	v := Together{b.Vehicles[vehicle]}
	start, end := v.earliest(job.Ready, b.EmptyRun(v[0], job), b.Trip(job, goal))
	v.Hold(end, goal)
	b.Booked.Trips = append(b.Booked.Trips, shop.Trip{Job: job.Name, Step: job.Done + 1, Vehicle: vehicle, From: job.At, To: goal, Start: start, End: end})
	job.At, job.Ready = goal, end
}

// Trip returns how long it takes to carry a job to a goal.
func (b *Book) Trip(job *Job, goal string) shop.Time { return b.travel(job.Loaded, job.At, goal) }

// EmptyRun returns how long a vehicle takes to come to a job.
func (b *Book) EmptyRun(vehicle *Resource, job *Job) shop.Time {
	return b.travel(b.Shop.Transport.Empty, vehicle.Last, job.At)
}

// travel reads the matrix, or transport.loaded in place of an absent one.
func (b *Book) travel(times shop.Matrix, from, to string) shop.Time {
	if b.Shop.Transport == nil || from == "" || to == "" {
		return 0
	}
	if len(times) == 0 {
		times = b.Shop.Transport.Loaded
	}
	return times[b.places[from]][b.places[to]]
}
