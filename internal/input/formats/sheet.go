package formats

import (
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Sheet is a table of orders as text, and what became of each row.
type Sheet struct {
	// Separator is that of a text file, and 0 for a workbook.
	Separator byte
	// Rows are those that hold anything, and Header is the position of the headings among them.
	Rows   []SheetRow
	Header int
	// Routings has the operations of each job.
	Routings map[string][]shop.Operation
}

// SheetRow is a row of a [Sheet].
type SheetRow struct {
	Line  int
	Cells []string
	// Job is empty in a row that belongs to none. Step counts the job's operations from 1, and is 0
	// in a row that is none of them, as each row of an order list is.
	Job  string
	Step int32
}

// ReadSheet reads a table of orders as [Read] does, and says which row became which step.
func ReadSheet(file source.File, options source.Options) (Sheet, error) {
	r := read(file.Place(), nil, options, func(r *reading) error { return r.readOrders(file) })
	if _, err := r.result(); err != nil {
		return Sheet{}, err
	} else if r.report == nil {
		return Sheet{}, file.Place().Errorf("is no table of orders")
	}
	sheet := Sheet{Separator: r.report.Table.Separator, Routings: r.Routings()}
	for row := range r.report.Table.Below(table.Row{}) {
		if row.Line == r.report.Header {
			sheet.Header = len(sheet.Rows)
		}
		origin := r.report.Origins[row.Line]
		sheet.Rows = append(sheet.Rows, SheetRow{row.Line, row.Texts(), origin.Job, origin.Count})
	}
	return sheet, nil
}
