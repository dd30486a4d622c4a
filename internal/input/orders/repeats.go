package orders

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// This file says what rows are that share a step: repeats of one piece of work, alternatives, or more work.

// twin is what two rows share if they may be one piece of work, listed twice.
type twin struct {
	// run counts the step numbers so far. Rows without one have their times in its place.
	run, section         int
	times                times
	machine              *machineCell
	needs, operation, id string
}

func (r *reader) twinOf(e *entry, run int) twin {
	own := twin{run, e.section, times{}, e.machine, r.needsKey(e.Row), r.cell(e.Row, "operation").Text, r.cell(e.Row, "id").Text}
	if e.number == "" {
		own.run, own.times = 0, e.times
	}
	if e.machine.text == boughtIn {
		own.machine = nil
	}
	return own
}

var (
	// bookedFields may differ between the bookings of one step.
	bookedFields = []string{"status", "done", "made", "unmade", "percentDone", "spent", "remaining"}
	// lotFields are those in which the rows of one step cannot differ.
	lotFields = []string{"product", "due", "family", "quantity", "batchSize", "transferSize", "maxWait", "setters", "amounts", "holds"}
)

// differs is false where either cell is empty, as in a row that only goes on with a list.
func (c *column) differs(a, b *entry) bool {
	one, other := c.cell(a.Row), c.cell(b.Row)
	return one.Text != other.Text && one.Text != "" && other.Text != "" && other.Kind != table.Cut
}

// apart returns a column by which two rows belong to different lots, or nil.
func (r *reader) apart(a, b *entry, fields ...string) *column {
	for _, c := range r.columns {
		if c.field == "" && c.Perhaps == "line" && !c.Ignored && r.lacks("line") && c.differs(a, b) {
			return c
		}
	}
	for _, field := range fields {
		// A quantity that no time depends on may be a component's.
		if c := r.column[field]; c.differs(a, b) && (field != "quantity" || r.needsPieces) {
			return c
		}
	}
	return nil
}

// askApart asks about rows of one step that a column tells apart. The readings are further answers.
func (r *reader) askApart(o *order, c *column, first, again *entry, readings ...source.Reading) {
	leave := source.Ignore(c.text)
	if c.field != "" {
		leave = source.Column(c.field, "", leave.Meaning)
	}
	if !r.ofProducts {
		readings = slices.Insert(readings, 0, r.as("line", c, "each of its values is a job of its own"))
	}
	r.shop.Ask(r.table.At(again.Row, c.index), fmt.Sprintf("job %s has this step on line %d too, with another %s", source.Quote(o.name), first.Line, source.Quote(c.text)), append(readings, leave)...)
}

// repeats reports whether a row is the same work as its twin, as in a list with a row for each component or booking.
func (r *reader) repeats(o *order, first, again *entry, isNext bool) bool {
	mode, habit, isAlike := source.SameStep(r.profile.Habit("sameStep")), r.profile.Habit("repeats"), first.times == again.times
	// Unless the rows of one number are each a step, a step has each machine once.
	isOneStep := again.number != "" && mode != source.Sequence && mode != source.Parallel
	// A job may well come back to a machine, with another remark.
	hasDetail := slices.ContainsFunc(r.columns, func(c *column) bool { return c.field == "" && (isNext || !c.Ignored) && c.differs(first, again) })
	if habit == "each" || !isOneStep && (!isAlike || habit == "" && !hasDetail) {
		return false
	}
	each := source.Answer("repeats=each", "each row is more work")
	if c := r.apart(first, again, lotFields...); c != nil {
		r.askApart(o, c, first, again, each)
		return false
	}
	isBooked := slices.ContainsFunc(bookedFields, func(field string) bool { return r.column[field].differs(first, again) })
	readings := []source.Reading{source.Answer("repeats=once", "such rows repeat one step"), each}
	if isBooked {
		readings[0].Meaning += ", and the furthest counts"
		readings = append(readings, source.Answer("repeats=bookings", "they are its bookings, whose pieces and times spent add up"))
	}
	if isBooked || !isOneStep || !isAlike {
		r.habit(r.at(again.Row, "machine"), fmt.Sprintf("job %s has %s here and on line %d, perhaps for the same step", source.Quote(o.name), source.Quote(again.machine.text), first.Line), readings...)
	}
	return true
}

// fold makes a row a part of the one that it repeats.
func (r *reader) fold(o *order, first, again *entry) {
	if again.sum() > first.sum() {
		first.times = again.times
	}
	made, spent := max(first.made, again.made), max(first.spent, again.spent)
	if r.profile.Habit("repeats") == "bookings" {
		if spent = first.spent + again.spent; r.gives(again.Row, "made") {
			made = first.made + again.made
		}
	}
	first.state, first.spent, first.remaining, first.release = max(first.state, again.state), spent, min(first.remaining, again.remaining), later(first.release, again.release)
	r.setMade(o, first, made)
	again.step, first.step.state = first.step, max(first.step.state, first.state)
	r.report.leave(again.Row, "a repeat of its step")
}

// sameStep says what a row is that has the number of the step before it.
func (r *reader) sameStep(o *order, first, again *entry) source.SameStep {
	habit := r.profile.Habit("sameStep")
	if habit != "" && habit != "ask" {
		return source.SameStep(habit)
	}
	if c := r.apart(first, again, "product"); c != nil {
		r.askApart(o, c, first, again, source.By("same-step", "alternatives", "one of the rows is enough"))
		return source.Sequence
	}
	// Our own heading means alternatives, unless a whole job has one number, and so do "Router 1" and "Router 2".
	isWholeJob := len(o.entries) > 2 && o.entries[0].number == o.entries[len(o.entries)-1].number
	isKin := !r.column["step"].mayHoldCodes() && source.Stem(first.machine.text) != "" && source.Stem(first.machine.text) == source.Stem(again.machine.text)
	isChoice := habit == "" && (isKin || r.column["step"].Stem == "step" && !isWholeJob)
	if first.machine == again.machine {
		isChoice = r.needsKey(first.Row) != r.needsKey(again.Row)
	}
	if isChoice && !r.column["operation"].differs(first, again) {
		return source.Alternatives
	}
	r.shop.Ask(r.at(again.Row, "step"), fmt.Sprintf("%s and %s share step %s of job %s", source.Quote(first.machine.text), source.Quote(again.machine.text), again.number, source.Quote(o.name)),
		source.By("same-step", "sequence", "such rows follow each other"), source.By("same-step", "parallel", "they run side by side"), source.By("same-step", "alternatives", "one of them is enough"))
	return source.Sequence
}
