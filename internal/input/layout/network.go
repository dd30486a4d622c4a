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
	// differs says that some path takes another time when loaded.
	differs bool
	// direct says that a path between two stations is driven even where a detour would be quicker.
	direct bool
	// kinds names the types of vehicle, if there are any.
	kinds []string
	// evenSpeed, if it is not 0, gives all types the same times, in metres a second.
	evenSpeed float64
	stations  []station
	// points are places that a shop may name as well, but that are no locations otherwise.
	points   []station
	vehicles []string
}

// link has its times in the shop's unit. They are infinite where it is closed.
type link struct {
	to            int
	loaded, empty float64
	// kind is the type of vehicle that it is for.
	kind int
}

// station is served from whichever of its points is nearest.
type station struct {
	id, name string
	points   []int
	locked   bool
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

// arrival is a point that can be reached at a time.
type arrival struct {
	point int
	time  float64
}

type arrivals []arrival

func (a arrivals) Len() int           { return len(a) }
func (a arrivals) Less(i, j int) bool { return a[i].time < a[j].time }
func (a arrivals) Swap(i, j int)      { a[i], a[j] = a[j], a[i] }
func (a *arrivals) Push(x any)        { *a = append(*a, x.(arrival)) }

func (a *arrivals) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}

// quickest returns the times between stations for a type of vehicle, by Dijkstra's algorithm.
func (n *network) quickest(stations []station, kind int, timeOf func(link) float64) [][]float64 {
	times := make([][]float64, len(stations))
	for i, from := range stations {
		best := slices.Repeat([]float64{closed}, len(n.links))
		var queue arrivals
		for _, point := range from.points {
			best[point], queue = 0, append(queue, arrival{point: point})
		}
		for len(queue) > 0 {
			next := heap.Pop(&queue).(arrival)
			if next.time > best[next.point] {
				continue
			}
			for _, l := range n.links[next.point] {
				if time := next.time + timeOf(l); l.kind == kind && time < best[l.to] {
					best[l.to] = time
					heap.Push(&queue, arrival{l.to, time})
				}
			}
		}
		if n.direct {
			own := n.links[from.points[0]]
			for _, l := range own {
				best[l.to] = closed
			}
			for _, l := range own {
				best[l.to] = min(best[l.to], timeOf(l))
			}
		}
		times[i] = slices.Repeat([]float64{closed}, len(stations))
		for j, to := range stations {
			for _, point := range to.points {
				times[i][j] = min(times[i][j], best[point])
			}
		}
		times[i][i] = 0
	}
	return times
}
