package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// CriticalPath is a chain of operations and trips that sets the makespan.
type CriticalPath struct {
	Operations int `json:"operations"`
	Trips      int `json:"trips"`
	// Parts add up to the time from the plan's start to its end.
	Parts []plan.Part `json:"parts"`
	// Summary tells who has the largest part in it, and what it waits for.
	Summary string `json:"summary"`
}

func criticalPathOf(p *plan.Plan) *CriticalPath {
	if p.Span() == 0 {
		return nil
	}
	path := p.CriticalPath()
	c := countPath(path)
	return &CriticalPath{c.operations, c.trips, path.Parts(), plaintext.Join(" ", c.bottleneck(p), waits(p, path), c.fleetAdvice(p))}
}

func (r *report) criticalPath(p *plan.Plan, path *CriticalPath) {
	if path == nil {
		return
	}
	chain := plaintext.Count(path.Operations, "operation")
	if path.Trips > 0 {
		chain += " and " + plaintext.Count(path.Trips, "trip")
	}
	r.say(fmt.Sprintf("The critical path sets the makespan: a chain of %s in which each holds up the next. Its time divides into:", chain))
	table := r.table("lrrl")
	for _, part := range path.Parts {
		travel := part.Kind == plan.Trip || part.Kind == plan.EmptyRun
		if always := travel && len(p.Vehicles) > 0 || part.Kind == plan.Operation || part.Kind == plan.Slack; !always && part.Time == 0 {
			continue
		}
		share := plan.Share(part.Time, p.Span())
		table.Add(part.Name, p.Hours(part.Time), plaintext.Percent(share), strings.Repeat("█", int(30*share+0.5)))
	}
	r.say(path.Summary)
}

// pathCounts is what a path consists of.
type pathCounts struct {
	operations, trips int
	// tripsQueued counts the trips that waited for their vehicle rather than for their job.
	tripsQueued int
	// time is how long each resource works or prepares on the path.
	time map[*plan.Resource]shop.Time
}

func countPath(path plan.Path) pathCounts {
	c := pathCounts{time: map[*plan.Resource]shop.Time{}}
	var last *plan.Task
	for _, activity := range path {
		task := activity.Task
		switch activity.Kind {
		case plan.Operation, plan.Setup, plan.Trip, plan.Handling:
			if task != last { // One may come in pieces.
				c.count(task)
			}
			last = task
		case plan.Changeover, plan.EmptyRun, plan.Charge:
		default:
			continue
		}
		c.time[task.Resource] = plan.Sum(c.time[task.Resource], activity.Duration())
	}
	return c
}

func (c *pathCounts) count(task *plan.Task) {
	if task.Resource.Kind == plan.Machine {
		c.operations++
	} else if c.trips++; task.Start > task.Ready() && !task.AwaitsPlace() {
		c.tripsQueued++
	}
}

func (c pathCounts) bottleneck(p *plan.Plan) string {
	top := slices.MaxFunc(p.Resources(), func(a, b *plan.Resource) int { return cmp.Compare(c.time[a], c.time[b]) })
	if c.time[top] == 0 {
		return ""
	}
	return fmt.Sprintf("Of all resources, %s %s has the largest part in it, %s.",
		top.Kind, name(top.Name), plaintext.Percent(plan.Share(c.time[top], p.Span())))
}

func waits(p *plan.Plan, path plan.Path) string {
	if time := path.Time(plan.Release, plan.Downtime, plan.Frozen, plan.Slack); p.Earlier && time > 0 {
		return fmt.Sprintf("The path waits %s, for reasons that only the earlier version can tell.", p.Hours(time))
	}
	var reasons []string
	for _, wait := range []struct {
		kind   plan.Kind
		reason string
	}{
		{plan.Release, "for a job's release"},
		{plan.Downtime, "because of downtime"},
		{plan.Frozen, "because the plan's start is frozen"},
		{plan.NotReady, "until the floor is ready"},
		{plan.Pinned, "for a pinned start"},
		{plan.Blocked, "for blocked machines"},
		{plan.Place, "for input places"},
		{plan.Plug, "for a free charger"},
		{plan.Load, "for the rest of a load"},
		{plan.Held, "to keep longest waits"},
		{plan.Deferred, "to save time in the plant"},
		{plan.Wait, "in the waits that follow steps"},
		{plan.Busy, "for machines and resources that are free only in turn"},
		{plan.Turn, "for its turn while a resource is idle"},
		{plan.Slack, "with nothing that forces it"},
	} {
		if time := path.Time(wait.kind); time > 0 {
			reasons = append(reasons, p.Hours(time)+" "+wait.reason)
		}
	}
	if len(reasons) == 0 {
		return ""
	}
	return "The path waits " + strings.Join(reasons, ", and ") + "."
}

func (c pathCounts) fleetAdvice(p *plan.Plan) string {
	switch {
	case len(p.Vehicles) == 0:
		return ""
	case c.tripsQueued == 0:
		return "No job on the path waits for a vehicle, so more vehicles would not shorten this chain."
	}
	return fmt.Sprintf("A job waits for its vehicle before %d of the path's %s; --fleet %d..%d shows what other fleets would give.",
		c.tripsQueued, plaintext.Count(c.trips, "trip"), max(1, len(p.Vehicles)-1), min(shop.MaxVehicles, len(p.Vehicles)+2))
}
