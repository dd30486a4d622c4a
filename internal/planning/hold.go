package planning

import (
	"cmp"
	"time"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Hold is how far from now the previous plan should stay as it is: a length of time, or a number in the problem's unit.
// A problem without a clock counts in minutes, as a clock without a unit does.
type Hold struct {
	Length time.Duration
	Number shop.Time
}

// heldShare is the price of a change, as a share of a machine's mean backlog. What a change can gain grows with the queue behind it.
const heldShare = 0.05

// setIn sets costs.changeWithin, and a price on change unless there is one.
func (h Hold) setIn(spec *v1alpha1.SchedulingProblemSpec) error {
	if h == (Hold{}) {
		return nil
	}
	costs := ptr.Deref(spec.Costs, shop.Costs{})
	if costs.ChangeWithin = h.Number; h.Length > 0 {
		unit := time.Minute
		if dates, _ := spec.Instance.Clock.Dates(); dates != nil {
			unit = dates.Unit()
		}
		costs.ChangeWithin = draft.RoundUp(float64(h.Length) / float64(unit))
	}
	resolved, err := spec.Instance.Resolve()
	if err == nil {
		costs.Change = cmp.Or(costs.Change, PriceOfChange(resolved))
		spec.Costs = &costs
	}
	return err
}

// PriceOfChange returns one that holds the near work of a resolved instance, unless a change saves much.
func PriceOfChange(instance *shop.Instance) float64 {
	var work, weight float64
	for _, job := range instance.Jobs {
		weight += ptr.Deref(job.Weight, 1)
		for _, operation := range job.Operations {
			work += float64(operation.Alternatives()[0].Length())
		}
	}
	backlog, meanWeight := work/float64(max(1, len(instance.Machines))), weight/float64(max(1, len(instance.Jobs)))
	return float64(min(shop.MaxInputTime, draft.RoundUp(heldShare*backlog*meanWeight)))
}

// Holds reports whether a change to the previous plan has a price.
func (p Problem) Holds() bool { return p.Spec.Costs != nil && p.Spec.Costs.Change > 0 }

// Holding returns the problem with the next day held, or with no price on change. One that is so already stays as it is.
func (p Problem) Holding(hold bool) (Problem, error) {
	switch {
	case hold == p.Holds():
		return p, nil
	case hold:
		return p.Edit(Edit{Hold: Hold{Length: 24 * time.Hour}})
	}
	p, err := p.Edit(Edit{Prices: func(costs *shop.Costs) { costs.Change, costs.ChangeWithin = 0, 0 }})
	if *p.Spec.Costs == (shop.Costs{}) {
		p.Spec.Costs = nil
	}
	return p, err
}
