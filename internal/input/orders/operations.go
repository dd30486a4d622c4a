package orders

import (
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
		if size := r.pieces(first.Row, "transferSize"); size > 0 {
			operation.TransferSize = &size
		}
		if family := r.familyIn(first.Row); family != p.Family {
			operation.Family = family
		}
		p.Operations, reports = append(p.Operations, operation), append(reports, report)
	}
	return reports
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
	if _, isShortened := r.left(o, e); isShortened && (!isReported || r.made(o, e) > 0) || r.needsPieces && o.quantity != nil && !e.state.Settled() && r.quantity(o, e) != *o.quantity {
		left := "the rest"
		if r.needsPieces && o.quantity != nil {
			left = draft.RoundUp(r.quantity(o, e) - r.made(o, e)).String()
		}
		labels = withLabel(labels, "quantity", left)
	}
	return labels
}

// option has a row's length. A time stays one for each piece where it is for all of the job's.
func (r *reader) option(o *order, e *entry, whole bool) shop.Option {
	at := r.at(e.Row, r.mainTime())
	length, isShortened := r.left(o, e)
	if whole {
		length, isShortened = e.setup+r.run(o, e), false
	}
	if isShortened || e.perUnit == 0 || e.perBatch > 0 || !r.ofProducts && (o.quantity == nil || r.quantity(o, e) != *o.quantity) {
		return shop.Option{Duration: r.Round(length, at)}
	} else if r.durationIsSum {
		return shop.Option{Duration: r.Round(e.setup, at), PerUnit: withoutNoise(e.perUnit)}
	}
	return shop.Option{Duration: r.Round(e.setup+e.duration, at), PerUnit: withoutNoise(e.perUnit)}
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
			case i >= 0 && (options[i].Duration != option.Duration || options[i].PerUnit != option.PerUnit):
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
