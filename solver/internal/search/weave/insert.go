package weave

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/shop"
)

// manner is how a job may go into a plan.
type manner uint8

const (
	// pushing may delay other jobs, fitting only takes gaps, and appending comes after all else. The last fails only for a job that cannot be done alone.
	pushing manner = iota
	fitting
	appending
)

// insertion is a search, depth first, for the places of one job's tasks.
type insertion struct {
	job *model.Job
	// due is when the job should be complete, and soonest when it could be. Price is that of its lateness, against harm to another.
	due, soonest time
	price        float64
	// These price the job's end, delays to others that do no harm yet, waiting that holds a place, and the resources' time.
	haste, pushing, holding, thrift float64
	salt                            int
	// room is the most loss that is of use, and best the price of the best places so far.
	room, best float64
	// left is how many more places may be tried.
	left int
}

// placing is where a task stands, in a form that outlasts the search.
type placing struct {
	offer
	units [shop.MaxNeeds]int32
}

// insert puts a missing job in at the cheapest places that it finds within some room. It reports whether there were any.
func (s *Search) insert(j int32, how manner, room float64) bool {
	job := &s.m.Jobs[j]
	s.manner, s.trail, s.offers, s.found = how, s.trail[:0], s.offers[:0], s.found[:0]
	s.own = s.drawInsertion(job, room)
	s.saved = append(s.saved[:0], s.agenda.places[job.First:job.Last+1]...)
	for v := job.First; v <= job.Last; v++ {
		s.agenda.put(v, v-job.First)
	}
	s.descend(job.First, burden{})
	// The search has only timed what the job itself waits for.
	done := len(s.found) > 0
	s.own.room, s.own.best = math.Inf(1), math.Inf(1)
	for i := 0; i < len(s.found) && done; i++ {
		p := &s.found[i]
		v := job.First + int32(i)
		s.enter(v, &p.offer)
		for k := range s.holds(v) {
			s.link(s.steps[v].holds+int32(k), p.units[k])
		}
		s.start(v)
	}
	done = done && s.propagate(s.agenda.last(), nobody, &burden{})
	clear(s.agenda.words)
	copy(s.agenda.places[job.First:], s.saved)
	return done
}

// descend tries places for task v and all that follows it.
func (s *Search) descend(v int32, so burden) {
	from := len(s.offers)
	s.collect(v, so)
	to := len(s.offers)
	if s.steps[v].first && s.manner == pushing {
		for i := from; i < to; i++ {
			s.offers[i].price = s.dive(v, s.offers[i])
		}
	}
	slices.SortFunc(s.offers[from:], func(a, b offer) int { return cmp.Compare(a.price, b.price) })
	for i := from; i < to && s.own.left > 0 && s.offers[i].price < s.own.best; i++ {
		s.own.left--
		s.try(v, s.offers[i])
	}
	s.offers = s.offers[:from]
}

// dive returns the price of taking the cheapest offer for each later task, with no regard for circles.
func (s *Search) dive(v int32, c offer) float64 {
	from := len(s.offers)
	for ; !s.steps[v].last; v++ {
		s.shape(v, &c)
		n, own := &s.nodes[v], &s.turns[v]
		n.start, n.end = c.start, c.end
		own.line, own.prev, own.next = s.turns[c.after].line, c.after, s.turns[c.after].next
		if s.collect(v+1, c.burden); len(s.offers) == from {
			c.price = math.Inf(1)
			break
		}
		c = slices.MinFunc(s.offers[from:], func(a, b offer) int { return cmp.Compare(a.price, b.price) })
		s.offers = s.offers[:from]
	}
	for u := s.own.job.First; u <= v; u++ {
		s.turns[u] = turn{node: u, line: none}
	}
	return c.price
}

// try puts task v in a place, goes on from there, and takes it out again.
func (s *Search) try(v int32, c offer) {
	trail, words, low := len(s.trail), len(s.words), s.agenda.low
	s.words = append(s.words, s.agenda.words...)
	s.work += int64(10 + len(s.agenda.words)/4)
	if horizon := s.horizon(c.after); s.propagate(horizon, nobody, &c.burden) {
		s.enter(v, &c)
		s.holdUnits(v, c.start)
		if s.start(v); s.propagate(horizon, v, &c.burden) {
			s.goOn(v, c)
		}
		s.remove(v)
	}
	for _, old := range slices.Backward(s.trail[trail:]) {
		s.nodes[old.task].start, s.nodes[old.task].end = old.start, old.end
	}
	copy(s.agenda.words, s.words[words:])
	s.trail, s.words, s.agenda.low = s.trail[:trail], s.words[:words], low
}

func (s *Search) goOn(v int32, c offer) {
	n := &s.nodes[v]
	loss := s.loss(v, c.harm, n.end)
	c.waste += overduePrice * float64(s.m.Overdue(&n.option, n.start)-s.m.Overdue(&n.option, c.start))
	price := loss + c.waste + s.own.haste*float64(n.end+s.rest[v+1]-s.own.soonest)
	if loss > s.own.room || price >= s.own.best {
		return
	}
	p := placing{offer: c}
	for k, hold := range s.holds(v) {
		p.units[k] = hold.prev
	}
	if s.path = append(s.path, p); !s.steps[v].last {
		s.descend(v+1, c.burden)
	} else if s.found, s.own.best = append(s.found[:0], s.path...), price; s.manner != pushing {
		s.own.left = 0
	}
	s.path = s.path[:len(s.path)-1]
}

// horizon returns the last place in the agenda that matters to a task after turn t.
// Delays beyond it count by their harm, which saves passing them on to the plan's end.
func (s *Search) horizon(t int32) int32 {
	if s.manner != pushing {
		return s.agenda.last()
	}
	places, horizon := s.agenda.places, s.agenda.front
	if next := s.turns[t].next; t != nobody && next != nobody {
		horizon = max(horizon, places[next])
	}
	if s.isTask(t) {
		if horizon = max(horizon, places[t]); s.outs[s.turns[t].line] != none && s.nodes[t+1].present {
			horizon = max(horizon, places[t+1])
		}
	}
	return horizon
}

// shape gives task v the choices of an offer.
func (s *Search) shape(v int32, c *offer) {
	if s.choices[v] = c.choice; s.steps[v].trip && !s.steps[v].last {
		s.choices[v+1] = c.nextChoice
	}
	n := &s.nodes[v]
	n.option, n.latest = s.m.Chosen(v, s.choices), c.latest
	n.frees = s.freed(v, &n.option, s.machineOf(v, c.choice, c.nextChoice))
}

// enter makes task v present, but for its units.
func (s *Search) enter(v int32, c *offer) {
	s.shape(v, c)
	n := &s.nodes[v]
	if n.present, n.start, n.end = true, untimed, untimed; c.after != nobody {
		s.link(v, c.after)
	}
}

// start times a task that has entered.
func (s *Search) start(v int32) {
	if s.retime(v); s.nodes[v].option.Resource != none && s.outs[s.turns[v].line] > 0 {
		// The turns behind it now have other jobs within their reach.
		s.wakeBehind(v, model.Never/2)
	}
}

// propagate times the agenda up to a place, and notes the harm. It gives up when that is too much, or when
// the job seems to delay itself. All circles go through the task that came in last, if one is named.
func (s *Search) propagate(horizon, newest int32, so *burden) bool {
	// With downtime, or places to choose from, going round a circle may end.
	rounds, room := s.rounds, min(s.own.room, s.own.best-so.waste)
	if s.manner == appending {
		rounds = appendingRounds
	}
	for raises := (rounds + 2) * int(s.own.job.Last-s.own.job.First+1); ; {
		place := s.agenda.take(horizon)
		if place == none {
			return true
		}
		v := s.agenda.tasks[place]
		if !s.retime(v) {
			continue
		}
		if v == newest {
			rounds--
		}
		if place < s.agenda.front {
			raises--
		} else if s.manner != pushing {
			return false
		}
		so.harm = max(so.harm, s.nodes[v].start-s.nodes[v].latest)
		if rounds < 0 || raises < 0 || float64(so.harm) > room || len(s.trail) > mostVisits*len(s.order)+appendingRounds*int(s.agenda.front) {
			return false
		}
	}
}
