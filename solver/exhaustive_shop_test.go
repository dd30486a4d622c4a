package solver_test

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// nowhere is the place of a job without a source, and of everything in a shop without a fleet.
const nowhere = -1

// route is what is left of a job. Its last step is the sink.
type route struct {
	steps           []stepToDo
	after, vehicles []int
	due, weight     int64
}

type stepToDo struct {
	number int32
	ways   []wayToDo
	wait   int64
	// pinned is a start, or -1.
	pinned     int64
	was        *queuePlace
	frozen     *shop.ScheduledOperation
	frozenTrip *shop.Trip
}

type wayToDo struct {
	machine, place int
	length         int64
	needs          []int
	names          []string
	// closed is when the machine or one of the needs is down.
	closed []stretch
}

type stretch struct{ start, end int64 }

type stepName struct {
	job  string
	step int32
}

type queuePlace struct {
	machine string
	after   stepName
}

// line is a machine or a vehicle.
type line struct {
	closed              []stretch
	setups              []shop.Setup
	pausable, unlimited bool

	free   int64
	family string
	last   stepName
	place  int
}

func (l *line) setup(family string) int64 {
	for _, s := range l.setups {
		if s.From == l.family && s.To == family {
			return s.Duration.Millis()
		}
	}
	return 0
}

// earliest times work whose lead-in may begin when the line is free.
func (l *line) earliest(way *wayToDo, ready, free, leadIn int64) (start, end int64) {
	if l.pausable {
		_, setUp := withPauses(l.closed, free, leadIn)
		return withPauses(way.closed, max(ready, setUp), way.length)
	}
	start = max(ready, free+leadIn)
	for _, w := range way.closed {
		if w.start >= start+way.length {
			break
		}
		if w.end > start {
			start = w.end
		}
		// The lead-in minds only the line's own downtime.
		for _, own := range l.closed {
			if leadIn == 0 || own.start >= start {
				break
			}
			if own.end > start-leadIn {
				start = own.end + leadIn
			}
		}
	}
	return start, start + way.length
}

func withPauses(closed []stretch, from, length int64) (start, end int64) {
	start, end = from, from+length
	for _, w := range closed {
		switch {
		case w.start <= start && start < w.end:
			start, end = w.end, w.end+length
		case w.start > start && w.start < end:
			end += w.end - w.start
		case w.start > start:
			return start, end
		}
	}
	return start, end
}

func newExhaustive(in *shop.Instance, floor shop.Floor) *exhaustive {
	in, floor, err := floor.Resolve(in)
	if err != nil {
		panic(err)
	}
	progress, transport := cmp.Or(floor.Progress, &shop.Progress{}), cmp.Or(in.Transport, &shop.Transport{})
	e := &exhaustive{
		in: in, floor: floor, notBefore: max(progress.Now, floor.FrozenUntil).Millis(),
		held: make([][]stretch, len(in.Resources)), ends: make([]int64, len(in.Jobs)), bestValue: math.MaxInt64 - 1,
		best: shop.Score{Makespan: shop.Time(math.Inf(1)), TotalTardiness: math.Inf(1)},
	}
	for _, m := range in.Machines {
		e.machines = append(e.machines, line{closed: e.closed(m.Calendar, m.Downtime), setups: m.Setups, pausable: m.Pausable, unlimited: m.Unlimited})
	}
	for _, v := range transport.Vehicles {
		e.vehicles = append(e.vehicles, line{closed: e.closed(v.Calendar, v.Downtime), place: e.place(cmp.Or(v.Start, transport.Source))})
	}
	for _, report := range progress.Machines {
		machine := &e.machines[e.machine(report.Name)]
		machine.free, machine.family = report.Ready.Millis(), report.Family
	}
	for _, report := range progress.Vehicles {
		vehicle := &e.vehicles[e.vehicle(report.Name)]
		if vehicle.free = report.Ready.Millis(); report.At != "" {
			vehicle.place = e.place(report.At)
		}
	}
	for _, job := range in.Jobs {
		var report shop.JobProgress
		if i := slices.IndexFunc(progress.Jobs, func(r shop.JobProgress) bool { return r.Name == job.Name }); i >= 0 {
			report = progress.Jobs[i]
		}
		e.addJob(job, report, progress.Now, transport)
	}
	e.rememberPlaces()
	for _, report := range progress.Jobs {
		if report.Running != nil {
			e.goOn(report)
		}
	}
	if floor.FrozenUntil > 0 {
		e.freeze()
	}
	return e
}

func (e *exhaustive) addJob(job shop.Job, report shop.JobProgress, now shop.Time, transport *shop.Transport) {
	state := jobState{place: e.place(cmp.Or(report.At, transport.Source)), ready: max(now, report.Ready).Millis(), counts: report.Ready > now}
	if state.begun = report.Done > 0 || report.Running != nil; !state.begun {
		state.ready = max(state.ready, job.Release.Millis())
	}
	r := route{due: impossible, weight: shop.Time(*cmp.Or(job.Weight, new(1.0))).Millis()}
	if job.Due != nil {
		r.due = job.Due.Millis()
	}
	for _, part := range job.After {
		r.after = append(r.after, e.job(part))
	}
	for v, vehicle := range transport.Vehicles {
		if len(job.Vehicles) == 0 || slices.Contains(job.Vehicles, vehicle.Name) {
			r.vehicles = append(r.vehicles, v)
		}
	}
	for i, operation := range job.Operations {
		step, pin := stepToDo{number: int32(i + 1), wait: operation.Wait.Millis(), pinned: -1}, shop.Pin{}
		if p := slices.IndexFunc(e.floor.Pinned, func(p shop.Pin) bool { return p.Job == job.Name && p.Step == step.number }); p >= 0 {
			if pin = e.floor.Pinned[p]; pin.Start != nil {
				step.pinned = pin.Start.Millis()
			}
		}
		for _, option := range operation.Alternatives() {
			if pin.Machine == "" || pin.Machine == option.Machine {
				step.ways = append(step.ways, e.way(option))
			}
		}
		if step.number > report.Done && !slices.Contains(report.Skipped, step.number) {
			r.steps = append(r.steps, step)
		}
	}
	r.steps = append(r.steps, stepToDo{number: int32(len(job.Operations) + 1), pinned: -1, ways: []wayToDo{{place: e.place(transport.Sink)}}})
	e.jobs, e.states = append(e.jobs, r), append(e.states, state)
}

func (e *exhaustive) way(option shop.Option) wayToDo {
	way := wayToDo{machine: e.machine(option.Machine), place: e.place(option.Machine), length: option.Duration.Millis(), names: option.Needs}
	way.closed = e.machines[way.machine].closed
	for _, name := range option.Needs {
		r := slices.IndexFunc(e.in.Resources, func(r shop.Resource) bool { return r.Name == name })
		way.needs = append(way.needs, r)
		way.closed = merged(slices.Concat(way.closed, e.closed(e.in.Resources[r].Calendar, e.in.Resources[r].Downtime)))
	}
	return way
}

// closed gives up on a calendar after 5,000 units, which is far more than a tiny shop takes.
func (e *exhaustive) closed(calendar string, downtime []shop.Window) (closed []stretch) {
	if calendar != "" {
		closed = append(closed, stretch{shop.Time(5000).Millis(), impossible})
	}
	for _, w := range slices.Concat(downtime, e.in.Closed(calendar, 5000)) {
		closed = append(closed, stretch{w.Start.Millis(), w.End.Millis()})
	}
	return merged(closed)
}

func merged(stretches []stretch) (apart []stretch) {
	slices.SortFunc(stretches, func(a, b stretch) int { return cmp.Compare(a.start, b.start) })
	for _, s := range stretches {
		if last := len(apart) - 1; last >= 0 && s.start <= apart[last].end {
			apart[last].end = max(apart[last].end, s.end)
		} else {
			apart = append(apart, s)
		}
	}
	return apart
}

func (e *exhaustive) job(name string) int {
	return slices.IndexFunc(e.in.Jobs, func(j shop.Job) bool { return j.Name == name })
}

func (e *exhaustive) machine(name string) int {
	return slices.IndexFunc(e.in.Machines, func(m shop.Machine) bool { return m.Name == name })
}

func (e *exhaustive) vehicle(name string) int {
	return slices.IndexFunc(e.in.Transport.Vehicles, func(v shop.Vehicle) bool { return v.Name == name })
}

func (e *exhaustive) place(name string) int {
	if e.in.Transport == nil {
		return nowhere
	}
	return slices.Index(e.in.Transport.Locations, name)
}

func (e *exhaustive) loaded(j, from, to int) int64 { return e.travel(e.in.Jobs[j].Loaded, from, to) }

func (e *exhaustive) empty(from, to int) int64 { return e.travel(e.in.Transport.Empty, from, to) }

func (e *exhaustive) travel(times shop.Matrix, from, to int) int64 {
	if from == nowhere || to == nowhere {
		return 0
	}
	if len(times) == 0 {
		times = e.in.Transport.Loaded
	}
	return times[from][to].Millis()
}

// prices are in thousandths.
type prices struct{ Change, Setup, EmptyRun, LateJob int64 }

func (e *exhaustive) price() prices {
	c := e.floor.Costs
	if c == nil {
		return prices{}
	}
	return prices{shop.Time(c.Change).Millis(), shop.Time(c.Setup).Millis(), shop.Time(c.EmptyRun).Millis(), shop.Time(c.LateJob).Millis()}
}
