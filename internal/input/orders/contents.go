package orders

import (
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// share returns how many of a column's filled cells pass a test, from 0 to 1. All of none do.
func (c *chooser) share(column int, test func(table.Cell) bool) float64 {
	filled, passed := 0, 0
	for _, row := range c.sample {
		if cell := row.Cell(column); isGiven(cell) {
			if filled++; cell.Kind == table.Uncomputed || test(cell) {
				passed++
			}
		}
	}
	if filled == 0 {
		return 1
	}
	return float64(passed) / float64(filled)
}

// isEmpty looks past the sample, since a column may be filled in only a few rows.
func (c *chooser) isEmpty(column int) bool {
	if slices.ContainsFunc(c.sample, func(row table.Row) bool { return table.IsFilled(row.Cell(column)) }) {
		return false
	}
	if c.filledLater == nil && len(c.sample) > 0 {
		c.filledLater = map[int]bool{}
		for row := range c.table.Below(c.sample[len(c.sample)-1]) {
			for i, cell := range row.Cells {
				if table.IsFilled(cell) {
					c.filledLater[i] = true
				}
			}
		}
	}
	return !c.filledLater[column]
}

// areAlike is true of two columns that say the same of a field.
func (c *chooser) areAlike(a, b int, f field) bool {
	return !slices.ContainsFunc(c.sample, func(row table.Row) bool {
		one, other := row.Cell(a).Text, row.Cell(b).Text
		if one == other || f != statusField && f != orderStatusField {
			return one != other
		}
		state, _ := floor.ParseState(one)
		otherState, _ := floor.ParseState(other)
		return state != otherState
	})
}

func (c *chooser) isTimeOfDay(column int) bool {
	return !c.isEmpty(column) && c.share(column, func(cell table.Cell) bool { return timeOfDay.MatchString(cell.Text) }) == 1
}

var timeOfDay = regexp.MustCompile(`(?i)^\d\d?:\d\d(:\d\d)?( ?[ap]m)?$`)

// fits reports whether a column's cells can be those of a field.
func (c *chooser) fits(column int, f field) bool {
	title := c.headings[column]
	isLength := func(cell table.Cell) bool {
		_, is := table.UnitOf(cell, "")
		return is || table.TimeUnit(cell.Text) != ""
	}
	switch {
	case f == weightField && isMass(title.bracket):
		c.taken[column] = true
		c.options.Warnf(c.at(column), "not used: a weight in %s is a mass, and not what a job's lateness costs", source.Quote(title.bracket))
		return false
	case title.isPlain():
		return true
	case f == stepField:
		return c.share(column, func(cell table.Cell) bool { return table.IsNumber(stepNumber(cell)) }) >= 0.5
	case slices.Contains(lengthFields, f):
		return c.share(column, isLength) >= 0.5
	case f == statusField && title.key == "state":
		// It may be part of an address.
		return c.share(column, func(cell table.Cell) bool {
			_, known := floor.ParseState(cell.Text)
			return known
		}) > 0
	case f == statusField && title.isTick():
		// Under such a heading, 1 may be a count of pieces.
		return c.share(column, func(cell table.Cell) bool {
			_, known := draft.ParseYes(cell.Text)
			return known && !table.IsNumber(cell)
		}) == 1
	case f == quantityField:
		return c.share(column, func(cell table.Cell) bool { return table.IsNumber(withoutPieces(cell)) }) >= 0.5
	case f == parentField && title.rank(f) > 1:
		return c.namesOtherJobs(column)
	case (slices.Contains(resourceFields, f) || f == vehiclesField && !c.hasPlant) && !c.isEmpty(column) && c.share(column, isHeadcount) == 1:
		c.taken[column] = true
		c.options.Warnf(c.at(column), "%s is not used: it holds numbers, and not names; %s takes them as names", source.Quote(title.text), columnAdvice(c.options, f, title.text))
		return false
	}
	return true
}

// isHeadcount tells "2" operators, or "0.5" hours of labour, from the operator with the number 1042.
func isHeadcount(c table.Cell) bool {
	return table.IsNumber(c) && (len(c.Text) <= 2 || strings.ContainsAny(c.Text, ".,"))
}

// namesOtherJobs reports whether Odoo's Source names a manufacturing order, as that of a subassembly does.
func (c *chooser) namesOtherJobs(column int) bool {
	jobs := map[string]bool{}
	for _, row := range c.sample {
		jobs[row.Cell(c.column[jobField]).Text] = true
	}
	return c.isOdoo() && slices.ContainsFunc(c.sample, func(row table.Row) bool { return row.Cell(column).Text != "" && jobs[row.Cell(column).Text] })
}

// isGiven is false of the marks that people put for nothing.
func isGiven(c table.Cell) bool {
	switch c.Text {
	case "-", "–", "—", "--", "n/a", "N/A", "NA", "none", "None", "NULL", "null", "False", "FALSE", "NaN", "NaT", "00.00.0000", "00/00/0000", "0000-00-00":
		return false
	}
	return table.IsFilled(c)
}
