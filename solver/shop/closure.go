package shop

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sort"
)

// never is later than any time, in thousandths, and can still be added to.
const never = math.MaxInt64 / 4

// closure is when work cannot go on: the union of some calendars and lists of downtime.
type closure struct {
	// lists each rise in both start and end.
	lists [][]Window
	// pauses counts the windows stepped over. It is shared, and stops all walks at [maxPauses].
	pauses *int
}

// and returns the closure that holds while either does.
func (c closure) and(other closure) closure {
	c.lists = slices.Concat(c.lists, other.lists)
	return c
}

// next returns, of the windows that end after t, the one that starts first.
func (c closure) next(t int64) (first Window, found bool) {
	after := FromMillis(t)
	for _, list := range c.lists {
		i := sort.Search(len(list), func(i int) bool { return list[i].End > after })
		if i < len(list) && (!found || list[i].Start < first.Start) {
			first, found = list[i], true
		}
	}
	return first, found
}

// openFrom yields the start and the end of each open stretch from t on.
func (c closure) openFrom(t int64) iter.Seq2[int64, int64] {
	return func(yield func(start, end int64) bool) {
		for ; *c.pauses < maxPauses; *c.pauses++ {
			window, found := c.next(t)
			if !found {
				yield(t, never)
				return
			}
			if end := window.Start.Millis(); end > t && !yield(t, end) {
				return
			}
			t = window.End.Millis()
		}
	}
}

// resume returns the start and the end of work that goes on at the first open moment from t, and pauses.
func (c closure) resume(t, length int64) (start, end int64) {
	start = never
	for opens, closes := range c.openFrom(t) {
		start = min(start, opens)
		if opens+length <= closes {
			return start, opens + length
		}
		length -= closes - opens
	}
	return start, never
}

// before returns the last moment from which a length of open time passes until an end.
func (c closure) before(end, length int64) int64 {
	for ; length > 0 && *c.pauses < maxPauses; *c.pauses++ {
		// Of the windows that start before the end, this is the one that ends last.
		last := Window{End: -MaxTime}
		for _, list := range c.lists {
			if i := sort.Search(len(list), func(i int) bool { return list[i].Start.Millis() >= end }); i > 0 && list[i-1].End > last.End {
				last = list[i-1]
			}
		}
		open := max(0, end-last.End.Millis())
		if open >= length {
			break
		}
		end, length = last.Start.Millis(), length-open
	}
	return end - length
}

// open returns how much of the time from start to end is open.
func (c closure) open(start, end int64) (length int64) {
	for opens, closes := range c.openFrom(start) {
		if opens >= end {
			break
		}
		length += min(closes, end) - opens
	}
	return length
}

// outermost drops the windows that lie inside another. The rest rise in both start and end, so
// they can be searched, and a message can still name a window as the user wrote it.
func outermost(windows []Window) []Window {
	sorted := slices.SortedFunc(slices.Values(windows), func(a, b Window) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(b.End, a.End))
	})
	kept := sorted[:0]
	for _, window := range sorted {
		if len(kept) == 0 || window.End > kept[len(kept)-1].End {
			kept = append(kept, window)
		}
	}
	return kept
}
