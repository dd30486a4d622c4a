package layout

import (
	"slices"

	"github.com/gamx-dev/gamx/internal/input/spelling"
	"github.com/gamx-dev/gamx/internal/input/table"
)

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
		inHeader[spelling.Fold(c.Text)] = inHeader[spelling.Fold(c.Text)] || column != e.labels && c.Text != ""
	}
	count := 0
	for _, r := range rows {
		if key := spelling.Fold(r.Cell(e.labels).Text); inHeader[key] {
			count, inHeader[key] = count+1, false
		}
	}
	return count
}

func labelsARow(c table.Cell, rows []table.Row) bool {
	return c.Text != "" && slices.ContainsFunc(rows, func(r table.Row) bool { return spelling.Fold(r.Cell(0).Text) == spelling.Fold(c.Text) })
}
