package shop

import (
	"cmp"
	"math"
	"slices"
)

// CheckFrozen checks the rules of replanning. Entries of previous that start before until, or
// whose setup or empty run does, must be in schedule unchanged, and nothing else may start
// before until. It returns nil, or [Faults] with every breach. [Check] checks all other rules.
func CheckFrozen(instance *Instance, previous *Schedule, until Time, schedule *Schedule) error {
	v := resolve(instance, nil)
	if !v.ok() {
		return v.err()
	}
	if cause := numberFault(float64(until), MaxTime); cause != "" {
		return Refuse(OutOfRange, frozenPath, "%s", cause)
	}
	return frozenFaults(v, previous, until, schedule).orNil()
}

func frozenFaults(v *validator, previous *Schedule, until Time, schedule *Schedule) Faults {
	before, after := previous.entries(v.dates), schedule.entries(v.dates)
	f, line := newFactory(v, nil, before, after), v.dates.Format(until)
	// early holds the entries whose lead-in begins before the line.
	early := map[*entry]bool{}
	for _, t := range f.timelines(before) {
		for i, e := range t.entries {
			// A lead-in that the instance has lengthened cannot have begun before its resource was free.
			early[e] = (i == 0 || t.entries[i-1].end < until) && e.begin < until.Millis()
		}
	}
	for _, t := range f.timelines(after) {
		for _, e := range t.entries {
			early[e] = e.begin < until.Millis()
		}
	}
	begun := func(e *entry) bool { return until > 0 && e.timed() && (e.start < until || early[e]) }

	var faults Faults
	current, frozen := byKey(after), map[entryKey]bool{}
	for i := range before {
		was := &before[i]
		if !begun(was) {
			continue
		}
		frozen[was.entryKey] = true
		if now := current[was.entryKey]; now == nil {
			faults.add(FrozenNotKept, was.path(previousPath), "%s is frozen until %s, but is missing from the schedule", was, line)
		} else if now.placement != was.placement {
			faults.add(FrozenNotKept, now.path(schedulePath), "%s is frozen until %s, and must stay %s", now, line, was.whereabouts())
		}
	}
	for i := range after {
		switch e := &after[i]; {
		case frozen[e.entryKey] || !begun(e):
		case e.start < until:
			faults.add(FrozenNotKept, e.path(schedulePath), "%s is not frozen, so it cannot start before %s", e, line)
		default:
			faults.add(FrozenNotKept, e.path(schedulePath), "%s is not frozen, so its %s of %s cannot start before %s",
				e, e.leadInName(), FromMillis(e.leadIn), line)
		}
	}
	return faults
}

func (e *entry) whereabouts() string {
	if e.trip {
		return e.describe(e.dates) + ", going from " + quote(e.from) + " to " + quote(e.to)
	}
	return e.describe(e.dates)
}

// Moved counts the operations and trips that both schedules have, matched by job and step, and
// whose time, machine, resources, vehicle or places differ. Added and dropped entries have not moved.
func Moved(previous, current *Schedule) int {
	moved, before := 0, byKey(previous.entries(nil))
	for _, now := range current.entries(nil) {
		if was := before[now.entryKey]; was != nil && was.placement != now.placement {
			moved++
		}
	}
	return moved
}

// Changed lists the operations of current to which previous gave another machine, or another
// operation directly before them there. Those that have left the schedule are passed over, and
// moving in time alone is no change. On an oven, only another machine is one.
func Changed(instance *Instance, previous, current *Schedule) []ScheduledOperation {
	return ChangedBefore(instance, previous, current, Time(math.Inf(1)))
}

// Reach returns the time before which a change counts, given the present. The costs may be nil.
func (c *Costs) Reach(now Time) Time {
	if c == nil || c.ChangeWithin == 0 {
		return Time(math.Inf(1))
	}
	return FromMillis(now.Millis() + c.ChangeWithin.Millis())
}

// ChangedBefore is [Changed] without the operations that previous starts at a time or later.
func ChangedBefore(instance *Instance, previous, current *Schedule, until Time) []ScheduledOperation {
	if instance == nil || previous == nil || current == nil {
		return nil
	}
	queues := make(map[string]bool, len(instance.Machines))
	for _, machine := range instance.Machines {
		queues[machine.Name] = !machine.Unlimited && machine.Capacity == nil
	}
	now := queuePlaces(current.Operations, queues)
	was := queuePlaces(slices.DeleteFunc(slices.Clone(previous.Operations), func(o ScheduledOperation) bool {
		_, stays := now[stepKey{o.Job, o.Step}]
		return !stays
	}), queues)
	var changed []ScheduledOperation
	for _, o := range current.Operations {
		key := stepKey{o.Job, o.Step}
		if place, had := was[key]; had && place.start < until && (place.machine != now[key].machine || place.after != now[key].after) {
			changed = append(changed, o)
		}
	}
	return changed
}

// queuePlace is an operation's machine, and the operation directly before it there.
type queuePlace struct {
	machine string
	after   stepKey
	start   Time
}

func queuePlaces(operations []ScheduledOperation, queues map[string]bool) map[stepKey]queuePlace {
	order := make([]int, len(operations))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(operations[a].Start, operations[b].Start), a-b) })
	places, last := make(map[stepKey]queuePlace, len(operations)), map[string]stepKey{}
	for _, i := range order {
		o := &operations[i]
		key, place := stepKey{o.Job, o.Step}, queuePlace{machine: o.Machine, start: o.Start}
		if o.End > o.Start && queues[o.Machine] {
			place.after, last[o.Machine] = last[o.Machine], key
		}
		places[key] = place
	}
	return places
}
