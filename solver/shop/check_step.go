package shop

import "slices"

// fitsStep checks the operation's machine, resources and length, and reports whether the machine is right.
func (c *checker) fitsStep(e *entry, wanted *Operation) bool {
	options := wanted.Alternatives()
	here := func(o Option) bool { return o.Machine == e.resource }
	first := slices.IndexFunc(options, here)
	if running := c.running[e.stepKey]; running != nil {
		if e.placement != running.placement {
			c.broken(RunningNotKept, e, "is running, and must go on %s", running.describe(c.dates))
		}
		if e.demands, e.setUp = running.demands, e.start.Millis(); first >= 0 {
			e.way.Duration = options[first].Duration
		}
		for _, d := range e.demands {
			c.hold(d.Resource, taking{start: c.now.Millis(), end: running.end.Millis(), amount: d.Amount})
		}
		return e.resource == running.resource
	}
	if first < 0 {
		c.broken(WrongAssignment, e, "is on the wrong machine: the step allows %q", machinesOf(wanted))
		return false
	}
	if e.end == e.start && slices.ContainsFunc(options, func(o Option) bool { return here(o) && o.Length() == 0 }) {
		return true
	}
	var allowed [][]string
	for _, option := range options {
		if !here(option) {
			continue
		}
		if slices.Equal(option.Needs, e.needs) {
			e.way, e.demands = option, c.demands(e)
			c.works(e)
			return true
		}
		allowed = append(allowed, option.Needs)
	}
	c.broken(WrongAssignment, e, "holds the wrong resources: on that machine the step needs one of the lists %q", allowed)
	return true
}

// works checks an operation's length, but for a load's, and takes what it holds.
func (c *checker) works(e *entry) {
	if !e.timed() {
		return
	}
	start, end := e.start.Millis(), e.end.Millis()
	e.setUp = start + e.way.Setup.Millis()
	switch machine := &c.in.Machines[c.machines[e.resource]]; {
	case machine.Pausable && e.way.Length() > 0:
		c.worksInOpenTime(e)
	case machine.Capacity == nil || !e.takesTime():
		c.lasts(e, e.way.Length())
	}
	for _, d := range e.demands {
		c.hold(d.Resource, taking{start: start, end: end, amount: d.Amount, taker: e})
		if d.Setter && e.takesTime() {
			c.hold(d.Resource, taking{start: e.begin, end: start, amount: Whole, taker: e})
			c.hold(d.Resource, taking{start: start, end: e.setUp, amount: Whole - d.Amount, taker: e})
		}
	}
}

// worksInOpenTime checks an operation that may pause. Its setup also does while a setter is away.
func (c *checker) worksInOpenTime(e *entry) {
	start, end := c.closed(e.resource, working(e.demands)).resume(e.start.Millis(), e.way.Duration.Millis())
	if e.way.Setup > 0 {
		start, e.setUp = c.closed(e.resource, all(e.demands)).resume(e.start.Millis(), e.way.Setup.Millis())
		if end = e.setUp; e.way.Duration > 0 {
			_, end = c.closed(e.resource, working(e.demands)).resume(e.setUp, e.way.Duration.Millis())
		}
	}
	switch {
	case start != e.start.Millis():
		c.broken(InDowntime, e, "starts in downtime")
	case end == e.end.Millis():
	case end > c.horizon.Millis():
		c.broken(WrongDuration, e, "ends before it has had its %s of open time", e.way.Length())
	default:
		c.broken(WrongDuration, e, "must end at %s, when it has had its %s of open time", c.dates.Format(FromMillis(end)), e.way.Length())
	}
}

func (c *checker) lasts(e *entry, wanted Time) {
	if length := e.end.Millis() - e.start.Millis(); e.timed() && length != wanted.Millis() {
		c.broken(WrongDuration, e, "lasts %s, but must last %s", FromMillis(length), wanted)
	}
}
