package shop

import (
	"maps"
	"slices"
	"time"
)

func (v *validator) checkCalendars() {
	const list = instancePath + ".calendars"
	v.dates, v.faults = v.in.Clock.dates()
	if len(v.in.Calendars) > 0 && v.in.Clock == nil {
		v.add(Required, list, "needs %s", clockPath)
	}
	v.out.Calendars = slices.Clone(v.in.Calendars)
	for i := range v.out.Calendars {
		calendar, path, before := &v.out.Calendars[i], item(list, i), len(v.faults)
		v.definition(path+".name", calendar.Name, i, v.calendars, "calendars")
		if v.atMost(path+".shifts", len(calendar.Shifts), maxShifts, "shifts") {
			for j, shift := range calendar.Shifts {
				v.shift(item(path+".shifts", j), shift)
			}
		}
		if v.atMost(path+".holidays", len(calendar.Holidays), maxHolidays, "holidays") {
			for j, holiday := range calendar.Holidays {
				if _, err := time.Parse(time.DateOnly, holiday); err != nil {
					v.add(Unreadable, item(path+".holidays", j), "%.40q is not a day such as 2027-03-29", holiday)
				}
			}
		}
		calendar.Overtime = v.windows(path+".overtime", calendar.Overtime)
		if len(v.faults) == before && len(calendar.Shifts)+len(calendar.Overtime) == 0 {
			v.add(NoOpenTime, path, "%s is never open: it has no shift, and no overtime after the clock's start", quote(calendar.Name))
		}
	}
}

func (v *validator) shift(path string, shift Shift) {
	if len(shift.Days) == 0 {
		v.add(Required, path+".days", "needs at least one day, or the shift is never open")
	}
	if v.atMost(path+".days", len(shift.Days), len(weekdays), "days") {
		for i, name := range shift.Days {
			if !slices.Contains(weekdays, name) {
				v.add(OutOfRange, item(path+".days", i), "%.40q is not Mon, Tue, Wed, Thu, Fri, Sat or Sun", name)
			}
		}
	}
	edge := func(field, text string, last time.Duration) {
		if hours, ok := timeOfDay(text); !ok || hours > last {
			v.add(Unreadable, path+field, `%.40q is not a time of day such as "06:00"`, text)
		} else if v.dates != nil {
			v.timeGrain.see(v.dates.Time(v.dates.start.Truncate(day).Add(hours)).Millis())
		}
	}
	edge(".from", shift.From, day-time.Minute)
	edge(".to", shift.To, day)
}

func (v *validator) optionalCalendar(owner, name string) {
	if name != "" {
		v.reference(owner+".calendar", name, "calendar", v.calendars)
	}
}

func (v *validator) checkMachines() {
	const list = instancePath + ".machines"
	if len(v.in.Machines) == 0 {
		v.add(Required, list, "needs at least one machine")
	}
	v.out.Machines, v.groups = slices.Clone(v.in.Machines), map[string][]int{}
	for i := range v.out.Machines {
		machine, path := &v.out.Machines[i], item(list, i)
		v.definition(path+".name", machine.Name, i, v.machines, "machines")
		if machine.Group != "" && v.name(path+".group", machine.Group) {
			if other, taken := v.machines[machine.Group]; taken {
				v.add(Conflict, path+".group", "%q is the name of machines[%d], and so cannot name a group", machine.Group, other)
			} else {
				v.groups[machine.Group] = append(v.groups[machine.Group], i)
			}
		}
		v.optionalCalendar(path, machine.Calendar)
		machine.Group, machine.Downtime = "", v.windows(path+".downtime", machine.Downtime)
		v.setups(path+".setups", machine.Setups)
		v.time(path, ".setup", machine.Setup)
		v.demands(path, machine.Needs, machine.SetupNeeds, machine.Amounts)
		v.positive(path+".capacity", machine.Capacity, maxFactor)
		v.alternatives(path+".alternatives", machine)
		v.kind(path, machine)
	}
}

func (v *validator) alternatives(list string, machine *Machine) {
	if len(machine.Alternatives) == 0 || !v.atMost(list, len(machine.Alternatives), maxShort, "alternatives") {
		return
	}
	positions := namesOf(machine.Alternatives, func(a *Alternative) string { return a.Machine })
	for i, other := range machine.Alternatives {
		path := item(list, i)
		v.reference(path+".machine", other.Machine, "machine", v.machines)
		v.positive(path+".factor", other.Factor, maxSlowness)
		if first := positions[other.Machine]; first != i {
			v.add(Duplicate, path+".machine", "%.253q is already given by alternatives[%d]", other.Machine, first)
		}
	}
}

// kind checks a machine's buffer, and refuses what an unlimited machine or an oven cannot have.
func (v *validator) kind(path string, machine *Machine) {
	in, limitedIn := machine.InputPlaces()
	out, limitedOut := machine.OutputPlaces()
	if in < 0 {
		v.add(OutOfRange, path+".buffer.in", "%d is negative", in)
	}
	if out < 0 {
		v.add(OutOfRange, path+".buffer.out", "%d is negative", out)
	}
	rules := func(is bool, kind string, has bool, field string) {
		if is && has {
			v.add(Conflict, path+"."+field, "%s is %s, and so can have no %s", quote(machine.Name), kind, field)
		}
	}
	oven := machine.Capacity != nil
	rules(machine.Unlimited, "unlimited", len(machine.Setups) > 0, "setups")
	rules(machine.Unlimited, "unlimited", limitedIn || limitedOut, "buffer")
	rules(machine.Unlimited, "unlimited", oven, "capacity")
	rules(machine.Pausable, "pausable", oven, "capacity")
	rules(oven, "an oven", len(machine.SetupNeeds) > 0, "setupNeeds")
	rules(oven, "an oven", limitedIn || limitedOut, "buffer")
}

// checkAliases sees that each name in a table can mean only one machine or group.
func (v *validator) checkAliases() {
	owners := maps.Clone(v.machines)
	for group, members := range v.groups {
		owners[group] = members[0]
	}
	for i, machine := range v.in.Machines {
		list := item(instancePath+".machines", i) + ".aliases"
		if !v.atMost(list, len(machine.Aliases), maxShort, "aliases") {
			continue
		}
		for j, alias := range machine.Aliases {
			if owner, taken := owners[alias]; taken {
				v.add(Duplicate, item(list, j), "%.253q is already a name, an alias or the group of machines[%d]", alias, owner)
			} else if v.name(item(list, j), alias) {
				owners[alias] = i
			}
		}
	}
}

func (v *validator) checkResources() {
	v.out.Resources = slices.Clone(v.in.Resources)
	for i := range v.out.Resources {
		resource, path := &v.out.Resources[i], item(instancePath+".resources", i)
		v.definition(path+".name", resource.Name, i, v.resources, "resources")
		v.count(path+".count", resource.Count)
		v.optionalCalendar(path, resource.Calendar)
		resource.Downtime = v.windows(path+".downtime", resource.Downtime)
	}
}

// windows returns the list in numbers, without what lies before the clock's start.
func (v *validator) windows(list string, windows []Window) []Window {
	if !v.atMost(list, len(windows), MaxWindows, "windows") {
		return nil
	}
	var resolved []Window
	dated := slices.ContainsFunc(windows, func(w Window) bool { return w.StartAt != "" || w.EndAt != "" })
	for i, window := range windows {
		path := item(list, i)
		start, startOK := v.moment(path, ".start", window.Start, window.StartAt)
		end, endOK := v.moment(path, ".end", window.End, window.EndAt)
		switch {
		case !startOK || !endOK:
		case window.StartAt != "" && window.EndAt == "" && end == 0:
			v.add(Required, path, "needs an end or an endAt")
		case window.StartAt == "" && window.EndAt != "" && start == 0 && end <= 0:
			// It has no start, and is over.
		case end <= start:
			v.add(Conflict, path, "ends at %s, which is not after its start at %s", v.dates.Format(end), v.dates.Format(start))
		case dated && end > 0:
			resolved = append(resolved, Window{Start: max(0, start), End: end})
		}
	}
	if dated {
		return resolved
	}
	return windows
}

func (v *validator) setups(list string, setups []Setup) {
	if !v.atMost(list, len(setups), MaxSetups, "setups") {
		return
	}
	seen := make(map[changeover]int, len(setups))
	for i, setup := range setups {
		path := item(list, i)
		v.name(path+".from", setup.From)
		v.name(path+".to", setup.To)
		v.time(path, ".duration", setup.Duration)
		pair := changeover{setup.From, setup.To}
		if first, twice := seen[pair]; twice {
			v.add(Duplicate, path, "the setup from %.253q to %.253q is already given by setups[%d]", setup.From, setup.To, first)
		} else {
			seen[pair] = i
		}
	}
}
