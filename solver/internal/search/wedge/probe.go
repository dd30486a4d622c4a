package wedge

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

const (
	// A probe may hold back the tasks from reach for each resource before the job's last one, and looks as far beyond all that it has moved.
	reach = 4
	// batch is how many tasks it times between two looks at the cost.
	batch = 16
	// mendingPasses stands for [model.Passes] in a mend, where a task that needs more has most likely harmed another.
	mendingPasses = 3
)

// probe times the plan with the job's tasks so far, from a little before the latest until their delay has died out.
type probe struct {
	builder *model.Builder
	// order is the plan's with those tasks, and added their positions in it.
	order []int32
	added []int
	// sound counts the builder's first tasks, which no probe has touched.
	sound int
}

func (p *probe) open(plan *model.Plan) {
	empty := *plan
	empty.Order = nil
	p.builder.Load(&empty, 1)
	p.order, p.added, p.sound = append(p.order[:0], plan.Order...), p.added[:0], 0
}

// add puts the job's next task before the one that has a position in the plan.
func (s *Search) add(v, choice int32, position int, notBefore time) {
	position += len(s.added)
	s.order, s.added = slices.Insert(s.order, position, v), append(s.added, position)
	s.plan.Choices[v], s.builder.Plan.Choices[v], s.builder.Plan.Held[v] = choice, choice, notBefore
}

// takeBack removes the job's tasks from v on.
func (s *Search) takeBack(v int32) {
	for last := len(s.added) - 1; last >= int(v-s.first); last-- {
		s.sound = min(s.sound, s.added[last])
		s.order, s.added = slices.Delete(s.order, s.added[last], s.added[last]+1), s.added[:last]
	}
}

// try adds the tasks from v to op in a way, at or after a position, and takes them back unless they fit. It returns the last one's position.
func (s *Search) try(v, op int32, w *way, after int, held []time) (position int, fits bool) {
	if s.inTime != nil && !s.isBrisk(v, op, w) {
		return 0, false
	}
	position, tied := max(after, s.position(w)), s.isTied(v)
	departures := []time{0}
	if w.travel > 0 {
		departures = s.departures(w, tied)
	}
	for _, leaves := range departures {
		copy(s.builder.Plan.Held, held)
		if at := max(after, min(position, s.positionAt(leaves))); w.travel > 0 {
			s.add(v, s.vehicleFor(w, leaves, at), at, leaves)
		} else if s.m.Tasks[v].Kind == model.Trip {
			s.add(v, s.job.Vehicles[0], position, 0)
		}
		if s.m.Tasks[op].Kind == model.Operation {
			s.add(op, w.choice, position, w.start)
		}
		// A trip that drains a battery may be felt at any time.
		if s.fits(v, op, tied, op == s.job.Last || w.travel > 0 && s.m.Resources[s.plan.Choices[v]].Battery != nil) {
			copy(s.plan.Starts[s.first:op+1], s.builder.Plan.Starts[s.first:])
			copy(s.plan.Ends[s.first:op+1], s.builder.Plan.Ends[s.first:])
			return position, true
		}
		s.takeBack(v)
	}
	return 0, false
}

// fits reports whether the order keeps the rules and the limits with the tasks from v to op. Unless it is to be sure, it stops
// where no delay is left.
func (s *Search) fits(v, op int32, tied, sure bool) bool {
	b, margin, own := s.builder, reach*len(s.m.Resources), s.added[len(s.added)-1]
	defer func() {
		s.trial.Spend(s.m.TimingWork() * b.Placed)
		s.trial.Iterations, b.Placed = s.trial.Iterations+1, 0
	}()
	passes := model.Passes
	if s.inTime != nil {
		// A delay ends at once, and the mender goes on to the end.
		margin, passes, sure = len(s.m.Resources), mendingPasses, false
	}
	low := s.added[v-s.first]
	if tied {
		low = s.added[v-1-s.first]
	}
	low = max(0, low-margin)
	s.sound = min(s.sound, low)
	if b.Rewind(s.sound); !b.Append(s.sound, model.Passes, s.order[s.sound:low]...) {
		return false
	}
	s.sound = low
	// Until is when the last task ends that has moved, and last the position up to which that may be felt.
	until, last := time(0), own+margin
	for from := low; from < len(s.order) && (sure || from <= last); {
		end := min(from+batch, len(s.order))
		if from <= own {
			end = min(end, own+1)
		}
		settled := b.Append(low, passes, s.order[from:end]...)
		if b.Plan.Cost.Sum > 0 || b.Plan.Cost.Overdue > 0 {
			return false
		} else if !settled {
			// Whoever needs the job's unit next finds it only once the step is there that gives it back.
			return from > own && s.keepsUnit(op)
		}
		for ; from < end; from++ {
			u := s.order[from]
			if s.harms(u) {
				return false
			}
			if b.Plan.Starts[u] != s.plan.Held[u] || s.m.Tasks[u].Job == s.m.Tasks[v].Job {
				until = max(until, b.Plan.Ends[u]+s.m.Tasks[u].Wait)
			}
			if s.plan.Held[u] < until {
				last = max(last, from+margin)
			}
		}
	}
	return !slices.ContainsFunc(b.Plan.Order[low:], s.harms)
}

// harms reports whether the probe has pushed another job's task too far.
func (s *Search) harms(v int32) bool {
	return s.inTime != nil && (v < s.first || v > s.job.Last) && !s.inTime(v, s.builder.Plan.Starts[v], s.builder.Plan.Ends[v])
}
