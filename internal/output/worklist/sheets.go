package worklist

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxOwnSheets covers every shop with transport. A larger one is read by filtering the sheet "Plan".
const maxOwnSheets = shop.MaxLocations + shop.MaxVehicles

type sheet struct {
	name string
	// title, if there is one, stands above the columns, and the sheet is then set up for printing.
	title   string
	columns []string
	rows    []row
}

func sheets(p *plan.Plan) ([]sheet, error) {
	more, times := furtherColumns(p), moments{}
	all := sheet{name: "Plan", columns: slices.Concat(columnsOf(p), more, []string{checksumColumn})}
	if !p.Dated() {
		for _, name := range p.Unplanned {
			all.rows = append(all.rows, row{nil, "job", plan.NotPlanned, text(name)})
		}
	}
	all.rows = append(all.rows, breakRows(p, all.columns)...)
	var own []sheet
	for _, resource := range p.Resources() {
		list := listSheet(p, resource, more, times)
		if resource.Kind != plan.Shared {
			all.rows = append(all.rows, list.rows...)
		}
		if len(resource.Tasks)+len(resource.Charges) > 0 {
			own = append(own, list)
		}
	}
	general := []sheet{all, jobSheet(p)}
	if p.Dated() {
		slices.Reverse(general)
	}
	if notice := p.Notice(); notice != "" {
		note := sheet{name: "Note", columns: []string{"note"}}
		for sentence := range strings.SplitAfterSeq(notice, ". ") {
			note.rows = append(note.rows, row{sentence})
		}
		general = append(general, note)
	}
	if p.Basis != nil {
		text, err := json.Marshal(p.Basis)
		if err != nil {
			return nil, err
		}
		basis := sheet{name: plaintext.BasisSheet, columns: []string{"basis"}}
		for part := range slices.Chunk(base64.StdEncoding.AppendEncode(nil, text), excelize.TotalCellChars) {
			basis.rows = append(basis.rows, row{string(part)})
		}
		general = append(general, basis)
	}
	switch whole := slices.Concat(general, own); {
	case len(own) <= maxOwnSheets && canBeRead(whole):
		return whole, nil
	case canBeRead(general):
		return general, nil
	}
	return nil, errors.New("the workbook would be larger than gamx can read again: write the plan as CSV")
}

// canBeRead counts each cell at the most that it can take.
func canBeRead(sheets []sheet) bool {
	const markup = len(`<c r="L1048576" t="inlineStr"><is><t xml:space="preserve"></t></is></c>`)
	cells, size := 0, 0
	for _, s := range sheets {
		cells += (len(s.rows) + 1) * len(s.columns)
		for _, r := range s.rows {
			for _, cell := range r {
				if text, _ := cell.(string); cell != nil {
					size += markup + len(html.EscapeString(text))
				}
			}
		}
	}
	return cells <= plaintext.MaxWorkbookCells && size <= plaintext.MaxWorkbookSize
}

// checksumColumn is hidden. It tells a reader on which of its sheets a step was edited, and what its duration was.
const checksumColumn = "checksum"

func listSheet(p *plan.Plan, resource *plan.Resource, more []string, times moments) sheet {
	own := columnsOf(p)
	if resource.Kind == plan.Shared {
		own = slices.Concat(columns[:slices.Index(columns, "from")], []string{"machine"})
	}
	list := sheet{name: resource.Name, columns: slices.Concat(own, more, []string{checksumColumn})}
	name, kind := text(resource.Name), any(string(resource.Kind))
	for _, a := range resource.Activities() {
		var job, step, checksum any
		details, task := facts{}, cmp.Or(a.Task, a.Charge)
		if a.Job() != nil {
			job, details = text(a.Job().Name), detailFacts(a.Job(), a.Task)
		}
		if task != nil {
			step = task.Step
		}
		if a.Kind == plan.Operation && task.SetUp > task.Start {
			details["run from"] = times.of(p, task.SetUp)
		}
		if a.Kind == plan.Operation && task.Load != nil {
			details["load"] = task.Load.Number
		}
		start, end := times.of(p, a.Start), times.of(p, a.End)
		cells := row{name, kind, activityName(a.Kind), job, step, start, end, float64(a.Duration()), text(a.From), text(a.To), text(needs(a))}
		if resource.Kind == plan.Shared && task != nil {
			cells[slices.Index(columns, "from")] = text(task.Resource.Name)
		}
		switch a.Kind {
		case plan.Operation, plan.Trip, plan.Charge:
			held, jobName := append([]string{""}, slices.Sorted(slices.Values(task.Listed))...), ""
			if resource.Kind == plan.Shared {
				held = []string{resource.Name}
			}
			if task.Job != nil {
				jobName = task.Job.Name
			}
			sum := plaintext.Checksum(task.Step, append([]string{jobName, task.Resource.Name, plain(start), plain(end), a.From, a.To}, held...)...)
			checksum = fmt.Sprint(sum, "/", a.Duration().Millis())
		case plan.Downtime:
			checksum = plaintext.Checksum(0, resource.Name, plain(start), plain(end))
		}
		list.rows = append(list.rows, slices.Concat(cells[:len(own)], details.cells(more), row{checksum}))
	}
	return list
}

// jobSheet is for a planner where there is a clock: the late jobs come first, with the outcome in words.
func jobSheet(p *plan.Plan) sheet {
	jobs := sheet{name: "Jobs", columns: []string{"job", "family", "release", "start", "completion", "due", "tardiness"}}
	open := slices.DeleteFunc(slices.Clone(p.Orders), func(job *plan.Job) bool { return job.Finished })
	if p.Dated() {
		jobs.columns = []string{"job", "completion", "due", "outcome", "waits most for", "product", "quantity", "family", "release", "start", "tardiness"}
		open = p.OpenJobs()
		for _, name := range p.Unplanned {
			jobs.rows = append(jobs.rows, row{text(name), nil, nil, plan.NotPlanned})
		}
	}
	more := slices.DeleteFunc(detailsOf(p, false), func(key string) bool { return slices.Contains(jobs.columns, key) })
	jobs.columns = append(jobs.columns, more...)
	for _, job := range plan.WithLots(open...) {
		jobs.rows = append(jobs.rows, jobFacts(p, job).cells(jobs.columns))
	}
	return jobs
}

// jobFacts has a cell for each column that is known of a job.
func jobFacts(p *plan.Plan, job *plan.Job) facts {
	facts := detailFacts(job, nil)
	facts["job"], facts["family"] = text(job.Name), text(job.Families())
	facts["completion"], facts["outcome"] = moment(p, job.Completion), text(p.Answer(job).Outcome)
	if !p.Outline {
		facts["release"] = moment(p, job.Release)
	}
	if len(job.Tasks) > 0 {
		facts["start"] = moment(p, plan.Span(job.Tasks).Start)
	}
	// Only the order is late, so that a column adds up.
	if job.LotOf != "" {
		return facts
	}
	if job.Due != nil {
		facts["due"], facts["tardiness"] = moment(p, *job.Due), float64(job.Tardiness)
	}
	if job.Tardiness > 0 && p.Dated() {
		facts["waits most for"] = text(p.MainDelay(job))
	}
	return facts
}
