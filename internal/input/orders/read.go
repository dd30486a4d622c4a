// Package orders makes jobs of the rows of a routing table, an ERP export or an order list, and
// products of a plant's routings.
//
// The headings of a [profile.Stack] propose a field for each column (columns.go),
// and the rows are then read by those fields and by the profile's words and habits. What these leave
// open is a question.
package orders

import (
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// maxRows and maxCells bound the memory of a table. The first leaves 25 machines for each of the most steps.
const maxRows, maxCells = 500_000, 8_000_000

// maxColumns bounds the work for each row. Empty ones may follow.
const maxColumns = 1000

// reader holds a table while it becomes orders, and those become jobs.
type reader struct {
	*draft.Values
	header
	shop   *draft.Shop
	table  table.Table
	report *Report
	// rows are those below the header.
	rows []table.Row
	// column has that of each field. The fields that may have several are in needs, units and labels too.
	column               map[string]*column
	needs, units, labels []*column
	// isOrderList is true of orders that take their steps from products, and ofProducts of a plant's routings.
	isOrderList, ofProducts bool
	// needsPieces says that some time depends on a quantity.
	needsPieces bool
	// ranksInWords says that some priority is a word.
	ranksInWords bool
	// stepsNameJobs says that no step leaves its job to the row above.
	stepsNameJobs bool
	timing
	machines
	linking
	catalogue

	orders      []*order
	orderByName map[string]*order
	jobNames    source.Spellings
	// counted holds how much there is so far of each thing that has a limit.
	counted map[string]int
}

// Read adds the jobs of a table to a shop. The report is there after an error too.
func Read(s *draft.Shop, t table.Table) (*Report, error) {
	r := &reader{shop: s, table: t}
	err := r.read(s.Profile, r.addOrder)
	if err == nil {
		r.linkOrders()
		if err = r.Err(); len(s.Jobs) == 0 && err == nil {
			err = r.at(r.Row, "").Errorf("no order has a step that can be planned")
		}
	}
	return r.report, err
}

// ReadProducts adds the routings of a plant's table to a shop.
func ReadProducts(s *draft.Shop, t table.Table) error {
	r := &reader{shop: s, table: t, ofProducts: true}
	defer s.EndRoutings()
	return r.read(s.Profile.ForRoutings(), r.addProduct)
}

func (r *reader) read(p profile.Stack, add func(*order)) error {
	r.header = findHeader(r.table, p)
	r.column, r.orderByName, r.counted = map[string]*column{}, map[string]*order{}, map[string]int{}
	r.report = &Report{Table: r.table, Header: r.Line, Profile: r.profile.System, Habits: r.profile.Habits(), Origins: map[int]draft.Step{}}
	// A system's habits hold for its table alone.
	defer func(own profile.Stack) { r.shop.Profile = own }(r.shop.Profile)
	r.shop.Profile = r.profile
	r.openCatalogue()
	err := r.load()
	if err == nil {
		err = r.propose()
	}
	if r.describeColumns(); err != nil {
		return err
	}
	r.translate()
	r.report.Dates = r.Dates
	for _, stage := range []func(){r.settleUnit, r.gather, r.readOrders, r.dropSums, r.resolveMachines, r.checkOrderOfRows, r.prepareLinks, r.prepareJobs} {
		if stage(); r.Err() != nil {
			return r.Err()
		}
	}
	for i := 0; i < len(r.orders) && !r.Stopped(); i++ {
		add(r.orders[i])
	}
	return r.Err()
}

// load keeps the rows below the header, and a sample of each column's values.
func (r *reader) load() error {
	if slices.ContainsFunc(r.Cells[len(r.columns):], table.IsFilled) {
		return r.table.At(r.Row, maxColumns).Errorf("there are more than the limit of %d headings", maxColumns)
	}
	cells := 0
	for row, err := range r.table.Rows {
		switch cells += len(row.Cells); {
		case err != nil:
			return err
		case len(r.rows) == maxRows || cells > maxCells:
			return r.table.At(row, -1).Errorf("there are more than the limit of %d rows or %d cells", maxRows, maxCells)
		case row.Line < r.Line:
			r.report.leave(row, "above the header")
		case row.Line == r.Line:
		case r.isRepeatedIn(row):
			r.report.leave(row, "the header again")
		case len(r.rows) == 0 && isRowOfUnits(row):
			if err := r.addUnits(row); err != nil {
				return err
			}
		case len(r.rows) == 0 && r.goesOnIn(row):
			return r.table.At(row, -1).Errorf("the header seems to go on in this row: write each heading in one cell, and delete the other row")
		default:
			r.copyDittos(row)
			r.rows = append(r.rows, row)
		}
	}
	if len(r.rows) == 0 && r.fit >= OrderList && !r.ofProducts {
		return r.table.At(r.Row, -1).Errorf("there are no rows below the header")
	}
	r.sample()
	return nil
}

// copyDittos gives each ditto mark of a new row the cell above it.
func (r *reader) copyDittos(row table.Row) {
	for i, c := range row.Cells {
		if len(r.rows) > 0 && slices.Contains([]string{`"`, "''", "〃", "”", "″"}, c.Text) {
			row.Cells[i] = r.rows[len(r.rows)-1].Cell(i)
		}
	}
}

// translate replaces each cell that the profile has a word for, and empties those that mean nothing.
func (r *reader) translate() {
	for _, c := range r.columns {
		meanings := map[string]table.Cell{}
		for i := 0; c.field != "" && i < len(r.rows); i++ {
			cell := r.rows[i].Cell(c.index)
			meaning, known := meanings[cell.Text]
			if !known && cell.Text != "" {
				meaning = r.meaning(c, cell)
				meanings[cell.Text] = meaning
			}
			if meaning.Text != cell.Text {
				r.rows[i].Cells[c.index] = meaning
			}
		}
	}
	if c := r.column["priority"]; c != nil {
		r.ranksInWords = slices.ContainsFunc(c.values, func(cell table.Cell) bool {
			_, isWord := r.profile.Means("priority", cell.Text)
			return isWord
		})
	}
	held := r.table
	held.Rows = func(yield func(table.Row, error) bool) {
		for i := 0; i < len(r.rows) && yield(r.rows[i], nil); i++ {
		}
	}
	r.Values = r.shop.Values(held, r.Row, func(i int) bool { return i < len(r.columns) && profile.KindOf(r.columns[i].field) >= profile.Number })
	if due, duration := r.column["due"], r.column[r.mainTime()]; due != nil && duration != nil {
		r.Numbers.MeasuredIn = map[int]int{due.index: duration.index}
	}
}

func (r *reader) meaning(c *column, cell table.Cell) table.Cell {
	// A status and a priority are looked up when they are read.
	if text, listed := r.profile.Means(c.field, cell.Text); listed && c.field != "status" && c.field != "priority" {
		cell = table.Cell{Text: text}
	} else if c.field != "job" && c.field != "family" {
		cell.Text, _ = r.profile.Means("any", cell.Text)
	}
	if profile.KindOf(c.field) == profile.Moment {
		year, _ := table.YearAndClock(cell)
		if _, isNone := r.profile.Means("year", year); isNone && table.IsDate(cell) {
			return table.Cell{}
		}
	}
	return table.Cell{Text: cell.Text}
}

func (r *reader) has(field string) bool { return r.column[field] != nil }

// cell is empty if the table lacks the field.
func (r *reader) cell(row table.Row, field string) table.Cell { return r.column[field].cell(row) }

func (r *reader) gives(row table.Row, field string) bool { return table.IsFilled(r.cell(row, field)) }

// at is the place of a field in a row, or that of the row if the table lacks it.
func (r *reader) at(row table.Row, field string) source.Place {
	c := r.column[field]
	if c == nil {
		return r.table.At(row, -1)
	}
	at := r.table.At(row, c.index)
	at.Heading = c.field
	return at
}

// count adds to something that has a limit, and stops the reading past that.
func (r *reader) count(row table.Row, what string, more, most int) {
	if r.counted[what] += more; r.counted[what] > most {
		r.Stop(r.table.At(row, -1).Errorf("there are more than the limit of %d %s", most, what))
	}
}

// habit returns the value of a habit. If no profile gives one it asks, and goes on with the first reading.
func (r *reader) habit(at source.Place, text string, readings ...source.Reading) string {
	name, first, _ := strings.Cut(readings[0].Value, "=")
	if value := r.profile.Habit(name); value != "" {
		return value
	}
	r.shop.Ask(at, text, readings...)
	return first
}
