package worklist

import (
	"fmt"
	"maps"
	"slices"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// A row holds escaped strings, numbers, date cells and nils. Every format is written from these.
type row = []any

// facts is a row's cells by their columns.
type facts map[string]any

func (f facts) cells(columns []string) row {
	cells := make(row, len(columns))
	for i, column := range columns {
		cells[i] = f[column]
	}
	return cells
}

// plain gives a cell as text.
func plain(cell any) string {
	switch cell := cell.(type) {
	case nil:
		return ""
	case float64:
		return plaintext.Number(cell)
	case dateCell:
		return cell.text
	}
	return fmt.Sprint(cell)
}

func texts(cells row) []string {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = plain(cell)
	}
	return texts
}

// text leaves the cell of an absent name blank.
func text(name string) any {
	if name == "" {
		return nil
	}
	return plaintext.Escape(name)
}

// dateCell is a local time, in days as a workbook counts them, and as text.
type dateCell struct {
	days float64
	text string
}

// unixDay is 1 January 1970 as a date cell.
const unixDay = 25569

// moment falls back on text for what a date cell cannot say: the second pass of an hour that
// occurs twice, and the years that a spreadsheet does not know.
func moment(p *plan.Plan, t shop.Time) any {
	if !p.Dated() {
		return float64(t)
	}
	date := p.Dates.Date(t)
	if p.NeedsOffset(t) || date.Year() <= 1900 || date.Year() > 9999 {
		return p.Dates.Format(t)
	}
	_, offset := date.Zone()
	return dateCell{unixDay + float64(date.UnixMilli()+1000*int64(offset))/86_400_000, p.Dates.Format(t)}
}

// moments remembers how each time is written, since most recur.
type moments map[shop.Time]any

func (m moments) of(p *plan.Plan, t shop.Time) any {
	if m[t] == nil {
		m[t] = moment(p, t)
	}
	return m[t]
}

// maxDetails keeps a table narrow where each job has keys of its own. Beyond it, all share one column.
const maxDetails, allDetails = 70, "details"

// detailsOf lists the columns for what [plan.Job.Details] tells. None can pass for a column of the list.
func detailsOf(p *plan.Plan, withSteps bool) []string {
	found := shop.Labels{}
	for _, job := range p.Jobs {
		maps.Copy(found, job.Details(nil))
		for _, task := range job.Tasks {
			if withSteps {
				maps.Copy(found, job.Details(task))
			}
		}
	}
	if len(found) > maxDetails {
		return []string{allDetails}
	}
	return slices.Sorted(maps.Keys(found))
}

// detailFacts has the quantity as a number. A label such as 0010 stays text.
func detailFacts(job *plan.Job, task *plan.Task) facts {
	details := job.Details(task)
	cells := facts{allDetails: text(plan.WordLabels(details))}
	for key, detail := range details {
		cells[key] = text(detail)
	}
	if job.Quantity != nil {
		cells["quantity"] = *job.Quantity
	}
	return cells
}
