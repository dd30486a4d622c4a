// Package schedule reads the work lists of a plan back in, from the CSV file or the workbook that
// gamx wrote and a person may have edited.
package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/spelling"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

var fields = []string{"resource", "activity", "job", "step", "start", "end", "kind", "duration", "from", "to", "resources"}

// IsWorkList recognises the header of a work list, which has a routing's columns too.
func IsWorkList(t table.Table) bool {
	return t.FindHeader(fields...).Has("resource", "activity", "start", "end")
}

// reader knows the instance's names by how a work list spells them.
type reader struct {
	shop                                        *draft.Shop
	jobs, machines, vehicles, resources, places names
}

// Read returns the schedule of some work lists. Of a workbook, the sheet "Plan" counts, and an edit
// in a machine's own sheet is pointed out.
func Read(s *draft.Shop, lists []table.Table) (*shop.Schedule, error) {
	r := newReader(s)
	main := slices.IndexFunc(lists, func(t table.Table) bool { return strings.EqualFold(t.Sheet, "Plan") })
	if main < 0 && len(lists) > 1 {
		return nil, source.Place{File: lists[0].File}.Errorf(`has several work lists, and none in a sheet named "Plan"`)
	}
	main = max(0, main)
	schedule, err := r.list(lists[main])
	if err != nil {
		return nil, err
	} else if len(schedule.Operations)+len(schedule.Trips) == 0 {
		return nil, lists[main].Errorf("has no row whose activity is operation or trip")
	}
	planned := map[string]bool{}
	for _, text := range describe(schedule) {
		planned[text] = true
	}
	var differing []string
	for i, list := range lists {
		if i == main || !list.FindHeader(fields...).Has("from", "to") {
			continue
		}
		if own, err := r.list(list); err != nil || slices.ContainsFunc(describe(own), func(text string) bool { return !planned[text] }) {
			differing = append(differing, list.Sheet)
		}
	}
	if differing != nil {
		s.Options.Warnf(lists[main].Place, "only this sheet is read, and these differ from it: %s", source.Some(differing))
	}
	return schedule, nil
}

func describe(schedule *shop.Schedule) (entries []string) {
	for _, o := range schedule.Operations {
		entries = append(entries, fmt.Sprintln(o.Job, o.Step, o.Machine, o.Start, o.End, o.Resources))
	}
	for _, trip := range schedule.Trips {
		entries = append(entries, fmt.Sprintln(trip))
	}
	return entries
}

func newReader(s *draft.Shop) *reader {
	r := &reader{shop: s, jobs: names{}, machines: names{}, vehicles: names{}, resources: names{}, places: names{}}
	for _, job := range s.Jobs {
		r.jobs.add(job.Name)
	}
	for _, machine := range s.Machines {
		r.machines.add(machine.Name)
	}
	for _, resource := range s.Resources {
		r.resources.add(resource.Name)
	}
	transport := cmp.Or(s.Transport, &shop.Transport{})
	for _, vehicle := range transport.Vehicles {
		r.vehicles.add(vehicle.Name)
	}
	for _, place := range transport.Locations {
		r.places.add(place)
	}
	return r
}

func (r *reader) list(t table.Table) (*shop.Schedule, error) {
	header := t.FindHeader(fields...)
	if !header.Has("job", "step") {
		return nil, t.At(header.Row, -1).Errorf("a work list needs the columns job and step")
	}
	schedule := &shop.Schedule{}
	return schedule, r.shop.Records(t, header, func(row draft.Record) {
		switch activity := spelling.Fold(row.Name("activity")); activity {
		case "operation", "trip":
			if row.Requires("resource", "job", "step", "start", "end") {
				r.entry(row, schedule, activity == "trip")
			}
		case "setup", "empty run", "downtime", "complete", "on time", "late":
			// These follow from the others.
		default:
			if row.Has("job") || row.Has("start") {
				row.Failf(row.At("activity"), "%s is not operation, trip, setup, empty run or downtime", source.Quote(activity))
			}
		}
		if len(schedule.Operations) > shop.MaxOperations || len(schedule.Trips) > shop.MaxOperations+shop.MaxJobs {
			row.Stop(row.At("").Errorf("there are more than the limit of %d operations, or their trips", shop.MaxOperations))
		}
	})
}

func (r *reader) entry(row draft.Record, schedule *shop.Schedule, isTrip bool) {
	job, step, start, end := r.jobs.find(row.Cell("job").Text), row.Whole("step"), r.moment(row, "start"), r.moment(row, "end")
	if isTrip {
		schedule.Trips = append(schedule.Trips, shop.Trip{
			Job: job, Step: step, Vehicle: r.vehicles.find(row.Cell("resource").Text),
			From: r.places.find(row.Cell("from").Text), To: r.places.find(row.Cell("to").Text), Start: start, End: end,
		})
		return
	}
	held := row.List("resources")
	if len(held) > shop.MaxNeeds {
		row.Failf(row.At("resources"), "a step holds up to %d resources", shop.MaxNeeds)
		return
	}
	for i, name := range held {
		held[i] = r.resources.find(name)
	}
	slices.Sort(held)
	schedule.Operations = append(schedule.Operations, shop.ScheduledOperation{
		Job: job, Step: step, Machine: r.machines.find(row.Cell("resource").Text), Start: start, End: end, Resources: held,
	})
}

// moment takes a bare date for midnight, as a spreadsheet saves that. A schedule's numbers may be
// above the limit of an instance's.
func (r *reader) moment(row draft.Record, field string) shop.Time {
	c, at := row.Cell(field), row.At(field)
	switch {
	case table.IsDate(c) && r.shop.Clock == nil:
		row.Stop(at.Errorf("the plan has dates, and the problem no clock: give the %s that it was made with", r.shop.Options.Flag("start", "")))
		return 0
	case !table.IsNumber(c):
		return row.Moment(field, false).Time
	}
	// A work list has no marks between thousands.
	value, err := strconv.ParseFloat(cmp.Or(c.Stored, strings.Replace(c.Text, ",", ".", 1)), 64)
	if err != nil {
		value, err = row.Numbers.Cell(c, at)
	}
	if date, plausible := table.NumberAsDate(value); plausible && r.shop.Clock != nil {
		row.Failf(at, "%s looks like the date %s without its format: show the column as dates with their times, and save it again", c.Text, date)
	}
	if err != nil || value < 0 || value > shop.MaxTime {
		row.Failf(at, "%s is not a time from 0 to %s", source.Quote(c.Text), shop.Time(shop.MaxTime))
		return 0
	}
	return shop.FromMillis(shop.Time(value).Millis())
}

// names finds a name by its own spelling, or by what is left of it in a spreadsheet.
type names map[string]string

// worn drops the apostrophes that keep a name from being a formula, and the zeros that a spreadsheet drops.
func worn(text string) string {
	return "\x00" + strings.TrimLeft(spelling.Fold(strings.ReplaceAll(text, "'", "")), "0")
}

func (n names) add(name string) {
	n[name] = name
	if _, taken := n[worn(plaintext.Escape(name))]; !taken {
		n[worn(plaintext.Escape(name))] = name
	}
}

// find leaves an unknown name for the checker to report.
func (n names) find(text string) string {
	return cmp.Or(n[text], n[strings.TrimPrefix(text, "'")], n[worn(text)], text)
}
