package shop

import (
	"fmt"
	"slices"
	"strings"
)

const (
	schedulePath = "status.schedule"
	previousPath = "spec.initialSchedule"
)

// entryKey identifies an entry across schedules.
type entryKey struct {
	stepKey
	trip bool
}

// placement is all that a schedule says about an entry.
type placement struct {
	// resource is a machine or a vehicle. Only a trip has from and to.
	resource, from, to string
	start, end         Time
	// held is an operation's resources, as [quoteAll] writes them.
	held string
}

// entry is an operation, a trip or a charge, so that the rules which they share are written once.
type entry struct {
	entryKey
	placement
	// position is the entry's place in its list.
	position int
	// charge marks one, which counts as a trip that stays where it is.
	charge bool
	// leadIn is the length of its changeover or empty run, and begin when that starts, in thousandths. [factory.timelines] sets them.
	leadIn, begin int64
	// needs is an operation's sorted resources, and demands all that it holds with them on its machine.
	needs   []string
	demands []Demand
	// way is an operation's option, and setUp when its setup ends, in thousandths. The checker sets them.
	way   Option
	setUp int64
	dates *Dates
}

// entries lists the operations and then the trips. A nil schedule has none.
func (s *Schedule) entries(dates *Dates) []entry {
	if s == nil {
		return nil
	}
	entries := make([]entry, 0, len(s.Operations)+len(s.Trips)+len(s.Charges))
	for i, o := range s.Operations {
		needs := sorted(o.Resources)
		entries = append(entries, entry{
			entryKey:  entryKey{stepKey{o.Job, o.Step}, false},
			placement: placement{resource: o.Machine, start: o.Start, end: o.End, held: quoteAll(needs)},
			position:  i, needs: needs, dates: dates,
		})
	}
	for i, t := range s.Trips {
		entries = append(entries, entry{
			entryKey:  entryKey{stepKey{t.Job, t.Step}, true},
			placement: placement{t.Vehicle, t.From, t.To, t.Start, t.End, ""},
			position:  i, dates: dates,
		})
	}
	return entries
}

func (s *Schedule) charges(dates *Dates) (entries []entry) {
	for i, c := range s.Charges {
		entries = append(entries, entry{
			entryKey:  entryKey{trip: true},
			placement: placement{resource: c.Vehicle, from: c.At, to: c.At, start: c.Start, end: c.End},
			position:  i, charge: true, dates: dates,
		})
	}
	return entries
}

// byKey finds the first entry of each key.
func byKey(entries []entry) map[entryKey]*entry {
	found := make(map[entryKey]*entry, len(entries))
	for i := range slices.Backward(entries) {
		found[entries[i].entryKey] = &entries[i]
	}
	return found
}

func (e *entry) path(schedule string) string {
	if e.charge {
		return item(schedule+".charges", e.position)
	}
	if e.trip {
		return item(schedule+".trips", e.position)
	}
	return item(schedule+".operations", e.position)
}

// timed reports whether the entry's times are fit for arithmetic.
func (e *entry) timed() bool {
	return numberFault(float64(e.start), MaxTime) == "" && numberFault(float64(e.end), MaxTime) == ""
}

func (e *entry) leadInName() string {
	if e.trip {
		return "empty run"
	}
	return "changeover"
}

func (k entryKey) String() string {
	if k.trip {
		return fmt.Sprintf("the trip of job %s to step %d", quote(k.job), k.step)
	}
	return fmt.Sprintf("step %d of job %s", k.step, quote(k.job))
}

func (p placement) describe(dates *Dates) string {
	with := ""
	if p.held != "" {
		with = " with " + p.held
	}
	return fmt.Sprintf("on %s%s from %s to %s", quote(p.resource), with, dates.Format(p.start), dates.Format(p.end))
}

func (e *entry) String() string {
	if e.charge {
		return fmt.Sprintf("the charge at %s (%s)", quote(e.from), e.describe(e.dates))
	}
	return fmt.Sprintf("%s (%s)", e.entryKey, e.describe(e.dates))
}

// takesTime is false of an entry that needs no machine free and no resource.
func (e *entry) takesTime() bool { return e.timed() && e.end > e.start }

func quoteAll(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = quote(name)
	}
	return strings.Join(quoted, " and ")
}
