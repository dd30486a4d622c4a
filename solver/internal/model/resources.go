package model

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxLeads caps the table of setups, which has a cell per pair of families on each machine.
const maxLeads = 16_000_000

// usedFamilies leaves out families that never visit a machine, to keep its table small.
func usedFamilies(instance past.Shop, workers []past.Worker) []map[string]int32 {
	type visit struct {
		machine int32
		family  string
	}
	visits := map[visit]bool{}
	for i := range instance.Machines {
		visits[visit{int32(i), workers[i].At}] = true
	}
	for _, job := range instance.Jobs {
		for i, operation := range job.Operations {
			family := job.FamilyOf(int32(i + 1))
			if family == "" {
				continue
			}
			for _, option := range operation.Alternatives() {
				visits[visit{instance.Names.Machines[option.Machine], family}] = true
			}
		}
	}
	families := make([]map[string]int32, len(instance.Machines))
	for i, machine := range instance.Machines {
		for _, setup := range machine.Setups {
			if setup.Duration == 0 || !visits[visit{int32(i), setup.From}] || !visits[visit{int32(i), setup.To}] {
				continue
			}
			if families[i] == nil {
				families[i] = map[string]int32{}
			}
			for _, family := range []string{setup.From, setup.To} {
				if families[i][family] == 0 {
					families[i][family] = int32(len(families[i]) + 1)
				}
			}
		}
	}
	return families
}

func (c *compiler) addMachines() error {
	widest, cells := len(c.shop.Names.Places), 0
	for i, families := range c.families {
		widest = max(widest, len(families))
		if cells += len(families) * len(families); cells > maxLeads {
			return shop.Refuse(shop.TooMany, fmt.Sprintf("spec.instance.machines[%d].setups", i),
				"too many families: their number on each machine, squared and summed, may be at most 16,000,000")
		}
	}
	c.Leads = make([]Time, widest+1)
	for i, machine := range c.shop.Machines {
		families := c.families[i]
		c.setupRows = append(c.setupRows, int32(len(c.Leads)))
		c.Leads = append(c.Leads, make([]Time, len(families)*(len(families)+1))...)
		for _, setup := range machine.Setups {
			if row, column := c.familyRow(i, setup.From), families[setup.To]; row != 0 && column != 0 {
				c.Leads[row+column] = c.Scale(setup.Duration)
			}
		}
		state := c.past.Workers[i]
		resource := Resource{
			Ready: c.Scale(state.Ready), Row: c.familyRow(i, state.At), HasLeads: len(families) > 0, Calendar: c.shop.Hours.Get(c.shop.Hours.Machines[i]), Out: None,
		}
		if places, limited := machine.OutputPlaces(); limited && places < len(c.shop.Jobs) {
			resource.Out, c.Coupled = places, true
		}
		c.addResource(resource)
	}
	return nil
}

func (c *compiler) addResource(r Resource) {
	c.Resources = append(c.Resources, r)
	c.Downtime = c.Downtime || r.Calendar != nil
}

func (c *compiler) familyRow(machine int, family string) int32 {
	families := c.families[machine]
	if families[family] == 0 {
		return 0
	}
	return c.setupRows[machine] + (families[family]-1)*int32(len(families)+1)
}

func (c *compiler) addFleet() {
	t := c.shop.Transport
	if t == nil {
		return
	}
	c.Places, c.sink, c.SameVehicles = len(t.Locations), c.place(t.Sink), true
	c.loaded = c.flatten(t.Loaded)
	c.emptyRows = int32(len(c.Leads))
	for _, row := range past.EmptyTimes(t) {
		c.Leads = append(c.Leads, 0)
		for _, time := range row {
			c.Leads = append(c.Leads, c.Scale(time))
		}
	}
	for i := range t.Vehicles {
		index := int32(len(c.Resources))
		state := c.past.Workers[index]
		resource := Resource{
			Ready: c.Scale(state.Ready), Row: c.RowAt(c.place(state.At)), HasLeads: true, Calendar: c.shop.Hours.Get(c.shop.Hours.Vehicles[i]), Out: None,
		}
		c.addResource(resource)
		c.fleet = append(c.fleet, index)
		c.SameVehicles = c.SameVehicles && resource.Calendar == nil
	}
}

// addPools keeps the units that are free last, since running steps may hold more than there are.
func (c *compiler) addPools() {
	for i := range c.shop.Resources {
		count := past.Count(&c.shop.Resources[i])
		free := slices.Repeat([]Time{c.now}, count)
		for _, end := range c.past.Holds[i] {
			free = append(free, c.Scale(end))
		}
		slices.Sort(free)
		c.Pools = append(c.Pools, Pool{Free: free[len(free)-count:], Calendar: c.shop.Hours.Get(c.shop.Hours.Resources[i])})
	}
}

func (c *compiler) place(name string) int32 { return c.shop.Names.Places.Find(name) }

func (c *compiler) flatten(matrix shop.Matrix) []Time {
	flat := make([]Time, 0, len(matrix)*len(matrix))
	for _, row := range matrix {
		for _, time := range row {
			flat = append(flat, c.Scale(time))
		}
	}
	return flat
}
