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

// operations makes the steps of a job or a product. Unless keepPerUnit, the lengths are for the whole lot.
func (b *builder) operations(o *order, steps stage, path string, name draft.Routing, keepPerUnit bool) (operations []shop.Operation, reports []floor.Step) {
	for i, each := range steps {
		first := each.rows[0]
		b.shop.Note(b.table.At(table.Row{Line: first.line}, -1), "%s.operations[%d]", path, i)
		if first.numbered {
			b.shop.StepNumbers[name] = append(b.shop.StepNumbers[name], first.number)
		}
		var options []shop.Option
		report, wait := floor.Step{State: each.state}, 0.0
		for _, e := range each.rows {
			if name.Job != "" {
				b.shop.Origins[e.line] = draft.Origin{Job: name.Job, Step: int32(i + 1)}
			}
			if e.state == floor.Cancelled && each.state != floor.Cancelled || b.Stopped() {
				continue
			}
			own := len(options)
			options, wait = b.withOptions(options, o, e, keepPerUnit), max(wait, e.wait)
			switch {
			case len(options) == own || e.state != each.state:
			case e.state == floor.Running && report.Running.Machine == "":
				report.Running = b.running(o, e, options[own])
			case e.state == floor.Done && len(each.rows) > 1 && len(e.machine.names) == 1 && len(b.members[e.machine.names[0]]) == 1:
				report.At = b.shop.Machines[b.members[e.machine.names[0]][0]].Name
			}
		}
		if len(options) > 1 {
			b.counts.choices++
		}
		operation := draft.Operation(options)
		operation.Wait = b.Round(wait+each.wait, b.at(first.line, waitField))
		operations, reports = append(operations, operation), append(reports, report)
	}
	return operations, reports
}

// withOptions adds a row's ways to do a step.
func (b *builder) withOptions(options []shop.Option, o *order, e *entry, keepPerUnit bool) []shop.Option {
	at := b.at(e.line, b.header.mainTime())
	var option shop.Option
	if keepPerUnit {
		option.Duration, option.PerUnit = b.Round(b.fixed(e), at), withoutNoise(e.perUnit)
	} else {
		option.Duration = b.Round(b.fixed(e)+e.perUnit*b.quantity(o, e), at)
	}
	sets := e.needs
	if len(sets) == 0 {
		sets = [][]string{nil}
	}
	for _, option.Machine = range e.machine.names {
		for _, needs := range sets {
			if slices.ContainsFunc(options, func(other shop.Option) bool {
				return other.Machine == option.Machine && slices.Equal(other.Needs, needs)
			}) {
				b.Failf(b.at(e.line, machineField), "step %s of job %s lists %s twice: rows with the same job and step are alternative machines, unless %s says otherwise",
					shop.Time(e.number), source.Quote(o.name), source.Quote(option.Machine), b.options.Flag("same-step", ""))
				return options
			}
			option.Needs = needs
			options, b.ways = append(options, option), b.ways+1
			b.limit(e.line, b.ways, maxRows, "choices of machines")
			if b.limit(e.line, len(options), shop.MaxOptions, "machines for one step"); b.Stopped() {
				return options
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

// running describes a row that is in progress. With no remaining time, it keeps its whole length.
func (b *builder) running(o *order, e *entry, option shop.Option) shop.Running {
	members := b.members[option.Machine]
	running := shop.Running{Machine: b.shop.Machines[members[0]].Name, Resources: option.Needs}
	if len(members) > 1 || len(e.machine.names) > 1 {
		// The steps that run in one group are spread over its machines, as they must be on the floor.
		var could []int
		for _, name := range e.machine.names {
			could = append(could, b.members[name]...)
		}
		running.Machine = b.shop.Machines[slices.MinFunc(could, func(i, j int) int { return b.busy[b.shop.Machines[i].Name] - b.busy[b.shop.Machines[j].Name] })].Name
		b.WarnOnce(b.at(e.line, machineField), "the row does not say which machine of %s the step is running on, so it is taken to be %s: %s can say",
			source.Quote(e.machine.text), source.Quote(running.Machine), b.options.Flag("progress", ""))
	}
	b.busy[running.Machine]++
	if running.Remaining = floor.Length(option, new(o.quantityOf(e))); e.remaining >= 0 {
		running.Remaining = b.Round(e.remaining, b.at(e.line, remainingField))
	}
	return running
}
