package planning

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/planning/variant"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	// adviceTime is about the longest that all searches of an advice take together, by default.
	adviceTime = 40 * time.Second
	// leastSearch, and stepSearch for each operation, is as long as one of them is worth.
	leastSearch, stepSearch = 300 * time.Millisecond, 4 * time.Millisecond
	// retryShare is the time for retrying what seems to help, as a share of that of the comparison. What is unclear gets half as much.
	retryShare = 0.4
	// settling is the time of the first search, as a multiple of a variant's.
	settling = 2
)

// leastGain is the share of what could be saved below which a gain does not count, even if the base cannot take it over: a short retry may miss that much.
var leastGain = map[explain.Aim]float64{explain.ForLateness: 0.03, explain.ForEnd: 0.01}

// Advice is what would help a plan most.
type Advice struct {
	*explain.Advice
	// Solved has the solved problem of each proposal that has one, and of the base, by name. [Problem.WithAnswer] takes one over.
	Solved map[string]Problem `json:"-"`
}

// question returns a solved problem's advice with its proposals still untried. The order may be empty.
func (p Problem) question(ctx context.Context, order string) (*explain.Advice, error) {
	checked, err := p.Plan(ctx)
	if err != nil {
		return nil, err
	}
	if checked.Earlier || checked.Outline {
		return nil, checked.Notes[:1]
	}
	// What is complete by the frozen line is past help.
	past := func(job *plan.Job) bool { return job.Finished || job.Completion <= checked.FrozenUntil }
	aim, awaited := explain.ForLateness, slices.DeleteFunc(checked.LateJobs(), past)
	if order != "" {
		names := make([]string, len(checked.Orders))
		for i, job := range checked.Orders {
			names[i] = job.Name
		}
		if !slices.Contains(names, order) {
			return nil, shop.Refuse(shop.UnknownName, "", "%s has no order %q%s", p.Name, order, typo.Hint(names, order))
		}
		if awaited = []*plan.Job{checked.Job(order)}; past(awaited[0]) {
			return nil, shop.Refuse(shop.Conflict, "", "order %q is complete already", order)
		} else if awaited[0].Tardiness == 0 {
			aim = explain.ForEnd
		}
	} else if len(awaited) == 0 || checked.Objective == shop.Makespan {
		aim, awaited = explain.ForEnd, slices.DeleteFunc(checked.OpenJobs(), func(job *plan.Job) bool { return job.Completion < checked.Makespan })
	}
	advice := explain.NewAdvice(checked.Plan, aim, order)
	advice.Proposals = variant.Propose(p.Spec.Instance, checked.Plan, awaited)
	return advice, nil
}

func variantsOf(advice *explain.Advice) (variants []v1alpha1.Variant) {
	for _, proposal := range advice.Proposals {
		variants = append(variants, proposal.Variant)
	}
	return variants
}

// AdviceStudy returns the changes that [Problem.Advise] would try, as a study of the problem of this name.
func (p Problem) AdviceStudy(ctx context.Context, order string) (*v1alpha1.SchedulingStudy, error) {
	advice, err := p.question(ctx, order)
	if err != nil {
		return nil, err
	}
	return &v1alpha1.SchedulingStudy{
		TypeMeta:   metav1.TypeMeta{APIVersion: request.APIVersion, Kind: v1alpha1.SchedulingStudyKind},
		ObjectMeta: metav1.ObjectMeta{Name: manifest.Name(p.Name + " advice"), Namespace: p.Namespace},
		Spec:       v1alpha1.SchedulingStudySpec{ProblemName: p.Name, Seeds: []int64{1, 2, 3}, Variants: variantsOf(advice)},
	}, nil
}

// Advise proposes changes from what the late orders of a solved problem wait for, or one order if that is named.
// It tries them, and ranks those that help by what they save for the time that they add. With no order
// late, or under the objective Makespan, it is the end that they should bring forward.
func (p Problem) Advise(ctx context.Context, order string, budget Budget) (Advice, error) {
	question, err := p.question(ctx, order)
	if err != nil || len(question.Proposals) == 0 {
		return Advice{Advice: question}, err
	}
	if order != "" && question.Aim == explain.ForLateness {
		p = p.copied()
		p.Spec.Objective = shop.TotalTardiness
	}
	variants := variantsOf(question)
	turns := math.Ceil(float64(1+len(variants)) / float64(budget.threads()))
	budget.TimeLimit = cmp.Or(budget.TimeLimit, p.adviceLimit(turns))
	settled, err := p.settle(ctx, variants, budget.share(settling))
	if err != nil {
		return Advice{}, err
	}
	trials, err := settled.try(ctx, variants, budget)
	if err != nil {
		return Advice{}, err
	}
	a := Advice{question, map[string]Problem{}}
	a.weigh(ctx, trialOf(ctx, Run{Problem: settled}), trials, budget.share(retryShare*turns))
	return a, ctx.Err()
}

// adviceLimit is the time of one search, where the comparison takes so many turns.
func (p Problem) adviceLimit(turns float64) time.Duration {
	if Options(&p.Spec).Generations > 0 {
		return TimeLimit(&p.Spec) // A clock that ends a search would keep it from repeating.
	}
	worth := leastSearch + stepSearch*time.Duration(len(p.Status.Schedule.Operations))
	return min(worth, time.Duration(float64(adviceTime)/(settling+turns*(1+1.5*retryShare))))
}

// weigh ranks the proposals by their trials, which follow the base's. The base retries the plan of each that seems to help.
func (a Advice) weigh(ctx context.Context, settled *trial, trials []*trial, retries Budget) {
	base, trials := trials[0], trials[1:]
	start, unavoidable, bound := a.Value(settled.plan), a.Unavoidable(base.plan), ptr.Deref(base.Status.LowerBound, 0)
	whole := func(t *trial) float64 { return t.plan.Value(t.Objective()) }
	// A bound is on the whole plan. One order may fare differently in plans that are equally good.
	proven := func(t *trial) bool {
		return a.Order == "" && (base.Status.StopReason == v1alpha1.StopOptimal || whole(t) < bound)
	}
	// Retried has what was left to save after the base had retried a trial's plan.
	retried := map[*trial]float64{}
	judge := func(t *trial) (saved float64, verdict v1alpha1.Verdict) {
		if !t.beats(base) {
			return 0, v1alpha1.NoGain
		}
		without := min(start, a.Value(base.plan))
		// A retry may favour one order at the others' cost. That is no match for a change which makes the whole plan better.
		outdoes := a.Order != "" && a.Aim == explain.ForLateness && whole(base)-whole(t) > leastGain[a.Aim]*(whole(base)-bound)+whole(settled)-whole(base)
		if again, found := retried[t]; found && !outdoes {
			without = min(without, again)
		}
		// What the base's search has gained, another might have gained twice.
		switch saved, least := tidy(without-a.Value(t.plan)), leastGain[a.Aim]*max(0, without-unavoidable); {
		case saved > least+start-without, saved > 0 && proven(t):
			return saved, v1alpha1.Gain
		case saved > negligible*least:
			return 0, v1alpha1.Unclear
		}
		return 0, v1alpha1.NoGain
	}
	for round, doubt := range []v1alpha1.Verdict{v1alpha1.Gain, v1alpha1.Unclear} {
		doubtful := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool {
			_, verdict := judge(t)
			_, done := retried[t]
			return verdict != doubt || done || proven(t)
		})
		for _, t := range doubtful {
			if again := base.retry(ctx, t, retries.share(1/float64((1+round)*max(2, len(doubtful))))); again != nil {
				retried[t] = a.Value(again)
			}
		}
	}
	a.Base, a.Solved[v1alpha1.BaseVariant] = new(a.OutcomeOf(base.plan)), base.Problem
	for i, t := range trials {
		proposal := &a.Proposals[i]
		if proposal.Obstacle = t.obstacle; t.plan != nil {
			saved, verdict := judge(t)
			proposal.Saved, proposal.Helps, proposal.Unclear = saved, verdict == v1alpha1.Gain, verdict == v1alpha1.Unclear
			proposal.Outcome, a.Solved[proposal.Variant.Name] = new(a.OutcomeOf(t.plan)), t.Problem
		}
	}
	a.Rank()
}

// QuickLimit is the time for each search of a comparison of a few variants, which someone waits for.
func (p Problem) QuickLimit() time.Duration { return p.adviceLimit(9) }
