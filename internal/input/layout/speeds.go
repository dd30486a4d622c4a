package layout

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// speeds returns the type of vehicle whose times the plan gets, since it has one table of them, and the
// factor of each vehicle of a slower type. That is its worst ratio, so that no trip is planned too short.
func (n *network) speeds(s *draft.Shop, stations []station, needed int) (base int, factors map[string]float64, err error) {
	if len(n.kinds) < 2 {
		return 0, nil, nil
	}
	driven := slices.Clone(stations[:needed])
	if lacksChargers(s.Transport) {
		driven = append(driven, slices.DeleteFunc(slices.Clone(stations[needed:]), func(each station) bool { return each.plugs == 0 })...)
	}
	times, total := map[int][]float64{}, map[int]float64{}
	for kind := range n.kinds {
		loaded, empty := n.times(s, driven, kind)
		// A type that drives between none of the stations is not of this fleet.
		if all := slices.Concat(slices.Concat(loaded, empty)...); slices.ContainsFunc(all, func(time float64) bool { return 0 < time && time < closed }) {
			times[kind] = all
			for _, time := range all {
				total[kind] += min(time, shop.MaxInputTime)
			}
		}
	}
	kinds, fleet := slices.Sorted(maps.Keys(times)), n.kindsOfFleet(s)
	if fleet != nil {
		kinds = slices.Compact(slices.Sorted(maps.Values(fleet)))
	}
	if len(kinds) == 0 {
		return 0, nil, nil
	}
	base, factors = slices.MinFunc(kinds, func(a, b int) int { return cmp.Compare(total[a], total[b]) }), map[string]float64{}
	for _, kind := range kinds {
		ratio, alike := worstRatio(times[kind], times[base])
		if !alike && (fleet == nil || ratio == closed) {
			return 0, nil, n.refuseKinds(s, min(base, kind), max(base, kind), ratio < closed)
		}
		for vehicle, own := range fleet {
			if own == kind && !alike {
				factors[vehicle] = float64(draft.RoundUp(ratio))
			}
		}
	}
	return base, factors, nil
}

// worstRatio is infinite where one of two types cannot make a trip that the other can.
func worstRatio(times, base []float64) (ratio float64, alike bool) {
	if len(times) != len(base) {
		return closed, false
	}
	ratio, alike = 1, true
	for i, time := range times {
		if time != base[i] && math.Abs(time-base[i]) >= 1e-6 {
			ratio, alike = max(ratio, time/base[i]), false
		}
	}
	return ratio, alike
}

// kindsOfFleet gives each vehicle's type: that of the model's vehicle of its name, or the one that its
// group names. It is nil if any has none.
func (n *network) kindsOfFleet(s *draft.Shop) map[string]int {
	vehicles := cmp.Or(s.Transport, &shop.Transport{}).Vehicles
	if vehicles == nil {
		vehicles = named(n.vehicles)
	}
	fleet := map[string]int{}
	for _, vehicle := range vehicles {
		kind, known := n.kindOf[source.Fold(vehicle.Name)]
		if !known {
			kind = source.IndexOfName(n.kinds, vehicle.Group)
		}
		if fleet[vehicle.Name] = kind; kind < 0 {
			return nil
		}
	}
	if len(fleet) == 0 {
		return nil
	}
	return fleet
}

func (n *network) refuseKinds(s *draft.Shop, one, other int, sameWays bool) error {
	advice := "keep one type in the file, or give a table of times"
	if sameWays {
		advice = "name each vehicle's type as its group in the plant, or " + advice
	}
	if n.evenSpeed > 0 {
		advice = "give all the slower speed with " + s.Options.Flag("speed", fmt.Sprint(n.evenSpeed)) + ", or " + advice
	}
	return n.Faultf(shop.Ambiguous, "vehicles such as %s and %s take different times, and a plan has one time for each trip: %s",
		source.Quote(n.kinds[one]), source.Quote(n.kinds[other]), advice)
}
