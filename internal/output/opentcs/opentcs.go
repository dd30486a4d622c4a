// Package opentcs writes a plan's trips as transport orders for the web API of openTCS, version 1.
package opentcs

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Options are what a plan cannot know about the plant model.
type Options struct {
	// Prefix begins each order's name. The default is the problem's name and the plan's start,
	// since openTCS refuses a name that it has already.
	Prefix string
	// Load and Unload name the operations at the two places of a trip.
	Load, Unload string
}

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

// Requests lists the trips that have not begun in the order of sending. Each depends on its
// vehicle's trip before it, which keeps the plan's order.
func Requests(p *plan.Plan, options Options) ([]Request, error) {
	if !p.Dated() {
		return nil, errors.New("deadlines are dates, so the problem needs a clock")
	}
	var trips []*plan.Task
	for _, vehicle := range p.Vehicles {
		trips = append(trips, vehicle.Tasks...)
	}
	trips = slices.DeleteFunc(trips, func(trip *plan.Task) bool { return trip.Begin < p.FrozenUntil })
	slices.SortStableFunc(trips, func(a, b *plan.Task) int { return cmp.Compare(a.Begin, b.Begin) })

	utc := func(t shop.Time) string { return p.Dates.Date(t).UTC().Format("2006-01-02T15:04:05.999Z") }
	prefix := cmp.Or(options.Prefix, p.Name+p.Dates.Date(max(p.Now, p.FrozenUntil)).UTC().Format("-20060102T150405Z"))
	requests, last := make([]Request, len(trips)), map[*plan.Resource][]string{}
	for i, trip := range trips {
		name := fmt.Sprintf("%s-%d", prefix, i+1)
		requests[i] = Request{Name: name, SendAt: utc(trip.Begin), Order: TransportOrder{
			IntendedVehicle: trip.Resource.Name,
			Deadline:        utc(trip.End),
			Destinations:    []Destination{{trip.From, options.Load}, {trip.To, options.Unload}},
			Dependencies:    last[trip.Resource],
			Properties:      []Property{{"gamx:job", trip.Job.Name}, {"gamx:step", strconv.Itoa(trip.Step)}, {"gamx:pickUp", utc(trip.Start)}},
		}}
		last[trip.Resource] = []string{name}
	}
	return requests, nil
}

// Write writes the requests as a JSON list.
func Write(w io.Writer, requests []Request) error {
	data, err := json.MarshalIndent(requests, "", "  ")
	if err == nil {
		_, err = w.Write(append(plaintext.EscapeJSON(data), '\n'))
	}
	return err
}
