package solver_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// These tests are about entries that are frozen by a setup or an empty run, while earlier steps
// of their jobs are not.

// lateSetup is a plan in which a long setup for j1 begins at 1, well before j1 is released.
func lateSetup() (*shop.Instance, solver.Options) {
	in := jobShop(2, [][2]int{{1, 1}}, [][2]int{{0, 5}, {1, 1}})
	in.Jobs[0].Family, in.Jobs[1].Family, in.Jobs[1].Release = "x", "y", 90
	in.Machines[1].Setups = []shop.Setup{{From: "x", To: "y", Duration: 100}}
	return in, solver.Options{FrozenUntil: 2, Generations: 2, Previous: &shop.Schedule{Operations: []shop.ScheduledOperation{
		{Job: "j0", Step: 1, Machine: "m1", Start: 0, End: 1},
		{Job: "j1", Step: 1, Machine: "m0", Start: 90, End: 95}, {Job: "j1", Step: 2, Machine: "m1", Start: 101, End: 102},
	}}}
}

func addRush(in *shop.Instance, duration shop.Time) {
	in.Jobs = append(in.Jobs, shop.Job{Name: "rush", Operations: []shop.Operation{{Machine: "m0", Duration: &duration}}})
}

func TestNewWorkGoesAheadOfAStepForAsLongAsItsJobStillArrives(t *testing.T) {
	for duration, want := range map[shop.Time]shop.Time{50: 102, 94: 102, 95: 190} {
		in, options := lateSetup()
		addRush(in, duration)
		if got := solve(t, in, options); got.Makespan != want {
			t.Errorf("with a rush job of %v the makespan is %v, want %v", duration, got.Makespan, want)
		}
	}
}

func TestAStepGivesWayToABreakdownForAsLongAsItsJobStillArrives(t *testing.T) {
	in, options := lateSetup()
	in.Machines[0].Downtime = []shop.Window{{Start: 2, End: 96}}
	if got := solve(t, in, options).Schedule.Operations[1]; got.Start != 96 {
		t.Errorf("got %+v, want it to start at 96", got)
	}

	in.Machines[0].Downtime[0].End = 97
	const want = `spec.frozenUntil: the operation of job "j1" step 2 on "m1" from 101 to 102 is frozen, as its setup began at 1, ` +
		`but the job's earlier steps take until 102 in the best plan found; give only the entries that start before 2 as spec.initialSchedule, or set frozenUntil to 1`
	_, solveErr := solver.Solve(t.Context(), in, options)
	_, boundErr := solver.Check(t.Context(), in, options)
	for _, err := range []error{solveErr, boundErr} {
		if faults := (shop.Faults{}); !errors.As(err, &faults) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
	options.FrozenUntil = 1
	solve(t, in, options)
}

func TestAnotherJobBridgesASetupThatWouldMakeAJobLate(t *testing.T) {
	for _, bystanders := range []int{0, 110, 1000} {
		jobs := [][][2]int{{{0, 3}}, {{1, 1}}, {{0, 5}, {1, 1}}, {{0, 1}}}
		in := jobShop(3, append(jobs, slices.Repeat([][][2]int{{{2, 1}}}, bystanders)...)...)
		for j, family := range []string{"x", "x", "y", "z"} {
			in.Jobs[j].Family = family
		}
		in.Machines[0].Setups = []shop.Setup{{From: "x", To: "y", Duration: 50}}
		in.Machines[1].Setups = []shop.Setup{{From: "x", To: "y", Duration: 20}}
		solve(t, in, solver.Options{FrozenUntil: 2, TimeLimit: 1, Previous: &shop.Schedule{Operations: []shop.ScheduledOperation{
			{Job: "j0", Step: 1, Machine: "m0", Start: 0, End: 3}, {Job: "cancelled", Step: 1, Machine: "m0", Start: 3, End: 4},
			{Job: "j2", Step: 1, Machine: "m0", Start: 4, End: 9}, {Job: "j3", Step: 1, Machine: "m0", Start: 9, End: 10},
			{Job: "j1", Step: 1, Machine: "m1", Start: 0, End: 1}, {Job: "j2", Step: 2, Machine: "m1", Start: 21, End: 22},
		}}})
	}
}

func TestASolutionThatMissesAFrozenEntryIsRefused(t *testing.T) {
	in, options := lateSetup()
	addRush(in, 95)
	rushFirst := solver.Solution{2, 1, 0, 0, 0}
	if _, err := solver.Decode(in, options, rushFirst); err == nil || !strings.Contains(err.Error(), "too late") {
		t.Errorf("got %v", err)
	}
}

// slowLeads lengthens setups and empty runs, so that many begin before their jobs are near.
func slowLeads(in *shop.Instance) *shop.Instance {
	for _, machine := range in.Machines {
		for i := range machine.Setups {
			machine.Setups[i].Duration = shop.FromMillis(4 * machine.Setups[i].Duration.Millis())
		}
	}
	if in.Transport != nil {
		for _, row := range in.Transport.Empty {
			for i := range row {
				row[i] = shop.FromMillis(4 * row[i].Millis())
			}
		}
	}
	return in
}

// withDeadlines returns a shop and a moment of its plan at which some job has yet to reach a frozen entry.
func withDeadlines(t *testing.T, seed int64, size shopgen.Size) (*shop.Instance, solver.Options) {
	t.Helper()
	for draw := seed * 1000; ; draw++ {
		in := slowLeads(shopgen.Awkward(draw, size, features(seed)))
		options := solver.Options{Objective: objectives[seed%2], Previous: shopgen.Schedule(draw, in), Threads: 1}
		score, _ := shop.Check(in, options.Previous)
		options.FrozenUntil = shop.FromMillis(score.Makespan.Millis() * (1 + draw%5) / 10)
		if solver.HasDeadlines(t, in, options) {
			return in, options
		}
	}
}

// disrupt adds a rush job, and stops a machine from frozenUntil on, where no frozen entry is in the way.
func disrupt(in *shop.Instance, options solver.Options, rng *rand.Rand) {
	rush := in.Jobs[rng.IntN(len(in.Jobs))]
	rush.Name, rush.Operations = "rush", rush.Operations[:1]
	in.Jobs = append(in.Jobs, rush)
	machine, now := &in.Machines[rng.IntN(len(in.Machines))], options.FrozenUntil
	oracle := newExhaustive(in, options.Floor())
	from := max(now.Millis(), oracle.machines[oracle.machine(machine.Name)].free)
	machine.Downtime = append(machine.Downtime, shop.Window{Start: shop.FromMillis(from), End: shop.FromMillis(from + 1000*(1+rng.Int64N(20)))})
}

func TestDeadlinesGiveTheExhaustiveOptimumOrARealContradiction(t *testing.T) {
	solved, refused := 0, 0
	eachSeed(t, 300, func(t *testing.T, seed int64) {
		in, options := withDeadlines(t, seed, tiny)
		disrupt(in, options, rand.New(rand.NewPCG(uint64(seed), 2)))
		want, finished := newExhaustive(in, options.Floor()).optimum()
		if !finished {
			return
		}
		if math.IsInf(want.TotalTardiness, 1) {
			refused++
			if _, err := solver.Check(t.Context(), in, options); err == nil || !strings.Contains(err.Error(), "earlier steps") {
				t.Errorf("no schedule exists, and the error is %v", err)
			}
			return
		}
		solved++
		reaches(t, in, options, want)
	})
	if solved < 150 || refused < 20 {
		t.Errorf("compared %d optima and %d contradictions", solved, refused)
	}
}

func TestDeadlinesHoldInLargerShopsAndTheirSolutionsDecode(t *testing.T) {
	solved := 0
	eachSeed(t, 36, func(t *testing.T, seed int64) {
		in, options := withDeadlines(t, seed, shopgen.Size{Jobs: 16, Steps: 10, Machines: 6, Vehicles: 4})
		if seed%4 > 0 {
			disrupt(in, options, rand.New(rand.NewPCG(uint64(seed), 3)))
		}
		if _, err := solver.Check(t.Context(), in, options); err != nil && seed%4 > 0 && strings.Contains(err.Error(), "earlier steps") {
			return
		}
		solved++
		options.Generations, options.Parameters.PopulationSize = 2, 2
		if seed%5 == 0 {
			options.Preset, options.Parameters.TabuIterations = solver.Paper, 50
		}
		result := solve(t, in, options)
		if err := shop.CheckFrozen(in, options.Previous, options.FrozenUntil, result.Schedule); err != nil {
			t.Error(err)
		}
		if decoded, err := solver.Decode(in, options, result.Solution); err != nil || decoded.Score != result.Score {
			t.Errorf("decoding gives %+v, %v, want %+v", decoded, err, result.Score)
		}
	})
	if solved < 24 {
		t.Errorf("only %d of 36 shops could be replanned", solved)
	}
}
