package cli

import (
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxFamilyPairs bounds the search for misspelt families.
const maxFamilyPairs = 100_000

// warnOfSpec points out what is valid, but hardly meant.
func warnOfSpec(cmd *cobra.Command, p *v1alpha1.SchedulingProblem) {
	instance := p.Spec.Instance
	if hasEmptyObjective(&p.Spec) {
		warnf(cmd, "%s has the objective TotalTardiness, but no job has a due date: only the makespan is minimised", p.Name)
	}
	for _, pair := range misspeltFamilies(instance) {
		warnf(cmd, "%s: jobs have the family %q and setups have %q: unless they are spelt alike, those setups do not apply", p.Name, pair[0], pair[1])
	}
}

// misspeltFamilies pairs a family of jobs with a similar one of setups, where one of the two has no match.
func misspeltFamilies(instance *shop.Instance) (pairs [][2]string) {
	ofJobs, ofSetups := map[string]bool{}, map[string]bool{}
	for _, job := range instance.Jobs {
		ofJobs[job.Family] = true
	}
	for _, machine := range instance.Machines {
		for _, setup := range machine.Setups {
			ofSetups[setup.From], ofSetups[setup.To] = true, true
		}
	}
	if len(ofJobs)*len(ofSetups) > maxFamilyPairs {
		return nil
	}
	listed := slices.Sorted(maps.Keys(ofSetups))
	for _, family := range slices.Sorted(maps.Keys(ofJobs)) {
		for _, other := range listed {
			if (!ofSetups[family] || !ofJobs[other]) && typo.IsNearMiss(family, other) {
				pairs = append(pairs, [2]string{family, other})
			}
		}
	}
	return pairs
}
