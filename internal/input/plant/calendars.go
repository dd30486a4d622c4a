package plant

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

func (r *reader) calendarNames() []string {
	return source.Names(r.shop.Calendars, func(c shop.Calendar) string { return c.Name })
}

// calendarName returns the calendar that a row names, or "".
func (r *reader) calendarName(row draft.Record) string {
	if !row.Has("calendar") {
		return ""
	}
	names, name := r.calendarNames(), row.Name("calendar")
	i := source.IndexOfName(names, name)
	if i < 0 {
		row.Failf(row.At("calendar"), "%s is no calendar of the sheet Shifts%s", source.Quote(name), typo.Hint(names, name))
		return ""
	}
	return names[i]
}

// calendarsOf returns the positions of a row's calendar, or of all if it names none.
func (r *reader) calendarsOf(row draft.Record) (positions []int) {
	name := r.calendarName(row)
	for i, calendar := range r.shop.Calendars {
		if name == "" || calendar.Name == name {
			positions = append(positions, i)
		}
	}
	if len(r.shop.Calendars) == 0 {
		row.Failf(row.At(""), "there is no calendar that this could change: list the shifts in the sheet Shifts")
	}
	return positions
}

func (r *reader) shift(row draft.Record) {
	const mostCalendars = 1000 // Validation names the exact limit.
	days, err := parseDays(row.Name("days"))
	row.Check(row.At("days"), err)
	edges := []string{timeOf(row, "from"), timeOf(row, "to")}
	if row.Has("break") {
		edges = slices.Insert(edges, 1, dash.Split(row.Name("break"), -1)...)
	} else if (row.Has("breakFrom") || row.Has("breakTo")) && row.Requires("breakFrom", "breakTo") {
		edges = slices.Insert(edges, 1, timeOf(row, "breakFrom"), timeOf(row, "breakTo"))
	}
	if len(edges)%2 == 1 {
		row.Failf(row.At("break"), "%s does not say when the break is, as 09:30-10:00 does", source.Quote(row.Name("break")))
		return
	}
	for _, field := range []string{"from", "to", "breakFrom", "breakTo"} {
		if _, err := parseTimeOfDay(timeOf(row, field)); row.Has(field) && !row.Check(row.At(field), err) {
			return
		}
	}
	i := source.IndexOfName(r.calendarNames(), row.Name("calendar"))
	if i < 0 {
		i, r.shop.Calendars = len(r.shop.Calendars), append(r.shop.Calendars, shop.Calendar{Name: row.Name("calendar")})
		if r.shop.Note(row.At("calendar"), "calendars[%d]", i); i == mostCalendars {
			row.Stop(row.At("calendar").Errorf("there are too many calendars"))
		}
	}
	calendar := &r.shop.Calendars[i]
	for part := range slices.Chunk(edges, 2) {
		calendar.Shifts, err = withShift(calendar.Shifts, days, part[0], part[1])
		row.Check(row.At("to"), err)
	}
	if len(calendar.Shifts) > mostCalendars {
		row.Stop(row.At("calendar").Errorf("the calendar has too many shifts"))
	}
}

// timeOf takes a time of day as a workbook shows it: a formula's 30:00 is 06:00.
func timeOf(row draft.Record, field string) string {
	text, rest, _ := strings.Cut(row.Name(field), ":")
	if hours, err := strconv.Atoi(text); err == nil && row.Cell(field).Kind == table.Wrapped {
		return fmt.Sprintf("%02d:%s", hours%24, rest)
	}
	return row.Name(field)
}

func (r *reader) holiday(row draft.Record) {
	const longest = 366 * 24 * time.Hour
	day := func(field string) time.Time {
		text, clock, _ := strings.Cut(row.Date(row.Cell(field), false, row.At(field)).Date, "T")
		if clock != "" && clock != "00:00" {
			row.Failf(row.At(field), "a holiday is a whole day: list part of one in the sheet Downtime")
		}
		date, _ := time.Parse(time.DateOnly, text) // A fault has been recorded if this fails.
		return date
	}
	before, first := row.Faults(), day("date")
	last := first
	if row.Has("until") {
		last = day("until")
	}
	if row.Faults() > before {
		return
	} else if last.Before(first) || last.Sub(first) > longest {
		row.Failf(row.At("until"), "must be from the date to a year after it")
		return
	}
	for _, i := range r.calendarsOf(row) {
		holidays := &r.shop.Calendars[i].Holidays
		for date := first; !date.After(last); date = date.AddDate(0, 0, 1) {
			*holidays, r.added = append(*holidays, date.Format(time.DateOnly)), r.added+1
		}
	}
}

func (r *reader) overtime(row draft.Record) {
	open := window(row)
	for _, i := range r.calendarsOf(row) {
		overtime := &r.shop.Calendars[i].Overtime
		r.shop.Note(row.At(""), "calendars[%d].overtime[%d]", i, len(*overtime))
		*overtime, r.added = append(*overtime, open), r.added+1
	}
}

func window(row draft.Record) (w shop.Window) {
	before := row.Faults()
	from, to := row.Moment("from", false), row.Moment("to", true)
	if row.Faults() == before && to.Time <= from.Time {
		row.Failf(row.At("to"), "%s is not after %s", source.Quote(row.Cell("to").Text), source.Quote(row.Cell("from").Text))
	}
	w.Start, w.StartAt = from.Fields()
	w.End, w.EndAt = to.Fields()
	return w
}
