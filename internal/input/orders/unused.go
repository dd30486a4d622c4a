package orders

import (
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// askOfUnused asks about each column that is left out, and yet may bear on the plan: by its heading, or since it
// holds status words, names of orders, times or dates. Under any profile, only "ignore" says that it does not.
// While a required column is missing, one with an unknown heading is likelier to be that than anything else.
func (r *reader) askOfUnused(hasRequired bool) {
	var dated []string
	dues, jobs := []source.Reading{source.Column("due", "", "the orders have no due dates")}, map[string]bool{}
	for _, row := range r.rows {
		jobs[r.cell(row, "job").Text] = true
	}
	for _, c := range r.columns {
		if c.field != "" || c.Ignored || c.share(isZero) == 1 || r.isDeclined(c) {
			continue
		}
		name, ignore := source.Quote(c.text), source.Ignore(c.text)
		switch meant, cause := r.meant(c); {
		case r.tellsOfProgress(c):
			r.ask(c, name+" says how far the work is", ignore, r.as("status", c, "it is the step's status"), r.as("orderStatus", c, "it is the order's"))
		case r.namesOrders(c, jobs):
			r.ask(c, name+" names other orders of the table", ignore, r.as("after", c, "this order waits for them"), r.as("parent", c, "they wait for this one"))
		case c.why != "":
		case c.Perhaps == "machine" && !r.isOrderList:
			r.ask(c, name+" names other machines: for a choice, list them in one cell, or give each a row with the same step", ignore)
		case meant != "":
			r.ask(c, name+" may be meant as the field "+meant+cause, ignore, r.as(meant, c, "it is"))
		case len(c.Ranks) > 0:
		case r.holdsTimes(c):
			r.ask(c, name+" holds times of no known kind", append([]source.Reading{ignore}, r.asTimes(c)...)...)
		case c.Perhaps != "done" && c.share(table.IsDate) >= 0.5, c.isUnknown() && c.share(draft.Column{Dated: true}.HoldsDate) == 1:
			dated, dues = append(dated, c.text), append(dues, r.as("due", c, "it is "+name))
		case c.isUnknown() && hasRequired:
			if readings := r.suited(c); readings != nil {
				r.ask(c, name+" is no known heading, and its cells may bear on the plan", append([]source.Reading{ignore}, readings...)...)
			}
		}
	}
	if dated != nil && r.lacks("due") && !r.hasHeadingOf("due") {
		r.shop.Ask(r.at(r.Row, ""), "no column is the due date, and there are dates under "+source.Some(dated), dues[:min(len(dues), source.MaxFaults)]...)
	}
}

// isDeclined is true of a heading of a field that the user has left out.
func (r *reader) isDeclined(c *column) bool {
	for field, heading := range r.profile.Own().Columns {
		if heading == "" && c.Ranks[field] > 0 {
			return true
		}
	}
	return false
}

// meant returns the field that a heading suggests and the table lacks, and why the column was not taken for it.
func (r *reader) meant(c *column) (field, cause string) {
	for _, field := range profile.FieldNames {
		isHarmless := profile.KindOf(field) == profile.Label || field == "unit" || field == "step" && c.Ranks["operation"] > 0 || field == "quantity" && !r.needsPieces
		if c.Ranks[field] > 0 && r.lacks(field) && !isHarmless && r.misfit(c, field) != "" {
			return field, ", but " + r.misfit(c, field)
		}
	}
	if field = c.Perhaps; (field == "" || field == "duration") && len(c.Ranks) == 0 {
		field = profile.Misspelt(c.Heading)
	}
	// Other questions cover these. A status says more than the date of a step's end.
	isCovered := field == "perUnit" && c.Perhaps == field || field == "line" || field == "done" && r.has("status")
	if field == "" || isCovered || !r.lacks(field) || r.misfit(c, field) != "" {
		return "", ""
	}
	return field, ""
}

// tellsOfProgress is true of a column of status words that says of some row what the columns in use do not.
func (r *reader) tellsOfProgress(c *column) bool {
	isWord := func(cell table.Cell) bool {
		_, known := floor.ParseState(r.profile, cell.Text)
		return known
	}
	stateIn := func(c *column, row table.Row) floor.State {
		state, _ := floor.ParseState(r.profile, c.cell(row).Text)
		return state
	}
	return r.takes("status") && c.share(isWord) > 0.5 && slices.ContainsFunc(r.rows, func(row table.Row) bool {
		// An order may be in progress while its step is not.
		own := stateIn(c, row)
		return own != floor.Open && (own != floor.Running || !r.has("status")) && own != stateIn(r.column["status"], row) && own != stateIn(r.column["orderStatus"], row)
	})
}

// namesOrders passes over short names, and numbers among others, which may be an order's by chance.
func (r *reader) namesOrders(c *column, jobs map[string]bool) bool {
	isJob := func(cell table.Cell) bool { return len(cell.Text) > 3 && jobs[cell.Text] }
	if !r.lacks("after") || !r.lacks("parent") || c.share(isJob) == 0 {
		return false
	}
	areAll := c.share(isJob) == 1
	return slices.ContainsFunc(r.rows, func(row table.Row) bool {
		cell := c.cell(row)
		return isJob(cell) && r.gives(row, "job") && cell.Text != r.cell(row, "job").Text && (areAll || !table.IsNumber(cell))
	})
}

// holdsTimes goes by a unit or a word in the heading, or by a column of units that follows.
func (r *reader) holdsTimes(c *column) bool {
	hasUnit := c.Unit != "" || slices.ContainsFunc(r.units, func(unit *column) bool { return unit.index == c.index+1 })
	return !r.isOrderList && c.share(isLength) >= 0.5 && (hasUnit || profile.KindOf(c.Perhaps) == profile.Length && !isTimeOfDay(c))
}

// asTimes offers each kind of time that the table lacks.
func (r *reader) asTimes(c *column) (readings []source.Reading) {
	for _, kind := range [][2]string{
		{"duration", "they are the work for the whole lot"}, {"perUnit", "they are for each piece"}, {"setup", "they come before the run"},
		{"teardown", "they are more work after it"}, {"total", "they are all of a step's work"}, {"move", "they are a wait after the step"},
		{"spent", "they have been worked already"}, {"remaining", "they are still to do"},
	} {
		if r.lacks(kind[0]) {
			readings = append(readings, r.as(kind[0], c, kind[1]))
		}
	}
	return readings
}
