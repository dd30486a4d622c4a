package cli

import (
	"encoding/json"
	"os"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/output/opentcs"
	"github.com/gamx-dev/gamx/solver/shop"
)

const releasedDay = "../../test/e2e/testdata/released-day/"

// replan solves each file from the plan of the one before, and verifies it against that.
func replan(t *testing.T, day []string, seed string, check func(path, earlier, later string)) {
	t.Helper()
	earlier := solveJSON(t, "", day[0], "--seed", seed)
	for _, path := range day[1:] {
		previous := write(t, "previous.json", earlier)
		later := solveJSON(t, "", path, "--seed", seed, "--previous", previous)
		run(t, later, "verify", "-", "--previous", previous).expect(t, 0, ": feasible")
		if checker := os.Getenv("GAMX_CHECK_SCHEDULE"); checker != "" {
			cmd := exec.CommandContext(t.Context(), checker, previous)
			cmd.Stdin = strings.NewReader(later)
			if verdict, err := cmd.CombinedOutput(); err != nil {
				t.Errorf("%s, seed %s: %v\n%s", path, seed, err, verdict)
			}
		}
		check(path, earlier, later)
		earlier = later
	}
}

func entryOf(t *testing.T, solved, job string, step int32) shop.ScheduledOperation {
	t.Helper()
	for _, entry := range parseProblem(t, solved).Status.Schedule.Operations {
		if entry.Job == job && entry.Step == step {
			return entry
		}
	}
	t.Fatalf("step %d of %s is not planned", step, job)
	return shop.ScheduledOperation{}
}

// The day's reports were not made from these plans, so they contradict them.
func TestTheDayFollowsTheFloorWhateverWasPlanned(t *testing.T) {
	for _, seed := range []string{"1", "2", "3"} {
		replan(t, glob(t, examples+"day/*.yaml"), seed, func(path, earlier, later string) {
			if status := parseProblem(t, later).Status; *status.Cost != *status.TotalTardiness+15*float64(*status.ChangedOperations) {
				t.Errorf("%s, seed %s: cost %v, tardiness %v, %d changes", path, seed, *status.Cost, *status.TotalTardiness, *status.ChangedOperations)
			}
			diff := run(t, later, "diff", write(t, "earlier.json", earlier), "-")
			switch {
			case strings.Contains(path, "0800"):
				diff.expect(t, 0, "Jobs: 1 new", "MO-11")
			case strings.Contains(path, "0930"):
				run(t, later, "explain", "-", "--job", "MO-7").expect(t, 0, `Tue 23 Mar 09:30  2 h 30 min  waits for the downtime of machine "lathe-1"`)
			case entryOf(t, later, "MO-8", 2).Start != 7*60:
				t.Errorf("seed %s: the step that is pinned to 13:00 is %+v", seed, entryOf(t, later, "MO-8", 2))
			}
		})
	}
}

func TestTheReleasedDayKeepsWhatHasBegun(t *testing.T) {
	for _, seed := range []string{"1", "2", "3"} {
		replan(t, glob(t, releasedDay+"*.yaml"), seed, func(path, earlier, later string) {
			now, kept := parseProblem(t, later), 0
			for _, entry := range parseProblem(t, earlier).Status.Schedule.Operations {
				if entry.Start < *now.Spec.FrozenUntil {
					if kept++; !slices.ContainsFunc(now.Status.Schedule.Operations, func(o shop.ScheduledOperation) bool { return reflect.DeepEqual(o, entry) }) {
						t.Errorf("%s, seed %s: %+v has moved", path, seed, entry)
					}
				}
			}
			if kept == 0 || kept == len(now.Status.Schedule.Operations) || now.Status.MovedEntries == nil {
				t.Errorf("%s, seed %s: %d operations are frozen, so it shows no replanning", path, seed, kept)
			}
		})
	}
}

// withReport puts what gamx progress prints into a manifest.
func withReport(manifest, report string) string {
	return strings.Replace(manifest, "\nspec:\n", "\nspec:\n  progress:\n    "+strings.ReplaceAll(strings.TrimSpace(report), "\n", "\n    ")+"\n", 1)
}

func TestAFloorThatKeepsToItsPlanGetsNoChange(t *testing.T) {
	plant := contentOf(t, examples+"gearbox-plant.yaml")
	first := solveJSON(t, plant, "-")
	previous := write(t, "first.json", first)
	for _, at := range []string{"2027-03-22T06:00", "2027-03-22T09:20", "2027-03-22T14:05", "2027-03-23T02:00", "2027-03-23T14:00", "2027-03-24T07:30"} {
		report := mustRun(t, "", "progress", previous, "--at", at)
		later := solveJSON(t, withReport(plant, report), "-", "--previous", previous, "--costs", "change=10000")
		run(t, later, "diff", previous, "-").expect(t, 0, "Operations: 0 changed, 0 new")
		if was, is := *parseProblem(t, first).Status.TotalTardiness, *parseProblem(t, later).Status.TotalTardiness; is > was {
			t.Errorf("at %s the tardiness rose from %v to %v", at, was, is)
		}
		// The result stands without the previous plan.
		run(t, later, "verify", "-").expect(t, 0, ": feasible")
	}
}

func TestAFloorWithNothingLeftHasEveryOutput(t *testing.T) {
	plant := contentOf(t, examples+"gearbox-plant.yaml")
	previous := write(t, "first.json", solveJSON(t, plant, "-"))
	done := solveJSON(t, withReport(plant, mustRun(t, "", "progress", previous, "--at", "2027-04-05")), "-", "--previous", previous)
	run(t, done, "diff", previous, "-").expect(t, 0, "Jobs: 7 finished")
	for _, command := range []string{"verify -", "gantt -", "explain -", "convert - -o table", "convert - -o csv", "transport-orders -", "progress - --at 2027-04-06"} {
		run(t, done, strings.Fields(command)...).expect(t, 0)
	}
	for _, name := range []string{"plan.html", "plan.svg", "plan.xlsx"} {
		run(t, done, "convert", "-", "--out", write(t, name, "")).expect(t, 0)
	}
}

func TestFinishingALateJobIsNoGain(t *testing.T) {
	overdue := strings.Replace(twoJobs, "due: 60", "due: 50", 1)
	previous := write(t, "first.json", solveJSON(t, overdue, "-"))
	report := write(t, "floor.yaml", mustRun(t, "", "progress", previous, "--at", "2027-03-22T07:30"))
	got := run(t, solveJSON(t, "", previous, "--progress", report), "diff", previous, "-")
	got.stdout = strings.Join(strings.Fields(got.stdout), " ")
	got.expect(t, 0, "1 as before, 1 finished", "late jobs 0 0 total tardiness 0 0")
}

func TestProgressRefusesTimesThatThePlanCannotHave(t *testing.T) {
	dated := solveJSON(t, "", examples+"day/0800-rush-order.yaml")
	run(t, dated, "progress", "-", "--at", "2027-03-23T07:00").expect(t, exitBadInput, "before the plan's start, 2027-03-23 08:00")
	run(t, dated, "progress", "-", "--at", "2027-03-28T02:30").expect(t, exitBadInput, "does not exist in Europe/Warsaw")
	run(t, dated, "progress", "-", "--at", "noon").expect(t, exitBadInput, "a date such as")
	run(t, solvedWith(t), "progress", "-", "--at", "2027-03-23").expect(t, exitBadInput, "has no clock")
}

// Job a is due first, and b takes no setup if it goes first.
const twoJobs = `apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata: {name: two}
spec:
  objective: TotalTardiness
  instance:
    clock: {start: "2027-03-22T06:00"}
    machines: [{name: m, setups: [{from: x, to: z, duration: 20}]}, {name: "slow, old"}]
    jobs:
    - {name: a, family: x, due: 60, operations: [{machine: m, duration: 60}]}
    - {name: b, family: z, due: 140, operations: [{options: [{machine: m, duration: 30}, {machine: "slow, old", duration: 600}]}]}
`

func TestAPriceChangesThePlanOnceItOutweighsTheLateness(t *testing.T) {
	for costs, want := range map[string]string{
		"setup=1":             "total tardiness 0, cost 20",
		"setup=2":             "total tardiness 30 min, cost 30",
		"setup=2,late-job=11": "total tardiness 0, cost 40",
	} {
		run(t, solveJSON(t, twoJobs, "-", "--costs", costs), "verify", "-").expect(t, 0, want)
	}
	priced := strings.Replace(twoJobs, "spec:", "spec:\n  costs: {setup: 2, change: 1}", 1)
	if got := *parseProblem(t, mustRun(t, priced, "convert", "-", "-o", "json", "--costs", "change=5")).Spec.Costs; got != (shop.Costs{Setup: 2, Change: 5}) {
		t.Errorf("the costs are %+v", got)
	}
	inHours := strings.Replace(twoJobs, `T06:00"}`, `T06:00", unit: Hour}`, 1)
	for flags, want := range map[[3]string]shop.Costs{
		{twoJobs, "1d", "setup=1"}:    {Change: 2.25, ChangeWithin: 1440, Setup: 1},
		{inHours, "1.5d", "change=7"}: {Change: 7, ChangeWithin: 36},
		{inHours, "20m", "change=7"}:  {Change: 7, ChangeWithin: 0.334},
		{inHours, "8", "change=7"}:    {Change: 7, ChangeWithin: 8},
	} {
		if got := *parseProblem(t, mustRun(t, flags[0], "convert", "-", "-o", "json", "--hold", flags[1], "--costs", flags[2])).Spec.Costs; got != want {
			t.Errorf("--hold %s gives %+v", flags[1], got)
		}
	}
}

func TestAPinOnTheCommandLineReplacesTheSpecs(t *testing.T) {
	pinned := strings.Replace(twoJobs, "spec:", "spec:\n  pinned: [{job: a, step: 1, start: 15}, {job: b, step: 1, machine: m}]", 1)
	solved := solveJSON(t, pinned, "-", "--pin", `job=b,step=1,"machine=slow, old",start=2027-03-22T08:00`)
	if a, b := entryOf(t, solved, "a", 1), entryOf(t, solved, "b", 1); a.Start != 15 || b.Start != 120 || b.Machine != "slow, old" {
		t.Errorf("got %+v and %+v", a, b)
	}
	run(t, solved, "convert", "-", "-o", "table").expect(t, 0, "pinned")
}

func TestBadPricesAndPinsAreNamed(t *testing.T) {
	for flags, want := range map[string]string{
		"--costs 60":                    "change, changeWithin, emptyRun, inventory, lateJob, setup",
		"--hold soon":                   "such as 1d",
		"--hold 0d":                     "such as 1d",
		"--costs change=1,change=2":     "at most once",
		"--costs change=1h":             "change: use a number",
		"--costs change=-1":             "spec.costs.change",
		"--costs change=NaN":            "spec.costs.change",
		"--pin job=a,step=1":            "a machine or a start",
		"--pin job=a,step=1,start=soon": "start: use a number",
		"--pin job=c,step=1,machine=m":  `"c"`,
		"--pin job=a,step=2,machine=m":  "spec.pinned[0].step",
		"--pin job=a,step=1,start=0 --pin job=b,step=1,start=10,machine=m": "cannot be kept",
	} {
		run(t, twoJobs, strings.Fields("solve - --generations 1 "+flags)...).expect(t, exitBadInput, want)
	}
}

func TestEntriesAreNotFrozenOnAnotherClock(t *testing.T) {
	previous := write(t, "monday.json", solveJSON(t, twoJobs, "-"))
	later := strings.Replace(twoJobs, "T06:00", "T06:30", 1)
	run(t, later, "solve", "-", "--previous", previous, "--frozen-until", "2027-03-22T06:45").expect(t, exitBadInput, "begins before it, at 2027-03-22 06:00")
	run(t, solveJSON(t, later, "-", "--previous", previous), "diff", previous, "-").expect(t, 0, "Jobs: 2 later", "30 min later", "0 changed")
	if got := entryOf(t, solveJSON(t, twoJobs, "-", "--previous", previous, "--frozen-until", "2027-03-22T06:45"), "a", 1); got.Start != 0 {
		t.Errorf("on its own clock, the frozen entry is %+v", got)
	}
	run(t, solvedWith(t), "diff", previous, "-").expect(t, exitBadInput, "only one of the two plans has a clock")
}

func TestVerifyCountsChangesAgainstThePreviousPlan(t *testing.T) {
	previous := write(t, "monday.json", solveJSON(t, twoJobs, "-"))
	swapped := solveJSON(t, twoJobs, "-", "--previous", previous, "--costs", "change=7", "--pin", "job=b,step=1,machine=m,start=0")
	run(t, swapped, "verify", "-", "--previous", previous).expect(t, 0, "total tardiness 30 min, cost 44")
	run(t, swapped, "verify", "-").expect(t, 0, "cost 44", "were not counted")
	run(t, swapped, "verify", "-", "--previous", write(t, "same.json", swapped)).expect(t, exitFailure, "status.cost: is 44, but the schedule's is 30", "status.changedOperations: is 2")
	page := write(t, "changes.html", "")
	run(t, swapped, "diff", previous, "-", "--out", page).expect(t, 0, "Newly late: 1", "now after b step 1", "now first")
	if chart := contentOf(t, page); strings.Count(chart, "Changed: now") != 2 || !strings.Contains(chart, "Cost over the run") && parseProblem(t, swapped).Status.SolvingSeconds > 0 {
		t.Error("the chart lacks the two changes, or the cost's curve")
	}
}

func TestEveryTripBecomesATransportOrder(t *testing.T) {
	solved := solveJSON(t, "", examples+"day/1100-vehicle-out.yaml")
	var requests []opentcs.Request
	if err := json.Unmarshal([]byte(mustRun(t, solved, "transport-orders", "-")), &requests); err != nil {
		t.Fatal(err)
	}
	if trips := parseProblem(t, solved).Status.Schedule.Trips; len(requests) != len(trips) || len(trips) == 0 {
		t.Errorf("%d orders for %d trips", len(requests), len(trips))
	}
	last := map[string][]string{}
	for _, request := range requests {
		order := request.Order
		before := last[order.IntendedVehicle]
		if !slices.Equal(order.Dependencies[:min(len(before), len(order.Dependencies))], before) || request.SendAt < "2027-03-23T10:00:00Z" || order.Deadline <= request.SendAt {
			t.Errorf("after %q comes %+v", last[order.IntendedVehicle], request)
		}
		last[order.IntendedVehicle] = []string{request.Name}
	}
	run(t, solvedWith(t), "transport-orders", "-").expect(t, exitBadInput, "needs a clock")
}
