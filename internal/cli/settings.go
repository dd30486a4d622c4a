package cli

import (
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// settings are the flags that override a spec.
type settings struct {
	// edit has the flags that need no conversion, and that are zero unless given.
	edit                 planning.Edit
	timeLimit            time.Duration
	threads              int
	seed                 int64
	generations, islands int32
	preset               string
	target               float64
	frozenUntil          moment
	prices               prices
}

func addSettings(cmd *cobra.Command) *settings {
	s := &settings{prices: prices{}}
	flags := cmd.Flags()
	flags.Var(timeLimit(&s.timeLimit, ""), "time-limit", "stop after this long (default: the spec's, or 60s)")
	flags.Int64Var(&s.seed, "seed", 0, "the number `N` that selects the random choices (default: the spec's, or 1)")
	flags.Int32Var(&s.generations, "generations", 0, "stop after `N` children; one seed then gives one schedule")
	flags.Float64Var(&s.target, "target-makespan", 0, "stop at a makespan of at most this `TIME`")
	choiceFlag(cmd, &s.preset, "preset", "", "the search's configuration", "tuned", "paper")
	choiceFlag(cmd, &s.edit.Objective, "objective", "", "what to minimise (default: the spec's, or the tardiness if a job has a due date)", string(shop.Makespan), string(shop.TotalTardiness))
	return s
}

func (s *settings) addName(cmd *cobra.Command) {
	cmd.Flags().StringVar(&s.edit.Name, "name", "", "the problem's `NAME` (default: the manifest's, or the file's)")
}

func (s *settings) addCostsAndPins(cmd *cobra.Command) {
	cmd.Flags().Var(parsed{kind: "KEY=PRICE,...", set: s.prices.read}, "costs", "add prices to the objective, as in change=60,setup=0.5,emptyRun=0.1,lateJob=480")
	cmd.Flags().Var(parsed{kind: "LENGTH", set: s.readHold}, "hold", "change little of what the previous plan starts within this time from now, as in 1d or 8h, and plan the rest freely; without a clock, times count as minutes")
	cmd.Flags().Var(parsed{kind: "KEY=VALUE,...", set: s.addPin}, "pin", "fix a step's machine, start or both, as in job=MO-2,step=1,machine=bench,start=2027-04-01T08:00; may be repeated")
}

func (s *settings) addIslands(cmd *cobra.Command) {
	cmd.Flags().Int32Var(&s.islands, "islands", 0, "solve in `N` pods on a cluster")
}

// apply returns the problems as the flags that were given edit them.
func (s *settings) apply(cmd *cobra.Command, problems ...planning.Problem) ([]planning.Problem, error) {
	switch {
	case s.edit.Name != "" && len(problems) > 1:
		return nil, badInputf("--name needs one problem, and there are %d: choose one with --instance", len(problems))
	case s.edit.Name != "" && !manifest.IsValidName(s.edit.Name):
		return nil, badInputf("Kubernetes does not take the name %q: try --name %s", s.edit.Name, manifest.Name(s.edit.Name))
	}
	edit := s.edit
	edit.FrozenUntil, edit.FrozenUntilAt = s.frozenUntil.number, s.frozenUntil.date
	edit.TimeLimitSeconds, edit.TargetMakespan = given(cmd, "time-limit", wholeSeconds(s.timeLimit)), given(cmd, "target-makespan", new(shop.Time(s.target)))
	edit.Islands, edit.Seed, edit.Generations = given(cmd, "islands", &s.islands), given(cmd, "seed", &s.seed), given(cmd, "generations", &s.generations)
	edit.Preset, edit.Prices = given(cmd, "preset", string(presetNamed(s.preset))), given(cmd, "costs", s.prices.setIn)
	edited := make([]planning.Problem, len(problems))
	for i, p := range problems {
		var err error
		if edited[i], err = p.Edit(edit); err != nil {
			return nil, fmt.Errorf("with these flags, %w", err)
		}
	}
	return edited, nil
}

// given returns a flag's value, or zero if the flag was left out.
func given[T any](cmd *cobra.Command, flag string, value T) (zero T) {
	if cmd.Flags().Changed(flag) {
		return value
	}
	return zero
}

func presetNamed(word string) solver.Preset {
	if strings.EqualFold(word, string(solver.Paper)) {
		return solver.Paper
	}
	return solver.Tuned
}
