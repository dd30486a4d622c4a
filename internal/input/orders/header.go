package orders

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
)

// Fit is how surely a table holds orders.
type Fit int

// From the least sure to the surest.
const (
	NoFit Fit = iota
	// LacksColumn is a routing but for one column, which an error can then name.
	LacksColumn
	// OrderList names products, and no machines.
	OrderList
	Routing
)

// header is the row of headings, and what its columns have been taken for.
type header struct {
	table.Row
	headings []heading
	// column is that of each field, or -1.
	column [fields]int
	// timeOfDay is the column that completes a date, as Due Time does Due Date, or -1.
	timeOfDay [fields]int
	// resources are the columns of operators, tools and other needs.
	resources []int
	// named says that the user chose the field's column.
	named [fields]bool
	// marked says that the columns of the steps are marked, so that the others are the order's.
	marked bool
	// isOrderList is true of orders that take their steps from products, and ofProducts of a plant's routings.
	isOrderList, ofProducts bool
	// last is the line of the header, or of a row of units below it.
	last int
}

func newHeader(row table.Row) *header {
	h := &header{Row: row, headings: make([]heading, len(row.Cells))}
	for i, c := range row.Cells {
		h.headings[i] = parseHeading(c.Text)
	}
	for f := range h.column {
		h.column[f], h.timeOfDay[f] = -1, -1
	}
	return h
}

func (h *header) has(f field) bool { return h.column[f] >= 0 }

// of returns the heading of a field, which is empty if the table lacks it.
func (h *header) of(f field) heading {
	if !h.has(f) {
		return heading{}
	}
	return h.headings[h.column[f]]
}

// find returns the columns that a user's word names: by their heading, or else by a number from 1.
func (h *header) find(word string) (columns []int) {
	key, folded := table.HeadingKey(word), source.Fold(word)
	for _, matches := range []func(text string) bool{
		func(text string) bool { return source.Fold(text) == folded },
		func(text string) bool { return key != "" && table.HeadingKey(text) == key },
	} {
		for i, c := range h.Cells {
			if matches(c.Text) {
				columns = append(columns, i)
			}
		}
		if columns != nil {
			return columns
		}
	}
	if number, err := strconv.Atoi(word); err == nil && number >= 1 && number <= len(h.Cells) {
		return []int{number - 1}
	}
	return nil
}

// fit goes by the headings alone. Found counts the needed columns.
func (h *header) fit(named map[field]string) (fit Fit, found int) {
	has := func(wanted ...field) bool {
		return slices.ContainsFunc(wanted, func(f field) bool {
			word := named[f]
			return word != "" && h.find(word) != nil || slices.ContainsFunc(h.headings, func(title heading) bool { return title.rank(f) > 0 })
		})
	}
	job, machine, length := has(jobField), has(machineField), has(durationField, perUnitField)
	for _, present := range []bool{job, machine, length} {
		if present {
			found++
		}
	}
	switch {
	case found == 3:
		return Routing, found
	case !machine && !length && has(productField) && (job || has(quantityField) || has(dueField)):
		return OrderList, found
	case found == 2:
		return LacksColumn, found
	}
	return NoFit, found
}

// bestHeader returns the first row that fits best. If none fits at all, it is the fullest.
func bestHeader(t table.Table, named map[field]string) (*header, Fit) {
	best, bestFit, bestScore := newHeader(table.Row{}), NoFit, 0
	for _, row := range t.Top() {
		h := newHeader(row)
		fit, found := h.fit(named)
		score := found * table.MaxColumns
		for _, title := range h.headings {
			if title.key != "" {
				score++
			}
		}
		if fit > bestFit || bestFit == NoFit && score > bestScore {
			best, bestFit, bestScore = h, fit, score
		}
		if bestFit == Routing {
			break
		}
	}
	return best, bestFit
}

// FitOf says how surely a table holds orders, and returns the row that would be its header.
func FitOf(t table.Table, options source.Options) (Fit, table.Row) {
	named, _ := namedColumns(options) // A wrong name is reported when the table is read.
	h, fit := bestHeader(t, named)
	return fit, h.Row
}

// namedColumns finds the fields of the user's choices. Any heading of a field names it too.
func namedColumns(options source.Options) (map[field]string, error) {
	named := map[field]string{}
	for _, word := range slices.Sorted(maps.Keys(options.Columns)) {
		key, title := table.HeadingKey(word), parseHeading(word)
		f := slices.IndexFunc(fieldNames, func(name string) bool { return strings.EqualFold(name, key) })
		for other := range fields {
			if f < 0 && title.rank(other) > 0 {
				f = int(other)
			}
		}
		if f < 0 {
			return named, fmt.Errorf("%s: %s is not a field%s: use one of %s",
				options.Flag("column", ""), source.Quote(word), typo.Hint(fieldNames, word), strings.Join(fieldNames, ", "))
		}
		named[field(f)] = options.Columns[word]
	}
	return named, nil
}
