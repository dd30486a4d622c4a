package booking

import (
	"math"
	"slices"
	"sort"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Never is later than any work.
const Never shop.Time = math.MaxFloat64

// Sum is exact to three decimals, so that work which just fits a shift does not spill into the next.
func Sum(a, b shop.Time) shop.Time { return shop.FromMillis(a.Millis() + b.Millis()) }

// Resource is a machine. A vehicle, a person or a tool has only the hours of one.
type Resource struct {
	shop.Machine
	Free shop.Time
	// Last is a machine's last family, or a vehicle's place.
	Last string
	// units tells when each unit of a person or tool is free.
	units []shop.Time

	book *Book
	// closed is the calendar up to a time, which is as far as it has been needed.
	closed []shop.Window
	until  shop.Time
}

// Setup returns how long a machine takes to change over to a family.
func (r *Resource) Setup(family string) shop.Time {
	for _, setup := range r.Setups {
		if setup.From == r.Last && setup.To == family {
			return setup.Duration
		}
	}
	return 0
}

// Together is a machine or a vehicle, and after it the people and tools that the work needs.
type Together []*Resource

// down returns, of the downtime that ends after t, the window that starts first.
func (all Together) down(t shop.Time) shop.Window {
	first := shop.Window{Start: Never, End: Never}
	see := func(w *shop.Window) {
		if w.End > t && w.Start < first.Start {
			first = *w
		}
	}
	for _, r := range all {
		for i := range r.Downtime {
			see(&r.Downtime[i])
		}
		if r.Calendar == "" {
			continue
		}
		// A calendar may never close, so look only further ahead than any generated work lasts.
		if ahead := Sum(t, 8*r.book.week); ahead > r.until {
			r.closed, r.until = r.book.Shop.Closed(r.Calendar, 2*ahead), 2*ahead
		}
		if i := sort.Search(len(r.closed), func(i int) bool { return r.closed[i].End > t }); i < len(r.closed) {
			see(&r.closed[i])
		}
	}
	return first
}

// Opens returns the first moment from t at which all are open.
func (all Together) Opens(t shop.Time) shop.Time {
	for w := all.down(t); w.Start <= t; w = all.down(t) {
		t = w.End
	}
	return t
}

// OpenTime returns for how long all are open between two moments.
func (all Together) OpenTime(from, to shop.Time) (open shop.Time) {
	for from = all.Opens(from); from < to; from = all.Opens(from) {
		closes := min(all.down(from).Start, to)
		open, from = Sum(open, closes-from), closes
	}
	return open
}

// End returns when work that is taken up at t, and pauses, is done.
func (all Together) End(t, length shop.Time) shop.Time {
	for length > 0 {
		t = all.Opens(t)
		end := min(Sum(t, length), all.down(t).Start)
		t, length = end, Sum(length, t-end)
	}
	return t
}

// Fit returns the first start from t at which work meets no downtime, or one from the limit on.
func (all Together) Fit(t, leadIn, length, limit shop.Time) shop.Time {
	for t < limit {
		if w := all[:1].down(Sum(t, -leadIn)); w.Start < t {
			t = Sum(w.End, leadIn)
		} else if w := all.down(t); w.Start < Sum(t, length) {
			t = w.End
		} else {
			break
		}
	}
	return t
}

// KeepsFitting reports whether work fits in an ordinary week. It looks at the sixth, and takes
// that to be one.
func (all Together) KeepsFitting(leadIn, length shop.Time) bool {
	if all[0].Pausable || !slices.ContainsFunc(all, func(r *Resource) bool { return r.Calendar != "" }) {
		return true
	}
	week := all[0].book.week
	return all.Fit(5*week, leadIn, length, 7*week) < 7*week
}

// Staffed returns the first moment from t at which a unit of each person and tool is free.
func (all Together) Staffed(t shop.Time) shop.Time {
	for _, need := range all[1:] {
		t = max(t, slices.Min(need.units))
	}
	return t
}

// earliest times work after all that is booked so far.
func (all Together) earliest(ready, leadIn, length shop.Time) (start, end shop.Time) {
	machine, ready := all[0], all.Staffed(ready)
	if machine.Pausable {
		start = all.Opens(max(ready, all[:1].End(machine.Free, leadIn)))
		return start, all.End(start, length)
	}
	start = all.Fit(max(ready, Sum(machine.Free, leadIn)), leadIn, length, Never)
	return start, Sum(start, length)
}

// Hold books all of them until the end, and leaves the first with a family or at a place.
func (all Together) Hold(end shop.Time, last string) {
	all[0].Last = last
	if !all[0].Unlimited {
		all[0].Free = end
	}
	for _, need := range all[1:] {
		first := slices.Index(need.units, slices.Min(need.units))
		need.units[first] = max(need.units[first], end)
	}
}
