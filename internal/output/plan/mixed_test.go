package plan_test

import (
	"slices"
	"testing"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestAPlanAgreesWithTheChecker(t *testing.T) {
	for seed := range int64(200) {
		instance, p := plantest.Mixed(t, seed)
		want, err := p.Outcome(instance, p.Schedule)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, job := range p.Jobs {
			if completion, open := want.Completions[job.Name]; open == job.Finished || completion != job.Completion {
				t.Fatalf("seed %d: %s is complete at %s, want %s", seed, job.Name, job.Completion, completion)
			}
		}
		var preparing shop.Time
		for _, resource := range p.Resources() {
			if preparing = plan.Sum(preparing, resource.Preparing); resource.Kind != plan.Shared && resource.Utilisation() > 1 {
				t.Fatalf("seed %d: %s is %v busy", seed, resource.Name, resource.Utilisation())
			}
		}
		if preparing != plan.Sum(want.Setup, want.EmptyRun) || p.Changed != want.Changed || len(p.LateJobs()) != len(want.LateJobs) {
			t.Fatalf("seed %d: %s of preparing, %d changes and %d late jobs, want %+v", seed, preparing, p.Changed, len(p.LateJobs()), want)
		}
	}
}

func TestPathsAndTimelinesAccountForAllTheirTime(t *testing.T) {
	for seed := range int64(400) {
		_, p := plantest.Mixed(t, seed)
		check := func(name string, path plan.Path, end shop.Time) {
			reached := p.Now
			for _, activity := range path {
				// Everything in these schedules starts as early as it can, so every wait has a cause.
				// Only resources are booked in turn, which may leave a unit idle.
				if activity.Start != reached || activity.End < activity.Start || activity.Kind == plan.Slack && len(activity.Task.Needs) == 0 {
					t.Fatalf("seed %d, %s: %v", seed, name, spans(path))
				}
				reached = activity.End
			}
			if reached != max(p.Now, end) {
				t.Fatalf("seed %d: %s reaches %s, want %s", seed, name, reached, end)
			}
		}
		check("the path", p.CriticalPath(), p.Makespan)
		var sum shop.Time
		for _, part := range p.CriticalPath().Parts() {
			sum = plan.Sum(sum, part.Time)
		}
		if sum != p.Span() {
			t.Fatalf("seed %d: the path's parts make %s, want %s", seed, sum, p.Span())
		}
		for _, job := range p.OpenJobs() {
			check(job.Name, p.Timeline(job), job.Completion)
		}
	}
}

// moments lists the times at which something in the plan begins or ends, and some in between.
func moments(p *plan.Plan) []shop.Time {
	times := []shop.Time{p.Now, plan.Sum(p.Now, p.Span(), 1)}
	for _, job := range p.Jobs {
		for _, task := range job.Tasks {
			times = append(times, task.Begin, plan.Sum(task.Begin, 0.001), task.Start, plan.Sum((task.Start+task.End)/2), task.End)
		}
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// rest returns what is left of a plan under a report.
func rest(p *plan.Plan, report *shop.Progress) *shop.Schedule {
	states := map[string]shop.JobProgress{}
	for _, state := range report.Jobs {
		states[state.Name] = state
	}
	left := &shop.Schedule{Trips: slices.DeleteFunc(slices.Clone(p.Schedule.Trips), func(trip shop.Trip) bool { return trip.Start < report.Now })}
	for _, machine := range p.Machines {
		for _, task := range machine.Tasks {
			if int32(task.Step) <= states[task.Job.Name].Done {
				continue
			}
			entry := shop.ScheduledOperation{
				Job: task.Job.Name, Step: int32(task.Step), Machine: machine.Name, Start: task.Start, End: task.End, Resources: task.Listed,
			}
			if task.Start < report.Now {
				entry.Start = task.Work().Pauses.Gaps(report.Now, task.End)[0].Start
			}
			left.Operations = append(left.Operations, entry)
		}
	}
	return left
}

func TestTheRestOfAPlanKeepsToTheReportThatItImplies(t *testing.T) {
	for seed := range int64(200) {
		instance, p := plantest.Mixed(t, seed)
		// Each round reports on the plan that the round before has left.
		for round := range int64(3) {
			times := moments(p)
			report := p.ProgressAt(times[int(seed+round)%(len(times)/2+1)])
			later, err := plan.New(instance, shop.Floor{Progress: report, Pinned: p.Pinned}, rest(p, report))
			if err != nil {
				t.Fatalf("seed %d, round %d, at %s: %v", seed, round, report.Now, err)
			}
			for i, job := range p.Jobs {
				if next := later.Jobs[i]; job.Completion > report.Now && next.Completion != job.Completion || job.Completion <= report.Now && !next.Finished {
					t.Fatalf("seed %d, round %d, at %s: %s is complete at %s, want %s", seed, round, report.Now, job.Name, next.Completion, job.Completion)
				}
			}
			p = later
		}
	}
}

func TestAReportInTheMiddleOfAPause(t *testing.T) {
	report := plantest.PlantPlan(t).ProgressAt(24 * 60)
	rotor := report.Jobs[0]
	if len(report.Jobs) != 3 || rotor.Name != "rotor" || rotor.Running.Remaining != 60 || !slices.Equal(rotor.Running.Resources, []string{"ann"}) {
		t.Errorf("got %+v", report)
	}
}
