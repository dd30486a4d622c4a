package explain

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

var verdictWords = map[v1alpha1.Verdict]string{v1alpha1.Gain: "gain", v1alpha1.NoGain: "no gain", v1alpha1.Loss: "loss", v1alpha1.Unclear: "unclear"}

// WriteStudy tabulates a study's status: for each problem the base, and then the variants by rank.
func WriteStudy(w io.Writer, study *v1alpha1.SchedulingStudy) error {
	var r report
	problems := study.Status.ByProblem()
	table := r.table("lrlrrrrrrrl", "PROBLEM", "RANK", "VARIANT", "MAKESPAN", "TARDINESS", "LATE", "COST", "SPREAD", "CHANGE", "NOISE", "VERDICT")
	for _, rows := range problems {
		ranked := slices.Clone(rows)
		slices.SortStableFunc(ranked[1:], func(a, b v1alpha1.VariantStatus) int {
			return cmp.Compare(cmp.Or(a.Rank, v1alpha1.MaxStudyRows), cmp.Or(b.Rank, v1alpha1.MaxStudyRows))
		})
		for _, row := range ranked {
			cells := studyCells(row, rows[0])
			if len(problems) == 1 {
				cells[0] = ""
			}
			table.Add(cells...)
		}
	}
	if len(problems) > 1 {
		r.verdictCounts(problems)
	}
	switch status := study.Status; {
	case !status.Phase.Finished():
		r.say(fmt.Sprintf("Only %d of %s have ended.", status.FinishedRunCount, plaintext.Count(int(status.RunCount), "run")))
	case slices.ContainsFunc(status.Variants, func(row v1alpha1.VariantStatus) bool { return row.Verdict != "" }):
		r.say(BestVariant(status.Best))
	}
	r.say(caveats(study)...)
	for _, row := range study.Status.Variants {
		if row.Message != "" {
			r.say(fmt.Sprintf("A run of %s on %s has failed: %s", row.Name, row.Problem, row.Message))
		}
	}
	return r.write(w)
}

// BestVariant words the status.best of a finished study.
func BestVariant(name string) string {
	if name == v1alpha1.BaseVariant {
		return "No variant gains on the base by more than the search's noise."
	}
	return "The best variant is " + name + "."
}

// caveats says what a study's table must not be taken for.
func caveats(study *v1alpha1.SchedulingStudy) (texts []string) {
	add := func(holds bool, text string) {
		if holds && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	spec := study.Spec
	for _, row := range study.Status.Variants {
		add(row.Verdict == v1alpha1.Unclear, "What is unclear may be real, or the search's noise: more seeds or more time can tell.")
		add(row.Verdict == v1alpha1.NoGain && slices.ContainsFunc(spec.Variants, func(v v1alpha1.Variant) bool { return v.Name == row.Name && v.Overtime != nil }),
			"Overtime opens only what it names, and work may need a machine, a person and a vehicle: name their calendar to open all.")
		add(row.Basis != nil && row.Basis.Now > 0 && (spec.Start == "Cold" || slices.ContainsFunc(spec.Variants, v1alpha1.Variant.AltersPast)),
			"Orders that are complete by the present or frozen time count in no figure.")
		add(spec.GAMX != nil && spec.GAMX.Generations != nil && slices.ContainsFunc(row.Runs, func(run v1alpha1.StudyRun) bool { return run.StopReason == v1alpha1.StopTimeLimit }),
			"The time limit has ended runs before their generations, so this table may not repeat.")
	}
	return texts
}

func studyCells(row, base v1alpha1.VariantStatus) []string {
	if row.BestMakespan == nil || row.Spread == nil {
		return []string{row.Problem, "", row.Name, "", "", "", "", "", "", "", string(row.Phase)}
	}
	clock := plan.ClockOf(&shop.Instance{Clock: ptr.Deref(base.Basis, v1alpha1.StudyBasis{}).Clock})
	length := func(value float64) string {
		rounded := shop.FromMillis(shop.Time(value).Millis())
		if row.Measure == v1alpha1.MeasureCost {
			return rounded.String()
		}
		return clock.Length(rounded)
	}
	var rank, tardiness, late, spread, change, noise string
	if row.Rank > 0 {
		rank = fmt.Sprint(row.Rank)
	}
	if row.TotalTardiness != nil {
		tardiness, late = clock.Figure(plan.TotalTardiness, *row.TotalTardiness), orNothing(row.LateJobCount)
	}
	if len(row.Runs) > 1 {
		spread = length(row.Spread.Worst - row.Spread.Best)
	}
	// Where a variant ties with the base, the verdict is about the makespan, and that is worth a word only if it differs.
	verdict, tie := verdictWords[row.Verdict], row.Measure != base.Measure
	if row.Verdict != "" && row.Verdict != v1alpha1.NoGain {
		gain := ptr.Deref(row.Gain, 0)
		change, noise = map[bool]string{true: "-", false: "+"}[gain > 0]+length(math.Abs(gain)), length(ptr.Deref(row.Noise, 0))
	}
	if tie && change != "" {
		verdict += " in makespan"
	}
	return []string{row.Problem, rank, row.Name, clock.Moment(*row.BestMakespan), tardiness, late, orNothing(row.Cost), spread, change, noise, verdict}
}

// verdictCounts sums up each variant over the problems, which all have the same ones.
func (r *report) verdictCounts(problems [][]v1alpha1.VariantStatus) {
	table := r.table("lrrrr", "VARIANT", "GAINS", "NO GAIN", "LOSSES", "NO VERDICT")
	for _, variant := range problems[0][1:] {
		counts := map[v1alpha1.Verdict]int{}
		for _, row := range slices.Concat(problems...) {
			if row.Name == variant.Name {
				counts[row.Verdict]++
			}
		}
		table.Add(variant.Name, fmt.Sprint(counts[v1alpha1.Gain]), fmt.Sprint(counts[v1alpha1.NoGain]), fmt.Sprint(counts[v1alpha1.Loss]), fmt.Sprint(counts[v1alpha1.Unclear]+counts[""]))
	}
}

// WriteRuns writes a row of CSV for each run of a study's status.
func WriteRuns(w io.Writer, study *v1alpha1.SchedulingStudy) error {
	records := [][]string{{
		"study", "problem", "variant", "seed", "phase", "makespan", "makespanAt", "totalTardiness", "lateJobCount", "cost", "lowerBound",
		"stopReason", "seconds", "version", "threads", "verdict", "plan", "message",
	}}
	for _, row := range study.Status.Variants {
		for _, run := range row.Runs {
			var seconds, threads, message string
			switch run.Phase {
			case v1alpha1.PhaseSucceeded:
				seconds, threads = plaintext.Number(run.Seconds), fmt.Sprint(run.Threads)
			case v1alpha1.PhaseFailed:
				message = row.Message
			}
			records = append(records, []string{
				study.Name, row.Problem, row.Name, fmt.Sprint(run.Seed), string(run.Phase), orNothing(run.BestMakespan), run.BestMakespanAt, orNothing(run.TotalTardiness),
				orNothing(run.LateJobCount), orNothing(run.Cost), orNothing(run.LowerBound), string(run.StopReason), seconds, run.Version, threads, string(row.Verdict), run.Plan, message,
			})
		}
	}
	return plaintext.WriteCSV(w, records, ',')
}

func orNothing[N ~float64 | ~int32](number *N) string {
	if number == nil {
		return ""
	}
	return plaintext.Number(float64(*number))
}
