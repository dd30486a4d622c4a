package planning

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func specOf(t *testing.T, fields string) *v1alpha1.SchedulingProblemSpec {
	t.Helper()
	const instance = "instance: {machines: [{name: saw}], jobs: [{name: gear, due: 1, weight: 2, operations: [{machine: saw, duration: 2.5}]}]}"
	var spec v1alpha1.SchedulingProblemSpec
	must(t, yaml.UnmarshalStrict([]byte("{"+instance+", "+fields+"}"), &spec))
	return &spec
}

func TestEachFieldReachesTheSolver(t *testing.T) {
	cases := map[string]solver.Options{
		"": {Objective: shop.TotalTardiness, TimeLimit: time.Minute, Seed: 1, Preset: solver.Tuned},
		`objective: Makespan, timeLimitSeconds: 1, targetMakespan: 2, noImprovementSeconds: 3, frozenUntil: 4, initialSchedule: {},
		solver: {threads: 5}, gamx: {preset: Paper, seed: 0, generations: 6, populationSize: 7, crossoverIterations: 8, tabuIterations: 9, backJumps: 10,
		cyclePeriod: 11, cycleRepeats: 12, sequenceTenure: {min: 13, max: 14}, assignmentTenure: {min: 15, max: 16}, tabuTimeLimitSeconds: 17}`: {
			Objective: shop.Makespan, TimeLimit: time.Second, TargetMakespan: new(shop.Time(2)), NoImprovement: 3 * time.Second,
			FrozenUntil: 4, Previous: &shop.Schedule{}, Threads: 5, Preset: solver.Paper, Generations: 6,
			Parameters: solver.Parameters{
				PopulationSize: 7, CrossoverIterations: 8, TabuIterations: 9, BackJumps: 10, CyclePeriod: 11, CycleRepeats: 12,
				SequenceTenure: solver.Range{Min: 13, Max: 14}, AssignmentTenure: solver.Range{Min: 15, Max: 16}, TabuTimeLimit: 17 * time.Second,
			},
		},
	}
	for fields, want := range cases {
		spec := specOf(t, fields)
		must(t, Validate(spec))
		if diff := cmp.Diff(want, Options(spec)); diff != "" {
			t.Errorf("the options (-want +got):\n%s", diff)
		}
	}
}

func TestAllFaultsAreReportedAtOnce(t *testing.T) {
	spec := specOf(t, `instanceFrom: {configMapKeyRef: {name: a, key: b}}, objective: Speed, timeLimitSeconds: 0, islands: 65,
		targetMakespan: -1, frozenUntil: 0.0001, gamx: {preset: Best, seed: 9007199254740992, populationSize: 1, sequenceTenure: {min: 5, max: 4}}`)
	spec.Instance.Jobs[0].Operations[0].Machine = "mill"
	faults, _ := errors.AsType[shop.Faults](Validate(spec))
	var paths []string
	for _, fault := range faults {
		paths = append(paths, fault.Path)
	}
	want := []string{
		"spec", "spec.instance.jobs[0].operations[0].machine", "spec.objective", "spec.timeLimitSeconds", "spec.targetMakespan",
		"spec.frozenUntil", "spec.gamx.preset", "spec.gamx.seed", "spec.gamx.populationSize", "spec.gamx.sequenceTenure.max", "spec.islands",
	}
	if diff := cmp.Diff(want, paths); diff != "" {
		t.Errorf("the faults (-want +got):\n%s", diff)
	}
}

func TestValidateAndTheSolverAgreeOnTheLimitsOfTimes(t *testing.T) {
	for field, valid := range map[string]bool{
		"frozenUntil: 1000000000": true, "frozenUntil: 1000000000.001": false, "frozenUntil: 1000000000000": false,
		"targetMakespan: 1000000000000": true, "targetMakespan: 1000000000001": false,
	} {
		spec := specOf(t, field)
		_, solverFault := solver.Check(t.Context(), spec.Instance, Options(spec))
		if fault := Validate(spec); (fault == nil) != valid || (solverFault == nil) != valid {
			t.Errorf("%s: Validate gives %v and the solver %v; want valid: %t", field, fault, solverFault, valid)
		}
	}
}

func TestAResultBecomesAStatus(t *testing.T) {
	p := &v1alpha1.SchedulingProblem{Spec: *specOf(t, "")}
	previous := &shop.Schedule{Operations: []shop.ScheduledOperation{{Job: "gear", Step: 1, Machine: "saw", Start: 1, End: 3.5}}}
	search, err := Problem{SchedulingProblem: p}.Prepare(Previous{Previous: request.Previous{Schedule: previous}})
	must(t, err)
	solved, err := search.Solve(t.Context())
	must(t, err)
	status := solved.Status
	if want := "Makespan 2.5, total tardiness 3, gap 0%; no schedule is better."; status.Conditions[0].Message != want {
		t.Errorf("the message is %q, want %q", status.Conditions[0].Message, want)
	}
	if *status.MovedEntries != 1 || len(status.History) != 1 || status.LateJobs[0].Tardiness != 1.5 {
		t.Errorf("moved %d, history %v, late jobs %v", *status.MovedEntries, status.History, status.LateJobs)
	}
}

func TestOnlyAProvenValueHasNoGap(t *testing.T) {
	for values, want := range map[[2]float64]string{
		{0, 0}: "0%", {80, 80}: "0%", {80, 78}: "2.5%", {3, 2}: "33.33%", {1e9, 1e9 - 1}: "0.01%", {1e9, 1}: "99.99%", {7, 0}: "",
	} {
		if got := FormatGap(values[0], values[1]); got != want {
			t.Errorf("%v: got %s, want %s", values, got, want)
		}
	}
}

func TestALongMessageIsCutBetweenCharacters(t *testing.T) {
	var status v1alpha1.SchedulingProblemStatus
	SetPhase(&status, v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, strings.Repeat("旋", 20_000), time.Now())
	if message := status.Conditions[0].Message; len(message) > maxMessage+4 || !utf8.ValidString(message) {
		t.Errorf("the message has %d bytes, and is valid: %t", len(message), utf8.ValidString(message))
	}
}

func TestAHistoryIsBoundedAndKeepsItsEnds(t *testing.T) {
	random, goal := rand.New(rand.NewPCG(1, 2)), GoalOf(specOf(t, ""))
	var history []v1alpha1.Improvement
	for makespan := shop.Time(1000); makespan > 0; makespan-- {
		best := solver.Progress{Score: shop.Score{Makespan: makespan}, FoundAfter: time.Duration(1000-int(makespan)+random.IntN(5)) * time.Second}
		history = record(record(history, improvement(best, goal)), improvement(best, goal))
	}
	if len(history) != v1alpha1.MaxHistory || history[0].Makespan != 1000 || history[len(history)-1].Makespan != 1 {
		t.Fatalf("the history is %v", history)
	}
	for i := 1; i < len(history); i++ {
		if history[i].Seconds < history[i-1].Seconds || history[i].Makespan >= history[i-1].Makespan {
			t.Errorf("%v follows %v", history[i], history[i-1])
		}
	}
}
