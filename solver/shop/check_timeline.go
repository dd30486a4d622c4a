package shop

import (
	"cmp"
	"slices"
)

// oneAtATime checks that each entry and its lead-in come after everything before them.
func (c *checker) oneAtATime(line *timeline) {
	busy := line.running // the earlier entry that ends last
	free := max(c.now, line.ready)
	for _, e := range line.entries {
		switch {
		case e.start < line.ready:
			c.broken(TooEarly, e, "starts before %s is ready at %s", quote(e.resource), c.dates.Format(line.ready))
		case line.unlimited:
		case busy == nil && e.start >= free && !line.leadsIn(e, free):
			c.broken(NoTimeToPrepare, e, "leaves no time for its %s of %s", e.leadInName(), FromMillis(e.leadIn))
		case busy != nil && e.end <= busy.start:
			c.broken(RunningNotKept, e, "comes before %s, which is running", busy)
		case busy != nil && e.start < busy.end:
			c.broken(Overlap, e, "overlaps %s", busy)
		case busy != nil && !line.leadsIn(e, busy.end):
			c.broken(NoTimeToPrepare, e, "leaves no time for its %s of %s after %s", e.leadInName(), FromMillis(e.leadIn), busy)
		}
		if busy == nil || e.end > busy.end {
			busy = e
		}
	}
}

// clearOfDowntime checks work that cannot pause. [checker.works] checks the rest.
func (c *checker) clearOfDowntime(line *timeline) {
	if line.pausable {
		return
	}
	for _, e := range line.entries {
		switch window, found := line.closed.next(e.begin()); {
		case !found || window.Start >= e.end:
		case window.End > e.start:
			c.broken(InDowntime, e, "overlaps the downtime %s", c.during(window))
		default:
			c.broken(InDowntime, e, "has its %s from %s, which overlaps the downtime %s", e.leadInName(), c.dates.Format(FromMillis(e.begin())), c.during(window))
		}
		for _, need := range e.needs {
			if window, found := c.needsClosed([]string{need}).next(e.start.Millis()); found && window.Start < e.end {
				c.broken(InDowntime, e, "overlaps the downtime of %s %s", quote(need), c.during(window))
			}
		}
	}
}

func (c *checker) during(window Window) string {
	if window.End == MaxTime {
		return "from " + c.dates.Format(window.Start) + " on"
	}
	return "from " + c.dates.Format(window.Start) + " to " + c.dates.Format(window.End)
}

// stay is the time for which a finished job waits at a machine.
type stay struct {
	job          string
	since, until Time
}

func (c *checker) stayAt(machine string, job *Job, since, until Time) *stay {
	s := &stay{job.Name, since, until}
	c.stays[machine] = append(c.stays[machine], s)
	return s
}

// withinPlaces checks that no more jobs wait at a machine than it has output places, whenever it begins a setup or an operation.
func (c *checker) withinPlaces(line *timeline) {
	if len(line.entries) == 0 || line.entries[0].trip {
		return
	}
	machine := &c.in.Machines[c.machines[line.entries[0].resource]]
	places, limited := machine.OutputPlaces()
	if !limited {
		return
	}
	// Waiting holds those that leave last, one more than there are places: the machine can go on when the first of them has left.
	var waiting []*stay
	stays := slices.SortedFunc(slices.Values(c.stays[machine.Name]), func(a, b *stay) int { return cmp.Compare(a.since, b.since) })
	for _, e := range line.entries {
		for ; len(stays) > 0 && stays[0].since <= e.start; stays = stays[1:] {
			i, _ := slices.BinarySearchFunc(waiting, stays[0], func(a, b *stay) int { return cmp.Compare(a.until, b.until) })
			waiting = slices.Insert(waiting, i, stays[0])
			waiting = waiting[max(0, len(waiting)-places-1):]
		}
		if len(waiting) > places && waiting[0].until > waiting[0].since && !line.leadsIn(e, waiting[0].until) {
			c.broken(Blocked, e, "begins, with any setup, while more than its machine's buffer.out of %d wait there: job %s makes room only at %s",
				places, quote(waiting[0].job), c.dates.Format(waiting[0].until))
		}
	}
}

// withinCounts checks that each planned operation finds a free unit of each of its resources.
// Running steps hold theirs from now, however many there are.
func (c *checker) withinCounts(entries []entry) {
	type event struct {
		at     Time
		change int
		taker  *entry
	}
	events, held := make([][]event, len(c.in.Resources)), make([]int, len(c.in.Resources))
	for _, e := range c.running {
		for _, need := range e.needs {
			r := c.resources[need]
			events[r] = append(events[r], event{at: e.end, change: -1})
			held[r]++
		}
	}
	for i := range entries {
		e := &entries[i]
		for _, need := range e.needs {
			if r, known := c.resources[need]; known && e.takesTime() && !c.isRunning(e) {
				events[r] = append(events[r], event{e.start, 1, e}, event{at: e.end, change: -1})
			}
		}
	}
	for r, resource := range c.in.Resources {
		slices.SortStableFunc(events[r], func(a, b event) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.change, b.change)) })
		for _, event := range events[r] {
			if held[r] += event.change; event.taker != nil && held[r] > resource.count() {
				c.broken(OverCapacity, event.taker, "finds no free unit of %s, whose count is %d", quote(resource.Name), resource.count())
			}
		}
	}
}
