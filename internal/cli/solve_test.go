package cli

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/api/v1alpha1"

	"github.com/gamx-dev/gamx/solver/shop"
)

// solveJSON stops by generations, so that no result depends on the speed of the computer.
func solveJSON(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	return mustRun(t, stdin, append([]string{"solve", "-o", "json", "--generations", "2", "--time-limit", "10m", "--threads", "1"}, args...)...)
}

func TestSolvePrintsAReadyManifestThatVerifies(t *testing.T) {
	solved := solveJSON(t, "", "testdata/benchmarks/jsp/three.txt", "--seed", "7", "--preset", "PAPER")
	p := parseProblem(t, solved)
	want := &v1alpha1.GAMX{Preset: "Paper", Seed: new(int64(7)), Generations: new(int32(2))}
	if diff := cmp.Diff(want, p.Spec.GAMX); diff != "" || *p.Spec.TimeLimitSeconds != 600 {
		t.Errorf("the spec does not hold the flags: %s", diff)
	}
	if p.Status.Phase != v1alpha1.PhaseSucceeded || len(p.Status.History) == 0 {
		t.Errorf("status %+v", p.Status)
	}
	run(t, solved, "verify", "-").expect(t, 0, "three: feasible, makespan 61")
}

func TestSolveEndsItsTableWithASummary(t *testing.T) {
	run(t, "job,machine,duration\na,m,2.5\nb,m,1\n", "solve", "-").expect(t, 0, "START", "problem: makespan 3.5, lower bound 3.5 on the makespan, gap 0%", "(Optimal)")
}

func TestASeedGivesOneScheduleOnAnyNumberOfThreads(t *testing.T) {
	one := parseProblem(t, solveJSON(t, "", examples+"machining-cell.yaml"))
	three := parseProblem(t, solveJSON(t, "", examples+"machining-cell.yaml", "--threads", "3"))
	if diff := cmp.Diff(one.Status.Schedule, three.Status.Schedule); diff != "" {
		t.Error(diff)
	}
}

func TestSolveStartsFromTheFlagOrElseTheNewerSchedule(t *testing.T) {
	// Each source has its one entry at another time, and freezing shows which was taken.
	const spec = `apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
spec:
  frozenUntil: 100
  instance: {machines: [{name: m}], jobs: [{name: j, operations: [{machine: m, duration: 1}]}]}
`
	const initial = "  initialSchedule: {operations: [{job: j, step: 1, machine: m, start: 20, end: 21}]}\n"
	const status = "status: {schedule: {operations: [{job: j, step: 1, machine: m, start: 10, end: 11}]}}\n"
	previous := write(t, "previous.yaml", spec+"status: {schedule: {operations: [{job: j, step: 1, machine: m, start: 30, end: 31}]}}\n")
	served := solveJSON(t, spec+initial, "-")
	// As on a cluster, a later plan stands beside the initial schedule that Git still has.
	replanned := parseProblem(t, served)
	replanned.Status.Schedule.Operations[0].Start, replanned.Status.Schedule.Operations[0].End = 40, 41
	later, err := json.Marshal(replanned)
	if err != nil {
		t.Fatal(err)
	}
	for want, solved := range map[shop.Time]string{
		11: solveJSON(t, spec+status, "-"),
		21: served,
		31: solveJSON(t, spec+initial+status, "-", "--previous", previous),
		6:  solveJSON(t, spec+status, "-", "--frozen-until", "5"),
		41: solveJSON(t, string(later), "-"),
		51: solveJSON(t, strings.Replace(string(later), `"start":20,"end":21`, `"start":50,"end":51`, 1), "-"),
	} {
		if got := *parseProblem(t, solved).Status.BestMakespan; got != want {
			t.Errorf("the makespan is %v, want %v", got, want)
		}
	}
	run(t, spec, "solve", "-").expect(t, exitBadInput, "no previous schedule to freeze", "--previous")
	run(t, spec+initial+status, "solve", "-").expect(t, exitBadInput, "does not say which is newer")
}

func TestAFrozenContradictionIsBadInputAndLosesNoOtherResult(t *testing.T) {
	broken := solvedWith(t, "two-parts", "broken", "spec:", "spec:\n  frozenUntil: 5", "{name: saw}", "{name: saw, downtime: [{start: 1, end: 2}]}")
	got := run(t, broken+"---\n"+solvedWith(t), "solve", "-", "--generations", "1", "-o", "yaml")
	got.expect(t, exitBadInput, "broken: spec.frozenUntil", `"gear"`)
	run(t, got.stdout, "verify", "-").expect(t, 0, "two-parts: feasible")
}

func TestSolvePrintsSeveralProblemsAsAList(t *testing.T) {
	list := solveJSON(t, solvedWith(t)+"---\n"+solvedWith(t, "two-parts", "other"), "-")
	run(t, list, "verify", "-").expect(t, 0, "two-parts: feasible", "other: feasible")
}
