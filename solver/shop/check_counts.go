package shop

import (
	"cmp"
	"maps"
	"slices"
)

// stock is something of which only so much can be taken at once: a resource, a machine's input places or a charger's plugs.
type stock struct {
	kind, name string
	count      int
}

// taking is an amount of a stock over some time, all in thousandths.
type taking struct {
	start, end, amount int64
	// taker is nil for what the floor has taken already, which may exceed the count. Holder then names a job that holds it.
	taker  *entry
	holder string
}

func (c *checker) take(s stock, t taking) {
	if t.end > t.start && t.amount > 0 {
		c.takings[s] = append(c.takings[s], t)
	}
}

func (c *checker) hold(resource string, t taking) {
	if r, known := c.resources[resource]; known {
		c.take(stock{"unit of", resource, c.in.Resources[r].Units()}, t)
	}
}

// queues lets a job wait in front of its machine from a time on.
func (c *checker) queues(e *entry, since Time, planned bool) {
	if places, limited := c.in.Machines[c.machines[e.resource]].InputPlaces(); limited && e.takesTime() {
		t := taking{start: since.Millis(), end: e.start.Millis(), amount: Whole}
		if planned {
			t.taker = e
		}
		c.take(stock{"input place at", e.resource, places}, t)
	}
}

// withinCounts checks that all that the plan takes is free.
func (c *checker) withinCounts() {
	for _, s := range slices.SortedFunc(maps.Keys(c.takings), func(a, b stock) int { return cmp.Or(cmp.Compare(b.kind, a.kind), cmp.Compare(a.name, b.name)) }) {
		if len(s.excess(c.takings[s])) == 0 {
			continue
		}
		counted := slices.DeleteFunc(c.takings[s], func(t taking) bool { return c.excuses(Break{Rule: HoldsRule, Job: t.holder}) })
		for _, e := range s.excess(counted) {
			c.broken(OverCapacity, e, "finds no free %s %s, whose count is %d", s.kind, quote(s.name), s.count)
		}
	}
}

// excess returns the entries that take more than is free.
func (s stock) excess(takings []taking) (entries []*entry) {
	type event struct {
		at, amount int64
		// rank puts what is given back first, and what the plan takes last.
		rank  int
		taker *entry
	}
	events := make([]event, 0, 2*len(takings))
	for _, t := range takings {
		taken := event{t.start, t.amount, 1, t.taker}
		if t.taker != nil {
			taken.rank++
		}
		events = append(events, taken, event{at: t.end, amount: -t.amount})
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Or(cmp.Compare(a.at, b.at), a.rank-b.rank) })
	var held int64
	for _, e := range events {
		if held += e.amount; e.taker != nil && held > int64(s.count)*Whole {
			entries = append(entries, e.taker)
		}
	}
	return slices.Compact(entries)
}

// stay is the time for which a finished job waits at a machine. Reported says that the floor has put it there.
type stay struct {
	job          string
	since, until Time
	reported     bool
}

func (c *checker) stayAt(machine string, job *Job, since, until Time, reported bool) *stay {
	s := &stay{job.Name, since, until, reported}
	c.stays[machine] = append(c.stays[machine], s)
	return s
}

// withinPlaces checks that no more jobs wait at a machine than it has output places, whenever it begins a changeover or an operation.
func (c *checker) withinPlaces(line *timeline) {
	places, limited := line.machine.OutputPlaces()
	if !limited {
		return
	}
	stays, blocked := slices.SortedFunc(slices.Values(c.stays[line.machine.Name]), func(a, b *stay) int { return cmp.Compare(a.since, b.since) }), false
	if findBlocked(line.entries, stays, places, func(*entry, *stay) { blocked = true }); !blocked {
		return
	}
	stays = slices.DeleteFunc(stays, func(s *stay) bool { return s.reported && c.excuses(Break{Rule: OutputRule, Job: s.job}) })
	findBlocked(line.entries, stays, places, func(e *entry, first *stay) {
		c.broken(Blocked, e, "begins, with any changeover, while more than its machine's buffer.out of %d wait there: job %s makes room only at %s",
			places, quote(first.job), c.dates.Format(first.until))
	})
}

// findBlocked gives each entry that begins too early, with the stay whose end it has to wait for.
func findBlocked(entries []*entry, stays []*stay, places int, found func(*entry, *stay)) {
	// Waiting holds those that leave last, one more than there are places: the machine can go on when the first of them has left.
	var waiting []*stay
	for _, e := range entries {
		for ; len(stays) > 0 && stays[0].since <= e.start; stays = stays[1:] {
			i, _ := slices.BinarySearchFunc(waiting, stays[0], func(a, b *stay) int { return cmp.Compare(a.until, b.until) })
			waiting = slices.Insert(waiting, i, stays[0])
			waiting = waiting[max(0, len(waiting)-places-1):]
		}
		if len(waiting) > places && waiting[0].until > waiting[0].since && e.begin < waiting[0].until.Millis() {
			found(e, waiting[0])
		}
	}
}
