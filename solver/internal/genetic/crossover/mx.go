// Package crossover makes a child from two plans: the paper's MX, and the tuned search's form of it.
package crossover

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// Point is a plan's preference lists as a point in space: each task's position on its
// resource, from 1. A task that needs no resource has 0.
type Point []int32

// PointOf returns a plan's point.
func PointOf(m *model.Model, p *model.Plan) Point {
	point, taken := make(Point, len(m.Tasks)), make([]int32, len(m.Resources))
	for _, v := range p.Order {
		if r := m.Chosen(v, p.Choices).Resource; r != model.None {
			taken[r]++
			point[v] = taken[r]
		}
	}
	return point
}

// Distance is the paper's formula 1. It is defined even where the plans assign tasks differently.
func (a Point) Distance(b Point) float64 {
	var sum int64
	for v := range a {
		sum += int64(a[v]-b[v]) * int64(a[v]-b[v])
	}
	return math.Sqrt(float64(sum))
}

// MX is the paper's crossover, by its step numbers. The child is left in the trial as its
// best, which step 8 keeps up; it has none if the trial was stopped at once.
func MX(t *trial.Trial, mother, father *model.Plan, iterations int) {
	m, rand := t.Model, &t.Rand
	parents := [2]Point{PointOf(m, mother), PointOf(m, father)} // 1
	a, b := parents[0], parents[1]
	choices := inherit(mother, father, rand) // 2, 3
	for range iterations {                   // 10
		lists := nearestLists(m, choices, between(a, b, rand.Float()), rand) // 4 to 7
		child := dispatch.Priority(m, choices, dispatch.PWK(lists), t.Stopped)
		if child == nil {
			return
		}
		if t.Load(child); t.Stopped() { // 8
			return
		}
		a, b = PointOf(m, child), parents[rand.Below(2)] // 9
	}
}

// inherit takes each task's machine or vehicle from either parent, with equal odds.
func inherit(mother, father *model.Plan, rand *random.Source) []int32 {
	choices := make([]int32, len(mother.Choices))
	for v := range choices {
		if choices[v] = mother.Choices[v]; rand.Coin() {
			choices[v] = father.Choices[v]
		}
	}
	return choices
}

// between returns the point at a share of the way from a to b.
func between(a, b Point, share float64) []float64 {
	c := make([]float64, len(a))
	for v := range c {
		c[v] = float64(a[v]) + share*float64(b[v]-a[v])
	}
	return c
}

// nearestLists gives each task in turn the free position on its resource that is nearest to
// its coordinate. The lists need not be feasible.
func nearestLists(m *model.Model, choices []int32, c []float64, rand *random.Source) Point {
	resources, sizes := make([]int32, len(m.Tasks)), make([]int, len(m.Resources))
	for v, task := range m.Tasks {
		if resources[v] = model.None; task.Kind != model.Boundary {
			resources[v] = m.Chosen(int32(v), choices).Resource
		}
		if resources[v] != model.None {
			sizes[resources[v]]++
		}
	}
	free := make([]positions, len(sizes))
	for r, size := range sizes {
		free[r] = newPositions(size)
	}
	lists := make(Point, len(m.Tasks))
	for v, r := range resources {
		if r != model.None {
			lists[v] = free[r].takeNearest(c[v], rand)
		}
	}
	return lists
}

// positions is the paper's set W: the free positions of a list. Each taken one points on
// towards a free one in either direction, so that a search does not walk the whole list.
type positions struct{ lower, higher []int32 }

func newPositions(size int) positions {
	p := positions{make([]int32, size+2), make([]int32, size+2)}
	for i := range p.lower {
		p.lower[i], p.higher[i] = int32(i), int32(i)
	}
	return p
}

func follow(links []int32, i int32) int32 {
	for links[i] != i {
		links[i] = links[links[i]]
		i = links[i]
	}
	return i
}

func (p positions) takeNearest(c float64, rand *random.Source) int32 {
	size := int32(len(p.lower) - 2)
	low := follow(p.lower, min(size, int32(c)))
	high := follow(p.higher, min(size, int32(c))+1)
	below, above := c-float64(low), float64(high)-c
	taken := low
	if low == 0 || high <= size && (above < below || above == below && rand.Coin()) {
		taken = high
	}
	p.lower[taken], p.higher[taken] = taken-1, taken+1
	return taken
}
