package dispatch

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// How far into a queue a machine and a vehicle look, and at how many places with jobs a vehicle does.
const machineSight, vehicleSight, placeSight = 15, 3, 24

type simulation struct {
	floor
	*Dispatcher
	style Style
	// events holds jobs that become ready, then, counted from len(m.Jobs), resources that wake.
	events queue
	// next and ready are each job's next task and when it may start.
	next  []int32
	ready []model.Time
	idle  []bool
	// missing counts each job's parts that are not complete.
	missing []int
	// waiting holds a queue per machine. pickUps holds one per place for the jobs that any
	// vehicle may carry, and one per place and vehicle for the others. These may be stale.
	waiting, pickUps []queue
	// forAny and forOwn count the trips in those two kinds of queue, the latter by resource.
	forAny int
	forOwn []int
	// outside holds the jobs that wait to be let in, and inside counts those that have been.
	outside queue
	inside  int
	// promised is the work that is on its way to a machine or waits there.
	promised []model.Time
}

// Simulate runs the shop forward in time. Whenever a machine or a vehicle is free, it takes
// the waiting task that the style prices least. The time is linear in the tasks.
func (d *Dispatcher) Simulate(style Style) *model.Plan {
	return d.simulate(style, func() bool { return false })
}

// simulate returns nil once stopped says so.
func (d *Dispatcher) simulate(style Style, stopped func() bool) *model.Plan {
	m := d.m
	s := &simulation{
		floor: newFloor(m), Dispatcher: d, style: style,
		next: make([]int32, len(m.Jobs)), ready: make([]model.Time, len(m.Jobs)), idle: make([]bool, len(m.Resources)),
		waiting: make([]queue, m.Machines), pickUps: make([]queue, m.Places*(1+m.Vehicles())), promised: make([]model.Time, m.Machines),
		forOwn: make([]int, len(m.Resources)), missing: make([]int, len(m.Jobs)),
	}
	for r := range s.idle {
		s.idle[r] = true
	}
	for j, job := range m.Jobs {
		if s.missing[j] = len(job.Parts); len(job.Parts) == 0 {
			s.proceed(int32(j), job.First, job.Ready)
		}
	}
	for jobs, step := int32(len(m.Jobs)), 1; len(s.events) > 0; step++ {
		if step%1024 == 0 && stopped() {
			return nil
		}
		event := s.events.remove(0)
		switch j, now := event.id, model.Time(event.key); {
		case j >= jobs:
			s.serve(j-jobs, now)
		case s.next[j] == m.Jobs[j].First:
			s.outside.push(ticket{s.urgency(s.next[j], now), j})
		default:
			s.arrive(j)
		}
		s.admit(model.Time(event.key))
	}
	return s.Finish()
}

func (s *simulation) proceed(j, v int32, ready model.Time) {
	s.next[j], s.ready[j] = v, ready
	if s.m.Tasks[v].Kind != model.Boundary {
		s.events.push(ticket{float64(ready), j})
		return
	}
	s.inside--
	for _, whole := range s.m.Jobs[j].Wholes {
		if s.missing[whole]--; s.missing[whole] == 0 {
			s.proceed(whole, s.m.Jobs[whole].First, s.Ready(s.m.Jobs[whole].First))
		}
	}
}

// admit lets the most urgent jobs in while there is room, once all that are released by now have queued.
func (s *simulation) admit(now model.Time) {
	if len(s.events) > 0 && int(s.events[0].id) < len(s.m.Jobs) && s.events[0].key <= float64(now) {
		return
	}
	for len(s.outside) > 0 && (s.inside == 0 || float64(s.inside) < s.style.weights[crowd]*float64(len(s.idle))) {
		j := s.outside.remove(0).id
		s.inside++
		s.ready[j] = max(s.ready[j], now)
		s.arrive(j)
	}
}

func (s *simulation) wake(r int32, at model.Time) {
	s.idle[r] = false
	s.events.push(ticket{float64(max(at, s.Free[r])), int32(len(s.m.Jobs)) + r})
}

// arrive queues a job's next task.
func (s *simulation) arrive(j int32) {
	m, job, v, now := s.m, &s.m.Jobs[j], s.next[j], s.ready[j]
	if m.Tasks[v].Kind == model.Trip {
		s.Plan.Choices[v] = job.Vehicles[0]
		if from, _ := m.Route(v, s.Plan.Choices); v != job.Last {
			s.chooseMachine(v+1, from, now)
		}
	} else if m.Tasks[v-1].Kind != model.Trip {
		s.chooseMachine(v, model.None, now)
	}
	o := m.Chosen(v, s.Plan.Choices)
	switch {
	case o.Resource == model.None:
		s.proceed(j, v+1, s.Place(v, &o))
	case m.Tasks[v].Kind == model.Trip:
		s.callVehicle(job, v, &o, now)
	default:
		s.waiting[o.Resource].push(ticket{s.urgency(v, now), v})
		if s.idle[o.Resource] {
			s.wake(o.Resource, now)
		}
	}
}

type offer struct {
	queue       *queue
	index       int
	option      model.Option
	price       float64
	start, lead model.Time
}

// serve lets a resource take a task.
func (s *simulation) serve(r int32, now model.Time) {
	best := offer{price: math.Inf(1)}
	isVehicle := int(r) >= s.m.Machines
	if isVehicle {
		s.browsePickUps(r, now, &best)
	} else {
		s.browse(&s.waiting[r], machineSight, r, now, &best)
	}
	switch {
	case best.queue == nil:
		s.idle[r] = true
	case s.putsOff(r, best.start-best.lead > now):
		// Downtime is in the way. Until it ends, another vehicle may take the job.
		s.wake(r, best.start-best.lead)
	default:
		v := best.queue.remove(best.index).id
		j := s.m.Tasks[v].Job
		if isVehicle {
			s.Plan.Choices[v] = r
			s.count(&s.m.Jobs[j], -1)
		} else {
			s.promised[r] -= best.option.Length
		}
		s.proceed(j, v+1, s.Place(v, &best.option))
		s.wake(r, now)
	}
	if isVehicle {
		s.passOn(now)
	}
}

// browse prices the first tickets of a queue for a resource.
func (s *simulation) browse(q *queue, sight int, r int32, now model.Time, best *offer) {
	m := s.m
	taken := func(t ticket) bool { return s.next[m.Tasks[t.id].Job] != t.id }
	for len(*q) > 0 && taken((*q)[0]) {
		q.remove(0)
	}
	for i, t := range (*q)[:min(sight, len(*q))] {
		if taken(t) {
			continue
		}
		o := m.Chosen(t.id, s.Plan.Choices)
		if o.Resource != r {
			o = m.Reassigned(&m.Jobs[m.Tasks[t.id].Job], o, r)
		}
		start, setup := s.start(&o, s.ready[m.Tasks[t.id].Job])
		price := t.key + s.style.weights[lead]*float64(max(setup, start-now))
		if next := &m.Tasks[t.id+1]; m.Tasks[t.id].Kind == model.Trip && next.Kind == model.Operation {
			price += s.style.weights[backlog] * s.backlog(&next.Options[s.Plan.Choices[t.id+1]], now)
		}
		if price < best.price {
			*best = offer{q, i, o, price, start, setup}
		}
	}
}

// backlog estimates how long an operation would wait at its machine, up to a few tasks' time.
func (s *simulation) backlog(o *model.Option, now model.Time) float64 {
	if o.Resource == model.None {
		return 0
	}
	return float64(max(0, s.Free[o.Resource]-now)) + 2*s.meanLength*float64(min(3, len(s.waiting[o.Resource])))
}
