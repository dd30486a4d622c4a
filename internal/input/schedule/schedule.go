// Package schedule reads the work lists of a plan back in, from the CSV file or the workbook that
// gamx wrote and a person may have edited.
package schedule

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

var fields = []string{"resource", "activity", "job", "step", "start", "end", "kind", "duration", "from", "to", "resources", "machine", "checksum", "rule"}

// IsWorkList recognises the header of a work list, which has a routing's columns too.
func IsWorkList(t table.Table) bool {
	return t.FindHeader(fields...).Has("resource", "activity", "start", "end")
}

// reader knows the instance's names by how a work list spells them.
type reader struct {
	shop                                        *draft.Shop
	jobs, machines, vehicles, resources, places names
	// machineNeeds are held on a machine, and not named among a step's own.
	machineNeeds map[string][]string
	// dates is nil without a clock.
	dates *shop.Dates
	// moments holds the times of the dates that have been read, since each recurs.
	moments map[string]moment
}

type moment struct {
	time shop.Time
	// text is what a checksum has of it.
	text string
}

// list is the operations and trips of a CSV file or a sheet.
type list struct {
	source.Place
	header table.Header
	rows   []row
	breaks []shop.Break
	// isOwn says that the sheet has the name of a machine, a vehicle, a person or a tool. The list
	// of one of the last two is ofPerson.
	isOwn, ofPerson bool
}

type row struct {
	entry
	// person is set in a person's list, which does not show a step's other needs.
	person string
	// implied says that the person is a need of the machine.
	implied bool
	origin  origin
	list    *list
	line    int
}

func (r row) at(field string) source.Place {
	at := r.list.Place
	at.Line, at.Column, at.Heading = r.line, r.list.header.Of(field)+1, field
	return at
}

// cell names a cell to someone who knows the file.
func (r row) cell(field string) string {
	at := r.at(field)
	at.File = ""
	return strings.TrimPrefix(at.String(), ", ")
}

// Read returns the schedule of some work lists. Own is the problem's schedule, or nil.
func Read(s *draft.Shop, tables []table.Table, own *shop.Schedule) (*shop.Schedule, error) {
	main := slices.IndexFunc(tables, func(t table.Table) bool { return strings.EqualFold(t.Sheet, "Plan") })
	if main < 0 && len(tables) > 1 {
		return nil, source.Place{File: tables[0].File}.Errorf(`has several work lists, and none in a sheet named "Plan"`)
	}
	main = max(0, main)
	r, lists := newReader(s), make([]list, len(tables))
	for i, t := range tables {
		if err := r.read(t, &lists[i]); err != nil {
			return nil, err
		}
	}
	plan := lists[main]
	if len(plan.rows) == 0 {
		return nil, plan.Errorf("has no row whose activity is operation or trip")
	}
	if own != nil && len(lists) > 1 && !plan.header.Has("checksum") {
		findEdits(own, lists)
	}
	rows, err := merge(plan, slices.Concat(lists[:main], lists[main+1:]))
	schedule := &shop.Schedule{Breaks: plan.breaks}
	for _, row := range rows {
		row.addTo(schedule)
	}
	return schedule, err
}

func newReader(s *draft.Shop) *reader {
	dates, _ := s.Clock.Dates() // The instance is valid.
	transport := cmp.Or(s.Transport, &shop.Transport{})
	machineNeeds := map[string][]string{}
	for _, machine := range s.Machines {
		machineNeeds[machine.Name] = machine.Needs
	}
	return &reader{
		shop: s, dates: dates, machineNeeds: machineNeeds, moments: map[string]moment{},
		jobs:      namesOf(s.Jobs, func(job shop.Job) string { return job.Name }),
		machines:  namesOf(s.Machines, func(machine shop.Machine) string { return machine.Name }),
		resources: namesOf(s.Resources, func(resource shop.Resource) string { return resource.Name }),
		vehicles:  namesOf(transport.Vehicles, func(vehicle shop.Vehicle) string { return vehicle.Name }),
		places:    namesOf(transport.Locations, func(place string) string { return place }),
	}
}

func (r *reader) read(t table.Table, l *list) error {
	header := t.FindHeader(fields...)
	if !header.Has("job", "step") {
		return t.At(header.Row, -1).Errorf("a work list needs the columns job and step")
	}
	*l = list{
		Place: t.Place, header: header, ofPerson: header.Has("machine") && !header.Has("from"),
		isOwn: cmp.Or(r.machines[t.Sheet], r.vehicles[t.Sheet], r.resources[t.Sheet]) != "",
	}
	return r.shop.Records(t, header, func(record draft.Record) {
		activity := record.Name("activity")
		if !slices.Contains(activities, activity) {
			activity = source.Fold(activity)
		}
		switch kind := slices.Index(activities, activity); {
		case kind < 0 && (record.Has("job") || record.Has("start")):
			record.Failf(record.At("activity"), "%s is not operation, trip, charge, setup, empty run or downtime", source.Quote(activity))
		case activity == "downtime" && header.Has("checksum") && !r.isOwnDowntime(record):
			record.Failf(record.At("activity"), "a plan only shows downtime: delete this row, and give the downtime in the plant or the manifest")
		case len(l.rows)+len(l.breaks) == maxRows:
			record.Stop(record.At("").Errorf("there are more than the limit of %d operations, or their trips", shop.MaxOperations))
		case (kind == 0 || kind == 1) && record.Requires("resource", "job", "step", "start", "end"):
			l.rows = append(l.rows, r.row(l, record, step{r.job(record), record.Whole("step"), kind == 1}))
		case activity == "charge" && record.Requires("resource", "step", "to", "start", "end"):
			l.rows = append(l.rows, r.row(l, record, step{"", record.Whole("step"), true}))
		case activity == "break" && record.Requires("rule"):
			l.breaks = append(l.breaks, shop.Break{Rule: shop.Rule(record.Name("rule")), Job: r.job(record), Vehicle: r.vehicles.find(record.Cell("resource").Text)})
		}
	})
}

// isOwnDowntime reports whether a row of downtime is as gamx wrote it.
func (r *reader) isOwnDowntime(record draft.Record) bool {
	return slices.ContainsFunc([]names{r.machines, r.vehicles, r.resources}, func(known names) bool {
		sum := plaintext.Checksum(0, known.find(record.Cell("resource").Text), r.moment(record, "start").text, r.moment(record, "end").text)
		return record.Cell("checksum").Text == strconv.FormatUint(uint64(sum), 10)
	})
}

// The activities after the first four follow from those.
var activities = []string{
	"operation", "trip", "charge", "break",
	"setup", "changeover", "setting up", "hold", "blocked", "empty run", "downtime", "complete", "on time", "late", "not planned",
}

// maxRows allows for a trip to each step, one to the sink, and three charges for each trip.
const maxRows = shop.MaxOperations + 4*(shop.MaxOperations+shop.MaxJobs)

// job also finds a lot, by its order's name.
func (r *reader) job(record draft.Record) string {
	name := r.jobs.find(record.Cell("job").Text)
	if slash := strings.LastIndex(name, "/"); slash > 0 && r.jobs[name] == "" {
		return r.jobs.find(name[:slash]) + name[slash:]
	}
	return name
}

func (r *reader) row(l *list, record draft.Record, step step) row {
	name := func(known names, field string) string { return known.find(record.Cell(field).Text) }
	start, end := r.moment(record, "start"), r.moment(record, "end")
	w := row{list: l, line: record.At("").Line, entry: entry{step: step, start: start.time, end: end.time}}
	switch {
	case step.isCharge():
		w.resource, w.to = name(r.vehicles, "resource"), name(r.places, "to")
	case step.trip:
		w.resource, w.from, w.to = name(r.vehicles, "resource"), name(r.places, "from"), name(r.places, "to")
	case l.ofPerson:
		w.resource, w.person = name(r.machines, "machine"), name(r.resources, "resource")
		w.implied = slices.Contains(r.machineNeeds[w.resource], w.person)
	default:
		w.resource, w.needs = name(r.machines, "resource"), record.List("resources")
	}
	if len(w.needs) > shop.MaxNeeds {
		record.Failf(record.At("resources"), "a step holds up to %d resources", shop.MaxNeeds)
	}
	for i, need := range w.needs {
		w.needs[i] = r.resources.find(need)
	}
	slices.Sort(w.needs)
	if l.header.Has("checksum") {
		w.origin = edited
		sum := plaintext.Checksum(int(w.number), append([]string{w.job, w.resource, start.text, end.text, w.from, w.to, w.person}, w.needs...)...)
		if written, millis, _ := strings.Cut(record.Cell("checksum").Text, "/"); written == strconv.FormatUint(uint64(sum), 10) {
			w.origin = asWritten
			c := record.Cell("duration")
			if shown, _ := strconv.ParseFloat(cmp.Or(c.Stored, c.Text), 64); c.Text != "" && millis != "" && millis != strconv.FormatInt(shop.Time(shown).Millis(), 10) {
				record.Failf(record.At("duration"), "a plan only shows the duration: change the step's time in the orders, and here its end")
			}
		}
	}
	return w
}

const toMinutes = "2027-03-22 06:00"

func (r *reader) moment(record draft.Record, field string) moment {
	text := record.Cell(field).Text
	if m, known := r.moments[text]; known {
		return m
	}
	// Most cells are still as gamx wrote them, which is far quicker to read than any form of a date.
	if r.dates != nil && len(text) >= len(toMinutes) {
		if time, err := r.dates.Parse(text[:len(toMinutes)]+strings.TrimSuffix(text[len(toMinutes):], ":00"), false); err == nil {
			r.moments[text] = moment{time, r.dates.Format(time)}
			return r.moments[text]
		}
	}
	time := r.anyMoment(record, field)
	return moment{time, r.dates.Format(time)}
}

// anyMoment takes a bare date for midnight, as a spreadsheet saves that. A schedule's numbers may be
// above the limit of an instance's.
func (r *reader) anyMoment(row draft.Record, field string) shop.Time {
	c, at := row.Cell(field), row.At(field)
	switch {
	case c.Text != "" && strings.Trim(c.Text, "0123456789") == "":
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
	if r.dates != nil {
		if date, plausible := table.NumberAsDate(value); plausible {
			row.Failf(at, "%s looks like the date %s without its format: show the column as dates with their times, and save it again", c.Text, date)
		}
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
	return "\x00" + strings.TrimLeft(source.Fold(strings.ReplaceAll(text, "'", "")), "0")
}

func namesOf[T any](items []T, nameOf func(T) string) names {
	n := names{}
	for _, item := range items {
		name := nameOf(item)
		key := worn(plaintext.Escape(name))
		n[name], n[key] = name, cmp.Or(n[key], name)
	}
	return n
}

// find leaves an unknown name for the checker to report.
func (n names) find(text string) string {
	if text == "" || n[text] != "" {
		return text
	}
	return cmp.Or(n[strings.TrimPrefix(text, "'")], n[worn(text)], text)
}
