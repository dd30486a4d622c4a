package planning

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// WriteDatedTable writes the table that a plan was made from as CSV, with each row's planned start,
// end and machine added. The options are those that it was read with, less the clock and the present time.
func WriteDatedTable(w io.Writer, p *plan.Plan, file formats.File, options formats.Options) error {
	if p.Dated() {
		options.Start, options.TimeZone = p.Dates.Format(0), p.Dates.Date(0).Location().String()
		options.Unit = map[time.Duration]shop.Unit{time.Second: shop.Second, time.Minute: shop.Minute, time.Hour: shop.Hour}[p.Dates.Unit()]
	}
	if p.Progress != nil {
		options.Now = p.Dates.Format(p.Now)
	}
	sheet, err := formats.ReadSheet(file, options)
	if err != nil {
		return err
	}
	width := len(slices.MaxFunc(sheet.Rows, func(a, b formats.SheetRow) int { return len(a.Cells) - len(b.Cells) }).Cells)
	records := make([][]string, len(sheet.Rows))
	for i, row := range sheet.Rows {
		added, fits := plannedFor(p, row)
		if !fits {
			at := file.Place()
			at.Line = row.Line
			return at.Faultf(shop.Conflict, "is no step of job %q in the plan: give the table that %s was made from", row.Job, p.Name)
		} else if i == sheet.Header {
			added = [3]string{"planned start", "planned end", "planned machine"}
		}
		records[i] = slices.Concat(row.Cells, make([]string, width-len(row.Cells)), added[:])
	}
	return plaintext.WriteCSV(w, records, rune(cmp.Or(sheet.Separator, ',')))
}

// plannedFor has nothing for work that is done. A row of an order list gets the times of its whole job, and a step spans its lots.
func plannedFor(p *plan.Plan, row formats.SheetRow) (cells [3]string, fits bool) {
	job := p.Job(row.Job)
	switch {
	case job == nil:
		return cells, row.Job == "" || slices.Contains(p.Unplanned, row.Job)
	case row.Step == 0 && len(job.Tasks) > 0:
		return [3]string{p.Dates.Format(job.Tasks[0].Start), p.Dates.Format(job.Completion)}, true
	}
	if row.Step == 0 || int(row.Step) > len(job.Operations) {
		return cells, row.Step == 0
	}
	lots := job.Steps()[row.Step-1]
	if len(lots) == 0 {
		return cells, true
	}
	var machines []string
	for _, task := range lots {
		machines = append(machines, task.Resource.Name)
	}
	slices.Sort(machines)
	// In another day's export, a step may have another count.
	span, id := plan.Span(lots), lots[0].Labels()[plan.LabelID]
	return [3]string{p.Dates.Format(span.Start), p.Dates.Format(span.End), strings.Join(slices.Compact(machines), ", ")}, id == "" || slices.Contains(row.Cells, id)
}
