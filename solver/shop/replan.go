package shop

// CheckFrozen checks the rules of replanning. Entries of previous that start before until, or
// whose setup or empty run does, must be in schedule unchanged, and nothing else may start
// before until. It returns nil, or [Faults] with every breach. [Check] checks all other rules.
func CheckFrozen(instance *Instance, previous *Schedule, until Time, schedule *Schedule) error {
	if err := instance.Validate(); err != nil {
		return err
	}
	if cause := numberFault(float64(until), MaxTime); cause != "" {
		return Faults{{Path: "spec.frozenUntil", Cause: cause}}
	}
	x, before, after := newIndex(instance), previous.entries(), schedule.entries()
	for _, line := range x.timelines(instance, before) {
		// A lead-in that the instance has lengthened cannot have begun before its resource was free.
		for i := 1; i < len(line.entries); i++ {
			e := line.entries[i]
			e.leadIn = max(0, min(e.leadIn, e.start.Millis()-line.entries[i-1].end.Millis()))
		}
	}
	x.timelines(instance, after)
	early := func(e *entry) bool { return until > 0 && e.timed() && e.begin() < until.Millis() }

	var faults Faults
	current, frozen := byKey(after), map[entryKey]bool{}
	for i := range before {
		was := &before[i]
		if !early(was) {
			continue
		}
		frozen[was.entryKey] = true
		if now := current[was.entryKey]; now == nil {
			faults.add(was.path(previousPath), "%s is frozen until %s, but is missing from the schedule", was, until)
		} else if now.placement != was.placement {
			faults.add(now.path(schedulePath), "%s is frozen until %s, and must stay %s", now, until, was.whereabouts())
		}
	}
	for i := range after {
		switch e := &after[i]; {
		case frozen[e.entryKey] || !early(e):
		case e.start < until:
			faults.add(e.path(schedulePath), "%s is not frozen, so it cannot start before %s", e, until)
		default:
			faults.add(e.path(schedulePath), "%s is not frozen, so its %s of %s cannot start before %s",
				e, e.leadInName(), FromMillis(e.leadIn), until)
		}
	}
	return faults.orNil()
}

func (e *entry) whereabouts() string {
	if e.trip {
		return e.placement.String() + ", going from " + quote(e.from) + " to " + quote(e.to)
	}
	return e.placement.String()
}

// Moved counts the operations and trips that both schedules have, matched by job and step, and
// whose time, machine, vehicle or places differ. Added and dropped entries have not moved.
func Moved(previous, current *Schedule) int {
	moved, before := 0, byKey(previous.entries())
	for _, now := range current.entries() {
		if was := before[now.entryKey]; was != nil && was.placement != now.placement {
			moved++
		}
	}
	return moved
}
