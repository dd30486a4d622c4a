package solver_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestEveryShopAndReportUnderAllRulesGetsAScheduleThatDecodesToItselfAndIsNeverLost(t *testing.T) {
	eachSeed(t, 260, func(t *testing.T, seed int64) {
		in, floor := shopgen.Intricate(seed, small, shopgen.AllExtras, shopgen.AllParts)
		options := on(floor, brief("", seed))
		first := solve(t, in, options)
		if floor.Progress == nil && len(first.Schedule.Breaks) > 0 {
			t.Errorf("breaks %v with no report", first.Schedule.Breaks)
		}
		decoded, err := solver.Decode(in, options, first.Solution)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(first.Schedule, decoded.Schedule); diff != "" || first.LowerBound > first.Value(floor.Objective) {
			t.Errorf("the bound is %v for %+v, and decoding changes (-found +decoded):\n%s", first.LowerBound, first.Score, diff)
		}
		if floor.Previous == nil || floor.Costs == nil {
			options.Previous, options.TimeLimit = first.Schedule, 1
			if second := solve(t, in, options); first.Better(second.Score, floor.Objective) {
				t.Errorf("went from %+v to %+v", first.Score, second.Score)
			}
		}
	})
}

func TestAnOutsideCheckerAgreesUnderAllRules(t *testing.T) {
	const seeds, damages = 200, 10
	checker := newOutsideChecker(t)
	for seed := range int64(seeds) {
		in, floor := shopgen.Intricate(seed+5000, small, shopgen.AllExtras, shopgen.AllParts)
		result, err := solver.Solve(t.Context(), in, on(floor, brief("", seed)))
		if err != nil {
			t.Fatal(seed, err)
		}
		// The outside checker knows no breaks, so both have to refuse a schedule that needs one.
		result.Schedule.Breaks = nil
		checker.add(t, fmt.Sprint("seed ", seed), in, floor, result.Schedule)
		for i := range damages {
			damaged, rng := result.Schedule.DeepCopy(), rand.New(rand.NewPCG(uint64(seed), uint64(i)))
			if len(damaged.Charges) > 0 && i%2 == 0 {
				charge := &damaged.Charges[rng.IntN(len(damaged.Charges))]
				charge.Start = shop.FromMillis(charge.Start.Millis() + 1000*int64(rng.IntN(3)-1))
				charge.End = shop.FromMillis(charge.End.Millis() + 1000*int64(rng.IntN(5)-3))
			} else {
				damage(in, damaged, rng)
			}
			checker.add(t, fmt.Sprintf("seed %d, damage %d", seed, i), in, floor, damaged)
		}
	}
	if feasible := checker.agrees(t); feasible < seeds {
		t.Errorf("only %d schedules are feasible", feasible)
	}
}

func TestFrozenWorkAndPinsOfAPlanAreKeptUnderAllRules(t *testing.T) {
	eachSeed(t, 130, func(t *testing.T, seed int64) {
		extras := []shopgen.Extras{shopgen.AllExtras, shopgen.Setting | shopgen.Sharing | shopgen.Lots}[seed%2]
		in, floor := shopgen.Intricate(seed, small, extras, 0)
		options, rng := on(floor, brief("", seed)), rand.New(rand.NewPCG(uint64(seed), 5))
		first := solve(t, in, options).Schedule
		options.Previous, options.Seed = first, seed+1
		if seed%2 == 1 {
			options.FrozenUntil = shop.Time(rng.IntN(int(first.Operations[rng.IntN(len(first.Operations))].End) + 1))
		}
		for _, i := range rng.Perm(len(first.Operations))[:min(3, len(first.Operations))] {
			o := first.Operations[i]
			options.Pinned = append(options.Pinned, shop.Pin{Job: o.Job, Step: o.Step, Start: &o.Start})
		}
		in.Jobs = append(in.Jobs, shop.Job{Name: "rush", Due: new(shop.Time(1)), Operations: []shop.Operation{{Machine: in.Machines[0].Name, Duration: new(shop.Time(2))}}})
		solve(t, in, options)
	})
}
