package planning

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
)

// rowWith has a run for each tardiness, all with the makespan 1000.
func rowWith(name string, tardiness ...float64) v1alpha1.VariantStatus {
	row := v1alpha1.VariantStatus{Name: name, Problem: "plant"}
	for seed, value := range tardiness {
		row.Runs = append(row.Runs, v1alpha1.StudyRun{
			Seed: int64(seed), Phase: v1alpha1.PhaseSucceeded, Figures: v1alpha1.Figures{BestMakespan: new(shop.Time(1000)), TotalTardiness: &value},
		})
	}
	if name == v1alpha1.BaseVariant {
		row.Basis = &v1alpha1.StudyBasis{Objective: shop.TotalTardiness}
	}
	return row
}

func ranked(rows ...v1alpha1.VariantStatus) (text string) {
	status := v1alpha1.SchedulingStudyStatus{Variants: rows}
	Rank(&status)
	for _, row := range status.Variants {
		text += strings.TrimSpace(fmt.Sprint(row.Rank, " ", row.Verdict)) + ", "
	}
	return text + status.Best
}

func TestOnlyWhatIsBeyondTheNoiseIsRanked(t *testing.T) {
	warm := func(from, to float64) v1alpha1.VariantStatus {
		base := rowWith("base", to)
		base.Basis.Plan = &v1alpha1.Figures{BestMakespan: new(shop.Time(1000)), TotalTardiness: &from}
		return base
	}
	proven, added, shorter, failed := rowWith("base", 100), rowWith("a", 200), rowWith("a", 0), rowWith("a", 0)
	proven.Runs[0].LowerBound, added.OnlyAdds, shorter.Runs[0].BestMakespan = new(99.0), true, new(shop.Time(900))
	overdue := warm(9100, 9100)
	overdue.Runs[0].LowerBound = new(9000.0)
	FailRun(&failed, 0, "bad")
	for name, c := range map[string]struct{ got, want string }{
		"a settled plan":               {ranked(warm(100, 100), rowWith("a", 95), rowWith("b", 80), rowWith("c", 60), rowWith("d", 120)), "3, 3 Unclear, 2 Gain, 1 Gain, 5 Loss, c"},
		"a plan that still improves":   {ranked(warm(120, 100), rowWith("a", 80)), "1, 1 Unclear, base"},
		"lateness that no plan avoids": {ranked(overdue, rowWith("a", 9050), rowWith("b", 9099)), "2, 1 Gain, 2 NoGain, a"},
		"two seeds far apart":          {ranked(rowWith("base", 172, 264), rowWith("a", 0, 0), rowWith("b", 430, 430)), "1, 1 Unclear, 1 Unclear, base"},
		"one cold seed":                {ranked(rowWith("base", 100), rowWith("a", 10), rowWith("b", 100)), "1, 1 Unclear, 1 NoGain, base"},
		"a bound":                      {ranked(proven, rowWith("a", 98)), "2, 1 Gain, a"},
		"steady seeds":                 {ranked(rowWith("base", 100, 100, 101), rowWith("a", 95, 95, 96)), "2, 1 Gain, a"},
		"unsteady seeds":               {ranked(rowWith("base", 100, 110, 120), rowWith("a", 80, 90, 99)), "1, 1 Unclear, base"},
		"added capacity":               {ranked(warm(100, 100), added), "1, 1 NoGain, base"},
		"a tie in tardiness":           {ranked(warm(0, 0), shorter), "2, 1 Gain, a"},
		"a failed variant":             {ranked(warm(0, 0), failed), "1, 0, base"},
		"a gain and a loss":            {ranked(warm(100, 100), rowWith("a", 50), warm(100, 100), rowWith("a", 150)), "2, 1 Gain, 1, 2 Loss, base"},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %s, want %s", name, c.got, c.want)
		}
	}
}

func TestSeedsOfOneSearchSeldomPassForAGain(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	normal, steady, jumps := func() float64 { return 1000 + 200*r.NormFloat64() }, func() float64 { return 1000 }, func() float64 { return float64(1000 - 200*r.IntN(2)) }
	for name, c := range map[string]struct {
		base, variant func() float64
		variants      []int
	}{
		"alike": {normal, normal, []int{1, 3, 20}}, "a steady base": {steady, normal, []int{1, 3, 20}}, "two outcomes": {jumps, jumps, []int{20}},
	} {
		for _, variants := range c.variants {
			for _, seeds := range []int{2, 3, 5} {
				draw := func(name string, value func() float64) v1alpha1.VariantStatus {
					values := make([]float64, seeds)
					for i := range values {
						values[i] = value()
					}
					return rowWith(name, values...)
				}
				gains := 0
				for range 1000 {
					rows := []v1alpha1.VariantStatus{draw("base", c.base)}
					for i := range variants {
						rows = append(rows, draw(fmt.Sprint(i), c.variant))
					}
					gains += min(1, strings.Count(ranked(rows...), " Gain"))
				}
				if t.Logf("%s, %d variants, %d seeds: %d of 1000 studies have a gain", name, variants, seeds, gains); gains > 12 {
					t.Fail()
				}
			}
		}
	}
}

func TestARealGainShowsAmongTwentyVariants(t *testing.T) {
	rows := []v1alpha1.VariantStatus{rowWith("base", 172, 172, 172), rowWith("real", 100, 105, 110)}
	for i := range 19 {
		rows = append(rows, rowWith(fmt.Sprint(i), 167, 172, 172))
	}
	if got := ranked(rows...); !strings.HasSuffix(got, "real") || strings.Count(got, " Gain") != 1 {
		t.Error(got)
	}
}

func TestAStatusAtTheLimitsFitsAnObject(t *testing.T) {
	const seeds = v1alpha1.MaxStudyRuns / v1alpha1.MaxStudyRows
	var status v1alpha1.SchedulingStudyStatus
	date := "2027-03-22T06:00:00.123+01:00"
	for i := range v1alpha1.MaxStudyRows {
		row := rowWith([]string{"base", strings.Repeat("v", 63)}[i%2], make([]float64, seeds)...)
		for k := range row.Runs {
			SetRun(&row.Runs[k], &v1alpha1.SchedulingProblemStatus{
				BestMakespan: new(shop.Time(123456789.123)), EndAt: date, TotalTardiness: new(123456789.123456), Cost: new(123456789.123456), LowerBound: new(123456789.123),
				Plan: v1alpha1.PlanRef{Name: strings.Repeat("p", 70), PlanHeader: v1alpha1.PlanHeader{Version: strings.Repeat("1", 99), Threads: 100}}, StopReason: v1alpha1.StopNoImprovement,
			})
		}
		row.Problem = strings.Repeat("p", 253)
		FailRun(&row, 0, strings.Repeat("m", 5000))
		status.Variants = append(status.Variants, row)
	}
	Rank(&status)
	data, err := json.Marshal(status)
	if must(t, err); len(data) > 1<<20+1<<16 {
		t.Errorf("it has %d bytes", len(data))
	}
}
