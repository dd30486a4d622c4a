package gantt

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// roomyLanes is the most lanes of one resource that are high enough for labels.
const roomyLanes = 4

// row is a resource, or one lane of a resource that does several things at once.
type row struct {
	*plan.Resource
	// Label and Busy are set on a resource's first lane, and Heading on the first resource of a kind.
	Label, Busy, Heading, Tip string
	// Thin says that the lane is one of many, and Battery that the row has its vehicle's levels.
	Thin, Battery bool
	// Working and Preparing are shares of the available time.
	Working, Preparing float64
	Bars               []bar
}

type bar struct {
	*kind
	// Job is the order, and Lot the end of the name of one of its lots, such as "/2". Time that is no job's has neither.
	Job         *job
	Lot         string
	Left, Width float64
	// Window is its time, which Left and Width cut to the axis.
	plan.Window
	// Levels are a battery's at the two ends.
	Levels [2]float64
	// Labelled is set on the longest piece of an operation, and on a trip.
	Labelled bool
	// Last is set on the piece that ends it.
	Last bool
	// Changed marks an operation that is new, or has another place than in the previous plan.
	Changed bool
	// of is the whole activity, or nil for closed time and levels.
	of *plan.Activity
}

// kind is how one kind of activity is drawn.
type kind struct {
	activity plan.Kind
	Class    string `json:"class"`
	Name     string `json:"name"`
	// Work is drawn in its job's colour.
	Work bool `json:"-"`
	// glyph fills the bar in a terminal.
	glyph string
}

var (
	pause = &kind{"pause", "pause", "paused", true, "─"}
	load  = &kind{plan.Load, "load", "one load", false, "╌"}
	level = &kind{"level", "level", "battery level", false, "▄"}
)

var kinds = []*kind{
	{plan.Operation, "operation", "operation", true, "█"},
	pause,
	{plan.Setup, "setup", "setup", true, "▒"},
	{plan.Changeover, "changeover", "changeover", false, "░"},
	load,
	{plan.Blocked, "blocked", "blocked", false, "▚"},
	{plan.Hold, "hold", "held", true, "━"},
	{plan.Trip, "trip", "loaded trip", true, "═"},
	{plan.Handling, "handling", "handling", true, "╪"},
	{plan.EmptyRun, "empty", "empty run", false, "·"},
	{plan.Charge, "charge", "charge", false, "+"},
	level,
	{plan.Downtime, "downtime", "downtime", false, "╳"},
	{plan.Closed, "closed", "outside shifts", false, "╱"},
}

func kindOf(activity plan.Kind) *kind {
	return kinds[slices.IndexFunc(kinds, func(k *kind) bool { return k.activity == activity })]
}

// addRows gives a resource at most maxLanes rows. Further lanes are drawn over the last.
func (c *chart) addRows(heading string, resources []*plan.Resource, maxLanes int) {
	for _, resource := range resources {
		laneOf, lanes := resource.Lanes()
		rows, closures, activities := make([]row, min(maxLanes, lanes)), c.closures(resource), c.activities[resource]
		for i := range rows {
			rows[i] = row{Resource: resource, Thin: i > 0 && len(rows) > roomyLanes, Bars: append(make([]bar, 0, len(closures)+3*len(activities)/2/len(rows)), closures...)}
		}
		for i := range activities {
			if activity := &activities[i]; activity.Kind != plan.Downtime {
				lane := min(laneOf[activity.Task], len(rows)-1)
				rows[lane].Bars = c.addBars(rows[lane].Bars, resource, activity)
				if resource.Kind != plan.Shared {
					c.rowOf[activity.Task] = len(c.Rows) + lane
				}
			}
		}
		first := &rows[0]
		first.Label, first.Heading, first.Tip, heading = plaintext.Escape(resource.Name), heading, c.resourceTip(resource), ""
		if !resource.Unlimited() {
			first.Busy = plaintext.Percent(resource.Utilisation())
			first.Working, first.Preparing = plan.Share(resource.Working, resource.Available), plan.Share(resource.Preparing, resource.Available)
		}
		if c.Rows = append(c.Rows, rows...); resource.Levels != nil {
			c.Rows = append(c.Rows, c.batteryRow(resource))
		}
	}
}

// batteryRow has a bar for each stretch in which the level changes evenly.
func (c *chart) batteryRow(vehicle *plan.Resource) row {
	lowest := slices.MinFunc(vehicle.Levels, func(a, b plan.Level) int { return cmp.Compare(a.Share, b.Share) })
	r := row{Resource: vehicle, Battery: true, Label: "└ battery", Tip: tip("Battery of "+vehicle.Name, plaintext.Count(len(vehicle.Charges), "charge"),
		"lowest at "+c.Moment(lowest.At)+": "+plaintext.Percent(lowest.Share))}
	for i, from := range vehicle.Levels {
		to := plan.Level{At: c.plan.Makespan, Share: from.Share}
		if i+1 < len(vehicle.Levels) {
			to = vehicle.Levels[i+1]
		}
		if b := c.bar(level, plan.Window{Start: from.At, End: to.At}); b.Width > 0 {
			b.Levels = [2]float64{from.Share, to.Share}
			r.Bars = append(r.Bars, b)
		}
	}
	return r
}

func (c *chart) bar(k *kind, window plan.Window) bar {
	left := c.at(window.Start)
	return bar{kind: k, Left: left, Width: c.at(window.End) - left, Window: window}
}

// closures and loads come first in a row, so that pauses and work are drawn over them.
func (c *chart) closures(resource *plan.Resource) (bars []bar) {
	if showsClosed(c.plan, resource) {
		for _, window := range resource.Closed {
			bars = append(bars, c.bar(kindOf(plan.Closed), window))
		}
	}
	for _, window := range resource.Downtime {
		b := c.bar(kindOf(plan.Downtime), window)
		b.of = &plan.Activity{Cause: plan.Cause{Kind: plan.Downtime, Resource: resource}, Start: window.Start, End: window.End}
		bars = append(bars, b)
	}
	for _, each := range resource.Loads {
		b := c.bar(load, each.Window)
		b.of = &plan.Activity{Cause: plan.Cause{Kind: plan.Load}, Start: each.Start, End: each.End, Task: each.Tasks[0]}
		bars = append(bars, b)
	}
	return slices.DeleteFunc(bars, func(b bar) bool { return b.Width == 0 || b.of == nil && b.Width <= c.finest })
}

// addBars draws an activity as its pieces, and the pauses of an operation as the gaps that join them.
func (c *chart) addBars(all []bar, resource *plan.Resource, whole *plan.Activity) []bar {
	activity, task, bars := *whole, whole.Task, make([]bar, 0, 8)
	if len(activity.Pauses) > maxClosures {
		activity.Pauses = nil
	}
	for _, piece := range activity.Pieces() {
		b := c.bar(kindOf(piece.Kind), plan.Window{Start: piece.Start, End: piece.End})
		if piece.IsPause() {
			if b.kind = pause; activity.Kind == plan.Changeover || b.Width <= c.finest {
				continue
			}
		}
		if b.of = whole; activity.Job() != nil {
			b.Job = c.Jobs[activity.Job().Index]
			b.Lot = strings.TrimPrefix(activity.Job().Name, b.Job.Name)
		}
		b.Changed = activity.Kind == plan.Operation && !piece.IsPause() && task.Change != nil && resource.Kind == plan.Machine
		if last := len(bars) - 1; last >= 0 && bars[last].kind == b.kind && b.Left-bars[last].Left-bars[last].Width < c.finest+1e-9 {
			bars[last].Width, bars[last].End = b.Left+b.Width-bars[last].Left, b.End // The pause between them takes no room.
		} else {
			bars = append(bars, b)
		}
	}
	if kindOf(activity.Kind).Work {
		longest := 0
		for i, b := range bars {
			if b.activity == activity.Kind && (b.Width > bars[longest].Width || bars[longest].activity != activity.Kind) {
				longest = i
			}
		}
		bars[longest].Labelled, bars[len(bars)-1].Last = true, true
	}
	return append(all, bars...)
}

// link leads from the last operation of a part to the first of its assembly.
type link struct{ from, to *plan.Task }

// maxLinks is the most links that are drawn unasked.
const maxLinks = 40

func (c *chart) links() (links []link) {
	for _, job := range c.plan.Jobs {
		for _, part := range job.Parts {
			if from, to := onMachine(slices.Backward(part.Tasks)), onMachine(slices.All(job.Tasks)); from != nil && to != nil {
				links = append(links, link{from, to})
			}
		}
	}
	return links
}

func onMachine(tasks iter.Seq2[int, *plan.Task]) *plan.Task {
	for _, task := range tasks {
		if task.Resource.Kind == plan.Machine {
			return task
		}
	}
	return nil
}
