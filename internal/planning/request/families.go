package request

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxFamilyPairs bounds the search for misspelt families. Beyond it, only another letter case is found.
const maxFamilyPairs = 200_000

// familyFaults refuses a family that nearly matches one of the setups, since its changeovers would
// take no time. A family that only the setups have is usual, unless it is another's in another case.
func (s Spec) familyFaults() (faults shop.Faults) {
	used, listed := s.usedFamilies(), map[string]bool{}
	for _, machine := range s.Instance.Machines {
		for _, setup := range machine.Setups {
			listed[setup.From], listed[setup.To] = true, true
		}
	}
	fold := func(name string) string { return strings.ToLower(strings.TrimSpace(name)) }
	names, spellings := slices.Sorted(maps.Keys(listed)), map[string][]string{}
	for _, name := range names {
		spellings[fold(name)] = append(spellings[fold(name)], name)
	}
	pairs := 0
	for _, family := range slices.Sorted(maps.Keys(used)) {
		candidates := spellings[fold(family)]
		if candidates == nil && pairs < maxFamilyPairs {
			candidates, pairs = names, pairs+len(names)
		}
		near := slices.IndexFunc(candidates, func(other string) bool {
			return (!listed[family] || used[other] == "") && typo.IsNearMiss(family, other)
		})
		if near >= 0 {
			faults = append(faults, shop.Fault{Code: shop.Ambiguous, Path: used[family], Cause: fmt.Sprintf(
				"%q is nearly the setups' family %q, whose changeovers would not apply: spell them alike, or if they differ, give %[1]q a setup of its own, which may take 0",
				family, candidates[near])})
		}
	}
	return faults
}

// usedFamilies gives the path of a field that names each family.
func (s Spec) usedFamilies() map[string]string {
	used := map[string]string{}
	use := func(family, list string, i int) {
		if family != "" && used[family] == "" {
			used[family] = fmt.Sprintf("%s[%d].family", list, i)
		}
	}
	steps := func(operations []shop.Operation, list string, i int) {
		for step := range operations {
			if family := operations[step].Family; family != "" {
				use(family, fmt.Sprintf("%s[%d].operations", list, i), step)
			}
		}
	}
	// Ordered has the products that a job names, and says whether one takes its family from it.
	ordered := map[string]bool{}
	for i, job := range s.Instance.Jobs {
		use(job.Family, "spec.instance.jobs", i)
		steps(job.Operations, "spec.instance.jobs", i)
		ordered[job.Product] = ordered[job.Product] || job.Family == ""
	}
	for i, product := range s.Instance.Products {
		inherited, named := ordered[product.Name]
		if inherited {
			use(product.Family, "spec.instance.products", i)
		}
		if named {
			steps(product.Operations, "spec.instance.products", i)
		}
	}
	if s.Progress != nil {
		for i, machine := range s.Progress.Machines {
			use(machine.Family, "spec.progress.machines", i)
		}
	}
	return used
}
