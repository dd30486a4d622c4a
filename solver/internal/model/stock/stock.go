// Package stock follows how much of something is free over time: a resource, a machine's places, or a charger's plugs.
package stock

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
)

type time = calendar.Time

const never = calendar.Never

// Profile is a step function. What is taken until Never is still held, and the step after that has it all.
type Profile []step

type step struct {
	from time
	free int
}

// Of returns the profile in which all is free.
func Of(amount int) Profile { return Profile{{-never, amount}} }

// at returns the index of the step that holds a time. Most times lie near the end.
func (p Profile) at(t time) int {
	const near = 8
	i, n := 0, len(p)
	if n > near && p[n-near].from <= t {
		i, n = n-near, near
	}
	for ; n > 1; n -= n / 2 {
		if p[i+n/2].from <= t {
			i += n / 2
		}
	}
	return i
}

// Free returns the amount at a time.
func (p Profile) Free(t time) int { return p[p.at(t)].free }

// Add changes what is free from start to end.
func (p *Profile) Add(start, end time, amount int) {
	if start >= end {
		return
	}
	first := p.split(start, p.at(start))
	last := first
	for ; last+1 < len(*p) && (*p)[last+1].from <= end; last++ {
	}
	last = p.split(end, last)
	for i := first; i < last; i++ {
		(*p)[i].free += amount
	}
	p.join(last)
	p.join(first)
}

// split takes the index of the step that holds t.
func (p *Profile) split(t time, i int) int {
	if (*p)[i].from < t {
		i++
		*p = append(*p, step{})
		copy((*p)[i+1:], (*p)[i:])
		(*p)[i] = step{t, (*p)[i-1].free}
	}
	return i
}

func (p *Profile) join(i int) {
	if i > 0 && (*p)[i-1].free == (*p)[i].free {
		*p = slices.Delete(*p, i, i+1)
	}
}

// Short returns when the last shortage of an amount from start to end is over, which may be Never. It is -Never if there is none.
func (p Profile) Short(start, end time, amount int) (over time) {
	over = -never
	for i := p.at(start); i < len(p) && p[i].from < end && start < end; i++ {
		if p[i].free < amount {
			if over = never; i+1 < len(p) {
				over = p[i+1].from
			}
		}
	}
	return over
}

// Earliest returns start if a unit is free from then to end, and else the next time from which one is for a length.
func (p Profile) Earliest(start, end, length time) time {
	for i := p.at(start); i < len(p) && p[i].from < end; i++ {
		if p[i].free <= 0 {
			start, end = p[i+1].from, p[i+1].from+length
		}
	}
	return start
}

// Full returns the first time from start to end at which no unit is free, or Never.
func (p Profile) Full(start, end time) time {
	for i := p.at(start); i < len(p) && p[i].from < end; i++ {
		if p[i].free <= 0 {
			return max(start, p[i].from)
		}
	}
	return never
}
