package shop

import (
	"fmt"
	"slices"
	"time"
)

// An ordinary week decides whether work fits. Where it does not, a stretch that only overtime or a
// change of the clocks makes long enough counts too, if it is near or the overtime is listed.
const (
	ordinarySpan = 3 * week
	nearSpan     = 5 * week
)

// fitter finds work for which the calendars are never open long enough. Downtime has an end, and
// so cannot be the cause.
type fitter struct {
	*validator
	end, lastOvertime Time
	pauses            int
	// closed holds each calendar's windows, and openings what some calendars leave open together.
	closed   map[calendarView][]Window
	openings map[calendarsView]opening
}

type calendarView struct {
	name     string
	ordinary bool
}

type calendarsView struct {
	names    [1 + MaxNeeds]string
	ordinary bool
}

// opening is the longest open stretch and the open time in all, in thousandths.
type opening struct{ longest, total int64 }

func (v *validator) newFitter() *fitter {
	f := &fitter{validator: v, end: v.out.CalendarEnd(), closed: map[calendarView][]Window{}, openings: map[calendarsView]opening{}}
	for i := range v.out.Calendars {
		f.lastOvertime = max(f.lastOvertime, lastEnd(v.out.Calendars[i].Overtime))
	}
	return f
}

func (v *validator) checkFit() {
	if len(v.out.Calendars) == 0 {
		return
	}
	f, reported := v.newFitter(), map[string]bool{}
	for j := range v.out.Jobs {
		job := &v.out.Jobs[j]
		for step, operation := range job.Operations {
			options := operation.Alternatives()
			if slices.ContainsFunc(options, f.fitsOption) {
				continue
			}
			if path := v.stepPath(j, step); !reported[path] {
				reported[path] = true
				v.add(NoOpenTime, path, "%s %s", entryKey{stepKey: stepKey{job.Name, int32(step + 1)}}, f.misfit(options))
			}
		}
		if v.out.Transport != nil {
			f.trips(item(jobsPath, j), job)
		}
	}
}

func (f *fitter) fitsOption(o Option) bool {
	return f.fits(f.calendarsOf(o), o.Duration, f.out.Machines[f.machines[o.Machine]].Pausable)
}

func (f *fitter) calendarsOf(o Option) (calendars [1 + MaxNeeds]string) {
	calendars[0] = f.out.Machines[f.machines[o.Machine]].Calendar
	for i, need := range o.Needs {
		calendars[1+i] = f.out.Resources[f.resources[need]].Calendar
	}
	return calendars
}

func (f *fitter) fits(calendars [1 + MaxNeeds]string, length Time, pausable bool) bool {
	if calendars == [1 + MaxNeeds]string{} {
		return true
	}
	for _, ordinary := range [...]bool{true, false} {
		open := f.opening(calendarsView{calendars, ordinary})
		// What is too tangled to follow is left for the solver to refuse.
		if length.Millis() <= open.longest || pausable && length.Millis() <= open.total || f.pauses >= maxPauses {
			return true
		}
	}
	return false
}

func (f *fitter) opening(view calendarsView) opening {
	open, known := f.openings[view]
	if known {
		return open
	}
	closed, until := closure{pauses: &f.pauses}, f.span(view.ordinary)
	for _, name := range view.names {
		if name != "" {
			closed.lists = append(closed.lists, f.closedBy(calendarView{name, view.ordinary}))
		}
	}
	for start, end := range closed.openFrom(0) {
		if start >= until.Millis() {
			break
		}
		length := min(end, until.Millis()) - start
		open = opening{max(open.longest, length), open.total + length}
	}
	if view.ordinary {
		if open.total == until.Millis() {
			open.longest = f.end.Millis()
		}
		open.total = int64(float64(open.total) * float64(f.end/until))
	}
	f.openings[view] = open
	return open
}

// span is how far the calendars are looked at.
func (f *fitter) span(ordinary bool) Time {
	if ordinary {
		return Time(ordinarySpan / f.dates.unit)
	}
	return min(f.end, f.lastOvertime+Time(nearSpan/f.dates.unit))
}

func (f *fitter) closedBy(view calendarView) []Window {
	windows, known := f.closed[view]
	if !known {
		calendar, dates := f.out.Calendars[f.calendars[view.name]], f.dates
		if view.ordinary {
			calendar, dates = Calendar{Shifts: calendar.Shifts}, &Dates{start: wallClock(dates.start), unit: dates.unit}
		}
		windows = calendar.closed(dates, f.span(view.ordinary), f.end)
		f.closed[view] = windows
	}
	return windows
}

// misfit says why the first of a step's options, none of which fits, does not.
func (f *fitter) misfit(options []Option) string {
	o, others := options[0], ""
	if len(options) > 1 {
		others = ", and no other option fits either"
	}
	where, verb := quote(o.Machine), "is"
	if needs := o.Needs; len(needs) > 0 {
		where, verb = where+" and "+quoteAll(needs), "are together"
	}
	calendars := f.calendarsOf(o)
	longest := max(f.opening(calendarsView{calendars, true}).longest, f.opening(calendarsView{calendars, false}).longest)
	switch {
	case longest == 0 && len(o.Needs) > 0:
		return fmt.Sprintf("needs %s, which are never open together%s", where, others)
	case f.fits(calendars, o.Duration, true):
		return fmt.Sprintf("lasts %s and fits no open stretch: %s %s open for at most %s at a time%s; set pausable on the machine if work may stop and go on",
			o.Duration, where, verb, FromMillis(longest), others)
	}
	return fmt.Sprintf("lasts %s, and %s %s not open for that long before the calendars end on %s%s",
		o.Duration, where, verb, f.dates.Date(f.end).Format(time.DateOnly), others)
}

// trips reports a job's first trip that no vehicle is open long enough for, whichever machines are chosen.
func (f *fitter) trips(path string, job *Job) {
	t := f.out.Transport
	var calendars []string
	for _, vehicle := range t.Vehicles {
		if len(job.Vehicles) == 0 || slices.Contains(job.Vehicles, vehicle.Name) {
			calendars = append(calendars, vehicle.Calendar)
		}
	}
	if slices.Contains(calendars, "") {
		return
	}
	slices.Sort(calendars)
	calendars = slices.Compact(calendars)
	var longest int64
	for _, name := range calendars {
		for _, ordinary := range [...]bool{true, false} {
			longest = max(longest, f.opening(calendarsView{[1 + MaxNeeds]string{name}, ordinary}).longest)
		}
	}
	from := []Option{{Machine: t.Source}}
	for step := range len(job.Operations) + 1 {
		to := []Option{{Machine: t.Sink}}
		if step < len(job.Operations) {
			to = job.Operations[step].Alternatives()
		}
		if !slices.ContainsFunc(from, func(a Option) bool {
			return slices.ContainsFunc(to, func(b Option) bool { return f.travel(t.loadedTimes(job), a.Machine, b.Machine).Millis() <= longest })
		}) && f.pauses < maxPauses {
			f.add(NoOpenTime, path, "%s fits no open stretch: its vehicles are open for at most %s at a time, and trips do not pause",
				entryKey{stepKey{job.Name, int32(step + 1)}, true}, FromMillis(longest))
			return
		}
		from = to
	}
}
