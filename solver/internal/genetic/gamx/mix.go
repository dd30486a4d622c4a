package gamx

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// mix is how a birth divides its budget among the local searches.
type mix struct {
	// lns is the share of a birth for large neighbourhood search, and annealing the share of the rest that anneals.
	// Tabu search has what is left.
	lns, annealing float64
	// relaxing is the share of tabu searches that begin without the fleet.
	relaxing float64
	search   search
	// fleetless says that windows leave the fleet out, and give the trips their vehicles afterwards.
	fleetless bool
}

// chooseMix takes a sample plan.
func chooseMix(method method, sample *model.Plan) mix {
	m, x := method.model, mix{search: method.search}
	x.fleetless = x.search == inWindows && leavesFleetOut(m, sample)
	if x.search != onGraph && !method.dated {
		return x
	}
	x.annealing, x.relaxing = chooseSearches(m, sample)
	if m.Downtime || m.Tardiness {
		// Tabu search does not judge a move by its true cost here.
		x.lns, x.annealing = mostLNS-lnsForAnnealing*x.annealing, max(x.annealing, leastAnnealing)
	}
	if m.Size <= tinyShop {
		x.lns = min(x.lns, tinyLNS)
	}
	return x
}

// leavesFleetOut reports whether windows had best do without the vehicles.
func leavesFleetOut(m *model.Model, sample *model.Plan) bool {
	return m.Vehicles() > 0 && m.Simple() && m.Prices.Lead[model.Trip] == 0 && fleetPressure(m, sample) < slackFleet
}

// chooseSearches goes by how much busier a vehicle is than the busiest machine, in a sample
// plan. Where the fleet binds the problem is close to routing, which suits annealing. Where
// machines do, routes are mostly in the way. Only annealing adds and removes trips.
func chooseSearches(m *model.Model, sample *model.Plan) (annealing, relaxing float64) {
	if m.Vehicles() == 0 {
		return 0, 0
	}
	pressure := fleetPressure(m, sample)
	if slices.ContainsFunc(m.Tasks, func(t model.Task) bool { return len(t.Options) > 1 }) {
		return flexibleAnnealing.at(pressure), 0
	}
	return fixedAnnealing.at(pressure), fixedRelaxing.at(pressure)
}

// ramp is a share that goes from low to high as the fleet's pressure goes from one value to another.
type ramp struct{ from, to, low, high float64 }

func (r ramp) at(pressure float64) float64 {
	return r.low + (r.high-r.low)*max(0, min(1, (pressure-r.from)/(r.to-r.from)))
}

// fleetPressure returns how much busier the mean vehicle is than the busiest machine.
func fleetPressure(m *model.Model, p *model.Plan) float64 {
	loads, rows, fleet := make([]model.Time, len(m.Resources)), m.NewBuilder().Rows, model.Time(0)
	for _, v := range p.Order {
		if o := m.Chosen(v, p.Choices); o.Resource != model.None {
			loads[o.Resource] += m.Leads[rows[o.Resource]+o.Column] + o.Length
			rows[o.Resource] = o.Row
		}
	}
	for _, load := range loads[m.Machines:] {
		fleet += load
	}
	return float64(fleet) / float64(max(1, m.Vehicles())) / float64(max(1, slices.Max(loads[:m.Machines])))
}
