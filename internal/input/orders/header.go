package orders

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// Fit is how surely a table holds orders.
type Fit int

// From the least sure to the surest.
const (
	NoFit Fit = iota
	// LacksColumn is a routing but for one column, which a question can then name.
	LacksColumn
	// OrderList names products, and no machines.
	OrderList
	Routing
)

// header is the row of headings, under the profile whose signs it shows.
type header struct {
	table.Row
	profile profile.Stack
	columns []*column
	fit     Fit
}

// column is a heading, and what has become of it.
type column struct {
	profile.Title
	index int
	text  string
	// values are the first of its different cells that mean anything.
	values []table.Cell
	// field is empty if it is left out, and why then says why. Named says that the user gave the field.
	field, why string
	named      bool
	// unit is the column with the unit of each row's time, and clock that with the time of day of its date.
	unit, clock *column
}

func (c *column) cell(row table.Row) table.Cell {
	if c == nil {
		return table.Cell{}
	}
	return row.Cell(c.index)
}

// share returns how many of the column's values pass a test, from 0 to 1. All of none do.
func (c *column) share(test func(table.Cell) bool) float64 {
	if len(c.values) == 0 {
		return 1
	}
	failed := slices.DeleteFunc(slices.Clone(c.values), func(cell table.Cell) bool { return cell.Kind == table.Uncomputed || test(cell) })
	return 1 - float64(len(failed))/float64(len(c.values))
}

// workFields are those of which a step needs one.
var workFields = []string{"duration", "total", "perUnit", "rate", "perBatch"}

// FitOf says how surely a table holds orders, and returns the row that would be its header.
func FitOf(t table.Table, p profile.Stack) (Fit, table.Row) {
	h := findHeader(t, p)
	return h.fit, h.Row
}

// findHeader returns the first row that fits best. If none fits at all, it is the one with the most words.
func findHeader(t table.Table, p profile.Stack) header {
	best, bestScore, looked := header{profile: p}, 0, 0
	for _, row := range t.Top() {
		texts, score := row.Texts()[:min(len(row.Cells), maxColumns)], 0
		h := header{Row: row, profile: p.For(texts)}
		for i, title := range h.profile.Titles(texts) {
			if h.columns = append(h.columns, &column{Title: title, index: i, text: texts[i]}); texts[i] != "" && !strings.ContainsAny(texts[i], "0123456789") {
				score++
			}
		}
		if h.fit = h.judge(); h.fit > best.fit || best.fit == NoFit && score > bestScore {
			best, bestScore = h, score
		}
		if looked += len(texts); best.fit == Routing || looked > 3*maxColumns {
			break
		}
	}
	return best
}

// judge goes by the headings alone.
func (h header) judge() Fit {
	has := func(fields ...string) bool {
		return slices.ContainsFunc(fields, func(field string) bool {
			return h.find(h.profile.Own().Columns[field]) != nil || slices.ContainsFunc(h.columns, func(c *column) bool { return c.Ranks[field] > 0 })
		})
	}
	switch job, machine, length := has("job"), has("machine", "group"), has(workFields...); {
	case job && machine && length:
		return Routing
	case !machine && !length && has("product") && has("job", "quantity", "due"):
		return OrderList
	case job && machine, job && length, machine && length:
		return LacksColumn
	}
	return NoFit
}

// find returns the columns that a user's word names: by their heading, or else by a number from 1.
func (h header) find(word string) []*column {
	for _, key := range []func(string) string{source.Fold, table.HeadingKey} {
		if wanted := key(word); wanted != "" {
			if found := slices.DeleteFunc(slices.Clone(h.columns), func(c *column) bool { return key(c.text) != wanted }); len(found) > 0 {
				return found
			}
		}
	}
	if number, err := strconv.Atoi(word); err == nil && number >= 1 && number <= len(h.columns) {
		return h.columns[number-1 : number]
	}
	return nil
}

// nameOf is the word for which [header.find] returns just this column.
func (h header) nameOf(c *column) string {
	if len(h.find(c.text)) != 1 {
		return strconv.Itoa(c.index + 1)
	}
	return c.text
}

func (h header) headings() []string {
	return slices.DeleteFunc(h.Texts(), func(text string) bool { return text == "" })
}

func (h header) isRepeatedIn(row table.Row) bool {
	same := 0
	for i, c := range row.Cells {
		if c.Text != "" && c.Text != h.Cell(i).Text {
			return false
		} else if c.Text != "" {
			same++
		}
	}
	return same > 1
}

// goesOnIn recognises the second row of a header, as under merged headings.
func (h header) goesOnIn(row table.Row) bool {
	texts := row.Texts()[:min(len(row.Cells), maxColumns)]
	if slices.ContainsFunc(texts, func(text string) bool { return strings.ContainsAny(text, "0123456789") }) {
		return false
	}
	return len(slices.DeleteFunc(h.profile.Titles(texts), func(t profile.Title) bool { return len(t.Ranks) == 0 })) > 1
}

// unitIn reads a cell such as "MIN" or "s/pc".
func unitIn(c table.Cell) profile.Heading {
	return profile.ParseHeading("time (" + strings.Trim(c.Text, "()[]") + ")")
}

// isRowOfUnits recognises a row such as ",,min,h".
func isRowOfUnits(row table.Row) bool {
	isValue := func(c table.Cell) bool { return strings.ContainsAny(c.Text, "0123456789") && unitIn(c).Pieces == 0 }
	return !slices.ContainsFunc(row.Cells, isValue) && slices.ContainsFunc(row.Cells[1:], func(c table.Cell) bool { return unitIn(c).Unit != "" && c.Text != "m" })
}

func (r *reader) addUnits(row table.Row) error {
	for _, c := range r.columns {
		switch own := unitIn(c.cell(row)); {
		case c.Unit != "" && own.Unit != "" && own.Unit != c.Unit:
			return r.table.At(row, c.index).Errorf("%s is in %s here, and in %s by its heading", source.Quote(c.text), own.Unit, c.Unit)
		case c.Unit == "" && c.Bracket == "":
			c.Unit, c.Bracket, c.Pieces, c.IsRate = own.Unit, own.Bracket, max(c.Pieces, own.Pieces), own.IsRate
		}
	}
	return nil
}

func (r *reader) sample() {
	const most = 200
	for _, c := range r.columns {
		seen := map[string]bool{}
		for i := 0; i < len(r.rows) && len(c.values) < most; i++ {
			if cell := c.cell(r.rows[i]); table.IsFilled(cell) && !seen[cell.Text] {
				if meaning, isNone := r.profile.Means("any", cell.Text); !isNone || meaning != "" {
					c.values = append(c.values, cell)
				}
				seen[cell.Text] = true
			}
		}
	}
}
