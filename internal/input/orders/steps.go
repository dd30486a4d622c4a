package orders

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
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

// twin is what two rows share if they may be one piece of work, listed twice.
type twin struct {
	run                  int
	machine              *machineCell
	needs, operation, id string
}

// route returns an order's steps, each after those that it waits for.
func (r *reader) route(o *order) []*step {
	compare := r.sortEntries(o)
	var stages [][]*step
	var last *entry
	var key twin
	twins, waits := map[twin]*entry{}, map[*entry]int{}
	for _, e := range o.entries {
		if e.machine == nil || r.Stopped() {
			waits[e] = len(stages)
			continue
		}
		// A run is the rows with one number, or without numbers those that are alike.
		isSame := last != nil && e.number != "" && compare(last, e) == 0
		own := twin{key.run, e.machine, r.needsKey(e.Row), r.cell(e.Row, "operation").Text, r.cell(e.Row, "id").Text}
		if e.machine.text == boughtIn {
			own.machine = nil
		}
		if !isSame && (e.number != "" || own != key) {
			own.run++
		}
		first, mode := twins[own], source.Sequence
		switch key, last = own, e; {
		case first != nil && r.repeats(o, first, e):
			if e.step, first.state, first.step.state = first.step, max(first.state, e.state), max(first.step.state, e.state); e.sum() > first.sum() {
				first.times = e.times
			}
			r.report.leave(e.Row, "a repeat of its step")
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
	r.checkRunning(o, steps)
	for _, e := range o.entries {
		if e.machine == nil && !r.Stopped() {
			r.addWait(o, e, stages[:waits[e]], stages[waits[e]:])
		}
	}
	return steps
}

// repeats reports whether a row is the same work as its twin, as in a list with a row for each component or booking.
func (r *reader) repeats(o *order, first, again *entry) bool {
	mode, isAlike := source.SameStep(r.profile.Habit("sameStep")), first.times == again.times
	// Unless the rows of one number are each a step, a step has each machine once.
	isOneStep := again.number != "" && mode != source.Sequence && mode != source.Parallel
	hasDetail := slices.ContainsFunc(r.columns, func(c *column) bool {
		return c.field == "" && c.cell(again.Row).Kind != table.Cut && c.cell(first.Row).Text != c.cell(again.Row).Text
	})
	switch {
	case !isAlike && !isOneStep:
		return false
	case r.profile.Habit("repeats") == "" && isAlike && (isOneStep || !hasDetail):
		return isOneStep
	}
	return r.habit(r.at(again.Row, "machine"), fmt.Sprintf("job %s has %s here and on line %d, perhaps for the same step", source.Quote(o.name), source.Quote(again.machine.text), first.Line),
		source.Answer("repeats=once", "such rows repeat one step"), source.Answer("repeats=each", "each is more work")) == "once"
}

// sameStep says what a row is that has the number of the step before it.
func (r *reader) sameStep(o *order, first, again *entry) source.SameStep {
	habit := r.profile.Habit("sameStep")
	if habit != "" && habit != "ask" {
		return source.SameStep(habit)
	}
	// Our own heading means alternatives, unless a whole job has one number, and so do "Router 1" and "Router 2".
	isWholeJob := len(o.entries) > 2 && o.entries[0].number == o.entries[len(o.entries)-1].number
	isKin := !r.column["step"].mayHoldCodes() && source.Stem(first.machine.text) != "" && source.Stem(first.machine.text) == source.Stem(again.machine.text)
	if first.machine == again.machine && r.needsKey(first.Row) != r.needsKey(again.Row) || habit == "" && (isKin || r.column["step"].Stem == "step" && !isWholeJob) {
		return source.Alternatives
	}
	r.shop.Ask(r.at(again.Row, "step"), fmt.Sprintf("%s and %s share step %s of job %s", source.Quote(first.machine.text), source.Quote(again.machine.text), again.number, source.Quote(o.name)),
		source.By("same-step", "sequence", "such rows follow each other"), source.By("same-step", "parallel", "they run side by side"), source.By("same-step", "alternatives", "one of them is enough"))
	return source.Sequence
}

// addWait places a row without a machine between the stages before it and those after it.
func (r *reader) addWait(o *order, e *entry, before, after [][]*step) {
	r.count(e.Row, "rows without a machine", 1, shop.MaxOperations)
	anyBegun := func(stage []*step) bool { return slices.ContainsFunc(stage, hasBegun) }
	if e.state.Settled() || slices.ContainsFunc(after, anyBegun) {
		return
	}
	length, _ := r.left(o, e)
	length += e.wait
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
