package plan

import (
	"cmp"
	"slices"
	"sort"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Window is a stretch of time.
type Window struct{ Start, End shop.Time }

// Windows are in order, and apart.
type Windows []Window

func windowsOf(listed []shop.Window) Windows {
	windows := make([]Window, len(listed))
	for i, window := range listed {
		windows[i] = Window{window.Start, window.End}
	}
	return Union(windows)
}

// Union merges windows that may overlap and come in any order.
func Union(lists ...[]Window) (union Windows) {
	all := slices.Concat(lists...)
	slices.SortFunc(all, func(a, b Window) int { return cmp.Compare(a.Start, b.Start) })
	for _, window := range all {
		if last := len(union) - 1; last >= 0 && window.Start <= union[last].End {
			union[last].End = max(union[last].End, window.End)
		} else if window.Start < window.End {
			union = append(union, window)
		}
	}
	return union
}

// Meeting returns the whole windows that reach into a stretch.
func (w Windows) Meeting(start, end shop.Time) Windows {
	w = w[sort.Search(len(w), func(i int) bool { return w[i].End > start }):]
	return w[:sort.Search(len(w), func(i int) bool { return w[i].Start >= end })]
}

// Gaps returns the parts of a stretch that lie outside the windows.
func (w Windows) Gaps(start, end shop.Time) (gaps Windows) {
	for _, window := range w.Meeting(start, end) {
		if start < window.Start {
			gaps = append(gaps, Window{start, window.Start})
		}
		start = window.End
	}
	if start < end {
		gaps = append(gaps, Window{start, end})
	}
	return gaps
}

// Within cuts the windows to a stretch.
func (w Windows) Within(start, end shop.Time) Windows {
	within := slices.Clone(w.Meeting(start, end))
	if start >= end || len(within) == 0 {
		return nil
	}
	first, last := &within[0], &within[len(within)-1]
	first.Start, last.End = max(first.Start, start), min(last.End, end)
	return within
}

// Length is the time that the windows cover.
func (w Windows) Length() (total shop.Time) {
	for _, window := range w {
		total = Sum(total, window.End, -window.Start)
	}
	return total
}

// lastBefore returns the last window that starts before a time, or an empty one at time 0.
func (w Windows) lastBefore(time shop.Time) Window {
	if i := sort.Search(len(w), func(i int) bool { return w[i].Start >= time }); i > 0 {
		return w[i-1]
	}
	return Window{}
}

// before returns the times within a stretch from which it takes a given length to get into a window.
func (w Windows) before(length, start, end shop.Time) Windows {
	moved := w.Within(Sum(start, length), Sum(end, length))
	for i, window := range moved {
		moved[i] = Window{Sum(window.Start, -length), Sum(window.End, -length)}
	}
	return moved
}
