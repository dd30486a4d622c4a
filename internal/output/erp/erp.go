// Package erp writes a plan's dates in the files that ERP systems import.
package erp

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// System is one that takes dates back.
type System string

// The systems. Odoo is version 17 and later.
const (
	Odoo    System = "odoo"
	Odoo16  System = "odoo16"
	ERPNext System = "erpnext"
)

var headings = map[System][]string{
	// Without duration_expected, Odoo would put its own end in the place of ours.
	Odoo:    {"id", "date_start", "date_finished", "duration_expected"},
	Odoo16:  {"id", "date_planned_start", "date_planned_finished", "duration_expected"},
	ERPNext: {"ID", "Planned Start Date", "Planned End Date"},
}

const (
	odooAdvice = `export the manufacturing orders from Odoo with "I want to update data (import-compatible export)" ticked and ` +
		`the field Work Orders/External ID, and solve that file; or give each operation the label "id"`
	erpnextAdvice = `export the work orders from ERPNext with their ID, or the job cards with their Work Order, and solve that file; or give each job the label "id"`
)

// Import is a file for a system.
type Import struct {
	// Rows begin with the headings.
	Rows [][]string
	// Zone is that of the dates, which do not name it.
	Zone *time.Location
	// Unknown names the work that is left out since it has no id, and Begun that which has begun.
	Unknown, Begun []string

	records []*record
	byID    map[string]*record
	// underWay holds the ids of the orders of which some job has begun.
	underWay map[string]bool
}

// record is the time of one of the system's records. Several steps or jobs may share it.
type record struct {
	id               string
	start, end, work shop.Time
}

// New returns the dates of Odoo's work orders, which are steps, or of ERPNext's, which are jobs.
// Zone names the time zone in which the system reads them, and the default is the plan's.
func New(p *plan.Plan, system System, zone string) (*Import, error) {
	switch {
	case p.Outline:
		return nil, errors.New("the ids are in the instance that the schedule was made for: give the file of that plan, or wait until the problem is Ready")
	case !p.Dated():
		return nil, errors.New("the plan has no dates: solve it with a start")
	}
	file := &Import{Rows: [][]string{slices.Clone(headings[system])}, Zone: p.Dates.Date(0).Location(), byID: map[string]*record{}, underWay: map[string]bool{}}
	if zone != "" {
		dates, err := (&shop.Clock{Start: "2000-01-01", TimeZone: zone}).Dates()
		if faults, bad := errors.AsType[shop.Faults](err); bad {
			return nil, errors.New(faults[0].Cause)
		}
		file.Zone = dates.Date(0).Location()
	}
	collect, advice := file.addSteps, odooAdvice
	if system == ERPNext {
		collect, advice = file.addJob, erpnextAdvice
	}
	for _, job := range p.Orders {
		collect(job)
	}
	if len(file.records) == 0 && len(file.Unknown) > 0 {
		return nil, errors.New("the plan lacks the ids by which the dates go back: " + advice)
	}
	for _, r := range file.records {
		row, err := file.row(p, system, r)
		if err != nil {
			return nil, err
		}
		file.Rows = append(file.Rows, row)
	}
	// An export that is not import-compatible has the database's own numbers, and Odoo takes those under another heading.
	if system != ERPNext && len(file.records) > 0 && strings.Trim(file.records[0].id, "0123456789") == "" {
		file.Rows[0][0] = ".id"
	}
	return file, nil
}

// addSteps leaves out changeovers, or the next export would hold them as work, and each replan add them
// again. Of a step that has begun the plan has only the rest, which must not overwrite the whole.
// A step spans all its lots, and has begun with the first.
func (i *Import) addSteps(job *plan.Job) {
	for step, lots := range job.Steps() {
		if len(lots) == 0 {
			continue
		}
		name, labels, span := job.Name+" "+lots[0].Title(), lots[0].Labels(), plan.Span(lots)
		if labels[plan.LabelID] != "" && (job.HasBegun(step+1) || labels[plan.LabelQuantity] != "") {
			i.Begun = append(i.Begun, name)
			continue
		}
		whole, counted := record{id: labels[plan.LabelID], start: span.Start, end: span.End}, map[*plan.OvenLoad]bool{}
		for _, task := range lots {
			// Lots that share a load take its time once.
			if task.Load == nil || !counted[task.Load] {
				whole.work, counted[task.Load] = plan.Sum(whole.work, task.Work().Duration()), true
			}
		}
		i.add(name, whole)
	}
}

func (i *Import) addJob(job *plan.Job) {
	id := job.Labels[plan.LabelID]
	if i.underWay[id] = i.underWay[id] || job.Begun(); len(job.Tasks) > 0 {
		i.add(job.Name, record{id: id, start: plan.Span(job.Tasks).Start, end: job.Completion})
	}
}

// add keeps one record for each id, since a later row would overwrite an earlier one.
func (i *Import) add(name string, part record) {
	switch whole := i.byID[part.id]; {
	case part.id == "":
		i.Unknown = append(i.Unknown, name)
	case whole == nil:
		i.byID[part.id], i.records = &part, append(i.records, &part)
	default:
		whole.start, whole.end, whole.work = min(whole.start, part.start), max(whole.end, part.end), plan.Sum(whole.work, part.work)
	}
}

func (i *Import) row(p *plan.Plan, system System, r *record) ([]string, error) {
	row := []string{plaintext.Inert(r.id)}
	for _, t := range []shop.Time{r.start, r.end} {
		date := p.Dates.Date(t).Round(time.Second).In(i.Zone)
		if first, _ := plan.Passes(date); first && system != ERPNext {
			return nil, fmt.Errorf("%s occurs twice in %s, and Odoo would read it an hour late: write the dates in the time zone UTC, and import them as a user of that zone",
				date.Format(time.DateTime), i.Zone)
		}
		row = append(row, date.Format(time.DateTime))
	}
	if system == ERPNext {
		// ERPNext keeps no zone, so work across the hour that occurs twice could end before its start.
		// An empty cell leaves a begun order the start that it has.
		if row[2] = max(row[1], row[2]); i.underWay[r.id] {
			row[1] = ""
		}
		return row, nil
	}
	minutes := float64(r.work) * p.Dates.Unit().Minutes()
	return append(row, plaintext.Number(math.Round(100*minutes)/100)), nil
}

// Write writes CSV. It has no byte order mark, which an importer may take for a part of the first heading.
func (i *Import) Write(w io.Writer) error { return csv.NewWriter(w).WriteAll(i.Rows) }

// LeftOut names the work that a person must give its dates, or is empty.
func (i *Import) LeftOut() string {
	if len(i.Unknown) == 0 {
		return ""
	}
	return "left out for lack of an id: " + plaintext.Some(i.Unknown, 5)
}

// Notes say what the file holds.
func (i *Import) Notes() (notes []string) {
	if len(i.Begun) > 0 {
		notes = append(notes, "left out, since they have begun and keep their start and duration: "+plaintext.Some(i.Begun, 5))
	}
	return append(notes, fmt.Sprintf("%s, with dates in %s", plaintext.Count(len(i.Rows)-1, "work order"), i.Zone))
}
