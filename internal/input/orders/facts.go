package orders

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// readFacts reads what a row says of its whole order.
func (r *reader) readFacts(row table.Row, o *order) {
	if isGiven(r.get(row, orderStatusField)) {
		o.state = r.state(row, o, orderStatusField)
	}
	for _, f := range []field{releaseField, dueField, quantityField, weightField, familyField, productField, vehiclesField} {
		c := r.get(row, f)
		if !isGiven(c) && (f != familyField || !table.IsFilled(c)) {
			continue
		}
		earlier, known := o.facts[f]
		if known && (f == quantityField || f == productField) {
			continue
		}
		before := r.Faults()
		given, usable := r.fact(row, f)
		switch at := r.at(row.Line, f); {
		case r.Faults() > before || !usable:
		case !known:
			o.facts[f] = given
		case earlier.text == given.text:
		case f == dueField || f == releaseField:
			if (f == dueField) == (given.moment.Time > earlier.moment.Time) {
				o.facts[f] = given
			}
			r.WarnOnce(at, "the rows of job %s differ here and on line %d: the %s is taken for the whole job",
				source.Quote(o.name), earlier.line, map[field]string{dueField: "latest", releaseField: "earliest"}[f])
		default:
			r.Failf(at, "job %s has %s here and %s on line %d: a job has one %s",
				source.Quote(o.name), source.Quote(given.text), source.Quote(earlier.text), earlier.line, f)
		}
	}
}

// fact reads a cell. A quantity that no time depends on may be anything.
func (r *reader) fact(row table.Row, f field) (given fact, usable bool) {
	c, at := r.get(row, f), r.at(row.Line, f)
	given.line = row.Line
	switch f {
	case releaseField, dueField:
		given.moment = r.moment(row, f)
		given.text = given.moment.Time.String()
	case quantityField:
		if !r.header.isOrderList && !r.header.has(perUnitField) && !slices.ContainsFunc(r.units.column[:], func(column int) bool { return column >= 0 }) {
			quiet := table.Numbers{All: func(func(string) bool) {}, CommaLocale: r.table.Separator != ',', Options: source.Options{Decimal: r.options.Decimal}}
			number, err := quiet.Cell(withoutPieces(c), at)
			given.number = number
			return given, err == nil && 0 <= number && number <= shop.MaxInputTime
		}
		given.number = r.Number(withoutPieces(c), at)
	case weightField:
		given.number = r.Number(c, at)
		given.text = shop.Time(given.number).String()
	case familyField:
		name := r.name(row, f)
		first, isNew := r.families.First(name)
		if given.text = first; isNew && first != name {
			r.options.Warnf(at, "%s is read as %s", source.Quote(name), source.Quote(first))
		}
	default:
		given.text = c.Text
	}
	return given, true
}

func (r *reader) moment(row table.Row, f field) draft.Moment {
	c, at, title := r.get(row, f), r.at(row.Line, f), r.header.of(f)
	column := draft.Column{Unit: title.unit, Dated: title.namesDates(), DayEnd: f == dueField}
	if column.Unit == "" && !strings.Contains(c.Text, ":") {
		column.Unit = r.units.bare
	}
	if clock := row.Cell(r.header.timeOfDay[f]); isGiven(clock) && table.IsDate(c) && !strings.Contains(c.Text, ":") {
		c.Text += " " + clock.Text
	}
	moment := r.Moment(c, column, at)
	if moment.Date != "" {
		return moment
	}
	if number, err := strconv.ParseFloat(cmp.Or(c.Stored, c.Text), 64); err == nil && title.unit == "" {
		if date, plausible := table.NumberAsDate(number); plausible {
			r.WarnOnce(at, "%s looks like the date %s, but is read as a time from the start of the plan: for a date, name the column %s date", c.Text, date, f)
		} else if r.units.guessed && number != 0 {
			r.WarnOnce(at, "%s names no unit, and is taken as %s: %s says another", source.Quote(c.Text), cmp.Or(column.Unit, r.shop.Unit()), r.options.Flag("unit", ""))
		}
	}
	if f == releaseField {
		moment.Time = max(0, moment.Time)
	}
	return moment
}
