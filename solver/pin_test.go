package solver_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// dayShift counts in hours from Monday's midnight. Its mill works from 08:00 to 16:00, and the
// steps on the saw and on the bench need the one fitter.
func dayShift() *shop.Instance {
	on := func(machine string, hours shop.Time, needs ...string) shop.Operation {
		return shop.Operation{Machine: machine, Duration: &hours, Needs: needs}
	}
	return &shop.Instance{
		Clock:     &shop.Clock{Start: "2027-03-01", Unit: shop.Hour},
		Calendars: []shop.Calendar{{Name: "days", Shifts: []shop.Shift{{Days: []string{"Mon", "Tue", "Wed", "Thu", "Fri"}, From: "08:00", To: "16:00"}}}},
		Machines:  []shop.Machine{{Name: "saw"}, {Name: "mill", Calendar: "days"}, {Name: "bench"}},
		Resources: []shop.Resource{{Name: "fitter"}},
		Jobs: []shop.Job{
			{Name: "gear", Operations: []shop.Operation{on("saw", 10, "fitter"), on("mill", 3)}},
			{Name: "shaft", Release: 9, Operations: []shop.Operation{on("mill", 2), on("bench", 1, "fitter")}},
		},
	}
}

func pinAt(job string, step int32, start shop.Time) shop.Pin {
	return shop.Pin{Job: job, Step: step, Start: &start}
}

func TestAPinThatCannotBeKeptIsNamedWithItsCause(t *testing.T) {
	for _, test := range []struct {
		pins []shop.Pin
		want string
	}{
		{
			[]shop.Pin{{Job: "gear", Step: 1, Machine: "saw"}, pinAt("gear", 2, 5)},
			`spec.pinned[1]: the pin on step 2 of job "gear" cannot be kept: "mill" would be down during it, and the next start that fits is 2027-03-01 08:00`,
		},
		{[]shop.Pin{pinAt("gear", 2, 14)}, `"mill" would be down during it, and the next start that fits is 2027-03-02 08:00`},
		{[]shop.Pin{pinAt("shaft", 1, 8)}, `spec.pinned[0]: the pin on step 1 of job "shaft" cannot be kept: the job is not ready until 2027-03-01 09:00`},
		{[]shop.Pin{pinAt("gear", 2, 9)}, `the job's earlier steps and parts take until 2027-03-01 10:00`},
		{[]shop.Pin{pinAt("gear", 2, 12), pinAt("shaft", 1, 11)}, `"mill" has step 1 of job "shaft" until 2027-03-01 13:00`},
		{[]shop.Pin{pinAt("gear", 1, 11), pinAt("shaft", 2, 20)}, `no unit of "fitter" is free until 2027-03-01 21:00`},
	} {
		options := solver.Options{Pinned: test.pins, Generations: 1}
		_, solveErr := solver.Solve(t.Context(), dayShift(), options)
		_, checkErr := solver.Check(t.Context(), dayShift(), options)
		for _, err := range []error{solveErr, checkErr} {
			if faults, _ := errors.AsType[shop.Faults](err); len(faults) != 1 || !strings.Contains(err.Error(), test.want) {
				t.Errorf("got %v\nwant %s", err, test.want)
			}
		}
	}
}

func TestAnErrorNamesOnlyTheFirstOfManyUnkeptPins(t *testing.T) {
	for cause, start := range map[string]shop.Time{"would be down": 5, "has step 1 of job": 8} {
		in, options := dayShift(), solver.Options{}
		job := shop.Job{Operations: in.Jobs[1].Operations[:1]}
		for i := range 30 {
			job.Name = fmt.Sprint("copy ", i)
			in.Jobs, options.Pinned = append(in.Jobs, job), append(options.Pinned, pinAt(job.Name, 1, start))
		}
		_, err := solver.Check(t.Context(), in, options)
		if faults, _ := errors.AsType[shop.Faults](err); len(faults) != 20 || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %d faults, want 20 with %q: %v", len(faults), cause, err)
		}
	}
}

func TestAnEndedContextStopsTheSearchForAWayToKeepThePins(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	options := solver.Options{Pinned: []shop.Pin{pinAt("gear", 2, 12), pinAt("shaft", 1, 11)}}
	_, solveErr := solver.Solve(ctx, dayShift(), options)
	if _, err := solver.Check(ctx, dayShift(), options); !errors.Is(err, context.Canceled) || !errors.Is(solveErr, context.Canceled) {
		t.Errorf("Check gives %v, and Solve %v", err, solveErr)
	}
}

func TestManyPinsOfThePreviousScheduleAreKeptBesideNewJobs(t *testing.T) {
	eachSeed(t, 60, func(t *testing.T, seed int64) {
		size := shopgen.Size{Jobs: 30, Steps: 4, Machines: 5, Vehicles: 2}
		in := []func(int64, shopgen.Size) *shop.Instance{shopgen.Full, shopgen.Varied, shopgen.Coupled}[seed%3](seed/3, size)
		options := solver.Options{TimeLimit: 1}
		options.Previous = solve(t, in, options).Schedule
		for i := 0; i < len(options.Previous.Operations); i += 1 + int(seed%4) {
			o := options.Previous.Operations[i]
			options.Pinned = append(options.Pinned, pinAt(o.Job, o.Step, o.Start))
		}
		for _, rush := range in.Jobs[:min(5, len(in.Jobs))] {
			rush.Name += " again"
			in.Jobs = append(in.Jobs, rush)
		}
		solve(t, in, options)
	})
}

func TestPinsFromAFeasiblePlanAreKeptWithoutThatPlan(t *testing.T) {
	in := shopgen.Full(8, shopgen.Size{Jobs: 60, Steps: 4, Machines: 8, Vehicles: 2})
	options := solver.Options{Objective: shop.TotalTardiness, TimeLimit: 1}
	operations := solve(t, in, options).Schedule.Operations
	for i := 0; i < len(operations); i += 11 {
		options.Pinned = append(options.Pinned, pinAt(operations[i].Job, operations[i].Step, operations[i].Start))
	}
	solve(t, in, options)
}

func TestTightPinsAmongSetupsTripsAndShiftsAreKept(t *testing.T) {
	var problem struct {
		Spec struct {
			Instance *shop.Instance
			Pinned   []shop.Pin
		}
	}
	text, err := os.ReadFile("testdata/tight-pins.json")
	if err := errors.Join(err, json.Unmarshal(text, &problem)); err != nil {
		t.Fatal(err)
	}
	for _, objective := range objectives {
		solve(t, problem.Spec.Instance, solver.Options{Objective: objective, Pinned: problem.Spec.Pinned, TimeLimit: 1})
	}
}

func TestPinsAreRefusedJustWhenNoScheduleKeepsThem(t *testing.T) {
	kept, refused := 0, 0
	eachSeed(t, 200, func(t *testing.T, seed int64) {
		in, rng := shopgen.Varied(seed, tiny), rand.New(rand.NewPCG(uint64(seed), 5))
		floor, witness := shopgen.Floor(seed, in, shopgen.AllParts&^shopgen.Pins)
		for _, i := range rng.Perm(len(witness.Operations))[:min(len(witness.Operations), 2)] {
			o := witness.Operations[i]
			floor.Pinned = append(floor.Pinned, pinAt(o.Job, o.Step, shop.FromMillis(max(0, o.Start.Millis()+1000*(rng.Int64N(7)-2)))))
		}
		oracle := newExhaustive(in, floor)
		want, finished := oracle.optimumWithin(10_000)
		if !finished {
			return
		}
		possible := !math.IsInf(want.TotalTardiness, 1)
		if possible {
			// The exhaustive search lets a frozen entry win over its pin.
			_, broken := floor.Check(in, oracle.bestSchedule)
			possible = broken == nil
		}
		bound, err := solver.Check(t.Context(), in, on(floor, solver.Options{}))
		switch _, named := errors.AsType[shop.Faults](err); {
		case possible && err == nil && bound <= want.Value(floor.Objective):
			kept++
		case !possible && named:
			refused++
		default:
			t.Errorf("got the bound %v, %v; the optimum is %+v", bound, err, want)
		}
	})
	if kept < 50 || refused < 50 {
		t.Errorf("compared %d sets of pins that can be kept, and %d that cannot", kept, refused)
	}
}
