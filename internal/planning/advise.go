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
	// retryShare is the time of all retries together, as a share of that of the comparison.
	retryShare = 0.4
	// confirmed is the share of the usual luck that is left in a gain which the base could not take over.
	confirmed = 0.3
)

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
	aim, awaited := explain.ForLateness, checked.LateJobs()
	if order != "" {
		names := make([]string, len(checked.Orders))
		for i, job := range checked.Orders {
			names[i] = job.Name
		}
		if !slices.Contains(names, order) {
			return nil, shop.Refuse(shop.UnknownName, "", "%s has no order %q%s", p.Name, order, typo.Hint(names, order))
		}
		if awaited = []*plan.Job{checked.Job(order)}; awaited[0].Finished {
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

// settling is the time for the first search of an advice, as a multiple of a variant's.
const settling = 2

// adviceLimit is the time of one search, where the comparison takes so many turns.
func (p Problem) adviceLimit(turns float64) time.Duration {
	if Options(&p.Spec).Generations > 0 {
		return TimeLimit(&p.Spec) // A clock that ends a search would keep it from repeating.
	}
	worth := leastSearch + stepSearch*time.Duration(len(p.Status.Schedule.Operations))
	return min(worth, time.Duration(float64(adviceTime)/(settling+turns*(1+retryShare))))
}

// weigh ranks the proposals by their trials, which follow the base's. The base retries the plan of each that seems to help.
func (a Advice) weigh(ctx context.Context, settled *trial, trials []*trial, retries Budget) {
	base, trials := trials[0], trials[1:]
	start, reached := a.Value(settled.plan), min(a.Value(settled.plan), a.Value(base.plan))
	luck := confirmed * makespanLuck
	if a.Aim == explain.ForLateness {
		luck = confirmed * tardinessLuck
	}
	// Another search might have gained twice what the base's has.
	drift, proven := math.Abs(start-a.Value(base.plan)), base.Status.StopReason == v1alpha1.StopOptimal
	helps := func(t *trial, reached float64) bool {
		if t.plan == nil || t.plan.Value(t.Objective()) > base.plan.Value(t.Objective()) {
			return false
		}
		value := a.Value(t.plan)
		return reached-value > luck*reached+drift || proven && a.Order == "" && value < reached
	}
	seeming := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return !helps(t, reached) })
	bound, own := ptr.Deref(base.Status.LowerBound, 0), map[*trial]float64{}
	retries = retries.share(1 / float64(max(2, len(seeming))))
	for _, t := range seeming {
		own[t] = reached
		if a.Order != "" || !proven && t.plan.Value(t.Objective()) >= bound {
			if again := base.retry(ctx, t, retries); again != nil {
				own[t] = min(reached, a.Value(again))
			}
		}
	}
	a.Base, a.Solved[v1alpha1.BaseVariant] = new(a.OutcomeOf(base.plan)), base.Problem
	for i, t := range trials {
		proposal := &a.Proposals[i]
		if proposal.Obstacle = t.obstacle; t.plan == nil {
			continue
		}
		proposal.Outcome, a.Solved[proposal.Variant.Name] = new(a.OutcomeOf(t.plan)), t.Problem
		// One order's lot may differ in equally good plans, so it has to beat each of them.
		if without := min(own[t], a.Value(base.plan)); helps(t, without) && t.beats(base) {
			proposal.Helps, proposal.Saved = true, tidy(without-a.Value(t.plan))
			proposal.SavedPerHour = tidy(proposal.Saved / float64(proposal.Added))
		}
	}
	slices.SortStableFunc(a.Proposals, func(x, y explain.Proposal) int { return cmp.Compare(y.SavedPerHour, x.SavedPerHour) })
	if most := slices.MaxFunc(a.Proposals, func(x, y explain.Proposal) int { return cmp.Compare(x.Saved, y.Saved) }); most.Helps {
		a.Bottleneck = &most.Subject
	}
}
