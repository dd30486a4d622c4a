// Package window is simulated annealing on a rolling horizon. It serves every cost and every rule.
//
// The tasks of one stretch of the plan are timed exactly (evaluate.go). What comes before is held,
// and what comes after is stood for by a latest harmless time and a price on each task and resource
// that leaves the stretch (prices.go), as in Morton and Pentico's bottleneck dynamics. A move
// (moves.go) retimes only the tasks that it reaches, so it costs the same in a plant of any size.
// A small shop is one window. Unless the model is Simple, a builder times the whole window after each move (replay.go).
package window

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

type time = model.Time

// Search anneals the plans of one model, which may be without its fleet.
type Search struct {
	// m is real, or real without its fleet. The boarder then gives the vehicles.
	m, real *model.Model
	boarder dispatch.Boarder
	// record is the best plan that a whole window has had in this run. It is not timed.
	record      *model.Plan
	temperature float64

	trial *trial.Trial
	rand  *random.Source
	plan
	outlook
	stretch
	journal
	replaying
	meanLength float64
}

// New returns a search that spends the trial's budget.
// Where the fleet is seldom short, it is best left out of the windows: routes are only in the way of a move.
func New(t *trial.Trial, withoutFleet bool) *Search {
	m := t.Model
	if withoutFleet && m.Vehicles() > 0 && m.Simple() {
		m = m.WithoutFleet()
		m.Routed = make([]bool, len(m.Tasks))
	}
	s := &Search{m: m, real: t.Model, boarder: dispatch.NewBoarder(t.Model), trial: t, rand: &t.Rand, record: m.NewPlan(), plan: newPlan(m), outlook: newOutlook(m)}
	s.exitCosts, s.pools = make([]float64, len(m.Resources)), make([]pool, len(m.Pools))
	s.local, s.joins = make([]int32, len(m.Tasks)), make([]bool, len(m.Tasks))
	s.builder.Joins, s.prefix.Joins = s.joins, s.joins
	s.meanLength = m.MeanLength()
	return s
}

// Run cools a plan from hot to cold over the trial's budget. A temperature of 1 is about what it
// costs to delay a task by a task's length. Without the fleet, it ends early if the vehicles turn out to be short.
func (s *Search) Run(p *model.Plan, hot, cold float64) {
	p = s.real.Timed(p)
	s.begin(p)
	size, resources := len(s.order), len(s.m.Resources)
	if s.m.Fleetless() {
		resources = s.m.Machines
	}
	width, moveWork := max(leastWidth, depth*resources), float64(workPerMove)
	if !s.m.Simple() {
		width = max(leastWidth, replayedDepth*resources)
		moveWork = float64(s.m.TimingWork()) * float64(width)
	}
	if size <= max(wholePlan, width*3/2) {
		width = size
	}
	step := max(1, int(stride*float64(width)))
	moves := visits * float64(width)
	if width < size {
		moves = min(moves, max(float64(width), leastMoves*float64(s.m.Size)*workPerMove/moveWork, s.trial.Left()/moveWork/leastSweeps/float64(size/step+1)))
	}
	for size > 0 && s.trial.Used() < 1 {
		// Each sweep cuts the plan at other places.
		for high := min(size, width-s.rand.Below(step)*min(1, size-width)); s.trial.Used() < 1; high = min(size, high+step) {
			s.open(max(0, high-width), high)
			s.anneal(int(moves), hot, cold)
			if s.close(); (s.m.Fleetless() || !s.m.Simple()) && s.refusals > leastRefusals+s.m.Size/tasksPerRefusal {
				return
			}
			if high == size {
				break
			}
		}
		if s.m.Fleetless() && s.exceeds(s.kept.Cost, p.Cost, boardingLoss*s.value(p.Cost)) {
			return
		}
	}
}

// anneal tries moves in the open window.
func (s *Search) anneal(moves int, hot, cold float64) {
	const batch = 64
	for tried, kept := 0, 0; tried < moves && s.trial.Used() < 1; tried += batch {
		s.temperature = s.unit * hot * math.Pow(cold/hot, s.trial.Used()) * math.Pow(windowCooling, float64(tried)/float64(moves))
		for range batch {
			if s.try(s.temperature * s.rand.Exponential()) {
				kept++
			}
		}
		if s.trial.Iterations += batch; kept > s.size {
			s.settle()
			kept = 0
		}
	}
}

// try makes a move, and keeps it if it raises the energy by no more than the allowance.
func (s *Search) try(allowance float64) bool {
	s.trial.Spend(120)
	if !s.propose() {
		s.undo()
		return false
	}
	if s.evaluate(s.hopeless(allowance)) > allowance && !s.isRecord() {
		if s.whole && s.excess > 0 && s.chance(mendings) && s.mend(allowance) {
			return true
		}
		s.undo()
		return false
	}
	if s.keep(); s.isRecord() {
		s.save()
	}
	return true
}

// hopeless returns a rise that the rest of a move's evaluation will hardly make up for. Mending what is overdue may, and
// a whole plan is searched to the end.
func (s *Search) hopeless(allowance float64) float64 {
	if s.whole || s.timed.Cost.Overdue > 0 {
		return math.MaxFloat64
	}
	return allowance + hopelessRise*s.unit
}

// isRecord reports whether the window is the whole plan, and better than the best.
func (s *Search) isRecord() bool {
	return s.whole && s.m.Simple() && s.m.Closed(s.exact).Less(s.record.Cost)
}

func (s *Search) save() {
	s.record.Order, s.record.Cost = s.record.Order[:0], s.m.Closed(s.exact)
	for _, i := range s.slots {
		if i != none {
			s.record.Order = s.unfold(s.record.Order, s.nodes[i].task)
		}
	}
	copy(s.record.Choices, s.choices)
	if s.m.Fleetless() {
		s.realise(s.m.NewBuilder().Sorted(s.record))
	} else {
		s.trial.Offer(s.record)
	}
}
