package layout

import (
	"container/heap"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/source"
)

// maxLinks bounds the paths of a layout, and also its points and its stations.
const maxLinks = 50_000

var closed = math.Inf(1)

// network is directed paths between points, and the stations on them.
type network struct {
	source.Place
	entry string
	// links holds the paths that leave each point.
	links     [][]link
	linkCount int
	// differs says that a loaded vehicle takes another time on some path, or stops at other points.
	differs bool
	// direct says that a path between two stations is driven even where a detour would be quicker.
	direct bool
	// byLength says that vehicles take the shortest way.
	byLength bool
	// kinds names the types of vehicle, if there are any.
	kinds []string
	// evenSpeed, if it is not 0, gives all types the same times, in metres a second.
	evenSpeed float64
	stations  []station
	// points are places that a shop may name as well, but that are no locations otherwise.
	points   []station
	vehicles []string
	// kindOf gives the type of each of those, by its folded name.
	kindOf map[string]int
}

// link has its times in the shop's unit. They are infinite where it is closed.
type link struct {
	to            int
	loaded, empty float64
	// kind is the type of vehicle that it is for.
	kind int
	// length is set where vehicles take the shortest way, and not the quickest.
	length float64
}

// station is served from whichever of its points is nearest.
type station struct {
	id, name string
	points   []int
	// loads and unloads are the points for that, where not all serve both.
	loads, unloads []int
	locked         bool
	// plugs counts the points at which vehicles charge.
	plugs int
}

// stops returns the points at which a vehicle loads, or unloads.
func (s station) stops(loading bool) []int {
	points := s.unloads
	if loading {
		points = s.loads
	}
	if len(points) == 0 {
		return s.points
	}
	return points
}

func (n *network) addPoint() int {
	n.links = append(n.links, nil)
	return len(n.links) - 1
}

func (n *network) addLink(from int, l link) {
	n.links[from], n.linkCount, n.differs = append(n.links[from], l), n.linkCount+1, n.differs || l.loaded != l.empty
}

func (n *network) checkSize() error {
	if max(n.linkCount, len(n.links), len(n.stations), len(n.points)) > maxLinks {
		return n.Errorf("has more than the limit of %d paths, points or stations", maxLinks)
	}
	return nil
}

// arrival is a point that can be reached by a way of some length and time.
type arrival struct {
	point        int
	length, time float64
}

func (a arrival) beats(b arrival) bool {
	return a.time < closed && (a.length < b.length || a.length == b.length && a.time < b.time)
}

type arrivals []arrival

func (a arrivals) Len() int           { return len(a) }
func (a arrivals) Less(i, j int) bool { return a[i].beats(a[j]) }
func (a arrivals) Swap(i, j int)      { a[i], a[j] = a[j], a[i] }
func (a *arrivals) Push(x any)        { *a = append(*a, x.(arrival)) }

func (a *arrivals) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}

// ways returns the times between stations for a type of vehicle, by Dijkstra's algorithm. A loaded
// vehicle goes from where it loads to where it unloads, and an empty one the other way round.
func (n *network) ways(stations []station, kind int, loaded bool) [][]float64 {
	timeOf := func(l link) float64 {
		if loaded {
			return l.loaded
		}
		return l.empty
	}
	times, never := make([][]float64, len(stations)), arrival{length: closed, time: closed}
	for i, from := range stations {
		best := slices.Repeat([]arrival{never}, len(n.links))
		var queue arrivals
		for _, point := range from.stops(loaded) {
			best[point], queue = arrival{point: point}, append(queue, arrival{point: point})
		}
		for len(queue) > 0 {
			next := heap.Pop(&queue).(arrival)
			if best[next.point].beats(next) {
				continue
			}
			for _, l := range n.links[next.point] {
				if further := (arrival{l.to, next.length + l.length, next.time + timeOf(l)}); l.kind == kind && further.beats(best[l.to]) {
					best[l.to] = further
					heap.Push(&queue, further)
				}
			}
		}
		if n.direct {
			own := n.links[from.points[0]]
			for _, l := range own {
				best[l.to].time = closed
			}
			for _, l := range own {
				best[l.to].time = min(best[l.to].time, timeOf(l))
			}
		}
		for _, to := range stations {
			nearest := never
			for _, point := range to.stops(!loaded) {
				if best[point].beats(nearest) {
					nearest = best[point]
				}
			}
			times[i] = append(times[i], nearest.time)
		}
		times[i][i] = 0
	}
	return times
}
