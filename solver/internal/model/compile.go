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
		shop:     past.Shop{Instance: in.Instance, Names: past.NamesOf(in.Instance), Hours: calendar.NewSet(in.Instance, in.Horizon), Dates: dates},
		Machines: len(in.Instance.Machines), Tardiness: in.Floor.Objective == shop.TotalTardiness,
		Rules: rulesOf(in.Instance, in.Floor), Terms: []Terms{{NotAfter: Never}}, Horizon: Never, priced: in.Floor.Costs != nil,
	}
	if m.past, err = past.Of(m.shop, in.Floor); err != nil {
		return nil, err
	}
	c := &compiler{Model: m, Input: in, families: usedFamilies(m.shop, m.past.Workers), sink: None, terms: map[termsKey]int32{}}
	c.chooseUnit()
	if err := c.setPrices(); err != nil {
		return nil, err
	}
	if err := c.addMachines(); err != nil {
		return nil, err
	}
	c.addFleet()
	c.addPools()
	if err := c.addJobs(); err != nil {
		return nil, err
	}
	if m.shop.Hours.Full() {
		return nil, shop.Refuse(shop.TooMany, "spec.instance.calendars", "the machines and resources combine into too many different open hours for a plan of this length; "+
			"give more of them the same calendar and downtime")
	}
	c.addTurns()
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
	sink      int32
	terms     map[termsKey]int32
	// latePrices are by the instance's jobs.
	latePrices []latePrice
}

// rulesOf names the fields that make a shop General.
func rulesOf(in *shop.Instance, floor shop.Floor) (rules []string) {
	note := func(used bool, rule string) {
		if used && !slices.Contains(rules, rule) {
			rules = append(rules, rule)
		}
	}
	for _, machine := range in.Machines {
		note(machine.Pausable, "pausable")
		note(machine.Unlimited, "unlimited")
		note(machine.Buffer != nil, "buffer")
	}
	for _, job := range in.Jobs {
		note(len(job.After) > 0, "after")
		for _, operation := range job.Operations {
			note(operation.Wait > 0, "wait")
			note(operation.MaxWait != nil, "maxWait")
			for _, option := range operation.Alternatives() {
				note(len(option.Needs) > 0, "needs")
			}
		}
	}
	note(slices.ContainsFunc(floor.Pinned, func(p shop.Pin) bool { return p.Start != nil }), "pinned")
	note(floor.Costs != nil && *floor.Costs != shop.Costs{}, "costs")
	return rules
}
