package dispatch

import (
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// pullSight is how far into its queue a machine looks.
const pullSight = 48

// pulling is one thread's simulation of a pull system: a machine that falls free takes an operation
// from all that it could do, and only then is the job's trip booked. What it books may lie before
// the simulation's clock, which only orders the decisions.
type pulling struct {
	floor
	*Puller
	prices pullPrices
	// dates are the operations' own due dates, in open time.
	dates []float64
	// events holds machines that wake, then, counted from m.Machines, tasks that have come up.
	events queue
	wakes  []model.Time
	// queues holds the operations that each machine could do next, by date.
	queues [][]ticket
	// ready and places are when and where each job waits, and missing counts its parts that are not complete.
	ready   []model.Time
	places  []int32
	missing []int
	stages  []stage
	now     model.Time
	hints   []int32
}

// stage is how far a task has come.
type stage uint8

const (
	ahead stage = iota
	announced
	queued
	// reserved is a pinned operation whose time is held for it, and waiting one whose job is there too.
	reserved
	waiting
	placed
)

func (p *Puller) newPulling() *pulling {
	m := p.m
	return &pulling{
		floor: newFloor(m), Puller: p, dates: make([]float64, len(m.Tasks)), wakes: make([]model.Time, m.Machines), queues: make([][]ticket, m.Machines),
		ready: make([]model.Time, len(m.Jobs)), places: make([]int32, len(m.Jobs)), missing: make([]int, len(m.Jobs)),
		stages: make([]stage, len(m.Tasks)), hints: make([]int32, m.Machines),
	}
}

// run returns a timed plan, which is the simulation's own until its next run.
func (s *pulling) run() *model.Plan {
	m := s.m
	s.Reset()
	clear(s.stages)
	s.now = 0
	for r := range s.wakes {
		s.wakes[r] = model.Never
	}
	for _, pin := range s.pins {
		s.stages[pin.task] = reserved
		s.remind(pin.task, pin.start)
	}
	for j := range m.Jobs {
		job := &m.Jobs[j]
		if s.places[j], s.missing[j] = job.Origin, len(job.Parts); len(job.Parts) == 0 {
			s.announce(int32(j), job.First, job.Ready)
		}
	}
	for len(s.events) > 0 {
		event := s.events.remove(0)
		switch s.now = max(s.now, model.Time(event.key)); {
		case int(event.id) >= m.Machines:
			s.comeUp(event.id - int32(m.Machines))
		case s.wakes[event.id] <= s.now:
			s.pull(event.id)
		}
	}
	return s.Finish()
}

// remind lets the trip to a pin go first among events at one time, before others take the vehicles.
func (s *pulling) remind(v int32, at model.Time) {
	key := float64(at)
	if s.m.Tasks[v].Kind == model.Trip && s.stages[v+1] == reserved {
		key -= 0.5
	}
	s.events.push(ticket{key, int32(s.m.Machines) + v})
}

// wake breaks ties by a fraction, so that the more urgent machine gets the unit of a pool.
func (s *pulling) wake(r int32, at model.Time, fraction float64) {
	if at = max(at, s.Free[r]); at < s.wakes[r] {
		s.wakes[r] = at
		s.events.push(ticket{float64(at) + fraction, r})
	}
}

// announce takes up a job's next task. An operation joins its queues a little before its job is ready, so that a machine may wait for it.
func (s *pulling) announce(j, v int32, ready model.Time) {
	m := s.m
	if s.ready[j] = ready; m.Tasks[v].Kind == model.Boundary {
		for _, whole := range m.Jobs[j].Wholes {
			if s.missing[whole]--; s.missing[whole] == 0 {
				s.announce(whole, m.Jobs[whole].First, s.Ready(m.Jobs[whole].First))
			}
		}
		return
	}
	if m.Tasks[v].Kind == model.Trip && m.Tasks[v+1].Kind == model.Operation && s.stages[v+1] != reserved {
		v++
	}
	switch {
	case s.stages[v] == reserved:
		s.await(v)
	case !s.queueing[v]:
		s.stages[v] = announced
		s.remind(v, ready)
	case ready-s.notice > s.now:
		s.stages[v] = announced
		s.remind(v, ready-s.notice)
	default:
		s.enqueue(v)
	}
}

// comeUp handles a task whose time has come.
func (s *pulling) comeUp(v int32) {
	task := &s.m.Tasks[v]
	switch {
	case s.stages[v] == reserved:
		s.stages[v] = ahead
	case s.stages[v] == waiting:
		s.finish(v, &task.Options[s.Plan.Choices[v]])
	case s.stages[v] != announced:
	case task.Kind == model.Trip && s.stages[v+1] == reserved:
		s.await(v + 1)
	case task.Kind == model.Trip && s.m.Tasks[v+1].Kind == model.Operation:
		s.announce(task.Job, v, s.ready[task.Job])
	case task.Kind == model.Trip:
		s.stages[v] = placed
		s.announce(task.Job, v+1, s.carry(v, s.m.Jobs[task.Job].Sink))
	case s.queueing[v] || !s.takeUnlimited(v):
		s.enqueue(v)
	}
}

// await brings a job to where its reserved time is.
func (s *pulling) await(v int32) {
	s.stages[v], s.Plan.Choices[v] = waiting, s.reservation(v).choice
	s.carryTo(v)
}

// takeUnlimited places an operation if its earliest end is on no machine's time.
func (s *pulling) takeUnlimited(v int32) bool {
	task, least := &s.m.Tasks[v], model.Never*2
	for i := range task.Options {
		if _, end, _ := s.Fit(&task.Options[i], s.arrival(task.Job, &task.Options[i])); end < least {
			least, s.Plan.Choices[v] = end, int32(i)
		}
	}
	o := &task.Options[s.Plan.Choices[v]]
	if o.Resource == model.None {
		s.carryTo(v)
		s.finish(v, o)
	}
	return o.Resource == model.None
}

func (s *pulling) arrival(j int32, o *model.Option) model.Time {
	return s.ready[j] + s.m.Loaded(&s.m.Jobs[j], s.places[j], o.Place)
}

func (s *pulling) enqueue(v int32) {
	s.stages[v] = queued
	t, ready := ticket{s.dates[v], v}, s.ready[s.m.Tasks[v].Job]
	for _, r := range s.machines[v] {
		s.queues[r] = slices.Insert(s.queues[r], rank(s.queues[r], t), t)
		s.wake(r, ready, 0)
	}
}

// rank is a binary search. The library's calls its comparison through a pointer.
func rank(q []ticket, t ticket) int {
	low, high := 0, len(q)
	for low < high {
		if middle := (low + high) / 2; q[middle].key < t.key || q[middle].key == t.key && q[middle].id < t.id {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

type candidate struct {
	task, choice int32
	price        float64
	begin        model.Time
}

// pull lets a machine take an operation.
func (s *pulling) pull(r int32) {
	if s.wakes[r] = model.Never; len(s.queues[r]) == 0 {
		return
	}
	best, again := s.choose(r)
	if best.task == model.None || again > s.now {
		s.wake(r, max(again, s.now+1), 0)
		return
	}
	v := best.task
	o := &s.m.Tasks[v].Options[best.choice]
	if s.putsOff(r, best.begin > s.now && len(s.m.Terms[o.Terms].Needs) > 0) {
		// A unit that is booked ahead would be lost until then.
		s.wake(r, best.begin, 0.5+math.Atan((best.price-s.openTime(s.now))/float64(10*s.notice))/4)
		return
	}
	for _, other := range s.machines[v] {
		i := rank(s.queues[other], ticket{s.dates[v], v})
		s.queues[other] = slices.Delete(s.queues[other], i, i+1)
	}
	s.Plan.Choices[v] = best.choice
	s.carryTo(v)
	s.finish(v, o)
	s.wake(r, s.now, 0)
}

// choose returns the operation with the least price, and the first time at which one that it saw is ready and not kept out by a pin.
func (s *pulling) choose(r int32) (best candidate, again model.Time) {
	m, free, hours := s.m, s.Free[r], s.m.Resources[r].Calendar
	best, again = candidate{task: model.None, price: math.Inf(1)}, model.Never
	openFree := hours.OpenTime(free, &s.hints[r])
	for seen, t := range s.queues[r] {
		if t.key >= best.price || seen >= pullSight && again != model.Never {
			break
		}
		task := &m.Tasks[t.id]
		for i := range task.Options {
			o := &task.Options[i]
			if o.Resource != r {
				continue
			}
			price := t.key + s.prices[slowPrice]*float64(o.Length-s.shortest[t.id]) + s.prices[setupPrice]*float64(m.Leads[s.Rows[r]+o.Column])
			if was := task.Was; was.Listed && (was.Machine != r || was.After != s.Last[r]) {
				price += s.prices[changePrice] * s.meanLength
			}
			if price >= best.price {
				continue
			}
			start, end, lead := s.Fit(o, s.arrival(task.Job, o))
			if len(s.pins) > 0 {
				if until := s.keptOut(o, end); until != model.Never {
					again = min(again, until)
					continue
				}
			}
			if again = min(again, s.ready[task.Job]); start-lead > free {
				price += s.prices[idlePrice] * float64(hours.OpenTime(start, &s.hints[r])-lead-openFree)
			}
			if price < best.price {
				best = candidate{t.id, int32(i), price, start - lead}
			}
		}
	}
	return best, again
}

func (s *pulling) finish(v int32, o *model.Option) {
	s.stages[v] = placed
	s.announce(s.m.Tasks[v].Job, v+1, s.Place(v, o))
}

// carryTo books the trip, if there is one, to an operation whose machine is chosen.
func (s *pulling) carryTo(v int32) {
	task := &s.m.Tasks[v]
	to := task.Options[s.Plan.Choices[v]].Place
	if s.m.Tasks[v-1].Kind == model.Trip {
		s.carry(v-1, to)
	}
	s.places[task.Job] = to
}

func (s *pulling) carry(v, to int32) model.Time {
	j := s.m.Tasks[v].Job
	job := &s.m.Jobs[j]
	trip := s.m.Carry(job, s.places[j], to, job.Vehicles[0])
	if s.Plan.Choices[v] = job.Vehicles[0]; trip.Resource != model.None {
		trip.Resource = s.nearestVehicle(job.Vehicles, trip, s.ready[j], s.prices[emptyPrice])
		s.Plan.Choices[v] = trip.Resource
	}
	return s.Place(v, &trip)
}
