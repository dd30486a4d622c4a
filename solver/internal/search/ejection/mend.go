package ejection

import "github.com/gamx-dev/gamx/solver/internal/model"

// Mend returns a timed plan, the search's own, in which tasks keep their intended turns where they can, pinned ones first, and
// the others go to gaps. To keep all turns would pass one job's delay on to all that follows it, on machines, vehicles and people.
func (s *Search) Mend(intended *model.Plan) *model.Plan {
	s.load(s.m.NewPlan())
	for _, v := range intended.Order {
		o := s.m.Chosen(v, intended.Choices)
		s.keep(v, intended.Choices[v], &o, s.m.Terms[o.Terms].NotAfter)
	}
	for _, v := range intended.Order {
		// A pin may have moved an operation away from its trip.
		if o := s.m.Chosen(v, intended.Choices); s.m.Tasks[v].Kind != model.Trip || !s.booked[v+1] || s.plan.Starts[v+1] == intended.Starts[v+1] {
			s.keep(v, intended.Choices[v], &o, intended.Starts[v])
		}
	}
	for j := range s.m.Jobs {
		s.place(int32(j), false)
	}
	s.commit()
	return s.builder.Sorted(s.ordered())
}

// keep books a task for a time, if it has one and is free to start then.
func (s *Search) keep(v, choice int32, o *model.Option, at time) {
	if at == model.Never || s.booked[v] {
		return
	}
	if start, end, _ := s.fit(v, o, at, at+1); start == at {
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
