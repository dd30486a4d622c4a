package cli

import (
	"strings"
	"testing"
)

// Each job works for 1 at a and rides for 10 to b, and an empty run back takes 10. So one vehicle
// needs 1 + 10 + 10 + 10 + 1, and two need 2 + 10 + 1.
const ferry = `apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata: {name: ferry}
spec:
  targetMakespan: 1000
  instance:
    machines: [{name: a}, {name: b}]
    jobs:
    - {name: one, operations: [{machine: a, duration: 1}, {machine: b, duration: 1}]}
    - {name: two, operations: [{machine: a, duration: 1}, {machine: b, duration: 1}]}
    transport: {vehicles: [{name: v1}, {name: v2}], locations: [a, b], loaded: [[0, 10], [10, 0]]}
`

// fleetTable runs explain --fleet, with single spaces in what it prints.
func fleetTable(t *testing.T, manifest, sizes string) outcome {
	t.Helper()
	got := run(t, manifest, "explain", "-", "--fleet", sizes, "--generations", "3", "--time-limit", "5m")
	got.stdout = strings.Join(strings.Fields(got.stdout), " ")
	return got
}

func TestExplainReadsASolvedProblem(t *testing.T) {
	run(t, solvedWith(t), "explain", "-").expect(t, 0, "makespan of 11.5", "The makespan is optimal", "1 job is late")
	run(t, ferry, "explain", "-").expect(t, 2, "solve it first")
	run(t, solvedWith(t), "explain", "-", "--seed", "2").expect(t, 2, "--seed needs --fleet")
}

func TestExplainTabulatesFleets(t *testing.T) {
	fleetTable(t, ferry, "1..3").expect(t, 0, "BUSY 1 32 ", " 2 13 -59.4% ", " 3 13 0.0% ", "A fleet of 2 vehicles is enough")
}

func TestExplainSaysWhichFleetsHaveNoPlan(t *testing.T) {
	bound := strings.NewReplacer("name: one,", "name: one, vehicles: [v1],", "name: two,", "name: two, vehicles: [v2],").Replace(ferry)
	fleetTable(t, bound, "1..2").expect(t, 0, "BUSY 2 13 ", `no plan with 1 vehicle: job "two" allows none of these vehicles`)
	fleetTable(t, bound, "1").expect(t, 2, "no fleet of 1..1 vehicles has a plan")

	solved := mustRun(t, strings.Replace(ferry, "targetMakespan: 1000", "targetMakespan: 13", 1), "solve", "-", "-o", "yaml")
	frozen := strings.Replace(solved, "\nspec:\n", "\nspec:\n  frozenUntil: 5\n", 1)
	// Both vehicles have left by then, so the second is missed no more.
	fleetTable(t, frozen, "1..3").expect(t, 0, "BUSY 1 13 ", " 3 13 ")
}

func TestExplainTriesEachKindOfVehicle(t *testing.T) {
	slow := strings.Replace(ferry, "[{name: v1}, {name: v2}]", "[{name: v1, factor: 3}, {name: v2}]", 1)
	slow = strings.Replace(slow, "    transport:", "    - {name: three, operations: [{machine: a, duration: 1}, {machine: b, duration: 1}]}\n    - {name: four, operations: [{machine: a, duration: 1}, {machine: b, duration: 1}]}\n    transport:", 1)
	fleetTable(t, slow, "1..3").expect(t, 0, `without "v1"`, `adds 1 vehicle like "v2"`, "Other kinds of vehicle did no better", `without "v2"`, `It adds 1 vehicle like "v2"`)
}

// One vehicle brings the second job at 31, and at 34 if the trips take a tenth longer.
func TestExplainSaysHowMuchSlowerTheTripsMayGet(t *testing.T) {
	dated := strings.ReplaceAll(ferry, "operations:", "due: 34, operations:")
	fleetTable(t, dated, "1..2").expect(t, 0, "BUSY LATE 1 32 0", "A fleet of 1 vehicle is enough", "holds with trips up to 5% slower (0.5 on the mean trip)",
		"With trips 10% slower (1 on the mean trip) it fails. That fleet then gives: 1 late job, total tardiness 1, makespan 35. One more vehicle gives: 0 late jobs")
	run(t, dated, "explain", "-", "--fleet", "1..2", "--generations", "3", "-o", "json").expect(t, 0, `"enough": 1`, `"holds": 0.05`, `"lateJobCount": 1`)
}

func TestTheVerdictOnAFleetNamesTheVehicleToCopyInAnyOrder(t *testing.T) {
	var jobs strings.Builder
	for _, name := range []string{"p", "q", "r", "s"} {
		jobs.WriteString("    - {name: " + name + ", vehicles: [v1], operations: [{machine: a, duration: 0}, {machine: b, duration: 0}]}\n")
	}
	firstCarries := strings.Replace(ferry, "    transport:", jobs.String()+"    transport:", 1)
	first := fleetTable(t, firstCarries, "1..8")
	first.expect(t, 0, `A fleet of 6 vehicles is enough`, `It adds 4 vehicles like "v1"`)
	run(t, firstCarries, "convert", "-", "--vehicles", "3").expect(t, 0, "[v1, agv-3]")
	if last := fleetTable(t, strings.Replace(firstCarries, "{name: v1}, {name: v2}", "{name: v2}, {name: v1}", 1), "1..8"); last.stdout != first.stdout {
		t.Errorf("in one order\n%s\nand in the other\n%s", first.stdout, last.stdout)
	}
}

func TestMoreSearchIsNoGainOfALargerFleet(t *testing.T) {
	idle := mustRun(t, "", "generate", "plant", "week", "120", "1")
	got := run(t, idle, "explain", "-", "--fleet", "60..61", "--generations", "1", "--time-limit", "10m")
	got.stdout = strings.Join(strings.Fields(got.stdout), " ")
	got.expect(t, 0, "A fleet of 60 vehicles is enough")
}

func TestExplainNeedsNoFleetInTheFile(t *testing.T) {
	for _, file := range []string{templates + "routing.xlsx", "testdata/benchmarks/bilge-ulusoy/one.dat"} {
		run(t, "", "explain", file, "--fleet", "1..2", "--generations", "1").expect(t, 0, "VEHICLES", "\n         2  ")
	}
}

func TestExplainRefusesFleetsThatMakeNoSense(t *testing.T) {
	for _, sizes := range []string{"0..2", "3..1", "1..101", "1-3", "..", ""} {
		fleetTable(t, ferry, sizes).expect(t, 2, "use a rising range such as 1..6")
	}
	classic, _, _ := strings.Cut(ferry, "    transport:")
	fleetTable(t, classic, "1..2").expect(t, 2, "has no transport")
}
