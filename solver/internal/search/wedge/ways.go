package wedge

import (
	"math"
	"slices"
	"sort"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// pushPrice weighs it that a trip delays its vehicle's next one, against its own delay.
const pushPrice = 3

// layout is the plan by resource.
type layout struct {
	lines [][]int32
	// positions are the tasks' in the order, and begins their starts, or those of the charges before them.
	positions []int
	begins    []time
	// stride is how much later a step is tried again within one gap.
	stride time
}

func newLayout(m *model.Model) layout {
	return layout{lines: make([][]int32, len(m.Resources)), positions: make([]int, len(m.Tasks)), stride: 1 + time(m.MeanLength()/3)}
}

func (l *layout) lay(m *model.Model, p *model.Plan) {
	for r := range l.lines {
		l.lines[r] = l.lines[r][:0]
	}
	for i, v := range p.Order {
		if r := m.Chosen(v, p.Choices).Resource; r != model.None {
			l.lines[r] = append(l.lines[r], v)
		}
		l.positions[v] = i
	}
	l.begins = append(l.begins[:0], p.Starts...)
	for _, c := range p.Charges {
		l.begins[c.Trip] = min(l.begins[c.Trip], c.Start)
	}
}

// way is a guess at where one option of a step could go.
type way struct {
	option model.Option
	choice int32
	// The job can leave from a place when it is ready, and has a trip of so much travel.
	origin        int32
	ready, travel time
	// It starts from some time on, before the task of its line that is next.
	line []int32
	next int
	from time
	// start and end follow from that. Probed says that the end is the builder's.
	start, end time
	probed     bool
}

// waysOf returns the earliest for each option of operation op. The trip to the sink is one to a step of length 0.
func (s *Search) waysOf(v, op int32) (ways []way) {
	m, origin, ready := s.m, s.job.Origin, s.m.Ready(s.plan, v)
	if v > s.job.First {
		origin = m.Chosen(v-1, s.plan.Choices).Place
	}
	options := m.Tasks[op].Options
	if m.Tasks[op].Kind == model.Trip {
		options = []model.Option{{Resource: model.None, Place: s.job.Sink}}
	}
	for i, o := range options {
		w := way{option: o, choice: int32(i), origin: origin, ready: ready, from: ready}
		if m.Tasks[op].Overlap != nil {
			w.from = m.Overlapped(s.plan, op, w.choice, ready)
		}
		if m.Tasks[v].Kind == model.Trip {
			w.travel = m.Loaded(s.job, origin, o.Place)
		}
		if w.from += w.travel; o.Resource != model.None {
			w.line = s.lines[o.Resource]
		}
		w.next = sort.Search(len(w.line), func(i int) bool { return s.plan.Ends[w.line[i]] > w.from })
		s.guess(&w)
		ways = append(ways, w)
	}
	return ways
}

func first(ways []way) *way {
	best := &ways[0]
	for i := range ways {
		if ways[i].end < best.end {
			best = &ways[i]
		}
	}
	return best
}

// advance moves a way on within its gap, or to the next one.
func (s *Search) advance(w *way) {
	if w.next < len(w.line) && w.end+s.stride > s.plan.Starts[w.line[w.next]] {
		w.next++
	} else {
		w.from = w.start + s.stride
	}
	s.guess(w)
}

// guess finds a way's times, in the first gap that is wide enough.
func (s *Search) guess(w *way) {
	for s.guessHere(w); s.inTime != nil && w.next < len(w.line); s.guessHere(w) {
		u := w.line[w.next]
		o := s.m.Chosen(u, s.plan.Choices)
		if start, end := s.m.Earliest(&o, w.end, s.m.Leads[w.option.Row+o.Column], s.plan.Starts[u], new(int32)); s.inTime(u, start, end) {
			return
		}
		w.next++
	}
}

func (s *Search) guessHere(w *way) {
	w.start, w.end = s.behind(&w.option, w.line[:w.next], w.from)
	if w.probed = false; w.next == 0 {
		return
	}
	last := w.line[w.next-1]
	if family := s.m.Terms[w.option.Terms].Family; family > 0 && s.plan.Starts[last] >= w.from && s.m.Terms[s.m.Chosen(last, s.plan.Choices).Terms].Family == family {
		// It may join that load.
		w.start, w.end = s.plan.Starts[last], s.plan.Ends[last]
	}
}

// isBrisk guesses whether a way of the tasks from v to op, and the steps that are tied to it, find gaps with no long wait. A probe
// has to time all that goes on meanwhile, and would most likely fail.
func (s *Search) isBrisk(v, op int32, w *way) bool {
	if s.isTied(v) && s.positionAt(w.start)-s.positionAt(w.ready) > reach*len(s.m.Resources) {
		return false
	}
	if op == s.job.Last {
		return true
	}
	s.plan.Choices[op], s.plan.Starts[op], s.plan.Ends[op] = w.choice, w.start, w.end
	if v = op + 1; !s.isTied(v) {
		return true
	}
	op = s.stepOf(v)
	return s.isBrisk(v, op, first(s.waysOf(v, op)))
}

// stepOf returns the operation that task v is or leads to, or else the trip to the sink.
func (s *Search) stepOf(v int32) int32 {
	if s.m.Tasks[v].Kind == model.Trip && v < s.job.Last {
		return v + 1
	}
	return v
}

// behind returns the times that an option would have, from some time on, after some tasks of its resource.
func (s *Search) behind(o *model.Option, earlier []int32, from time) (start, end time) {
	var free, lead time
	if last := len(earlier) - 1; last >= 0 {
		free, lead = s.plan.Ends[earlier[last]], s.m.Leads[s.m.Chosen(earlier[last], s.plan.Choices).Row+o.Column]
	} else if o.Resource != model.None {
		free, lead = s.m.Resources[o.Resource].Ready, s.m.Leads[s.m.Resources[o.Resource].Row+o.Column]
	}
	s.trial.Spend(s.m.TimingWork())
	return s.m.Earliest(o, free, lead, from, new(int32))
}

// position returns where a way goes in the order: by its time, as far as its neighbours on the line allow.
func (s *Search) position(w *way) int {
	position := s.positionAt(w.start)
	if w.next < len(w.line) {
		position = min(position, s.positions[w.line[w.next]])
	}
	if w.next > 0 {
		position = max(position, s.positions[w.line[w.next-1]]+1)
	}
	return position
}

func (s *Search) positionAt(at time) int {
	return sort.Search(len(s.plan.Order), func(i int) bool { return s.plan.Starts[s.plan.Order[i]] >= at })
}

// departures returns when a way's trip should leave: at once, which frees the place that the job has, or just in time, which takes none
// at the next machine.
func (s *Search) departures(w *way, tied bool) []time {
	both := []time{w.ready, w.start - w.travel}
	switch r := w.option.Resource; {
	case both[1] <= both[0]:
		return both[:1]
	case r == model.None && w.option.Length == 0:
		return both[1:]
	case r != model.None && s.m.Resources[r].Input != model.None:
		slices.Reverse(both)
	}
	if !tied && s.trial.Rand.Below(4) > 0 {
		return both[:1]
	}
	return both
}

// vehicleFor returns the one that suits a way's trip best, if that leaves at a time and has a position in the order.
func (s *Search) vehicleFor(w *way, leaves time, position int) (best int32) {
	least := math.Inf(1)
	for _, vehicle := range s.job.Vehicles {
		trip, line := s.m.Carry(s.job, w.origin, w.option.Place, vehicle), s.lines[vehicle]
		next := sort.Search(len(line), func(i int) bool { return s.positions[line[i]] >= position })
		_, end := s.behind(&trip, line[:next], leaves)
		price := float64(end-leaves) + s.trial.Rand.Exponential()*float64(w.travel)/8
		if next < len(line) {
			price += pushPrice * float64(max(0, end+s.m.Leads[trip.Row+s.m.Chosen(line[next], s.plan.Choices).Column]-s.begins[line[next]]))
		}
		if price < least {
			least, best = price, vehicle
		}
	}
	return best
}
