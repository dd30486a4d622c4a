package draft

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Record is a row of a table whose columns have fixed meanings. A field that the table lacks is empty.
type Record struct {
	*Values
	table  table.Table
	header table.Header
	row    table.Row
}

// Records calls read for each row below a header, and returns all faults.
func (s *Shop) Records(t table.Table, header table.Header, read func(Record)) error {
	fields := slices.Collect(maps.Values(header.Column))
	values := s.Values(t, header.Row, func(column int) bool { return slices.Contains(fields, column) })
	first := slices.IndexFunc(header.Cells, table.IsFilled)
	for row, err := range t.Rows {
		switch {
		case err != nil:
			values.Stop(err)
		case row.Line <= header.Line:
		case t.Separator != 0 && len(row.Cells) > len(header.Cells) && slices.ContainsFunc(row.Cells[len(header.Cells):], table.IsFilled):
			values.Failf(t.At(row, len(header.Cells)), "the row has %d cells and the header %d: put a name or number that contains %q in quotation marks",
				len(row.Cells), len(header.Cells), t.Separator)
		case slices.EqualFunc(row.Cells, header.Cells, func(a, b table.Cell) bool { return a.Text == b.Text }):
		case !strings.HasPrefix(row.Cell(first).Text, "# "):
			read(Record{Values: values, table: t, header: header, row: row})
		}
		if values.Stopped() {
			break
		}
	}
	return values.Err()
}

// CheckOthers asks about each column that is no field and yet may be meant for the plan: its heading
// is a slip for a field's, or it holds more than names.
func (s *Shop) CheckOthers(t table.Table, header table.Header, fields ...string) {
	used, top := slices.Collect(maps.Values(header.Column)), t.Top()
	for column, title := range s.Profile.Titles(header.Texts()) {
		text := header.Cells[column].Text
		if title.Stem == "" || title.Stem == "id" || title.Ignored || slices.Contains(used, column) {
			continue
		}
		isSlip := slices.ContainsFunc(strings.Fields(strings.Join(fields, " ")), func(field string) bool { return typo.IsNearMiss(field, title.Stem) })
		hasValues := slices.ContainsFunc(top, func(row table.Row) bool {
			_, isLength := table.UnitOf(row.Cell(column), "")
			yes, _ := ParseYes(row.Cell(column).Text)
			return row.Line > header.Line && (isLength || yes || table.IsDate(row.Cell(column)))
		})
		if at := t.At(header.Row, column); isSlip || hasValues {
			s.Ask(at, source.Quote(text)+" is no column of such a table: correct the heading, or move its values to one that is", source.Ignore(text))
		} else {
			s.Options.Notef(at, "%s is not used", source.Quote(text))
		}
	}
}

// Cell returns a field's cell.
func (r Record) Cell(field string) table.Cell { return r.row.Cell(r.header.Of(field)) }

// Has reports whether a field is filled.
func (r Record) Has(field string) bool { return table.IsFilled(r.Cell(field)) }

// At is the place of a field, or that of the row if the table lacks it.
func (r Record) At(field string) source.Place {
	at := r.table.At(r.row, r.header.Of(field))
	at.Heading = field
	return at
}

// Requires records a fault for each of the fields that is empty, and reports whether none is.
func (r Record) Requires(fields ...string) bool {
	before := r.Faults()
	for _, field := range fields {
		if !r.Has(field) {
			r.Failf(r.At(field), "the cell is empty: every row needs it")
		}
	}
	return r.Faults() == before
}

// Name reads a name.
func (r Record) Name(field string) string { return r.Values.Name(r.Cell(field), r.At(field)) }

// List reads names.
func (r Record) List(field string) []string { return r.Values.List(r.Cell(field), r.At(field)) }

// Number reads a number, or 0.
func (r Record) Number(field string) float64 {
	if !r.Has(field) {
		return 0
	}
	return r.Values.Number(r.Cell(field), r.At(field))
}

// Whole reads a whole number, or 0.
func (r Record) Whole(field string) int32 {
	value := r.Number(field)
	if value != math.Trunc(value) {
		r.Failf(r.At(field), "%s is not a whole number", source.Quote(r.Cell(field).Text))
	}
	return int32(value)
}

func (r Record) unit(field string) table.Unit {
	return table.TimeUnit(table.Bracketed(r.header.Heading(field)))
}

// Length reads a length of time, or 0.
func (r Record) Length(field string) shop.Time {
	if !r.Has(field) {
		return 0
	}
	return r.Round(r.Values.Length(r.Cell(field), r.unit(field), r.At(field)), r.At(field))
}

// Moment reads a date or a time from the start of the plan, or 0.
func (r Record) Moment(field string, dayEnd bool) Moment {
	if !r.Has(field) {
		return Moment{}
	}
	dated := r.unit(field) == "" && r.shop.WantsClock()
	return r.Values.Moment(r.Cell(field), Column{Unit: r.unit(field), Dated: dated, DayEnd: dayEnd}, r.At(field))
}

// Yes reads a mark such as yes or x.
func (r Record) Yes(field string) bool {
	yes, known := ParseYes(r.Name(field))
	if !known {
		r.Failf(r.At(field), "%s is neither yes nor no", source.Quote(r.Cell(field).Text))
	}
	return yes
}

// ParseYes reads a mark such as yes or x. The empty one is no.
func ParseYes(text string) (yes, known bool) {
	switch source.Fold(text) {
	case "yes", "y", "x", "true", "1", "ja", "wahr", "✓":
		return true, true
	case "", "no", "n", "-", "false", "0", "nein", "falsch":
		return false, true
	}
	return false, false
}
