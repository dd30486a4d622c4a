package bench

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/gamx-dev/gamx/internal/plaintext"
)

func format(layout string, figure float64) string {
	if math.IsNaN(figure) {
		return ""
	}
	return fmt.Sprintf(layout, figure)
}

func number(figure float64) string {
	if math.IsNaN(figure) {
		return ""
	}
	return plaintext.Number(figure)
}

// Summary is a run's value, and what it is compared with.
func (r Run) Summary() string {
	text := number(r.Value())
	if r.Case.Rated {
		text += ", best known " + number(r.Case.Best) + format(" (%+.2f%%)", r.gap())
	}
	if r.Baseline != nil {
		text += ", baseline " + number(r.baselineValue())
	}
	return text
}

// WriteTable writes a row per run, and then a row per set. It leaves out the columns that are empty throughout.
func WriteTable(w io.Writer, runs []Run) error {
	each := &plaintext.Table{Align: "llrrrrrrrrrrrrrrlr", Sparse: true}
	each.Add("SET", "INSTANCE", "SEED", "MAKESPAN", "TARDINESS", "COST", "LATE", "BEST KNOWN", "GAP",
		"BASELINE", "ITS LATE", "RATIO", "BOUND", "GAP TO BOUND", "BOUND'S SHARE", "FOUND AFTER", "STOP", "MOVES/S")
	for _, r := range runs {
		each.Add(r.Set, r.Name, strconv.FormatInt(r.Seed, 10), r.Makespan.String(),
			number(when(r.Case.measure() == "tardiness", r.Value())), number(when(r.Case.measure() == "cost", r.Value())),
			number(r.lateJobs()), number(r.best()), format("%+.2f%%", r.gap()),
			number(r.baselineValue()), number(r.baselineLateJobs()), format("%.3f", sum{runs: []Run{r}}.ratio()),
			number(r.LowerBound), format("%.2f%%", r.boundGap()), format("%.1f%%", r.boundShare()),
			format("%.1f s", r.foundAfter()), string(r.StopReason), format("%.0f", r.movesPerSecond()))
	}
	total := &plaintext.Table{Align: "lrrrrrrrrr", Sparse: true}
	total.Add("SET", "RUNS", "MEAN GAP", "AT OR BELOW BEST", "BELOW BEST", "MEAN GAP TO BOUND", "PROVED OPTIMAL", "GAP IN SUM", "LATE", "RATIO IN SUM")
	for _, s := range sums(runs) {
		total.Add(s.set, strconv.Itoa(len(s.runs)), format("%+.2f%%", s.mean(Run.gap)),
			number(s.total(Run.atOrBelowBest)), number(s.total(Run.belowBest)),
			format("%.2f%%", s.mean(Run.boundGap)), number(s.total(Run.optimal)),
			format("%+.2f%%", s.gapInSum()), number(s.total(Run.lateJobs)), format("%.3f", s.ratio()))
	}
	_, err := fmt.Fprintf(w, "%s\n%s", each, total)
	return err
}

// WriteCSV writes a row per run, and then a row per set, whose instance is empty. In those the
// gaps are means and the counts are sums. Scripts read these columns by place, so add new ones last.
func WriteCSV(w io.Writer, runs []Run) error {
	rows := [][]string{{
		"set", "instance", "runs", "gap_percent", "at_or_below_best", "below_best", "bound_gap_percent", "optimal",
		"seed", "makespan", "best_known", "lower_bound", "found_after_seconds", "elapsed_seconds", "iterations", "time_limit_seconds", "threads", "preset",
		"objective", "value", "baseline_value", "gap_in_sum_percent", "late_jobs", "baseline_late_jobs", "baseline_ratio", "moves_per_second",
	}}
	add := func(s sum, instance string, ofRun [13]string) {
		rows = append(rows, slices.Concat([]string{
			s.set, instance, strconv.Itoa(len(s.runs)), format("%.3f", s.mean(Run.gap)), number(s.total(Run.atOrBelowBest)),
			number(s.total(Run.belowBest)), format("%.3f", s.mean(Run.boundGap)), number(s.total(Run.optimal)),
		}, ofRun[:], []string{
			format("%.3f", s.gapInSum()), number(s.total(Run.lateJobs)), number(s.total(Run.baselineLateJobs)),
			format("%.4f", s.ratio()), format("%.0f", s.mean(Run.movesPerSecond)),
		}))
	}
	for _, r := range runs {
		add(sum{r.Set, []Run{r}}, r.Name, [...]string{
			strconv.FormatInt(r.Seed, 10), r.Makespan.String(), number(r.best()), number(r.LowerBound),
			number(r.foundAfter()), number(r.Elapsed), strconv.FormatInt(r.Iterations, 10),
			number(r.Seconds), strconv.Itoa(r.Threads), string(r.Preset), r.Case.measure(), number(r.Value()), number(r.baselineValue()),
		})
	}
	for _, s := range sums(runs) {
		add(s, "", [13]string{})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteTrace writes each run's best schedule against time, as CSV for a step plot. A run's last row
// is its end. Where a run minimises more than the makespan, a last column has that value.
func WriteTrace(w io.Writer, runs []Run) error {
	rows := [][]string{{"set", "instance", "seed", "preset", "seconds", "makespan", "best_known", "value"}}
	for _, r := range runs {
		for _, point := range slices.Concat(r.Trace, []Point{{r.Elapsed, r.Score}}) {
			rows = append(rows, []string{
				r.Set, r.Name, strconv.FormatInt(r.Seed, 10), string(r.Preset),
				number(point.Seconds), point.Makespan.String(), number(r.best()), number(r.Case.value(point.Score)),
			})
		}
	}
	if !slices.ContainsFunc(runs, func(r Run) bool { return r.Case.measure() != "makespan" }) {
		for i, row := range rows {
			rows[i] = row[:len(row)-1]
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
