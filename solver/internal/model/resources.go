package model

import (
	"cmp"
	"fmt"

	"github.com/gamx-dev/gamx/solver/shop"
)

// maxLeads caps the table of setups, which has a cell per pair of families on each machine.
const maxLeads = 16_000_000

// usedFamilies leaves out families that never visit a machine, to keep its table small.
func usedFamilies(instance *shop.Instance, n names) []map[string]int32 {
	type visit struct {
		machine int32
		family  string
	}
	visits := map[visit]bool{}
	for _, job := range instance.Jobs {
		if job.Family == "" {
			continue
		}
		for _, operation := range job.Operations {
			for _, option := range operation.Alternatives() {
				visits[visit{n.machines[option.Machine], job.Family}] = true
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
	widest, cells := len(c.names.places), 0
	for i, families := range c.families {
		widest = max(widest, len(families))
		if cells += len(families) * len(families); cells > maxLeads {
			return shop.Faults{{
				Path:  fmt.Sprintf("spec.instance.machines[%d].setups", i),
				Cause: "too many families: their number on each machine, squared and summed, may be at most 16,000,000",
			}}
		}
	}
	c.Leads = make([]Time, widest+1)
	for i, machine := range c.instance.Machines {
		families := c.families[i]
		c.setupRows = append(c.setupRows, int32(len(c.Leads)))
		c.Leads = append(c.Leads, make([]Time, len(families)*(len(families)+1))...)
		for _, setup := range machine.Setups {
			if row, column := c.familyRow(i, setup.From), families[setup.To]; row != 0 && column != 0 {
				c.Leads[row+column] = c.Scale(setup.Duration)
			}
		}
		resource := Resource{Ready: c.until, HasLeads: len(families) > 0, Calendar: newCalendar(machine.Downtime, c.Scale)}
		if last := c.frozen.lastOn[int32(i)]; last != nil {
			resource.Ready = max(c.until, c.Scale(last.end))
			resource.Row = c.familyRow(i, c.instance.Jobs[last.job].Family)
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
	t := c.instance.Transport
	if t == nil {
		return
	}
	c.Places, c.sink, c.SameVehicles = len(t.Locations), find(c.names.places, t.Sink), true
	c.loaded = c.flatten(t.Loaded)
	c.emptyRows = int32(len(c.Leads))
	for _, row := range emptyTimes(t) {
		c.Leads = append(c.Leads, 0)
		for _, time := range row {
			c.Leads = append(c.Leads, c.Scale(time))
		}
	}
	for _, vehicle := range t.Vehicles {
		index := int32(len(c.Resources))
		resource := Resource{Ready: c.until, HasLeads: true, Calendar: newCalendar(vehicle.Downtime, c.Scale)}
		place := cmp.Or(vehicle.Start, t.Source)
		if last := c.frozen.lastOn[index]; last != nil {
			resource.Ready, place = max(c.until, c.Scale(last.end)), last.to
		}
		resource.Row = c.RowAt(find(c.names.places, place))
		c.addResource(resource)
		c.fleet = append(c.fleet, index)
		c.SameVehicles = c.SameVehicles && resource.Calendar == nil
	}
}

func emptyTimes(t *shop.Transport) shop.Matrix {
	if len(t.Empty) > 0 {
		return t.Empty
	}
	return t.Loaded
}

func (c *compiler) flatten(matrix shop.Matrix) []Time {
	flat := make([]Time, 0, len(matrix)*len(matrix))
	for _, row := range matrix {
		for _, time := range row {
			flat = append(flat, c.Scale(time))
		}
	}
	return flat
}
