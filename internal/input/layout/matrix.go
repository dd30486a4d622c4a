package layout

import (
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// readMatrix reads a from-to table. Its times are those of the direct trips, whatever a detour would take.
func readMatrix(s *draft.Shop, t table.Table) (*travel, error) {
	options := s.Options
	e, found := FindEdges(t)
	if !found {
		return nil, t.Errorf("is not a from-to table: it needs the same names of places along its top row and down its first column, or else the columns from, to and time")
	}
	sc := e.scale(t)
	if err := sc.settle(s, t.Place); err != nil {
		return nil, err
	}
	v := &travel{Place: t.Place, entry: "row and column"}
	reversed := strings.HasPrefix(table.HeadingKey(e.Corner().Text), "tofrom")
	if reversed {
		options.Tellf(t.At(e.header, e.labels), "by %s, each time is from the column to the row: write from/to for the other way", source.Quote(e.Corner().Text))
	}
	rows, columns, err := v.readNames(t, e, options)
	if err != nil {
		return nil, err
	}
	for column, c := range e.header.Cells {
		if column != e.labels && c.Text != "" && !slices.Contains(columns, column) {
			options.Notef(t.At(e.header, column), "%s has a column but no row, and is not used", source.Quote(c.Text))
		}
	}
	values := s.Values(t, e.header, func(column int) bool { return slices.Contains(columns, column) })
	v.times = make(shop.Matrix, len(rows))
	for from := range v.times {
		v.times[from] = make([]shop.Time, len(columns))
	}
	for i, r := range rows {
		for column, c := range r.Cells {
			if column != e.labels && table.IsFilled(c) && !table.IsFilled(e.header.Cell(column)) {
				return nil, t.At(r, column).Errorf("%s is in a column that names no place", source.Quote(c.Text))
			}
		}
		for j, column := range columns {
			from, to := i, j
			if reversed {
				from, to = j, i
			}
			c, at := r.Cell(column), t.At(r, column)
			switch {
			case from == to && strings.Trim(c.Text, "-–—xX0") == "" && c.Fault() == nil, values.Stopped():
			case !table.IsFilled(c):
				values.Failf(at, "the time from %s to %s is missing: fill in both directions", source.Quote(v.names[from]), source.Quote(v.names[to]))
			default:
				if v.times[from][to] = sc.round(values, sc.read(s, values, c, at, options.Speed), at); from == to && v.times[from][to] != 0 {
					values.Failf(at, "the time from a place to itself must be 0")
				}
			}
		}
	}
	return v, values.Err()
}

// round notes a time that is written with too many decimals, but not of one that a speed gave.
func (sc scale) round(values *draft.Values, time float64, at source.Place) shop.Time {
	if sc.metres > 0 && time <= shop.MaxInputTime {
		return draft.RoundUp(time)
	}
	return values.Round(time, at)
}

// readNames returns the row and the column of each place.
func (v *travel) readNames(t table.Table, e edges, options source.Options) (rows []table.Row, columns []int, err error) {
	columnsOf := map[string][]int{}
	var headings []string
	for column, c := range e.header.Cells {
		if key := source.Fold(c.Text); column != e.labels && c.Text != "" {
			columnsOf[key], headings = append(columnsOf[key], column), append(headings, c.Text)
		}
	}
	for r, err := range t.Rows {
		if err != nil {
			return nil, nil, err
		}
		name, at := r.Cell(e.labels).Text, t.At(r, e.labels)
		switch own := columnsOf[source.Fold(name)]; {
		case r.Line <= e.header.Line:
		case name == "" && !slices.ContainsFunc(r.Cells, func(c table.Cell) bool { return strings.ContainsAny(c.Text, "0123456789") }):
			// A row of units.
		case name == "":
			return nil, nil, at.Errorf("the row has times, but names no place")
		case len(own) == 0 && table.TotalsLabel.MatchString(name):
			options.Notef(at, "skipped as a row of totals")
		case len(own) == 0:
			return nil, nil, at.Errorf("%s has a row but no column%s", source.Quote(name), typo.Hint(headings, name))
		case len(own) > 1:
			return nil, nil, t.At(e.header, own[1]).Errorf("%s has two columns", source.Quote(name))
		case slices.Contains(columns, own[0]):
			return nil, nil, at.Errorf("%s has two rows", source.Quote(name))
		case len(rows) == shop.MaxLocations:
			return nil, nil, at.Errorf("there are more than the limit of %d locations", shop.MaxLocations)
		case source.CheckName(name) != nil:
			return nil, nil, at.Errorf("%v", source.CheckName(name))
		default:
			v.names, rows, columns = append(v.names, name), append(rows, r), append(columns, own[0])
			v.labels = append(v.labels, at)
		}
	}
	return rows, columns, nil
}

// edges says where a from-to table has its names.
type edges struct {
	header table.Row
	// labels is the column that names the rows.
	labels int
}

// FindEdges looks for the row and the column that share the most names. The column is the first
// or the last that the rows fill.
func FindEdges(t table.Table) (best edges, found bool) {
	rows, bestShared := t.Top(), 0
	for i := 0; i+1 < len(rows); i++ {
		below := rows[i+1:]
		first, last := filledSpan(below[len(below)/2])
		for _, labels := range []int{first, last} {
			e := edges{header: rows[i], labels: labels}
			if _, end := filledSpan(e.header); t.Separator != 0 && labels == 0 && end == last-1 && labelsARow(e.header.Cell(0), below) {
				// R and some people leave out the corner cell.
				e.header.Cells = slices.Insert(slices.Clone(e.header.Cells), 0, table.Cell{})
			}
			// A number in the corner belongs to a bare matrix, whose times would pass for names.
			if table.PlainNumber.MatchString(e.header.Cell(labels).Text) {
				continue
			}
			if shared := e.shared(below); shared > bestShared && 2*shared >= len(below) {
				best, bestShared = e, shared
			}
		}
	}
	return best, bestShared > 0
}

// isTravel recognises a from-to table, and a list of pairs.
func isTravel(t table.Table) bool {
	_, found := FindEdges(t)
	return found || IsPairs(t)
}

// Corner is the cell where the names of the rows and those of the columns meet.
func (e edges) Corner() table.Cell { return e.header.Cell(e.labels) }

func filledSpan(r table.Row) (first, last int) {
	for last = len(r.Cells) - 1; !table.IsFilled(r.Cells[last]); last-- {
	}
	return slices.IndexFunc(r.Cells, table.IsFilled), last
}

// shared counts the names that are both in the header and on one of the rows.
func (e edges) shared(rows []table.Row) int {
	inHeader := map[string]bool{}
	for column, c := range e.header.Cells {
		inHeader[source.Fold(c.Text)] = inHeader[source.Fold(c.Text)] || column != e.labels && c.Text != ""
	}
	count := 0
	for _, r := range rows {
		if key := source.Fold(r.Cell(e.labels).Text); inHeader[key] {
			count, inHeader[key] = count+1, false
		}
	}
	return count
}

func labelsARow(c table.Cell, rows []table.Row) bool {
	return c.Text != "" && slices.ContainsFunc(rows, func(r table.Row) bool { return source.Fold(r.Cell(0).Text) == source.Fold(c.Text) })
}
