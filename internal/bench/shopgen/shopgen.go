// Package shopgen makes seeded, valid instances for tests and benchmarks. One seed always gives
// the same instance.
package shopgen

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/gamx-dev/gamx/internal/bench/layout"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Size is the dimensions of a shop. Steps is per job. With no vehicles there is no transport.
type Size struct{ Jobs, Steps, Machines, Vehicles int }

type dice struct{ *rand.Rand }

func newDice(seed int64) dice { return dice{rand.New(rand.NewPCG(uint64(seed), 0x67616d78))} }

// between includes both ends.
func (d dice) between(low, high int) int { return low + d.IntN(high-low+1) }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func pick[T any](d dice, list []T) T { return list[d.IntN(len(list))] }

// some returns n distinct items, or all if there are fewer.
func some[T any](d dice, list []T, n int) []T {
	chosen := make([]T, min(n, len(list)))
	for i, at := range d.Perm(len(list))[:len(chosen)] {
		chosen[i] = list[at]
	}
	return chosen
}

func numbered(prefix string, count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = fmt.Sprintf("%s-%d", prefix, i+1)
	}
	return names
}

func machinesNamed(names []string) []shop.Machine {
	machines := make([]shop.Machine, len(names))
	for i, name := range names {
		machines[i].Name = name
	}
	return machines
}

func fleet(count int) []shop.Vehicle {
	vehicles := make([]shop.Vehicle, count)
	for i, name := range numbered("agv", count) {
		vehicles[i].Name = name
	}
	return vehicles
}

// aisles gives the distances between places that stand on a square grid, row by row.
func aisles(places int, perCell shop.Time) shop.Matrix {
	width := int(math.Ceil(math.Sqrt(float64(places))))
	return layout.Matrix(places, func(from, to int) shop.Time { return perCell * shop.Time(layout.Grid(width, from, to)) })
}

func operation(options []shop.Option) shop.Operation {
	if len(options) == 1 {
		return shop.Operation{Machine: options[0].Machine, Duration: &options[0].Duration}
	}
	return shop.Operation{Options: options}
}
