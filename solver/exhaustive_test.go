package solver_test

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// exhaustive tries every order and assignment of a tiny shop, straight from the rules. It
// shares no code with the search. Times are in thousandths.
type exhaustive struct {
	in        *shop.Instance
	objective shop.Objective
	jobs      []jobProgress
	// resources are keyed by "m:" or "v:" and the name.
	resources map[string]resourceState
	best      shop.Score
	stepsLeft int
	notBefore int64
	pins      map[pinKey]pin
}

type pinKey struct {
	job, step int
	trip      bool
}

// pin is a frozen entry.
type pin struct {
	from, to   string
	start, end int64
}

type jobProgress struct {
	done    int
	carried bool
	place   string
	ready   int64
}

type resourceState struct {
	free int64
	// last is a vehicle's place, or the family that a machine did last.
	last string
}

func newExhaustive(in *shop.Instance, objective shop.Objective) *exhaustive {
	e := &exhaustive{in: in, objective: objective, resources: map[string]resourceState{}, pins: map[pinKey]pin{}}
	e.best = shop.Score{Makespan: shop.Time(math.Inf(1)), TotalTardiness: math.Inf(1)}
	transport := cmp.Or(in.Transport, &shop.Transport{})
	for _, job := range in.Jobs {
		e.jobs = append(e.jobs, jobProgress{place: transport.Source, ready: job.Release.Millis()})
	}
	for _, v := range transport.Vehicles {
		e.resources["v:"+v.Name] = resourceState{last: cmp.Or(v.Start, transport.Source)}
	}
	return e
}

// optimum returns false if the shop is too large to finish quickly.
func (e *exhaustive) optimum() (shop.Score, bool) {
	e.stepsLeft = 100_000
	e.search(0)
	return e.best, e.stepsLeft > 0
}

// search places tasks in order of their start, which reaches every schedule without needless waiting.
func (e *exhaustive) search(clock int64) {
	if len(e.pins) > 0 {
		before := slices.Clone(e.jobs)
		defer copy(e.jobs, before)
		for j := range e.jobs {
			if !e.followPins(j) {
				return
			}
		}
	}
	score := e.leastScore(clock)
	if e.stepsLeft--; e.stepsLeft <= 0 || !score.Better(e.best, e.objective) {
		return
	}
	complete := true
	for j, state := range e.jobs {
		job := &e.in.Jobs[j]
		if state.done == len(job.Operations) {
			if t := e.in.Transport; t != nil && e.loaded(job, state.place, t.Sink) > 0 {
				complete = false
				e.carry(j, t.Sink, clock)
			}
			continue
		}
		complete = false
		for _, option := range job.Operations[state.done].Alternatives() {
			switch p, pinned := e.pins[pinKey{j, state.done + 1, false}]; {
			case pinned && p.from != option.Machine:
			case state.carried && state.place != option.Machine:
			case e.loaded(job, state.place, option.Machine) > 0:
				e.carry(j, option.Machine, clock)
			default:
				e.work(j, option, clock)
			}
		}
	}
	if complete {
		e.best = score
	}
}

func (e *exhaustive) leastScore(clock int64) (score shop.Score) {
	var tardiness int64
	for j, job := range e.in.Jobs {
		end, work := e.jobs[j].ready, int64(0)
		for _, operation := range job.Operations[e.jobs[j].done:] {
			work += slices.MinFunc(operation.Alternatives(), func(a, b shop.Option) int { return cmp.Compare(a.Duration, b.Duration) }).Duration.Millis()
		}
		if work > 0 {
			end = max(end, clock) + work
		}
		score.Makespan = max(score.Makespan, shop.FromMillis(end))
		if job.Due != nil {
			tardiness += shop.Time(*cmp.Or(job.Weight, new(1.0))).Millis() * max(0, end-job.Due.Millis())
		}
	}
	score.TotalTardiness = float64(tardiness) / 1e6
	return score
}

func (e *exhaustive) travel(times shop.Matrix, from, to string) int64 {
	if from == "" || to == "" {
		return 0
	}
	places := e.in.Transport.Locations
	return times[slices.Index(places, from)][slices.Index(places, to)].Millis()
}

func orElse(own, fallback shop.Matrix) shop.Matrix {
	if len(own) > 0 {
		return own
	}
	return fallback
}

func (e *exhaustive) loaded(job *shop.Job, from, to string) int64 {
	if e.in.Transport == nil {
		return 0
	}
	return e.travel(orElse(job.Loaded, e.in.Transport.Loaded), from, to)
}

func (e *exhaustive) carry(j int, to string, clock int64) {
	job, state, t := &e.in.Jobs[j], e.jobs[j], e.in.Transport
	for _, v := range t.Vehicles {
		if len(job.Vehicles) == 0 || slices.Contains(job.Vehicles, v.Name) {
			empty := e.travel(orElse(t.Empty, t.Loaded), e.resources["v:"+v.Name].last, state.place)
			e.occupy(j, "v:"+v.Name, v.Downtime, empty, e.loaded(job, state.place, to), to, jobProgress{done: state.done, carried: true, place: to}, clock)
		}
	}
}

func (e *exhaustive) work(j int, option shop.Option, clock int64) {
	job, state := &e.in.Jobs[j], e.jobs[j]
	next := jobProgress{done: state.done + 1, place: option.Machine, ready: max(state.ready, e.notBefore)}
	if option.Duration == 0 {
		e.jobs[j] = next
		e.search(clock)
		e.jobs[j] = state
		return
	}
	machine := e.in.Machines[slices.IndexFunc(e.in.Machines, func(m shop.Machine) bool { return m.Name == option.Machine })]
	var setup int64
	for _, s := range machine.Setups {
		if s.From == e.resources["m:"+machine.Name].last && s.To == job.Family {
			setup = s.Duration.Millis()
		}
	}
	e.occupy(j, "m:"+machine.Name, machine.Downtime, setup, option.Duration.Millis(), job.Family, next, clock)
}

func (e *exhaustive) occupy(j int, key string, downtime []shop.Window, lead, length int64, last string, next jobProgress, clock int64) {
	job, resource := e.jobs[j], e.resources[key]
	start := max(job.ready, max(resource.free, e.notBefore)+lead)
	for moved := true; moved; {
		moved = false
		for _, w := range downtime {
			if start+length > w.Start.Millis() && start-lead < w.End.Millis() {
				start, moved = w.End.Millis()+lead, true
			}
		}
	}
	if start < clock {
		return
	}
	next.ready = start + length
	e.jobs[j], e.resources[key] = next, resourceState{next.ready, last}
	e.search(start)
	e.jobs[j], e.resources[key] = job, resource
}

// freeze pins what has begun before a time, and keeps its machines and vehicles until it is done.
func (e *exhaustive) freeze(previous *shop.Schedule, until shop.Time) {
	// The checker minds a changed end only if it is frozen.
	frozen := func(s shop.Schedule) bool { return shop.CheckFrozen(e.in, previous, until, &s) != nil }
	jobOf := func(name string) int {
		return slices.IndexFunc(e.in.Jobs, func(job shop.Job) bool { return job.Name == name })
	}
	keep := func(key pinKey, p pin, resource, last string) {
		e.pins[key] = p
		if p.end > p.start && p.end > e.resources[resource].free {
			e.resources[resource] = resourceState{p.end, last}
		}
	}
	for i, o := range previous.Operations {
		moved := shop.Schedule{Operations: slices.Clone(previous.Operations), Trips: previous.Trips}
		if moved.Operations[i].End++; frozen(moved) {
			j := jobOf(o.Job)
			keep(pinKey{j, int(o.Step), false}, pin{o.Machine, o.Machine, o.Start.Millis(), o.End.Millis()}, "m:"+o.Machine, e.in.Jobs[j].Family)
		}
	}
	for i, t := range previous.Trips {
		moved := shop.Schedule{Operations: previous.Operations, Trips: slices.Clone(previous.Trips)}
		if moved.Trips[i].End++; frozen(moved) {
			keep(pinKey{jobOf(t.Job), int(t.Step), true}, pin{t.From, t.To, t.Start.Millis(), t.End.Millis()}, "v:"+t.Vehicle, t.To)
		}
	}
	e.notBefore = until.Millis()
}

// followPins takes a job through the pins that are next. It returns false if it is too late or in the wrong place for one.
func (e *exhaustive) followPins(j int) bool {
	for state := &e.jobs[j]; ; {
		if p, pinned := e.pins[pinKey{j, state.done + 1, true}]; pinned && !state.carried {
			if state.place != p.from || state.ready > p.start {
				return false
			}
			*state = jobProgress{done: state.done, carried: true, place: p.to, ready: p.end}
		}
		p, pinned := e.pins[pinKey{j, state.done + 1, false}]
		if !pinned || !state.carried && e.loaded(&e.in.Jobs[j], state.place, p.from) > 0 {
			return true
		}
		if state.carried && state.place != p.from || state.ready > p.start {
			return false
		}
		*state = jobProgress{done: state.done + 1, place: p.to, ready: p.end}
	}
}
