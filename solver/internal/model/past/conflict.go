package past

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Conflict is the error for an instance that contradicts frozen entries.
type Conflict struct {
	// Thaw is the latest frozenUntil that frees those entries. Others may conflict at that time.
	Thaw shop.Time

	shop  Shop
	until shop.Time
	found []finding
}

// finding has an empty remedy where only another past can help.
type finding struct {
	entry         *Entry
	cause, remedy string
}

// NewConflict returns one without findings.
func (p *Past) NewConflict(s Shop) *Conflict { return &Conflict{Thaw: p.Now, shop: s, until: p.Now} }

// Add records why an entry cannot stay, and the edit that would let it, if there is one.
func (c *Conflict) Add(e *Entry, cause, remedy string) {
	c.Thaw, c.found = min(c.Thaw, e.Begin), append(c.found, finding{e, cause, remedy})
}

// OrNil returns nil for a conflict without findings.
func (c *Conflict) OrNil() error {
	if len(c.found) == 0 {
		return nil
	}
	return c
}

func (c *Conflict) Error() string { return c.Faults().Error() }

// Causes names each entry, and what contradicts it.
func (c *Conflict) Causes() (causes []string) {
	for _, found := range c.found {
		e, why := found.entry, ""
		what, lead := fmt.Sprintf("operation of job %q step %d", e.JobName, e.Step), "setup"
		if e.Trip {
			what, lead = fmt.Sprintf("trip of job %q to step %d", e.JobName, e.Step), "empty run"
		}
		if e.Start >= c.until {
			why = fmt.Sprintf(", as its %s began at %s", lead, c.shop.When(e.Begin))
		}
		causes = append(causes, fmt.Sprintf("the %s on %q from %s to %s is frozen%s, but %s", what, e.On, c.shop.When(e.Start), c.shop.When(e.End), why, found.cause))
	}
	return causes
}

// Faults adds the ways out to each cause.
func (c *Conflict) Faults() (faults shop.Faults) {
	thaw := "remove frozenUntil and plan all work again"
	if c.Thaw > 0 {
		thaw = fmt.Sprintf("set frozenUntil to %s and plan again from there", c.Thaw)
		if c.shop.Clock != nil {
			thaw = fmt.Sprintf("set frozenUntil to %s, which is %s, and plan again from there", c.Thaw, c.shop.When(c.Thaw))
		}
	}
	for i, cause := range c.Causes() {
		otherPast := "give what has really started as spec.initialSchedule"
		if c.found[i].entry.Start >= c.until {
			// Removing single entries would change the leads of those after them, and could freeze those.
			otherPast = fmt.Sprintf("give only the entries that start before %s as spec.initialSchedule", c.shop.When(c.until))
		}
		ways := slices.DeleteFunc([]string{c.found[i].remedy, otherPast, thaw}, func(way string) bool { return way == "" })
		faults = append(faults, shop.Refuse(shop.FrozenNotKept, "spec.frozenUntil", "%s; %s", cause, strings.Join(ways, ", or "))...)
	}
	return faults
}

// When writes a time for people: as a date, where there is a clock.
func (s Shop) When(t shop.Time) string { return s.Dates.Format(t) }
