package orders

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// This file judges a column by its cells alone, where no profile knows anything of its heading.

var (
	// serial matches the numbers that only name something, such as 0010 and 400123.
	serial     = regexp.MustCompile(`^(0\d+|\d{4,})$`)
	integer    = regexp.MustCompile(`^\d+([.,]0+)?$`)
	metres     = regexp.MustCompile(`^[\d.,]+ ?m$`)
	grade      = regexp.MustCompile(`^(\d|10|[A-C])$`)
	properName = regexp.MustCompile(`^\p{Lu}\p{Ll}*([ .-]+\p{Lu}\p{Ll}*)*\p{Ll}\.?$`)
)

func (c *column) isUnknown() bool {
	return c.Stem != "" && c.Perhaps == "" && len(c.Ranks) == 0 && !c.Harmless
}

func (c *column) matches(pattern *regexp.Regexp) bool {
	return c.share(func(cell table.Cell) bool { return pattern.MatchString(cell.Text) }) == 1
}

// names reports whether most of a column's values are words that a list has.
func (c *column) names(find func(string) (string, bool)) bool {
	return c.share(func(cell table.Cell) bool {
		_, known := find(cell.Text)
		return known && !table.IsNumber(cell)
	}) > 0.5
}

// keys gives each row the texts of some columns. A row without a job has the one above it.
func (r *reader) keys(columns ...*column) []string {
	keys, job := make([]string, len(r.rows)), ""
	for i, row := range r.rows {
		job = cmp.Or(r.cell(row, "job").Text, job)
		for _, c := range columns {
			if c != nil && c == r.column["job"] {
				keys[i] += job + "\x00"
			} else if text := c.cell(row).Text; text != "" {
				keys[i] += text + "\x00"
			}
		}
	}
	return keys
}

// decides reports whether rows with one key have one value. Rows that lack either do not count.
func decides(keys, values []string) bool {
	seen := map[string]string{}
	for i, key := range keys {
		if seen[key] = cmp.Or(seen[key], values[i]); key != "" && values[i] != "" && seen[key] != values[i] {
			return false
		}
	}
	return true
}

// suited offers each field that the table lacks, that could change its plan, and that a column's cells would suit.
func (r *reader) suited(c *column) (readings []source.Reading) {
	offer := func(field, meaning string, suits bool) {
		if suits && r.lacks(field) {
			readings = append(readings, r.as(field, c, meaning))
		}
	}
	job, machine, main, own := r.column["job"], r.column["machine"], r.column[r.mainTime()], r.keys(c)
	// What differs between the rows of one step belongs to a component or a booking.
	if r.has("step") && !decides(r.keys(job, r.column["line"], r.column["section"], r.column["step"], machine), own) {
		return nil
	}
	ofOrder := r.isOrderList || decides(r.keys(job, r.column["line"]), own)
	areTicks := c.share(isTick) == 1 && c.share(isYes) > 0 && (len(c.values) > 1 || !c.matches(integer))
	areCounts := c.matches(integer) && !c.matches(serial) && !areTicks && c.share(isOne) < 1
	if !areTicks && r.mayBeTimes(c, main) {
		readings = r.asTimes(c)
		offer("due", "they are due times", ofOrder)
	}
	offer("quantity", "they count the pieces", areCounts && ofOrder && main != nil && main.Perhaps == "perUnit")
	offer("made", "they count the pieces that are made", areCounts && r.mayBeMade(c))
	offer("step", "they order the steps", !ofOrder && c.matches(integer) && slices.ContainsFunc(r.ordering(c), func(order int) bool { return order > 0 }))
	offer("done", "it marks finished work", areTicks && !slices.ContainsFunc(progressFields, r.has))
	areRanks := c.matches(grade) || !areTicks && c.names(func(text string) (string, bool) { return r.profile.Means("priority", text) })
	offer("priority", "it says how urgent the order is", areRanks && ofOrder && len(c.values) > 1 && r.has("due") && r.lacks("weight"))
	offer("product", "it is the product", c.names(r.productNames.Find))
	offer("family", "it is the family for changeovers", c.names(r.setupFamilies.Find))
	offer("needs", "they are people or tools that the step needs", c.names(r.shop.FindResource) || !ofOrder && r.mayBePeople(c, own))
	if r.mayBeMachines(c, own) {
		readings = append(readings, r.as("machine", c, "it is the machine"))
	}
	return readings
}

func isYes(c table.Cell) bool {
	yes, _ := draft.ParseYes(c.Text)
	return yes
}

// mayBeTimes is true of cells with a unit of time. Bare numbers are no time beside a total, or in a table that
// gives its times their units: in a column of their own, or in the headings of both setup and run.
func (r *reader) mayBeTimes(c, main *column) bool {
	hasUnit := func(cell table.Cell) bool {
		unit, _ := table.UnitOf(cell, "")
		return unit != "" && !metres.MatchString(cell.Text)
	}
	if main == nil || c.Bracket != "" || isTimeOfDay(c) {
		return false
	}
	mayBeBare := !r.has("total") && main.unit == nil && (!r.has("setup") || main.Unit == "")
	return c.share(hasUnit) > 0.5 || mayBeBare && c.share(table.IsNumber) > 0.5 && !c.matches(serial) && c.share(isOne) < 1
}

// mayBeMade is true of counts up to the quantity, of which some step has none yet.
func (r *reader) mayBeMade(c *column) bool {
	if !r.has("quantity") || slices.ContainsFunc([]string{"unmade", "percentDone", "remaining"}, r.has) {
		return false
	}
	quantity, hasNone := 0.0, false
	for _, row := range r.rows {
		if r.gives(row, "quantity") {
			quantity = bare(withoutPieces(r.cell(row, "quantity")))
		}
		if bare(c.cell(row)) > quantity {
			return false
		}
		hasNone = hasNone || r.isStep(row) && isZero(c.cell(row))
	}
	return hasNone
}

// bare reads a number before the table's decimal mark is known. A mark that may part thousands does.
func bare(c table.Cell) float64 {
	withPoint, _ := table.ParseWith(c.Text, '.')
	withComma, _ := table.ParseWith(c.Text, ',')
	return max(withPoint, withComma)
}

// mayBePeople is true of proper names of which one works on unlike machines, as no operation's name would.
func (r *reader) mayBePeople(c *column, own []string) bool {
	return len(r.needs) == 0 && c.matches(properName) && c.share(isTick) == 0 && !decides(own, source.Names(r.keys(r.column["machine"]), source.Stem))
}

// mayBeMachines is true of the members of a table's groups, and of machines beside a row's own.
func (r *reader) mayBeMachines(c *column, own []string) bool {
	machine, group := r.column["machine"], r.column["group"]
	if machine == nil {
		return group != nil && r.lacks("machine") && len(c.values) > len(group.values) && decides(own, r.keys(group))
	}
	var known source.Spellings
	for _, cell := range machine.values {
		known.First(cell.Text)
	}
	// Mill beside Mill 2 is only the kind of machine.
	isOther := func(row table.Row) bool {
		text, its := source.Fold(c.cell(row).Text), machine.cell(row).Text
		return text != "" && its != "" && text != source.Fold(its) && text != source.Stem(its)
	}
	return (c.names(known.Find) || c.names(r.shop.FindMachine)) && slices.ContainsFunc(r.rows, isOther)
}
