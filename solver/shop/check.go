package shop

import "fmt"

// Check returns the score of a feasible schedule. Otherwise it returns [Faults] with every
// broken rule, or with the faults of an invalid instance. It trusts nothing about the schedule,
// and shares no code with the search.
func Check(instance *Instance, schedule *Schedule) (Score, error) {
	return Floor{}.Check(instance, schedule)
}

// Check is [Check] with the rules of the floor as well, those of [CheckFrozen] included.
func (f Floor) Check(instance *Instance, schedule *Schedule) (Score, error) {
	outcome, err := f.Outcome(instance, schedule)
	return outcome.Score, err
}

// Outcome is [Floor.Check], and tells all that a feasible schedule comes to.
func (f Floor) Outcome(instance *Instance, schedule *Schedule) (Outcome, error) {
	r := f.resolve(instance)
	if !r.ok() {
		return Outcome{}, r.err()
	}
	if schedule == nil {
		return Outcome{}, Refuse(Required, schedulePath, "is missing")
	}
	entries := schedule.entries(r.dates)
	c := &checker{factory: newFactory(r.validator, r.floor.Progress, entries), unclaimed: byKey(entries), first: map[string]*entry{}, stays: map[string][]*stay{}}
	entries = c.wellFormed(entries)
	for i := range c.in.Jobs {
		c.route(&c.in.Jobs[i])
	}
	for i := range entries {
		if e := &entries[i]; c.unclaimed[e.entryKey] != nil {
			c.surplus(e)
		}
	}
	for _, line := range c.timelines(entries) {
		c.oneAtATime(line)
		c.clearOfDowntime(line)
		c.withinPlaces(line)
	}
	c.withinCounts(entries)
	ends := completions(c.in, r.floor.Progress, schedule)
	c.assemblies(ends)
	c.pins(r.floor.Pinned, entries)
	if c.pauses >= maxPauses {
		return Outcome{}, Refuse(TooMany, schedulePath, "has too many pauses to check, and the limit is %d", maxPauses)
	}
	if r.floor.FrozenUntil > 0 {
		c.faults = append(c.faults, frozenFaults(r.validator, f.Previous, r.floor.FrozenUntil, schedule)...)
	}
	if len(c.faults) > 0 {
		return Outcome{}, c.faults
	}
	return c.outcome(r.floor, schedule, entries, ends), nil
}

type checker struct {
	*factory
	suggester
	faults Faults
	// unclaimed holds the entries that no job's route has asked for yet.
	unclaimed map[entryKey]*entry
	// first holds the entry with which each job goes on.
	first map[string]*entry
	// stays are by machine.
	stays map[string][]*stay
}

func (c *checker) broken(code Code, e *entry, format string, args ...any) {
	c.faults.add(code, e.path(schedulePath), "%s %s", e, fmt.Sprintf(format, args...))
}

// wellFormed reports bad numbers and repeats, and returns the entries without the repeats.
func (c *checker) wellFormed(entries []entry) []entry {
	distinct := make([]entry, 0, len(entries))
	for i := range entries {
		e := &entries[i]
		if first := c.unclaimed[e.entryKey]; first != e {
			c.broken(Duplicate, e, "is listed twice: see %s", first.path(schedulePath))
			continue
		}
		if cause := numberFault(float64(e.start), MaxTime); cause != "" {
			c.faults.add(OutOfRange, e.path(schedulePath)+".start", "%s", cause)
		}
		if cause := numberFault(float64(e.end), MaxTime); cause != "" {
			c.faults.add(OutOfRange, e.path(schedulePath)+".end", "%s", cause)
		}
		distinct = append(distinct, *e)
	}
	return distinct
}

func (c *checker) claim(key entryKey) *entry {
	e := c.unclaimed[key]
	delete(c.unclaimed, key)
	return e
}

func (c *checker) surplus(e *entry) {
	job, known := c.jobs[e.job]
	switch {
	case !known:
		c.broken(UnknownName, e, "belongs to no job of the instance%s", c.suggest(e.job, c.jobs))
	case !e.trip && c.settled(e.stepKey):
		c.broken(SurplusEntry, e, "is not to be planned: %s reports it as done or skipped", progressPath)
	case e.trip:
		c.broken(SurplusEntry, e, "is not needed: the job's route has no travel time there")
	default:
		c.broken(SurplusEntry, e, "is not among the job's steps, which are 1 to %d", len(c.in.Jobs[job].Operations))
	}
}

func (c *checker) assemblies(ends map[string]Time) {
	for i := range c.in.Jobs {
		job := &c.in.Jobs[i]
		first := c.first[job.Name]
		if first == nil || c.reports[job.Name].begun() {
			continue
		}
		for _, part := range job.After {
			if first.start < ends[part] {
				c.broken(OutOfOrder, first, "starts before job %s is complete at %s", quote(part), c.dates.Format(ends[part]))
			}
		}
	}
}

func (c *checker) pins(pins []Pin, entries []entry) {
	if len(pins) == 0 {
		return
	}
	listed := byKey(entries)
	for _, pin := range pins {
		switch e := listed[entryKey{stepKey: stepKey{pin.Job, pin.Step}}]; {
		case e == nil:
		case pin.Machine != "" && e.resource != pin.Machine:
			c.broken(PinNotKept, e, "is pinned to %s", quote(pin.Machine))
		case pin.Start != nil && e.start != *pin.Start:
			c.broken(PinNotKept, e, "is pinned to start at %s", c.dates.Format(*pin.Start))
		}
	}
}
