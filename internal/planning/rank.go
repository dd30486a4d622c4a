package planning

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The shares of a figure by which one search may differ from the next, although the base's own shows no sign of it. They are divided by
// the number of seeds. Tardiness is a small difference of large times, and so the less steady. Its share is of what a plan might avoid.
const makespanLuck, tardinessLuck = 0.02, 0.1

// negligible is the part of such a share within which two figures count as the same.
const negligible = 0.25

// risk is the chance that the spread of seeds passes for a gain anywhere in a study. Its variants share it.
const risk = 0.005

// Rank derives all of a study's status that follows from its runs: the counts, each row's phase, figures and
// verdict, the ranks and the best variant. It reports whether all runs have ended.
func Rank(status *v1alpha1.SchedulingStudyStatus) (finished bool) {
	status.RunCount, status.FinishedRunCount, status.FailedRunCount = 0, 0, 0
	problems := status.ByProblem()
	for _, rows := range problems {
		basis := ptr.Deref(rows[0].Basis, v1alpha1.StudyBasis{})
		for i := range rows {
			failed, ended := sumUp(&rows[i], basis.Objective)
			status.RunCount, status.FinishedRunCount, status.FailedRunCount = status.RunCount+int32(len(rows[i].Runs)), status.FinishedRunCount+ended, status.FailedRunCount+failed
		}
		for i := 1; i < len(rows); i++ {
			if rows[0].Phase == v1alpha1.PhaseSucceeded && rows[i].Phase == v1alpha1.PhaseSucceeded {
				judge(&rows[i], rows, basis, risk/float64(len(status.Variants)-len(problems)))
			}
		}
		setRanks(rows)
	}
	status.Best = best(status.Variants)
	return status.FinishedRunCount == status.RunCount
}

// sumUp gives a row what follows from its own runs.
func sumUp(row *v1alpha1.VariantStatus, objective shop.Objective) (failed, ended int32) {
	*row = v1alpha1.VariantStatus{Name: row.Name, Problem: row.Problem, Phase: v1alpha1.PhasePending, Message: row.Message, OnlyAdds: row.OnlyAdds, Basis: row.Basis, Runs: row.Runs}
	for _, run := range row.Runs {
		if run.Phase.Finished() {
			ended++
		}
		if run.Phase.Finished() || run.Phase == v1alpha1.PhaseRunning {
			row.Phase = v1alpha1.PhaseRunning
		}
		if run.Phase == v1alpha1.PhaseFailed {
			failed++
		} else if run.Phase == v1alpha1.PhaseSucceeded && (row.Seed == nil || scoreOf(run.Figures).Better(scoreOf(row.Figures), objective)) {
			row.Figures, row.Seed = run.Figures, new(run.Seed)
		}
	}
	if row.Seed != nil {
		row.Measure = v1alpha1.Measure(objective)
		if row.Cost != nil {
			row.Measure = v1alpha1.MeasureCost
		}
		row.Spread = new(sampleOf(row, row.Measure).Spread)
	}
	if int(failed) == len(row.Runs) {
		row.Phase = v1alpha1.PhaseFailed
	} else if int(ended) == len(row.Runs) {
		row.Phase = v1alpha1.PhaseSucceeded
	}
	return failed, ended
}

func scoreOf(figures v1alpha1.Figures) shop.Score {
	return shop.Score{Makespan: ptr.Deref(figures.BestMakespan, 0), TotalTardiness: ptr.Deref(figures.TotalTardiness, 0), Cost: ptr.Deref(figures.Cost, 0)}
}

func figure(figures v1alpha1.Figures, measure v1alpha1.Measure) float64 {
	switch score := scoreOf(figures); measure {
	case v1alpha1.MeasureCost:
		return score.Cost
	case v1alpha1.MeasureTardiness:
		return score.TotalTardiness
	default:
		return float64(score.Makespan)
	}
}

// sample is one figure over the runs of a row that have a plan. No plan has less than its bound.
type sample struct {
	v1alpha1.Spread
	count           int
	variance, bound float64
}

// sampleOf takes the row's own measure, or else the makespan that breaks its ties.
func sampleOf(row *v1alpha1.VariantStatus, measure v1alpha1.Measure) (s sample) {
	var values []float64
	for _, run := range row.Runs {
		if run.Phase != v1alpha1.PhaseSucceeded {
			continue
		}
		value := figure(run.Figures, measure)
		values, s.Mean = append(values, value), s.Mean+value
		if run.StopReason == v1alpha1.StopOptimal {
			s.bound = value
		} else if measure == row.Measure {
			s.bound = max(s.bound, ptr.Deref(run.LowerBound, 0))
		}
	}
	s.count, s.Best, s.Worst, s.Mean = len(values), slices.Min(values), slices.Max(values), tidy(s.Mean/float64(len(values)))
	for _, value := range values {
		s.variance += (value - s.Mean) * (value - s.Mean) / float64(max(1, s.count-1))
	}
	return s
}

// tidy rounds to the six decimals that figures have.
func tidy(value float64) float64 { return math.Round(value*1e6)/1e6 + 0 }

// judge compares a variant with its base. A difference counts if a bound proves it, or if it is more than the search's noise.
func judge(row *v1alpha1.VariantStatus, rows []v1alpha1.VariantStatus, basis v1alpha1.StudyBasis, risk float64) {
	base, measure := &rows[0], row.Measure
	was, is := sampleOf(base, measure), sampleOf(row, measure)
	if measure != v1alpha1.MeasureMakespan && max(was.Worst, is.Worst) == min(was.Best, is.Best) {
		measure = v1alpha1.MeasureMakespan
		was, is = sampleOf(base, measure), sampleOf(row, measure)
	}
	gain, worse := tidy(was.Mean-is.Mean), was
	if gain < 0 {
		worse = is
	}
	luck := tardinessLuck * (worse.Mean - worse.bound)
	if measure == v1alpha1.MeasureMakespan || basis.Objective == shop.Makespan {
		luck = makespanLuck * max(0, was.Mean-float64(basis.Now))
	}
	noise := worse.Mean - worse.bound
	if seeds := min(was.count, is.count); seeds > 1 {
		noise = min(noise, max(luck/float64(seeds), chanceOf(was, is, idleOf(rows, was, measure), risk)))
	} else if basis.Plan != nil {
		// A warm search shows its luck by what it gains on the base's plan: another might have gained twice as much, or nothing.
		noise = min(noise, luck+math.Abs(figure(*basis.Plan, measure)-was.Mean))
	}
	noise = tidy(noise)
	row.Measure, row.Spread, row.Gain, row.Noise, row.Verdict = measure, &is.Spread, &gain, &noise, v1alpha1.NoGain
	switch {
	case gain == 0 || gain < 0 && row.OnlyAdds:
	case gain > noise:
		row.Verdict = v1alpha1.Gain
	case -gain > noise:
		row.Verdict = v1alpha1.Loss
	case math.Abs(gain) > negligible*luck:
		row.Verdict = v1alpha1.Unclear
	}
}

// scatter is a variance, with its degrees of freedom.
type scatter struct{ variance, freedom float64 }

// idleOf pools the rows that reach into the base's range. Where a search has few outcomes, the seeds of one row may agree by luck.
func idleOf(rows []v1alpha1.VariantStatus, base sample, measure v1alpha1.Measure) (idle scatter) {
	for i := range rows {
		if rows[i].Phase != v1alpha1.PhaseSucceeded {
			continue
		}
		if s := sampleOf(&rows[i], measure); s.Best <= base.Worst && s.Worst >= base.Best {
			idle.variance, idle.freedom = idle.variance+s.variance*float64(s.count-1), idle.freedom+float64(s.count-1)
		}
	}
	return scatter{idle.variance / idle.freedom, idle.freedom}
}

// chanceOf returns by how much two means of several seeds differ only at that risk: by Welch's test, and by the spread of the idle rows.
func chanceOf(was, is sample, idle scatter, risk float64) float64 {
	m, n := float64(was.count), float64(is.count)
	chance := student(risk, max(idle.freedom, m+n-2)) * math.Sqrt(idle.variance*(1/m+1/n))
	if a, b := was.variance/m, is.variance/n; a+b > 0 {
		// Other idle rows vouch for the base's variance, up to the freedom of two equal ones.
		freedom := max((a+b)*(a+b)/(a*a/(m-1)+b*b/(n-1)), min(idle.freedom, m+n-2))
		chance = max(chance, student(risk, freedom)*math.Sqrt(a+b))
	}
	return chance
}

// student returns the value that Student's t passes at some risk, by Wallace's formula (1959), which errs upwards at few degrees.
func student(risk, freedom float64) float64 {
	z := math.Sqrt2 * math.Erfcinv(2*risk) * (8*freedom + 3) / (8*freedom + 1)
	return math.Sqrt(freedom * math.Expm1(z*z/freedom))
}

// standing orders the rows of one problem. What cannot be told from the base stands with it, and a tie's makespan counts last.
func standing(row v1alpha1.VariantStatus, base v1alpha1.Measure) (key [2]float64) {
	if row.Verdict != v1alpha1.Gain && row.Verdict != v1alpha1.Loss {
		return key
	} else if row.Measure != base {
		return [2]float64{0, -*row.Gain}
	}
	return [2]float64{-*row.Gain, float64(*row.BestMakespan)}
}

func setRanks(rows []v1alpha1.VariantStatus) {
	for i, row := range rows {
		if row.Verdict == "" && (i > 0 || row.Phase != v1alpha1.PhaseSucceeded) {
			continue
		}
		own := standing(row, rows[0].Measure)
		rows[i].Rank = 1
		for k, other := range rows {
			if theirs := standing(other, rows[0].Measure); (k == 0 || other.Verdict != "") && slices.Compare(theirs[:], own[:]) < 0 {
				rows[i].Rank++
			}
		}
	}
}

// best returns the variant with the most gains less losses, and of equals the one with the better ranks.
func best(rows []v1alpha1.VariantStatus) (name string) {
	wins, ranks := map[string]int{}, map[string]int32{}
	for _, row := range rows {
		wins[row.Name] += map[v1alpha1.Verdict]int{v1alpha1.Gain: 1, v1alpha1.Loss: -1}[row.Verdict]
		ranks[row.Name] += cmp.Or(row.Rank, v1alpha1.MaxVariants)
	}
	for _, row := range rows {
		leads := wins[row.Name] > 0 && cmp.Or(wins[row.Name]-wins[name], int(ranks[name]-ranks[row.Name])) > 0
		if leads || name == "" && row.Name == v1alpha1.BaseVariant && row.Rank > 0 {
			name = row.Name
		}
	}
	return name
}

// FinishStudy gives a ranked status, whose runs have all ended, its last phase.
func FinishStudy(status *v1alpha1.SchedulingStudyStatus, now time.Time) {
	failed := slices.IndexFunc(status.Variants, func(row v1alpha1.VariantStatus) bool { return row.Message != "" })
	var cause string
	if failed >= 0 {
		row := status.Variants[failed]
		cause = fmt.Sprintf("%s of %d failed, first in %s of %s: %s", plaintext.Count(int(status.FailedRunCount), "run"), status.RunCount, row.Name, row.Problem, row.Message)
	}
	if status.Best == "" {
		SetStudyPhase(status, v1alpha1.PhaseFailed, v1alpha1.ReasonNoSchedule, cause, now)
		return
	}
	SetStudyPhase(status, v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, plaintext.Join(" ", explain.BestVariant(status.Best), cause), now)
}

// SetStudyPhase is [SetPhase] for a study.
func SetStudyPhase(status *v1alpha1.SchedulingStudyStatus, phase v1alpha1.Phase, reason, message string, now time.Time) {
	shared := v1alpha1.SchedulingProblemStatus{ObservedGeneration: status.ObservedGeneration, Conditions: status.Conditions, CompletionTime: status.CompletionTime}
	SetPhase(&shared, phase, reason, message, now)
	status.Phase, status.Conditions, status.CompletionTime = phase, shared.Conditions, shared.CompletionTime
}
