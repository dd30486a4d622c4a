package orders

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// state reads the status of a row, or of its order.
func (r *reader) state(row table.Row, o *order, f field) floor.State {
	c, at := r.get(row, f), r.at(row.Line, f)
	if !isGiven(c) {
		return floor.Open
	}
	if yes, known := draft.ParseYes(c.Text); known && r.header.of(f).isTick() {
		return map[bool]floor.State{true: floor.Done, false: floor.Open}[yes]
	}
	state, known := floor.ParseState(r.Name(c, at))
	if !known && !o.state.Settled() {
		r.shop.Doubt(o.name, at, "%s is no known status: write done, in progress, cancelled or open, or give %s if the column says nothing of progress",
			source.Quote(c.Text), r.options.Flag("column", f.String()+"="))
	}
	return state
}

// checkRunning doubts an order that is in progress, if its rows do not say where.
func (r *reader) checkRunning(o *order) {
	// One word in every row of several steps is the order's status.
	steps := len(o.rows)
	if r.header.has(stepField) {
		steps = len(o.written)
	}
	inAllRows := steps > 1 && !slices.ContainsFunc(o.rows, func(e *entry) bool { return e.state != floor.Running })
	switch inNoRow := o.state == floor.Running && !o.stated; {
	case inNoRow && len(o.rows) == 1:
		o.rows[0].state = floor.Running
	case inNoRow, inAllRows && !o.state.Settled():
		r.shop.Doubt(o.name, r.statusAt(o), "job %s is in progress, but no row says at which step: say how far it is in a report, with %s",
			source.Quote(o.name), r.options.Flag("progress", ""))
	}
}

// addStatus keeps what the rows say of a job's steps. Waiting is what is left of a wait that is under way.
func (b *builder) addStatus(o *order, job shop.Job, steps []floor.Step, waiting float64) {
	report, advice := floor.Report(job.Name, steps), b.options.Flag("progress", "")
	b.shop.HasStatus = b.header.has(statusField) || b.header.has(orderStatusField)
	done, at := int(report.Done), b.statusAt(o)
	for i, each := range steps {
		switch {
		case each.State != floor.Running || i == done:
			b.counts.states[each.State]++
		case report.Running == nil:
			b.shop.Doubt(job.Name, at, "a step of job %s is in progress, and an earlier one has not begun: correct its status, or say how far the job is with %s", source.Quote(job.Name), advice)
		default:
			b.WarnOnce(at, "several steps of job %s are in progress, so the later ones are planned in full", source.Quote(job.Name))
		}
	}
	if report.Running == nil && 0 < done && done < len(job.Operations) && job.Operations[done-1].Wait > 0 && waiting == 0 {
		b.shop.Doubt(job.Name, b.at(o.line, waitField), "no row says whether the wait after the last finished step of job %s is over: empty this step's wait if so, or give done and ready with %s",
			source.Quote(job.Name), advice)
	}
	if waiting > 0 {
		b.shop.Waiting[job.Name] = b.Round(waiting, b.at(o.line, b.header.mainTime()))
	}
	if floor.HasNews(report) || waiting > 0 {
		b.shop.Status, b.shop.StatusAt = append(b.shop.Status, report), cmp.Or(b.shop.StatusAt, at)
	}
}

// hasBegun reports whether an order no longer waits for any other.
func (o *order) hasBegun() bool {
	return o.state != floor.Open || slices.ContainsFunc(o.rows, func(e *entry) bool { return e.state >= floor.Running })
}

// statusAt is the place of what says how far an order is.
func (r *reader) statusAt(o *order) source.Place {
	if !o.stated && r.header.has(orderStatusField) {
		return r.at(o.line, orderStatusField)
	}
	return r.at(o.line, statusField)
}
