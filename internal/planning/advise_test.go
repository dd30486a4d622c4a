package planning

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/solver/shop"
)

// line is a plant on day shifts whose orders are sawn, turned on one of three lathes, and packed. Each length makes
// something the bottleneck if it is large: the saw, the share of an operator that a lathe takes, or the trips.
type line struct{ saw, operator, trip, due float64 }

var idle = line{saw: 10, operator: 0.2, trip: 1, due: 2000}

func (l line) solved(t *testing.T) Problem {
	t.Helper()
	var jobs strings.Builder
	for i := range 16 {
		fmt.Fprintf(&jobs, "  - {name: o%d, due: %g, operations: [{machine: saw, duration: %g}, {machine: turning, duration: %d}, {machine: pack, duration: 10}]}\n", i, l.due, l.saw+float64(i%3), 90+i%4*10)
	}
	lathe := fmt.Sprintf("group: turning, calendar: days, pausable: true, needs: [operator], amounts: {operator: %g}", l.operator)
	return solvedIn(t, problemOf(t, fmt.Sprintf(`instance:
  clock: {start: "2027-03-04T06:00"}
  calendars: [{name: days, shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}]}]
  machines: [{name: saw, calendar: days, pausable: true}, {name: pack, calendar: days, pausable: true}, {name: l1, %[1]s}, {name: l2, %[1]s}, {name: l3, %[1]s}]
  resources: [{name: operator, calendar: days}]
  transport:
    vehicles: [{name: agv, calendar: days}]
    locations: [saw, pack, l1, l2, l3]
    loaded: [[0, %[2]g, %[2]g, %[2]g, %[2]g], [%[2]g, 0, %[2]g, %[2]g, %[2]g], [%[2]g, %[2]g, 0, 0, 0], [%[2]g, %[2]g, 0, 0, 0], [%[2]g, %[2]g, 0, 0, 0]]
  jobs:
%[3]s`, lathe, l.trip, &jobs)), 100*time.Millisecond)
}

var quick = Budget{TimeLimit: 80 * time.Millisecond}

func textOf(t *testing.T, a Advice) string {
	t.Helper()
	var text strings.Builder
	must(t, a.WriteText(&text))
	return text.String()
}

func TestAdviceNamesTheBottleneckFirst(t *testing.T) {
	for bottleneck, c := range map[string]struct {
		line
		free string
	}{
		"saw":      {line{saw: 120, operator: 0.2, trip: 1, due: 2000}, "one-more-operator"},
		"operator": {line{saw: 10, operator: 1, trip: 1, due: 2000}, "one-more-agv"},
		"agv":      {line{saw: 10, operator: 0.2, trip: 45, due: 2000}, "one-more-operator"},
	} {
		t.Run(bottleneck, func(t *testing.T) {
			p := c.solved(t)
			a, err := p.Advise(t.Context(), "", quick)
			must(t, err)
			first := a.Proposals[0]
			if a.Aim != explain.ForLateness || !first.Helps || first.Name != bottleneck || a.Bottleneck.Name != bottleneck {
				t.Fatal(textOf(t, a))
			}
			taken, err := p.WithAnswer(a.Solved[first.Variant.Name]).Plan(t.Context())
			if must(t, err); taken.TotalTardiness != first.Outcome.TotalTardiness || first.Saved > a.Plan.TotalTardiness-taken.TotalTardiness {
				t.Errorf("its plan has the tardiness %g:\n%s", taken.TotalTardiness, textOf(t, a))
			}
			remedies := map[string]bool{}
			for _, proposal := range a.Proposals {
				remedies[proposal.Variant.Name] = proposal.Helps
			}
			if helps, tried := remedies[c.free]; helps || !tried || !remedies["one-more-"+bottleneck] || !remedies["saturday-"+bottleneck] || !remedies["overtime-"+bottleneck] {
				t.Error(textOf(t, a))
			}
		})
	}
}

func TestAdviceWithNoLateOrderIsAboutTheEnd(t *testing.T) {
	a, err := line{saw: 120, operator: 0.2, trip: 1, due: 1e6}.solved(t).Advise(t.Context(), "", quick)
	if must(t, err); a.Aim != explain.ForEnd || a.Bottleneck == nil || a.Bottleneck.Name != "saw" {
		t.Error(textOf(t, a))
	}
}

func TestAdviceOnAnOrderIsAboutWhatThatWaitsFor(t *testing.T) {
	p := solvedIn(t, problemOf(t, `instance:
  machines: [{name: press}, {name: kiln}]
  jobs:
  - {name: p1, due: 100, operations: [{machine: press, duration: 100}]}
  - {name: p2, due: 100, operations: [{machine: press, duration: 100}]}
  - {name: k1, due: 10, weight: 2, operations: [{machine: kiln, duration: 10}]}
  - {name: k2, due: 10, operations: [{machine: kiln, duration: 10}]}`), 50*time.Millisecond)
	for order, want := range map[string]string{"": "press 100", "k2": "kiln 10"} {
		a, err := p.Advise(t.Context(), order, quick)
		if must(t, err); fmt.Sprint(a.Proposals[0].Name, " ", a.Proposals[0].Saved) != want || order != "" && a.Proposals[1].Helps {
			t.Error(textOf(t, a))
		}
	}
	if _, err := p.Advise(t.Context(), "K2", quick); err == nil || !strings.Contains(err.Error(), `did you mean "k2"`) {
		t.Errorf("an unknown order gives %v", err)
	}
}

// orders writes so many that differ only in their names.
func orders(count int, fields string) (list string) {
	for i := range count {
		list += fmt.Sprintf("  - {name: o%d, %s}\n", i, fields)
	}
	return list
}

const dayShifts = `instance:
  clock: {start: "2027-03-22T06:00"}
  calendars: [{name: days, shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}]}]
  machines: [{name: a, calendar: days, pausable: true}, {name: b, calendar: days, pausable: true}]
  jobs:
`

func TestAdviceFindsWhatIsEasilyMissed(t *testing.T) {
	for name, c := range map[string]struct{ spec, bottleneck, variant string }{
		"a small gain beside an order that is long overdue": {
			dayShifts + orders(4, "due: 480, operations: [{machine: a, duration: 200}]") + "  - {name: old, dueAt: '2026-09-01', operations: [{machine: b, duration: 30}]}", `"a"`, "overtime-a",
		},
		"two equal machines in a row": {
			dayShifts + orders(20, "dueAt: '2027-03-24', operations: [{machine: a, duration: 120}, {machine: b, duration: 120}]"), "the whole plant", "overtime-plant",
		},
		"a charger": {`instance:
  machines: [{name: a}, {name: b}]
  transport:
    vehicles: [{name: u, battery: &battery {runTime: 30, chargeTime: 90}}, {name: v, battery: *battery}, {name: w, battery: *battery}]
    chargers: [{location: a}]
    locations: [a, b]
    loaded: [[0, 10], [10, 0]]
  jobs:
` + orders(12, "due: 150, operations: [{machine: a, duration: 1}, {machine: b, duration: 1}]"), `the chargers at "a"`, "one-more-a"},
	} {
		a, err := solvedIn(t, problemOf(t, c.spec), 50*time.Millisecond).Advise(t.Context(), "", Budget{TimeLimit: 50 * time.Millisecond})
		must(t, err)
		if fmt.Sprint(a.Bottleneck) != c.bottleneck || !slices.ContainsFunc(a.Proposals, func(p explain.Proposal) bool { return p.Helps && p.Variant.Name == c.variant }) {
			t.Errorf("%s:\n%s", name, textOf(t, a))
		}
	}
}

func TestAdviceCountsFromTheFrozenTime(t *testing.T) {
	p := solvedIn(t, problemOf(t, dayShifts+orders(8, "due: 1, operations: [{machine: a, duration: 120}]")+"  - {name: early, due: 1, operations: [{machine: b, duration: 60}]}"), 20*time.Millisecond)
	p.Spec.FrozenUntil = new(shop.Time(240))
	a, err := p.question(t.Context(), "")
	must(t, err)
	var got []string
	for _, proposal := range a.Proposals {
		got = append(got, fmt.Sprint(proposal.Variant.Name, " ", proposal.Added))
	}
	if strings.Join(got, ", ") != "one-more-a 720, overtime-a 120" {
		t.Errorf("got %q", got)
	}
}

func TestAdviceAddsNoHoursInWhichAMachineIsDown(t *testing.T) {
	plant := strings.Replace(dayShifts, "name: a,", "name: a, downtime: [{start: 480, end: 600}, {start: 1920, end: 1950}],", 1)
	a, err := solvedIn(t, problemOf(t, plant+orders(12, "due: 1, operations: [{machine: a, duration: 120}]")), 20*time.Millisecond).question(t.Context(), "")
	must(t, err)
	if got := a.Proposals[1]; got.Added != 90 || len(got.Variant.Overtime) != 1 || !strings.Contains(got.Action, "1 day from Tue 23 Mar") {
		t.Errorf("got %+v", got)
	}
}

// The problem's plan is the first that came to hand, so every run improves on it.
func TestWhatMoreSearchGainsIsNoAdvice(t *testing.T) {
	var jobs strings.Builder
	for i := range 40 {
		fmt.Fprintf(&jobs, "  - {name: o%d, due: %d, operations: [{machine: m%d, duration: %d}, {machine: m%d, duration: %d, needs: [helper]}, {machine: m%d, duration: %d}]}\n",
			i, 100+i*37%400, i%4, 5+i*7%40, (i+1+i/4%3)%4, 5+i*11%50, i/3%4, 5+i*13%30)
	}
	p := solvedIn(t, problemOf(t, "instance:\n  machines: [{name: m0}, {name: m1}, {name: m2}, {name: m3}]\n  resources: [{name: helper, count: 4}]\n  jobs:\n"+jobs.String()), time.Microsecond)
	a, err := p.Advise(t.Context(), "", quick)
	must(t, err)
	last := a.Proposals[len(a.Proposals)-1]
	if a.Base.TotalTardiness > 0.97*a.Plan.TotalTardiness || last.Name != "helper" || last.Helps || last.Saved != 0 {
		t.Error(textOf(t, a))
	}
}

func TestEachProposalForAnyPlantHasAPlan(t *testing.T) {
	proposals, budget := 0, Budget{Threads: 1, TimeLimit: time.Microsecond}
	for seed := range *variedShops / 3 {
		p := randomProblem(t, seed)
		if p.SchedulingProblem == nil {
			continue
		}
		a, err := p.Advise(t.Context(), "", budget)
		must(t, err)
		if text := textOf(t, a); strings.Contains(text, "no plan") || strings.Contains(text, "NaN") || strings.Contains(text, "%!") {
			t.Errorf("seed %d:\n%s", seed, text)
		}
		if proposals += len(a.Proposals); p.Spec.Instance.Transport == nil || seed%3 != 0 {
			continue
		}
		own := len(p.Spec.Instance.Transport.Vehicles)
		fleets, err := p.AdviseFleet(t.Context(), max(1, own-1), own+1, budget)
		must(t, errors.Join(err, fleets.WriteText(io.Discard)))
		if last := fleets.Sizes[len(fleets.Sizes)-2:]; last[0].Better(last[1].Score, p.Objective()) {
			t.Errorf("seed %d: one more vehicle gives %+v for %+v", seed, last[1].Score, last[0].Score)
		}
	}
	if proposals < int(*variedShops)/2 {
		t.Errorf("there were only %d proposals", proposals)
	}
}

func TestAStoppedComparisonKeepsOnlyWholeRuns(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	budget := Budget{Threads: 1, TimeLimit: 10 * time.Millisecond, Progress: func(status *v1alpha1.SchedulingStudyStatus) {
		if status.FinishedRunCount == 2 {
			stop()
		}
	}}
	c, err := Compare(ctx, &v1alpha1.SchedulingStudy{Spec: v1alpha1.SchedulingStudySpec{Seeds: []int64{1, 2, 3}}}, []Problem{idle.solved(t)}, budget)
	if !errors.Is(err, context.Canceled) || c.Status.FinishedRunCount != 2 || c.Status.Phase.Finished() || c.Runs[0][2].solved() {
		t.Errorf("got %v and %+v", err, c.Status)
	}
}
