package plant

import (
	"maps"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// anyFamily stands for each family but the changeover's other one.
const anyFamily = "*"

type changeover struct {
	machine  int
	from, to string
}

// listed is where a changeover is among a machine's setups, and for how many machines its row was.
type listed struct{ position, machines int }

// changeover applies to a machine, to a group, or with neither to all that are not unlimited. The row for
// fewer machines holds, so that one can be an exception.
func (r *reader) changeover(row draft.Record) {
	family := func(field string) string {
		if slices.Contains([]string{"any", "all"}, source.Fold(row.Name(field))) {
			return anyFamily
		}
		name, _ := r.families.First(row.Name(field))
		return name
	}
	setup, name := shop.Setup{From: family("from"), To: family("to"), Duration: row.Length("duration")}, row.Name("machine")
	machines := r.machinesOf(name)
	for i := 0; (name == "" || name == "*") && i < len(r.shop.Machines); i++ {
		if !r.shop.Machines[i].Unlimited {
			machines = append(machines, i)
		}
	}
	if machines == nil {
		row.Failf(row.At("machine"), "%s is no machine or group of the sheet Machines%s", source.Quote(name), typo.Hint(r.shop.MachineNames(), name))
	}
	for _, i := range machines {
		setups, key := &r.shop.Machines[i].Setups, changeover{i, setup.From, setup.To}
		earlier, twice := r.changeovers[key]
		if !twice {
			earlier.position, *setups = len(*setups), append(*setups, setup)
			r.shop.Note(row.At("machine"), "machines[%d].setups", i)
		} else if earlier.machines == len(machines) && (*setups)[earlier.position] != setup {
			row.Failf(row.At("duration"), "an earlier row gives this changeover another time")
			return
		}
		if !twice || len(machines) < earlier.machines {
			(*setups)[earlier.position], r.changeovers[key] = setup, listed{earlier.position, len(machines)}
		}
		r.added++
	}
}

// SpellOutChangeovers replaces those from or to any family, once all families are known. A pair that is
// listed holds, then the longer of those with one star, and then the one with two.
func SpellOutChangeovers(s *draft.Shop, progress *shop.Progress) error {
	hasStar := func(setup shop.Setup) bool { return setup.From == anyFamily || setup.To == anyFamily }
	var names []string
	added := 0
	for i := range s.Machines {
		setups, times := &s.Machines[i].Setups, map[[2]string]shop.Time{}
		if !slices.ContainsFunc(*setups, hasStar) {
			continue
		} else if names == nil {
			names = families(s, progress)
		}
		if added += len(names) * len(names); added > 10*shop.MaxSetups {
			return source.Place{}.Faultf(shop.TooMany, "changeovers from or to any of %d families are too many: give the products fewer families", len(names))
		}
		for _, setup := range *setups {
			times[[2]string{setup.From, setup.To}] = setup.Duration
		}
		*setups = slices.DeleteFunc(slices.Clone(*setups), hasStar)
		for _, from := range names {
			for _, to := range names {
				leaving, hasFrom := times[[2]string{from, anyFamily}]
				coming, hasTo := times[[2]string{anyFamily, to}]
				if !hasFrom && !hasTo {
					coming = times[[2]string{anyFamily, anyFamily}]
				}
				if _, isListed := times[[2]string{from, to}]; !isListed && from != to && max(leaving, coming) > 0 {
					*setups = append(*setups, shop.Setup{From: from, To: to, Duration: max(leaving, coming)})
				}
			}
		}
	}
	return nil
}

// families lists those that a machine may be set up for.
func families(s *draft.Shop, progress *shop.Progress) []string {
	used := map[string]bool{}
	for _, job := range s.Jobs {
		used[job.Family] = true
	}
	for _, product := range s.Products {
		used[product.Family] = true
	}
	for _, operations := range s.Routings() {
		for _, operation := range operations {
			used[operation.Family] = true
		}
	}
	for i := 0; progress != nil && i < len(progress.Machines); i++ {
		used[progress.Machines[i].Family] = true
	}
	delete(used, "")
	return slices.Sorted(maps.Keys(used))
}
