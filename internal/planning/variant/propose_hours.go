package variant

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	// overtimeLength is added to each working day, which ends with a closure of at least shortestNight.
	overtimeLength, shortestNight = 2 * time.Hour, 4 * time.Hour
	saturdayLength                = 8 * time.Hour
	// Longer hours are proposed for four weeks at most.
	mostDays, mostSaturdays = 20, 4
)

// longerHours proposes overtime and Saturdays for as long as the orders wait for a centre, and reports whether it has any.
func (r *proposer) longerHours(c *centre) bool {
	with, limits := r.companions(c)
	// A person without shifts works in those of the machines.
	closed := c.members[0].Closed
	for _, other := range with {
		if len(closed) == 0 {
			closed = other.members[0].Closed
		}
	}
	if !limits || len(closed) == 0 {
		return false
	}
	before := len(r.proposals)
	var evenings, saturdays plan.Windows
	for _, night := range closed {
		if night.Start > r.plan.Origin() && night.Start < c.until && night.End-night.Start >= r.span(shortestNight) && len(evenings) < mostDays {
			evenings = append(evenings, plan.Window{Start: night.Start, End: plan.Sum(night.Start, r.span(overtimeLength))})
		}
		// A Saturday begins at the hour at which work begins after it.
		reopens := r.plan.Dates.Date(night.End)
		start := r.plan.Dates.Time(reopens.AddDate(0, 0, -1-int(reopens.Weekday())))
		end := plan.Sum(start, r.span(saturdayLength))
		if start >= max(night.Start, r.plan.Origin()) && start < c.until && end <= night.End && len(saturdays) < mostSaturdays {
			saturdays = append(saturdays, plan.Window{Start: start, End: end})
		}
	}
	r.open(c, with, explain.Overtime, evenings, fmt.Sprintf("2 h of overtime on %s", plaintext.Count(len(evenings), "day")))
	r.open(c, with, explain.Saturday, saturdays, fmt.Sprintf("%s of 8 h", plaintext.Count(len(saturdays), "Saturday")))
	return len(r.proposals) > before
}

func (r *proposer) span(length time.Duration) shop.Time {
	return shop.Time(float64(length) / float64(r.plan.Dates.Unit()))
}

// companions returns those who have to come in with a centre: the people and, where few jobs can wait, the vehicles of
// machines, and as many machines as keep people busy. If one of them is the busier, the centre is not what limits.
func (r *proposer) companions(c *centre) (with []*centre, limits bool) {
	shared, whole := map[*centre]shop.Time{}, shop.Time(0)
	for _, member := range c.members {
		for _, task := range member.Tasks {
			length, others := task.Work().Duration(), slices.Concat(task.Needs, task.Setters)
			if before, after := task.Neighbours(); c.Kind == plan.Shared {
				others = []*plan.Resource{task.Resource}
			} else if next := cmp.Or(after, before); next != nil && next.Resource.Kind == plan.Vehicle && cmp.Or(member.In, member.Out) != nil {
				others = append(others, next.Resource)
			}
			for _, other := range others {
				shared[r.centreOf[other]] += length
			}
			whole += length
		}
	}
	work, open := c.perUnit()
	units := 0
	for _, other := range slices.SortedStableFunc(slices.Values(r.centres), func(a, b *centre) int { return cmp.Compare(shared[b], shared[a]) }) {
		if shared[other] == 0 || c.Kind == plan.Shared && units >= c.members[0].Count || c.Kind != plan.Shared && shared[other] < whole/2 {
			break
		}
		theirWork, theirOpen := other.perUnit()
		if both := min(open, theirOpen); c.Kind == plan.Machine && plan.Share(theirWork, both) > plan.Share(work, open) ||
			c.Kind == plan.Shared && plan.Share(work, both) <= plan.Share(theirWork, theirOpen) && open >= theirOpen {
			return nil, false
		}
		with, units = append(with, other), units+len(other.members)
	}
	return with, true
}

// open proposes some windows for a centre, and for those with it who would be closed then. Only the centre's hours count.
func (r *proposer) open(c *centre, with []*centre, remedy explain.Remedy, windows plan.Windows, action string) {
	if len(windows) == 0 {
		return
	}
	proposal := explain.Proposal{Subject: c.Subject, Remedy: remedy}
	for _, each := range append([]*centre{c}, with...) {
		var names []string
		for _, member := range each.members {
			if each == c {
				proposal.Added += windows.Length() * shop.Time(max(1, member.Count))
			}
			if slices.ContainsFunc(windows, func(w plan.Window) bool { return len(member.Closed.Meeting(w.Start, w.End)) > 0 }) {
				names = append(names, cmp.Or(member.Group, member.Name))
			}
		}
		for _, name := range slices.Compact(names) {
			for _, w := range windows {
				window := shop.Window{StartAt: r.plan.At(w.Start), EndAt: r.plan.At(w.End)}
				proposal.Variant.Overtime = append(proposal.Variant.Overtime, v1alpha1.Overtime{For: name, Window: window})
			}
		}
		if each != c && names != nil {
			proposal.With = append(proposal.With, each.Subject)
		}
	}
	proposal.Action = fmt.Sprintf("%s from %s, for %s", action, r.plan.Moment(windows[0].Start), c.Subject)
	for i, other := range proposal.With {
		proposal.Action += []string{" with ", " and "}[min(i, 1)] + other.String()
	}
	if proposal.Variant.Overtime != nil {
		r.add(proposal)
	}
}
