// Package layout gives a shop its travel times and its fleet: from tables of times or distances, LIF
// layouts and openTCS plant models.
package layout

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// travel is the times between places. Its rows and columns are in the order of names.
type travel struct {
	source.Place
	// entry is what the file has for each place, such as a station.
	entry string
	names []string
	// labels, if set, holds where each name heads its row.
	labels []source.Place
	times  shop.Matrix
	// empty is set where vehicles without a job have other ways.
	empty shop.Matrix
	// vehicles are those that a plant model names.
	vehicles []string
	// factors are those of the slower vehicles, and chargers those that a layout has.
	factors  map[string]float64
	chargers []shop.Charger
}

// AddTable gives a shop the loaded or the empty times of a from-to table or a list of pairs.
func AddTable(s *draft.Shop, t table.Table, empty bool) error {
	if IsPairs(t) {
		n, err := readPairs(s, t)
		if err != nil {
			return err
		}
		return n.addTo(s, empty)
	}
	v, err := readMatrix(s, t)
	if err != nil {
		return err
	}
	return v.addTo(s, empty)
}

var lifKey = regexp.MustCompile(`"layouts"\s*:\s*\[`)

// AddFile is [AddTable] for a text, which may also be a LIF layout or an openTCS plant model.
func AddFile(s *draft.Shop, file source.File, empty bool) error {
	text, err := source.Text(file, s.Options)
	var n *network
	switch start := strings.TrimSpace(text); {
	case err != nil:
	case strings.HasPrefix(start, "{") || lifKey.MatchString(text):
		// The key shows a layout with a comment before it, so that the error is about that.
		n, err = readLIF(s, file.Place(), text)
	case strings.HasPrefix(start, "<?") || strings.HasPrefix(start, "<!") || strings.HasPrefix(start, "<model"):
		var model *PlantModel
		model, err = readOpenTCS(s, file.Place(), text)
		n = model.network
	default:
		if err = source.CheckLineLengths(file.Name, text); err == nil {
			return AddTable(s, table.Delimited(file.Name, text, isTravel), empty)
		}
	}
	if err != nil {
		return err
	}
	return n.addTo(s, empty)
}

func (v *travel) addTo(s *draft.Shop, empty bool) (err error) {
	s.Transport = cmp.Or(s.Transport, &shop.Transport{})
	transport := s.Transport
	switch {
	case empty && len(transport.Locations) == 0:
		return v.Errorf("gives empty travel times, but there are no loaded ones: add them with %s", s.Options.Flag("travel", ""))
	case empty:
		if v.empty != nil {
			v.times = v.empty
		}
		transport.Empty, err = v.inOrder(v.times, transport.Locations)
		return err
	case len(transport.Locations) == 0:
		// The machines keep their own spelling.
		for i, name := range v.names {
			if spelt, known := s.FindMachine(name); known && !slices.Contains(v.names, spelt) {
				v.names[i] = spelt
			}
		}
		if err := v.checkMachines(s); err != nil {
			return err
		}
		transport.Locations = v.names
	}
	// Other matrices may depend on the order of the locations, so that is kept.
	if transport.Loaded, err = v.inOrder(v.times, transport.Locations); err == nil && v.empty != nil {
		transport.Empty, err = v.inOrder(v.empty, transport.Locations)
	}
	if transport.Vehicles == nil && len(v.vehicles) <= shop.MaxVehicles {
		transport.Vehicles = named(v.vehicles)
	}
	v.equip(transport)
	return err
}

// equip adds what a layout knows of the fleet, where the plant says nothing.
func (v *travel) equip(t *shop.Transport) {
	t.Vehicles = slices.Clone(t.Vehicles)
	for i, vehicle := range t.Vehicles {
		if factor := v.factors[vehicle.Name]; factor > 0 && vehicle.Factor == nil {
			t.Vehicles[i].Factor = &factor
		}
	}
	if !lacksChargers(t) {
		return
	}
	for _, charger := range v.chargers {
		if i := source.IndexOfName(t.Locations, charger.Location); i >= 0 {
			t.Chargers = append(t.Chargers, shop.Charger{Location: t.Locations[i], Count: charger.Count})
		}
	}
}

func lacksChargers(t *shop.Transport) bool {
	return t != nil && len(t.Chargers) == 0 && slices.ContainsFunc(t.Vehicles, func(v shop.Vehicle) bool { return v.Battery != nil })
}

// CheckMachines reports the machines of a table that a plant's own travel times lack.
func CheckMachines(s *draft.Shop, plant source.Place) error {
	return (&travel{Place: plant, entry: "travel times", names: s.Transport.Locations}).checkMachines(s)
}

// checkMachines reports the machines that jobs visit and that have no travel times, each where its fault probably lies.
func (v *travel) checkMachines(s *draft.Shop) error {
	var faults []error
	missing := slices.DeleteFunc(s.UsedMachines(), func(machine string) bool { return slices.Contains(v.names, machine) })
	for _, machine := range missing[:min(len(missing), source.MaxFaults)] {
		near, hint := typo.Nearest(v.names, machine), cmp.Or(typo.Hint(v.names, machine), "; it has "+strings.Join(v.names[:min(len(v.names), shop.MaxLocations)], ", "))
		switch own, inRouting := s.Mentions[machine]; {
		case !inRouting:
			faults = append(faults, v.Errorf("has no %s for the machine %s%s", v.entry, source.Quote(machine), hint))
		case near >= 0 && own.Rows > 1 && v.labels != nil && s.Mentions[v.names[near]].Rows == 0:
			// The routing agrees with itself, and never uses the table's spelling.
			faults = append(faults, v.labels[near].Errorf("%s is no machine (did you mean %s?): the table has no %s for that machine of %s",
				source.Quote(v.names[near]), source.Quote(machine), v.entry, own.At))
		default:
			faults = append(faults, own.At.Errorf("%s has no %s for the machine %s%s", v.Place, v.entry, source.Quote(machine), hint))
		}
	}
	return errors.Join(faults...)
}

func (v *travel) inOrder(times shop.Matrix, locations []string) (shop.Matrix, error) {
	order := make([]int, len(locations))
	for i, name := range locations {
		if order[i] = source.IndexOfName(v.names, name); order[i] < 0 {
			return nil, v.Errorf("has no %s for %s%s", v.entry, source.Quote(name), typo.Hint(v.names, name))
		}
	}
	return submatrix(times, order, func(time shop.Time) shop.Time { return time }), nil
}

// submatrix returns the times between some places.
func submatrix[T any](times [][]T, places []int, convert func(T) shop.Time) shop.Matrix {
	matrix := make(shop.Matrix, len(places))
	for i, from := range places {
		for _, to := range places {
			matrix[i] = append(matrix[i], convert(times[from][to]))
		}
	}
	return matrix
}

// AddHandling lengthens each loaded trip. Where the time is 0, there is no trip.
func AddHandling(s *draft.Shop) error {
	values, cell, at := s.Option("handling", s.Options.Handling)
	if !table.IsNumber(cell) {
		s.Settle(nil, true, at)
	}
	handling := values.Round(values.Length(cell, "", at), at)
	if handling == 0 {
		return values.Err()
	}
	// A factor would multiply handling that is a part of the times.
	if t := s.Transport; len(t.Handling) == 0 && slices.ContainsFunc(t.Vehicles, func(v shop.Vehicle) bool { return v.Factor != nil }) {
		for _, location := range t.Locations {
			t.Handling = append(t.Handling, shop.Handling{Location: location, Load: handling})
		}
		return nil
	}
	longer := func(times shop.Matrix) (sums shop.Matrix) {
		for _, row := range times {
			row = slices.Clone(row)
			for i, time := range row {
				if time > 0 {
					row[i] = shop.FromMillis(time.Millis() + handling.Millis())
				}
			}
			sums = append(sums, row)
		}
		return sums
	}
	if s.Transport.Empty == nil {
		s.Transport.Empty = s.Transport.Loaded
	}
	s.Transport.Loaded = longer(s.Transport.Loaded)
	for i := range s.Jobs {
		s.Jobs[i].Loaded = longer(s.Jobs[i].Loaded)
	}
	return nil
}
