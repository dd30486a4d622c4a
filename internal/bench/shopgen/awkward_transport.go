package shopgen

import (
	"github.com/gamx-dev/gamx/internal/bench/layout"
	"github.com/gamx-dev/gamx/solver/shop"
)

func (a *awkward) transport(vehicles int) *shop.Transport {
	places := append(numbered("station", a.IntN(3)), a.machines...)
	t := &shop.Transport{Vehicles: fleet(vehicles), Locations: some(a.dice, places, len(places))}
	t.Loaded = a.travelTimes(len(places))
	if a.oneIn(2) {
		t.Empty = t.Loaded
		t.Loaded = a.loadedTimes(t.Empty)
	}
	if a.has(Source) {
		t.Source = pick(a.dice, places)
	}
	if a.has(Sink) {
		t.Sink = pick(a.dice, places)
	}
	for i := range t.Vehicles {
		t.Vehicles[i].Downtime = a.downtime()
		if a.sometimes(VehicleStarts) {
			t.Vehicles[i].Start = pick(a.dice, places)
		}
	}
	return t
}

func (a *awkward) addTransport(job *shop.Job, t *shop.Transport) {
	if a.sometimes(Eligibility) {
		for _, vehicle := range some(a.dice, t.Vehicles, a.between(1, len(t.Vehicles))) {
			job.Vehicles = append(job.Vehicles, vehicle.Name)
		}
	}
	if a.sometimes(JobLoaded) {
		job.Loaded = a.loadedTimes(t.Loaded)
	}
}

func (a *awkward) travelTimes(places int) shop.Matrix {
	times := layout.Matrix(places, func(_, _ int) shop.Time { return a.length(9) })
	if !a.has(Asymmetric) {
		for from := range times {
			for to := range from {
				times[from][to] = times[to][from]
			}
		}
	}
	if a.has(NonTriangular) {
		return times
	}
	for via := range times {
		for from := range times {
			for to := range times {
				times[from][to] = min(times[from][to], shop.FromMillis(times[from][via].Millis()+times[via][to].Millis()))
			}
		}
	}
	return times
}

// loadedTimes is unrelated to the base, or else the base plus a handling time.
func (a *awkward) loadedTimes(base shop.Matrix) shop.Matrix {
	if a.has(NonTriangular) {
		return a.travelTimes(len(base))
	}
	handling := a.time(0, 3).Millis()
	return layout.Matrix(len(base), func(from, to int) shop.Time { return shop.FromMillis(base[from][to].Millis() + handling) })
}
