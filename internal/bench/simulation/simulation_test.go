package simulation

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/gamx-dev/gamx/internal/bench/plants"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// brief ends a search at its first plan, which is all that a floor needs.
var brief = solver.Options{Objective: shop.TotalTardiness, Threads: 1, TimeLimit: time.Hour, TargetMakespan: new(shop.Time(shop.MaxInputTime))}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func same(a, b float64) bool { return math.Abs(a-b) < 0.0005 }

func eachWeek(t *testing.T, test func(t *testing.T, w Week, first *solver.Result)) {
	for _, text := range []string{"works/40/1", "works/60/3", "week/40/1"} {
		t.Run(text, func(t *testing.T) {
			name, err := plants.Parse(text)
			must(t, err)
			plant := name.Generate()
			for i := range plant.Jobs {
				// Tenths are not exact as floats.
				if quantity := plant.Jobs[i].Quantity; quantity != nil {
					*quantity += 0.2
				}
			}
			w, err := NewWeek(plant, name.Seed)
			must(t, err)
			first, err := solver.Solve(t.Context(), w.PlantAt(0), brief)
			must(t, err)
			test(t, w, first)
		})
	}
}

// asItWas returns the plant with the lengths and the downtime that the floor met.
func asItWas(w Week, history *shop.Schedule) *shop.Instance {
	plant := w.Plant.DeepCopy()
	for i := range plant.Machines {
		m := &plant.Machines[i]
		m.Pausable, m.Downtime = true, append(m.Downtime, w.Trouble.Breakdowns[m.Name]...)
	}
	for _, entry := range history.Operations {
		job := plant.Jobs[slices.IndexFunc(plant.Jobs, func(job shop.Job) bool { return job.Name == entry.Job })]
		operation := &job.Operations[entry.Step-1]
		*operation = shop.Operation{Options: operation.Alternatives(), Wait: operation.Wait}
		for i, option := range operation.Options {
			operation.Options[i].Duration = w.Trouble.length(Step{entry.Job, entry.Step}, entry.Start, option.Duration)
		}
	}
	return plant
}

func TestWithoutTroubleTheFloorDoesWhatThePlanSays(t *testing.T) {
	eachWeek(t, func(t *testing.T, w Week, first *solver.Result) {
		floor := NewFloor(w.PlantAt(0), Trouble{})
		floor.Follow(first.Schedule)
		tardiness, _, err := floor.Finish()
		must(t, err)
		inAnyOrder := cmp.Options{
			cmpopts.SortSlices(func(a, b shop.ScheduledOperation) bool {
				return fmt.Sprint(a.Job, a.Start) < fmt.Sprint(b.Job, b.Start)
			}),
			cmpopts.SortSlices(func(a, b shop.Trip) bool { return fmt.Sprint(a) < fmt.Sprint(b) }),
		}
		if diff := cmp.Diff(first.Schedule, &floor.Booked, inAnyOrder); diff != "" || !same(tardiness, first.TotalTardiness) {
			t.Errorf("tardiness %v, planned %v; (-plan +floor):\n%.2000s", tardiness, first.TotalTardiness, diff)
		}
	})
}

func TestInTroubleTheFloorKeepsTheRulesAndEachMachinesOrder(t *testing.T) {
	eachWeek(t, func(t *testing.T, w Week, first *solver.Result) {
		floor := w.KeepOrder(first.Schedule)
		tardiness, _, err := floor.Finish()
		must(t, err)
		score, err := shop.Check(asItWas(w, &floor.Booked), &floor.Booked)
		must(t, err)
		if !same(tardiness, score.TotalTardiness) || !first.Better(score, shop.TotalTardiness) {
			t.Errorf("tardiness %v, by the checker %v, and planned %v", tardiness, score.TotalTardiness, first.TotalTardiness)
		}
		planned := map[Step]shop.ScheduledOperation{}
		for _, entry := range first.Schedule.Operations {
			planned[Step{entry.Job, entry.Step}] = entry
		}
		last := map[string]shop.Time{}
		for _, entry := range floor.Booked.Operations {
			if was, found := planned[Step{entry.Job, entry.Step}]; found && !floor.Machines[entry.Machine].Unlimited {
				if was.Machine != entry.Machine || was.Start < last[entry.Machine] {
					t.Fatalf("%v is out of the plan's order", entry)
				}
				last[entry.Machine] = was.Start
			}
		}
	})
}

func TestEachReportIsAcceptedAndAgreesWithWhatHappened(t *testing.T) {
	eachWeek(t, func(t *testing.T, w Week, first *solver.Result) {
		floor, replans, err := w.ReplanEachShift(t.Context(), first.Schedule, brief)
		must(t, err)
		_, _, err = floor.Finish()
		must(t, err)
		// A replan may send a job on from where it was delivered, and a schedule has no place for two trips.
		plant := asItWas(w, &floor.Booked)
		plant.Transport = nil
		_, err = shop.Check(plant, &shop.Schedule{Operations: floor.Booked.Operations})
		must(t, err)
		running := 0
		for _, replan := range replans {
			running += compareWithHistory(t, w, replan, floor.Booked.Operations)
		}
		if len(replans) != shifts || running == 0 {
			t.Errorf("%d replans, with %d running steps", len(replans), running)
		}
	})
}

// compareWithHistory returns the number of running steps.
func compareWithHistory(t *testing.T, w Week, replan Replan, history []shop.ScheduledOperation) (running int) {
	now, left := replan.Report.Now, map[Step]shop.ScheduledOperation{}
	for _, entry := range replan.Plan.Operations {
		left[Step{entry.Job, entry.Step}] = entry
	}
	for _, entry := range history {
		known := slices.ContainsFunc(w.PlantAt(now).Jobs, func(job shop.Job) bool { return job.Name == entry.Job })
		planned, found := left[Step{entry.Job, entry.Step}]
		if found != (known && entry.End > now) {
			t.Fatalf("the plan at %v has %v, but the floor did %v", now, planned, entry)
		}
		if found && entry.Start < now {
			running++
			breaksDown := slices.ContainsFunc(w.Trouble.Breakdowns[entry.Machine], func(b shop.Window) bool { return now < b.Start && b.Start < entry.End })
			if planned.Machine != entry.Machine || planned.End != entry.End && !breaksDown {
				t.Fatalf("the plan at %v goes on with %v, but the floor did %v", now, planned, entry)
			}
		}
	}
	return running
}
