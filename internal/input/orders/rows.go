package orders

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// order is the rows of one job or product.
type order struct {
	name string
	// whole is the order that it is a line of, if any.
	whole   string
	rows    []table.Row
	entries []*entry
	links   []link
	state   floor.State
	// release is the earliest of its rows'. It and the four after it are nil if no row gives them.
	release, due              *draft.Moment
	quantity, lotSize, weight *float64
	// delay is a wait before the first step, and waiting what is left of one that is under way.
	delay, waiting float64
	// first holds the positions of the jobs that it begins with.
	first []int
	// sums adds up the numbers of its steps so far as they are written: by field and unit, and by field alone.
	sums map[[2]string]float64
}

// entry is a row with a machine or a time.
type entry struct {
	table.Row
	times
	// number is the step's, and value that as a decimal. Section is the position of its part of the routing.
	number  string
	value   float64
	section int
	// machine is nil for a wait.
	machine *machineCell
	// needs lists the sets of resources that can do it.
	needs [][]string
	state floor.State
	// made counts pieces, and the other two are times. Remaining is infinite unless the row gives it.
	made, spent, remaining float64
	// release is nil unless the row gives one.
	release *draft.Moment
	step    *step
}

var (
	// trailingTotal matches the "MO-1 Total" of a pivot table, and the stars of SAP's sums.
	trailingTotal = regexp.MustCompile(`(?i)(^|\s)(sub[ -]?)?(totals?|sum|summe|ergebnis):?$|^\*+$`)
	// groupTitle matches the "Saw (12)" above each group of a grouped list.
	groupTitle = regexp.MustCompile(`\S \(\d+\)$`)
	// exponent matches what a spreadsheet saves of a long number.
	exponent = regexp.MustCompile(`^\d([.,]\d+)?[eE]\+\d\d$`)
)

// The reasons to leave a row out that others ask for.
const asTotal, asGroupTitle = "a total", "a group's title"

func isTotalsLabel(c table.Cell) bool {
	return c.Text != "" && len(c.Text) <= shop.MaxNameLength && (table.TotalsLabel.MatchString(c.Text) || trailingTotal.MatchString(c.Text))
}

// gather gives each row to its order.
func (r *reader) gather() {
	var current *order
	var above table.Row
	lines, lastLine, whole, narrowest := map[string]int{}, "", "", table.MaxColumns
	r.stepsNameJobs = true
	for _, row := range r.rows {
		narrowest = min(narrowest, len(row.Cells))
		r.stepsNameJobs = r.stepsNameJobs && (r.gives(row, "job") || !r.gives(row, "step"))
	}
	for i := 0; i < len(r.rows) && !r.Stopped(); i++ {
		row, before := r.rows[i], r.Faults()
		if why := r.decoration(row); why != "" {
			r.report.leave(row, why)
			continue
		}
		r.checkCells(row, narrowest)
		r.checkTitle(row)
		r.fillMachine(row, above)
		name := r.name(row, "job")
		if whole, above = cmp.Or(name, whole), row; r.gives(row, "line") && whole != "" {
			name = whole + "-" + r.name(row, "line")
		} else if r.has("line") && current != nil && current.whole == name && !r.isOrderList {
			name = ""
		}
		switch {
		case r.Faults() > before:
			continue
		case r.isOrderList && r.gives(row, "product"):
			// Each row of an order list is a job of its own.
			if lastLine = cmp.Or(name, map[bool]string{true: lastLine}[r.has("job")], r.name(row, "product")); lines[lastLine] == 0 {
				name = lastLine
			} else {
				name = fmt.Sprintf("%s (%d)", lastLine, lines[lastLine]+1)
			}
			lines[lastLine]++
		case name == "" && current == nil && r.isStep(row):
			r.Failf(r.at(row, "job"), "the cell is empty, and no row above it names a job")
		case name == "" && r.isOrderList && (r.gives(row, "quantity") || r.gives(row, "due")):
			r.Failf(r.at(row, "product"), "the cell is empty: every order needs a product")
		}
		if name != "" {
			if current = r.orderNamed(row, name); r.gives(row, "line") {
				current.whole = whole
			}
		}
		if current != nil {
			current.rows = append(current.rows, row)
			r.addToSums(current, row)
		}
	}
}

// written yields each of a row's times that has a column of units: its field and unit, and its plain number.
func (r *reader) written(row table.Row) iter.Seq2[[2]string, float64] {
	return func(yield func([2]string, float64) bool) {
		for _, field := range append([]string{"setup", "teardown"}, workFields...) {
			if c := r.column[field]; c != nil && c.unit != nil && r.gives(row, field) {
				number, _ := r.Numbers.Cell(c.cell(row), r.at(row, field)) // A fault is reported when the row is read.
				if !yield([2]string{field, c.unit.cell(row).Text}, number) {
					return
				}
			}
		}
	}
}

func (r *reader) addToSums(o *order, row table.Row) {
	for key, number := range r.written(row) {
		if o.sums[key] += number; key[1] != "" {
			o.sums[[2]string{key[0], ""}] += number
		}
	}
}

// sumsUp recognises a subtotal that adds numbers of unlike units, or only those of one unit, as SAP's do.
func (r *reader) sumsUp(o *order, row table.Row) bool {
	sum := 0.0
	for key, number := range r.written(row) {
		if sum += number; o == nil || !isAbout(number, o.sums[key]) {
			return false
		}
	}
	return sum > 0
}

// checkTitle asks about a row such as "Finished last week", which says that those below it are not to be planned.
func (r *reader) checkTitle(row table.Row) {
	first := slices.IndexFunc(row.Cells, table.IsFilled)
	if first > 0 || r.columns[0] == r.column["status"] || slices.ContainsFunc(row.Cells[1:], table.IsFilled) || row.Line == r.rows[len(r.rows)-1].Line {
		return
	}
	for word := range strings.FieldsSeq(strings.Trim(row.Cells[0].Text, ":")) {
		if state, _ := floor.ParseState(r.profile, word); state.Settled() {
			r.habit(r.table.At(row, 0), source.Quote(row.Cells[0].Text)+" looks like a title: delete the rows below it that are not to be planned, or give them a status",
				source.Answer("titles=ignore", "they are all to be planned"))
		}
	}
}

// fillMachine reads a list by machine that names each only in its first row, as a pivot table does.
func (r *reader) fillMachine(row, above table.Row) {
	machine := r.column["machine"]
	if !r.gives(above, "machine") || r.gives(row, "machine") || r.gives(row, "group") || !r.hasTime(row) || machine.index >= len(row.Cells) {
		return
	}
	habit := r.profile.Habit("noMachine")
	if r.gives(row, "job") && machine.index < r.column["job"].index && r.cell(row, "job") != r.cell(above, "job") {
		habit = r.habit(r.at(row, "machine"), "the cell is empty, below the machine of another order",
			source.Answer("noMachine=above", "it is that machine too"), source.Answer("noMachine=none", "such rows are waits, or bought in"))
	}
	if habit == "above" {
		row.Cells[machine.index] = machine.cell(above)
	}
}

func (r *reader) orderNamed(row table.Row, name string) *order {
	if first, isNew := r.jobNames.First(name); isNew && first != name {
		// Joining two jobs would turn their steps into alternatives, and lose work.
		r.Failf(r.at(row, "job"), "%s and %s look like one job: spell them alike, or name them apart", source.Quote(name), source.Quote(first))
	}
	if r.orderByName[name] == nil {
		r.orderByName[name] = &order{name: name, state: floor.Open, sums: map[[2]string]float64{}}
		r.orders = append(r.orders, r.orderByName[name])
		r.count(row, "orders", 1, 10*shop.MaxJobs)
	}
	return r.orderByName[name]
}

// name refuses a number that a spreadsheet has cut short, since two names may have become one.
func (r *reader) name(row table.Row, field string) string {
	c, at := r.cell(row, field), r.at(row, field)
	switch {
	case c.Stored != "":
		if stored, err := strconv.ParseFloat(c.Stored, 64); err == nil && stored != math.Trunc(stored) && strings.Trim(c.Text, "0123456789") == "" {
			r.Failf(at, "%s is shown as %s: format the column as text", c.Stored, source.Quote(c.Text))
		}
	case strings.Contains(c.Text, "+") && exponent.MatchString(c.Text):
		r.Failf(at, "%s is what a spreadsheet has left of a long number: export the file again, and do not save it there, or format the column as text first", source.Quote(c.Text))
	}
	return r.Name(c, at)
}

func (r *reader) hasTime(row table.Row) bool {
	return r.gives(row, "setup") || r.gives(row, "teardown") || slices.ContainsFunc(workFields, func(field string) bool { return r.gives(row, field) })
}

func (r *reader) isStep(row table.Row) bool {
	return r.gives(row, "machine") || r.gives(row, "group") || r.hasTime(row) || r.gives(row, "wait")
}

// decoration says why a row describes no work, or is "".
func (r *reader) decoration(row table.Row) string {
	first := slices.IndexFunc(row.Cells, table.IsFilled)
	if first < 0 || !slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return strings.Trim(c.Text, "-–—") != "" || c.Kind == table.Uncomputed }) {
		return "empty"
	}
	label, job, machine, numbered := row.Cells[first], r.cell(row, "job"), r.cell(row, "machine"), r.gives(row, "step") && isStepNumber(r.cell(row, "step"))
	if r.isOrderList {
		machine = r.cell(row, "product")
	}
	// A label may stand in the machine's place, but "Total wash" beside a job is a machine, and "Sum" may be.
	isLabel := machine == label && job.Text == "" && r.has("job")
	isBare := machine.Text == "" && !r.gives(row, "group")
	switch {
	case isBare && (isTotalsLabel(label) && (!numbered || r.orderByName[job.Text] == nil) || !numbered && slices.ContainsFunc(row.Cells, isTotalsLabel)):
		return asTotal
	case isBare && (job.Text == "" || r.orderByName[job.Text] != nil) && r.has("step") && !numbered && r.hasTime(row) && r.isBareTotal(row):
		return asTotal
	case !numbered && isTotalsLabel(machine) && (isLabel || !strings.EqualFold(machine.Text, "sum") && table.TotalsLabel.FindString(machine.Text) == strings.TrimSuffix(machine.Text, ":")):
		return asTotal
	case (isBare && r.has("machine") || isLabel && !r.column["machine"].isMarked()) && !numbered && !r.isOrderList && groupTitle.MatchString(label.Text):
		return asGroupTitle
	case strings.HasPrefix(label.Text, "#") && label.Fault() == nil && (isBare || machine == label) && !r.hasTime(row) && !numbered && (label != job || !r.isOrderList || isBare):
		return "a comment"
	}
	return ""
}

// isBareTotal judges a time without step and machine. One that it leaves is for [reader.dropSums].
func (r *reader) isBareTotal(row table.Row) bool {
	job, habit := r.cell(row, "job").Text, r.profile.Habit("bareTimes")
	return habit == "total" || r.sumsUp(r.orderByName[job], row) || habit == "" && job == "" && r.stepsNameJobs && r.profile.Habit("noJob") == "total"
}

func (c *column) isMarked() bool { return c != nil && c.OfStep }

// checkCells refuses a row whose cells may have been pushed aside by an unquoted decimal comma.
func (r *reader) checkCells(row table.Row, narrowest int) {
	isSplit := func(c *column) bool {
		next := row.Cell(c.index + 1).Text
		return r.table.Separator == ',' && profile.KindOf(c.field) >= profile.Number && next != "" && strings.Trim(next, "0123456789") == ""
	}
	// An export that ends every row with a separator is not at fault.
	if width := len(r.Cells); r.table.Separator != 0 && len(row.Cells) > width &&
		(slices.ContainsFunc(row.Cells[width:], table.IsFilled) || narrowest < len(row.Cells) && slices.ContainsFunc(r.columns, isSplit)) {
		r.Failf(r.table.At(row, width), "the row has %d cells and the header %d: put a name or number that contains %q in quotation marks", len(row.Cells), width, r.table.Separator)
		return
	}
	first := slices.IndexFunc(r.columns[:min(len(r.columns), len(row.Cells))], isSplit)
	for _, c := range r.columns[:min(len(r.columns), len(row.Cells))] {
		if c.text == "" && c.field == "" && table.IsFilled(c.cell(row)) && 0 <= first && first < c.index {
			r.Failf(r.table.At(row, c.index), "%s is under no heading: put a number with a decimal comma in quotation marks, or give the column a heading", source.Quote(c.cell(row).Text))
			return
		}
	}
}

// readOrders reads the cells of each order's rows.
func (r *reader) readOrders() {
	for i := 0; i < len(r.orders) && !r.Stopped(); i++ {
		o := r.orders[i]
		if row, given := r.firstWith(o, "orderStatus"); given {
			o.state = r.state(o, row, "orderStatus")
		}
		var last *entry
		for _, row := range o.rows {
			state := r.stateOfRow(o, row)
			if r.isStep(row) {
				last = r.readEntry(o, row, state)
				o.entries = append(o.entries, last)
			} else if r.gives(row, "job") || r.isOrderList {
				if last = nil; len(o.entries) == 0 && o.state == floor.Open && !r.gives(row, "step") {
					o.state = state
				}
			}
			if !r.isStep(row) && r.gives(row, "step") {
				r.report.leave(row, "a step with neither a machine nor a time")
			}
			// A row that goes on with a list has no job, and belongs to the step above it.
			r.readLinks(o, row, last)
		}
		r.readFacts(o)
	}
}

func (r *reader) readEntry(o *order, row table.Row, state floor.State) *entry {
	e := &entry{Row: row, state: state, machine: r.machineCell(row), number: draft.StepNumber(r.cell(row, "step").Text)}
	if o.state.Settled() && !state.Settled() {
		e.state = o.state
	}
	if e.times = r.readTimes(row, e.machine != nil); e.machine != nil {
		e.needs = r.readNeeds(row)
	}
	e.spent, _ = r.length(row, "spent", e.machine != nil)
	if e.remaining, _ = r.length(row, "remaining", e.machine != nil); !r.gives(row, "remaining") {
		e.remaining = math.Inf(1)
	} else if e.remaining == 0 && e.state == floor.Open && e.sum() > 0 && r.habit(r.at(row, "remaining"), "no time remains of a step that is not marked as finished",
		source.Answer("noneLeft=done", "such steps are finished"), source.Answer("noneLeft=whole", "they have not begun")) == "done" {
		e.state = floor.Done
	}
	if e.machine != nil && !r.hasTime(row) && !e.state.Settled() {
		r.habit(r.at(row, r.mainTime()), "the cell is empty, or is not a number: a row with a machine needs a duration", source.Answer("noTime=zero", "such steps take no time"))
	}
	switch c := r.cell(row, "step"); {
	case table.IsNumber(c):
		e.value = r.Number(c, r.at(row, "step"))
	case table.IsFilled(c) && !isStepNumber(c):
		r.Failf(r.at(row, "step"), "%v", cmp.Or(c.Fault(), fmt.Errorf("%s is not a number", source.Quote(c.Text))))
	case c.Text != "":
		e.value = math.NaN()
	}
	return e
}

// firstWith returns the first of an order's rows that gives a field.
func (r *reader) firstWith(o *order, field string) (table.Row, bool) {
	i := slices.IndexFunc(o.rows, func(row table.Row) bool { return r.gives(row, field) })
	return o.rows[max(0, i)], i >= 0
}

// isAbout allows for sums of numbers that were rounded for display.
func isAbout(a, b float64) bool { return math.Abs(a-b) <= 0.011 }

// dropSums takes out the sums that have no label, which would pass for waits.
func (r *reader) dropSums() {
	maySum := func(e *entry) bool {
		return e.number == "" && (e.machine == nil || strings.EqualFold(e.machine.text, "sum"))
	}
	sums, steps, total, allSteps := map[*order]float64{}, map[*order]int{}, 0.0, 0
	for _, o := range r.orders {
		for _, e := range o.entries {
			if !maySum(e) {
				sums[o], steps[o], total, allSteps = sums[o]+e.sum(), steps[o]+1, total+e.sum(), allSteps+1
			}
		}
	}
	// A sum stands above its steps or below them, and the grand total may follow.
	isSum := func(o *order, i int) bool {
		last := len(o.entries) - 1
		isAtEdge := i == 0 || i == last || i == last-1 && maySum(o.entries[last])
		return steps[o] > 0 && isAtEdge && maySum(o.entries[i]) && isAbout(o.entries[i].sum(), sums[o])
	}
	// A wait may well be as long as a single step, so that counts only beside clearer sums.
	isEvident := r.has("step") || slices.ContainsFunc(r.orders, func(o *order) bool {
		return steps[o] > 1 && (isSum(o, 0) || isSum(o, len(o.entries)-1) || isSum(o, len(o.entries)-2))
	})
	for _, o := range r.orders {
		var kept []*entry
		for i, e := range o.entries {
			isTotal := isEvident && isSum(o, i) || maySum(e) && e.Line == r.rows[len(r.rows)-1].Line && (steps[o] == 0 || !r.gives(e.Row, "job")) && allSteps > 1 && isAbout(e.sum(), total)
			if !isTotal && maySum(e) && e.machine == nil && r.has("step") && steps[o] > 0 {
				isTotal = r.habit(r.at(e.Row, "step"), "the row has a time, but neither a step nor a machine, and is not the sum of the others",
					source.Answer("bareTimes=total", "such rows are totals"), source.Answer("bareTimes=wait", "they are waits")) == "total"
			}
			if isTotal {
				r.report.leave(e.Row, asTotal)
			} else {
				kept = append(kept, e)
			}
		}
		o.entries = kept
	}
}
