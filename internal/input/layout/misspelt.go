package layout

import (
	"errors"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// missingMachines reports machines that have no travel times, each where its fault probably lies.
func (v *travel) missingMachines(missing []string, mentions map[string]draft.Mention) error {
	var faults []error
	for _, machine := range missing {
		faults = append(faults, v.missingMachine(machine, mentions))
	}
	return errors.Join(faults...)
}

func (v *travel) missingMachine(machine string, mentions map[string]draft.Mention) error {
	own, inRouting := mentions[machine]
	near := typo.Nearest(v.names, machine)
	hint := typo.Hint(v.names, machine)
	if near < 0 {
		hint = "; it has " + strings.Join(v.names[:min(len(v.names), shop.MaxLocations)], ", ")
	}
	switch {
	case !inRouting:
		return v.Errorf("has no %s for the machine %s%s", v.entry, source.Quote(machine), hint)
	case near >= 0 && own.Rows > 1 && v.labels != nil && mentions[v.names[near]].Rows == 0:
		// The routing agrees with itself, and never uses the table's spelling.
		return v.labels[near].Errorf("%s is no machine (did you mean %s?): the table has no %s for that machine of %s",
			source.Quote(v.names[near]), source.Quote(machine), v.entry, own.At)
	}
	return own.At.Errorf("%s has no %s for the machine %s%s", v.Place, v.entry, source.Quote(machine), hint)
}
