package orders

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// units tells the unit of each time in a table: by its own cell, its row, its heading or the options.
type units struct {
	header *header
	// column holds, by field, the column that gives its unit in each row, or -1.
	column [fields]int
	// bare is the unit of times that name none. It may be unknown.
	bare table.Unit
	// guessed says that the table has several units, so that bare is a guess.
	guessed bool
	// stated lists the units that the table names.
	stated []table.Unit
	parsed map[string]heading
}

// newUnits goes through the table once, and settles the shop's unit.
func newUnits(c *chooser, s *draft.Shop) *units {
	u := &units{header: c.header, parsed: map[string]heading{}}
	u.findColumns(c)
	switch {
	case c.isOdoo():
		u.bare = table.TimeUnit("mm:ss")
	case c.marked:
		u.bare = table.Minutes
	case !c.ofProducts:
		u.bare = s.BareUnit()
	}
	dated, inCells := u.survey(c)
	if !c.isOrderList || len(u.stated) > 0 {
		s.Settle(u.stated, dated, c.at(-1))
	}
	if u.bare == "" && len(u.stated) == 1 && !c.ofProducts {
		u.bare = u.stated[0]
	}
	u.guessed = s.BareUnit() == "" && !c.ofProducts && !c.isOdoo() && (len(u.stated) > 1 || inCells)
	for _, f := range slices.Concat(lengthFields, momentFields) {
		if title := c.of(f); len(u.stated) > 0 && title.bracket != "" && title.unit == "" && title.pieces == 0 && u.column[f] < 0 && !title.namesDates() && !c.marked {
			c.options.Warnf(c.at(c.column[f]), "%s is no known unit, and is taken to be that of the other times", source.Quote(title.bracket))
		}
	}
	return u
}

// bareFor leaves 1:30 its hours and minutes, except in Odoo, which shows minutes and seconds so.
func (u *units) bareFor(cell table.Cell) table.Unit {
	if strings.Contains(cell.Text, ":") && !u.header.isOdoo() {
		return ""
	}
	return u.bare
}

// survey collects the units, and reports whether there are dates, and units that no heading names.
func (u *units) survey(c *chooser) (dated, inCells bool) {
	timeFields := slices.DeleteFunc(slices.Concat(lengthFields, momentFields), func(f field) bool { return !c.has(f) })
	for row := range c.table.Below(table.Row{Line: c.last}) {
		for _, f := range timeFields {
			cell := row.Cell(c.column[f])
			if !isGiven(cell) {
				continue
			}
			scale, _ := u.of(row, f)
			if slices.Contains(momentFields, f) && (draft.Column{Dated: c.of(f).namesDates()}).HoldsDate(cell) {
				dated = true
			} else if unit, isLength := table.UnitOf(cell, cmp.Or(scale.unit, u.bareFor(cell))); isLength && unit != "" {
				if inCells = inCells || scale.unit == "" && !table.IsNumber(cell); !slices.Contains(u.stated, unit) {
					u.stated = append(u.stated, unit)
				}
			}
		}
	}
	return dated, inCells
}

// findColumns gives each time the column of units that is named for it, or else the next one, or
// else the only one.
func (u *units) findColumns(c *chooser) {
	var candidates []int
	for column, title := range c.headings {
		if !c.named[unitField] && !c.taken[column] && title.isUnitColumn() && len(candidates) < source.MaxFaults && u.holdsUnits(c, column) {
			candidates = append(candidates, column)
		}
	}
	if c.has(unitField) {
		candidates = []int{c.column[unitField]}
	}
	isNamedFor := func(column int, f field) bool {
		title := c.of(f)
		word := strings.TrimSuffix(title.timeKey, "time")
		return word != "" && strings.Contains(c.headings[column].key, word) ||
			title.bracket != "" && title.unit == "" && (c.headings[column].key == title.bracket || c.headings[column].bracket == title.bracket)
	}
	general := slices.DeleteFunc(slices.Clone(candidates), func(column int) bool {
		return !c.named[unitField] && slices.ContainsFunc(lengthFields, func(f field) bool { return f != durationField && isNamedFor(column, f) })
	})
	for f := range fields {
		u.column[f] = -1
		if !c.has(f) || !slices.Contains(lengthFields, f) {
			continue
		}
		if i := slices.IndexFunc(candidates, func(column int) bool { return isNamedFor(column, f) }); i >= 0 {
			u.column[f] = candidates[i]
		} else if c.of(f).unit == "" && slices.Contains(general, c.column[f]+1) {
			u.column[f] = c.column[f] + 1
		} else if c.of(f).unit == "" && len(general) == 1 {
			u.column[f] = general[0]
		}
		if u.column[f] >= 0 {
			c.taken[u.column[f]] = true
		}
	}
}

// holdsUnits tells units of time from those of a quantity, among which m is metres.
func (u *units) holdsUnits(c *chooser, column int) bool {
	return !c.isEmpty(column) && c.share(column, func(cell table.Cell) bool { return u.parse(cell.Text).unit != "" }) >= 0.5 &&
		c.share(column, func(cell table.Cell) bool { return u.parse(cell.Text).unit != "" && !strings.EqualFold(cell.Text, "m") }) > 0
}

// parse reads a unit such as "MIN" or "s/pc".
func (u *units) parse(text string) heading {
	const remembered = 1000
	scale, known := u.parsed[text]
	if !known {
		if scale = parseHeading("time (" + text + ")"); len(u.parsed) < remembered {
			u.parsed[text] = scale
		}
	}
	return scale
}

// of returns what the heading and the row say of a time, and whether the row's unit is known.
func (u *units) of(row table.Row, f field) (scale heading, known bool) {
	scale = u.header.of(f)
	cell := row.Cell(u.column[f])
	if !isGiven(cell) {
		return scale, true
	}
	own := u.parse(cell.Text)
	if scale.unit = own.unit; own.pieces > 0 {
		scale.pieces, scale.isRate = own.pieces, own.isRate
	}
	return scale, own.unit != ""
}

// length reads a time of a row, and says whether it is for each piece. An empty cell is 0.
func (r *reader) length(row table.Row, f field) (value float64, perPiece bool) {
	cell, at := r.get(row, f), r.at(row.Line, f)
	if !isGiven(cell) {
		return 0, false
	}
	scale, known := r.units.of(row, f)
	if !known {
		column := r.units.column[f]
		r.Failf(r.table.At(row, column), "%s is not a unit of time such as s, min or h", source.Quote(row.Cell(column).Text))
		return 0, false
	}
	unit := cmp.Or(scale.unit, r.units.bareFor(cell))
	if scale.isRate {
		if rate := r.Number(cell, at); rate > 0 {
			return r.Length(table.Cell{Text: "1"}, unit, at) / rate, true
		}
		return 0, false
	}
	value = r.Length(cell, unit, at)
	if scale.unit == "" && strings.Count(cell.Text, ":") == 1 && r.header.isOdoo() {
		r.WarnOnce(at, "%s is read as minutes and seconds, as Odoo shows them: a heading that ends in (h:mm) says otherwise", source.Quote(cell.Text))
	}
	if r.units.guessed && scale.unit == "" && value != 0 && table.IsNumber(cell) {
		r.WarnOnce(at, "%s names no unit, and is taken as %s: %s says another", source.Quote(cell.Text), cmp.Or(unit, r.shop.Unit()), r.options.Flag("unit", ""))
	}
	return value / max(1, scale.pieces), scale.pieces > 0 || f == perUnitField
}
