package formats

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Inspection is how a file is read, for a planner to hold against the system that it came from.
type Inspection struct {
	File string `json:"file"`
	// Table is nil unless the file is a table of orders.
	Table *orders.Report `json:"table,omitempty"`
	// Totals is nil if a fault has ended the reading. While there are questions, it follows one of their readings.
	Totals    *Totals           `json:"totals,omitempty"`
	Questions []source.Question `json:"questions,omitempty"`
	Faults    []string          `json:"faults,omitempty"`
	Notes     []string          `json:"notes,omitempty"`
	// Profile reads the next such file as this one was read.
	Profile profile.Profile `json:"profile"`
}

// Totals sums up the orders. Steps counts all, and the three after it those that are not simply open.
type Totals struct {
	Orders    int `json:"orders"`
	Unplanned int `json:"unplanned,omitempty"`
	Steps     int `json:"steps"`
	Done      int `json:"done,omitempty"`
	Skipped   int `json:"skipped,omitempty"`
	Running   int `json:"running,omitempty"`
	// Unit is that of the work: hours, unless the times name none.
	Unit string `json:"unit,omitempty"`
	// Work has the machine with the most left first. A step with a choice counts once, for the whole choice.
	Work []Work `json:"work"`
	// Waits sums up the time off the machines after the steps that are left.
	Waits    float64 `json:"waits,omitempty"`
	FirstDue string  `json:"firstDue,omitempty"`
	LastDue  string  `json:"lastDue,omitempty"`
}

// Work is that of a machine or a group: all that the table gives it, and what is still to do.
type Work struct {
	Machine string  `json:"machine"`
	Steps   int     `json:"steps"`
	All     float64 `json:"all"`
	Left    float64 `json:"left"`
}

// Inspect reads a file as [Read] does, and returns what it found on the way.
func Inspect(file source.File, options source.Options) Inspection {
	found := Inspection{File: file.Name}
	options.Tell, options.Note = nil, func(note shop.Fault) { found.Notes = append(found.Notes, note.String()) }
	r := read(file.Place(), nil, options, func(r *reading) error { return r.readOrders(file) })
	found.Table, found.Questions, found.Profile = r.report, r.Questions(), r.proposal()
	for _, fault := range r.faults {
		found.Faults = append(found.Faults, fault.String())
	}
	if r.isWhole {
		found.Totals = r.totals()
	}
	return found
}

// proposal adds to what the user has said the headings that were recognised, but for those in question.
func (r *reading) proposal() profile.Profile {
	p := r.Profile.Own()
	if r.report == nil {
		return p
	}
	p.Base, p.Headings, p.Habits = r.report.Profile, maps.Collect(maps.All(p.Headings)), maps.Collect(maps.All(p.Habits))
	if unit := r.Options.Unit; unit != "" && r.Profile.On(p.Base).Habit("unit") == "" {
		p.Habits["unit"] = strings.ToLower(string(unit))
	}
	if r.report.Dates != nil && p.Habits["dates"] == "" && r.report.Dates.Order() != "" {
		p.Habits["dates"] = r.report.Dates.Order()
	}
	asked := map[string]bool{}
	for _, question := range r.Questions() {
		for _, reading := range question.Readings {
			field, _, _ := strings.Cut(reading.Value, "=")
			asked[field] = true
		}
	}
	for _, c := range r.report.Columns {
		heading := strings.NewReplacer(",", " ", "*", "").Replace(c.Heading)
		if c.Field != "" && !c.Named && !asked[c.Field] && !slices.Contains(p.Headings[c.Field], heading) {
			p.Headings[c.Field] = append(slices.Clip(p.Headings[c.Field]), heading)
		}
		if !asked[c.Field] && profile.KindOf(c.Field) != profile.Label {
			p.Expects = append(slices.Clip(p.Expects), c.Field)
		}
	}
	p.Expects = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(p.Expects))), func(field string) bool {
		_, isNamed := p.Columns[field]
		return isNamed
	})
	return p
}

// TotalsOf sums up a valid instance. The progress may be nil.
func TotalsOf(instance *shop.Instance, progress *shop.Progress) *Totals {
	r := read(source.Place{}, nil, source.Options{}, func(r *reading) error { return r.merge(instance.DeepCopy(), source.Place{}) })
	r.progress = progress
	return r.totals()
}

func (r *reading) totals() *Totals {
	t, hour := &Totals{Unplanned: len(r.Unplanned)}, 1.0
	if length := r.Unit().Length(); length > 0 {
		t.Unit, hour = "hours", float64(time.Hour)/float64(length)
	}
	reports, work, routings := map[string]shop.JobProgress{}, map[string]*Work{}, r.Routings()
	for _, report := range cmp.Or(r.progress, &shop.Progress{}).Jobs {
		reports[report.Name] = report
	}
	var dues []draft.Moment
	dates, _ := r.Clock.Dates()
	for _, job := range r.Jobs {
		if cmp.Or(job.Labels["order"], job.Name) == job.Name {
			t.Orders++
		}
		if job.Due != nil {
			dues = append(dues, draft.Moment{Time: *job.Due, Date: job.Due.String()})
		} else if job.DueAt != "" && dates != nil {
			due, _ := dates.Parse(job.DueAt, true) // Validation reports a date that cannot be read.
			dues = append(dues, draft.Moment{Time: due, Date: strings.Replace(job.DueAt, "T", " ", 1)})
		}
		for i, operation := range routings[job.Name] {
			if operation.Labels["operation"] != orders.Completion {
				t.add(work, operation, job.Quantity, reports[job.Name], int32(i+1))
			}
		}
	}
	t.Waits = math.Round(t.Waits/hour*100) / 100
	for _, each := range work {
		t.Work = append(t.Work, Work{each.Machine, each.Steps, math.Round(each.All/hour*100) / 100, math.Round(each.Left/hour*100) / 100})
	}
	slices.SortFunc(t.Work, func(a, b Work) int { return cmp.Or(cmp.Compare(b.Left, a.Left), cmp.Compare(a.Machine, b.Machine)) })
	if slices.SortFunc(dues, func(a, b draft.Moment) int { return cmp.Compare(a.Time, b.Time) }); len(dues) > 0 {
		t.FirstDue, t.LastDue = dues[0].Date, dues[len(dues)-1].Date
	}
	return t
}

func (t *Totals) add(work map[string]*Work, operation shop.Operation, quantity *float64, report shop.JobProgress, step int32) {
	ways := draft.Ways(operation)
	names := source.Names(ways, func(way shop.Option) string { return way.Machine })
	name, length := strings.Join(slices.Compact(slices.Sorted(slices.Values(names))), " or "), float64(floor.Length(ways[0], quantity))
	own := cmp.Or(work[name], &Work{Machine: name})
	work[name], own.Steps, own.All, t.Steps = own, own.Steps+1, own.All+length, t.Steps+1
	switch {
	case step <= report.Done:
		t.Done++
		return
	case slices.Contains(report.Skipped, step):
		t.Skipped++
		return
	case int(step-report.Done) <= len(report.UnderWay()):
		t.Running, own.Left = t.Running+1, own.Left+float64(report.UnderWay()[step-report.Done-1].Remaining)
	default:
		own.Left += length
	}
	t.Waits += float64(operation.Wait)
}

// Line gives the totals of a table in one line, with all that was left out or that the sheet does not show.
func (t *Totals) Line(table *orders.Report) string {
	left, unit := 0.0, map[string]string{"hours": " h"}[t.Unit]
	for _, work := range t.Work {
		left += work.Left
	}
	parts := []string{fmt.Sprintf("%s with %s, %s%s of work to do", plaintext.Count(t.Orders, "order"), plaintext.Count(t.Steps, "step"), plaintext.Number(math.Round(left*100)/100), unit)}
	add := func(count int, text string) {
		if count > 0 {
			parts = append(parts, text)
		}
	}
	if len(t.Work) > 1 {
		parts[0] += fmt.Sprintf(", most on %s (%s%s)", t.Work[0].Machine, plaintext.Number(t.Work[0].Left), unit)
	}
	add(int(math.Ceil(t.Waits)), plaintext.Number(t.Waits)+unit+" of waits")
	add(len(t.FirstDue), "due "+strings.Join(slices.Compact([]string{t.FirstDue, t.LastDue}), " to "))
	add(t.Done, fmt.Sprint(t.Done, " finished"))
	add(t.Skipped, fmt.Sprint(t.Skipped, " skipped"))
	add(t.Running, fmt.Sprint(t.Running, " in progress"))
	add(table.Links, plaintext.Count(table.Links, "link")+" between orders")
	for _, rows := range table.LeftOut {
		add(rows.Count, fmt.Sprintf("%s left out (%s)", plaintext.Count(rows.Count, "row"), rows.Why))
	}
	add(table.HiddenRows, plaintext.Count(table.HiddenRows, "hidden row")+" read")
	var unused []string
	for _, c := range table.Columns {
		if c.Hidden && c.Field != "" {
			parts = append(parts, fmt.Sprintf("the %s is the hidden column %s", c.Field, source.Quote(c.Heading)))
		} else if c.Field == "" && c.Samples != nil {
			unused = append(unused, c.Heading)
		}
	}
	add(len(unused), "columns not used: "+source.Few(unused, 3, source.Quote))
	if table.Profile != profile.Common {
		parts = append(parts, "profile "+table.Profile)
	}
	return strings.Join(parts, "; ")
}
