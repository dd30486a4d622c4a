package cli

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

func studyFile(t *testing.T, spec string) string {
	t.Helper()
	return write(t, "study.yaml", "apiVersion: gamx.dev/v1alpha1\nkind: SchedulingStudy\nmetadata: {name: trial}\nspec:\n"+spec)
}

func (o outcome) unspaced() outcome {
	o.stdout = strings.Join(strings.Fields(o.stdout), " ")
	return o
}

const ferryVariants = `  variants:
  - {name: one-vehicle, remove: [v2]}
  - {name: typo, addMachines: [{name: c, like: B}]}
  - {name: third-vehicle, addVehicles: [{like: v1}]}
  - {name: quicker, scale: {travel: 0.5}}
`

func TestCompareRanksVariantsAndABadOneFailsAlone(t *testing.T) {
	solved, study := solveJSON(t, ferry, "-"), studyFile(t, ferryVariants)
	run(t, solved, "compare", "-", "--study", study, "--generations", "2").unspaced().expect(t, 0,
		"2 base 13 1 quicker 8 -5", "0 gain 2 third-vehicle 13", "no gain 4 one-vehicle 32 +19", "typo Failed", "The best variant is quicker.",
		`study.yaml, line 7: spec.variants[1].addMachines[0].like: "B" is not a machine (did you mean "b"?)`)

	run(t, solved, "compare", "-", "--study", studyFile(t, "  variants: [{name: only, remove: [v9]}]"), "--generations", "2").expect(t, 2, "no variant has a plan")

	var printed v1alpha1.SchedulingStudy
	if err := json.Unmarshal([]byte(mustRun(t, solved, "compare", "-", "--study", study, "--generations", "2", "-o", "json")), &printed); err != nil {
		t.Fatal(err)
	}
	if status := printed.Status; status.Phase != v1alpha1.PhaseSucceeded || status.Best != "quicker" || status.Variants[0].Name != "base" || status.FailedRunCount != 1 {
		t.Errorf("the status is %+v", status)
	}
	// What compare prints is a study again.
	again := write(t, "again.yaml", mustRun(t, solved, "compare", "-", "--study", study, "--generations", "2", "-o", "yaml"))
	run(t, solved, "compare", "-", "--study", again).expect(t, 0, "The best variant is quicker.")
}

func TestCompareKeepsPlansThatOtherCommandsRead(t *testing.T) {
	solved, study, folder := solveJSON(t, ferry, "-"), studyFile(t, ferryVariants), filepath.Join(t.TempDir(), "runs")
	for range 2 {
		run(t, solved, "compare", "-", "--study", study, "--generations", "1", "--out", folder, "-o", "csv").expect(t, 0, "ferry.quicker.1.json")
	}
	quicker := filepath.Join(folder, "ferry.quicker.1.json")
	run(t, "", "verify", quicker).expect(t, 0, "feasible", "makespan 8")
	mustRun(t, "", "diff", filepath.Join(folder, "ferry.base.1.json"), quicker)
	write(t, quicker, "my notes")
	run(t, solved, "compare", "-", "--study", study, "--out", folder).expect(t, 2, "would be lost")
}

func TestCompareRefusesAStudyThatIsWrongAsAWhole(t *testing.T) {
	for spec, want := range map[string]string{
		"  variants: [{name: a}]":            "has no plan to start from: solve it first, or set start: Cold",
		"  variants: [{name: a}, {name: a}]": "study.yaml, line 5: spec.variants[1].name",
		"  variants: [{name: base}]":         "base is the problem as it is",
		"  variants: [{name: ../a}]":         "is not 1 to 63 letters",
		"  seeds: [1, 1]":                    "spec.seeds[1]: 1 is given twice",
		"  variant: []":                      `did you mean "variants"`,
		"  start: Keep":                      `"Keep" is not Warm or Cold`,
	} {
		run(t, ferry, "compare", "-", "--study", studyFile(t, spec)).expect(t, 2, want)
	}
	run(t, ferry, "compare", "-").expect(t, 2, "--study FILE")
	run(t, ferry, "compare", "-", "--study", write(t, "problem.yaml", ferry)).expect(t, 2, "must hold one object of kind SchedulingStudy")
}

// A pod's first island searches as gamx solve does.
func TestAColdStudyRepeatsAndEachRunIsThatOfSolve(t *testing.T) {
	const shops = examples + "studies/shops.yaml"
	study := studyFile(t, "  start: Cold\n  seeds: [4, 5]\n  timeLimitSeconds: 300\n  gamx: {generations: 1, populationSize: 2}\n  variants: [{name: paper, gamx: {preset: Paper, tabuIterations: 50}}]")
	args := []string{"compare", shops, "--study", study}
	if first, second := mustRun(t, "", append(args, "--threads", "1")...), mustRun(t, "", append(args, "--threads", "3")...); first != second || !strings.Contains(first, "NO VERDICT") {
		t.Errorf("first\n%s\nand then\n%s", first, second)
	}
	rows, err := csv.NewReader(strings.NewReader(mustRun(t, "", append(args, "--instance", "shop-10x6", "--threads", "8", "-o", "csv")...))).ReadAll()
	if err != nil || len(rows) != 5 {
		t.Fatal(rows, err)
	}
	alone := strings.ReplaceAll(contentOf(t, shops), "timeLimitSeconds: 2", "timeLimitSeconds: 200\n  gamx: {generations: 1, populationSize: 2, seed: 5}")
	makespan := parseProblem(t, mustRun(t, alone, "solve", "-", "--instance", "shop-10x6", "-o", "json")).Status.BestMakespan
	if got, want := fmt.Sprint(rows[2][:6], rows[2][13:15]), fmt.Sprintf("[trial shop-10x6 base 5 Succeeded %s] [%s 2]", makespan, version()); got != want {
		t.Errorf("the row has %s, want %s", got, want)
	}
}

func TestAdviceCanBeRunAsAStudy(t *testing.T) {
	solved := solveJSON(t, "", examples+"gearbox-plant.yaml")
	study := mustRun(t, solved, "advise", "-", "--as-study")
	for _, file := range []string{write(t, "advice.yaml", study), examples + "studies/what-if.yaml"} {
		if got := mustRun(t, solved, "compare", "-", "--study", file, "--time-limit", "5ms", "-o", "csv"); strings.Contains(got, "Failed") || strings.Count(got, "\n") < 20 {
			t.Errorf("%s gives\n%s", file, got)
		}
	}
	run(t, solved, "advise", "-", "--time-limit", "20ms", "-o", "json").expect(t, 0, `"aim": "lateness"`, `"savedPerHour"`, `"makespanAt": "2027-03-2`, `"addMachines"`)
	if strings.Contains(study, "start: 0") {
		t.Errorf("a window has dates and numbers:\n%s", study)
	}
	// Another order could pay for this one without any change, but that is no match for a change that makes none late.
	run(t, solveJSON(t, "", examples+"gearbox-plant.yaml", "--generations", "5"), "advise", "-", "--order", "MO-105", "--generations", "3", "--seed", "3").expect(t, 0, `More of "milling" does most`)
	run(t, solved, "advise", "-", "--order", "MO-1044").expect(t, 2, `did you mean "MO-104"`)
	run(t, ferry, "advise", "-").expect(t, 2, "solve it first")
}
