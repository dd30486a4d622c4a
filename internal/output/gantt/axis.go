package gantt

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"time"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxClosures is the most closed windows that a row shows. More would be finer than a pixel.
const maxClosures = 1000

// showsClosed lets a shop of very many machines show as much closed time as the largest with transport.
func showsClosed(p *plan.Plan, r *plan.Resource) bool {
	const rows = shop.MaxLocations + shop.MaxVehicles
	return len(r.Closed)*max(rows, len(p.Machines)+len(p.Vehicles)) <= maxClosures*rows
}

// axis places times between 0 and 1.
type axis struct {
	plan.Clock
	from, to shop.Time
	// closed is what can be folded.
	closed plan.Windows
	// folds take no room, and hidden[i] is the length of the first i of them.
	folds  plan.Windows
	hidden []shop.Time
}

// newAxis leaves a little room before the present, and for due dates just past the end, but lets
// no distant one squeeze the plan.
func newAxis(p *plan.Plan, closed plan.Windows, fold bool) axis {
	span := cmp.Or(p.Span(), 1)
	a := axis{Clock: p.Clock, to: plan.Sum(p.Now, span), closed: closed, hidden: []shop.Time{0}}
	if a.from = max(0, plan.Sum(p.Now, (a.closed.Length()-span)/60)); fold {
		a.folds = a.closed
	}
	for _, job := range p.Jobs {
		if job.Due != nil && !job.Finished && *job.Due <= p.Now+1.15*span {
			a.to = max(a.to, *job.Due)
		}
	}
	for i, window := range a.folds {
		a.hidden = append(a.hidden, a.hidden[i]+window.End-window.Start)
	}
	return a
}

// shown is the length of the axis.
func (a axis) shown() shop.Time { return a.to - a.from - a.hidden[len(a.folds)] }

func (a axis) at(time shop.Time) float64 {
	i := sort.Search(len(a.folds), func(i int) bool { return a.folds[i].End > time })
	if i < len(a.folds) {
		time = min(time, a.folds[i].Start)
	}
	return max(0, min(1, float64((time-a.from-a.hidden[i])/a.shown())))
}

// foldable returns the time in which the plant is closed: every machine with a calendar is, or
// without calendars every machine, and nothing goes on but on unlimited machines.
func foldable(p *plan.Plan, activities map[*plan.Resource][]plan.Activity) plan.Windows {
	calendars := slices.ContainsFunc(p.Machines, func(m *plan.Resource) bool { return len(m.Closed) > 0 })
	var open []plan.Window
	for _, r := range slices.Concat(p.Machines, p.Vehicles) {
		if !showsClosed(p, r) {
			return nil
		}
		if r.Kind == plan.Machine && (len(r.Closed) > 0 || !calendars) {
			open = append(open, plan.Union(r.Closed, r.Downtime).Gaps(p.Now, p.Makespan)...)
		}
		var working []plan.Window
		for _, a := range activities[r] {
			if a.Task != nil && !r.Unlimited() {
				working = append(working, a.Pauses.Gaps(a.Start, a.End)...)
			}
		}
		open = append(open, plan.Union(working)...)
	}
	if len(open) == 0 {
		return nil
	}
	return plan.Union(open).Gaps(p.Now, p.Makespan)
}

// tickWidth is the usual length of a tick's label.
func (a axis) tickWidth() int {
	if a.Dated() {
		return len("Mon 22 Mar")
	}
	return len(a.to.String())
}

// ticks returns about count round times, none closer to the next than half their share of the axis.
func (a axis) ticks(count int) (marks []mark) {
	least := a.shown() / shop.Time(max(1, count))
	if !a.Dated() {
		marks = a.numberTicks(least)
	} else if step := float64(least) * a.Dates.Unit().Hours(); step > 6 {
		marks = a.dayTicks(count)
	} else {
		marks = a.hourTicks(time.Duration(step * float64(time.Hour)))
	}
	var kept []mark
	for i, m := range marks {
		if i == len(marks)-1 || marks[i+1].At-m.At >= 0.5/float64(max(1, count)) {
			kept = append(kept, m)
		}
	}
	return kept
}

func (a axis) numberTicks(least shop.Time) (marks []mark) {
	step := int64(1)
	for i := 0; float64(step) < math.Ceil(float64(least)*1000); i++ {
		step = step * []int64{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, ...
	}
	for millis := (a.from.Millis() + step - 1) / step * step; millis <= a.to.Millis(); millis += step {
		marks = append(marks, mark{a.at(shop.FromMillis(millis)), shop.FromMillis(millis).String()})
	}
	return marks
}

// dayTicks marks the beginnings of days: as many as have room, or of Mondays once few do.
func (a axis) dayTicks(count int) (marks []mark) {
	dates := a.Dates
	first, step := dates.Date(a.from), int(float64(a.shown())*dates.Unit().Hours()/24/float64(max(1, count)))
	day := first.Day()
	if step > 3 {
		step, day = (step+6)/7*7, day+(8-int(first.Weekday()))%7
	} else {
		step = 1
	}
	var lastRoom float64
	for ; ; day += step {
		// Noon exists on every day, and midnight does not.
		noon := time.Date(first.Year(), first.Month(), day, 12, 0, 0, 0, first.Location())
		start := dates.Time(time.Date(noon.Year(), noon.Month(), noon.Day(), 0, 0, 0, 0, first.Location()))
		if start >= a.to {
			return marks
		}
		m, last := mark{a.at(start), a.Day(noon)}, len(marks)-1
		room := a.at(dates.Time(noon.Add(12*time.Hour))) - m.At
		if room == 0 && step == 1 {
			continue // The day is folded away.
		}
		if last < 0 || m.At-marks[last].At >= 0.6/float64(max(1, count)) {
			marks, lastRoom = append(marks, m), room
		} else if last == 0 && marks[0].At == 0 || lastRoom < room/2 {
			// The end of a night shift must not give its name to the working day after a fold.
			marks[last], lastRoom = m, room
		}
	}
}

// hourTicks names the day at its first tick.
func (a axis) hourTicks(least time.Duration) (marks []mark) {
	step := time.Second
	for _, seconds := range []int{5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 10800, 21600} {
		if step < least {
			step = time.Duration(seconds) * time.Second
		}
	}
	dates, layout, day := a.Dates, "15:04", ""
	if step < time.Minute {
		layout += ":05"
	}
	// Zones differ by quarters of an hour, so steps of that length meet every round local time.
	stride := min(step, 15*time.Minute)
	for date := dates.Date(a.from).Truncate(stride); dates.Time(date) <= a.to; date = date.Add(stride) {
		hour, minute, second := date.Clock()
		t := dates.Time(date)
		if time.Duration(3600*hour+60*minute+second)*time.Second%step != 0 || t < a.from || len(a.folds.Meeting(t, t+0.001)) > 0 {
			continue
		}
		m := mark{a.at(t), date.Format(layout)}
		if day != a.Day(date) {
			day, m.Label = a.Day(date), date.Format("Mon 2, ")+m.Label
		}
		marks = append(marks, m)
	}
	return marks
}
