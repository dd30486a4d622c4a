// Package orders makes jobs of the rows of a routing table, an ERP export or an order list, and
// products of a plant's routings.
package orders

import (
	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// maxRows bounds the memory that a table's rows take. It leaves 25 machines for each of the most steps.
const maxRows = 500_000

// reader collects a table's rows by order, and then makes jobs of them.
type reader struct {
	*draft.Values
	shop    *draft.Shop
	options source.Options
	table   table.Table
	header  *header
	units   *units

	orders      []*order
	orderByName map[string]*order
	// current is the order of the row above, which a row without a name belongs to.
	current *order
	// machineCells holds each text of the machine column once, in the order of the rows.
	machineCells       []*machineCell
	machineCellByText  map[string]*machineCell
	jobNames, families source.Spellings
	// shown holds the number behind each name that is one in a workbook.
	shown        map[shownName]string
	needsByCells map[string][][]string
	// linesOf counts the rows of each name in an order list, and lastLine is the name in the row above.
	linesOf  map[string]int
	lastLine string
	// absentJobs are the predecessors that the table lacks.
	absentJobs map[string]bool
	// narrowest is the fewest cells in any of the first rows below the header.
	narrowest int
	// unsummed says that in some row the duration is not just the quantity times the time per unit.
	unsummed bool
	counts   counts
}

type shownName struct {
	field field
	text  string
}

// order is the rows of one job or product.
type order struct {
	name string
	line int
	rows []*entry
	// facts holds the order's own values. Any of its rows may give them.
	facts map[field]fact
	// written holds each step's number as its first row spells it.
	written map[float64]fact
	state   floor.State
	// stated says that some step has a status of its own.
	stated bool
	links  []link
	// sum is that of the durations so far.
	sum float64
	// first holds the positions of the jobs that it begins with.
	first []int
}

type fact struct {
	text   string
	number float64
	moment draft.Moment
	line   int
}

// entry is a row with a machine or a time. Its times are in the shop's unit, and not rounded yet.
type entry struct {
	line   int
	number float64
	// machine is nil for a wait.
	machine *machineCell
	// needs lists the sets of resources that can do it.
	needs                          [][]string
	duration, setup, perUnit, wait float64
	// quantity and remaining are negative if they are not given.
	quantity, remaining float64
	state               floor.State
	numbered, named     bool
}

// Read adds the jobs of a table to a shop.
func Read(s *draft.Shop, t table.Table) error {
	r, err := collect(s, t, s.Options, false)
	if err != nil {
		return err
	}
	s.Orders, s.HeaderLine = t, r.header.Line
	r.build((*builder).addOrder)
	if r.link(); len(s.Jobs) == 0 && r.Faults() == 0 {
		r.Failf(t.At(r.header.Row, -1), "no order has a step")
	}
	if r.Faults() == 0 {
		r.tell()
	}
	return r.Err()
}

// ReadProducts adds the routings of a plant's table to a shop.
func ReadProducts(s *draft.Shop, t table.Table) error {
	options := s.Options
	options.Columns, options.SameStep = nil, source.Alternatives
	r, err := collect(s, t, options, true)
	if err != nil {
		return err
	}
	r.build((*builder).addProduct)
	s.EndRoutings()
	return r.Err()
}

func collect(s *draft.Shop, t table.Table, options source.Options, ofProducts bool) (*reader, error) {
	c, err := findHeader(s, t, options, ofProducts)
	if err != nil {
		return nil, err
	}
	h := c.header
	r := &reader{
		Values: s.Values(t, h.Row, h.isNumeric), shop: s, options: c.options, table: t, header: h, units: newUnits(c, s),
		orderByName: map[string]*order{}, machineCellByText: map[string]*machineCell{}, shown: map[shownName]string{},
		needsByCells: map[string][][]string{}, linesOf: map[string]int{}, absentJobs: map[string]bool{}, narrowest: table.MaxColumns,
	}
	r.Numbers.MeasuredIn = map[int]int{h.column[dueField]: h.column[durationField]}
	for _, row := range c.sample {
		r.narrowest = min(r.narrowest, len(row.Cells))
	}
	r.warnOfUnused(c)
	for row, err := range t.Rows {
		if err != nil {
			r.Stop(err)
		} else if row.Line > h.last && !r.isDecoration(row) && r.isWhole(row) {
			r.readRow(row)
		}
		if r.Stopped() {
			break
		}
	}
	if r.Faults() == 0 && len(r.orders) == 0 && !h.ofProducts {
		r.Failf(t.At(h.Row, -1), "there are no rows below the header")
	}
	if r.Faults() == 0 {
		r.dropSubtotals()
		r.resolveMachines()
	}
	return r, r.Err()
}

func (r *reader) get(row table.Row, f field) table.Cell { return row.Cell(r.header.column[f]) }

// at is the place of a field in a line.
func (r *reader) at(line int, f field) source.Place {
	at := r.table.At(table.Row{Line: line}, r.header.column[f])
	if r.header.has(f) {
		at.Heading = f.String()
	}
	if f == jobField && r.header.ofProducts {
		at.Heading = productField.String()
	}
	return at
}

func (r *reader) limit(line, count, most int, what string) {
	if count > most {
		r.Stop(r.table.At(table.Row{Line: line}, -1).Errorf("there are more than the limit of %d %s", most, what))
	}
}
