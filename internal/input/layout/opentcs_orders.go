package layout

import (
	"maps"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The operations that openTCS has itself: to stop at any location, and to drive to a point.
const noOperation, move = "NOP", "MOVE"

// ReadPlantModel reads a model to learn what its kernel accepts in an order.
func ReadPlantModel(file source.File, encoding string) (*PlantModel, error) {
	s := draft.New(source.Options{Encoding: encoding, Unit: shop.Second}, profile.Stack{})
	text, err := source.Text(file, s.Options)
	if err != nil {
		return nil, err
	}
	return readOpenTCS(s, file.Place(), text)
}

// Vehicle returns a vehicle's name as the model spells it.
func (m *PlantModel) Vehicle(name string) (string, error) {
	i := source.IndexOfName(m.vehicles, name)
	if i < 0 {
		return "", m.Errorf("has no vehicle %s%s: solve with the model's vehicles", source.Quote(name), typo.Hint(m.vehicles, name))
	}
	return m.vehicles[i], nil
}

// Stop returns a place's name as the model spells it, and the wanted operation if the place allows
// it. If not, it returns the one by which a vehicle only stops there.
func (m *PlantModel) Stop(place, wanted string) (name, operation string, err error) {
	// An operation that no place has is more likely called otherwise than never meant.
	if known := slices.Sorted(slices.Values(slices.Concat(slices.Collect(maps.Values(m.allowed))...))); wanted != noOperation && !slices.Contains(known, wanted) {
		return "", "", m.Errorf("no location allows %s: choose the operations among %s", source.Quote(wanted), source.Some(slices.Compact(append(known, noOperation))))
	}
	named := func(s station) bool { return s.id == place }
	if !slices.ContainsFunc(m.stations, named) {
		named = func(s station) bool { return source.Fold(s.id) == source.Fold(place) }
	}
	switch i := slices.IndexFunc(m.stations, named); {
	case i < 0:
		if i = slices.IndexFunc(m.points, named); i < 0 {
			return "", "", m.Errorf("has no location or point %s", source.Quote(place))
		}
		return m.points[i].id, move, nil
	case m.stations[i].locked || len(m.stations[i].points) == 0:
		return "", "", m.Errorf("%s is locked, or linked to no point, so no vehicle can go there", source.Quote(m.stations[i].id))
	case len(m.pointsFor(i, func(allowed string) bool { return allowed == wanted })) == 0:
		return m.stations[i].id, noOperation, nil
	default:
		return m.stations[i].id, wanted, nil
	}
}
