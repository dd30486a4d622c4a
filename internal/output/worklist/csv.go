package worklist

import (
	"bytes"
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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
	heading := columnsOf(p)
	records, width := [][]string{heading}, len(heading)
	if p.Dated() {
		records[0] = slices.Concat(heading, []string{"due", "tardiness"})
	}
	for _, name := range p.Unplanned {
		record := make([]string, len(records[0]))
		copy(record, []string{"", "job", plan.NotPlanned, inert(name)})
		records = append(records, record)
	}
	if p.Dated() {
		for _, job := range p.OpenJobs() {
			records = append(records, jobRecord(p, job, width))
		}
	}
	for _, resource := range slices.Concat(p.Machines, p.Vehicles) {
		for _, a := range resource.Activities() {
			job, step := jobAndStep(a)
			record := make([]string, len(records[0]))
			copy(record[:width], []string{
				inert(resource.Name), string(resource.Kind), string(a.Kind), inert(job), step,
				p.Dates.Format(a.Start), p.Dates.Format(a.End), a.Duration().String(), inert(a.From), inert(a.To), inert(needs(a)),
			})
			records = append(records, record)
		}
	}
	var content bytes.Buffer
	if err := csv.NewWriter(&content).WriteAll(records); err != nil {
		return err
	}
	return plaintext.WriteWithin(w, content.Bytes(), plaintext.MaxFileSize)
}

func jobRecord(p *plan.Plan, job *plan.Job, width int) []string {
	outcome, start, due, tardiness := "complete", "", "", ""
	if len(job.Tasks) > 0 {
		start = p.Dates.Format(job.Tasks[0].Start)
	}
	if job.Due != nil {
		outcome, due, tardiness = "on time", p.Dates.Format(*job.Due), job.Tardiness.String()
	}
	if job.Tardiness > 0 {
		outcome = "late"
	}
	record := make([]string, width)
	copy(record, []string{"", "job", outcome, inert(job.Name), "", start, p.Dates.Format(job.Completion)})
	return append(record, due, tardiness)
}

// needs lists an operation's resources in one cell, which is quoted within as CSV is.
func needs(a plan.Activity) string {
	if a.Kind != plan.Operation {
		return ""
	}
	names := a.Task.NeedNames()
	for i, name := range names {
		if strings.ContainsAny(name, `,"`) || strings.TrimSpace(name) != name {
			names[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	return strings.Join(names, ", ")
}

// formula finds where a spreadsheet would see one begin. In much of Europe, that is also after a
// semicolon.
var formula = regexp.MustCompile(`(^|;)([\s"]*[-=+@＝＋－＠])`)

// inert keeps a name from running as a formula, or from driving the terminal that prints it.
func inert(name string) string {
	name = plaintext.Escape(name)
	if first, _ := utf8.DecodeRuneInString(name); name == "" || unicode.IsLetter(first) && !strings.Contains(name, ";") {
		return name // The pattern is slow.
	}
	return formula.ReplaceAllString(name, "$1'$2")
}
