// Package plants generates plants with hundreds or thousands of orders, due dates and closed time.
// Times are minutes, and the objective is the total tardiness. A name always gives the same plant.
package plants

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/bench/layout"
	"github.com/gamx-dev/gamx/solver/shop"
)

// MaxOrders keeps every kind within the limits of an instance.
const MaxOrders = 2500

// Kind is a shape of plant.
type Kind struct {
	Name, Description string
	// OnTime says that a schedule with no late order exists.
	OnTime   bool
	generate func(d dice, orders int) *shop.Instance
}

// Kinds lists the shapes.
var Kinds = []Kind{
	{Name: "week", Description: "two shifts, work centres, changeovers and a fleet; overloaded from about 300 orders", generate: week},
	{Name: "promised", Description: "the same plant, with due dates that a known schedule keeps", OnTime: true, generate: promised},
	{Name: "works", Description: "dates, calendars, products, pausing, people, a subcontractor, waits and assemblies", generate: works},
	{Name: "flow", Description: "a line of six stages that every order passes in turn", generate: flow},
	{Name: "bottleneck", Description: "one work centre with long changeovers that every order needs", generate: bottleneck},
	{Name: "fleet", Description: "long ways and few vehicles, so that the fleet is the limit", generate: scarceFleet},
	{Name: "long", Description: "operations of up to three days that pause overnight, with no fleet", generate: long},
	{Name: "machining", Description: "works without its fleet, and with setters, shared operators, ovens, lots and fixtures", generate: machining},
	{Name: "cell", Description: "week with few places at each machine, and vehicles with batteries", generate: cell},
}

// KindNames lists the names of [Kinds].
func KindNames() (names []string) {
	for _, kind := range Kinds {
		names = append(names, kind.Name)
	}
	return names
}

// Name identifies a plant, as week/300/1 does.
type Name struct {
	Kind   Kind
	Orders int
	Seed   uint64
}

func (n Name) String() string { return fmt.Sprintf("%s/%d/%d", n.Kind.Name, n.Orders, n.Seed) }

// Parse reads KIND/ORDERS/SEED.
func Parse(text string) (Name, error) {
	parts := strings.Split(text, "/")
	kind := slices.Index(KindNames(), parts[0])
	if kind < 0 {
		return Name{}, fmt.Errorf("%q is no kind of plant; the kinds are %s", parts[0], strings.Join(KindNames(), ", "))
	}
	if len(parts) != 3 {
		return Name{}, fmt.Errorf("%q is not a plant: give its kind, orders and seed, as in %s/300/1", text, parts[0])
	}
	orders, err := strconv.Atoi(parts[1])
	if err != nil || orders < 1 || orders > MaxOrders {
		return Name{}, fmt.Errorf("%s: the orders must be a whole number from 1 to %d", text, MaxOrders)
	}
	seed, err := strconv.ParseUint(parts[2], 10, 64)
	if err != nil {
		return Name{}, fmt.Errorf("%s: the seed must be a whole number from 0", text)
	}
	return Name{Kinds[kind], orders, seed}, nil
}

// Generate builds the plant.
func (n Name) Generate() *shop.Instance {
	return n.Kind.generate(dice{rand.New(rand.NewPCG(n.Seed, uint64(n.Orders)))}, n.Orders)
}

type dice struct{ *rand.Rand }

// between includes both ends.
func (d dice) between(low, high int) int { return low + d.IntN(high-low+1) }

func (d dice) chance(probability float64) bool { return d.Float64() < probability }

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

func (d dice) weight() *float64 { return new(pick(d, 1.0, 1, 2, 4)) }

const (
	dock = "dock"
	// maxMachines leaves a location for the dock.
	maxMachines = shop.MaxLocations - 1
)

// addFleet sets the dock and the machines on a grid that is eight wide. A trip takes 2, and 1 for
// each cell, times slowness.
func addFleet(in *shop.Instance, prefix string, vehicles, slowness int) {
	const width = 8
	t := &shop.Transport{Locations: []string{dock}, Source: dock, Sink: dock}
	for _, machine := range in.Machines {
		t.Locations = append(t.Locations, machine.Name)
	}
	for v := range vehicles {
		t.Vehicles = append(t.Vehicles, shop.Vehicle{Name: fmt.Sprint(prefix, v+1)})
	}
	t.Loaded = layout.Matrix(len(t.Locations), func(from, to int) shop.Time { return shop.Time(slowness * (2 + layout.Grid(width, from, to))) })
	in.Transport = t
}
