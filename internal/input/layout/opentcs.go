package layout

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// PlantModel is that of openTCS. Its lengths are in mm, and its speeds in mm/s.
type PlantModel struct {
	*network
	second    float64
	pointOf   map[string]int
	positions []position
	// served counts the links of locations to points, and their operations.
	served int
	// speeds holds those of the vehicles that differ, forward and in reverse. 0 is no limit.
	speeds [][2]float64
	// allowed has the operations of each type of location, and locations a twin of each station.
	allowed   map[string][]string
	locations []location
	// parent and parentName are those of the last element below the root.
	parent, parentName string
	err                error
}

const maxOperations = 1000

type location struct {
	kind  string
	links []locationLink
}

// locationLink allows all operations of its location's type, unless it lists some.
type locationLink struct {
	point      int
	operations []string
}

// The model does not say which of its operations move a load. These are the words of its demo, and of VDA 5050.
var loading, unloading = regexp.MustCompile(`(?i)^(load|pick)`), regexp.MustCompile(`(?i)^(unload|drop)`)

// charging is the demo's CHARGE, and VDA 5050's startCharging.
var charging = regexp.MustCompile(`(?i)^(start ?|re)?charg`)

// readOpenTCS walks the text twice, since a path may come before its points and the vehicles.
func readOpenTCS(s *draft.Shop, at source.Place, text string) (m *PlantModel, err error) {
	m = &PlantModel{network: &network{Place: at, entry: "location", byLength: true, kindOf: map[string]int{}}, pointOf: map[string]int{}, allowed: map[string][]string{}}
	if err := m.walk(text, m.readPointOrVehicle); err != nil {
		return m, err
	}
	if m.second, err = oneSecond(s, at); err != nil {
		return m, err
	}
	if speed := s.Options.Speed * 1000; speed > 0 || m.speeds == nil {
		m.speeds, m.kinds, m.kindOf = [][2]float64{{speed, speed}}, nil, nil
	}
	err = m.walk(text, m.readPathOrLocation)
	for i := range m.stations {
		each := &m.stations[i]
		each.loads, each.unloads = m.pointsFor(i, loading.MatchString), m.pointsFor(i, unloading.MatchString)
		each.plugs = len(m.pointsFor(i, charging.MatchString))
		m.differs = m.differs || !slices.Equal(each.stops(true), each.stops(false))
	}
	return m, err
}

// pointsFor returns those at which a location allows a wanted operation: its type must, and so must the link.
func (m *PlantModel) pointsFor(location int, wanted func(operation string) bool) (points []int) {
	ofType := m.allowed[m.locations[location].kind]
	if !slices.ContainsFunc(ofType, wanted) {
		return nil
	}
	for _, l := range m.locations[location].links {
		if len(l.operations) == 0 || slices.ContainsFunc(l.operations, wanted) {
			points = append(points, l.point)
		}
	}
	return points
}

func (m *PlantModel) walk(text string, read func(source.Element)) error {
	offset, err := source.WalkXML([]byte(text), func(e source.Element) error {
		if e.Depth == 2 {
			m.parent, m.parentName = e.Name, e.Get("name")
		}
		if read(e); max(len(m.positions), m.linkCount, len(m.stations), len(m.vehicles), m.served) > maxLinks {
			return fmt.Errorf("it has more than the limit of %d paths, points or locations", maxLinks)
		}
		return m.err
	}, nil)
	if err != nil {
		return m.LineAt(text, offset).Errorf("is not a sound openTCS plant model: %v", err)
	}
	return nil
}

// number reads the first of some attributes that is there, since older versions have other names for some.
func (m *PlantModel) number(e source.Element, names ...string) float64 {
	for _, name := range names {
		if text := e.Get(name); text != "" {
			value, isNumber := table.ParseWith(text, '.')
			if !isNumber {
				m.err = fmt.Errorf("the %s %s is not a number", name, source.Quote(text))
			}
			return value
		}
	}
	return 0
}

func (m *PlantModel) speedsOf(e source.Element) [2]float64 {
	return [2]float64{math.Abs(m.number(e, "maxVelocity")), math.Abs(m.number(e, "maxReverseVelocity"))}
}

func (m *PlantModel) readPointOrVehicle(e source.Element) {
	switch name := e.Get("name"); {
	case e.Depth == 1 && e.Name != "model":
		m.err = fmt.Errorf("it begins with %s, and not with model", source.Quote(e.Name))
	case e.Depth == 2 && e.Name == "point":
		if _, twice := m.pointOf[name]; twice {
			m.err = fmt.Errorf("the point %s is there twice", source.Quote(name))
		}
		m.pointOf[name] = m.addPoint()
		m.positions = append(m.positions, position{m.number(e, "positionX", "xPosition"), m.number(e, "positionY", "yPosition")})
		m.points = append(m.points, station{id: name, points: []int{m.pointOf[name]}})
	case e.Depth == 2 && e.Name == "property" && name == "gamx:edgeEvaluators":
		// How a kernel routes is in its configuration, which a model can only repeat.
		if m.byLength = e.Get("value") == "DISTANCE"; !m.byLength && e.Get("value") != "TRAVELTIME" {
			m.err = fmt.Errorf("%s is %s, and not DISTANCE or TRAVELTIME", name, source.Quote(e.Get("value")))
		}
	case e.Name == "allowedOperation" && m.parent == "locationType":
		if m.allowed[m.parentName] = append(m.allowed[m.parentName], name); len(m.allowed[m.parentName]) > maxOperations {
			m.err = fmt.Errorf("a type of location has more than the limit of %d operations", maxOperations)
		}
	case e.Depth == 2 && e.Name == "vehicle":
		if speeds := m.speedsOf(e); !slices.Contains(m.speeds, speeds) {
			m.speeds, m.kinds, m.evenSpeed = append(m.speeds, speeds), append(m.kinds, name), slower(m.evenSpeed, speeds[0]/1000)
		}
		m.kindOf[source.Fold(name)] = slices.Index(m.speeds, m.speedsOf(e))
		if m.vehicles = append(m.vehicles, name); len(m.kinds) > maxVehicleTypes {
			m.err = fmt.Errorf("its vehicles have more than the limit of %d different speeds", maxVehicleTypes)
		}
	}
}

func (m *PlantModel) readPathOrLocation(e source.Element) {
	switch last := len(m.stations) - 1; {
	case e.Depth == 2 && e.Name == "location":
		m.stations, m.locations = append(m.stations, station{id: e.Get("name"), locked: e.Is("locked")}), append(m.locations, location{kind: e.Get("type")})
	case e.Depth == 3 && m.parent == "location" && e.Name == "link":
		point := m.find(e.Get("point"))
		m.stations[last].points, m.locations[last].links = append(m.stations[last].points, point), append(m.locations[last].links, locationLink{point: point})
		m.served++
	case e.Depth == 4 && m.parent == "location" && e.Name == "allowedOperation" && len(m.locations[last].links) > 0:
		l := &m.locations[last].links[len(m.locations[last].links)-1]
		l.operations, m.served = append(l.operations, e.Get("name")), m.served+1
	case e.Depth == 2 && e.Name == "path" && !e.Is("locked"):
		m.addPath([2]int{m.find(e.Get("sourcePoint")), m.find(e.Get("destinationPoint"))}, m.number(e, "length"), m.speedsOf(e))
	}
}

func (m *PlantModel) find(name string) int {
	point, known := m.pointOf[name]
	if !known && m.err == nil {
		m.err = fmt.Errorf("the model has no point %s", source.Quote(name))
	}
	return point
}

// addPath opens each direction whose speed is not 0, as openTCS does.
func (m *PlantModel) addPath(ends [2]int, length float64, speeds [2]float64) {
	if length <= 0 && m.err == nil {
		length = m.positions[ends[0]].distance(m.positions[ends[1]])
	}
	counted := 0.0
	if m.byLength {
		counted = length
	}
	for kind, limits := range m.speeds {
		for way, speed := range speeds {
			if time := length / slower(speed, limits[way]) * m.second; speed > 0 && m.err == nil {
				m.addLink(ends[way], link{ends[1-way], time, time, kind, counted})
			}
		}
	}
}
