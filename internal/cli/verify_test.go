package cli

import "testing"

func TestVerifyListsEveryBrokenRule(t *testing.T) {
	broken := solvedWith(t, "start: 4, end: 7", "start: 3, end: 6", "start: 6, end: 11.5", "start: 5, end: 11.5", "vehicle: agv", "vehicle: cart")
	golden(t, "verify-infeasible", run(t, broken, "verify", "-"))
}

func TestVerifyChecksTheFiguresOfTheStatus(t *testing.T) {
	boasting := solvedWith(t, "bestMakespan: 11.5", "bestMakespan: 11", "totalTardiness: 1.5", "totalTardiness: 0", "lowerBound: 11.5", "lowerBound: 12")
	run(t, boasting, "verify", "-").expect(t, exitFailure, "keeps every rule, but the status misreports it", "status.bestMakespan: is 11,", "status.totalTardiness: is 0,", "status.lowerBound: is 12,")
}

func TestVerifyIgnoresTheFiguresOfARunThatGoesOn(t *testing.T) {
	running := solvedWith(t, "bestMakespan: 11.5", "bestMakespan: 20\n  phase: Running")
	run(t, running, "verify", "-").expect(t, 0, "is not Ready", "feasible, makespan 11.5")
}

func TestVerifyChecksFrozenEntries(t *testing.T) {
	frozen := []string{"spec:", "spec:\n  frozenUntil: 5"}
	moved := solvedWith(t, append(frozen, "start: 4, end: 7", "start: 5, end: 8")...)
	run(t, solvedWith(t, frozen...), "verify", "-", "--previous", "testdata/solved.yaml").expect(t, 0)
	run(t, moved, "verify", "-", "--previous", "testdata/solved.yaml").expect(t, exitFailure, `"pin"`, "frozen")
	run(t, moved, "verify", "-").expect(t, exitBadInput, "frozen entries cannot be checked", "--previous")
}

func TestVerifyJudgesEachDocument(t *testing.T) {
	two := solvedWith(t, "two-parts", "bad", "start: 6", "start: 5") + "---\n" + solvedWith(t)
	run(t, two, "verify", "-").expect(t, exitFailure, "bad: infeasible", "two-parts: feasible")
}
