package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"sigs.k8s.io/yaml"
)

type named struct {
	Name string `xml:"name,attr"`
}

type tcsLocation struct {
	named
	Type  string `xml:"type,attr"`
	Links []struct {
		Point      string  `xml:"point,attr"`
		Operations []named `xml:"allowedOperation"`
	} `xml:"link"`
}

// kernel stands in for openTCS, by the rules of its TransportOrderPoolManager, its cleanup and its
// default router. It shares no code with gamx's reader of plant models.
type kernel struct {
	Points    []named       `xml:"point"`
	Vehicles  []named       `xml:"vehicle"`
	Locations []tcsLocation `xml:"location"`
	Types     []struct {
		named
		Operations []named `xml:"allowedOperation"`
	} `xml:"locationType"`
	Paths []struct {
		From    string  `xml:"sourcePoint,attr"`
		To      string  `xml:"destinationPoint,attr"`
		Length  float64 `xml:"length,attr"`
		Forward float64 `xml:"maxVelocity,attr"`
		Reverse float64 `xml:"maxReverseVelocity,attr"`
		Locked  bool    `xml:"locked,attr"`
	} `xml:"path"`

	// body is nil if the description of the API is not at hand.
	body   *jsonschema.Schema
	orders map[string]*kernelOrder
	url    string
	// battery, if it is set, is the seconds of driving from full to the critical level. It fills as fast.
	battery float64
	// used is how much of it each vehicle has driven, and at where its last order has ended.
	used map[string]float64
	at   map[string][]string
}

type kernelOrder struct {
	IntendedVehicle string
	Deadline        time.Time
	Destinations    []struct{ LocationName, Operation string }
	Dependencies    []string
	Properties      []struct{ Key, Value string }

	made time.Time
	// seconds is the drive from its first destination to its second.
	seconds float64
}

func (o *kernelOrder) property(key string) string {
	for _, p := range o.Properties {
		if p.Key == key {
			return p.Value
		}
	}
	return ""
}

type yamlFiles struct{}

func (yamlFiles) Load(url string) (any, error) {
	path, err := jsonschema.FileLoader{}.ToFile(url)
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(path)
	if err == nil {
		data, err = yaml.YAMLToJSON(data)
	}
	if err != nil {
		return nil, err
	}
	return jsonschema.UnmarshalJSON(bytes.NewReader(data))
}

func startKernel(t *testing.T, model string) *kernel {
	t.Helper()
	k := &kernel{orders: map[string]*kernelOrder{}, used: map[string]float64{}, at: map[string][]string{}}
	err := xml.Unmarshal([]byte(contentOf(t, model)), k)
	if folder := os.Getenv("GAMX_LAYOUTS"); folder != "" && err == nil {
		// The schemas of OpenAPI 3.0 are those of this draft.
		compiler := jsonschema.NewCompiler()
		compiler.DefaultDraft(jsonschema.Draft4)
		compiler.UseLoader(yamlFiles{})
		k.body, err = compiler.Compile(filepath.Join(folder, "opentcs-api-v1", "paths", "transport-orders.yaml") +
			"#/paths/~1transportOrders~1{NAME}/post/requestBody/content/application~1json/schema")
	}
	if err != nil {
		t.Fatal(err)
	}
	routes := http.NewServeMux()
	routes.HandleFunc("POST /v1/transportOrders/{name}", func(w http.ResponseWriter, r *http.Request) {
		if status, err := k.create(r); err != nil {
			http.Error(w, err.Error(), status)
		}
	})
	server := httptest.NewServer(routes)
	t.Cleanup(server.Close)
	k.url = server.URL + "/v1/transportOrders/"
	return k
}

// create takes the time from the request's Date, since a test cannot wait for a weekend.
func (k *kernel) create(r *http.Request) (int, error) {
	data, unread := io.ReadAll(r.Body)
	now, undated := http.ParseTime(r.Header.Get("Date"))
	order := &kernelOrder{made: now}
	var fields any
	err := cmp.Or(unread, undated, json.Unmarshal(data, order), json.Unmarshal(data, &fields))
	if err == nil && k.body != nil {
		err = k.body.Validate(fields)
	}
	switch {
	case err != nil:
		return http.StatusBadRequest, err
	case k.orders[r.PathValue("name")] != nil:
		return http.StatusConflict, fmt.Errorf("%s exists", r.PathValue("name"))
	case !slices.Contains(k.Vehicles, named{order.IntendedVehicle}):
		return http.StatusNotFound, fmt.Errorf("unknown vehicle %s", order.IntendedVehicle)
	}
	for _, name := range order.Dependencies {
		if other := k.orders[name]; other == nil || other.Deadline.Before(now) && now.Sub(other.made) >= 24*time.Hour {
			return http.StatusNotFound, fmt.Errorf("unknown order %s", name)
		}
	}
	var stops [][]string
	for _, d := range order.Destinations {
		points, known := k.points(d.LocationName, d.Operation)
		if !known {
			return http.StatusNotFound, fmt.Errorf("unknown destination %s", d.LocationName)
		} else if len(points) == 0 {
			return http.StatusBadRequest, fmt.Errorf("%s is not a valid operation for %s", d.Operation, d.LocationName)
		}
		stops = append(stops, points)
	}
	order.seconds = k.drive(stops[0], stops[len(stops)-1])
	if err := k.assign(order, stops); err != nil {
		return http.StatusUnprocessableEntity, err
	}
	k.orders[r.PathValue("name")] = order
	return http.StatusOK, nil
}

// assign refuses what a kernel would leave waiting: any order but to charge, for a vehicle at its critical level.
func (k *kernel) assign(order *kernelOrder, stops [][]string) error {
	vehicle, charges := order.IntendedVehicle, order.Destinations[0].Operation == "CHARGE"
	if k.battery > 0 && k.used[vehicle] >= k.battery && !charges {
		return fmt.Errorf("%s is at its critical level", vehicle)
	}
	if k.used[vehicle] += order.seconds; k.at[vehicle] != nil {
		k.used[vehicle] += k.drive(k.at[vehicle], stops[0])
	}
	k.at[vehicle] = stops[len(stops)-1]
	if until, err := time.Parse(time.RFC3339, order.property("gamx:chargeUntil")); charges && err == nil {
		k.used[vehicle] = max(0, k.used[vehicle]-until.Sub(order.Deadline).Seconds())
	}
	return nil
}

func (k *kernel) points(place, operation string) (points []string, known bool) {
	if slices.Contains(k.Points, named{place}) && (operation == "MOVE" || operation == "PARK") {
		return []string{place}, true
	}
	i := slices.IndexFunc(k.Locations, func(l tcsLocation) bool { return l.Name == place })
	if i < 0 {
		return nil, slices.Contains(k.Points, named{place})
	}
	ofType := false
	for _, kind := range k.Types {
		ofType = ofType || kind.Name == k.Locations[i].Type && slices.Contains(kind.Operations, named{operation})
	}
	for _, link := range k.Locations[i].Links {
		if operation == "NOP" || ofType && (len(link.Operations) == 0 || slices.Contains(link.Operations, named{operation})) {
			points = append(points, link.Point)
		}
	}
	return points, true
}

// drive gives the seconds of the shortest way, by Bellman and Ford. No path here is faster than its vehicles.
func (k *kernel) drive(from, to []string) float64 {
	best := map[string][]float64{}
	for _, point := range from {
		best[point] = []float64{0, 0}
	}
	relax := func(a, b string, length, speed float64) {
		if best[a] == nil || speed == 0 {
			return
		}
		if way := []float64{best[a][0] + length, best[a][1] + length/speed}; best[b] == nil || slices.Compare(way, best[b]) < 0 {
			best[b] = way
		}
	}
	for range k.Points {
		for _, p := range k.Paths {
			if !p.Locked {
				relax(p.From, p.To, p.Length, p.Forward)
				relax(p.To, p.From, p.Length, p.Reverse)
			}
		}
	}
	nearest := []float64{math.Inf(1), math.Inf(1)}
	for _, point := range to {
		if best[point] != nil && slices.Compare(best[point], nearest) < 0 {
			nearest = best[point]
		}
	}
	return nearest[1]
}

// post sends each entry at its time, and returns the orders that were taken and the refusals.
func (k *kernel) post(t *testing.T, entries string) (taken []*kernelOrder, refusals []string) {
	t.Helper()
	var requests []struct {
		Name   string
		SendAt time.Time
		Order  json.RawMessage
	}
	if err := json.Unmarshal([]byte(entries), &requests); err != nil {
		t.Fatal(err)
	}
	for i, r := range requests {
		if i > 0 && r.SendAt.Before(requests[i-1].SendAt) {
			t.Errorf("%s is listed after a later one", r.Name)
		}
		request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, k.url+url.PathEscape(r.Name), bytes.NewReader(r.Order))
		if err != nil {
			t.Fatal(err)
		}
		request.Header.Set("Date", r.SendAt.Format(http.TimeFormat))
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		answer, err := io.ReadAll(response.Body)
		if err := cmp.Or(err, response.Body.Close()); err != nil {
			t.Fatal(err)
		}
		if response.StatusCode == http.StatusOK {
			taken = append(taken, k.orders[r.Name])
		} else {
			refusals = append(refusals, fmt.Sprintf("%d %s", response.StatusCode, answer))
		}
	}
	return taken, refusals
}

// accept wants every order taken, with the time for its drive, and held until its job's trip before it is finished.
func (k *kernel) accept(t *testing.T, entries string) []*kernelOrder {
	t.Helper()
	taken, refusals := k.post(t, entries)
	if len(refusals) > 0 || len(taken) == 0 {
		t.Fatalf("%d orders were taken, and these refused: %q", len(taken), refusals)
	}
	last := map[string]*kernelOrder{}
	for _, order := range taken {
		if len(order.Destinations) == 1 {
			continue
		}
		pickUp, err := time.Parse(time.RFC3339, order.property("gamx:pickUp"))
		if planned := order.Deadline.Sub(pickUp).Seconds(); err != nil || math.Abs(planned-order.seconds) > 0.2 {
			t.Errorf("%v is planned with %v s, and takes %v (%v)", order.Destinations, planned, order.seconds, err)
		}
		job := order.property("gamx:job")
		delivery := last[job]
		if delivery != nil && order.made.Sub(delivery.made) < 23*time.Hour &&
			!slices.ContainsFunc(order.Dependencies, func(name string) bool { return k.orders[name] == delivery }) {
			t.Errorf("%+v does not wait for its load", order)
		}
		last[job] = order
	}
	return taken
}
