package solver_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// miniature returns a shop of five or six operations in small whole times, with about a third of the rules.
func miniature(seed int64) *shop.Instance {
	rng := rand.New(rand.NewPCG(uint64(seed), 11))
	has := func() bool { return rng.IntN(3) == 0 }
	coin := func() bool { return rng.IntN(2) == 0 }
	upTo := func(n int) shop.Time { return shop.Time(rng.IntN(n + 1)) }
	setting, sharing, lapping, waiting, holding, baking, blocking, driving, changing, resting := has(), has(), has(), has(), has(), has(), has(), has(), has(), has()
	in := &shop.Instance{Resources: []shop.Resource{{Name: "setter"}, {Name: "minder"}, {Name: "pallet"}}}
	for _, name := range []string{"a", "b", "c"}[:2+rng.IntN(2)] {
		m := shop.Machine{Name: name}
		if changing && coin() {
			m.Setups = []shop.Setup{{From: "x", To: "y", Duration: 1 + upTo(1)}, {From: "y", To: "x", Duration: upTo(2)}}
		}
		if from := 1 + upTo(4); resting && coin() {
			m.Downtime = []shop.Window{{Start: from, End: from + 1 + upTo(1)}}
		}
		if sharing && coin() {
			m.Needs, m.Amounts = []string{"minder"}, shop.Amounts{"minder": []float64{0.4, 0.5, 0.7}[rng.IntN(3)]}
		}
		if baking && name == "a" {
			m.Capacity = new(float64(4 + 2*rng.IntN(2)))
		} else if m.Pausable = coin(); blocking {
			m.Buffer = &shop.Buffer{Out: new(int32(rng.IntN(3) / 2)), In: new(int32(rng.IntN(2)))}
		}
		if setting && m.Capacity == nil {
			m.Setup, m.SetupNeeds = upTo(1), []string{"setter"}
		}
		in.Machines = append(in.Machines, m)
	}
	jobs := 3
	if driving {
		jobs, in.Transport = 2, &shop.Transport{Vehicles: []shop.Vehicle{{Name: "agv"}, {Name: "tug", Factor: new(2.0)}}[:1+rng.IntN(2)]}
		for i, m := range in.Machines {
			row := shop.Matrix{{upTo(1), 1, 1}}[0][:len(in.Machines)]
			row[i] = 0
			in.Transport.Locations, in.Transport.Loaded = append(in.Transport.Locations, m.Name), append(in.Transport.Loaded, row)
		}
	}
	for j := range jobs {
		job := shop.Job{Name: fmt.Sprint("job-", j), Quantity: new(2.0), Release: upTo(1) * upTo(2), Family: []string{"x", "x", "y"}[rng.IntN(3)]}
		for range 2 + (3-jobs)*rng.IntN(2) {
			o := shop.Operation{Machine: in.Machines[rng.IntN(len(in.Machines))].Name, Duration: new(1 + upTo(2))}
			if lapping {
				o.Duration, o.TransferSize = new(2+2*upTo(1)), new(1.0)
			}
			if waiting && coin() {
				o.MaxWait = new(shop.Time(3-jobs) + upTo(1))
			}
			job.Operations = append(job.Operations, o)
		}
		if holding && coin() {
			job.Holds = []shop.Hold{{Name: "pallet", To: new(int32(2))}}
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

// brute tries all whole times for all entries. It knows no rule, and asks the checker.
type brute struct {
	in    *shop.Instance
	limit shop.Time
	// ways holds each job's timetables that end by the limit.
	ways [][]*shop.Schedule
}

// mayGrow reports whether further jobs could make a schedule of some feasible: by a longer load, or a shorter lead.
func (b *brute) mayGrow(jobs []shop.Job, schedule *shop.Schedule) bool {
	part := *b.in
	part.Jobs = jobs
	_, err := shop.Check(&part, schedule)
	faults, _ := errors.AsType[shop.Faults](err)
	return !slices.ContainsFunc(faults, func(f shop.Fault) bool {
		return len(jobs) == len(b.in.Jobs) || f.Code != shop.NoTimeToPrepare && (f.Code != shop.WrongDuration || b.in.Machines[0].Capacity == nil)
	})
}

func (b *brute) timetables(j, step int, ready shop.Time, so shop.Schedule) {
	job := b.in.Jobs[j]
	if step == len(job.Operations) {
		if b.mayGrow([]shop.Job{job}, &so) {
			b.ways[j] = append(b.ways[j], so.DeepCopy())
		}
		return
	}
	o := job.Operations[step]
	machine := b.in.Machines[o.Machine[0]-'a']
	work := func(ready shop.Time, so shop.Schedule) {
		for start, length := ready, *o.Duration+machine.Setup; start+length <= b.limit; start++ {
			for end := start + length; end <= b.limit && (end == start+length || machine.Capacity != nil && end <= start+4 || machine.Pausable && len(machine.Downtime) > 0 && end <= start+length+2); end++ {
				next := end
				if o.TransferSize != nil {
					next = start + 1
				}
				b.timetables(j, step+1, next, shop.Schedule{
					Trips: so.Trips, Operations: append(slices.Clip(so.Operations), shop.ScheduledOperation{Job: job.Name, Step: int32(step + 1), Machine: o.Machine, Start: start, End: end}),
				})
			}
		}
	}
	roads := b.in.Transport.Roads()
	if step == 0 || roads.Trip(&job, nil, job.Operations[step-1].Machine, o.Machine) == 0 {
		work(ready, so)
		return
	}
	for _, vehicle := range b.in.Transport.Vehicles {
		from := job.Operations[step-1].Machine
		for start, length := so.Operations[step-1].End, roads.Trip(&job, &vehicle, from, o.Machine); start+length < b.limit; start++ {
			trip := shop.Trip{Job: job.Name, Step: int32(step + 1), Vehicle: vehicle.Name, From: from, To: o.Machine, Start: start, End: start + length}
			work(trip.End, shop.Schedule{Operations: so.Operations, Trips: append(slices.Clip(so.Trips), trip)})
		}
	}
}

// clash spares the checker most schedules.
func (b *brute) clash(x, y *shop.Schedule) bool {
	return slices.ContainsFunc(x.Operations, func(p shop.ScheduledOperation) bool {
		return slices.ContainsFunc(y.Operations, func(q shop.ScheduledOperation) bool {
			return p.Machine == q.Machine && p.Start < q.End && q.Start < p.End && (p.Start != q.Start || p.End != q.End || b.in.Machines[p.Machine[0]-'a'].Capacity == nil)
		})
	})
}

func (b *brute) combine(j int, so *shop.Schedule) *shop.Schedule {
	if j == len(b.ways) {
		return so
	}
	for _, way := range b.ways[j] {
		if b.clash(so, way) {
			continue
		}
		both := &shop.Schedule{Operations: slices.Concat(so.Operations, way.Operations), Trips: slices.Concat(so.Trips, way.Trips)}
		if j == 0 || b.mayGrow(b.in.Jobs[:j+1], both) {
			if found := b.combine(j+1, both); found != nil {
				return found
			}
		}
	}
	return nil
}

// within returns a schedule that ends by a limit, or nil if there is none.
func within(in *shop.Instance, limit shop.Time) *shop.Schedule {
	b := &brute{in: in, limit: limit, ways: make([][]*shop.Schedule, len(in.Jobs))}
	for j, job := range in.Jobs {
		b.timetables(j, 0, job.Release, shop.Schedule{})
	}
	return b.combine(0, &shop.Schedule{})
}

func TestMiniatureShopsUnderAllRulesReachTheOptimumOfABruteForce(t *testing.T) {
	const longest = 14
	compared := 0
	eachSeed(t, 70, func(t *testing.T, seed int64) {
		in := miniature(seed)
		result, err := solver.Solve(t.Context(), in, solver.Options{Seed: seed, Generations: 30, Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		if result.Makespan > longest {
			return
		}
		if compared++; seed%10 == 0 && within(in, result.Makespan) == nil {
			t.Errorf("the brute force misses %+v", result.Schedule)
		}
		if better := within(in, result.Makespan-1); better != nil || result.LowerBound > float64(result.Makespan) {
			t.Errorf("got %v with the bound %v under %v, and there is %+v", result.Makespan, result.LowerBound, in.Rules(), better)
		}
	})
	if compared < 35 {
		t.Errorf("only %d shops were small enough to compare", compared)
	}
}
