package model

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/internal/model/stock"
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
		resource.Input, resource.Output, resource.Room = None, None, machine.Room()
		if places, limited := machine.OutputPlaces(); limited && places < len(c.shop.Jobs) {
			resource.Out, resource.Output, c.Coupled = places, c.addStock(places), true
		}
		if places, limited := machine.InputPlaces(); limited && places < len(c.shop.Jobs) && c.shop.Transport != nil {
			resource.Input, c.Intricate = c.addStock(places), true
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

func (c *compiler) addStock(amount int) int32 {
	c.Stocks = append(c.Stocks, stock.Of(amount))
	return int32(len(c.Stocks) - 1)
}

// mostUnits bounds those of a pool.
const mostUnits = 1000

// addPools makes a pool of each resource of which all operations hold the same amount, from start to end. Any other is a stock.
func (c *compiler) addPools() error {
	amounts := make([]int64, len(c.shop.Resources))
	c.stocked = make([]bool, len(amounts))
	note := func(r int32, amount int64, otherwise bool) {
		c.stocked[r], amounts[r] = c.stocked[r] || otherwise || amounts[r] != 0 && amounts[r] != amount, amount
	}
	for j := 0; j < len(c.shop.Jobs) && len(amounts) > 0; j++ {
		job := &c.shop.Jobs[j]
		for _, hold := range job.Holds {
			note(c.shop.Names.Resources[hold.Name], shop.Whole, true)
		}
		for i := range job.Operations {
			for _, way := range job.Operations[i].Alternatives() {
				for _, d := range c.shop.Machines[c.shop.Names.Machines[way.Machine]].Demands(&job.Operations[i], way.Needs) {
					note(c.shop.Names.Resources[d.Resource], d.Amount, d.Setter)
				}
			}
		}
	}
	for r, holds := range c.past.Holds {
		all := c.shop.Resources[r].Units() * shop.Whole
		profile, free := &c.Stocks[c.addStock(all)], []Time{}
		for _, h := range holds {
			if h.End > c.past.Now {
				note(int32(r), h.Amount, false)
				profile.Add(c.Scale(max(h.Start, c.past.Now)), c.Scale(h.End), -int(h.Amount))
				free = append(free, c.Scale(h.End))
			}
		}
		units := all / int(cmp.Or(amounts[r], shop.Whole))
		if c.stocked[r] = c.stocked[r] || units > mostUnits; c.stocked[r] || units == 0 {
			units, free = all/shop.Whole, nil
		}
		// Running steps may hold more units than there are, so those count that are free last.
		free = append(free, slices.Repeat([]Time{c.now}, units)...)
		slices.Sort(free)
		c.Pools = append(c.Pools, Pool{Free: free[len(free)-units:], Calendar: c.shop.Hours.Get(c.shop.Hours.Resources[r])})
	}
	return nil
}

func (c *compiler) place(name string) int32 { return c.shop.Names.Places.Find(name) }
