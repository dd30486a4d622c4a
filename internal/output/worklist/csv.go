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

// furtherColumns are those for setups, loads, breaks and details, as far as the plan has any.
func furtherColumns(p *plan.Plan) (more []string) {
	if slices.ContainsFunc(p.Machines, func(m *plan.Resource) bool {
		return slices.ContainsFunc(m.Tasks, func(t *plan.Task) bool { return t.SetUp > t.Start })
	}) {
		more = append(more, "run from")
	}
	if slices.ContainsFunc(p.Machines, func(m *plan.Resource) bool { return len(m.Loads) > 0 }) {
		more = append(more, "load")
	}
	if len(p.Breaks) > 0 {
		more = append(more, "rule")
	}
	return append(more, detailsOf(p, true)...)
}

// breakRows are read back, since the checker accepts only the breaks that a schedule lists.
func breakRows(p *plan.Plan, columns []string) (rows []row) {
	for _, broken := range p.Breaks {
		rows = append(rows, facts{"resource": text(broken.Vehicle), "kind": "rule", "activity": "break", "job": text(broken.Job), "rule": string(broken.Rule)}.cells(columns))
	}
	return rows
}

// activityName keeps "setup" for a changeover, since scripts filter by it. An operation's own setup has a row only in its setter's list.
func activityName(kind plan.Kind) string {
	switch kind {
	case plan.Changeover:
		return "setup"
	case plan.Setup:
		return "setting up"
	}
	return string(kind)
}

// CSV writes the lists of machines and vehicles as one table, with a row per activity. With a
// clock, a row per job goes before them. So does, always, one per order that is not planned, and one per break.
func CSV(w io.Writer, p *plan.Plan) error {
	more, times := furtherColumns(p), moments{}
	if p.Dated() {
		more = slices.Concat([]string{"due", "tardiness"}, more)
	}
	heading := slices.Concat(columnsOf(p), more)
	records := [][]string{heading}
	add := func(cells row) { records = append(records, texts(cells[:len(heading)])) }
	for _, name := range p.Unplanned {
		add(facts{"kind": "job", "activity": plan.NotPlanned, "job": name}.cells(heading))
	}
	for _, cells := range breakRows(p, heading) {
		add(cells)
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

// needs lists an operation's resources, as a schedule has them, in one cell, which is quoted within as CSV is.
func needs(a plan.Activity) string {
	if a.Kind != plan.Operation {
		return ""
	}
	names := slices.Clone(a.Task.Listed)
	for i, name := range names {
		if strings.ContainsAny(name, `,;"`) || strings.TrimSpace(name) != name {
			names[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	return strings.Join(names, ", ")
}
