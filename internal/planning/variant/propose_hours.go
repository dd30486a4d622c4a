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
		if len(closed) == 0 && c.Kind == plan.Shared {
			closed = other.members[0].Closed
		}
	}
	if !limits || len(closed) == 0 {
		return false
	}
	before := len(r.proposals)
	for _, remedy := range []explain.Remedy{explain.Overtime, explain.Saturday} {
		r.open(c, with, remedy, r.windows(remedy, closed, c.until, c.members))
	}
	return len(r.proposals) > before
}

// windows returns the overtime or the Saturdays of a calendar, up to some time. It leaves out those in which all that they are for is down.
func (r *proposer) windows(remedy explain.Remedy, closed plan.Windows, until shop.Time, members []*plan.Resource) (windows plan.Windows) {
	for _, night := range closed {
		start, length, most := night.Start, overtimeLength, mostDays
		if remedy == explain.Saturday {
			// A Saturday begins at the hour at which work begins after it.
			reopens := r.plan.Dates.Date(night.End)
			start, length, most = r.plan.Dates.Time(reopens.AddDate(0, 0, -1-int(reopens.Weekday()))), saturdayLength, mostSaturdays
		} else if start == r.plan.Origin() || night.End-start < r.span(shortestNight) {
			continue
		}
		window := plan.Window{Start: start, End: plan.Sum(start, r.span(length))}
		if start >= max(night.Start, r.plan.Origin()) && start < until && window.End <= night.End && len(windows) < most && added(plan.Windows{window}, members...) > 0 {
			windows = append(windows, window)
		}
	}
	return windows
}

// added is the time that some windows give to all units of some resources, whose downtime still holds.
func added(windows plan.Windows, members ...*plan.Resource) (total shop.Time) {
	for _, member := range members {
		for _, w := range windows {
			total += member.Downtime.Gaps(w.Start, w.End).Length() * shop.Time(max(1, member.Count))
		}
	}
	return total
}

// plantHours proposes longer hours on every calendar, which helps where one bottleneck would only give way to the next.
func (r *proposer) plantHours(remedy explain.Remedy, until shop.Time) {
	proposal := explain.Proposal{Subject: explain.Subject{Kind: explain.Plant}, Remedy: remedy}
	var longest plan.Windows
	resources, opened, centres := r.plan.Resources(), map[string]bool{}, map[*centre]bool{}
	for i, w := range (&editor{Instance: r.instance}).workers() {
		c, windows := r.centreOf[resources[i]], r.windows(remedy, resources[i].Closed, until, r.plan.Machines)
		if c.work == 0 || added(windows, resources[i]) == 0 {
			continue
		}
		if !opened[*w.calendar] {
			proposal.Variant.Overtime = append(proposal.Variant.Overtime, r.overtime(*w.calendar, windows)...)
		}
		if len(windows) > len(longest) || len(windows) == len(longest) && windows[0].Start < longest[0].Start {
			longest = windows
		}
		opened[*w.calendar], centres[c], proposal.Added = true, true, proposal.Added+added(windows, resources[i])
	}
	if len(centres) > 1 && len(proposal.Variant.Overtime) <= maxWindows {
		proposal.Action = r.action(proposal, longest)
		r.add(proposal)
	}
}

func (r *proposer) overtime(name string, windows plan.Windows) (list []v1alpha1.Overtime) {
	for _, w := range windows {
		list = append(list, v1alpha1.Overtime{For: name, Window: shop.Window{StartAt: r.plan.At(w.Start), EndAt: r.plan.At(w.End)}})
	}
	return list
}

func (r *proposer) action(proposal explain.Proposal, windows plan.Windows) string {
	action := "2 h of overtime on " + plaintext.Count(len(windows), "day")
	if proposal.Remedy == explain.Saturday {
		action = plaintext.Count(len(windows), "Saturday") + " of 8 h"
	}
	action += fmt.Sprintf(" from %s, for %s", r.plan.Moment(windows[0].Start), proposal.Subject)
	for i, other := range proposal.With {
		action += []string{" with ", " and "}[min(i, 1)] + other.String()
	}
	return action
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
func (r *proposer) open(c *centre, with []*centre, remedy explain.Remedy, windows plan.Windows) {
	if len(windows) == 0 {
		return
	}
	proposal := explain.Proposal{Subject: c.Subject, Remedy: remedy, Added: added(windows, c.members...)}
	for _, each := range append([]*centre{c}, with...) {
		var names []string
		for _, member := range each.members {
			if slices.ContainsFunc(windows, func(w plan.Window) bool { return len(member.Closed.Meeting(w.Start, w.End)) > 0 }) {
				names = append(names, cmp.Or(member.Group, member.Name))
			}
		}
		for _, name := range slices.Compact(names) {
			proposal.Variant.Overtime = append(proposal.Variant.Overtime, r.overtime(name, windows)...)
		}
		if each != c && names != nil {
			proposal.With = append(proposal.With, each.Subject)
		}
	}
	if proposal.Action = r.action(proposal, windows); proposal.Variant.Overtime != nil {
		r.add(proposal)
	}
}
