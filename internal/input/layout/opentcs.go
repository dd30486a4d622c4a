package layout

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// openTCSModel is what is needed of a plant model. Its lengths are in mm, and its speeds in mm/s.
type openTCSModel struct {
	*network
	pointOf   map[string]int
	positions []position
	paths     []openTCSPath
	locations []openTCSLocation
	// served counts the links of locations to points.
	served int
	// speeds holds those of the vehicles that differ, forward and in reverse. 0 is no limit.
	speeds     [][2]float64
	inLocation bool
}

type openTCSPath struct {
	line                     int
	from, to                 string
	length, forward, reverse float64
}

type openTCSLocation struct {
	line   int
	name   string
	locked bool
	points []string
}

func readOpenTCS(s *draft.Shop, at source.Place, text string) (*network, error) {
	m := &openTCSModel{network: &network{Place: at, entry: "location"}, pointOf: map[string]int{}}
	reader := source.NewXML([]byte(text))
	err := reader.Walk(func(e source.Element) error { return m.enter(e, reader.Line()) }, func(string, []byte) error { return nil })
	if err != nil {
		return nil, source.Place{File: at.File, Line: reader.Line()}.Errorf("is not a sound openTCS plant model: %v", err)
	}
	second, err := oneSecond(s, at)
	if err != nil {
		return nil, err
	}
	if speed := s.Options.Speed * 1000; speed > 0 {
		m.speeds, m.kinds = [][2]float64{{speed, speed}}, nil
	} else if m.speeds == nil {
		m.speeds = make([][2]float64, 1)
	}
	if len(m.vehicles) > shop.MaxVehicles {
		m.vehicles = nil
	}
	return m.network, errors.Join(m.addPaths(second), m.addLocations())
}

func (m *openTCSModel) enter(e source.Element, line int) (err error) {
	// Older versions have other names for some attributes.
	number := func(names ...string) float64 {
		for _, name := range names {
			if text := e.Get(name); text != "" {
				value, isNumber := table.ParseWith(text, '.')
				if !isNumber {
					err = fmt.Errorf("the %s %s is not a number", name, source.Quote(text))
				}
				return value
			}
		}
		return 0
	}
	if e.Depth == 2 {
		m.inLocation = e.Name == "location"
	}
	switch name := e.Get("name"); {
	case e.Depth == 1 && e.Name != "model":
		return fmt.Errorf("it begins with %s, and not with model", source.Quote(e.Name))
	case e.Depth == 3 && m.inLocation && e.Name == "link":
		last := &m.locations[len(m.locations)-1]
		last.points, m.served = append(last.points, e.Get("point")), m.served+1
	case e.Depth != 2:
	case e.Name == "point":
		if _, twice := m.pointOf[name]; twice {
			return fmt.Errorf("the point %s is there twice", source.Quote(name))
		}
		m.pointOf[name] = m.addPoint()
		m.positions = append(m.positions, position{number("positionX", "xPosition"), number("positionY", "yPosition")})
		m.points = append(m.points, station{id: name, points: []int{m.pointOf[name]}})
	case e.Name == "path" && !e.Is("locked"):
		m.paths = append(m.paths, openTCSPath{
			line, e.Get("sourcePoint"), e.Get("destinationPoint"), number("length"), math.Abs(number("maxVelocity")), math.Abs(number("maxReverseVelocity")),
		})
	case e.Name == "location":
		m.locations = append(m.locations, openTCSLocation{line: line, name: name, locked: e.Is("locked")})
	case e.Name == "vehicle":
		speeds := [2]float64{math.Abs(number("maxVelocity")), math.Abs(number("maxReverseVelocity"))}
		if !slices.Contains(m.speeds, speeds) {
			m.speeds, m.kinds, m.evenSpeed = append(m.speeds, speeds), append(m.kinds, name), slower(m.evenSpeed, speeds[0]/1000)
		}
		if len(m.kinds) > maxVehicleTypes {
			return fmt.Errorf("its vehicles have more than the limit of %d different speeds", maxVehicleTypes)
		}
		m.vehicles = append(m.vehicles, name)
	}
	if max(len(m.positions), len(m.paths), len(m.locations), len(m.vehicles), m.served) > maxLinks {
		return fmt.Errorf("it has more than the limit of %d paths, points or locations", maxLinks)
	}
	return err
}

func (m *openTCSModel) find(name string, line int) (int, error) {
	point, known := m.pointOf[name]
	if !known {
		return 0, source.Place{File: m.File, Line: line}.Errorf("the model has no point %s", source.Quote(name))
	}
	return point, nil
}

// addPaths opens each direction whose speed is not 0, as openTCS does.
func (m *openTCSModel) addPaths(second float64) error {
	for _, p := range m.paths {
		from, fromErr := m.find(p.from, p.line)
		to, toErr := m.find(p.to, p.line)
		if err := cmp.Or(fromErr, toErr); err != nil {
			return err
		}
		if p.length <= 0 {
			p.length = m.positions[from].distance(m.positions[to])
		}
		for kind, limit := range m.speeds {
			if p.forward > 0 {
				time := p.length / slower(p.forward, limit[0]) * second
				m.addLink(from, link{to, time, time, kind})
			}
			if p.reverse > 0 {
				time := p.length / slower(p.reverse, limit[1]) * second
				m.addLink(to, link{from, time, time, kind})
			}
		}
	}
	return nil
}

func (m *openTCSModel) addLocations() error {
	for _, location := range m.locations {
		own := station{id: location.name, locked: location.locked}
		for _, name := range location.points {
			point, err := m.find(name, location.line)
			if err != nil {
				return err
			}
			own.points = append(own.points, point)
		}
		m.stations = append(m.stations, own)
	}
	return nil
}
