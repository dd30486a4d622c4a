package dispatch

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/graph"
	"github.com/gamx-dev/gamx/solver/internal/model"
)

// Board gives vehicles to the trips of a plan that was made for m.WithoutFleet(). It keeps the
// machines' orders, and takes the trips by the middle of their slack, each on the vehicle that
// can start it first.
func Board(m *model.Model, relaxed *graph.Graph) *model.Plan {
	f, key := newFloor(m), make([]float64, len(m.Tasks))
	for _, v := range relaxed.Order {
		n := &relaxed.Nodes[v]
		key[v] = float64(n.Start() + relaxed.Cost.Makespan - n.Tail)
	}
	sorted := m.NewPlan()
	m.OrderBy(sorted, key)
	copy(f.Plan.Choices, relaxed.Choices)
	ends := make([]model.Time, len(m.Tasks))
	for _, job := range m.Jobs {
		ends[job.First-1] = job.Ready
	}
	for _, v := range sorted.Order {
		if o := m.Chosen(v, f.Plan.Choices); m.Tasks[v].Kind == model.Trip && o.Length > 0 {
			f.Plan.Choices[v] = f.nearestVehicle(&m.Jobs[m.Tasks[v].Job], o, ends[v-1], 0)
		}
		o := m.Chosen(v, f.Plan.Choices)
		ends[v] = f.Place(v, &o)
	}
	return f.Plan
}

// nearestVehicle takes the one that can be there first, at a price for each step of its empty run.
// It breaks ties for the vehicle that would idle least, to keep the others free.
func (f *floor) nearestVehicle(job *model.Job, trip model.Option, ready model.Time, emptyPrice float64) (nearest int32) {
	m, least, latestFree := f.model, math.Inf(1), model.Time(0)
	shortest := m.Loaded(job, trip.Column-1, m.PlaceAt(trip.Resource, trip.Row))
	for _, vehicle := range job.Vehicles {
		free, lead := f.Free[vehicle], m.Leads[f.Rows[vehicle]+trip.Column]
		start := max(ready, free+lead)
		if float64(start+shortest)+emptyPrice*float64(lead) > least {
			continue
		}
		if trip = m.Reassigned(job, trip, vehicle); m.Intricate {
			start = max(ready, free+lead+f.Recharging(&trip))
		}
		if m.Resources[vehicle].Calendar != nil {
			start, _ = f.start(&trip, start)
		}
		if price := float64(start+trip.Length) + emptyPrice*float64(lead); price < least || price == least && free > latestFree {
			nearest, least, latestFree = vehicle, price, free
		}
	}
	return nearest
}

// Boarder gives vehicles to the trips of plans that were made for a model WithoutFleet.
type Boarder struct{ floor }

// NewBoarder takes the model with its fleet.
func NewBoarder(m *model.Model) Boarder { return Boarder{newFloor(m)} }

// Board takes a timed plan's trips by when they have to be there. Of the vehicles that are in time, each gets the one that
// loses least by running empty and standing, which keeps the others for trips that cannot wait.
// Those that are routed keep their vehicles and their turns. The result is timed, and the boarder's own until the next call.
func (b Boarder) Board(relaxed *model.Plan, routed []bool, emptyPrice float64) *model.Plan {
	m := b.model
	keeps := func(v int32) bool { return routed != nil && routed[v] }
	b.Reset()
	copy(b.Plan.Choices, relaxed.Choices)
	carry := func(v int32, due model.Time) {
		o := m.Chosen(v, b.Plan.Choices)
		if o.Length > 0 && !keeps(v) {
			o = b.timelyTrip(&m.Jobs[m.Tasks[v].Job], o, b.Ready(v), due, emptyPrice)
			b.Plan.Choices[v] = o.Resource
		}
		b.Place(v, &o)
	}
	for _, v := range relaxed.Order {
		switch task := &m.Tasks[v]; {
		case task.Kind == model.Operation:
			if m.Tasks[v-1].Kind == model.Trip && !keeps(v-1) {
				carry(v-1, relaxed.Starts[v])
			}
			b.Place(v, &task.Options[relaxed.Choices[v]])
		case keeps(v) || m.Tasks[v+1].Kind == model.Boundary:
			carry(v, relaxed.Ends[v])
		}
	}
	return b.Finish()
}

func (f *floor) timelyTrip(job *model.Job, trip model.Option, ready, due model.Time, emptyPrice float64) (timely model.Option) {
	leastDelay, leastLoss := model.Never*2, 0.0
	for _, vehicle := range job.Vehicles {
		if f.model.Mixed() {
			trip = f.model.Reassigned(job, trip, vehicle)
		}
		trip.Resource = vehicle
		free, lead := f.Free[trip.Resource], f.model.Leads[f.Rows[trip.Resource]+trip.Column]
		end := max(ready, free+lead) + trip.Length
		if f.model.Resources[trip.Resource].Calendar != nil {
			_, end, _ = f.Fit(&trip, ready)
		}
		delay, loss := max(0, end-due), float64(end-free)+emptyPrice*float64(lead)
		if delay < leastDelay || delay == leastDelay && loss < leastLoss {
			timely, leastDelay, leastLoss = trip, delay, loss
		}
	}
	return timely
}
