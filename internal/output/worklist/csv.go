package worklist

import (
	"io"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

var columns = []string{"resource", "kind", "activity", "job", "step", "start", "end", "duration", "from", "to"}

// columnsOf adds to the columns only for a plan that needs it, since scripts read them.
func columnsOf(p *plan.Plan) []string {
	if len(p.Shared) > 0 {
		return slices.Concat(columns, []string{"resources"})
	}
	return columns
}

// CSV writes the lists of machines and vehicles as one table, with a row per activity. With a
// clock, a row per job goes before them. So does, always, one per order that is not planned.
func CSV(w io.Writer, p *plan.Plan) error {
	more, times := detailsOf(p, true), moments{}
	if p.Dated() {
		more = slices.Concat([]string{"due", "tardiness"}, more)
	}
	heading := slices.Concat(columnsOf(p), more)
	records := [][]string{heading}
	add := func(cells row) { records = append(records, texts(cells[:len(heading)])) }
	for _, name := range p.Unplanned {
		add(facts{"kind": "job", "activity": plan.NotPlanned, "job": name}.cells(heading))
	}
	if p.Dated() {
		for _, job := range p.OpenJobs() {
			add(jobRecord(p, job).cells(heading))
		}
	}
	for _, resource := range slices.Concat(p.Machines, p.Vehicles) {
		for _, cells := range listSheet(p, resource, more, times).rows {
			add(cells)
		}
	}
	return plaintext.WriteCSV(w, records, ',')
}

func jobRecord(p *plan.Plan, job *plan.Job) facts {
	record := jobFacts(p, job)
	record["kind"], record["activity"], record["end"] = "job", "complete", record["completion"]
	if job.Tardiness > 0 {
		record["activity"] = "late"
	} else if job.Due != nil {
		record["activity"] = "on time"
	}
	return record
}

// needs lists an operation's resources in one cell, which is quoted within as CSV is.
func needs(a plan.Activity) string {
	if a.Kind != plan.Operation {
		return ""
	}
	names := a.Task.NeedNames()
	for i, name := range names {
		if strings.ContainsAny(name, `,;"`) || strings.TrimSpace(name) != name {
			names[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	return strings.Join(names, ", ")
}
