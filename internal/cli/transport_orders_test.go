package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const shedModel = "testdata/opentcs/tcs-model.xml"

func solveOnModel(t *testing.T, model, table string, flags ...string) string {
	t.Helper()
	return solveJSON(t, "job,machine,duration\n"+table, append([]string{"-", "--travel", model, "--start", "2027-03-26T06:00", "--unit", "minute"}, flags...)...)
}

func TestAKernelTakesTheOrders(t *testing.T) {
	for name, c := range map[string]struct {
		table string
		flags []string
		// want are the orders' destinations and driving seconds, in any order.
		want []string
	}{
		"names in another case, and the shortest way": {"A,saw,10\nA,mill,10", nil, []string{"[{Saw Load cargo} {Mill Unload cargo}] 300"}},
		"a point, a place that cannot load, and a link that only unloads": {"A,Saw,10\nA,P2,10\nA,Drill,10\nB,Saw,5\nB,Rack,5", nil, []string{
			"[{P2 MOVE} {Drill NOP}] 36", "[{Saw Load cargo} {P2 MOVE}] 300", "[{Saw Load cargo} {Rack Unload cargo}] 300",
		}},
		"a link that only loads": {"A,Rack,5\nA,Mill,5", nil, []string{"[{Rack Load cargo} {Mill Unload cargo}] 300"}},
		"a weekend between two orders": {"A,Saw,400\nA,Mill,10\nB,Saw,400\nB,Mill,10", []string{"--shifts", "Mon-Fri 06:00-14:00"}, []string{
			"[{Saw Load cargo} {Mill Unload cargo}] 300", "[{Saw Load cargo} {Mill Unload cargo}] 300",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			entries := mustRun(t, solveOnModel(t, shedModel, c.table, c.flags...), "transport-orders", "-", "--travel", shedModel)
			var got []string
			for _, order := range startKernel(t, shedModel).accept(t, entries) {
				got = append(got, fmt.Sprint(order.Destinations, order.seconds))
			}
			if slices.Sort(got); !slices.Equal(got, c.want) {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestAPickUpWaitsForAnotherVehiclesDelivery(t *testing.T) {
	model := write(t, "model.xml", `<model><point name="1"/><point name="2"/><point name="3"/><vehicle name="AGV-1"/><vehicle name="agv-2"/>
<path sourcePoint="1" destinationPoint="2" length="300" maxVelocity="1"/><path sourcePoint="2" destinationPoint="3" length="300" maxVelocity="1"/>
<location name="in"><link point="1"/></location><location name="saw"><link point="2"/></location><location name="out"><link point="3"/></location></model>`)
	entries := mustRun(t, solveJSON(t, "", "testdata/opentcs/handover.yaml"), "transport-orders", "-", "--travel", model, "--load", "NOP", "--unload", "NOP")
	k, handovers := startKernel(t, model), 0
	for _, order := range k.accept(t, entries) {
		for _, name := range order.Dependencies {
			if k.orders[name].IntendedVehicle != order.IntendedVehicle {
				handovers++
			}
		}
	}
	if handovers == 0 {
		t.Errorf("no load changes its vehicle:\n%s", entries)
	}
}

func TestAKernelWithTheDemoModelTakesTheOrders(t *testing.T) {
	if os.Getenv("GAMX_LAYOUTS") == "" {
		t.Skip("set GAMX_LAYOUTS to a folder with opentcs-demo.xml and opentcs-api-v1, the OpenAPI description of openTCS")
	}
	model, table := filepath.Join(os.Getenv("GAMX_LAYOUTS"), "opentcs-demo.xml"), ""
	for i := range 3 * 52 {
		table += fmt.Sprintf("J%d,working station 0%d,%d\n", i/3, 1+(i/3+i)%3, 20+i%17)
	}
	solved := solveOnModel(t, model, table, "--source", "Goods in north 01", "--sink", "Goods out 01", "--shifts", "Mon-Fri 06:00-14:00")
	if _, refusals := startKernel(t, model).post(t, mustRun(t, solved, "transport-orders", "-")); len(refusals) != 208 {
		t.Errorf("without the model, %d of 208 orders are refused", len(refusals))
	}
	if taken := startKernel(t, model).accept(t, mustRun(t, solved, "transport-orders", "-", "--travel", model)); len(taken) != 208 {
		t.Errorf("%d of 208 orders are taken", len(taken))
	}
}

func TestTheStandInForAKernelIsStrict(t *testing.T) {
	const order = `{"name": "%s", "sendAt": "2027-03-%dT06:00:00Z", "order": {"intendedVehicle": "Cart-1", "deadline": "2027-03-26T07:00:00Z", "dependencies": [%s],
"destinations": [{"locationName": "Saw", "operation": "Load cargo"}, {"locationName": "Mill", "operation": "Unload cargo"}]}}`
	first, second := fmt.Sprintf(order, "a", 26, ""), fmt.Sprintf(order, "b", 26, `"a"`)
	faults := [][3]string{
		{`"b"`, `"a"`, "409"}, {"Cart", "cart", "404"}, {"Saw", "saw", "404"}, {"Saw", "P1", "400"}, {"Saw", "Drill", "400"},
		{`["a"]`, `["c"]`, "404"}, {"26T06", "29T06", "404"},
	}
	if os.Getenv("GAMX_LAYOUTS") != "" {
		faults = append(faults, [3]string{"deadline", "dueBy", "400"})
	}
	for _, fault := range faults {
		taken, refusals := startKernel(t, shedModel).post(t, "["+first+","+strings.Replace(second, fault[0], fault[1], 1)+"]")
		if len(taken) != 1 || len(refusals) != 1 || !strings.HasPrefix(refusals[0], fault[2]) {
			t.Errorf("%q: the refusals are %q", fault, refusals)
		}
	}
}

func TestWhatAModelCannotDoIsTold(t *testing.T) {
	solved := solveOnModel(t, shedModel, "A,Saw,10\nA,Drill,10")
	edited := func(old, text string) string {
		return write(t, "model.xml", strings.Replace(contentOf(t, shedModel), old, text, 1))
	}
	run(t, solved, "transport-orders", "-", "--travel", shedModel).expect(t, 0, `warning: vehicles only stop at "Drill"`)
	run(t, solved, "transport-orders", "-").expect(t, 0, "are not checked")
	run(t, solved, "transport-orders", "-", "--travel", shedModel, "--load", "pick").expect(t, exitBadInput, `no location allows "pick"`, `"Load cargo"`)
	for want, model := range map[string]string{
		`has no vehicle "Cart-1"`:               edited("Cart-1", "Truck"),
		`has no location or point "Saw"`:        edited(`"Saw"`, `"Sew"`),
		`"Drill" is locked, or linked to no`:    edited(`locked="false" type="Work"`, `locked="true" type="Work"`),
		"is not a sound openTCS plant model":    write(t, "travel.csv", "from,to,time\n"),
		`is "HOPS", and not DISTANCE or TRAVEL`: edited("</model>", `<property name="gamx:edgeEvaluators" value="HOPS"/></model>`),
	} {
		run(t, solved, "transport-orders", "-", "--travel", model).expect(t, exitBadInput, want)
	}
}

func TestTravelTimesFollowTheKernelsRouterAndLinks(t *testing.T) {
	byTime := write(t, "model.xml", strings.Replace(contentOf(t, shedModel), "</model>", `<property name="gamx:edgeEvaluators" value="TRAVELTIME"/></model>`, 1))
	for model, want := range map[string]string{shedModel: "[Saw Rack] [0 5] [0 0]", byTime: "[Saw Rack] [0 1.2] [0 0]"} {
		transport := parseProblem(t, solveOnModel(t, model, "A,Saw,10\nA,Rack,10")).Spec.Instance.Transport
		// A load goes to the rack's far side. An empty vehicle fetches from the near one, at the saw's own point.
		if got := fmt.Sprint(transport.Locations[:2], transport.Loaded[0][:2], transport.Empty[0][:2]); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

const batteryShop = `clock: {start: "2027-03-22T06:00"}
machines: [{name: Saw}, {name: Mill}]
products: [{name: p, operations: [{machine: Saw, duration: 5}, {machine: Mill, duration: 5}]}]
jobs: [{name: A, product: p, quantity: 6, lotSize: 1}]
transport: {locations: [], loaded: [], vehicles: [{name: Cart-1, battery: {runTime: 16, chargeTime: 16}}]}
`

func TestAKernelsVehicleChargesWhereTheModelHasACharger(t *testing.T) {
	model := write(t, "model.xml", strings.Replace(contentOf(t, shedModel), "</model>", `<locationType name="Power"><allowedOperation name="CHARGE"/></locationType>
<location name="Dock" type="Power"><link point="P3"/></location></model>`, 1))
	solved := solveJSON(t, batteryShop, "-", "--travel", model)
	if chargers := parseProblem(t, solved).Spec.Instance.Transport.Chargers; len(chargers) != 1 || chargers[0].Location != "Dock" || chargers[0].Plugs() != 1 {
		t.Fatalf("the chargers are %+v", chargers)
	}
	k := startKernel(t, model)
	k.battery = 16 * 60
	k.accept(t, mustRun(t, solved, "transport-orders", "-", "--travel", model))

	k = startKernel(t, model)
	k.battery = 16 * 60
	if _, refusals := k.post(t, mustRun(t, solved, "transport-orders", "-", "--travel", model, "--charge", "NOP")); len(refusals) == 0 || !strings.Contains(refusals[0], "critical") {
		t.Errorf("without charging, the refusals are %q", refusals)
	}
	run(t, solved, "transport-orders", "-", "--travel", model, "--charge", "Drill").expect(t, exitBadInput, `does not allow "Drill" at the charger "Dock"`)
}

func TestALayoutGivesEachVehicleItsSpeed(t *testing.T) {
	const shop = "clock: {start: \"2027-03-22T06:00\", unit: Second}\nmachines: [{name: Saw}, {name: Mill}]\n" +
		"jobs: [{name: A, operations: [{machine: Saw, duration: 5}, {machine: Mill, duration: 5}]}]\n"
	model := write(t, "model.xml", strings.Replace(contentOf(t, shedModel), "</model>", `<vehicle name="Slow" maxVelocity="80" maxReverseVelocity="80"/></model>`, 1))
	const edge = `{"startNodeId": "%s", "endNodeId": "%s", "vehicleTypeEdgeProperties": [{"vehicleTypeId": "tug", "maxSpeed": %v}, {"vehicleTypeId": "cart", "maxSpeed": 2}]}`
	lif := write(t, "layout.json", `{"layouts": [{"nodes": [{"nodeId": "1", "nodePosition": {"x": 0, "y": 0}}, {"nodeId": "2", "nodePosition": {"x": 60, "y": 0},
"vehicleTypeNodeProperties": [{"vehicleTypeId": "tug", "actions": [{"actionType": "startCharging"}]}, {"vehicleTypeId": "cart"}]}],
"edges": [`+fmt.Sprintf(edge, "1", "2", 1)+","+fmt.Sprintf(edge, "2", "1", 0.5)+`],
"stations": [{"stationId": "Saw", "interactionNodeIds": ["1"]}, {"stationId": "Mill", "interactionNodeIds": ["2"]}]}]}`)
	for want, c := range map[string][3]string{
		"300 [1 2.5] [] []":      {model, ""},
		"300 [1 2.5] [] [{Saw 7": {model, "", "7"},
		"30 [4 1] [Mill] []":     {lif, "transport: {locations: [], loaded: [], vehicles: [{name: a, group: tug, battery: {runTime: 900, chargeTime: 1}}, {name: b, group: cart}]}"},
		"60 [1] [] []":           {lif, "transport: {locations: [], loaded: [], vehicles: [{name: a, group: tug}]}"},
	} {
		transport := parseProblem(t, mustRun(t, shop+c[1], "convert", "-", "-o", "json", "--travel", c[0], "--handling", c[2])).Spec.Instance.Transport
		factors, chargers := []float64{}, []string{}
		for _, vehicle := range transport.Vehicles {
			factors = append(factors, vehicle.Slowness())
		}
		for _, charger := range transport.Chargers {
			chargers = append(chargers, charger.Location)
		}
		if got := fmt.Sprint(transport.Loaded[0][1], " ", factors, chargers, transport.Handling); !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
