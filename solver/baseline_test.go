package solver_test

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"sync"
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/plants"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

var record = flag.Bool("record", false, "write testdata/baselines.json, after a change that makes the search better")

// classicShop has each job visit each machine once, in an order of its own.
func classicShop(seed int64, jobs, machines int) *shop.Instance {
	in, rng := &shop.Instance{}, rand.New(rand.NewPCG(uint64(seed), 9))
	for m := range machines {
		in.Machines = append(in.Machines, shop.Machine{Name: fmt.Sprint("m", m)})
	}
	for j := range jobs {
		job := shop.Job{Name: fmt.Sprint("j", j)}
		for _, m := range rng.Perm(machines) {
			job.Operations = append(job.Operations, shop.Operation{Machine: in.Machines[m].Name, Duration: new(shop.Time(1 + rng.IntN(99)))})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

func withOperators(in *shop.Instance, count int32) *shop.Instance {
	in.Resources = []shop.Resource{{Name: "operator", Count: &count}}
	for _, job := range in.Jobs {
		for i := range job.Operations {
			job.Operations[i].Needs = []string{"operator"}
		}
	}
	return in
}

func withDueDates(in *shop.Instance) *shop.Instance {
	for j := range in.Jobs {
		in.Jobs[j].Due = new(shop.Time(50 * len(in.Machines)))
	}
	return in
}

func generated(name string) func(int64) *shop.Instance {
	return func(seed int64) *shop.Instance {
		plant, _ := plants.Parse(fmt.Sprint(name, "/", seed))
		return plant.Generate()
	}
}

// kind is a kind of shop, with a fixed amount of work for it.
type kind struct {
	shop    func(seed int64) *shop.Instance
	options solver.Options
}

var kinds = map[string]kind{
	"job shop": {func(s int64) *shop.Instance { return classicShop(s, 15, 15) }, solver.Options{Generations: 8}},
	"paper": {
		func(s int64) *shop.Instance {
			return shopgen.Plant(s, shopgen.Size{Jobs: 10, Steps: 8, Machines: 8, Vehicles: 3})
		},
		solver.Options{Generations: 4, Preset: solver.Paper, Parameters: solver.Parameters{TabuIterations: 500}},
	},
	"operators": {func(s int64) *shop.Instance { return withOperators(classicShop(s, 15, 10), 8) }, solver.Options{Generations: 8}},
	"blocking":  {func(s int64) *shop.Instance { return withPlaces(classicShop(s, 12, 8), 0) }, solver.Options{Generations: 8}},
	"no waits":  {func(s int64) *shop.Instance { return withMaxWait(classicShop(s, 12, 8), 0) }, solver.Options{Generations: 8}},
	"fleet": {
		func(s int64) *shop.Instance {
			return shopgen.Plant(s, shopgen.Size{Jobs: 15, Steps: 8, Machines: 8, Vehicles: 2})
		},
		solver.Options{Generations: 8},
	},
	"due dates": {func(s int64) *shop.Instance { return withDueDates(classicShop(s, 18, 10)) }, solver.Options{Generations: 10, Objective: shop.TotalTardiness}},
	"workshop":  {func(s int64) *shop.Instance { return shopgen.Workshop(s, 120) }, solver.Options{Generations: 4, Objective: shop.TotalTardiness}},
	"week":      {generated("week/300"), solver.Options{Generations: 2, Objective: shop.TotalTardiness}},
	"machining": {generated("machining/100"), solver.Options{Generations: 4, Objective: shop.TotalTardiness}},
	"cell":      {generated("cell/100"), solver.Options{Generations: 4, Objective: shop.TotalTardiness}},
	"works":     {generated("works/300"), solver.Options{Generations: 2, Objective: shop.TotalTardiness}},
}

// total returns the sum of the values that some shops of a kind get.
func (k kind) total(t *testing.T, shops int64) (sum float64) {
	t.Helper()
	for seed := range shops {
		k.options.Seed, k.options.Threads = seed, 2
		score := solve(t, k.shop(seed+1), k.options).Score
		sum += shop.Score{Makespan: score.Makespan, TotalTardiness: score.TotalTardiness}.Value(k.options.Objective)
	}
	return sum
}

// tolerance is above the chance by which a harmless change moves a total, and below a loss of 5%.
func (k kind) tolerance() float64 {
	if k.options.Objective == shop.TotalTardiness {
		return 1.04
	}
	return 1.02
}

func TestFixedWorkGivesPlansAsGoodAsTheBaselines(t *testing.T) {
	const path = "testdata/baselines.json"
	baselines := map[string]float64{}
	text, err := os.ReadFile(path)
	if err := errors.Join(err, json.Unmarshal(text, &baselines)); err != nil {
		t.Fatal(err)
	}
	for name, k := range kinds {
		t.Run(name, func(t *testing.T) {
			if got := math.Round(k.total(t, 3)); *record {
				baselines[name] = got
			} else if got > k.tolerance()*baselines[name] {
				t.Errorf("the shops add up to %v, and the baseline is %v", got, baselines[name])
			}
		})
	}
	if *record {
		text, err := json.MarshalIndent(baselines, "", "  ")
		if err := errors.Join(err, os.WriteFile(path, append(text, '\n'), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestARuleThatBindsNothingCostsNothing(t *testing.T) {
	for _, name := range []string{"job shop", "due dates"} {
		bare := kinds[name]
		want := sync.OnceValue(func() float64 { return bare.total(t, 2) })
		for rule, add := range map[string]func(*shop.Instance, *solver.Options){
			"a wait": func(in *shop.Instance, _ *solver.Options) { in.Jobs[0].Operations[0].Wait = 0.001 },
			"a far downtime": func(in *shop.Instance, _ *solver.Options) {
				in.Machines[0].Downtime = []shop.Window{{Start: 1e6, End: 1e6 + 1}}
			},
			"enough operators": func(in *shop.Instance, _ *solver.Options) { withOperators(in, int32(len(in.Machines))) },
			"a fixture for all, and half an operator": func(in *shop.Instance, _ *solver.Options) {
				withOperators(in, int32(len(in.Machines)))
				in.Resources = append(in.Resources, shop.Resource{Name: "fixture", Count: new(int32(len(in.Jobs) - 1))})
				for j := range in.Jobs {
					in.Jobs[j].Holds = []shop.Hold{{Name: "fixture", From: new(int32(2)), To: new(int32(3))}}
					in.Jobs[j].Operations[0].Amounts = map[string]float64{"operator": 0.5}
				}
			},
			"a price on setups": func(_ *shop.Instance, o *solver.Options) { o.Costs = &shop.Costs{Setup: 0.001} },
			"long waits and many places": func(in *shop.Instance, _ *solver.Options) {
				withMaxWait(withPlaces(in, int32(len(in.Jobs)-1)), 1e5)
			},
		} {
			t.Run(name+" with "+rule, func(t *testing.T) {
				k := bare
				add(bare.shop(1), &k.options)
				k.shop = func(seed int64) *shop.Instance {
					in := bare.shop(seed)
					add(in, &solver.Options{})
					return in
				}
				if got := k.total(t, 2); got > k.tolerance()*want() {
					t.Errorf("the shops add up to %v, and without it to %v", got, want())
				}
			})
		}
	}
}

func TestGenerationsGiveOneScheduleOnAnyThreadsWhicheverMethodWins(t *testing.T) {
	for _, name := range []string{"operators", "blocking", "workshop", "machining"} {
		k := kinds[name]
		k.options.Generations, k.options.Threads = 2, 1
		one := solve(t, k.shop(1), k.options).Solution
		if k.options.Threads = 3; !slices.Equal(one, solve(t, k.shop(1), k.options).Solution) {
			t.Errorf("%s: the threads changed the schedule", name)
		}
	}
}
