package ejection

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

const (
	// ejectingShare is the share of an advancing job's operations that may eject others. With more, few moves are kept.
	ejectingShare = 0.3
	// A trip is offered to mostVehicles.
	mostVehicles = 6
)

// place books those tasks of a job that are not booked, and those again that the job no longer reaches in time.
func (s *Search) place(j int32, ejecting bool) { s.placeUpTo(j, s.m.Jobs[j].Last, ejecting) }

func (s *Search) placeUpTo(j, last int32, ejecting bool) {
	m, job := s.m, &s.m.Jobs[j]
	at := job.Origin
	for v := job.First; v <= last; v++ {
		ready := m.Ready(s.plan, v)
		if m.Tasks[v].Kind == model.Trip {
			if s.plan.Starts[v] < ready {
				s.cancel(v)
			}
			if v == job.Last {
				s.carry(v, at, job.Sink, ready, ready)
				return
			}
			v++
		}
		if !s.booked[v] || s.carry(v-1, at, s.options[v].Place, ready, s.plan.Starts[v]) > s.plan.Starts[v] {
			s.release(v)
			s.placeOperation(v, at, ready, ejecting && s.rand.Float() < ejectingShare)
		}
		at = s.options[v].Place
	}
}

// release cancels a task, and an operation's trips with it, since they depend on its machine.
func (s *Search) release(v int32) {
	s.cancel(v)
	for _, trip := range [2]int32{v - 1, v + 1} {
		if s.m.Tasks[trip].Kind == model.Trip {
			s.cancel(trip)
		}
	}
}

func (s *Search) placeOperation(v, from int32, ready time, ejecting bool) {
	best := s.firstGap(v, from, ready)
	if ejecting && s.makeRoom(v, from, ready, best.start) {
		best = s.firstGap(v, from, ready)
	}
	if arrival := s.carry(v-1, from, best.option.Place, ready, best.start); arrival > best.start {
		best.start, best.end, _ = s.fit(v, &best.option, arrival, model.Never)
	}
	s.book(best)
}

// firstGap returns where an operation ends first, as if a vehicle were at hand. What a turn costs there counts as time.
func (s *Search) firstGap(v, from int32, ready time) (best entry) {
	task := &s.m.Tasks[v]
	least, limit, first := math.Inf(1), model.Never, s.rand.Below(len(task.Options))
	for k := range task.Options {
		choice := (first + k) % len(task.Options)
		o := &task.Options[choice]
		start, end, turn := s.fit(v, o, ready+s.travel(v, from, o), limit)
		if price := float64(end) + float64(turn)/s.meanWeight; start < limit && price < least {
			least, limit, best = price, max(end, time(price)), entry{v, int32(choice), start, end, *o}
		}
	}
	return best
}

// travel returns how long the trip from a place to an option of operation v takes, if it has one.
func (s *Search) travel(v, from int32, o *model.Option) time {
	if s.m.Tasks[v-1].Kind != model.Trip {
		return 0
	}
	return s.m.Loaded(&s.m.Jobs[s.m.Tasks[v].Job], from, o.Place)
}

// carry returns when a job is at a place. If task v is a trip there that is not booked, it goes on the
// first vehicle that arrives by the time needed, or else on the earliest.
func (s *Search) carry(v, from, to int32, ready, needed time) time {
	switch {
	case s.m.Tasks[v].Kind != model.Trip:
		return ready
	case s.booked[v]:
		return s.plan.Ends[v]
	}
	job := &s.m.Jobs[s.m.Tasks[v].Job]
	best, first := entry{start: model.Never, end: model.Never}, s.rand.Below(len(job.Vehicles))
	for k := 0; k < min(mostVehicles, len(job.Vehicles)) && best.start > ready && best.end > needed; k++ {
		vehicle := job.Vehicles[(first+k)%len(job.Vehicles)]
		o := s.m.Carry(job, from, to, vehicle)
		if start, end, _ := s.fit(v, &o, ready, best.start); start < best.start {
			best = entry{v, vehicle, start, end, o}
		}
	}
	s.book(best)
	return best.end
}
