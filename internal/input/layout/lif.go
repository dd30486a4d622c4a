package layout

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// What is needed of VDMA's Layout Interchange Format 1.0.
type (
	lifFile struct {
		MetaInformation struct{ LifVersion string }
		Layouts         []struct {
			LayoutLevelID any
			Nodes         []lifNode
			Edges         []lifEdge
			Stations      []lifStation
		}
	}
	lifNode struct {
		NodeID, NodeName          string
		NodePosition              *struct{ X, Y lifNumber }
		VehicleTypeNodeProperties []lifNodeProperties
		point                     int
		level                     string
	}
	lifNodeProperties struct {
		VehicleTypeID string
		Actions       []struct{ ActionType string }
	}
	lifEdge struct {
		EdgeID, StartNodeID, EndNodeID string
		VehicleTypeEdgeProperties      []lifEdgeProperties
	}
	lifEdgeProperties struct {
		VehicleTypeID   string
		MaxSpeed        lifNumber
		LoadRestriction struct{ Loaded, Unloaded *bool }
		Trajectory      *trajectory
	}
	lifStation struct {
		StationID, StationName string
		InteractionNodeIDs     []string
	}
)

// lifNumber may be in quotation marks, and Python's editors write "None" for none.
type lifNumber float64

func (n *lifNumber) UnmarshalJSON(data []byte) error {
	text := strings.Trim(string(data), `"`)
	if text == "null" || text == "None" || text == "" {
		return nil
	}
	value, isNumber := table.ParseWith(text, '.')
	if *n = lifNumber(value); !isNumber || strings.Contains(text, ",") {
		return fmt.Errorf("%s is not a number", source.Quote(text))
	}
	return nil
}

const (
	// maxValues bounds the memory of decoding.
	maxValues       = 600_000
	maxVehicleTypes = 20
)

// lifReader makes a point of each node, and a link of each edge for each type of vehicle.
type lifReader struct {
	*network
	shop   *draft.Shop
	second float64
	nodes  map[string]*lifNode
	// uneven says that some edge differs between the types in more than its speed, and fewest
	// is the least number of types that any edge has.
	uneven bool
	fewest int
	// curveWork counts the steps spent on measuring trajectories.
	curveWork int
	err       error
}

func readLIF(s *draft.Shop, at source.Place, text string) (*network, error) {
	file, err := decodeLIF(at, text)
	if err != nil {
		return nil, err
	}
	r := &lifReader{network: &network{Place: at, entry: "station"}, shop: s, nodes: map[string]*lifNode{}, fewest: maxVehicleTypes}
	if r.second, err = oneSecond(s, at); err != nil {
		return nil, err
	}
	// An edge may end in another layout, so all nodes come first.
	for _, each := range file.Layouts {
		for _, node := range each.Nodes {
			if r.nodes[node.NodeID] != nil || node.NodePosition == nil {
				return nil, at.Errorf("the node %s is there twice, or has no nodePosition", source.Quote(node.NodeID))
			}
			node.point, node.level = r.addPoint(), fmt.Sprint(each.LayoutLevelID)
			r.nodes[node.NodeID], r.points = &node, append(r.points, station{id: node.NodeID, name: node.NodeName, points: []int{node.point}})
		}
	}
	served := 0
	for _, each := range file.Layouts {
		for _, edge := range each.Edges {
			if err := cmp.Or(r.addEdge(edge), r.checkSize()); err != nil {
				return nil, err
			}
		}
		for _, given := range each.Stations {
			own := station{id: given.StationID, name: given.StationName}
			for _, id := range given.InteractionNodeIDs {
				if r.nodes[id] == nil {
					return nil, at.Errorf("the station %s is on the node %s, which the file lacks", source.Quote(own.id), source.Quote(id))
				}
				if own.points, served = append(own.points, r.nodes[id].point), served+1; served > maxLinks {
					return nil, at.Errorf("its stations are on more than the limit of %d nodes", maxLinks)
				}
				if r.nodes[id].charges() {
					own.plugs++
				}
			}
			r.stations = append(r.stations, own)
		}
	}
	if r.uneven || r.fewest < len(r.kinds) {
		r.evenSpeed = 0
	}
	return r.network, r.err
}

func decodeLIF(at source.Place, text string) (*lifFile, error) {
	if strings.Count(text, ",") > maxValues {
		return nil, at.Errorf("has more than the limit of %d values", maxValues)
	}
	var file lifFile
	err := json.Unmarshal([]byte(text), &file)
	if syntax, is := errors.AsType[*json.SyntaxError](err); is {
		return nil, at.LineAt(text, int(syntax.Offset)).Errorf("is not valid JSON: %v", err)
	}
	switch major, _, _ := strings.Cut(file.MetaInformation.LifVersion, "."); {
	case major > "1" && major <= "9":
		return nil, at.Errorf("is of LIF %s, whose fields have other names: export it as LIF 1.0", source.Quote(file.MetaInformation.LifVersion))
	case err == nil && len(file.Layouts) == 0:
		return nil, at.Errorf("is JSON, but no LIF layout: it has no layouts")
	case err == nil:
		return &file, nil
	}
	if mismatch, is := errors.AsType[*json.UnmarshalTypeError](err); is {
		return nil, at.LineAt(text, int(mismatch.Offset)).Errorf("%s cannot be a JSON %s in a LIF layout", source.Quote(mismatch.Field), mismatch.Value)
	}
	return nil, at.Errorf("is not a LIF layout: %v", err)
}

func (r *lifReader) addEdge(edge lifEdge) error {
	start, end := r.nodes[edge.StartNodeID], r.nodes[edge.EndNodeID]
	if start == nil || end == nil {
		return r.Errorf("the edge %s goes from %s to %s, and the file lacks one of these nodes", source.Quote(edge.EdgeID), source.Quote(edge.StartNodeID), source.Quote(edge.EndNodeID))
	}
	all := edge.VehicleTypeEdgeProperties
	if len(all) == 0 {
		// The format requires them. An edge without any is for the types that its first node has.
		all = make([]lifEdgeProperties, max(1, min(len(start.VehicleTypeNodeProperties), maxVehicleTypes)))
		for i := range min(len(all), len(start.VehicleTypeNodeProperties)) {
			all[i].VehicleTypeID = start.VehicleTypeNodeProperties[i].VehicleTypeID
		}
	}
	var links []link
	var speeds []float64
	for _, properties := range all {
		kind := properties.VehicleTypeID
		if !slices.Contains(r.kinds, kind) {
			r.kinds = append(r.kinds, kind)
		}
		if max(len(r.kinds), len(all), len(start.VehicleTypeNodeProperties), len(end.VehicleTypeNodeProperties)) > maxVehicleTypes {
			return r.Errorf("has more than the limit of %d vehicle types", maxVehicleTypes)
		}
		if !start.admits(kind) || !end.admits(kind) {
			continue
		}
		speed := slower(r.shop.Options.Speed, max(0, float64(properties.MaxSpeed)))
		if speed == 0 {
			return r.Errorf("the edge %s has no maxSpeed: give the vehicles' speed in metres a second, as in %s", source.Quote(edge.EdgeID), r.shop.Options.Flag("speed", "1.2"))
		}
		from, to := position{float64(start.NodePosition.X), float64(start.NodePosition.Y)}, position{float64(end.NodePosition.X), float64(end.NodePosition.Y)}
		time := max(from.distance(to), properties.Trajectory.length(&r.curveWork)) / speed * r.second
		if r.curveWork > maxCurveWork {
			return r.Errorf("has more trajectories than can be measured: export it without them")
		}
		if start.level != end.level {
			time = r.lift(edge)
		}
		l := link{to: end.point, loaded: time, empty: time, kind: slices.Index(r.kinds, kind)}
		if allowed := properties.LoadRestriction.Loaded; allowed != nil && !*allowed {
			l.loaded = closed
		}
		if allowed := properties.LoadRestriction.Unloaded; allowed != nil && !*allowed {
			l.empty = closed
		}
		r.addLink(start.point, l)
		links, speeds = append(links, l), append(speeds, speed)
	}
	r.compare(links, speeds)
	return nil
}

// lift returns the time of an edge between two levels, which its length does not tell.
func (r *lifReader) lift(edge lifEdge) float64 {
	given := r.shop.Profile.Habit("lift")
	if given == "" {
		r.shop.Ask(r.Place, "the edge "+source.Quote(edge.EdgeID)+" goes to another level, and the layout does not say how long that takes", source.Answer("lift=60s", "it takes a minute"))
	}
	values, cell, at := r.shop.Option("answer", cmp.Or(given, "0"))
	time := values.Length(cell, table.Seconds, at)
	r.err = cmp.Or(r.err, values.Err())
	return time
}

// compare finds the speed at which an edge takes every type the same time, if there is one.
func (r *lifReader) compare(links []link, speeds []float64) {
	r.fewest = min(r.fewest, len(links))
	for i, l := range links {
		isAlike := func(a, b float64) bool { return a == closed && b == closed || math.Abs(a*speeds[i]-b*speeds[0]) < 1e-6 }
		r.uneven = r.uneven || !isAlike(l.loaded, links[0].loaded) || !isAlike(l.empty, links[0].empty)
		if speeds[i] != speeds[0] {
			r.evenSpeed = slower(r.evenSpeed, min(speeds[i], speeds[0]))
		}
	}
}

func (n *lifNode) admits(kind string) bool {
	return len(n.VehicleTypeNodeProperties) == 0 ||
		slices.ContainsFunc(n.VehicleTypeNodeProperties, func(p lifNodeProperties) bool { return p.VehicleTypeID == kind })
}

func (n *lifNode) charges() bool {
	return slices.ContainsFunc(n.VehicleTypeNodeProperties, func(p lifNodeProperties) bool {
		return slices.ContainsFunc(p.Actions, func(action struct{ ActionType string }) bool { return charging.MatchString(action.ActionType) })
	})
}
