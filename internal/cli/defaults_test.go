package cli

import (
	"encoding/csv"
	"fmt"
	"os"
	"strings"
	"testing"
)

// inDefaults moves the test into a copy of testdata/defaults and the first week's exports.
func inDefaults(t *testing.T) {
	t.Helper()
	folder := t.TempDir()
	for _, files := range []string{"testdata/defaults", examples + "first-week"} {
		if err := os.CopyFS(folder, os.DirFS(files)); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(folder)
}

// line runs a command line in which ~ stands for a space within a word.
func line(t *testing.T, command string) outcome {
	t.Helper()
	args := strings.Fields(command)
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "~", " ")
	}
	if args[0] == "solve" {
		args = append(args, "--generations", "3", "--time-limit", "10m")
	}
	return run(t, "", args...)
}

// A row of expected.csv has either the right values or, with none, a word of the refusal.
func TestEachDefaultRunIsRightOrRefused(t *testing.T) {
	inDefaults(t)
	rows, err := csv.NewReader(strings.NewReader(contentOf(t, "expected.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		command, makespan, tardiness, refusal := "solve "+row[0]+" "+row[1], row[2], row[3], row[4]
		t.Run(command, func(t *testing.T) {
			got := line(t, command+" -o json")
			if makespan == "" {
				if _, message, _ := strings.Cut(got.stderr, "error:"); got.status != exitBadInput || !strings.Contains(message, refusal) {
					t.Errorf("exit status %d, want a refusal with %q: %s", got.status, refusal, got.stderr)
				}
				return
			}
			if got.status != 0 || strings.Contains(got.stderr, "warning") {
				t.Fatalf("exit status %d: %s", got.status, got.stderr)
			}
			status := parseProblem(t, got.stdout).Status
			if status.BestMakespan.String() != makespan || tardiness != "" && fmt.Sprint(*status.TotalTardiness) != tardiness {
				t.Errorf("want a makespan of %s and a tardiness of %s: %s", makespan, tardiness, got.stderr)
			}
		})
	}
}

func TestTheStatusNamesTheObjectiveAndAResultWithoutOneIsOfMakespan(t *testing.T) {
	stored := solvedWith(t)
	inDefaults(t)
	line(t, "solve due.yaml -o yaml").expect(t, 0, "\n  objective: TotalTardiness\n  bestMakespan")
	line(t, "solve two.yaml -o yaml").expect(t, 0, "\n  objective: Makespan\n  bestMakespan")
	run(t, stored, "explain", "-").expect(t, 0, "The makespan is optimal")
	run(t, stored, "solve", "-", "--generations", "1", "-o", "yaml").expect(t, 0, "objective: TotalTardiness")
}

func TestABoundCountsOnlyForTheInputThatItWasProvedFor(t *testing.T) {
	inDefaults(t)
	claimsBest := func(plan string) bool {
		text := unwrapped(mustRun(t, plan, "explain", "-") + mustRun(t, plan, "convert", "-", "-o", "table"))
		return strings.Contains(text, "cannot lower it") || strings.Contains(strings.ToLower(text), "optimal")
	}
	solved := line(t, "solve two.yaml -o yaml").stdout
	for name, c := range map[string]struct {
		plan string
		want bool
	}{
		"as solved":          {solved, true},
		"as stored":          {contentOf(t, "two.solved.yaml"), true},
		"stored, and edited": {contentOf(t, "two.spec-edited.json"), false},
		"solved, and edited": {strings.NewReplacer("{name: Saw}", "{name: Saw, unlimited: true}", "{name: Mill}", "{name: Mill, unlimited: true}").Replace(solved), false},
	} {
		if got := claimsBest(c.plan); got != c.want {
			t.Errorf("%s: claims to be the best: %t", name, got)
		}
	}
}

func TestAPlanIsNeverMovedToOtherDates(t *testing.T) {
	inDefaults(t)
	for _, flags := range []string{"--start 2027-03-29T06:00 -o csv", "--start 2027-03-29T06:00", "--time-zone Asia/Tokyo -o table"} {
		line(t, "convert two.solved.yaml "+flags).expect(t, exitBadInput, "all its dates would move")
	}
	line(t, "convert two.solved.yaml --start 2027-03-22T06:00").expect(t, 0)
	edited := strings.Replace(line(t, "solve two.yaml -o yaml").stdout, "2027-03-22T06:00", "2027-03-29T06:00", 1)
	for _, command := range []string{"gantt", "verify", "explain"} {
		run(t, edited, command, "-").expect(t, exitBadInput, "all its dates would move")
	}
}

func TestVerifyPassesNothingThatItHasNotChecked(t *testing.T) {
	inDefaults(t)
	line(t, "verify two.past-dropped.yaml").expect(t, exitBadInput, "--previous")
	line(t, "verify two.past-dropped.yaml --previous two.solved.yaml").expect(t, exitFailure, "is frozen")
	line(t, "verify two.solved.yaml --schedule two.saw-sheet-edited.xlsx").expect(t, exitFailure, "overlaps")
}

func TestAReplanThatForgetsAFlagIsRefused(t *testing.T) {
	inDefaults(t)
	const flags = " --start 2027-03-22T06:00 --shifts Mon-Fri~06:00-14:00 --unlimited Plating"
	line(t, "solve monday.csv --time-zone Europe/Warsaw --out monday.yaml"+flags).expect(t, 0)
	const tuesday = "solve tuesday.csv --previous monday.yaml -o yaml --now 2027-03-23T06:00" + flags
	for forgotten, want := range map[string]string{
		"--now 2027-03-23T06:00": "--now", "--shifts Mon-Fri~06:00-14:00": "--shifts", "--unlimited Plating": "--unlimited",
	} {
		line(t, strings.Replace(tuesday, forgotten, "", 1)).expect(t, exitBadInput, want)
	}
	line(t, tuesday).expect(t, 0, "timeZone: Europe/Warsaw")
	line(t, tuesday+" --out tuesday.yaml").expect(t, 0)
	line(t, "solve tuesday.csv --previous tuesday.yaml"+flags).expect(t, exitBadInput, "was made at 2027-03-23 06:00", "--now")
	line(t, "solve monday.csv --previous tuesday.yaml --now 2027-03-24T06:00"+flags).expect(t, exitBadInput, `open again (step 1 of "WH/MO/00101", `)
}

func TestAReportThatNothingHasBegunIsBelieved(t *testing.T) {
	inDefaults(t)
	write(t, "./idle.yaml", "nowAt: 2027-03-22T08:30\njobs: []\n")
	line(t, "solve two.yaml --previous two.solved.yaml --progress idle.yaml").expect(t, 0, "ends Mon 22 Mar 11:30")
	write(t, "./open.csv", "job,machine,duration (min),status\nA,Saw,60,open\n")
	line(t, "solve open.csv --previous two.solved.yaml --start 2027-03-22T06:00 --now 2027-03-22T08:30").expect(t, 0, "ends Mon 22 Mar 09:30")
}

func TestShiftsAreInTheComputersZone(t *testing.T) {
	inDefaults(t)
	t.Setenv("TZ", "America/Los_Angeles")
	line(t, "solve status.csv --shifts Mon-Fri~06:00-14:00 -o yaml").expect(t, 0, "timeZone: America/Los_Angeles")
	t.Setenv("TZ", ":/usr/share/zoneinfo/Asia/Kolkata")
	line(t, "solve status.csv --shifts Mon-Fri~06:00-14:00 -o yaml").expect(t, 0, "timeZone: Asia/Kolkata")
	t.Setenv("TZ", "JST-9")
	line(t, "solve status.csv --shifts Mon-Fri~06:00-14:00").expect(t, exitBadInput, `"JST-9"`, "--time-zone")
	line(t, "solve status.csv --shifts Mon-Fri~06:00-14:00 --time-zone Asia/Tokyo").expect(t, 0)
	line(t, "solve pin-step.csv").expect(t, 0)
	write(t, "./utc.yaml", strings.Replace(contentOf(t, "two.yaml"), ", timeZone: Europe/Warsaw", "", 1))
	line(t, "solve utc.yaml --shifts Mon-Fri~06:00-14:00 -o yaml").expect(t, 0, `endAt: "2027-03-22T09:00:00Z"`)
}

func TestAPinNamesAStepAsTheTableDoes(t *testing.T) {
	inDefaults(t)
	for number, count := range map[int]int32{2: 1, 4: 3, 1: 1} {
		solved := line(t, fmt.Sprintf("solve pin-step.csv --pin job=A,step=%d,start=500 -o json", number)).stdout
		if got := entryOf(t, solved, "A", count); got.Start != 500 {
			t.Errorf("a pin on step %d leaves %+v", number, got)
		}
	}
	write(t, "./tens.csv", "job,step,machine,duration\nA,10,m,1\nA,20,m,1\nA,30,m,1\n")
	line(t, "solve tens.csv --pin job=A,step=25,start=9").expect(t, exitBadInput, `25 is not among the steps of job "A", which are 10, 20, 30`)
}

func TestAnOrderWithoutStepsIsListedAsNotPlanned(t *testing.T) {
	inDefaults(t)
	got := line(t, "solve no-steps.csv --start 2027-03-22T06:00 --out plan.yaml")
	if got.expect(t, 0, "1 order not planned (B)"); strings.Contains(got.stderr, "no late job") {
		t.Error(got.stderr)
	}
	line(t, "explain plan.yaml").expect(t, 0, "not planned")
	line(t, "verify plan.yaml").expect(t, 0, "feasible", "1 order not planned (B)")
	line(t, "convert plan.yaml").expect(t, 0, "1 order not planned (B). Ends ")
}

func TestAMistypedProblemIsNotPassedOver(t *testing.T) {
	for _, head := range []string{"apiVersion: gamx.io/v1alpha1\nkind: SchedulingProblme\n", "apiVersion: gmax.dev/v1alpha1\nkind: Problem\n"} {
		run(t, solvedWith(t)+"---\n"+head, "verify", "-").expect(t, exitBadInput, "must be gamx.dev/v1alpha1", "must be SchedulingProblem")
	}
	run(t, solvedWith(t)+"---\napiVersion: v1\nkind: Namespace\n", "verify", "-").expect(t, 0, "skipped")
}

func TestSolveAndBenchRefuseAFamilyWithSwappedLettersAtItsLine(t *testing.T) {
	path := write(t, "f.yaml", "machines: [{name: m, setups: [{from: red, to: blue, duration: 9}]}]\njobs:\n- {name: a, family: rde, operations: [{machine: m, duration: 1}]}\n")
	for _, command := range []string{"solve", "bench"} {
		run(t, "", command, path).expect(t, exitBadInput, `f.yaml, line 3: spec.instance.jobs[0].family: "rde" is nearly`)
	}
}
