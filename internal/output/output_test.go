// Package output_test follows random plans under all rules through every output.
package output_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/dated"
	"github.com/gamx-dev/gamx/internal/output/erp"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/opentcs"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/internal/output/worklist"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

func solve(t *testing.T, in *shop.Instance, floor shop.Floor) *plan.Plan {
	t.Helper()
	result, err := solver.Solve(t.Context(), in, solver.Options{
		Objective: floor.Objective, Previous: floor.Previous, Reported: floor.Progress, Costs: floor.Costs,
		Generations: 1, Threads: 1, Parameters: solver.Parameters{PopulationSize: 2},
	})
	if err != nil {
		t.Fatal(err)
	}
	return plantest.New(t, in, floor, result.Schedule)
}

func TestAnyPlanGoesThroughEveryOutput(t *testing.T) {
	seen := map[plan.Kind]int{}
	for seed := range int64(130) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			in, floor := shopgen.Intricate(seed, shopgen.Size{Jobs: 6, Steps: 4, Machines: 4, Vehicles: 3}, shopgen.AllExtras, shopgen.AllParts)
			in.Clock = cmp.Or(in.Clock, &shop.Clock{Start: "2027-03-22T06:00"})
			p := solve(t, in, floor)
			outcome, err := floor.Outcome(in, p.Schedule)
			if err != nil {
				t.Fatal(err)
			}
			addsUp(t, p, outcome, seen)
			isWritten(t, p, in)
			readsBack(t, p, in, floor, outcome, seed%8 == 0)
			for part := range int64(5) {
				goesOn(t, p, in, shop.FromMillis(p.Now.Millis()+p.Span().Millis()*(seed%7+7*part)/35/500*500), part == seed%5)
			}
		})
	}
	for _, kind := range []plan.Kind{plan.Setup, plan.Changeover, plan.Handling, plan.Charge, plan.Blocked, plan.Place, plan.Held, plan.Deferred} {
		if seen[kind] == 0 && !t.Failed() && seen[plan.Operation] > 1000 {
			t.Errorf("no timeline has a %s", kind)
		}
	}
}

func TestAJobWaitsForTheRestOfItsLoad(t *testing.T) {
	bake := []shop.Operation{{Machine: "oven", Duration: new(shop.Time(60))}}
	p := solve(t, &shop.Instance{
		Machines: []shop.Machine{{Name: "oven", Capacity: new(2.0)}},
		Jobs:     []shop.Job{{Name: "early", Operations: bake}, {Name: "late", Release: 5, Operations: bake}},
	}, shop.Floor{})
	if wait := p.Timeline(p.Jobs[0])[0]; wait.Kind != plan.Load || wait.Start != 0 || wait.End != 5 {
		t.Errorf("the first job begins with %s from %s to %s", wait.Kind, wait.Start, wait.End)
	}
}

func addsUp(t *testing.T, p *plan.Plan, want shop.Outcome, seen map[plan.Kind]int) {
	follow := func(name string, path plan.Path, end shop.Time) {
		reached := p.Now
		for _, a := range path {
			if seen[a.Kind]++; a.Start != reached || a.End < a.Start {
				t.Fatalf("%s has %s from %s to %s, after %s", name, a.Kind, a.Start, a.End, reached)
			}
			reached = a.End
		}
		if reached != max(p.Now, end) {
			t.Fatalf("%s reaches %s, want %s", name, reached, end)
		}
	}
	follow("the critical path", p.CriticalPath(), want.Makespan)
	for _, job := range slices.Concat(p.Orders, p.Jobs) {
		if completion, open := want.Completions[job.Name]; open == job.Finished || completion != job.Completion {
			t.Fatalf("%s is complete at %s, want %s", job.Name, job.Completion, completion)
		} else if open {
			follow(job.Name, p.Timeline(job), completion)
		}
	}
	var changeovers, emptyRuns shop.Time
	for _, r := range slices.Concat(p.Machines, p.Vehicles) {
		changeovers, emptyRuns = plan.Sum(changeovers, r.Time[plan.Changeover]), plan.Sum(emptyRuns, r.Time[plan.EmptyRun])
		if used := plan.Sum(r.Working, r.Preparing, r.Time[plan.Blocked], r.Time[plan.Charge]); used > r.Available && !r.Unlimited() {
			t.Errorf("%s has %v within %s", r.Name, r.Time, r.Available)
		}
	}
	if changeovers != want.Setup || emptyRuns != want.EmptyRun || p.ChangedSoon != want.Changed || len(p.LateJobs()) != len(want.LateJobs) {
		t.Errorf("%s of changeovers, %s of empty runs, %d changes and %d late jobs, want %+v", changeovers, emptyRuns, p.ChangedSoon, len(p.LateJobs()), want)
	}
}

func isWritten(t *testing.T, p *plan.Plan, in *shop.Instance) {
	outline, err := plan.Published(nil, shop.Floor{}, p.Schedule, in.Clock)
	if err != nil && len(p.Schedule.Operations) > 0 {
		t.Fatal(err)
	}
	// Published takes a machine's downtime for new, which a running step's pause may contradict.
	paused := slices.ContainsFunc(p.Machines, func(m *plan.Resource) bool {
		return len(m.Downtime) > 0 && slices.ContainsFunc(m.Tasks, (*plan.Task).Running)
	})
	published, err := plan.Published(in, shop.Floor{Progress: p.Progress}, p.Schedule, in.Clock)
	if outline != nil && (err != nil || published.Outline && !paused) {
		t.Fatalf("with its own instance, the published plan is an outline: %v", err)
	}
	for _, p := range slices.DeleteFunc([]*plan.Plan{p, outline}, func(p *plan.Plan) bool { return p == nil }) {
		var out bytes.Buffer
		lists, err := worklist.NewFloor(p, worklist.Selection{})
		if err != nil {
			t.Fatal(err)
		}
		requests, err := opentcs.Requests(p, opentcs.Options{})
		if len(requests) != len(p.Schedule.Trips)+len(p.Schedule.Charges) {
			t.Errorf("%d transport orders", len(requests))
		}
		errs := []error{
			err, explained(&out, p), worklist.Table(&out, p), lists.Table(&out), lists.HTML(&out), dated.Write(&out, p),
			gantt.Terminal(&out, p, gantt.View{Width: 100, Fold: true}), gantt.SVG(&out, p, gantt.View{}), gantt.HTML(&out, p, gantt.View{}),
		}
		for _, job := range slices.Concat(p.Orders, p.Jobs) {
			errs = append(errs, explain.StoryOf(p, job).WriteText(&out))
		}
		if _, err := erp.New(p, erp.Odoo, ""); err != nil && !strings.Contains(err.Error(), "the ids") {
			t.Error(err)
		}
		if err := cmp.Or(errs...); err != nil || strings.Contains(out.String(), "%!") || strings.Contains(out.String(), "NaN%") {
			t.Errorf("an output is spoilt: %v", err)
		}
	}
}

func readsBack(t *testing.T, p *plan.Plan, in *shop.Instance, floor shop.Floor, want shop.Outcome, workbook bool) {
	name, write := "plan.csv", worklist.CSV
	if workbook {
		name, write = "plan.xlsx", worklist.XLSX
	}
	var out bytes.Buffer
	if err := write(&out, p); err != nil {
		t.Fatal(err)
	} else if len(p.Schedule.Operations)+len(p.Schedule.Trips) == 0 {
		return
	}
	schedule, err := formats.ReadSchedule(formats.File{Name: name, Data: out.Bytes()}, in, nil, nil, formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if score, err := floor.Check(in, schedule); err != nil || score != want.Score {
		t.Errorf("%s scores %+v, want %+v: %v", name, score, want.Score, err)
	}
}

// goesOn checks the rest of a plan against the report that it implies, and may replan it.
func goesOn(t *testing.T, p *plan.Plan, in *shop.Instance, now shop.Time, replan bool) {
	report := p.ProgressAt(now)
	rest := &shop.Schedule{
		Trips:   slices.DeleteFunc(slices.Clone(p.Schedule.Trips), func(trip shop.Trip) bool { return trip.Start < now }),
		Charges: slices.DeleteFunc(slices.Clone(p.Schedule.Charges), func(charge shop.Charge) bool { return charge.Start < now }),
	}
	done := map[string]int32{}
	for _, job := range report.Jobs {
		done[job.Name] = job.Done
	}
	for _, machine := range p.Machines {
		for _, task := range machine.Tasks {
			entry := shop.ScheduledOperation{Job: task.Job.Name, Step: int32(task.Step), Machine: machine.Name, Start: task.Start, End: task.End, Resources: task.Listed}
			if entry.Step <= done[entry.Job] {
				continue
			}
			if task.Start < now {
				down := plan.Union(machine.Closed, machine.Downtime)
				for _, need := range task.Needs {
					down = plan.Union(down, need.Closed, need.Downtime)
				}
				entry.Start = down.Gaps(now, task.End)[0].Start
			}
			rest.Operations = append(rest.Operations, entry)
		}
	}
	floor := shop.Floor{Objective: p.Objective, Progress: report, Previous: p.Schedule}
	if _, err := floor.Check(in, rest); err != nil && len(p.Breaks) == 0 && !takesAPlaceTooSoon(p, now, err) {
		text, _ := json.Marshal(report)
		t.Errorf("the rest is infeasible under %s: %v", text, err)
	}
	if replan {
		next := solve(t, in, floor)
		if len(next.Breaks) > 0 && len(p.Breaks) == 0 {
			t.Errorf("at %s the replan has the breaks %v", now, next.Breaks)
		}
		if err := writeDiff(io.Discard, p, next); err != nil {
			t.Error(err)
		}
	}
}

// takesAPlaceTooSoon finds what a report cannot say. It gives a job a place at its machine from now on, where the
// plan gives none: on the way there, after a step of length 0, and in front of the machine that did its last step too.
func takesAPlaceTooSoon(p *plan.Plan, now shop.Time, err error) bool {
	var machines []string
	for _, job := range p.Jobs {
		for _, task := range job.Tasks {
			_, next := task.Neighbours()
			waits := task.End <= now && (next == nil && job.Completion > now || next != nil && next.Start >= now)
			if task.Resource.Kind == plan.Vehicle && task.Start < now && now < task.End {
				machines = append(machines, task.To)
			} else if waits && (task.Start == task.End || next != nil && next.Resource == task.Resource) {
				machines = append(machines, task.Resource.Name)
			}
		}
	}
	faults, _ := errors.AsType[shop.Faults](err)
	return !slices.ContainsFunc(faults, func(fault shop.Fault) bool {
		ofPlaces := fault.Code == shop.Blocked || strings.Contains(fault.Cause, "input place")
		return !ofPlaces || !slices.ContainsFunc(machines, func(name string) bool { return strings.Contains(fault.Cause, fmt.Sprintf("on %q", name)) })
	})
}
