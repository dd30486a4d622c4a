package orders

import (
	"slices"

	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// step is an operation to be, with a row for each way to do it.
type step struct {
	entries []*entry
	state   floor.State
	// stage counts the steps before it that are not beside it.
	stage int
	// wait is that of the rows without a machine that follow it.
	wait  float64
	after []*step
	// job and count say where it is in the instance.
	job   *part
	count int
}

func isOpen(s *step) bool { return !s.state.Settled() }

func hasBegun(s *step) bool { return s.state >= floor.Running }

// route returns an order's steps, each after those that it waits for.
func (r *reader) route(o *order) []*step {
	compare := r.sortEntries(o)
	var stages [][]*step
	var last *entry
	run, twins, waits := 0, map[twin]*entry{}, map[*entry]int{}
	for _, e := range o.entries {
		if e.machine == nil || r.Stopped() {
			waits[e] = len(stages)
			continue
		}
		isSame := last != nil && e.number != "" && compare(last, e) == 0
		if !isSame {
			run++
		}
		own, mode := r.twinOf(e, run), source.Sequence
		first, before := twins[own], last
		switch last = e; {
		case first != nil && r.repeats(o, first, e, before.step == first.step):
			r.fold(o, first, e)
			continue
		case isSame && (first == nil || r.profile.Habit("sameStep") == string(source.Parallel)):
			mode = r.sameStep(o, stages[len(stages)-1][0].entries[0], e)
		}
		switch twins[own] = e; mode {
		case source.Alternatives:
			e.step = stages[len(stages)-1][0]
			e.step.entries, e.step.state = append(e.step.entries, e), max(e.step.state, e.state)
			continue
		case source.Sequence:
			stages = append(stages, nil)
		}
		e.step = &step{entries: []*entry{e}, state: e.state, stage: len(stages) - 1}
		if stages[e.step.stage] = append(stages[e.step.stage], e.step); e.step.stage > 0 {
			e.step.after = slices.Clip(stages[e.step.stage-1])
			r.count(e.Row, "links between steps", len(e.step.after), maxRows)
		}
		r.count(e.Row, "operations", 1, shop.MaxOperations)
	}
	steps := r.linkSteps(o, slices.Concat(stages...))
	r.checkFirstStep(o, steps)
	r.checkRunning(o, steps)
	for _, e := range o.entries {
		if e.machine == nil && !r.Stopped() {
			r.addWait(o, e, stages[:waits[e]], stages[waits[e]:])
		}
	}
	return steps
}

// addWait places a row without a machine between the stages before it and those after it.
func (r *reader) addWait(o *order, e *entry, before, after [][]*step) {
	r.count(e.Row, "rows without a machine", 1, shop.MaxOperations)
	anyBegun := func(stage []*step) bool { return slices.ContainsFunc(stage, hasBegun) }
	if e.state.Settled() || slices.ContainsFunc(after, anyBegun) {
		return
	}
	setup, run, _ := r.left(o, e)
	length := setup + run + e.wait
	for _, stage := range slices.Backward(before) {
		if slices.ContainsFunc(stage, isOpen) {
			for _, s := range stage {
				s.wait += length
			}
			return
		}
	}
	begun, options := slices.ContainsFunc(before, anyBegun), r.shop.Options
	if !begun {
		o.delay += length
	}
	if begun || r.has("status") && (options.Now != "" || options.Progress != nil) {
		o.waiting += length
	}
}
