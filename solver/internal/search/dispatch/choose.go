package dispatch

import (
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// pullSight is how far into its queue a machine looks.
const pullSight = 48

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
	if s.Free[r]-s.early > s.now {
		// Another job's move has taken it.
		s.wake(r, s.now, 0)
		return
	}
	for s.refused = s.refused[:0]; ; {
		best, again := s.choose(r)
		if again == model.Never {
			s.stalled = append(s.stalled, r)
			return
		}
		if best.task == model.None || again-s.early > s.now {
			s.wake(r, max(again-s.early, s.now+1), 0)
			return
		}
		terms := &s.m.Terms[s.m.Tasks[best.task].Options[best.choice].Terms]
		if s.putsOff(r, best.begin-s.early > s.now && len(terms.Needs)+len(terms.Shares) > 0) {
			// A unit that is booked ahead would be lost until then.
			s.wake(r, best.begin-s.early, 0.5+math.Atan((best.price-s.openTime(s.now))/float64(10*s.notice))/4)
			return
		}
		if terms.Family > 0 && s.load(r, best) || s.takeQueued(best) {
			s.wake(r, s.now, 0)
			return
		}
		s.refused = append(s.refused, candidate{task: best.task, choice: best.choice})
	}
}

func (s *pulling) takeQueued(c candidate) bool {
	s.Plan.Choices[c.task] = c.choice
	taken := s.take(c.task)
	if taken {
		s.dequeue(c.task)
	}
	return taken
}

// load fills an oven with a candidate, and with the most urgent operations that suit it and are there by then. It reports whether it took any.
func (s *pulling) load(r int32, first candidate) (took bool) {
	m := s.m
	option := func(c candidate) *model.Option { return &m.Tasks[c.task].Options[c.choice] }
	terms := &m.Terms[option(first).Terms]
	start, _, _ := s.FitJob(m.Tasks[first.task].Job, option(first), s.arrival(first.task, int(first.choice)))
	members, room := []candidate{first}, m.Resources[r].Room-terms.Bulk
	for _, t := range s.queues[r] {
		for i, o := range m.Tasks[t.id].Options {
			if own := &m.Terms[o.Terms]; o.Resource == r && t.id != first.task && own.Family == terms.Family && own.Bulk <= room && s.arrival(t.id, i) <= start {
				members, room = append(members, candidate{task: t.id, choice: int32(i)}), room-own.Bulk
				break
			}
		}
	}
	slices.SortStableFunc(members, func(a, b candidate) int { return int(option(b).Length - option(a).Length) })
	for _, c := range members {
		begins, _, _ := s.FitJob(m.Tasks[c.task].Job, option(c), s.arrival(c.task, int(c.choice)))
		if (!took || begins < s.Free[r]) && s.may(c.task, option(c)) {
			// The longest comes first, and waits for the others.
			s.notBefore = start
			took = s.takeQueued(c) || took
			s.notBefore = 0
		}
	}
	return took
}

// choose returns the operation with the least price, and the first time at which one that it saw is ready and not kept out by a pin.
func (s *pulling) choose(r int32) (best candidate, again model.Time) {
	m, free, hours := s.m, s.Free[r], s.m.Resources[r].Calendar
	best, again = candidate{task: model.None, price: math.Inf(1)}, model.Never
	openFree, fitted := hours.OpenTime(free, &s.hints[r]), 0
	for seen, t := range s.queues[r] {
		task := &m.Tasks[t.id]
		if s.weights > leavingPrice && fitted < pullSight {
			if t.key = s.inherited(t); t.key >= best.price {
				continue
			}
		} else if t.key >= best.price || seen >= pullSight && again != model.Never {
			break
		}
		for i := range task.Options {
			o := &task.Options[i]
			if o.Resource != r {
				continue
			}
			price := t.key + s.prices[slowPrice]*float64(o.Length-s.shortest[t.id]) + s.prices[setupPrice]*float64(m.Leads[s.Rows[r]+o.Column])
			if task.Was.Changes(r, s.Last[r]) {
				price += s.prices[changePrice] * s.meanLength
			}
			if price < best.price && s.weights > leavingPrice {
				price += s.jamPrice(t.id, r)
			}
			if price >= best.price {
				continue
			}
			start, end, lead := s.fit(t.id, i)
			if start == model.Never {
				continue
			}
			if fitted++; len(s.pins) > 0 {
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

// fit returns the times that operation v would have by a choice, or Never if its move is not safe or has no way.
func (s *pulling) fit(v int32, choice int) (start, end, lead model.Time) {
	task := &s.m.Tasks[v]
	o := &task.Options[choice]
	if s.m.Simple() {
		return s.Fit(o, s.arrival(v, choice))
	}
	if !s.may(v, o) || slices.Contains(s.refused, candidate{task: v, choice: int32(choice)}) {
		return model.Never, model.Never, 0
	}
	start, end, lead = s.FitJob(task.Job, o, s.arrival(v, choice))
	if end > s.m.Horizon && s.now < s.m.Horizon/2 && len(task.Options) > 1 {
		// No shift is long enough for this way, and another may do.
		return model.Never, model.Never, 0
	}
	if start == model.Never || moveEnd(s.m, v) == v {
		return start, end, lead
	}
	// Its later steps may hold it back.
	s.Plan.Choices[v] = int32(choice)
	if !s.try(v, moveEnd(s.m, v), usual) {
		return model.Never, model.Never, 0
	}
	s.takeBack(s.first)
	return s.Plan.Starts[v], s.Plan.Ends[v], lead
}

// inherited returns the date of a ticket, or that of the most urgent work which its job is about to block.
func (s *pulling) inherited(t ticket) float64 {
	r := s.at[s.m.Tasks[t.id].Job]
	if r == none || len(s.queues[r]) == 0 {
		return t.key
	}
	room := s.m.Resources[r].Out + 1 - len(s.waiting[r])
	return min(t.key, s.queues[r][0].key+s.meanLength*s.prices[roomLead]*float64(room))
}

// jamPrice prefers a job that makes room where that is short, and one that will not have to wait at machine r.
func (s *pulling) jamPrice(v, r int32) float64 {
	m, price := s.m, s.prices[leavingPrice]
	if at := s.at[m.Tasks[v].Job]; at != none {
		price *= max(0, 1-float64(len(s.waiting[at]))/float64(m.Resources[at].Out+1))
	}
	if m.Tasks[v+1].Kind == model.Trip {
		v++
	}
	if next := s.machines[v+1]; len(next) > 0 && m.Resources[r].Out != none {
		price += s.prices[crowdingPrice] * float64(s.crowds[next[0]]) / float64(len(next))
	}
	return price * s.meanLength
}
