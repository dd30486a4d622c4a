// Package opentcs writes a plan's trips and charges as transport orders for the web API of openTCS, version 1.
package opentcs

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Options are what a plan cannot know about the plant model.
type Options struct {
	// Prefix begins each order's name. The default is the problem's name and the plan's start,
	// since openTCS refuses a name that it has already.
	Prefix string
	// Load and Unload name the operations at the two places of a trip, and Charge that at a charger.
	Load, Unload, Charge string
	// Model may be nil. Names and operations are then written as they are.
	Model Model
}

// Model tells what the kernel's plant model calls things, and what it allows where.
type Model interface {
	Vehicle(name string) (string, error)
	// Stop returns another operation than the wanted one where the place does not allow that.
	Stop(place, wanted string) (name, operation string, err error)
}

// memory is how long after its sending an order can be depended on. A kernel forgets one that has
// ended 24 hours after it was made, and refuses a dependency on it. An hour is left for a late sender.
const memory = 23 * time.Hour

// Request is the making of one transport order: POST /v1/transportOrders/NAME.
type Request struct {
	Name string `json:"name"`
	// SendAt is when the vehicle has to set out. openTCS starts an order as soon as it can.
	SendAt string         `json:"sendAt"`
	Order  TransportOrder `json:"order"`
}

// TransportOrder is the body of a request.
type TransportOrder struct {
	IntendedVehicle string        `json:"intendedVehicle"`
	Deadline        string        `json:"deadline"`
	Destinations    []Destination `json:"destinations"`
	// Dependencies name the orders that have to be finished first.
	Dependencies []string   `json:"dependencies,omitempty"`
	Properties   []Property `json:"properties"`
}

// Destination is a place, and what the vehicle does there.
type Destination struct {
	LocationName string `json:"locationName"`
	Operation    string `json:"operation"`
}

// Property is a note that openTCS keeps with an order.
type Property struct {
	Key   string `json:"key"`
	Value string `json:"value"`
}

// Requests lists the trips and charges that have not begun in the order of sending. Each depends on its
// vehicle's order before it, which keeps the plan's order, and on those that bring its load.
func Requests(p *plan.Plan, options Options) ([]Request, error) {
	if !p.Dated() {
		return nil, errors.New("deadlines are dates, so the problem needs a clock")
	}
	var trips []*plan.Task
	after, sendAt := map[*plan.Task][]*plan.Task{}, map[*plan.Task]shop.Time{}
	for _, vehicle := range p.Vehicles {
		entries := vehicle.Entries()
		for i, trip := range entries {
			if trip.Begin >= p.FrozenUntil {
				trips, after[trip] = append(trips, trip), slices.Concat(entries[max(0, i-1):i], deliveries(trip))
			}
		}
	}
	// A trip starts after those that it depends on. Its empty run may not, but it cannot be sent before them.
	slices.SortStableFunc(trips, func(a, b *plan.Task) int { return cmp.Compare(a.Start, b.Start) })
	for _, trip := range trips {
		sendAt[trip] = trip.Begin
		for _, earlier := range after[trip] {
			sendAt[trip] = max(sendAt[trip], sendAt[earlier])
		}
	}
	slices.SortStableFunc(trips, func(a, b *plan.Task) int { return cmp.Compare(sendAt[a], sendAt[b]) })

	prefix := cmp.Or(options.Prefix, p.Name+p.Dates.Date(p.Origin()).UTC().Format("-20060102T150405Z"))
	requests, names := make([]Request, len(trips)), map[*plan.Task]string{}
	for i, trip := range trips {
		order, err := options.order(p, trip)
		if err != nil {
			return nil, err
		}
		for _, earlier := range after[trip] {
			age := p.Dates.Date(sendAt[trip]).Sub(p.Dates.Date(sendAt[earlier]))
			if name := names[earlier]; name != "" && age < memory && !slices.Contains(order.Dependencies, name) {
				order.Dependencies = append(order.Dependencies, name)
			}
		}
		names[trip] = fmt.Sprintf("%s-%d", prefix, i+1)
		requests[i] = Request{names[trip], utc(p, sendAt[trip]), order}
	}
	return requests, nil
}

// deliveries returns the job's trip before this one, or else the last trips of its parts.
func deliveries(trip *plan.Task) []*plan.Task {
	before, _ := trip.Neighbours()
	trips := lastTrip(before)
	if trips == nil && trip.Job != nil {
		for _, part := range trip.Job.Parts {
			trips = append(trips, lastTrip(part.Last())...)
		}
	}
	return trips
}

// lastTrip returns a job's last trip up to a task, if it has one.
func lastTrip(task *plan.Task) []*plan.Task {
	for ; task != nil; task, _ = task.Neighbours() {
		if task.Resource.Kind == plan.Vehicle {
			return []*plan.Task{task}
		}
	}
	return nil
}

func (o Options) order(p *plan.Plan, trip *plan.Task) (order TransportOrder, err error) {
	order = TransportOrder{IntendedVehicle: trip.Resource.Name, Deadline: utc(p, trip.End), Destinations: []Destination{{trip.From, o.Load}, {trip.To, o.Unload}}}
	if trip.Job == nil {
		// A kernel gives a vehicle at its critical level only an order that begins with charging.
		order.Deadline, order.Destinations = utc(p, trip.Start), []Destination{{trip.To, o.Charge}}
		order.Properties = []Property{{"gamx:chargeUntil", utc(p, trip.End)}}
		if err = o.spell(&order); err == nil && order.Destinations[0].Operation != o.Charge {
			err = fmt.Errorf("the model does not allow %q at the charger %q, so its vehicles would run flat", o.Charge, trip.To)
		}
		return order, err
	}
	order.Properties = []Property{{"gamx:job", trip.Job.Name}, {"gamx:step", strconv.Itoa(trip.Step)}, {"gamx:pickUp", utc(p, trip.Start)}}
	details := trip.Job.Details(trip)
	for _, key := range slices.Sorted(maps.Keys(details)) {
		order.Properties = append(order.Properties, Property{"gamx:" + key, details[key]})
	}
	err = o.spell(&order)
	return order, err
}

// spell gives an order the model's names and operations.
func (o Options) spell(order *TransportOrder) (err error) {
	if o.Model == nil {
		return nil
	}
	for i := range order.Destinations {
		d := &order.Destinations[i]
		if d.LocationName, d.Operation, err = o.Model.Stop(d.LocationName, d.Operation); err != nil {
			return err
		}
	}
	order.IntendedVehicle, err = o.Model.Vehicle(order.IntendedVehicle)
	return err
}

func utc(p *plan.Plan, t shop.Time) string {
	return p.Dates.Date(t).UTC().Format("2006-01-02T15:04:05.999Z")
}

// OnlyStops lists the places at which a vehicle cannot load or unload as the options want.
func (o Options) OnlyStops(requests []Request) (places []string) {
	for _, request := range requests {
		for i, d := range request.Order.Destinations {
			if wanted := []string{o.Load, o.Unload}[i]; d.Operation != wanted && len(request.Order.Destinations) > 1 && !slices.Contains(places, d.LocationName) {
				places = append(places, d.LocationName)
			}
		}
	}
	return places
}

// Write writes the requests as a JSON list.
func Write(w io.Writer, requests []Request) error {
	return plaintext.WriteJSON(w, requests)
}
