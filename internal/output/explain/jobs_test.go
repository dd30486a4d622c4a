package explain_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestALateJobNamesThePersonOrPartThatItWaitsFor(t *testing.T) {
	text := written(t, explained, plantest.PlantPlan(t))
	if !strings.HasPrefix(text, "2 jobs are late.") {
		t.Errorf("the answer does not come first:\n%s", text)
	}
	wantSentence(t, text, `cover Thu 25 Mar 24:00 Mon 29 Mar 07:30 3 d 7 h resource "ann"`)
	wantSentence(t, text, `waits 2 d 17 h for resource "ann". It was overdue when the plan began.`)
	wantSentence(t, text, "The plan completes 4 jobs by Mon 29 Mar 09:00.")
	wantSentence(t, text, "outside shifts 63 h")
	wantSentence(t, text, `The only resource, "ann", is busy for 52%`)
}

func TestOneJobIsFollowedFromStepToStep(t *testing.T) {
	const want = `  JOB   DUE               COMPLETE          OUTCOME
  pump  Mon 29 Mar 08:00  Mon 29 Mar 09:00  late by 1 h

"pump" needs 1 h 30 min for its steps and trips, and waits 3 d 1 h: above all 3
d for part "rotor", and 30 min for machine "bench".

  FROM                   LASTS  THE JOB
  Fri 26 Mar 06:00         3 d  waits for part "rotor"
  Mon 29 Mar 07:00      30 min  waits for machine "bench", behind "cover"
  Mon 29 Mar 07:30  1 h 30 min  has step 1 on "bench", with "ann"

Its last part: "rotor" needs 3 h 40 min for its steps and trips, and waits 2 d
20 h: above all 2 d 15 h for the next shift of machine "mill", 5 h for machine
"mill", and 20 min for the changeover of machine "mill".
`
	got := written(t, func(w io.Writer, p *plan.Plan) error { return explain.StoryOf(p, p.Job("pump")).WriteText(w) }, plantest.PlantPlan(t))
	if diff := cmp.Diff(strings.Fields(want), strings.Fields(got)); diff != "" {
		t.Errorf("%s\n%s", got, diff)
	}
}

func since(old *plan.Plan) func(io.Writer, *plan.Plan) error {
	return func(w io.Writer, p *plan.Plan) error { return writeDiff(w, old, p) }
}

func TestADiffTellsTheJobsAndThenTheMachines(t *testing.T) {
	const want = `Jobs: 1 new, 1 later, 1 earlier, 2 as before. Newly late: 0. No longer late: 0.

  JOB    DUE               WAS COMPLETE      IS COMPLETE       CHANGE            OUTCOME
  rush   Fri 26 Mar 24:00                    Fri 26 Mar 12:45  new               on time
  cover  Thu 25 Mar 24:00  Mon 29 Mar 07:30  Mon 29 Mar 09:00  1 h 30 min later  late by 3 d 8 h
  pump   Mon 29 Mar 08:00  Mon 29 Mar 09:00  Mon 29 Mar 08:30  30 min earlier    late by 30 min

                   OLD               NEW
  late jobs        2                 2
  total tardiness  3 d 8 h           3 d 9 h
  ends             Mon 29 Mar 09:00  Mon 29 Mar 09:00

Operations: 2 changed, 1 new, 3 in their place.

machine bench
  START             JOB    STEP  CHANGE
  Fri 26 Mar 12:00  rush      1  new
  Mon 29 Mar 07:00  pump      1  now after rush step 1
  Mon 29 Mar 08:30  cover     2  now after pump step 1
`
	if diff := cmp.Diff(want, written(t, since(plantest.PlantPlan(t)), plantest.Replan(t))); diff != "" {
		t.Error(diff)
	}
}

func TestADiffComparesDatesAndNotNumbers(t *testing.T) {
	variant := func(clock *shop.Clock, machine string, length shop.Time) *plan.Plan {
		return plantest.Random(t, &shop.Instance{
			Clock: clock, Machines: []shop.Machine{{Name: "old"}, {Name: "new"}},
			Jobs: []shop.Job{{Name: "j", Operations: []shop.Operation{{Machine: machine, Duration: &length}}}},
		}, plan.Run{})
	}
	old := variant(&shop.Clock{Start: "2027-03-22T06:00", TimeZone: "Europe/Warsaw", Unit: shop.Hour}, "old", 3)
	text := written(t, since(old), variant(&shop.Clock{Start: "2027-03-22T07:00"}, "new", 45))
	wantSentence(t, text, "j Mon 22 Mar 08:00 Mon 22 Mar 07:45 15 min earlier")
	wantSentence(t, text, "machine old JOB STEP CHANGE j 1 moved to new")
	wantSentence(t, text, "Mon 22 Mar 07:00 j 1 was on old")
	if err := writeDiff(io.Discard, old, variant(nil, "new", 45)); !errors.As(err, new(shop.Faults)) {
		t.Errorf("got %v", err)
	}
}

func explained(w io.Writer, p *plan.Plan) error { return explain.Of(p).WriteText(w) }

func writeDiff(w io.Writer, old, p *plan.Plan) error {
	diff, err := explain.Compare(old, p)
	if err != nil {
		return err
	}
	return diff.WriteText(w)
}
