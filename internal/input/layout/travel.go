// Package layout gives a shop its travel times and its fleet: from tables of times or distances, LIF
// layouts and openTCS plant models.
package layout

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/spelling"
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

// IsModel tells a LIF layout or a plant model from a table.
func IsModel(text string) bool {
	start := strings.TrimSpace(text)
	return isJSON(text) || strings.HasPrefix(start, "<?") || strings.HasPrefix(start, "<!") || strings.HasPrefix(start, "<model")
}

// isJSON is also true of a layout with a comment before it, so that the error is about that.
func isJSON(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "{") || lifKey.MatchString(text)
}

var lifKey = regexp.MustCompile(`"layouts"\s*:\s*\[`)

// AddModel is [AddTable] for a LIF layout or an openTCS plant model.
func AddModel(s *draft.Shop, at source.Place, text string, empty bool) error {
	read := readOpenTCS
	if isJSON(text) {
		read = readLIF
	}
	n, err := read(s, at, text)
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
	case empty && v.empty != nil:
		transport.Empty, err = v.inOrder(v.empty, transport.Locations)
		return err
	case empty:
		transport.Empty, err = v.inOrder(v.times, transport.Locations)
		return err
	case len(transport.Locations) == 0:
		if err := v.spellAsMachines(s); err != nil {
			return err
		}
		transport.Locations = v.names
	}
	// Other matrices may depend on the order of the locations, so that is kept.
	if transport.Loaded, err = v.inOrder(v.times, transport.Locations); err == nil && v.empty != nil {
		transport.Empty, err = v.inOrder(v.empty, transport.Locations)
	}
	if transport.Vehicles == nil {
		for _, name := range v.vehicles {
			transport.Vehicles = append(transport.Vehicles, shop.Vehicle{Name: name})
		}
	}
	return err
}

// spellAsMachines lets the machines keep their own spelling, and requires those that jobs visit.
func (v *travel) spellAsMachines(s *draft.Shop) error {
	for i, name := range v.names {
		if spelt, known := s.FindMachine(name); known && !slices.Contains(v.names, spelt) {
			v.names[i] = spelt
		}
	}
	return v.missingMachines(missing(s, v.names), s.Mentions)
}

func missing(s *draft.Shop, locations []string) []string {
	absent := slices.DeleteFunc(s.UsedMachines(), func(machine string) bool { return slices.Contains(locations, machine) })
	return absent[:min(len(absent), source.MaxFaults)]
}

// CheckMachines reports the machines of a table that a plant's own travel times lack.
func CheckMachines(s *draft.Shop, plant source.Place) error {
	v := &travel{Place: plant, entry: "travel times", names: s.Transport.Locations}
	return v.missingMachines(missing(s, v.names), s.Mentions)
}

func (v *travel) inOrder(times shop.Matrix, locations []string) (shop.Matrix, error) {
	order := make([]int, len(locations))
	for i, name := range locations {
		if order[i] = spelling.Index(v.names, name); order[i] < 0 {
			return nil, v.Errorf("has no %s for %s%s", v.entry, source.Quote(name), typo.Hint(v.names, name))
		}
	}
	ordered := make(shop.Matrix, len(order))
	for i, from := range order {
		for _, to := range order {
			ordered[i] = append(ordered[i], times[from][to])
		}
	}
	return ordered, nil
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
