package layout

import (
	"fmt"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// openTCSModel reads a plant model. Its lengths are in mm, and its speeds in mm/s.
type openTCSModel struct {
	*network
	second    float64
	pointOf   map[string]int
	positions []position
	// served counts the links of locations to points.
	served int
	// speeds holds those of the vehicles that differ, forward and in reverse. 0 is no limit.
	speeds     [][2]float64
	inLocation bool
	err        error
}

// readOpenTCS walks the text twice, since a path may come before its points and the vehicles.
func readOpenTCS(s *draft.Shop, at source.Place, text string) (_ *network, err error) {
	m := &openTCSModel{network: &network{Place: at, entry: "location"}, pointOf: map[string]int{}}
	if err := m.walk(text, m.readPointOrVehicle); err != nil {
		return nil, err
	}
	if m.second, err = oneSecond(s, at); err != nil {
		return nil, err
	}
	if speed := s.Options.Speed * 1000; speed > 0 || m.speeds == nil {
		m.speeds, m.kinds = [][2]float64{{speed, speed}}, nil
	}
	if len(m.vehicles) > shop.MaxVehicles {
		m.vehicles = nil
	}
	return m.network, m.walk(text, m.readPathOrLocation)
}

func (m *openTCSModel) walk(text string, read func(source.Element)) error {
	offset, err := source.WalkXML([]byte(text), func(e source.Element) error {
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
func (m *openTCSModel) number(e source.Element, names ...string) float64 {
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

func (m *openTCSModel) speedsOf(e source.Element) [2]float64 {
	return [2]float64{math.Abs(m.number(e, "maxVelocity")), math.Abs(m.number(e, "maxReverseVelocity"))}
}

func (m *openTCSModel) readPointOrVehicle(e source.Element) {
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
	case e.Depth == 2 && e.Name == "vehicle":
		if speeds := m.speedsOf(e); !slices.Contains(m.speeds, speeds) {
			m.speeds, m.kinds, m.evenSpeed = append(m.speeds, speeds), append(m.kinds, name), slower(m.evenSpeed, speeds[0]/1000)
		}
		if m.vehicles = append(m.vehicles, name); len(m.kinds) > maxVehicleTypes {
			m.err = fmt.Errorf("its vehicles have more than the limit of %d different speeds", maxVehicleTypes)
		}
	}
}

func (m *openTCSModel) readPathOrLocation(e source.Element) {
	if e.Depth == 2 {
		m.inLocation = e.Name == "location"
	}
	switch {
	case e.Depth == 2 && m.inLocation:
		m.stations = append(m.stations, station{id: e.Get("name"), locked: e.Is("locked")})
	case e.Depth == 3 && m.inLocation && e.Name == "link":
		last := &m.stations[len(m.stations)-1]
		last.points, m.served = append(last.points, m.find(e.Get("point"))), m.served+1
	case e.Depth == 2 && e.Name == "path" && !e.Is("locked"):
		m.addPath([2]int{m.find(e.Get("sourcePoint")), m.find(e.Get("destinationPoint"))}, m.number(e, "length"), m.speedsOf(e))
	}
}

func (m *openTCSModel) find(name string) int {
	point, known := m.pointOf[name]
	if !known && m.err == nil {
		m.err = fmt.Errorf("the model has no point %s", source.Quote(name))
	}
	return point
}

// addPath opens each direction whose speed is not 0, as openTCS does.
func (m *openTCSModel) addPath(ends [2]int, length float64, speeds [2]float64) {
	if length <= 0 && m.err == nil {
		length = m.positions[ends[0]].distance(m.positions[ends[1]])
	}
	for kind, limits := range m.speeds {
		for way, speed := range speeds {
			if time := length / slower(speed, limits[way]) * m.second; speed > 0 && m.err == nil {
				m.addLink(ends[way], link{ends[1-way], time, time, kind})
			}
		}
	}
}
