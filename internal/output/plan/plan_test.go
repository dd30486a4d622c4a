package plan_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

func spans(activities []plan.Activity) (lines []string) {
	for _, a := range activities {
		lines = append(lines, fmt.Sprintf("%s-%s %s", a.Start, a.End, a.Kind))
	}
	return lines
}

func TestCriticalPath(t *testing.T) {
	start := []string{"0-1 release", "1-3 trip", "3-9 operation", "9-12 trip"}
	for name, test := range map[string]struct {
		edit   func(*shop.Instance, *shop.Schedule)
		frozen shop.Time
		rest   []string
	}{
		"waits out a downtime, and then sets up": {
			edit: func(*shop.Instance, *shop.Schedule) {},
			rest: []string{"12-16 operation", "16-24 downtime", "24-29 changeover", "29-36.5 operation"},
		},
		"follows the vehicle when the job comes last": {
			edit: func(in *shop.Instance, s *shop.Schedule) {
				in.Machines[1] = shop.Machine{Name: "mill"}
				s.Operations[0].Start, s.Operations[0].End = 18, 25.5
			},
			rest: []string{"12-14 empty run", "14-18 trip", "18-25.5 operation"},
		},
		"blames the frozen line for a wait that ends at it": {
			edit:   func(in *shop.Instance, _ *shop.Schedule) { in.Machines[1].Downtime = nil },
			frozen: 24,
			rest:   []string{"12-16 operation", "16-24 frozen", "24-29 changeover", "29-36.5 operation"},
		},
		"calls a wait that nothing forces slack": {
			edit: func(in *shop.Instance, _ *shop.Schedule) { in.Machines[1].Downtime = nil },
			rest: []string{"12-16 operation", "16-24 slack", "24-29 changeover", "29-36.5 operation"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			in, schedule := plantest.Cell()
			test.edit(in, schedule)
			path := plantest.New(t, in, shop.Floor{FrozenUntil: test.frozen}, schedule).CriticalPath()
			if diff := cmp.Diff(slices.Concat(start, test.rest), spans(path)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestUtilisationLeavesOutDowntime(t *testing.T) {
	mill := plantest.CellPlan(t, shop.Floor{}, plan.Run{}).Machines[1]
	if mill.Working != 11.5 || mill.Preparing != 5 || mill.Available != 32.5 || mill.Utilisation() != 16.5/32.5 {
		t.Errorf("got %+v", mill)
	}
}

func TestAnInfeasibleScheduleHasNoPlan(t *testing.T) {
	in, schedule := plantest.Cell()
	schedule.Trips = nil
	if _, err := plan.New(in, shop.Floor{}, schedule); !errors.As(err, new(shop.Faults)) {
		t.Errorf("got %v, want the checker's faults", err)
	}
}

func TestAPathDividesItsWholeLengthWithoutGaps(t *testing.T) {
	for seed := range int64(500) {
		p := plantest.Awkward(t, seed)
		var reached, sum shop.Time
		for _, activity := range p.CriticalPath() {
			// Everything in these schedules starts as early as it can, so every wait has a cause.
			if activity.Start != reached || activity.End < activity.Start || activity.Kind == plan.Slack {
				t.Fatalf("seed %d: %v", seed, spans(p.CriticalPath()))
			}
			reached = activity.End
		}
		for _, part := range p.CriticalPath().Parts() {
			sum = plan.Sum(sum, part.Time)
		}
		if reached != p.Makespan || sum != p.Makespan {
			t.Fatalf("seed %d: the path reaches %s and its parts make %s, want %s", seed, reached, sum, p.Makespan)
		}
	}
}

func TestAResourceDoesOneThingAtATime(t *testing.T) {
	for seed := range int64(500) {
		for _, resource := range plantest.Awkward(t, seed).Resources() {
			var free shop.Time
			for _, activity := range resource.Activities() {
				if activity.Duration() == 0 {
					continue
				}
				if activity.Start < free || resource.Utilisation() > 1 {
					t.Fatalf("seed %d, %s: %v", seed, resource.Name, spans(resource.Activities()))
				}
				free = activity.End
			}
		}
	}
}
