package shop

import (
	"fmt"
	"maps"
)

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
	r, err := f.Resolved(instance)
	if err != nil {
		return Outcome{}, err
	}
	return r.Outcome(schedule)
}

// Outcome is [Floor.Outcome], without resolving again.
func (r Resolved) Outcome(schedule *Schedule) (Outcome, error) {
	c, entries, err := r.check(schedule)
	if err != nil {
		return Outcome{}, err
	}
	return c.outcome(r.Floor, schedule, entries), nil
}

// check returns the checker of a feasible schedule, and its entries as in [Implications].
func (r Resolved) check(schedule *Schedule) (*checker, []entry, error) {
	if schedule == nil {
		return nil, nil, Refuse(Required, schedulePath, "is missing")
	}
	entries, charges := schedule.entries(r.read.dates), schedule.charges(r.read.dates)
	c := newChecker(r, entries, charges)
	c.allow(schedule.Breaks, entries)
	if len(c.unclaimed) < len(entries) {
		entries = c.distinct(entries)
		c.unclaimed = byKey(entries)
	}
	// The list has room for these, so its entries stay where they are.
	entries = append(entries, charges...)
	for i := range entries {
		c.wellFormed(&entries[i])
	}
	lines := c.timelines(entries)
	c.listed = maps.Clone(c.unclaimed)
	for i := range c.in.Jobs {
		c.route(&c.in.Jobs[i])
	}
	for i := range entries {
		if e := &entries[i]; e.charge {
			c.charges(e)
		} else if c.unclaimed[e.entryKey] != nil {
			c.surplus(e)
		}
	}
	for _, line := range lines {
		c.keeps(line)
	}
	c.withinCounts()
	c.ends = completions(c.in, r.Floor.Progress, schedule)
	c.assemblies(c.ends)
	c.pins(r.Floor.Pinned)
	if c.pauses >= maxPauses {
		return nil, nil, Refuse(TooMany, schedulePath, "has too many pauses to check, and the limit is %d", maxPauses)
	}
	if r.Floor.FrozenUntil > 0 {
		c.faults = append(c.faults, frozenFaults(r.read, r.Floor.Previous, r.Floor.FrozenUntil, schedule)...)
	}
	return c, entries, c.faults.orNil()
}

type checker struct {
	*factory
	suggester
	faults Faults
	// listed holds the operations and trips, and unclaimed those that no job's route has asked for yet.
	listed, unclaimed map[entryKey]*entry
	// first holds the entry with which each job goes on.
	first map[string]*entry
	// ends are the jobs' completions.
	ends map[string]Time
	// stays are by machine.
	stays   map[string][]*stay
	takings map[stock][]taking
	// breaks holds those that the schedule lists, and whether it has needed each.
	breaks map[Break]bool
}

func newChecker(r Resolved, entries, charges []entry) *checker {
	return &checker{
		factory: newFactory(r.read, r.Floor.Progress, entries, charges), unclaimed: byKey(entries),
		first: map[string]*entry{}, stays: map[string][]*stay{}, takings: map[stock][]taking{},
	}
}

func (c *checker) broken(code Code, e *entry, format string, args ...any) {
	c.faults.add(code, e.path(schedulePath), "%s %s", e, fmt.Sprintf(format, args...))
}

// distinct reports repeats, and returns the entries without them.
func (c *checker) distinct(entries []entry) []entry {
	distinct := make([]entry, 0, cap(entries))
	for i := range entries {
		if e, first := &entries[i], c.unclaimed[entries[i].entryKey]; first != e {
			c.broken(Duplicate, e, "is listed twice: see %s", first.path(schedulePath))
		} else {
			distinct = append(distinct, *e)
		}
	}
	return distinct
}

func (c *checker) wellFormed(e *entry) {
	if cause := numberFault(float64(e.start), MaxTime); cause != "" {
		c.faults.add(OutOfRange, e.path(schedulePath)+".start", "%s", cause)
	}
	if cause := numberFault(float64(e.end), MaxTime); cause != "" {
		c.faults.add(OutOfRange, e.path(schedulePath)+".end", "%s", cause)
	}
}

// allow takes in the breaks that a schedule lists. Only a report can trap a job or a vehicle.
func (c *checker) allow(breaks []Break, entries []entry) {
	c.breaks = map[Break]bool{}
	if len(breaks) == 0 {
		return
	}
	flat := c.outOfReach(entries)
	for i, b := range breaks {
		_, reported := c.reports[b.Job]
		if c.breaks[b] = false; b.Rule == BatteryRule && !flat[b] || b.Vehicle == "" && !reported {
			c.faults.add(Misreported, item(schedulePath+".breaks", i), "names no job or vehicle that %s has trapped in that way", progressPath)
		}
	}
}

// excuses reports whether the schedule lists a break, which then counts as needed.
func (c *checker) excuses(b Break) bool {
	_, listed := c.breaks[b]
	if listed {
		c.breaks[b] = true
	}
	return listed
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
		if first == nil || c.reports[job.Name].Begun() {
			continue
		}
		for _, part := range job.After {
			if first.start < ends[part] {
				c.broken(OutOfOrder, first, "starts before job %s is complete at %s", quote(part), c.dates.Format(ends[part]))
			}
		}
	}
}

func (c *checker) pins(pins []Pin) {
	for _, pin := range pins {
		switch e := c.listed[entryKey{stepKey: stepKey{pin.Job, pin.Step}}]; {
		case e == nil:
		case pin.Machine != "" && e.resource != pin.Machine:
			c.broken(PinNotKept, e, "is pinned to %s", quote(pin.Machine))
		case pin.Start != nil && e.start != *pin.Start:
			c.broken(PinNotKept, e, "is pinned to start at %s", c.dates.Format(*pin.Start))
		}
	}
}
