package weave

import "math/bits"

// agenda is the set of tasks to time again. It gives them by their place in an order, so that most are timed once.
type agenda struct {
	// tasks lists them by place. The first places, up to front, are for the job that is being inserted.
	tasks, places []int32
	front         int32
	words         []uint64
	// No word before low has a member.
	low int
}

func newAgenda(tasks, size, longestJob int) agenda {
	return agenda{tasks: make([]int32, longestJob+size), places: make([]int32, tasks), front: int32(longestJob), words: make([]uint64, (longestJob+size)/64+1)}
}

func (a *agenda) arrange(order []int32) {
	for i, v := range order {
		a.put(v, a.front+int32(i))
	}
}

func (a *agenda) put(v, place int32) { a.tasks[place], a.places[v] = v, place }

func (a *agenda) add(v int32) { a.addPlace(a.places[v]) }

// addMirrored is add for a pass from the last task back.
func (a *agenda) addMirrored(v int32) { a.addPlace(a.last() - a.places[v]) }

func (a *agenda) last() int32 { return int32(len(a.tasks) - 1) }

func (a *agenda) addPlace(place int32) {
	a.words[place>>6] |= 1 << (place & 63)
	a.low = min(a.low, int(place>>6))
}

// take removes and returns the first place, unless there is none up to a limit.
func (a *agenda) take(limit int32) int32 {
	for ; a.low <= int(limit>>6); a.low++ {
		if word := a.words[a.low]; word != 0 {
			place := int32(a.low<<6 + bits.TrailingZeros64(word))
			if place > limit {
				return none
			}
			a.words[a.low] = word & (word - 1)
			return place
		}
	}
	return none
}
