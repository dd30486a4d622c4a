package variant

import (
	"slices"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// worker is a machine, a resource or a vehicle.
type worker struct {
	name, group string
	calendar    *string
	downtime    *[]shop.Window
}

func (e *editor) workers() (all []worker) {
	for i, m := range e.Machines {
		all = append(all, worker{m.Name, m.Group, &e.Machines[i].Calendar, &e.Machines[i].Downtime})
	}
	for i, r := range e.Resources {
		all = append(all, worker{r.Name, "", &e.Resources[i].Calendar, &e.Resources[i].Downtime})
	}
	for i, v := range e.vehicles() {
		all = append(all, worker{v.Name, v.Group, &e.Transport.Vehicles[i].Calendar, &e.Transport.Vehicles[i].Downtime})
	}
	return all
}

func (e *editor) addOvertime(path string, overtime v1alpha1.Overtime) {
	all := e.workers()
	own := append(namesOf(all, func(w worker) string { return w.name }), namesOf(all, func(w worker) string { return w.group })...)
	found := e.find(path+".for", overtime.For, "machine, a resource, a vehicle, a group or a calendar", append(own, e.calendarNames()...))
	if !e.isWindow(path, overtime.Window) || found < 0 || !e.affords(path, perItem*len(all)) {
		return
	}
	named := func(w worker) bool {
		return w.name == overtime.For || w.group == overtime.For || found >= len(own) && *w.calendar == overtime.For
	}
	// Opened gives the calendar with the overtime, by the one that a worker had.
	opened := map[string]string{}
	for _, w := range all {
		switch was := *w.calendar; {
		case !named(w):
		case e.Clock == nil:
			if e.affords(path, perItem*len(*w.downtime)) {
				*w.downtime = without(*w.downtime, overtime.Window)
			}
		case was != "" && opened[was] == "":
			shared := slices.ContainsFunc(all, func(other worker) bool { return *other.calendar == was && !named(other) })
			if !e.affords(path, len(all)+perItem*len(e.Calendars)) {
				return
			}
			opened[was] = e.withOvertime(path, was, overtime, shared)
			fallthrough
		default:
			*w.calendar = opened[was]
		}
	}
}

func (e *editor) calendarNames() []string {
	return namesOf(e.Calendars, func(c shop.Calendar) string { return c.Name })
}

// withOvertime adds overtime to a calendar, or to a copy of one that others share, and returns the name of that.
func (e *editor) withOvertime(path, name string, overtime v1alpha1.Overtime, shared bool) string {
	i := slices.Index(e.calendarNames(), name)
	if shared && e.affords(path, bytesOf(e.Calendars[i])) {
		own := *e.Calendars[i].DeepCopy()
		own.Name = plaintext.Shorten(name, 100) + "+" + plaintext.Shorten(overtime.For, 100)
		for slices.Contains(e.calendarNames(), own.Name) {
			own.Name += "+"
		}
		i, e.Calendars = len(e.Calendars), append(e.Calendars, own)
	}
	e.Calendars[i].Overtime = append(e.Calendars[i].Overtime, overtime.Window)
	return e.Calendars[i].Name
}

func without(downtime []shop.Window, open shop.Window) (left []shop.Window) {
	for _, down := range downtime {
		for _, gap := range (plan.Windows{{Start: open.Start, End: open.End}}).Gaps(down.Start, down.End) {
			left = append(left, shop.Window{Start: gap.Start, End: gap.End})
		}
	}
	return left
}

// isWindow has the instance's own validation judge a window, as the downtime of a shop with nothing else. One that is over is a slip.
func (e *editor) isWindow(path string, window shop.Window) bool {
	const written = "spec.instance.machines[1].downtime[0]"
	probe := shop.Instance{
		Clock: e.Clock, Machines: []shop.Machine{{Name: "a"}, {Name: "b", Downtime: []shop.Window{window}}},
		Jobs: []shop.Job{{Name: "a", Operations: []shop.Operation{{Machine: "a", Duration: new(shop.Time)}}}},
	}
	faults := Moved(probe.Validate(), written, path)
	clock := plan.ClockOf(e.Instance)
	if faults == nil && window.EndAt != "" {
		window.End, _ = clock.Dates.Parse(window.EndAt, true)
	}
	if faults == nil && window.End <= e.now {
		faults = shop.Refuse(shop.OutOfRange, path, "ends at %s, so it is over by the plan's present time, %s", clock.Moment(window.End), clock.Moment(e.now))
	}
	e.faults = append(e.faults, faults...)
	return faults == nil
}
