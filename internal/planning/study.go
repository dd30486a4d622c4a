package planning

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"k8s.io/apimachinery/pkg/api/validate/content"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/planning/variant"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// This file has the steps of a study, which [Compare] and the operator share: [StudyFaults], then for
// each problem [StudyBase] and [StudyRows], for each run [StudyRunSpec] and [SetRun] or [FailRun], and [Rank].

// StudyFaults returns those of a study as a whole, on so many problems. A variant's own are those of [StudyRunSpec].
func StudyFaults(study *v1alpha1.SchedulingStudySpec, problems int) shop.Faults {
	search := request.Spec{InstanceFrom: &v1alpha1.InstanceSource{}, TimeLimitSeconds: study.TimeLimitSeconds, GAMX: study.GAMX}
	faults := slices.Concat(search.Faults(),
		request.Between("spec.parallelism", study.Parallelism, 1, v1alpha1.MaxStudyRuns),
		request.Between("spec.ttlSecondsAfterFinished", study.TTLSecondsAfterFinished, 0, math.MaxInt32))
	refuse := func(code shop.Code, path, format string, args ...any) {
		faults = append(faults, shop.Refuse(code, path, format, args...)...)
	}
	if study.Start != "" && study.Start != request.Warm && study.Start != request.Cold {
		refuse(shop.OutOfRange, "spec.start", "%.64q is not Warm or Cold", study.Start)
	}
	switch rows := problems * (1 + len(study.Variants)); {
	case len(study.Variants) > v1alpha1.MaxVariants || len(study.Seeds) > v1alpha1.MaxSeeds:
		return append(faults, shop.Refuse(shop.TooMany, "spec", "has %d variants and %d seeds, and the limits are %d and %d",
			len(study.Variants), len(study.Seeds), v1alpha1.MaxVariants, v1alpha1.MaxSeeds)...)
	case rows > v1alpha1.MaxStudyRows || rows*len(study.Seeds) > v1alpha1.MaxStudyRuns:
		refuse(shop.TooMany, "spec", "has %d variants over all its problems, bases included, and %d runs, and the limits are %d and %d: split the study",
			rows, rows*max(1, len(study.Seeds)), v1alpha1.MaxStudyRows, v1alpha1.MaxStudyRuns)
	}
	for i, seed := range study.Seeds {
		path := fmt.Sprintf("spec.seeds[%d]", i)
		faults = append(faults, request.Between(path, &seed, -request.MaxSeed, request.MaxSeed)...)
		if slices.Index(study.Seeds, seed) < i {
			refuse(shop.Duplicate, path, "%d is given twice", seed)
		}
	}
	for i, v := range study.Variants {
		switch path := fmt.Sprintf("spec.variants[%d].name", i); {
		case v.Name == "" || len(content.IsLabelValue(v.Name)) > 0:
			refuse(shop.OutOfRange, path, "%.64q is not 1 to 63 letters or digits, with - _ or . between them", v.Name)
		case v.Name == v1alpha1.BaseVariant:
			refuse(shop.Duplicate, path, "base is the problem as it is, which every study has")
		case variantOf(study, v.Name) < i:
			refuse(shop.Duplicate, path, "%q is already the name of variants[%d]", v.Name, variantOf(study, v.Name))
		}
	}
	return faults
}

// variantOf returns the position of a variant in the spec, or -1 for the base.
func variantOf(study *v1alpha1.SchedulingStudySpec, name string) int {
	return slices.IndexFunc(study.Variants, func(v v1alpha1.Variant) bool { return v.Name == name })
}

// StudyBase returns what a study varies, given a valid spec that holds its instance, and the problem's last
// schedule. The result stands alone: it names its objective, and its initialSchedule is where a run starts.
func StudyBase(spec v1alpha1.SchedulingProblemSpec, last request.Last, study *v1alpha1.SchedulingStudySpec) (v1alpha1.SchedulingProblemSpec, error) {
	cold := study.Start == request.Cold
	if spec.Start, spec.InitialPlan = "", ""; last.Schedule != nil {
		spec.InitialSchedule = nil
	}
	prepared, err := Request(&spec).Prepare(last)
	if err != nil {
		return spec, err
	}
	options := prepared.Options
	if options.Previous == nil && !cold {
		return spec, shop.Refuse(shop.Required, "spec.start", "is Warm, and the problem has no plan to start from: solve it first, or set start: Cold")
	}
	spec.Objective, spec.InitialSchedule = options.Objective, options.Previous
	spec.Progress = plan.WithJobPlaces(spec.Instance, options.Floor(), options.Previous)
	spec.TimeLimitSeconds, spec.GAMX = cmp.Or(study.TimeLimitSeconds, spec.TimeLimitSeconds), overlaid(spec.GAMX, study.GAMX)
	spec.Islands, spec.MinIslands, spec.Suspend, spec.TTLSecondsAfterFinished = nil, nil, nil, nil
	// A target would end all searches alike, and a price on change would charge a variant for using what it adds.
	costs := ptr.Deref(spec.Costs, shop.Costs{})
	spec.TargetMakespan, spec.Costs, costs.Change, costs.ChangeWithin = nil, nil, 0, 0
	if costs != (shop.Costs{}) {
		spec.Costs = &costs
	}
	// Jobs that a report has as complete count in no figure, so the base must have one if any variant does.
	if cold || slices.ContainsFunc(study.Variants, v1alpha1.Variant.AltersPast) {
		spec, err = withPastReported(spec)
	}
	if cold {
		spec.InitialSchedule = nil
	}
	return spec, err
}

// StudyRunSpec returns the problem of one run, which is named by its row and its seed. The faults of
// a variant have their paths in the study.
func StudyRunSpec(base v1alpha1.SchedulingProblemSpec, study *v1alpha1.SchedulingStudySpec, name string, seed int64) (v1alpha1.SchedulingProblemSpec, error) {
	spec := base
	if i := variantOf(study, name); i >= 0 {
		v, path := study.Variants[i], fmt.Sprintf("spec.variants[%d]", i)
		if len(study.Seeds) > 0 && v.GAMX != nil && v.GAMX.Seed != nil {
			return spec, shop.Refuse(shop.Conflict, path+".gamx.seed", "cannot be combined with spec.seeds")
		}
		var err error
		if spec, err = Vary(base, v); err != nil {
			return spec, variant.Moved(err, "", path)
		}
	}
	spec.GAMX = overlaid(spec.GAMX, &v1alpha1.GAMX{Seed: &seed})
	return spec, nil
}

// StudyRows returns the rows of one problem, with all runs pending. It does not try the variants.
func StudyRows(problem string, base v1alpha1.SchedulingProblemSpec, study *v1alpha1.SchedulingStudySpec) (rows []v1alpha1.VariantStatus) {
	for _, v := range append([]v1alpha1.Variant{{Name: v1alpha1.BaseVariant}}, study.Variants...) {
		row := v1alpha1.VariantStatus{Name: v.Name, Problem: problem, Phase: v1alpha1.PhasePending, OnlyAdds: variant.OnlyAdds(base.Instance, v)}
		seeds := study.Seeds
		if len(seeds) == 0 {
			seeds = []int64{request.Spec{GAMX: overlaid(base.GAMX, v.GAMX)}.Options().Seed}
		}
		for _, seed := range seeds {
			row.Runs = append(row.Runs, v1alpha1.StudyRun{Seed: seed, Phase: v1alpha1.PhasePending})
		}
		rows = append(rows, row)
	}
	rows[0].Basis = basisOf(&base)
	return rows
}

// FailedRows returns the rows of a problem that can be no base. Of several problems, such a one fails alone.
func FailedRows(problem string, study *v1alpha1.SchedulingStudySpec, fault error) []v1alpha1.VariantStatus {
	rows := StudyRows(problem, v1alpha1.SchedulingProblemSpec{Instance: &shop.Instance{}}, study)
	for i := range rows {
		FailRest(&rows[i], 0, fault)
	}
	return rows
}

// FailRest fails a row's runs from a position on, for a fault that no seed mends.
func FailRest(row *v1alpha1.VariantStatus, first int, fault error) {
	for run := first; run < len(row.Runs); run++ {
		if !row.Runs[run].Phase.Finished() {
			FailRun(row, run, fault.Error())
		}
	}
}

func basisOf(base *v1alpha1.SchedulingProblemSpec) *v1alpha1.StudyBasis {
	goal := GoalOf(base)
	basis := &v1alpha1.StudyBasis{Objective: goal.Objective, Clock: base.Instance.Clock, Now: Request(base).Present()}
	if basis.Now > 0 {
		basis.NowAt = plan.Clock{Dates: goal.Dates}.At(basis.Now)
	}
	if base.InitialSchedule == nil {
		return basis
	}
	if outcome, err := Options(base).Floor().Outcome(base.Instance, base.InitialSchedule); err == nil {
		status := v1alpha1.SchedulingProblemStatus{LateJobCount: int32(len(outcome.LateJobs))}
		SetBest(&status, goal, solver.Progress{Score: outcome.Score})
		basis.Plan = new(figuresOf(&status))
	}
	return basis
}

func figuresOf(status *v1alpha1.SchedulingProblemStatus) v1alpha1.Figures {
	return v1alpha1.Figures{
		BestMakespan: status.BestMakespan, BestMakespanAt: status.EndAt, TotalTardiness: status.TotalTardiness, LateJobCount: new(status.LateJobCount), Cost: status.Cost,
	}
}

// SetRun records the status of a run that has succeeded. The plan's name, the version and the threads are those of status.plan.
func SetRun(run *v1alpha1.StudyRun, status *v1alpha1.SchedulingProblemStatus) {
	*run = v1alpha1.StudyRun{
		Seed: run.Seed, Phase: v1alpha1.PhaseSucceeded, Figures: figuresOf(status), LowerBound: status.LowerBound, StopReason: status.StopReason,
		Seconds: status.SolvingSeconds, Plan: status.Plan.Name, Version: plaintext.Clip(status.Plan.Version, 64), Threads: status.Plan.Threads,
	}
}

// FailRun records why the run at a position of a row has failed. The row keeps the message of its first such run.
func FailRun(row *v1alpha1.VariantStatus, run int, message string) {
	if !slices.ContainsFunc(row.Runs[:run], func(r v1alpha1.StudyRun) bool { return r.Phase == v1alpha1.PhaseFailed }) {
		row.Message = plaintext.Clip(message, v1alpha1.MaxStudyMessage)
	}
	row.Runs[run].Phase = v1alpha1.PhaseFailed
}
