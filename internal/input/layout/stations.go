package layout

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// addTo gives a shop the times between the stations.
func (n *network) addTo(s *draft.Shop, empty bool) error {
	if err := n.checkSize(); err != nil {
		return err
	}
	stations, needed, err := n.choose(s)
	if err != nil {
		return err
	}
	kind, factors, err := n.speeds(s, stations, needed)
	if err != nil {
		return err
	}
	loaded, unloaded := n.times(s, stations, kind)
	isCut := func(from, to int) bool { return max(loaded[from][to], unloaded[from][to]) > shop.MaxInputTime }
	if err := n.checkReach(stations[:needed], isCut); err != nil {
		return err
	}
	var kept []int
	var dropped []string
	for i, each := range stations {
		if slices.ContainsFunc(kept, func(other int) bool { return isCut(i, other) || isCut(other, i) }) {
			dropped = append(dropped, each.id)
		} else {
			kept = append(kept, i)
		}
	}
	if len(dropped) > 0 {
		s.Options.Notef(n.Place, "these cannot be reached, or cannot be left, and are not used: %s", source.Some(dropped))
	}
	v := &travel{Place: n.Place, entry: n.entry, times: submatrix(loaded, kept, draft.RoundUp), vehicles: n.vehicles, factors: factors}
	for _, i := range kept {
		if v.names = append(v.names, stations[i].id); stations[i].plugs > 0 {
			v.chargers = append(v.chargers, shop.Charger{Location: stations[i].id, Count: new(int32(stations[i].plugs))})
		}
	}
	if n.differs {
		v.empty = submatrix(unloaded, kept, draft.RoundUp)
	}
	ways := "quickest"
	if n.byLength {
		ways = "shortest"
	}
	s.Options.Tellf(n.Place, "the %s ways between %s, over %s", ways, plaintext.Count(len(kept), "place"), plaintext.Count(n.linkCount, "one-way path"))
	return v.addTo(s, empty)
}

// times returns the loaded and the empty times of a type of vehicle.
func (n *network) times(s *draft.Shop, stations []station, kind int) (loaded, empty [][]float64) {
	loaded = n.ways(stations, kind, true)
	if !n.differs {
		return loaded, loaded
	}
	empty = n.ways(stations, kind, false)
	fillUnused(s, stations, loaded, empty)
	return loaded, empty
}

func ends(s *draft.Shop) (source, sink string) {
	transport := cmp.Or(s.Transport, &shop.Transport{})
	return cmp.Or(s.Options.Source, transport.Source), cmp.Or(s.Options.Sink, transport.Sink)
}

// neededPlaces lists the places that a plan may visit.
func neededPlaces(s *draft.Shop) []string {
	transport := cmp.Or(s.Transport, &shop.Transport{})
	if len(transport.Locations) > 0 {
		return transport.Locations
	}
	start, end := ends(s)
	places := append(s.UsedMachines(), start, end)
	for _, vehicle := range transport.Vehicles {
		places = append(places, vehicle.Start)
	}
	for _, charger := range transport.Chargers {
		places = append(places, charger.Location)
	}
	for _, job := range s.Jobs {
		places = append(places, job.Source, job.Sink)
	}
	for _, product := range s.Products {
		places = append(places, product.Source, product.Sink)
	}
	return places
}

// choose returns the stations that become locations, each with its location's name as its id. The
// needed ones come first. The others follow if all fit, since a report from the floor may name them.
func (n *network) choose(s *draft.Shop) (chosen []station, needed int, err error) {
	all := slices.Concat(n.stations, n.points)
	// An id goes before a name, a station before a point, and the exact spelling before another.
	bearers, named := map[string][]int{}, map[string]int{}
	keysOf := func(text string, isName, isPoint bool) []string {
		kind := fmt.Sprint(isPoint, isName)
		return []string{kind + "=" + text, kind + "~" + source.Fold(text)}
	}
	for i, each := range all {
		for _, key := range append(keysOf(each.id, false, i >= len(n.stations)), keysOf(each.name, true, i >= len(n.stations))...) {
			bearers[key] = append(bearers[key], i)
		}
		named[source.Fold(each.name)]++
	}
	taken, names, byName := map[int]bool{}, map[string]bool{"": true}, false
	for _, place := range neededPlaces(s) {
		key, keys := source.Fold(place), slices.Concat(keysOf(place, false, false), keysOf(place, true, false), keysOf(place, false, true), keysOf(place, true, true))
		best := slices.IndexFunc(keys, func(key string) bool { return bearers[key] != nil })
		if best < 0 || names[key] {
			continue
		} else if len(bearers[keys[best]]) > 1 {
			return nil, 0, n.Faultf(shop.Ambiguous, "several stations or nodes have the name %s: name the machine by the id of its own", source.Quote(place))
		}
		i := bearers[keys[best]][0]
		name := all[i].id
		if source.Fold(name) != key {
			name, byName = all[i].name, true
		}
		if all[i].locked {
			return nil, 0, n.Faultf(shop.Conflict, "%s is locked, and the plan needs it: unlock it, or plan without it", source.Quote(name))
		}
		chosen, taken[i], names[key] = append(chosen, all[i]), true, true
		chosen[len(chosen)-1].id = name
	}
	if needed = len(chosen); needed > shop.MaxLocations {
		return nil, 0, n.Errorf("the shop needs more than the limit of %d locations", shop.MaxLocations)
	}
	for i, other := range n.stations {
		if byName && other.name != "" && named[source.Fold(other.name)] == 1 {
			other.id = other.name
		}
		if key := source.Fold(other.id); !taken[i] && !other.locked && !names[key] && source.CheckName(other.id) == nil {
			chosen, names[key] = append(chosen, other), true
		}
	}
	if len(chosen) > shop.MaxLocations {
		chosen = chosen[:needed]
	}
	return chosen, needed, nil
}

// fillUnused allows a layout to close what no plan drives: loaded away from the sink or to the
// source, and empty to the sink.
func fillUnused(s *draft.Shop, stations []station, loaded, empty [][]float64) {
	start, end := ends(s)
	is := func(i int, place string) bool {
		_, isMachine := s.FindMachine(place)
		return !isMachine && source.Fold(start) != source.Fold(end) && source.Fold(stations[i].id) == source.Fold(place)
	}
	for i := range stations {
		isSource, isSink := is(i, start), is(i, end)
		for other := range stations {
			if isSource && loaded[other][i] == closed {
				loaded[other][i] = empty[other][i]
			}
			if isSink && loaded[i][other] == closed {
				loaded[i][other] = empty[i][other]
			}
			if isSink && empty[other][i] == closed {
				empty[other][i] = loaded[other][i]
			}
		}
	}
}

// checkReach names the needed stations that cannot be reached.
func (n *network) checkReach(needed []station, isCut func(from, to int) bool) error {
	var faults []error
	for to, target := range needed {
		var origins []string
		for from, origin := range needed {
			if isCut(from, to) {
				origins = append(origins, origin.id)
			}
		}
		if len(origins) > 0 && len(faults) < source.MaxFaults {
			faults = append(faults, n.Errorf("%s cannot be reached from %s", source.Quote(target.id), source.Some(origins)))
		}
	}
	if len(faults) > 0 {
		faults = append(faults, errors.New("each path goes one way, and vehicles have to get from each of these places to each other, loaded and empty"))
	}
	return errors.Join(faults...)
}
