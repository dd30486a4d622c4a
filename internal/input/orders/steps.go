package orders

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// step is an operation to be, with a row for each way to do it.
type step struct {
	rows  []*entry
	state floor.State
	// wait is that of the rows without a machine that follow it.
	wait float64
}

// stage is the steps that run side by side. Only [source.Parallel] makes more than one.
type stage []*step

func (s stage) settled() bool {
	return !slices.ContainsFunc(s, func(each *step) bool { return !each.state.Settled() })
}

func (s stage) begun() bool {
	return slices.ContainsFunc(s, func(each *step) bool { return each.state >= floor.Running })
}

// route is the steps of an order.
type route struct {
	stages []stage
	// delay is a wait before the first step, and waiting what is left of one that is under way.
	delay, waiting float64
}

// route puts an order's rows in sequence.
func (r *reader) route(o *order) route {
	byNumber := func(a, b *entry) int { return cmp.Compare(a.number, b.number) }
	title := r.header.of(stepField)
	switch sorted := slices.IsSortedFunc(o.rows, byNumber); {
	case title.rank(stepField) != ranks[stepField]["operation"]:
	case r.header.of(jobField).isPlain() && !r.header.named[stepField] && r.options.SameStep == "" && (!sorted || len(o.written) < len(o.rows)):
		r.Fail(r.at(o.line, stepField).Faultf(shop.Ambiguous, "the numbers do not rise with the rows of job %s: if they are codes, give %s, and if they order the steps, %s",
			source.Quote(o.name), r.options.Flag("column", "step="), columnAdvice(r.options, stepField, title.text)))
	case !sorted && !r.header.named[stepField]:
		r.WarnOnce(r.at(o.line, stepField), "the steps of job %s are ordered by %s, and not by their rows: if it holds only codes, give %s",
			source.Quote(o.name), source.Quote(title.text), r.options.Flag("column", "step="))
	}
	slices.SortStableFunc(o.rows, byNumber)
	r.warnOfOutline(o)
	r.checkRunning(o)
	var rt route
	// waits holds the position of each row without a machine, and the number of stages before it.
	var waits [][2]int
	var last *step
	for i, e := range o.rows {
		if o.state.Settled() && !e.state.Settled() {
			e.state = o.state
		}
		if e.machine == nil {
			waits = append(waits, [2]int{i, len(rt.stages)})
			continue
		}
		mode := source.Sequence
		if last != nil && e.numbered && e.number == last.rows[0].number {
			mode = r.sameStep(o, last.rows[0], e)
		}
		if mode == source.Alternatives {
			last.rows, last.state = append(last.rows, e), max(last.state, e.state)
			continue
		}
		if last = (&step{rows: o.rows[i : i+1 : i+1], state: e.state}); mode == source.Sequence {
			rt.stages = append(rt.stages, nil)
		}
		rt.stages[len(rt.stages)-1] = append(rt.stages[len(rt.stages)-1], last)
		r.counts.steps++
		if r.limit(e.line, r.counts.steps, shop.MaxOperations, "operations"); r.Stopped() {
			return rt
		}
	}
	r.limit(o.line, r.counts.waits+len(waits), shop.MaxOperations, "rows without a machine")
	for i := 0; i < len(waits) && !r.Stopped(); i++ {
		r.addWait(&rt, o, o.rows[waits[i][0]], waits[i][1])
	}
	return rt
}

// sameStep says what a row is that repeats the number of the step before it.
func (r *reader) sameStep(o *order, first, again *entry) source.SameStep {
	if r.options.SameStep != "" {
		return r.options.SameStep
	}
	at, key := r.at(again.line, stepField), r.header.of(stepField).key
	// Odoo and ERPNext give each step such a number unless someone changes it, and list no alternatives.
	if r.header.isOdoo() || key == "sequenceid" && again.number == 0 {
		r.WarnOnce(at, "rows of job %s share the number %s, and are taken in their order, as this export means them: %s says otherwise",
			source.Quote(o.name), shop.Time(again.number), r.options.Flag("same-step", ""))
		return source.Sequence
	}
	// Our own heading has always meant alternatives, and so do machines such as "Router 1" and "Router 2".
	isOneStep := len(o.written) == 1 && len(o.rows) > 2
	if (key != "step" || isOneStep) && source.Stem(first.machine.text) != source.Stem(again.machine.text) {
		r.WarnOnce(at, "%s and %s share step %s of job %s, so only one of them is used: if all are needed, give %s or %s",
			source.Quote(first.machine.text), source.Quote(again.machine.text), shop.Time(again.number), source.Quote(o.name),
			r.options.Flag("same-step", "sequence"), r.options.Flag("same-step", "parallel"))
	}
	return source.Alternatives
}

// addWait places a row without a machine, which follows some of the stages.
func (r *reader) addWait(rt *route, o *order, e *entry, after int) {
	r.counts.waits++
	r.WarnOnce(r.at(e.line, machineField), "a row with a time and no machine is a wait after the step before it, or else delays the release")
	if e.state.Settled() || slices.ContainsFunc(rt.stages[after:], stage.begun) {
		return
	}
	length := r.fixed(e) + e.perUnit*r.quantity(o, e) + e.wait
	if e.state == floor.Running && e.remaining >= 0 {
		length = e.remaining
	}
	for _, before := range slices.Backward(rt.stages[:after]) {
		if !before.settled() {
			for _, each := range before {
				each.wait += length
			}
			return
		}
	}
	begun := slices.ContainsFunc(rt.stages[:after], stage.begun)
	if !begun {
		rt.delay += length
	}
	if begun || r.header.has(statusField) && (r.options.Now != "" || r.options.Progress != nil) {
		rt.waiting += length
	}
}

// warnOfOutline points out steps such as 1.10 and 1.2, which an outline has in the other order.
func (r *reader) warnOfOutline(o *order) {
	decimals := func(written fact) int {
		_, digits, _ := strings.Cut(strings.Replace(written.text, ",", ".", 1), ".")
		return len(strings.TrimLeft(digits, "0"))
	}
	for i := 1; i < len(o.rows); i++ {
		a, b := o.written[o.rows[i-1].number], o.written[o.rows[i].number]
		if int(o.rows[i-1].number) == int(o.rows[i].number) && decimals(a) > decimals(b) {
			r.WarnOnce(r.at(a.line, stepField), "%s comes before %s, since steps are decimal numbers", source.Quote(a.text), source.Quote(b.text))
		}
	}
}

// durationIsSum reports whether the duration only repeats what the other columns come to. Beside
// our own heading for the time per unit, one such row is chance.
func (r *reader) durationIsSum() bool {
	return !r.unsummed && !r.header.ofProducts && (r.counts.withBoth > 1 || r.counts.withBoth == 1 && r.header.of(perUnitField).key != "perunit")
}

// fixed is the part of a row's length that does not depend on the quantity.
func (r *reader) fixed(e *entry) float64 {
	if e.perUnit > 0 && r.durationIsSum() {
		return e.setup
	}
	return e.setup + e.duration
}

// quantity is what a row's time per unit is multiplied by.
func (r *reader) quantity(o *order, e *entry) float64 {
	quantity := o.quantityOf(e)
	switch {
	case quantity >= 0:
		return quantity
	case e.perUnit == 0 || e.state.Settled():
	case r.header.has(quantityField):
		r.Failf(r.at(e.line, quantityField), "the cell is empty: a time for each piece needs a quantity")
	default:
		r.WarnOnce(r.at(e.line, r.header.mainTime()), "the time is for each piece, and no column is the quantity, so that is 1: name one with %s", r.options.Flag("column", "quantity=HEADING"))
	}
	return 1
}
