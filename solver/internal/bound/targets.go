package bound

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

const (
	// flowFactor is how many times its length the rest of an order is expected to take.
	flowFactor = 3
	// withEmptyRuns is a vehicle's time for a trip, as a multiple of the loaded run.
	withEmptyRuns = 1.5
)

// Targets returns when each job would end, or Never, if the work centres shared their time at the best prices. That tells
// a search which jobs to give up. It is nil where no capacity is short.
//
// Setups, nights and late releases keep a centre from using all its open time. So it is only given what it gets
// done in a timed plan, plus a share of the time that this leaves spare.
func Targets(m *model.Model, plan *model.Plan, spare float64) []time {
	if !hasDueDates(m) {
		return nil
	}
	m = m.WithoutLoads()
	k := relax(m, tracePaths(m).jobEnds, plan)
	for c, outputs := range k.outputs(plan) {
		var done float64
		for p, capacity := range k.supply[c] {
			done += outputs[p]
			k.supply[c][p] = done + spare*(capacity-done)
		}
	}
	for _, o := range k.orders {
		for d := range o.demands {
			o.demands[d].tail *= flowFactor
		}
	}
	return k.settle()
}

// outputs returns the work that each centre does in each period of a plan, at its least length.
// Work for jobs with no due date counts too, since the others could have that time.
func (k *relaxation) outputs(plan *model.Plan) [][periods + 1]float64 {
	m, outputs := k.m, make([][periods + 1]float64, len(k.centres))
	for _, v := range plan.Order {
		p := max(0, min(periods, (k.open(plan.Starts[v])+k.open(plan.Ends[v]))/2/k.period))
		if m.Tasks[v].Kind == model.Operation {
			k.uses(v, plan, func(c int, length time) { outputs[c][p] += float64(length) })
		} else {
			outputs[len(outputs)-1][p] += withEmptyRuns * float64(m.Shortest(v))
		}
	}
	return outputs
}

// addFleet makes a work centre of the vehicles. It guesses at their work and their hours, so it proves nothing.
func (k *relaxation) addFleet() {
	fleet := centre{units: slices.Repeat([]model.Resource{{Calendar: k.hours}}, k.m.Vehicles())}
	for i := range k.orders {
		o, job := &k.orders[i], &k.m.Jobs[k.orders[i].job]
		trips := demand{centre: len(k.centres)}
		for v := job.First; v <= job.Last; v++ {
			if k.m.Tasks[v].Kind == model.Trip {
				trips.length += k.m.Shortest(v)
			}
		}
		trips.length = time(withEmptyRuns * float64(trips.length))
		o.demands, fleet.work = append(o.demands, trips), fleet.work+trips.length
	}
	for v := range fleet.units {
		fleet.units[v].Ready = k.m.Resources[k.m.Machines+v].Ready
	}
	k.centres = append(k.centres, fleet)
}
