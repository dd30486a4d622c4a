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
	// gaps holds the least time from one calendar's open time to another's.
	gaps map[[2]string]int64
}

type calendarView struct {
	name     string
	ordinary bool
}

// calendarNames are those of a machine, and of the needs and setters that it and an operation name.
type calendarNames [1 + 4*MaxNeeds]string

type calendarsView struct {
	names    calendarNames
	ordinary bool
}

// opening is the longest open stretch and the open time in all, in thousandths.
type opening struct{ longest, total int64 }

func (v *validator) newFitter() *fitter {
	f := &fitter{validator: v, end: v.out.CalendarEnd(), closed: map[calendarView][]Window{}, openings: map[calendarsView]opening{}, gaps: map[[2]string]int64{}}
	for i := range v.out.Calendars {
		f.lastOvertime = max(f.lastOvertime, lastEnd(v.out.Calendars[i].Overtime))
	}
	return f
}

func (v *validator) checkFit() {
	if len(v.out.Calendars) == 0 {
		return
	}
	f := v.newFitter()
	for j := range v.out.Jobs {
		job := &v.out.Jobs[j]
		for step := range job.Operations {
			operation := &job.Operations[step]
			if options := operation.Alternatives(); !slices.ContainsFunc(options, func(o Option) bool { return f.misfits(operation, o) == nil }) {
				v.impossible(NoOpenTime, j, step, f.why(f.misfits(operation, options[0]), len(options) > 1))
			}
			f.longestWait(j, step)
		}
		if v.out.Transport != nil {
			f.trips(v.jobPath(j), job)
		}
	}
}

// stint is work that needs a machine and some resources open together.
type stint struct {
	machine   string
	resources []string
	length    Time
}

// misfits returns an option's work, or else its setup, if that fits nowhere.
func (f *fitter) misfits(step *Operation, o Option) *stint {
	machine := &f.out.Machines[f.machines[o.Machine]]
	demands := machine.Demands(step, o.Needs)
	for _, s := range [...]stint{{o.Machine, working(demands), o.Length()}, {o.Machine, all(demands), o.Setup}} {
		if s.length > 0 && !f.fits(f.calendarsOf(s), s.length, machine.Pausable) {
			return new(s)
		}
	}
	return nil
}

func (f *fitter) calendarsOf(s stint) (calendars calendarNames) {
	calendars[0] = f.out.Machines[f.machines[s.machine]].Calendar
	for i, name := range s.resources {
		calendars[1+i] = f.out.Resources[f.resources[name]].Calendar
	}
	return calendars
}

func (f *fitter) fits(calendars calendarNames, length Time, pausable bool) bool {
	if calendars == (calendarNames{}) {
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

// why says why a stint does not fit. Others says that the step has more options, which fit no better.
func (f *fitter) why(s *stint, others bool) string {
	where, verb, more := quote(s.machine), "is", ""
	if others {
		more = ", and no other option fits either"
	}
	if len(s.resources) > 0 {
		where, verb = where+" and "+quoteAll(s.resources), "are together"
	}
	calendars := f.calendarsOf(*s)
	longest := f.longest(calendars)
	switch {
	case longest == 0 && len(s.resources) > 0:
		return fmt.Sprintf("needs %s, which are never open together%s", where, more)
	case f.fits(calendars, s.length, true):
		return fmt.Sprintf("lasts %s and fits no open stretch: %s %s open for at most %s at a time%s; set pausable on the machine if work may stop and go on",
			s.length, where, verb, FromMillis(longest), more)
	}
	return fmt.Sprintf("lasts %s, and %s %s not open for that long before the calendars end on %s%s",
		s.length, where, verb, f.dates.Date(f.end).Format(time.DateOnly), more)
}

func (f *fitter) longest(calendars calendarNames) int64 {
	return max(f.opening(calendarsView{calendars, true}).longest, f.opening(calendarsView{calendars, false}).longest)
}

// longestWait refuses one that is over before any machine of the next step opens. Steps that overlap need not meet.
func (f *fitter) longestWait(j, step int) {
	job := &f.out.Jobs[j]
	report, wait := f.told[job.Name], job.Operations[step].MaxWait
	if wait == nil || step+1 == len(job.Operations) || job.Transfers(int32(step+1)) || report.Begun() || len(report.Skipped) > 0 {
		return
	}
	// A step of no length needs no open time.
	for _, operation := range job.Operations[step : step+2] {
		if slices.ContainsFunc(operation.Alternatives(), func(o Option) bool { return o.Duration == 0 }) {
			return
		}
	}
	excess := f.leastExcess(job, step+1, []*Vehicle{nil}, func(_ *Vehicle, from, to string, _ Time) int64 {
		return f.gap(f.out.Machines[f.machines[from]].Calendar, f.out.Machines[f.machines[to]].Calendar) - wait.Millis()
	})
	if excess > 0 && f.pauses < maxPauses {
		f.once(Conflict, f.stepPath(j, step)+".maxWait", "is %s, but the shifts leave at least %s between this step of job %s and its next; raise it to that, or change a calendar",
			*wait, FromMillis(wait.Millis()+excess), quote(job.Order()))
	}
}

// gap is 0 where two calendars meet, and where one is not seen to open.
func (f *fitter) gap(from, to string) int64 {
	if least, known := f.gaps[[2]string{from, to}]; known || from == to || from == "" || to == "" {
		return least
	}
	least := int64(never)
	for _, ordinary := range [...]bool{true, false} {
		closed := func(name string) closure {
			return closure{[][]Window{f.closedBy(calendarView{name, ordinary})}, &f.pauses}
		}
		for start, end := range closed(from).openFrom(0) {
			next, _ := closed(to).resume(start, 0)
			if least == 0 || next >= f.span(ordinary).Millis() {
				break
			}
			least = min(least, max(0, next-end))
		}
	}
	if least == never {
		least = 0
	}
	f.gaps[[2]string{from, to}] = least
	return least
}

// trips reports a job's first trip that no vehicle is open long enough for, whichever machines are chosen.
func (f *fitter) trips(path string, job *Job) {
	vehicles, longest := f.kindsFor(job), int64(0)
	if slices.ContainsFunc(vehicles, func(v *Vehicle) bool { return v.Calendar == "" }) {
		return
	}
	for step := range len(job.Operations) + 1 {
		if f.leastExcess(job, step, vehicles, func(vehicle *Vehicle, _, _ string, length Time) int64 {
			open := f.longest(calendarNames{vehicle.Calendar})
			longest = max(longest, open)
			return length.Millis() - open
		}) > 0 && f.pauses < maxPauses {
			f.once(NoOpenTime, path, "%s fits no open stretch: its vehicles are open for at most %s at a time, and trips do not pause",
				entryKey{stepKey{job.Name, int32(step + 1)}, true}, FromMillis(longest))
			return
		}
	}
}
