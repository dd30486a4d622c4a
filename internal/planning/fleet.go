package planning

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/variant"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	// fleetTime is the longest search for each size, unless the budget says otherwise.
	fleetTime = 5 * time.Second
	// returnShare is the part of that time in which a size tries the plan of a larger one.
	returnShare = 0.25
	// mostKinds bounds the kinds of vehicle that each size is tried with.
	mostKinds = 4
)

// slowdowns are the shares by which trips are made slower, to see where a fleet stops being enough.
var slowdowns = []float64{0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 1}

// fleet is one way to have a number of vehicles.
type fleet struct {
	explain.Fleet
	*trial
}

// AdviseFleet tries each number of vehicles in a range, with each kind of vehicle, and finds how much slower the
// trips may get before the number that is enough no longer is. After an error it returns the sizes that it has.
func (p Problem) AdviseFleet(ctx context.Context, smallest, largest int, budget Budget) (explain.Fleets, error) {
	if p.Spec.Instance.Transport == nil {
		return explain.Fleets{}, shop.Faults{{Code: shop.Required, Cause: fmt.Sprintf("--fleet needs travel times, and %s has no transport", p.Name)}}
	}
	// The order in the file must not sway the search, and so the advice.
	p = p.copied()
	p.Spec.Instance = p.Spec.Instance.DeepCopy()
	slices.SortFunc(p.Spec.Instance.Transport.Vehicles, func(a, b shop.Vehicle) int { return cmp.Compare(a.Name, b.Name) })
	budget.TimeLimit = cmp.Or(budget.TimeLimit, min(fleetTime, TimeLimit(&p.Spec)))

	var sizes [][]*fleet
	var variants []v1alpha1.Variant
	for size := smallest; size <= largest; size++ {
		sizes = append(sizes, fleetsOf(p.Spec.Instance, size))
		for _, f := range sizes[size-smallest] {
			if f.trial == nil {
				variants = append(variants, f.Variant)
			}
		}
	}
	settled, err := p.settle(ctx, variants, budget.share(2*returnShare))
	if err != nil {
		return explain.Fleets{}, err
	}
	trials, err := settled.try(ctx, variants, budget)
	if trials == nil {
		return explain.Fleets{}, err
	}
	var solved []*fleet
	for _, ways := range sizes {
		for _, f := range ways {
			if f.trial == nil {
				f.trial, trials = trials[1], trials[1:]
			}
		}
		if best := bestOf(ways); best.plan != nil {
			solved = append(solved, best)
		}
	}
	if len(solved) == 0 && err == nil {
		err = shop.Faults{{Code: shop.Conflict, Cause: fmt.Sprintf("no fleet of %d..%d vehicles has a plan", smallest, largest)}}
	}
	budget.Progress = nil
	even(ctx, solved, budget.share(returnShare))
	answer := fleetsAnswer(sizes, solved)
	if i := slices.IndexFunc(solved, func(f *fleet) bool { return f.Vehicles == answer.Enough }); i >= 0 && err == nil {
		answer.Slack, err = slackOf(ctx, solved[i], budget.share(2*returnShare))
	}
	return answer, cmp.Or(err, ctx.Err())
}

// fleetsOf returns the fleet that --vehicles makes, and then those that add or drop only vehicles of one kind.
func fleetsOf(instance *shop.Instance, size int) (fleets []*fleet) {
	own := instance.Transport.Vehicles
	add := func(copies, dropped []string) {
		f := &fleet{Fleet: explain.Fleet{Vehicles: size, Variant: v1alpha1.Variant{Name: fmt.Sprint(size, "-", len(fleets)+1), Remove: dropped}}}
		for _, like := range copies {
			f.Variant.AddVehicles = append(f.Variant.AddVehicles, v1alpha1.AddedVehicles{Like: like})
		}
		fleets = append(fleets, f)
	}
	resized, copies, unfit := formats.WithFleet(instance, size)
	var dropped []string
	for _, v := range own {
		if unfit == nil && !slices.ContainsFunc(resized.Transport.Vehicles, func(kept shop.Vehicle) bool { return kept.Name == v.Name }) {
			dropped = append(dropped, v.Name)
		}
	}
	if add(copies, dropped); unfit != nil {
		fleets[0].trial = &trial{obstacle: unfit.Error()}
	}
	for _, kind := range kindsToTry(instance) {
		tried := unfit == nil && !slices.ContainsFunc(slices.Concat(copies, dropped), func(name string) bool { return !slices.Contains(kind, name) })
		if more := size - len(own); !tried && more > 0 {
			add(slices.Repeat(kind[:1], more), nil)
		} else if !tried && -more <= len(kind) {
			add(nil, kind[len(kind)+more:])
		}
	}
	return fleets
}

// bestOf keeps to the first fleet of a size, unless another gains on it.
func bestOf(ways []*fleet) *fleet {
	best := ways[0]
	for _, f := range ways[1:] {
		if f.beats(best.trial) && (best.plan == nil || explain.Gains(f.plan, ways[0].plan)) {
			best = f
		}
	}
	return best
}

// even lets each size try the best plan of the larger ones, and take that of the next smaller where it fits. What then remains of a gain is the vehicle's.
func even(ctx context.Context, sizes []*fleet, budget Budget) {
	var best *trial
	for _, f := range slices.Backward(sizes) {
		if best != nil && best.beats(f.trial) && ctx.Err() == nil {
			f.retry(ctx, best, budget)
		}
		if best == nil || !best.beats(f.trial) {
			best = f.trial
		}
	}
	for i := 1; i < len(sizes); i++ {
		if smaller, larger := sizes[i-1], sizes[i]; smaller.beats(larger.trial) && ctx.Err() == nil {
			larger.takeOver(ctx, smaller.trial, budget)
		}
	}
}

// takeOver gives a fleet a smaller one's plan as it is, since more search would count as the vehicle's gain. It needs a search only if it lacks one of that one's vehicles.
func (f *fleet) takeOver(ctx context.Context, smaller *trial, budget Budget) {
	taken, err := plan.New(f.Spec.Instance, f.plan.Floor, smaller.plan.Schedule)
	if err != nil {
		f.retry(ctx, smaller, budget)
		return
	}
	taken.SetRun(plan.Run{LowerBound: f.plan.LowerBound})
	f.Problem, f.plan = f.WithSchedule(smaller.AsPrevious()), taken
}

func fleetsAnswer(sizes [][]*fleet, solved []*fleet) explain.Fleets {
	var best, others []explain.Fleet
	for _, ways := range sizes {
		chosen := ways[max(0, slices.IndexFunc(ways, func(f *fleet) bool { return slices.Contains(solved, f) }))]
		for _, f := range ways {
			f.Plan, f.Obstacle = f.plan, f.obstacle
			if f == chosen && (f.plan != nil || f.obstacle != "") {
				best = append(best, f.Fleet)
			} else if f.plan != nil {
				others = append(others, f.Fleet)
			}
		}
	}
	return explain.FleetsOf(best, others)
}

// slackOf finds by halving the slowest trips that a fleet stands.
func slackOf(ctx context.Context, f *fleet, budget Budget) (*explain.Slack, error) {
	slack := &explain.Slack{}
	for low, high := 0, len(slowdowns); low < high; {
		middle := (low + high) / 2
		failure := f.failure(ctx, slowdowns[middle], budget)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case failure == nil:
			slack.Holds, low = slowdowns[middle], middle+1
		default:
			slack.Fails, high = failure, middle
		}
	}
	return slack, nil
}

// failure is nil if, with slower trips, one more vehicle still gains nothing, and a plan with no late job still has none.
func (f *fleet) failure(ctx context.Context, slower float64, budget Budget) *explain.Failure {
	var more []v1alpha1.Variant
	for i, kind := range kindsToTry(f.Spec.Instance) {
		more = append(more, v1alpha1.Variant{Name: fmt.Sprint(i), AddVehicles: []v1alpha1.AddedVehicles{{Like: kind[0]}}})
	}
	var trials []*trial
	slowed, err := f.Vary(v1alpha1.Variant{Scale: &v1alpha1.Scale{Travel: new(1 + slower)}})
	if err == nil {
		trials, err = slowed.try(ctx, more, budget)
	}
	if err != nil {
		return &explain.Failure{Slower: slower, Obstacle: trialOf(ctx, Run{Err: err}).obstacle}
	}
	// The larger fleet can always leave its new vehicle standing.
	same, larger := trials[0], trials[0]
	for _, t := range trials[1:] {
		if t.beats(larger) {
			larger = t
		}
	}
	if explain.Gains(larger.plan, same.plan) {
		same.retry(ctx, larger, budget)
	}
	if newlyLate := len(f.plan.LateJobs()) == 0 && len(same.plan.LateJobs()) > 0; !newlyLate && !explain.Gains(larger.plan, same.plan) {
		return nil
	}
	return &explain.Failure{Slower: slower, Same: new(same.plan.Totals()), Larger: new(larger.plan.Totals())}
}

func kindsToTry(instance *shop.Instance) [][]string {
	kinds := variant.Kinds(instance)
	return kinds[:min(len(kinds), mostKinds)]
}
