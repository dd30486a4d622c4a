package dispatch

import (
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// pulling is one thread's simulation of a pull system: a machine that falls free takes an operation
// from all that it could do, and only then is the job's trip booked. What it books may lie before
// the simulation's clock, which only orders the decisions.
type pulling struct {
	*mover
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
	// early is how long before it falls free a machine chooses, and crowds counts the begun jobs in each queue.
	early  model.Time
	crowds []int
	// stalled holds the events that found no safe move. They come up again after rouseAt, if the plan has grown since roused.
	stalled []int32
	rouseAt model.Time
	roused  int
	// refused lists the candidates whose moves have just failed.
	refused []candidate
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
		mover: newMover(m), Puller: p, dates: make([]float64, len(m.Tasks)), wakes: make([]model.Time, m.Machines), queues: make([][]ticket, m.Machines),
		ready: make([]model.Time, len(m.Jobs)), places: make([]int32, len(m.Jobs)), missing: make([]int, len(m.Jobs)),
		stages: make([]stage, len(m.Tasks)), hints: make([]int32, m.Machines), crowds: make([]int, m.Machines),
	}
}

// run returns a timed plan, which is the simulation's own until its next run.
func (s *pulling) run() *model.Plan {
	m := s.m
	s.reopen()
	for _, pin := range s.pins {
		if pin.task >= s.next[m.Tasks[pin.task].Job] {
			s.stages[pin.task] = reserved
			s.remind(pin.task, pin.start-s.early)
		}
	}
	for j := range m.Jobs {
		s.places[j], s.missing[j] = m.Jobs[j].Origin, len(m.Jobs[j].Parts)
	}
	for j := range int32(len(m.Jobs)) {
		if len(m.Jobs[j].Parts) == 0 {
			s.admit(j)
		}
	}
	for len(s.events) > 0 || s.rouse() {
		event := s.events.remove(0)
		switch s.now = max(s.now, model.Time(event.key)); {
		case int(event.id) >= m.Machines:
			s.comeUp(event.id - int32(m.Machines))
		case s.wakes[event.id] <= s.now:
			s.pull(event.id)
		}
		if len(s.stalled) > 0 && s.now >= s.rouseAt {
			s.rouse()
		}
	}
	if m.Simple() {
		return s.Finish()
	}
	plan, _ := s.complete()
	return plan
}

func (s *pulling) reopen() {
	s.begin(s.opening)
	clear(s.stages)
	clear(s.crowds)
	s.now, s.rouseAt, s.roused, s.stalled, s.emptyPrice = 0, 0, 0, s.stalled[:0], s.prices[emptyPrice]
	if s.weights > earlyLead {
		s.early = model.Time(s.prices[earlyLead] * s.meanLength)
	}
	for r := range s.wakes {
		s.wakes[r], s.queues[r] = model.Never, s.queues[r][:0]
	}
}

// admit takes up a job whose parts are complete, from where the opening has left it.
func (s *pulling) admit(j int32) {
	v := s.next[j]
	if last := &s.m.Tasks[v-1]; last.Kind == model.Operation {
		s.places[j] = last.Options[s.Plan.Choices[v-1]].Place
	}
	ready := s.Ready(min(v, s.m.Jobs[j].Last))
	if date := s.dates[v] - s.prices[entryLead]*s.meanLength - s.openTime(ready); s.weights > entryLead && s.outside(j) && date > 0 && !math.IsInf(date, 1) {
		ready = s.hours.After(ready, model.Time(date), new(int32))
	}
	s.announce(j, v, ready)
}

// rouse reports whether it has made any event that has stalled come up again.
func (s *pulling) rouse() bool {
	if len(s.Plan.Order) == s.roused {
		return false
	}
	for _, id := range s.stalled {
		if int(id) < s.m.Machines {
			s.wake(id, s.now, 0)
		} else {
			s.events.push(ticket{float64(s.now), id})
		}
	}
	s.stalled, s.rouseAt, s.roused = s.stalled[:0], s.now+s.notice/4+1, len(s.Plan.Order)
	return len(s.events) > 0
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
	if at = max(at, s.Free[r]-s.early); at < s.wakes[r] {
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
				s.admit(whole)
			}
		}
		return
	}
	if m.Tasks[v].Kind == model.Trip && m.Tasks[v+1].Kind == model.Operation && (s.stages[v+1] != reserved || !m.Simple()) {
		v++
	}
	for i := 0; m.Tasks[v].Overlap != nil && i < len(m.Tasks[v].Options); i++ {
		s.ready[j] = min(s.ready[j], s.arrival(v, i))
	}
	ready = s.ready[j]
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
	case s.stages[v] == waiting && s.m.Simple():
		s.finish(v, &task.Options[s.Plan.Choices[v]])
	case s.stages[v] == waiting:
		if !s.may(v, &task.Options[s.Plan.Choices[v]]) || !s.take(v) {
			s.stages[v] = ahead
			s.announce(task.Job, v, s.ready[task.Job])
		}
	case s.stages[v] != announced:
	case task.Kind == model.Trip && s.stages[v+1] == reserved:
		s.await(v + 1)
	case task.Kind == model.Trip && s.m.Tasks[v+1].Kind == model.Operation:
		s.announce(task.Job, v, s.ready[task.Job])
	case task.Kind == model.Trip && s.m.Simple():
		s.stages[v] = placed
		s.announce(task.Job, v+1, s.ride(v, s.m.Jobs[task.Job].Sink))
	case task.Kind == model.Trip:
		s.takeOrStall(v, true)
	case s.queueing[v] || !s.takeUnlimited(v):
		s.enqueue(v)
	}
}

// await brings a job to where its reserved time is. Unless the model is Simple, it only comes with its move.
func (s *pulling) await(v int32) {
	if s.stages[v] = waiting; s.m.Simple() || s.allows(v, s.reservation(v).option) {
		s.Plan.Choices[v] = s.reservation(v).choice
	}
	if s.m.Simple() {
		s.carryTo(v)
	}
}

// takeUnlimited places an operation if its earliest end is on no machine's time. It reports whether it is.
func (s *pulling) takeUnlimited(v int32) bool {
	task, least, safe := &s.m.Tasks[v], model.Never*2, false
	for i := range task.Options {
		o := &task.Options[i]
		if _, end, _ := s.FitJob(task.Job, o, s.arrival(v, i)); end < least && (s.m.Simple() || s.may(v, o)) {
			least, s.Plan.Choices[v], safe = end, int32(i), true
		}
	}
	if safe && task.Options[s.Plan.Choices[v]].Resource != model.None {
		return false
	}
	s.takeOrStall(v, safe)
	return true
}

func (s *pulling) takeOrStall(v int32, safe bool) {
	if !safe || !s.take(v) {
		s.stalled = append(s.stalled, int32(s.m.Machines)+v)
	}
}

// arrival returns when its job could be there for an option of operation v.
func (s *pulling) arrival(v int32, choice int) model.Time {
	task := &s.m.Tasks[v]
	if !s.m.Simple() {
		return s.mover.arrival(s.next[task.Job], v, choice)
	}
	return s.ready[task.Job] + s.m.Loaded(&s.m.Jobs[task.Job], s.places[task.Job], task.Options[choice].Place)
}

// take places task v by its choice, with its trip and with the rest of its move. It reports whether it could.
func (s *pulling) take(v int32) bool {
	m, j := s.m, s.m.Tasks[v].Job
	if m.Simple() {
		s.carryTo(v)
		s.finish(v, &m.Tasks[v].Options[s.Plan.Choices[v]])
		return true
	}
	left := s.at[j]
	if !s.move(v) {
		return false
	}
	last := s.last
	for ; v <= last; v++ {
		s.stages[v] = placed
	}
	if left != none {
		s.wake(left, s.now, 0)
	}
	s.announce(j, last+1, s.Plan.Ends[last]+m.Tasks[last].Wait)
	return true
}

func (s *pulling) enqueue(v int32) {
	s.stages[v] = queued
	t, ready := ticket{s.dates[v], v}, s.ready[s.m.Tasks[v].Job]
	for _, r := range s.machines[v] {
		s.queues[r] = slices.Insert(s.queues[r], rank(s.queues[r], t), t)
		s.crowds[r] += s.begun(v)
		s.wake(r, ready-s.early, 0)
	}
}

func (s *pulling) dequeue(v int32) {
	for _, r := range s.machines[v] {
		i := rank(s.queues[r], ticket{s.dates[v], v})
		s.queues[r], s.crowds[r] = slices.Delete(s.queues[r], i, i+1), s.crowds[r]-s.begun(v)
	}
}

// begun is 1 unless operation v is its job's first.
func (s *pulling) begun(v int32) int { return int(min(1, v-s.m.FirstOperation(s.m.Tasks[v].Job))) }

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

func (s *pulling) finish(v int32, o *model.Option) {
	s.stages[v] = placed
	s.announce(s.m.Tasks[v].Job, v+1, s.Place(v, o))
}

// carryTo books the trip, if there is one, to an operation whose machine is chosen.
func (s *pulling) carryTo(v int32) {
	task := &s.m.Tasks[v]
	to := task.Options[s.Plan.Choices[v]].Place
	if s.m.Tasks[v-1].Kind == model.Trip {
		s.ride(v-1, to)
	}
	s.places[task.Job] = to
}

func (s *pulling) ride(v, to int32) model.Time {
	j := s.m.Tasks[v].Job
	job := &s.m.Jobs[j]
	trip := s.m.Carry(job, s.places[j], to, job.Vehicles[0])
	if s.Plan.Choices[v] = job.Vehicles[0]; trip.Resource != model.None {
		s.Plan.Choices[v] = s.nearestVehicle(job, trip, s.ready[j], s.prices[emptyPrice])
		trip = s.m.Reassigned(job, trip, s.Plan.Choices[v])
	}
	return s.Place(v, &trip)
}
