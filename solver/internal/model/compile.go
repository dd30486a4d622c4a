package model

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Input is a resolved instance and floor.
type Input struct {
	Instance *shop.Instance
	Floor    shop.Floor
	// Horizon is how far to follow the weekly shifts.
	Horizon shop.Time
	// Breaks are the rules that plans need not keep.
	Breaks []shop.Break
	// Slip lets a start be pinned in closed time, so that each plan misses it.
	Slip bool
}

// NewInput has a horizon of a year after the last time that the instance or the floor names.
func NewInput(instance *shop.Instance, floor shop.Floor) Input {
	in := Input{Instance: instance, Floor: floor, Horizon: instance.CalendarEnd()}
	if len(instance.Calendars) == 0 {
		return in
	}
	last := floor.FrozenUntil
	if floor.Progress != nil {
		last = floor.Progress.Now
	}
	for _, job := range instance.Jobs {
		last = max(last, job.Release)
	}
	for _, pin := range floor.Pinned {
		if pin.Start != nil {
			last = max(last, *pin.Start)
		}
	}
	const year = 365 * 24 * time.Hour
	unit := map[shop.Unit]time.Duration{shop.Second: time.Second, shop.Hour: time.Hour}[instance.Clock.Unit]
	in.Horizon = min(in.Horizon, shop.Time(math.Ceil(float64(last)))+shop.Time(year/cmp.Or(unit, time.Minute)))
	return in
}

// Further returns the input with a later horizon, if the calendars go on.
func (in Input) Further() (Input, bool) {
	before := in.Horizon
	in.Horizon = min(4*in.Horizon, in.Instance.CalendarEnd())
	return in, in.Horizon > before
}

// Compile builds a model. It fails with a *past.Conflict where the instance contradicts frozen entries,
// and with UnkeptPins for pins that no plan could keep.
func Compile(in Input) (*Model, error) {
	dates, err := in.Instance.Clock.Dates()
	if err != nil {
		return nil, err
	}
	m := &Model{
		shop: past.Shop{
			Instance: in.Instance, Names: past.NamesOf(in.Instance), Roads: in.Instance.Transport.Roads(), Hours: calendar.NewSet(in.Instance, in.Horizon), Dates: dates,
		},
		Machines: len(in.Instance.Machines), Tardiness: in.Floor.Objective == shop.TotalTardiness,
		Rules: rulesOf(in.Instance, in.Floor), Terms: []Terms{{NotAfter: Never}}, Horizon: Never, priced: in.Floor.Costs != nil, breaks: in.Breaks,
	}
	if m.past, err = past.Of(m.shop, in.Floor); err != nil {
		return nil, err
	}
	c := &compiler{
		Model: m, Input: in, families: usedFamilies(m.shop, m.past.Workers),
		ownLoaded: map[string][]Time{}, terms: map[termsKey]int32{}, loads: map[string]int32{}, broken: map[shop.Break]bool{},
	}
	for _, b := range in.Breaks {
		c.broken[b] = true
	}
	for _, step := range []func() error{c.findPaces, c.chooseUnit, c.setPrices, c.addPools, c.addMachines, c.addFleet, c.addJobs} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if m.shop.Hours.Full() {
		return nil, shop.Refuse(shop.TooMany, "spec.instance.calendars", "the machines and resources combine into too many different open hours for a plan of this length; "+
			"give more of them the same calendar and downtime")
	}
	c.addTurns()
	c.addInventory()
	c.estimateDriving()
	return m, c.checkRange()
}

type compiler struct {
	*Model
	Input Input
	now   Time
	// families numbers, from 1, the families that have a setup on each machine.
	families []map[string]int32
	// setupRows is where each machine's rows begin in Leads.
	setupRows []int32
	loaded    []Time
	fleet     []int32
	// ownLoaded has the trip times that an order's lots share.
	ownLoaded map[string][]Time
	// paces has a vehicle of each speed, the quickest first.
	paces []*shop.Vehicle
	terms map[termsKey]int32
	// loads numbers the families in ovens, and stocked says which of the instance's resources are no pools.
	loads   map[string]int32
	stocked []bool
	broken  map[shop.Break]bool
	// latePrices are by the instance's jobs.
	latePrices []latePrice
}

// rulesOf names the fields that make a shop General.
func rulesOf(in *shop.Instance, floor shop.Floor) []string {
	rules := in.Rules()
	if slices.ContainsFunc(floor.Pinned, func(p shop.Pin) bool { return p.Start != nil }) {
		rules = append(rules, "pinned")
	}
	if hasPrices(floor.Costs) {
		rules = append(rules, "costs")
	}
	return rules
}

func hasPrices(costs *shop.Costs) bool {
	return costs != nil && *costs != shop.Costs{ChangeWithin: costs.ChangeWithin}
}
