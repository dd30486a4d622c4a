package plants

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// machining is works as a machine shop: parts move by hand, and people, fixtures and ovens are scarce.
func machining(d dice, orders int) *shop.Instance {
	in := works(d, orders)
	in.Transport = nil
	// The first machine is the subcontractor, and the first resource the operators.
	machines, operators, fixtures := in.Machines[1:], in.Resources[0], in.Resources[1:]
	for i := range machines {
		m := &machines[i]
		switch {
		case m.Calendar == roundTheClock.Calendar:
			m.Setup, m.SetupNeeds = 30, []string{"setter"}
		case m.Calendar == onTwoShifts.Calendar && d.chance(0.4):
			m.Needs, m.Amounts = []string{operators.Name}, shop.Amounts{operators.Name: 0.5}
		}
		if other := pick(d, machines...); m.Name == firstOf(m.Group) && other.Group != m.Group && d.chance(0.3) {
			m.Alternatives = []shop.Alternative{{Machine: other.Name, Factor: new(1.3)}}
		}
	}
	for i := range max(1, orders/150) {
		in.Machines = append(in.Machines, shop.Machine{Name: fmt.Sprint("oven-", i+1), Group: "oven", Capacity: new(120.0), Calendar: roundTheClock.Calendar})
	}
	*operators.Count *= 2
	in.Resources = append(in.Resources, shop.Resource{Name: "setter", Count: new(int32(max(1, len(in.Machines)/20))), Calendar: onTwoShifts.Calendar})
	for i := range in.Products {
		machinedProduct(d, &in.Products[i], pick(d, fixtures...).Name)
	}
	return in
}

func firstOf(group string) string { return group + "-1" }

// machinedProduct has a fixture stay with the part, in place of those that single steps need.
func machinedProduct(d dice, p *shop.Product, fixture string) {
	for i := range p.Operations {
		step := &p.Operations[i]
		step.Needs = slices.DeleteFunc(step.Needs, func(need string) bool { return need != "operator" })
		if step.Machine != "coater" && d.chance(0.15) {
			step.Machine = firstOf(step.Machine)
		}
	}
	if d.chance(0.2) {
		p.Operations = slices.Insert(p.Operations, d.between(1, len(p.Operations)), shop.Operation{Machine: "oven", Duration: new(pick[shop.Time](d, 180, 240))})
	}
	if d.chance(0.4) {
		p.Operations[d.IntN(len(p.Operations)-1)].TransferSize = new(5.0)
	}
	if d.chance(0.2) {
		p.Operations[d.IntN(len(p.Operations)-1)].MaxWait = new(shop.Time(300))
	}
	if d.chance(0.15) {
		p.Holds = []shop.Hold{{Name: fixture, To: new(int32(2))}}
	}
	if d.chance(0.15) {
		p.LotSize = new(30.0)
	}
}
