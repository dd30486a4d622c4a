package plants

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/internal/bench/booking"
	"github.com/gamx-dev/gamx/solver/shop"
)

// promised is week, with each order due at the end of the day on which a plain dispatcher finishes it.
func promised(d dice, orders int) *shop.Instance {
	in := week(d, orders)
	promise(d, in)
	return in
}

// promise sets the due dates, and returns the schedule that keeps them.
func promise(d dice, in *shop.Instance) *shop.Schedule {
	book, jobs := booking.New(in, 0)
	s := &dispatcher{Book: book, queues: map[string][]order{}}
	for _, job := range jobs {
		s.enqueue(order{job, job.Release + shop.Time(3000*d.Float64())})
	}
	for {
		next, now := "", booking.Never
		for _, machine := range in.Machines {
			if at := s.nextStart(machine.Name); at < now {
				next, now = machine.Name, at
			}
		}
		if s.ship(now); next == "" {
			return &s.Booked
		}
		s.start(s.Machines[next], now)
	}
}

// dispatcher lets each machine that falls free pull an order from its queue.
type dispatcher struct {
	*booking.Book
	queues map[string][]order
	// finished orders wait for their trip to the dock.
	finished []order
}

type order struct {
	*booking.Job
	rank shop.Time
}

func (s *dispatcher) nextStart(machine string) shop.Time {
	first := booking.Never
	for _, o := range s.queues[machine] {
		first = min(first, o.Ready)
	}
	return max(s.Machines[machine].Free, first)
}

func (s *dispatcher) enqueue(o order) {
	if int(o.Done) == len(o.Operations) {
		s.finished = append(s.finished, o)
		return
	}
	for _, option := range o.Operations[o.Done].Options {
		s.queues[option.Machine] = append(s.queues[option.Machine], o)
	}
}

func (s *dispatcher) start(m *booking.Resource, now shop.Time) {
	const priceOfIdling = 40
	priority := func(o order) shop.Time { return o.rank + priceOfIdling*(m.Setup(o.Family)+max(0, o.Ready-now)) }
	o := slices.MinFunc(s.queues[m.Name], func(a, b order) int { return cmp.Compare(priority(a), priority(b)) })
	for _, option := range o.Operations[o.Done].Options {
		s.queues[option.Machine] = slices.DeleteFunc(s.queues[option.Machine], func(queued order) bool { return queued == o })
	}
	if o.At != m.Name {
		s.carry(o, m.Name)
	}
	s.Work(o.Job, o.Option(m.Name))
	s.enqueue(o)
}

// carry books the vehicle that can come first, and of several the nearest.
func (s *dispatcher) carry(o order, goal string) {
	best, first, shortest := "", booking.Never, booking.Never
	for _, name := range s.Fleet {
		v := s.Vehicles[name]
		emptyRun := s.EmptyRun(v, o.Job)
		if pickUp := max(o.Ready, v.Free+emptyRun); pickUp < first || pickUp == first && emptyRun < shortest {
			best, first, shortest = name, pickUp, emptyRun
		}
	}
	s.Carry(o.Job, best, goal)
}

// ship takes the orders that are finished by now to the dock, and makes them due that evening.
func (s *dispatcher) ship(now shop.Time) {
	slices.SortStableFunc(s.finished, func(a, b order) int { return cmp.Compare(a.Ready, b.Ready) })
	for len(s.finished) > 0 && s.finished[0].Ready <= now {
		o := s.finished[0]
		s.finished = s.finished[1:]
		s.carry(o, dock)
		o.Due = new(shop.Time(math.Ceil(float64(o.Ready-openTime)/day)*day + openTime))
	}
}
