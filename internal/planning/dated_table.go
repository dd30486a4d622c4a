package planning

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/table"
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
	report, routings, err := formats.ReadSheet(file, options)
	if err != nil {
		return err
	}
	rows := slices.Collect(report.Table.Below(table.Row{}))
	width := len(slices.MaxFunc(rows, func(a, b table.Row) int { return len(a.Cells) - len(b.Cells) }).Cells)
	records := make([][]string, len(rows))
	for i, row := range rows {
		step := report.Origins[row.Line]
		added, fits := plannedFor(p, step, routings[step.Job])
		if !fits {
			return report.Table.At(row, -1).Faultf(shop.Conflict, "is no step of job %q in the plan: give the table that %s was made from", step.Job, p.Name)
		} else if row.Line == report.Header {
			added = [3]string{"planned start", "planned end", "planned machine"}
		}
		records[i] = slices.Concat(row.Texts(), make([]string, width-len(row.Cells)), added[:])
	}
	return plaintext.WriteCSV(w, records, rune(cmp.Or(report.Table.Separator, ',')))
}

// plannedFor has nothing for work that is done. A row of an order list gets the times of its whole job, and a step spans its lots.
func plannedFor(p *plan.Plan, row draft.Step, routing []shop.Operation) (cells [3]string, fits bool) {
	job := p.Job(row.Job)
	switch {
	case job == nil:
		return cells, row.Job == "" || slices.Contains(p.Unplanned, row.Job)
	case row.Count == 0 && len(job.Tasks) > 0:
		return [3]string{p.Dates.Format(job.Tasks[0].Start), p.Dates.Format(job.Completion)}, true
	case row.Count == 0:
		return cells, true
	}
	// In another day's export, a step may have another count. Steps without keys can only be counted.
	step := int(row.Count) - 1
	if keys, planned := plan.StepKeys(routing), plan.StepKeys(job.Operations); keys != nil && planned != nil {
		step = slices.Index(planned, keys[step])
	} else if len(routing) != len(job.Operations) {
		step = -1
	}
	if step < 0 || len(job.Steps()[step]) == 0 {
		return cells, step >= 0
	}
	var machines []string
	lots := job.Steps()[step]
	for _, task := range lots {
		machines = append(machines, task.Resource.Name)
	}
	slices.Sort(machines)
	return [3]string{p.Dates.Format(plan.Span(lots).Start), p.Dates.Format(plan.Span(lots).End), strings.Join(slices.Compact(machines), ", ")}, true
}
