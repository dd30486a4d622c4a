package explain_test

import (
	"io"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

func written[T any](t *testing.T, write func(io.Writer, T) error, subject T) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, subject); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func wantSentence(t *testing.T, text, sentence string) {
	t.Helper()
	if !strings.Contains(strings.Join(strings.Fields(text), " "), sentence) {
		t.Errorf("%q is not in:\n%s", sentence, text)
	}
}

func TestAWholeExplanation(t *testing.T) {
	const want = `1 job is late.

  JOB    DUE  COMPLETE  LATE BY  WEIGHT  WAITS MOST FOR
  shaft  25   36.5         11.5       2  vehicle "agv"

"shaft" needs 11.5 for its steps and trips, and waits 25: above all 6 for
vehicle "agv", 6 for its turn while vehicle "agv" is idle, and 6 for the
downtime of machine "mill".

--job NAME follows one job from step to step. This plan minimises the makespan;
objective: TotalTardiness would put the due dates first.

The plan completes 2 jobs with a makespan of 36.5. Its total tardiness is 23.
The lower bound on the makespan is 30, so more solving can save at most 17.8%,
and perhaps nothing.

The critical path sets the makespan: a chain of 3 operations and 2 trips in
which each holds up the next. Its time divides into:

  machining      17.5  48%  ██████████████
  changeovers       5  14%  ████
  loaded travel     5  14%  ████
  empty travel      0   0%
  waiting           9  25%  ███████

Of all resources, machine "mill" has the largest part in it, 45%. The path waits
1 for a job's release, and 8 because of downtime. No job on the path waits for a
vehicle, so more vehicles would not shorten this chain.

The busiest machine is "mill", at 51% of the time in which it is available. The
3 machines average 22%.

  MACHINE  BUSY  OPERATIONS  CHANGEOVERS  IDLE
  mill      51%        11.5            5    16
  saw       16%           6            0  30.5
  lathe      0%           0            0  36.5

The only vehicle, "agv", is busy for 30% of the time in which it is available.

  VEHICLE  BUSY  LOADED  EMPTY  IDLE
  agv       30%       9      2  25.5
`
	if diff := cmp.Diff(want, written(t, explained, plantest.CellPlan(t, shop.Floor{}, plan.Run{LowerBound: new(30.0)}))); diff != "" {
		t.Error(diff)
	}
}

func TestTheDistanceToTheBound(t *testing.T) {
	tardiness := shop.Floor{Objective: shop.TotalTardiness}
	for sentence, c := range map[string]struct {
		floor shop.Floor
		run   plan.Run
	}{
		"The total tardiness is optimal, since it meets its lower bound. The makespan is not proven": {tardiness, plan.Run{LowerBound: new(23.0)}},
		"no plan with that tardiness is shorter. This takes what is frozen until 5 as given": {
			shop.Floor{Objective: shop.TotalTardiness, FrozenUntil: 5}, plan.Run{LowerBound: new(23.0), Proven: true},
		},
		"The makespan is optimal, since it meets its lower bound. The tardiness was not minimised": {run: plan.Run{LowerBound: new(36.5)}},
		"total tardiness is 11.5, so more solving can save at most 50.0%":                          {tardiness, plan.Run{LowerBound: new(11.5)}},
		"Its cost is 46.5. The cost is optimal":                                                    {shop.Floor{Costs: &shop.Costs{Setup: 2}}, plan.Run{LowerBound: new(46.5)}},
		"is only 1, so it is open how far":                                                         {run: plan.Run{LowerBound: new(1.0)}},
		"No lower bound is known":                                                                  {},
		"No lower bound is known,":                                                                 {run: plan.Run{LowerBound: new(40.0)}},
	} {
		wantSentence(t, written(t, explained, plantest.CellPlan(t, c.floor, c.run)), sentence)
	}
}

func TestTheGapCountsFromNow(t *testing.T) {
	p := plantest.CellPlan(t, shop.Floor{}, plan.Run{LowerBound: new(31.5)})
	p.FrozenUntil = 26.5
	wantSentence(t, written(t, explained, p), "can save at most 50.0%")
}

func TestAFleetThatHoldsUpThePlanIsNamed(t *testing.T) {
	in, schedule := plantest.Cell()
	in.Machines[1], in.Jobs[1].Due = shop.Machine{Name: "mill"}, new(shop.Time(11))
	schedule.Operations[0].Start, schedule.Operations[0].End = 18, 25.5
	text := written(t, explained, plantest.New(t, in, shop.Floor{}, schedule))
	wantSentence(t, text, "A job waits for its vehicle before 1 of the path's 3 trips; --fleet 1..3 shows")
	wantSentence(t, text, "it would be late even without waiting")
}

func TestEveryExplanationIsPlainText(t *testing.T) {
	plans := []*plan.Plan{plantest.HostilePlan(t)}
	for seed := range int64(300) {
		plans = append(plans, plantest.Awkward(t, seed))
	}
	for _, p := range plans {
		text := written(t, explained, p)
		if strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }) ||
			strings.Contains(text, "NaN") || strings.Contains(text, "%!") || strings.Contains(text, "\n\n\n") {
			t.Fatalf("%q", text)
		}
	}
}

func TestTheFleetTableRecommendsTheSmallestFleetNearTheBest(t *testing.T) {
	sizes := []explain.Fleet{{Vehicles: 1, Obstacle: "job \x1b needs another"}}
	for i, makespan := range []shop.Time{200, 100.5, 100} {
		p := plantest.Random(t, shopgen.Plant(1, shopgen.Size{Jobs: 1, Steps: 1, Machines: 1, Vehicles: i + 2}), plan.Run{LowerBound: new(90.0)})
		p.Makespan = makespan
		sizes = append(sizes, explain.Fleet{Vehicles: i + 2, Plan: p})
	}
	write := func(w io.Writer, sizes []explain.Fleet) error { return explain.FleetsOf(sizes, nil).WriteText(w) }
	text := written(t, write, sizes)
	wantSentence(t, text, "3 100.5 -49.8% 90")
	wantSentence(t, text, `There is no plan with 1 vehicle: job \x1b needs another.`)
	wantSentence(t, text, "A fleet of 3 vehicles is enough: no larger one, up to 4, gained more than 1%.")
	wantSentence(t, written(t, write, sizes[:3]), "The largest fleet tried, 3 vehicles, still gained more than 1%.")
}
