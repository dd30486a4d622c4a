package orders

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// readRow adds a row to its order.
func (r *reader) readRow(row table.Row) {
	hasTime := slices.ContainsFunc(workFields, func(f field) bool { return isGiven(r.get(row, f)) })
	hasMachine := isGiven(r.get(row, machineField))
	isStep := hasMachine || hasTime || isGiven(r.get(row, waitField))
	if !isStep && isGiven(r.get(row, stepField)) {
		r.WarnOnce(r.at(row.Line, stepField), "a step with neither a machine nor a time is left out")
	}
	o := r.orderOf(row, isStep)
	if o == nil {
		return
	}
	r.readFacts(row, o)
	e := &entry{line: row.Line, named: table.IsFilled(r.get(row, jobField)), state: r.state(row, o, statusField), quantity: -1, remaining: -1}
	if !isStep {
		if e.named && len(o.rows) == 0 && e.state != floor.Open || r.header.isOrderList && o.state == floor.Open {
			o.state = e.state
		}
		r.readLinks(row, o, e)
		return
	}
	o.stated = o.stated || isGiven(r.get(row, statusField))
	if hasMachine {
		e.machine, e.needs = r.machineCell(row), r.needs(row)
		if !hasTime && !e.state.Settled() && !o.state.Settled() {
			cause := "the cell is empty"
			if c := r.get(row, r.header.mainTime()); c.Text != "" {
				cause = source.Quote(c.Text) + " is not a number"
			}
			r.Failf(r.at(row.Line, r.header.mainTime()), "%s: every row with a machine needs a duration", cause)
		}
	}
	r.readTimes(row, o, e)
	if r.header.has(stepField) && (hasMachine || isGiven(r.get(row, stepField))) {
		e.number, e.numbered = r.stepOf(row, o), true
	} else if hasMachine {
		r.countStep(row.Line)
	}
	r.readLinks(row, o, e)
	o.rows, o.sum = append(o.rows, e), o.sum+e.duration
	r.counts.rows++
	r.limit(row.Line, r.counts.rows, maxRows, "rows")
}

// mainTime is the field that a step's length is blamed on.
func (h *header) mainTime() field {
	if h.has(durationField) {
		return durationField
	}
	return perUnitField
}

// orderOf returns the order that a row names or continues, or nil.
func (r *reader) orderOf(row table.Row, isStep bool) *order {
	before, name := r.Faults(), ""
	if table.IsFilled(r.get(row, jobField)) {
		name = r.name(row, jobField)
	}
	switch isLine := r.header.isOrderList && isGiven(r.get(row, productField)); {
	case r.Faults() > before:
		return nil
	case isLine:
		name = r.nameOfLine(row, name)
	case name == "" && r.current == nil && isStep:
		r.Failf(r.at(row.Line, jobField), "the cell is empty, and no row above it names a job")
		return nil
	case name == "" && r.header.isOrderList && (isGiven(r.get(row, quantityField)) || isGiven(r.get(row, dueField))):
		r.Failf(r.at(row.Line, productField), "the cell is empty: every order needs a product")
		return nil
	case name == "":
		return r.current
	}
	if first, isNew := r.jobNames.First(name); isNew && first != name {
		// Joining two jobs would turn their steps into alternatives, and lose work.
		r.Failf(r.at(row.Line, jobField), "%s and %s look like one job: spell them alike, or name them apart", source.Quote(name), source.Quote(first))
	}
	if r.current = r.orderByName[name]; r.current == nil {
		r.current = &order{name: name, line: row.Line, state: floor.Open, facts: map[field]fact{}, written: map[float64]fact{}}
		r.orders, r.orderByName[name] = append(r.orders, r.current), r.current
		if r.header.ofProducts {
			r.limit(row.Line, len(r.orders), shop.MaxOperations, "products")
		} else {
			r.limit(row.Line, len(r.orders), shop.MaxJobs, "jobs")
		}
	}
	return r.current
}

// nameOfLine names a row of an order list, each of which is a job of its own.
func (r *reader) nameOfLine(row table.Row, name string) string {
	if name == "" && r.header.has(jobField) {
		name = r.lastLine
	}
	base := cmp.Or(name, r.name(row, productField))
	r.linesOf[base]++
	if name = base; r.linesOf[base] > 1 {
		name = fmt.Sprintf("%s (%d)", base, r.linesOf[base])
		if r.header.has(jobField) {
			r.WarnOnce(r.at(row.Line, jobField), "%s has several rows, and each is a job: this one is %s", source.Quote(base), source.Quote(name))
		}
	}
	r.lastLine = base
	return name
}

func (r *reader) name(row table.Row, f field) string {
	c, at := r.get(row, f), r.at(row.Line, f)
	if c.Stored != "" && len(r.shown) < maxRows {
		key := shownName{f, c.Text}
		if other, seen := r.shown[key]; seen && other != c.Stored {
			r.Failf(at, "%s and %s are both shown as %s: format the column as text", other, c.Stored, source.Quote(c.Text))
		}
		r.shown[key] = c.Stored
	}
	return r.Name(c, at)
}

func (r *reader) readTimes(row table.Row, o *order, e *entry) {
	for _, f := range workFields {
		switch value, perPiece := r.length(row, f); {
		case perPiece:
			e.perUnit += value
		case f == durationField:
			e.duration = value
		default:
			e.setup += value
		}
	}
	e.wait, _ = r.length(row, waitField)
	if isGiven(r.get(row, remainingField)) {
		e.remaining, _ = r.length(row, remainingField)
	}
	if c := r.get(row, quantityField); isGiven(c) && e.perUnit > 0 {
		e.quantity = r.Number(withoutPieces(c), r.at(row.Line, quantityField))
	}
	if e.perUnit > 0 && o.quantityOf(e) == 0 && !e.state.Settled() && !o.state.Settled() {
		r.warnOfNoPieces(row.Line, o)
	}
	if e.duration > 0 && e.perUnit > 0 {
		run := e.perUnit * o.quantityOf(e)
		r.counts.withBoth++
		r.unsummed = r.unsummed || !isAbout(e.duration, run) && !isAbout(e.duration, run+e.setup)
	}
}

func (r *reader) warnOfNoPieces(line int, o *order) {
	r.WarnOnce(r.at(line, quantityField), "job %s has the quantity 0, so only its fixed times are planned, as for any other such job: correct it, or remove its rows", source.Quote(o.name))
}

// quantityOf returns that of a row, or else that of its order, or else -1.
func (o *order) quantityOf(e *entry) float64 {
	if own, given := o.facts[quantityField]; given && e.quantity < 0 {
		return own.number
	}
	return e.quantity
}

// isAbout allows for sums of numbers that were rounded for display.
func isAbout(a, b float64) bool { return math.Abs(a-b) <= 0.011 }

var (
	stepPrefix   = regexp.MustCompile(`(?i)^(op|step|operation)[ .-]*`)
	piecesSuffix = regexp.MustCompile(` ?\pL{1,10}\.?$`)
)

// stepNumber takes the 10 of "Op 10".
func stepNumber(c table.Cell) table.Cell {
	if c.Text != "" && c.Text[0] > '9' {
		c.Text = stepPrefix.ReplaceAllString(c.Text, "")
	}
	return c
}

// withoutPieces takes the 40 of "40 pcs", but not of "40k".
func withoutPieces(c table.Cell) table.Cell {
	if c.Text != "" && c.Text[0] <= '9' && c.Text[len(c.Text)-1] > '9' && !strings.HasSuffix(strings.ToLower(c.Text), "k") {
		c.Text = piecesSuffix.ReplaceAllString(c.Text, "")
	}
	return c
}

// stepOf refuses a second spelling, since 1.1 and 1.10 would become alternatives and lose work.
func (r *reader) stepOf(row table.Row, o *order) float64 {
	c, at, before := stepNumber(r.get(row, stepField)), r.at(row.Line, stepField), r.Faults()
	if !table.IsFilled(c) {
		r.Failf(at, "the cell is empty: every row needs a step")
		return 0
	}
	number := r.Number(c, at)
	switch first, seen := o.written[number]; {
	case r.Faults() > before:
	case !seen:
		o.written[number] = fact{text: c.Text, line: row.Line}
		r.countStep(row.Line)
	case first.text != c.Text:
		r.Failf(at, "%s here and %s on line %d are one number: spell alternative machines alike, or number the steps 10, 20, 30",
			source.Quote(c.Text), source.Quote(first.text), first.line)
	}
	return number
}

// countStep ends the reading of a table that is far too long. The exact count comes with the jobs.
func (r *reader) countStep(line int) {
	if r.counts.numbers++; r.counts.numbers > 2*shop.MaxOperations {
		r.limit(line, r.counts.numbers, shop.MaxOperations, "operations")
	}
}

var (
	either = regexp.MustCompile(`(?i) or | oder |\|`)
	// withMeasure matches "drill 5,5 mm", whose comma parts no list.
	withMeasure = regexp.MustCompile(`^[^,;\n]*\d,\d+ ?\pL[^,;\n]*$`)
)

// needs returns the sets of resources that a row can be done with: "Ann or Bob, jig" is two.
// Rows with the same cells share them.
func (r *reader) needs(row table.Row) (sets [][]string) {
	var cells []string
	for _, column := range r.header.resources {
		c := row.Cell(column)
		if c.Kind != table.Plain || len(c.Text) > maxNeedsLength {
			return r.readNeeds(row)
		}
		cells = append(cells, c.Text)
	}
	key := strings.Join(cells, "\x00")
	sets, known := r.needsByCells[key]
	if !known {
		if sets = r.readNeeds(row); len(r.needsByCells) < shop.MaxOperations {
			r.needsByCells[key] = sets
		}
	}
	return sets
}

// maxNeedsLength is the longest cell of needs that is remembered.
const maxNeedsLength = 1000

func (r *reader) readNeeds(row table.Row) (sets [][]string) {
	for _, column := range r.header.resources {
		c, at := row.Cell(column), r.table.At(row, column)
		if !isGiven(c) {
			continue
		}
		items := []string{c.Text}
		if _, whole := r.shop.FindResource(c.Text); !whole && !withMeasure.MatchString(c.Text) {
			items = r.List(c, at)
		}
		for _, item := range items {
			if sets = r.withOneOf(sets, item, at); len(sets) > shop.MaxOptions || len(sets) > 0 && len(sets[0]) > shop.MaxNeeds {
				r.Failf(at, "a step may need up to %d resources, in up to %d ways", shop.MaxNeeds, shop.MaxOptions)
				return nil
			}
		}
	}
	r.counts.needs += len(sets)
	r.limit(row.Line, r.counts.needs, maxRows, "sets of resources")
	r.limit(row.Line, len(r.shop.Resources), shop.MaxOperations, "resources")
	return sets
}

func (r *reader) withOneOf(sets [][]string, item string, at source.Place) (wider [][]string) {
	choices := []string{item}
	if _, whole := r.shop.FindResource(item); !whole {
		choices = either.Split(item, -1)
	}
	if sets == nil {
		sets = [][]string{nil}
	}
	for _, choice := range choices {
		if choice = source.Tidy(choice); choice == "" {
			continue
		}
		name := r.Resource(choice, at)
		for _, set := range sets {
			if !slices.Contains(set, name) {
				set = append(slices.Clip(set), name)
			}
			wider = append(wider, set)
		}
	}
	return wider
}
