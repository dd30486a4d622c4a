// Package calendar answers when a machine, a vehicle or a resource is open.
package calendar

import (
	"cmp"
	"math"
	"slices"
)

// Time is a whole number of any one unit.
type Time = int64

// Never is later than any time, and can still be added to one.
const Never Time = math.MaxInt64 / 4

// Stretch is a span of time.
type Stretch struct{ Start, End Time }

// opening is a stretch without downtime. Closed is the downtime before it, and
// longest the greatest length of those after it, but for the endless last.
type opening struct{ Start, End, closed, longest Time }

// Calendar lists the openings in order, from -Never to Never. It is nil without downtime.
//
// Its methods take a hint that remembers an opening: times move little between calls, which makes most of them O(1).
type Calendar []opening

// Closed returns the calendar that is closed in the given stretches, which it sorts.
func Closed(downtime []Stretch) Calendar {
	if len(downtime) == 0 {
		return nil
	}
	slices.SortFunc(downtime, func(a, b Stretch) int { return cmp.Compare(a.Start, b.Start) })
	c := Calendar{{Start: -Never, End: downtime[0].Start}}
	free := downtime[0].End
	open := func(until Time) {
		last := c[len(c)-1]
		c = append(c, opening{Start: free, End: until, closed: last.closed + free - last.End})
	}
	for _, down := range downtime[1:] {
		if down.Start > free {
			open(down.Start)
		}
		free = max(free, down.End)
	}
	open(Never)
	for i := len(c) - 2; i > 0; i-- {
		c[i-1].longest = max(c[i].longest, c[i].End-c[i].Start)
	}
	return c
}

// Same reports whether two calendars of a set are one.
func Same(a, b Calendar) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

// Downtime is the inverse of [Closed].
func (c Calendar) Downtime() (downtime []Stretch) {
	for i := 1; i < len(c); i++ {
		downtime = append(downtime, Stretch{c[i-1].End, c[i].Start})
	}
	return downtime
}

// Earliest returns the first begin, no earlier than the one given, at which length fits without a pause.
func (c Calendar) Earliest(begin, length Time, hint *int32) Time {
	if c == nil {
		return begin
	}
	i := c.locate(begin, hint)
	for max(begin, c[i].Start)+length > c[i].End {
		if length > c[i].longest {
			return c[len(c)-1].Start
		}
		i++
	}
	return max(begin, c[i].Start)
}

// Latest returns the last end, no later than the one given, at which length fits without a pause.
func (c Calendar) Latest(end, length Time, hint *int32) Time {
	if c == nil {
		return end
	}
	i := c.locate(end, hint)
	for min(end, c[i].End)-length < c[i].Start {
		i--
	}
	return min(end, c[i].End)
}

// After returns the first moment at which an amount of open time has passed since begin.
func (c Calendar) After(begin, amount Time, hint *int32) Time {
	if c == nil || amount == 0 {
		return begin + amount
	}
	i := c.locate(begin, hint)
	open := min(begin, c[i].End) - c[i].closed + amount
	for step := 1; c[i].End-c[i].closed < open; step = 1 {
		for i+2*step < len(c) && c[i+2*step].End-c[i+2*step].closed < open {
			step *= 2
		}
		i += step
	}
	return open + c[i].closed
}

// Before returns the last moment from which an amount of open time is left until end.
func (c Calendar) Before(end, amount Time, hint *int32) Time {
	if c == nil || amount == 0 {
		return end - amount
	}
	i := c.locate(end, hint)
	open := min(end, c[i].End) - c[i].closed - amount
	for step := 1; c[i].Start-c[i].closed > open; step = 1 {
		for i-2*step >= 0 && c[i-2*step].Start-c[i-2*step].closed > open {
			step *= 2
		}
		i -= step
	}
	return open + c[i].closed
}

// OpenTime returns what a clock shows at t that runs only while the calendar is open.
func (c Calendar) OpenTime(t Time, hint *int32) Time {
	if c == nil {
		return t
	}
	o := &c[c.locate(t, hint)]
	return min(t, o.End) - o.closed
}

// Available returns how much of the time from begin to end is open.
func (c Calendar) Available(begin, end Time) Time {
	var hint int32
	return c.OpenTime(end, &hint) - c.OpenTime(begin, &hint)
}

// locate returns the last opening that starts at or before t.
func (c Calendar) locate(t Time, hint *int32) int {
	if i := int(*hint); i+1 < len(c) && c[i].Start <= t && t < c[i+1].Start {
		return i
	}
	return c.search(t, hint)
}

// search gallops from the front, where a plan lies in a calendar of years.
func (c Calendar) search(t Time, hint *int32) int {
	low, high := 0, 8
	for high < len(c) && c[high].Start <= t {
		low, high = high, 2*high
	}
	for high = min(high, len(c)); high-low > 1; {
		if middle := (low + high) / 2; c[middle].Start <= t {
			low = middle
		} else {
			high = middle
		}
	}
	*hint = int32(low)
	return low
}

// Either returns the calendar that is open when one of the given ones is. It joins halves, so that
// a long calendar is not walked once for each of the others.
func Either(calendars ...Calendar) Calendar {
	if len(calendars) == 1 {
		return calendars[0]
	}
	a, b := Either(calendars[:len(calendars)/2]...), Either(calendars[len(calendars)/2:]...)
	var both []Stretch
	for x, y := a.Downtime(), b.Downtime(); len(x) > 0 && len(y) > 0; {
		if shared := (Stretch{max(x[0].Start, y[0].Start), min(x[0].End, y[0].End)}); shared.Start < shared.End {
			both = append(both, shared)
		}
		if x[0].End < y[0].End {
			x = x[1:]
		} else {
			y = y[1:]
		}
	}
	return Closed(both)
}
