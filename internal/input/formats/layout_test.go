package formats

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	inSeconds = "job,machine,duration (s)\na,saw,1\na,mill,2\n"
	sawMill   = "a: saw 1, mill 2; 2 vehicles > [saw mill] "

	// ringLIF goes from the saw to the mill directly but slowly, or over a corner, and back the long way.
	ringLIF = `{"metaInformation": {"lifVersion": "1.0.0"}, "layouts": [{
"nodes": [{"nodeId": "n1", "nodePosition": {"x": 0, "y": 0}}, {"nodeId": "n2", "nodePosition": {"x": 30, "y": "40"}}, {"nodeId": "n3", "nodePosition": {"x": 30, "y": 0}}],
"edges": [
{"edgeId": "slow", "startNodeId": "n1", "endNodeId": "n2", "vehicleTypeEdgeProperties": [{"vehicleTypeId": "t", "maxSpeed": 0.5}]},
{"edgeId": "e2", "startNodeId": "n1", "endNodeId": "n3", "vehicleTypeEdgeProperties": [{"vehicleTypeId": "t", "maxSpeed": 2}]},
{"edgeId": "e3", "startNodeId": "n3", "endNodeId": "n2", "vehicleTypeEdgeProperties": [{"vehicleTypeId": "t", "maxSpeed": 1}]},
{"edgeId": "back", "startNodeId": "n2", "endNodeId": "n1", "vehicleTypeEdgeProperties": [{"vehicleTypeId": "t", "maxSpeed": 5}]}],
"stations": [{"stationId": "s1", "stationName": "Saw", "interactionNodeIds": ["n1"]}, {"stationId": "mill", "interactionNodeIds": ["n2"]}]}]}`

	ringModel = `<?xml version="1.0"?>
<model version="6.0.0">
<point name="p1" positionX="0" positionY="0"/><point name="p2" xPosition="3000" yPosition="4000"/><point name="p3"/>
<path name="short" sourcePoint="p1" destinationPoint="p2" length="5000" maxVelocity="1000" maxReverseVelocity="250" locked="false"/>
<path name="a" sourcePoint="p1" destinationPoint="p3" length="8000" maxVelocity="2000" maxReverseVelocity="0"/>
<path name="b" sourcePoint="p2" destinationPoint="p3" length="6000" maxVelocity="0" maxReverseVelocity="1000"/>
<path name="c" sourcePoint="p2" destinationPoint="p1" length="30000" maxVelocity="1000"/>
<location name="saw" locked="false"><link point="p1"/></location>
<location name="mill"><link point="p2"/></location>
</model>`
)

func edit(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

var (
	mixedModel = edit(ringModel, "</model>", `<vehicle name="v" maxVelocity="500"/><vehicle name="w" maxVelocity="4000"/></model>`)
	// mixedLIF has a second type, which is slower on the way back.
	mixedLIF = edit(ringLIF, `5}]}],`, `5}, {"vehicleTypeId": "u", "maxSpeed": 2.5}]}],`, `0.5}]`, `0.5}, {"vehicleTypeId": "u", "maxSpeed": 0.5}]`,
		`: 2}]`, `: 2}, {"vehicleTypeId": "u", "maxSpeed": 2}]`, `: 1}]`, `: 1}, {"vehicleTypeId": "u", "maxSpeed": 1}]`)
)

var layoutCases = []struct {
	name, layout      string
	speed             float64
	want, fault, note string
}{
	{name: "pairs over a junction", layout: "From;To;Time (min)\nsaw;mill;2\nsaw;x;0,5\nx;mill;0,5\nmill;saw;3", want: "a: saw 1, mill 2; 2 vehicles > [saw mill x] [[0 120 30] [180 0 210] [210 30 0]]"},
	{name: "every distance once, with a diagonal", layout: "from,to,metres,both ways\nsaw,saw,-,\nsaw,mill,9,yes\nsaw,x,1,yes\nx,mill,2,yes", speed: 1, want: "a: saw 1, mill 2; 2 vehicles > [saw mill x] [[0 9 1] [9 0 2] [1 2 0]]"},
	{name: "some distances", layout: "from,to,metres\nsaw,mill,9\nsaw,x,1\nx,mill,2\nmill,saw,4", speed: 1, want: "a: saw 1, mill 2; 2 vehicles > [saw mill x] [[0 3 1] [4 0 5] [6 2 0]]"},
	{name: "the same with units in the cells", layout: "from,to,way\nsaw,mill,9 m\nsaw,x,1 m\nx,mill,2 m\nmill,saw,4 m", speed: 1, want: "a: saw 1, mill 2; 2 vehicles > [saw mill x] [[0 3 1] [4 0 5] [6 2 0]]"},
	{name: "two times for one trip", layout: "from,to,time\nsaw,mill,2\nmill,saw,2\nsaw,mill,3", fault: `line 4, column 3 (time): an earlier row gives another time from "saw" to "mill"`},
	{name: "times and a speed", layout: "from,to,time,both ways\nsaw,mill,2,yes", speed: 1, fault: "--speed needs distances"},
	{name: "pairs in one direction", layout: "from,to,time\nsaw,mill,2", fault: `travel: "saw" cannot be reached from "mill"`},
	{name: "a dead end that no job visits", layout: "from,to,time,both ways\nsaw,mill,2,yes\nsaw,yard,1,", want: sawMill + "[[0 2] [2 0]]", note: `are not used: "yard"`},
	{name: "a machine without a path", layout: "from,to,time\nsaw,mil,2\nmil,saw,2", fault: `has no path for the machine "mill" (did you mean "mil"?)`},
	{name: "empty times", layout: "from,to,loaded,empty\nsaw,mill,2,1\nmill,saw,3,", want: sawMill + "[[0 2] [3 0]] empty [[0 1] [3 0]]"},
	{
		name: "distances with limits and locks", speed: 2, want: sawMill + "[[0 30] [10 0]]",
		layout: "origin,destination,distance_m,max speed,locked\nsaw,mill,1,,yes\nsaw,mill,30,1,\nmill,saw,20,3,",
	},
	{name: "distances without a speed", layout: "from,to,metres\nsaw,mill,2", fault: "--speed"},
	{name: "a table in metres", layout: "(m),saw,mill\nsaw,0,120\nmill,60,0", fault: "--speed"},
	{name: "a table in minutes, spelt m", layout: "Time (m),saw,mill\nsaw,0,2\nmill,1,0", want: sawMill + "[[0 120] [60 0]]"},
	{name: "a table in millimetres", layout: "Distances in mm\n,saw,mill\nsaw,0,1000\nmill,2000,0", speed: 3, want: sawMill + "[[0 0.334] [0.667 0]]"},
	{name: "metres in the cells", layout: ",saw,mill\nsaw,0,120 m\nmill,60 m,0", fault: "--speed"},
	{name: "bare numbers and a speed", layout: ",saw,mill\nsaw,0,12\nmill,6,0", speed: 2, want: sawMill + "[[0 6] [3 0]]"},

	{name: "LIF", layout: ringLIF, want: sawMill + "[[0 55] [10 0]]"},
	{name: "LIF with slower vehicles", layout: ringLIF, speed: 0.5, want: sawMill + "[[0 100] [100 0]]"},
	{name: "LIF without a speed", layout: edit(ringLIF, `, "maxSpeed": 5`, ""), fault: `the edge "back" has no maxSpeed: give the vehicles' speed`},
	{name: "LIF with an edge for empty vehicles", layout: edit(ringLIF, `"maxSpeed": 1`, `"maxSpeed": 1, "loadRestriction": {"loaded": false, "unloaded": true}`), want: sawMill + "[[0 100] [10 0]] empty [[0 55] [10 0]]"},
	{name: "LIF with a way that changes the type", layout: edit(ringLIF, `"t", "maxSpeed": 1`, `"u", "maxSpeed": 1`), want: sawMill + "[[0 100] [10 0]]"},
	{name: "LIF with a quick and a slow type", layout: mixedLIF, fault: `"t" and "u" take different times, and a plan has one time for each trip: give all the slower speed with --speed 2.5`},
	{name: "LIF with both at the slower speed", layout: mixedLIF, speed: 2.5, want: sawMill + "[[0 55] [20 0]]"},
	{name: "LIF with types that differ where no trip goes", layout: edit(mixedLIF, "2.5", "5", `"u", "maxSpeed": 0.5`, `"u", "maxSpeed": 0.1`), want: sawMill + "[[0 55] [10 0]]"},
	{name: "LIF with a type that has fewer ways", layout: edit(mixedLIF, `, {"vehicleTypeId": "u", "maxSpeed": 1}`, ""), fault: "for each trip: name each vehicle's type as its group in the plant, or keep one type"},
	{name: "LIF with a station on two nodes", layout: edit(ringLIF, `["n1"]`, `["n1", "n3"]`), want: sawMill + "[[0 40] [10 0]]"},
	{
		// A quarter of a circle with a radius of 50 is 78.54 long.
		name: "LIF with a curve", want: sawMill + "[[0 55] [15.708 0]]",
		layout: edit(ringLIF, `"maxSpeed": 5`, `"maxSpeed": 5, "trajectory": {"degree": 2, "knotVector": [0, 0, 0, 1, 1, 1],
"controlPoints": [{"x": 50, "y": 0}, {"x": 50, "y": 50, "weight": 0.70710678}, {"x": 0, "y": 50}]}`),
	},
	{name: "LIF with no way back", layout: edit(ringLIF, `"n2", "endNodeId": "n1"`, `"n3", "endNodeId": "n1"`), fault: `"Saw" cannot be reached from "mill"`},
	{name: "LIF with an unknown node", layout: edit(ringLIF, `["n2"]`, `["n9"]`), fault: `the station "mill" is on the node "n9"`},
	{name: "LIF of another version", layout: edit(ringLIF, "1.0.0", "2.0.0"), fault: "export it as LIF 1.0"},
	{name: "half a LIF", layout: ringLIF[:300], fault: "travel, line 4: is not valid JSON"},

	{name: "openTCS", layout: ringModel, want: sawMill + "[[0 5] [20 0]]"},
	{name: "openTCS with a locked path", layout: edit(ringModel, `"250" locked="false"`, `"250" locked="true"`), want: sawMill + "[[0 10] [30 0]]"},
	{name: "openTCS without a length", layout: edit(ringModel, ` length="5000"`, ""), want: sawMill + "[[0 5] [20 0]]"},
	{name: "openTCS with slow vehicles", layout: edit(ringModel, "</model>", `<vehicle name="v" maxVelocity="500" maxReverseVelocity="200"/></model>`), want: sawMill + "[[0 10] [25 0]]"},
	{name: "openTCS with a locked location", layout: edit(ringModel, `"saw" locked="false"`, `"saw" locked="true"`), fault: `"saw" is locked`},
	{name: "openTCS with a locked location that is not needed", layout: edit(ringModel, "</model>", `<location name="x" locked="true"><link point="p3"/></location></model>`), want: sawMill + "[[0 5] [20 0]]"},
	{name: "openTCS with mixed vehicles at one speed", layout: mixedModel, speed: 0.5, want: sawMill + "[[0 10] [20 0]]"},
	{name: "openTCS with vehicles that the paths hold back alike", layout: edit(mixedModel, `"500"`, `"3000"`), want: sawMill + "[[0 5] [20 0]]"},
	{name: "openTCS with an unknown point", layout: edit(ringModel, `link point="p2"`, `link point="p9"`), fault: `travel, line 9: is not a sound openTCS plant model: the model has no point "p9"`},
	{name: "half a model", layout: ringModel[:200], fault: "is not a sound openTCS plant model"},
}

func TestLayouts(t *testing.T) {
	var cases []readCase
	for _, c := range layoutCases {
		options := with(travelBy(c.layout), func(o *Options) { o.Speed = c.speed })
		cases = append(cases, readCase{name: c.name, data: inSeconds, options: options, want: c.want, fault: c.fault, note: c.note})
	}
	handled := func(handling string) Options {
		return with(travelBy(ringModel), func(o *Options) { o.Handling = handling })
	}
	runReadCases(t, append(cases,
		readCase{name: "handling", data: inSeconds, options: handled("1 min"), want: sawMill + "[[0 65] [80 0]] empty [[0 5] [20 0]]"},
		readCase{name: "bad handling", data: inSeconds, options: handled("-1"), fault: `--handling: "-1" is negative`},
		readCase{name: "times without a unit", data: twoSteps, options: travelBy(ringModel), want: sawMill + "[[0 0.084] [0.334 0]]", fault: "--unit minute"},
	))
}

// graph holds the seconds between points, for the algorithm of Floyd and Warshall.
type graph struct {
	seconds  map[[2]string]float64
	stations map[string][]string
}

func (g graph) add(from, to string, seconds float64) {
	if known, has := g.seconds[[2]string{from, to}]; !has || seconds < known {
		g.seconds[[2]string{from, to}] = seconds
	}
}

// check reads a layout for a job that visits some stations, and compares all times with the graph's.
func (g graph) check(t *testing.T, layout string, speed float64, visited ...string) {
	t.Helper()
	points := map[string]bool{}
	for pair := range g.seconds {
		points[pair[0]], points[pair[1]] = true, true
	}
	for via := range points {
		g.add(via, via, 0)
		for from := range points {
			for to := range points {
				first, hasFirst := g.seconds[[2]string{from, via}]
				if second, hasSecond := g.seconds[[2]string{via, to}]; hasFirst && hasSecond {
					g.add(from, to, first+second)
				}
			}
		}
	}
	routing := "job,machine,duration (s)\na," + strings.Join(visited, ",1\na,") + ",1"
	instance, err := Read(File{Data: []byte(routing)}, with(travelBy(layout), func(o *Options) { o.Speed = speed }))
	if err != nil {
		t.Fatal(err)
	}
	for i, from := range instance.Transport.Locations {
		for j, to := range instance.Transport.Locations {
			want := math.Inf(1)
			for _, a := range g.stations[from] {
				for _, b := range g.stations[to] {
					if seconds, has := g.seconds[[2]string{a, b}]; has {
						want = min(want, seconds)
					}
				}
			}
			if got := float64(instance.Transport.Loaded[i][j]); got < want-1e-6 || got > want+0.001 {
				t.Fatalf("from %s to %s takes %v, want %v", from, to, got, want)
			}
		}
	}
	t.Logf("compared %d locations", len(instance.Transport.Locations))
}

func newGraph() graph { return graph{map[[2]string]float64{}, map[string][]string{}} }

func TestRandomPathsGiveTheQuickestTimes(t *testing.T) {
	for seed := range uint64(20) {
		random, g, list := rand.New(rand.NewPCG(seed, 0)), newGraph(), "from,to,distance (m),speed\n"
		count := 2 + random.IntN(12)
		for i := range 3 * count {
			from, to := fmt.Sprint("p", i), fmt.Sprint("p", (i+1)%count)
			if i >= count {
				from, to = fmt.Sprint("p", random.IntN(count)), fmt.Sprint("p", random.IntN(count))
			}
			metres, limit := 1+random.IntN(99), 1+random.IntN(3)
			g.add(from, to, float64(metres)/min(2.5, float64(limit)))
			g.stations[from], list = []string{from}, list+fmt.Sprintf("%s,%s,%d,%d\n", from, to, metres, limit)
		}
		// A dead end keeps the list from having every pair, and so from being a from-to table.
		list += "p0,yard,1,1\n"
		g.check(t, list, 2.5, "p0", "p1")
	}
}

func publicLayout(t *testing.T, name string) []byte {
	t.Helper()
	folder := os.Getenv("GAMX_LAYOUTS")
	if folder == "" {
		t.Skip("set GAMX_LAYOUTS to a folder with " + name)
	}
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestPublicLIFLayouts(t *testing.T) {
	const speed = 1.7
	for _, name := range []string{"example.lif.json", "kit.lif.json"} {
		var file struct {
			Layouts []struct {
				Nodes []struct {
					NodeID       string
					NodePosition struct{ X, Y float64 }
				}
				Edges []struct {
					StartNodeID, EndNodeID    string
					VehicleTypeEdgeProperties []struct{ MaxSpeed float64 }
				}
				Stations []struct {
					StationID          string
					InteractionNodeIDs []string
				}
			}
		}
		data, g, at := publicLayout(t, name), newGraph(), map[string]complex128{}
		if err := json.Unmarshal(data, &file); err != nil {
			t.Fatal(err)
		}
		for _, node := range file.Layouts[0].Nodes {
			at[node.NodeID] = complex(node.NodePosition.X, node.NodePosition.Y)
		}
		for _, e := range file.Layouts[0].Edges {
			way := at[e.StartNodeID] - at[e.EndNodeID]
			g.add(e.StartNodeID, e.EndNodeID, math.Hypot(real(way), imag(way))/min(speed, cmp.Or(e.VehicleTypeEdgeProperties[0].MaxSpeed, speed)))
		}
		for _, station := range file.Layouts[0].Stations {
			g.stations[station.StationID] = station.InteractionNodeIDs
		}
		g.check(t, string(data), speed, slices.Sorted(maps.Keys(g.stations))...)
	}
}

func TestThePublicPlantModel(t *testing.T) {
	var model struct {
		Paths []struct {
			From    string  `xml:"sourcePoint,attr"`
			To      string  `xml:"destinationPoint,attr"`
			Length  float64 `xml:"length,attr"`
			Forward float64 `xml:"maxVelocity,attr"`
			Reverse float64 `xml:"maxReverseVelocity,attr"`
			Locked  bool    `xml:"locked,attr"`
		} `xml:"path"`
		Locations []struct {
			Name  string `xml:"name,attr"`
			Links []struct {
				Point string `xml:"point,attr"`
			} `xml:"link"`
		} `xml:"location"`
	}
	data, g := publicLayout(t, "opentcs-demo.xml"), newGraph()
	if err := xml.Unmarshal(data, &model); err != nil {
		t.Fatal(err)
	}
	for _, p := range model.Paths {
		if !p.Locked {
			g.add(p.From, p.To, p.Length/p.Forward)
			g.add(p.To, p.From, p.Length/p.Reverse)
		}
	}
	for _, location := range model.Locations {
		for _, link := range location.Links {
			g.stations[location.Name] = append(g.stations[location.Name], link.Point)
		}
	}
	g.check(t, string(data), 0, slices.Sorted(maps.Keys(g.stations))...)
}
