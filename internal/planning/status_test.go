package planning

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The clocks go forward in the night after the start.
const datedInstance = `instance:
  clock: {start: "2027-03-27T22:00", timeZone: Europe/Warsaw}
  machines: [{name: a, group: mills}, {name: b, group: mills}]
  jobs:
  - {name: gear, dueAt: "2027-03-27", operations: [{machine: mills, duration: 10}, {machine: mills, duration: 240, wait: 30}]}
  - {name: old, due: -60, operations: [{machine: a, duration: 5}]}
`

func datedSpec(t *testing.T, fields string) *v1alpha1.SchedulingProblemSpec {
	t.Helper()
	var spec v1alpha1.SchedulingProblemSpec
	must(t, yaml.UnmarshalStrict([]byte(datedInstance+fields), &spec))
	return &spec
}

func TestAStatusTellsDatesCostsAndChanges(t *testing.T) {
	p := &v1alpha1.SchedulingProblem{Spec: *datedSpec(t, `objective: Makespan
costs: {change: 20, lateJob: 0.5}
progress: {now: 30, jobs: [{name: gear, done: 1}, {name: old, done: 1}]}
initialSchedule: {operations: [{job: gear, step: 2, machine: a, start: 10, end: 250}]}`)}
	schedule := &shop.Schedule{Operations: []shop.ScheduledOperation{{Job: "gear", Step: 2, Machine: "b", Start: 30, End: 270}}}
	options := Options(&p.Spec)
	score, err := options.Floor().Check(p.Spec.Instance, schedule)
	must(t, err)
	result := &solver.Result{Progress: solver.Progress{Score: score, LowerBound: 300.5}, Schedule: schedule, StopReason: solver.TimeLimit}
	search, err := Problem{SchedulingProblem: p}.Prepare(Previous{})
	must(t, err)
	solved, err := search.Solved(result, nil)
	must(t, err)
	status := solved.Status

	if want := "Ends Sun 2027-03-28 04:00, makespan 300, total tardiness 180, cost 320.5, gap 6.88%; the time limit was reached."; status.Conditions[0].Message != want {
		t.Errorf("the message is %q, want %q", status.Conditions[0].Message, want)
	}
	if status.EndAt != "2027-03-28T04:00:00+02:00" || *status.ChangedOperations != 1 || *status.History[0].Cost != 320.5 || *status.Islands[0].Cost != 320.5 {
		t.Errorf("got %+v", status)
	}
	want := []shop.LateJob{{
		Job: "gear", Due: 120, DueAt: "2027-03-28T00:00:00+01:00", Completion: 300, CompletionAt: status.EndAt, Tardiness: 180,
	}}
	if diff := cmp.Diff(want, status.LateJobs); diff != "" {
		t.Errorf("the late jobs (-want +got):\n%s", diff)
	}
	if published, _ := Score(&status); published != score {
		t.Errorf("the status scores %+v, want %+v", published, score)
	}
}

func TestALowerCostAloneIsAnImprovement(t *testing.T) {
	goal := GoalOf(datedSpec(t, "costs: {change: 1}"))
	history := record(nil, improvement(solver.Progress{Score: shop.Score{Makespan: 5, Cost: 9}}, goal))
	if history = record(history, improvement(solver.Progress{Score: shop.Score{Makespan: 5, Cost: 8}}, goal)); len(history) != 2 {
		t.Errorf("the history is %v", history)
	}
}

func TestValidateChecksTheFloor(t *testing.T) {
	const fleet = "  transport: {vehicles: [{name: v}], locations: [a, b], loaded: [[0, 1], [1, 0]]}\n"
	for fields, want := range map[string][]string{
		"pinned: [{job: gear, step: 3, machine: a}]\ncosts: {setup: -1}": {"spec.pinned[0].step", "spec.costs.setup"},
		"frozenUntil: 5\nprogress: {}":                                   {"spec.progress"},
		"frozenUntil: -5":                                                {"spec.frozenUntil"},
		// The problem's last schedule may yet say where the job is.
		fleet + "progress: {jobs: [{name: gear, done: 1}]}":           nil,
		fleet + "progress: {jobs: [{name: gear, done: 1, at: yard}]}": {"spec.progress.jobs[0].at"},
	} {
		faults, _ := errors.AsType[shop.Faults](Validate(datedSpec(t, fields)))
		var paths []string
		for _, fault := range faults {
			paths = append(paths, fault.Path)
		}
		if diff := cmp.Diff(want, paths); diff != "" {
			t.Errorf("%s (-want +got):\n%s", fields, diff)
		}
	}
}
