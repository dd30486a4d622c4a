package model

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
)

// Earliest returns the first start and end of an option, after its resource is free and has had its
// lead, and after its job and its pools are ready. The hint is the caller's, for calendars.
func (m *Model) Earliest(o *Option, free, lead, ready Time, hint *int32) (start, end Time) {
	own := m.calendarOf(o)
	if o.Terms == 0 {
		start = own.Earliest(max(ready-lead, free), lead+o.Length, hint) + lead
		return start, start + o.Length
	}
	terms, ownHint := &m.Terms[o.Terms], *hint
	if ready = max(ready, terms.NotBefore); terms.Setters != nil {
		return terms.withSetters(o.Length, free, lead, ready, hint)
	}
	if terms.Pausable {
		start = terms.Hours.Earliest(max(ready, own.After(free, lead, &ownHint)), 1, hint)
		return start, terms.Hours.After(start, o.Length, hint)
	}
	// The setup needs only the machine open, and the work all that it holds too.
	for start = max(ready, free+lead); ; {
		work := terms.Hours.Earliest(start, o.Length, hint)
		if start = own.Earliest(work-lead, lead+o.Length, &ownHint) + lead; start == work {
			return start, start + o.Length
		}
	}
}

// withSetters is Earliest for an option whose lead and setup wait for them too.
func (t *Terms) withSetters(length, free, lead, ready Time, hint *int32) (start, end Time) {
	s, changing, setting := t.Setters, *hint, *hint
	if t.Pausable {
		first := t.Hours
		if s.Setup > 0 {
			first = s.Setting
		}
		start = first.Earliest(max(ready, s.Changing.After(free, lead, &changing)), 1, &setting)
		return start, t.Hours.After(s.Setting.After(start, s.Setup, &setting), length-s.Setup, hint)
	}
	for start = max(ready, free+lead); ; {
		work := t.Hours.Earliest(start, length, hint)
		if start = work; s.Setup > 0 {
			start = s.Setting.Earliest(start, s.Setup, &setting)
		}
		if lead > 0 {
			start = s.Changing.Earliest(start-lead, lead, &changing) + lead
		}
		if start == work {
			return start, start + length
		}
	}
}

// Begin returns when the lead of an option begins that starts at a time.
func (m *Model) Begin(o *Option, lead, start Time) Time {
	switch terms := &m.Terms[o.Terms]; {
	case !terms.Pausable:
		return start - lead
	case terms.Setters != nil:
		return terms.Setters.Changing.Before(start, lead, new(int32))
	}
	return m.calendarOf(o).Before(start, lead, new(int32))
}

// SetUp returns when the setters leave an option that starts at a time.
func (m *Model) SetUp(o *Option, start Time) Time {
	switch terms := &m.Terms[o.Terms]; {
	case terms.Setters == nil:
		return start
	case terms.Pausable:
		return terms.Setters.Setting.After(start, terms.Setters.Setup, new(int32))
	default:
		return start + terms.Setters.Setup
	}
}

// StartToEnd returns the first start with which an option ends at a time or later.
func (m *Model) StartToEnd(o *Option, end Time) Time {
	switch terms := &m.Terms[o.Terms]; {
	case !terms.Pausable:
		return end - o.Length
	case terms.Setters == nil:
		return terms.Hours.Before(end-1, o.Length, new(int32)) + 1
	default:
		s := terms.Setters
		return s.Setting.Before(terms.Hours.Before(end-1, o.Length-s.Setup, new(int32)), s.Setup, new(int32)) + 1
	}
}

// Latest mirrors Earliest, but for setters. It returns the last begin of the lead, and the last start, with which an option ends in time.
func (m *Model) Latest(o *Option, lead, end Time, hint *int32) (begin, start Time) {
	own := m.calendarOf(o)
	if o.Terms == 0 {
		start = own.Latest(end, lead+o.Length, hint) - o.Length
		return start - lead, start
	}
	terms, ownHint := &m.Terms[o.Terms], *hint
	if terms.Pausable {
		start = min(terms.NotAfter, terms.Hours.Before(end, o.Length, hint))
		return own.Before(start, lead, &ownHint), start
	}
	for end = min(end, terms.NotAfter+o.Length); ; {
		work := terms.Hours.Latest(end, o.Length, hint)
		if end = own.Latest(work, lead+o.Length, &ownHint); end == work {
			return end - o.Length - lead, end - o.Length
		}
	}
}

// Overdue returns by how much a start misses the option's pin.
func (m *Model) Overdue(o *Option, start Time) Time { return max(0, start-m.Terms[o.Terms].NotAfter) }

// IsPinned reports whether an option has a latest start.
func (m *Model) IsPinned(o *Option) bool { return m.Terms[o.Terms].NotAfter != Never }

// Hours returns when work on an option can go on.
func (m *Model) Hours(o *Option) calendar.Calendar {
	if o.Terms != 0 {
		return m.Terms[o.Terms].Hours
	}
	return m.calendarOf(o)
}

func (m *Model) calendarOf(o *Option) calendar.Calendar {
	if o.Resource == None {
		return nil
	}
	return m.Resources[o.Resource].Calendar
}

// Hold takes a unit of a pool from start to end. Free is as Pool.Free, and its first is at most start.
// The unit is the one that was idle least, which leaves the others for tasks that could start earlier.
func Hold(free []Time, start, end Time) {
	i := 0
	for i+1 < len(free) && free[i+1] <= start {
		i++
	}
	for ; i+1 < len(free) && free[i+1] < end; i++ {
		free[i] = free[i+1]
	}
	free[i] = end
}

// HoldBackwards mirrors Hold. Latest is when later tasks need each unit, in ascending order.
func HoldBackwards(latest []Time, start, end Time) {
	i, _ := slices.BinarySearch(latest, end)
	for i = min(i, len(latest)-1); i > 0 && latest[i-1] > start; i-- {
		latest[i] = latest[i-1]
	}
	latest[i] = min(latest[i], start)
}
