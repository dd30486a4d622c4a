package orders

import (
	"fmt"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// addOperations gives a job or a product its steps, and returns how far each is.
func (r *reader) addOperations(o *order, p *part, path string) (reports []floor.Step) {
	next, running := slices.IndexFunc(p.steps, isOpen), 0
	for i, s := range p.steps {
		first := s.entries[0]
		r.shop.Note(r.table.At(first.Row, -1), "%s.operations[%d]", path, i)
		var options []shop.Option
		// A report has the running steps that follow each other. A later one is planned with what is left of it.
		report, wait, isReported := floor.Step{State: s.state}, 0.0, i == next+running && s.state == floor.Running && running <= floor.MaxAlsoRunning
		if isReported {
			running++
		}
		for _, e := range s.entries {
			if e.state == floor.Cancelled && s.state != floor.Cancelled || r.Stopped() {
				continue
			}
			own := len(options)
			options, wait = r.withOptions(options, e, r.option(o, e, isReported)), max(wait, e.wait)
			switch members := r.members[e.machine.names[0]]; {
			case len(options) == own || e.state != s.state:
			case isReported && report.Running.Machine == "":
				report.Running = r.running(o, e, draft.Step{Job: p.Name, Count: int32(i + 1)}, options[own])
			case e.state == floor.Done && len(s.entries) > 1 && len(e.machine.names) == 1 && len(members) == 1:
				report.At = r.shop.Machines[members[0]].Name
			}
		}
		operation := draft.Operation(options)
		operation.Wait, operation.Labels = r.Round(wait+s.wait, r.at(first.Row, "wait")), r.labelsOfStep(o, first, p.Labels, isReported)
		r.addRules(&operation, s, options, fmt.Sprintf("%s.operations[%d]", path, i))
		r.addHolds(&p.Job, s, int32(i+1))
		if family := r.familyIn(first.Row); family != p.Family {
			operation.Family = family
		}
		p.Operations, reports = append(p.Operations, operation), append(reports, report)
	}
	return reports
}

// addRules gives an operation what holds on all its machines.
func (r *reader) addRules(operation *shop.Operation, s *step, options []shop.Option, path string) {
	var rows []table.Row
	for _, e := range s.entries {
		rows = append(rows, e.Row)
	}
	only := func(field, within string) table.Row {
		row, given := r.onlyAmong(rows, field, "the step")
		if given {
			r.shop.Note(r.at(row, field), "%s.%s", path, within)
		}
		return row
	}
	if size := r.pieces(rows[0], "transferSize"); size > 0 {
		operation.TransferSize = &size
	}
	if row := only("maxWait", "maxWait"); r.gives(row, "maxWait") {
		longest, _ := r.length(row, "maxWait", false)
		operation.MaxWait = new(r.Round(longest, r.at(row, "maxWait")))
	}
	operation.SetupNeeds = r.resources(only("setters", "setupNeeds"), "setters")
	if row := only("amounts", "amounts"); r.gives(row, "amounts") {
		var needs []string
		for _, option := range options {
			needs = append(needs, option.Needs...)
		}
		at := r.at(row, "amounts")
		operation.Amounts = r.Amounts(r.cell(row, "amounts"), at, slices.Compact(needs), func(name string) string { return r.resource(name, at) })
	}
}

// addHolds keeps a resource from the first step that names it to the last. If only one does, that is to the job's end.
func (r *reader) addHolds(job *shop.Job, s *step, count int32) {
	for _, e := range s.entries {
		for _, name := range r.resources(e.Row, "holds") {
			if i := slices.IndexFunc(job.Holds, func(hold shop.Hold) bool { return hold.Name == name }); i < 0 {
				job.Holds = append(slices.Clip(job.Holds), shop.Hold{Name: name, From: &count})
			} else if from := job.Holds[i].From; from != nil && *from < count {
				job.Holds[i].To = &count
			}
		}
	}
}

func (r *reader) labelsOfStep(o *order, e *entry, ofJob shop.Labels, isReported bool) shop.Labels {
	if e.Cells == nil {
		return shop.Labels{"operation": Completion}
	}
	labels := r.labelsOf([]table.Row{e.Row}, "id", "id", "step", "step", "operation", "operation")
	for _, c := range r.labels {
		if ofJob[c.field] != "" && c.field != "id" {
			delete(labels, c.field)
		}
	}
	// The label also shows that a step is no longer whole.
	if _, _, isShortened := r.left(o, e); isShortened && (!isReported || e.made > 0) || r.needsPieces && o.quantity != nil && !e.state.Settled() && r.quantity(o, e) != *o.quantity {
		left := "the rest"
		if r.needsPieces && o.quantity != nil {
			left = draft.RoundUp(r.quantity(o, e) - e.made).String()
		}
		labels = withLabel(labels, "quantity", left)
	}
	return labels
}

// option has a row's length. A time stays one for each piece where it is for all of the job's.
func (r *reader) option(o *order, e *entry, whole bool) shop.Option {
	setup, run, isShortened := r.left(o, e)
	if whole {
		setup, run, isShortened = e.setup, r.run(o, e), false
	}
	at, perUnit := r.at(e.Row, r.mainTime()), 0.0
	switch {
	case !isShortened && e.perUnit > 0 && e.perBatch == 0 && (r.ofProducts || o.quantity != nil && r.quantity(o, e) == *o.quantity):
		run, perUnit = e.duration+e.teardown, e.perUnit
	case o.lotSize != nil && o.quantity != nil && *o.quantity > 0 && (isShortened || e.perUnit+e.perBatch > 0 || r.has("total")):
		// Each lot would take the whole of a fixed time.
		run, perUnit = 0, run / *o.quantity
	}
	// The sum is rounded only once.
	length, before := r.Round(setup+run, at), r.Round(setup, at)
	return shop.Option{Setup: before, Duration: shop.FromMillis(length.Millis() - before.Millis()), PerUnit: withoutNoise(perUnit)}
}

// withOptions adds a row's ways to do a step.
func (r *reader) withOptions(options []shop.Option, e *entry, option shop.Option) []shop.Option {
	sets := e.needs
	if len(sets) == 0 {
		sets = [][]string{nil}
	}
	for _, option.Machine = range e.machine.names {
		for _, option.Needs = range sets {
			i := slices.IndexFunc(options, func(other shop.Option) bool {
				return other.Machine == option.Machine && slices.Equal(other.Needs, option.Needs)
			})
			switch {
			case i >= 0 && (options[i].Length() != option.Length() || options[i].PerUnit != option.PerUnit):
				r.Failf(r.at(e.Row, "machine"), "step %s lists %s twice, with different times: rows with the same job and step are alternative machines, unless %s says otherwise",
					e.number, source.Quote(option.Machine), r.shop.Options.Flag("same-step", ""))
			case len(options) == shop.MaxOptions:
				r.Stop(r.table.At(e.Row, -1).Errorf("there are more than the limit of %d machines for one step", shop.MaxOptions))
				return options
			case i < 0:
				options = append(options, option)
				r.count(e.Row, "choices of machines", 1, maxRows)
			}
		}
	}
	return options
}

// withoutNoise cuts a sixth to 0.1666666666, so that six of them are not rounded up past 1.
func withoutNoise(perUnit float64) float64 {
	if perUnit >= 1e4 {
		return perUnit
	}
	return math.Floor(perUnit*1e10+0.1) / 1e10
}
