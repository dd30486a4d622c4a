package ejection

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

const mendingRounds = 8

// Mend returns a timed plan, the search's own, in which tasks keep their intended turns where they can, pinned ones first, and
// the others go to gaps. To keep all turns would pass one job's delay on to all that follows it, on machines, vehicles and people.
func (s *Search) Mend(intended *model.Plan) *model.Plan {
	leadUp := s.bookPins(intended)
	for _, v := range intended.Order {
		s.keepIntended(v, intended)
	}
	// To move a job may leave another short of time for its lead, and the final timing would pass that delay on to pins.
	for round := 0; round < mendingRounds && (s.dropCramped(leadUp) || round == 0); round++ {
		for j := range s.m.Jobs {
			s.place(int32(j), false)
		}
	}
	s.commit()
	return s.builder.Sorted(s.ordered())
}

// dropCramped cancels each task that lacks the time for its lead, or in the place of one that leads up to a pin the task before it.
func (s *Search) dropCramped(leadUp []bool) (dropped bool) {
	for r := range s.lines {
		for i := 1; i < len(s.lines[r])-1; i++ {
			prior, v := s.lines[r][i-1], s.lines[r][i].task
			if s.mayFollow(v, prior.row, prior.end) {
				continue
			}
			if i--; leadUp[v] && i > 0 && !leadUp[prior.task] {
				v, i = prior.task, i-1
			}
			s.cancel(v)
			dropped = true
		}
	}
	return dropped
}

// bookPins begins a timetable with the pinned tasks, and those that lead up to them.
func (s *Search) bookPins(intended *model.Plan) (leadUp []bool) {
	s.load(s.m.NewPlan())
	leadUp = s.m.LeadUp()
	first := slices.DeleteFunc(slices.Clone(intended.Order), func(v int32) bool { return !leadUp[v] })
	for _, v := range first {
		o := s.m.Chosen(v, intended.Choices)
		s.keep(v, intended.Choices[v], &o, s.m.Terms[o.Terms].NotAfter)
	}
	for _, v := range first {
		s.keepIntended(v, intended)
	}
	for _, v := range first {
		if s.isPinned(v) {
			s.reach(v)
		}
	}
	return leadUp
}

func (s *Search) keepIntended(v int32, intended *model.Plan) {
	// A pin may have moved an operation away from its trip.
	if o := s.m.Chosen(v, intended.Choices); s.m.Tasks[v].Kind != model.Trip || !s.booked[v+1] || s.plan.Starts[v+1] == intended.Starts[v+1] {
		s.keep(v, intended.Choices[v], &o, intended.Starts[v])
	}
}

func (s *Search) isPinned(v int32) bool {
	return s.booked[v] && s.m.Terms[s.options[v].Terms].NotAfter != model.Never
}

// reach brings a job to a pinned task in time, if it can, by pulling as few of its earlier steps forward as that takes.
func (s *Search) reach(v int32) {
	j, pin := s.m.Tasks[v].Job, s.plan.Starts[v]
	for from := v; from >= s.m.Jobs[j].First && (from == v || !s.isPinned(from)); from-- {
		s.commit()
		for earlier := from; earlier < v; earlier++ {
			s.cancel(earlier)
			if s.m.Tasks[earlier-1].Kind == model.Trip {
				s.cancel(earlier - 1)
			}
		}
		if s.placeUpTo(j, v, false); s.plan.Starts[v] == pin {
			return
		}
		s.rollBack()
	}
}

// keep books a task for a time, if it has one and is free to work then. Its lead depends on a neighbour that may yet be booked.
func (s *Search) keep(v, choice int32, o *model.Option, at time) {
	if at == model.Never || s.booked[v] {
		return
	}
	line := s.line(o)
	next := firstFrom(line, at)
	s.work += 37
	start, end := s.m.Earliest(o, line[next-1].end, 0, at, s.hint(o))
	if start == at && end <= line[next].start && s.unitsFree(o, start, end) <= start {
		s.book(entry{v, choice, start, end, *o})
	}
}

// Around is Mend for a timed plan that misses pins. All that leads up to a pin is first booked as another plan has it, which keeps them.
func (s *Search) Around(witness, p *model.Plan) *model.Plan {
	leadsUp, merged := s.m.LeadUp(), s.m.NewBuilder().Plan
	for _, from := range []*model.Plan{witness, p} {
		for _, v := range from.Order {
			if leadsUp[v] == (from == witness) {
				merged.Order, merged.Choices[v], merged.Starts[v] = append(merged.Order, v), from.Choices[v], from.Starts[v]
			}
		}
	}
	return s.Mend(merged)
}
