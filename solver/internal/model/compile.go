package model

import "github.com/gamx-dev/gamx/solver/shop"

// Compile builds the model of a valid instance. It fails with a *Conflict where the instance
// contradicts what previous has begun before until.
func Compile(instance *shop.Instance, objective shop.Objective, previous *shop.Schedule, until shop.Time) (*Model, error) {
	return compile(instance, objective, previous, until, false)
}

// CompileHolding builds the model that an Outdated solution is for. It has no deadlines, since it
// freezes the steps that lead up to a frozen entry too. Its unit divides that of Compile.
func CompileHolding(instance *shop.Instance, objective shop.Objective, previous *shop.Schedule, until shop.Time) (*Model, error) {
	return compile(instance, objective, previous, until, true)
}

func compile(instance *shop.Instance, objective shop.Objective, previous *shop.Schedule, until shop.Time, holding bool) (*Model, error) {
	m := &Model{
		instance:  instance,
		names:     indexNames(instance),
		Machines:  len(instance.Machines),
		Tardiness: objective == shop.TotalTardiness,
	}
	var err error
	if m.frozen, err = freeze(instance, m.names, previous, until, holding); err != nil {
		return nil, err
	}
	m.chooseUnits(until)
	c := compiler{Model: m, until: m.Scale(until), families: usedFamilies(instance, m.names), sink: None}
	if err := c.addMachines(); err != nil {
		return nil, err
	}
	c.addFleet()
	for _, a := range m.frozen.approaches {
		c.addApproach(a)
	}
	m.Deadlines = len(m.Jobs)
	for j := range instance.Jobs {
		c.addRest(j)
	}
	m.Tasks = append(m.Tasks, Task{Kind: Boundary})
	m.Size = len(m.Tasks) - len(m.Jobs) - 1
	return m, c.checkTardinessRange()
}

type compiler struct {
	*Model
	until Time
	// families numbers, from 1, the families that have a setup on each machine.
	families []map[string]int32
	// setupRows is where each machine's rows begin in Leads.
	setupRows []int32
	loaded    []Time
	fleet     []int32
	sink      int32
}
