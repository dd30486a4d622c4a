package bench

import (
	"math"
	"slices"
)

// none stands for a figure that does not apply. It passes through sums, and prints as nothing.
var none = math.NaN()

func when(applies bool, figure float64) float64 {
	if applies {
		return figure
	}
	return none
}

func count(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func percentAbove(value, reference float64) float64 {
	return when(reference > 0, 100*(value-reference)/reference)
}

// sum is one run, the runs of one set, or all.
type sum struct {
	set  string
	runs []Run
}

// sums has an entry per set, and one for all of them if there are several.
func sums(runs []Run) []sum {
	var result []sum
	for _, run := range runs {
		i := slices.IndexFunc(result, func(s sum) bool { return s.set == run.Set })
		if i < 0 {
			i, result = len(result), append(result, sum{set: run.Set})
		}
		result[i].runs = append(result[i].runs, run)
	}
	if len(result) > 1 {
		result = append(result, sum{"all", runs})
	}
	return result
}

// add adds up a figure, and counts the runs that it applies to.
func (s sum) add(figure func(Run) float64) (total, runs float64) {
	for _, run := range s.runs {
		if value := figure(run); !math.IsNaN(value) {
			total, runs = total+value, runs+1
		}
	}
	return when(runs > 0, total), runs
}

func (s sum) total(figure func(Run) float64) float64 {
	total, _ := s.add(figure)
	return total
}

func (s sum) mean(figure func(Run) float64) float64 {
	total, runs := s.add(figure)
	return total / runs
}

// gapInSum also counts the cases whose best known value is 0, which have no gap of their own.
func (s sum) gapInSum() float64 {
	return percentAbove(s.total(func(r Run) float64 { return when(r.Case.Rated, r.Value()) }), s.total(Run.best))
}

// ratio is our values over the baseline's, in sum.
func (s sum) ratio() float64 {
	ours, theirs := s.total(Run.Value), s.total(Run.baselineValue)
	if ours == theirs {
		return 1
	}
	return ours / theirs
}

func (r Run) best() float64 { return when(r.Case.Rated, r.Case.Best) }

// gap is how far the value is above the best known one, in percent of that. A record is negative.
func (r Run) gap() float64 { return percentAbove(r.Value(), r.best()) }

func (r Run) atOrBelowBest() float64 { return when(r.Case.Rated, count(r.Value() <= r.Case.Best)) }
func (r Run) belowBest() float64     { return when(r.Case.Rated, count(r.Value() < r.Case.Best)) }
func (r Run) optimal() float64       { return count(r.Optimal) }

// boundGap is the share of the value that lies above our lower bound, in percent, as in a status. A bound of 0 gives none.
func (r Run) boundGap() float64 {
	if r.Value() == 0 {
		return 0
	}
	return when(r.LowerBound > 0, 100*(r.Value()-r.LowerBound)/r.Value())
}

// boundShare is the rest. It is the easier to read where bounds are weak, as they are for tardiness.
func (r Run) boundShare() float64 { return when(r.Case.measure() != "makespan", 100-r.boundGap()) }

func (r Run) foundAfter() float64 { return r.Trace[len(r.Trace)-1].Seconds }

func (r Run) movesPerSecond() float64 { return when(r.Elapsed > 0, float64(r.Iterations)/r.Elapsed) }

func (r Run) lateJobs() float64 {
	return when(r.Case.measure() != "makespan" || r.LateJobs > 0, float64(r.LateJobs))
}

func (r Run) baselineValue() float64 {
	if r.Baseline == nil {
		return none
	}
	return r.Case.value(r.Baseline.Score)
}

func (r Run) baselineLateJobs() float64 {
	if r.Baseline == nil || math.IsNaN(r.lateJobs()) {
		return none
	}
	return float64(r.Baseline.LateJobs)
}
