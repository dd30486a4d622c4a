package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Conflict is the error for an instance that contradicts frozen entries.
type Conflict struct {
	// Thaw is the latest frozenUntil that frees those entries. Others may conflict at that time.
	Thaw  shop.Time
	until shop.Time
	found []*contradiction
}

// contradiction is why an entry cannot stay, and the edit that would let it.
type contradiction struct {
	entry *entry
	// begin is when the entry's setup or empty run starts.
	begin shop.Time
	// remedy is empty where only another past can help.
	cause, remedy string
	// window is the downtime that is in the way, if that is the cause.
	window *shop.Window
}

func (c *Conflict) Error() string { return c.Faults().Error() }

// Faults names each entry and the ways out.
func (c *Conflict) Faults() (faults shop.Faults) {
	thaw := "remove frozenUntil and plan all work again"
	if c.Thaw > 0 {
		thaw = fmt.Sprintf("set frozenUntil to %s and plan again from there", c.Thaw)
	}
	for _, found := range c.found {
		why, otherPast := "", "give what has really started as spec.initialSchedule"
		if found.entry.start >= c.until {
			why = fmt.Sprintf(", as its %s began at %s", found.entry.leadName(), found.begin)
			// Removing single entries would change the leads of those after them, and could freeze those.
			otherPast = fmt.Sprintf("give only the entries that start before %s as spec.initialSchedule", c.until)
		}
		ways := slices.DeleteFunc([]string{found.remedy, otherPast, thaw}, func(way string) bool { return way == "" })
		faults = append(faults, shop.Fault{
			Path:  "spec.frozenUntil",
			Cause: fmt.Sprintf("the %s is frozen%s, but %s; %s", found.entry, why, found.cause, strings.Join(ways, ", or ")),
		})
	}
	return faults
}

// Missed returns a *Conflict for the frozen entries whose jobs come too late in a timed plan, or nil.
func (m *Model) Missed(p *Plan) error {
	conflict := &Conflict{Thaw: m.frozen.until, until: m.frozen.until}
	for j, a := range m.frozen.approaches {
		if job := &m.Jobs[j]; p.Ends[job.Last] > job.Deadline {
			conflict.Thaw = min(conflict.Thaw, a.begin)
			conflict.found = append(conflict.found, &contradiction{
				entry: a.to, begin: a.begin, cause: fmt.Sprintf("the job's earlier steps take until %s in the best plan found", m.Unscale(p.Ends[job.Last])),
			})
		}
	}
	return conflict.orNil()
}

func (c *Conflict) orNil() error {
	if len(c.found) == 0 {
		return nil
	}
	return c
}

func (e *entry) String() string {
	if e.trip {
		return fmt.Sprintf("trip of job %q to step %d on %q from %s to %s", e.jobName, e.step, e.on, e.start, e.end)
	}
	return fmt.Sprintf("operation of job %q step %d on %q from %s to %s", e.jobName, e.step, e.on, e.start, e.end)
}

func (e *entry) leadName() string {
	if e.trip {
		return "empty run"
	}
	return "setup"
}
