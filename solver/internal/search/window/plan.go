package window

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// plan is the whole plan under search.
type plan struct {
	// order is by start. Without a fleet a trip only takes time, so it is folded into its operation and not listed.
	order   []int32
	folded  []bool
	choices []int32
	// timed holds the times, and prefix is what times the part before a window.
	timed           *model.Plan
	builder, prefix *model.Builder
	// kept is the plan before the open window, with the cost that it has with its vehicles.
	draft, kept *model.Plan
	// refusals rises with each window that was not kept, and falls with each that was.
	refusals int
}

func newPlan(m *model.Model) plan {
	p := plan{folded: make([]bool, len(m.Tasks)), builder: m.NewBuilder(), prefix: m.NewBuilder(), draft: m.NewPlan(), kept: m.NewPlan()}
	p.choices = p.draft.Choices
	return p
}

// unfold appends a listed task to an order, with the trips that are folded into it.
func (s *Search) unfold(order []int32, v int32) []int32 {
	if s.folded[v-1] {
		order = append(order, v-1)
	}
	if order = append(order, v); s.folded[v+1] && s.m.Tasks[v+2].Kind == model.Boundary {
		order = append(order, v+1)
	}
	return order
}

// adopt times a plan, makes it the one under search, and notes it if it is the best.
func (s *Search) adopt(p *model.Plan) {
	if s.m.Simple() {
		s.timed = s.builder.Sorted(p)
	} else {
		s.timed = s.withLoads(p)
	}
	copy(s.choices, p.Choices)
	s.order = slices.DeleteFunc(append(s.order[:0], s.timed.Order...), func(v int32) bool { return s.folded[v] })
	s.trial.Spend(2 * s.m.TimingWork() * int64(s.m.Size))
}

// realise returns a timed plan with its vehicles, and notes it if it is the best.
func (s *Search) realise(p *model.Plan) *model.Plan {
	if s.m.Fleetless() {
		p = s.boarder.Board(p, s.m.Routed, emptyPrice)
		s.trial.Spend(int64(s.m.Size) * int64(20+2*s.m.Vehicles()))
	}
	s.trial.Offer(p)
	return p
}

// confirm keeps the plan under search if it is about as good as the window made it look, and else goes back to the one before.
func (s *Search) confirm() {
	cost := s.realise(s.timed).Cost
	if s.whole && !s.m.Fleetless() && cost.Overdue < model.Broken || !s.exceeds(cost, s.kept.Cost, tolerance*s.temperature*float64(s.size)) {
		s.timed.CopyTo(s.kept)
		s.kept.Cost = cost
		s.refusals = max(0, s.refusals-1)
		return
	}
	s.refusals++
	s.adopt(s.kept)
}

// exceeds reports whether a cost is more overdue than another, or else worse by more than a margin.
func (s *Search) exceeds(cost, other model.Cost, margin float64) bool {
	if cost.Overdue != other.Overdue {
		return cost.Overdue > other.Overdue
	}
	return s.value(cost) > s.value(other)+margin
}

func (s *Search) value(cost model.Cost) float64 {
	if s.m.Summed() {
		return float64(cost.Sum)
	}
	return float64(cost.Makespan)
}

// begin makes a plan that is timed with its vehicles the one under search. At a plan's start all machines call for a
// vehicle at once, so its first trips keep their routes: as few as it takes for the others to be boarded without loss.
func (s *Search) begin(p *model.Plan) {
	for span := leastRoutedSpan; ; span *= 2 {
		if s.m.Fleetless() && len(p.Order) > 0 {
			s.routeUntil(p, p.Starts[p.Order[0]], time(span*s.meanLength))
		}
		s.adopt(p)
		s.timed.CopyTo(s.kept)
		s.record.Cost, s.kept.Cost, s.refusals = s.timed.Cost, s.realise(s.timed).Cost, 0
		if !s.m.Fleetless() || span >= mostRoutedSpan || !s.exceeds(s.kept.Cost, p.Cost, routedLoss*s.value(p.Cost)) {
			return
		}
	}
}

// routeUntil folds all trips that start after a span of open time, but for those of a job that has nothing else.
func (s *Search) routeUntil(p *model.Plan, from, span time) {
	until := s.m.MainHours().After(from, span, new(int32))
	for _, job := range s.m.Jobs {
		for v := job.First; v <= job.Last; v++ {
			if s.m.Tasks[v].Kind == model.Trip {
				s.m.Routed[v] = p.Starts[v] < until
				s.folded[v] = !s.m.Routed[v] && job.First < job.Last
			}
		}
	}
}

func (s *Search) close() {
	s.writeBack()
	s.adopt(s.draft)
	s.confirm()
}

// writeBack makes the draft the plan with the window as it is now.
func (s *Search) writeBack() {
	at := s.low
	for _, i := range s.slots {
		if i != none {
			s.order[at], s.joins[s.nodes[i].task] = s.nodes[i].task, s.nodes[i].joins
			at++
		}
	}
	s.draft.Order = s.draft.Order[:0]
	for _, v := range s.order {
		s.draft.Order = s.unfold(s.draft.Order, v)
	}
}

// following returns the listed task after v in its job, or None.
func (s *Search) following(v int32) int32 {
	if v++; s.folded[v] {
		v++
	}
	if s.m.Tasks[v].Kind == model.Boundary {
		return none
	}
	return v
}

// preceding mirrors following.
func (s *Search) preceding(v int32) int32 {
	if v--; s.folded[v] {
		v--
	}
	if s.m.Tasks[v].Kind == model.Boundary {
		return none
	}
	return v
}

func (s *Search) firstOf(j int32) int32 { return s.following(s.m.Jobs[j].First - 1) }
func (s *Search) lastOf(j int32) int32  { return s.preceding(s.m.Jobs[j].Last + 1) }

// travel returns the length of task v if it is a folded trip.
func (s *Search) travel(v int32) time {
	if !s.folded[v] {
		return 0
	}
	from, to := s.m.Route(v, s.choices)
	return s.m.Loaded(&s.m.Jobs[s.m.Tasks[v].Job], from, to)
}
