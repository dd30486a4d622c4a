package plant

import (
	"fmt"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/solver/shop"
)

func (r *reader) machine(row draft.Record) {
	name, isNew := enter(row, "machine", r.machines, shop.MaxMachines)
	if !isNew {
		return
	}
	m := shop.Machine{
		Name: name, Aliases: row.List("aliases"), Calendar: r.calendarName(row), Pausable: row.Yes("pausable"), Unlimited: row.Yes("unlimited"),
		Needs: r.resourceNames(row, "needs"), Setup: row.Length("setup"), SetupNeeds: r.resourceNames(row, "setters"),
		Capacity: optional(row, "ovenCapacity", row.Number),
	}
	m.Group, _ = r.groups.First(row.Name("group"))
	m.Amounts = r.amounts(row, m.Needs)
	for _, other := range row.NumberedList(row.Cell("alternatives"), row.At("alternatives")) {
		m.Alternatives = append(m.Alternatives, shop.Alternative{Machine: other.Name, Factor: other.Number})
	}
	if row.Has("inputPlaces") || row.Has("outputPlaces") {
		m.Buffer = &shop.Buffer{In: optional(row, "inputPlaces", row.Whole), Out: optional(row, "outputPlaces", row.Whole)}
	}
	r.locate(row, fmt.Sprintf("machines[%d]", len(r.shop.Machines)), "machine",
		"group", "alternatives", "needs", "amounts", "setup", "setters setupNeeds", "ovenCapacity capacity", "inputPlaces buffer", "outputPlaces buffer")
	r.shop.Machines = append(r.shop.Machines, m)
}

// spellAlternatives comes after the sheet, since a row may name a machine below it.
func (r *reader) spellAlternatives() {
	for _, m := range r.shop.Machines {
		for i, other := range m.Alternatives {
			m.Alternatives[i].Machine = r.shop.Location(other.Machine)
		}
	}
}
