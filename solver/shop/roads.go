package shop

import (
	"cmp"
	"math/big"
	"slices"
)

// Roads says how long a fleet's runs take. The zero value, for a shop without one, gives 0 for all.
// +kubebuilder:object:generate=false
type Roads struct {
	t        *Transport
	places   names
	handling map[string]Handling
}

// Roads takes a valid transport, which may be nil.
func (t *Transport) Roads() Roads {
	if t == nil {
		return Roads{}
	}
	r := Roads{t: t, places: namesOf(t.Locations, func(name *string) string { return *name }), handling: map[string]Handling{}}
	for _, h := range t.Handling {
		r.handling[h.Location] = h
	}
	return r
}

// Source returns where a resolved job is fetched from, if anywhere.
func (r Roads) Source(job *Job) string {
	if r.t == nil {
		return ""
	}
	return cmp.Or(job.Source, r.t.Source)
}

// Sink returns where a resolved job is taken to, if anywhere.
func (r Roads) Sink(job *Job) string {
	if r.t == nil {
		return ""
	}
	return cmp.Or(job.Sink, r.t.Sink)
}

// Trip returns how long a job's trip takes, handling included. It is 0 where the job needs none. A nil vehicle has the factor 1.
func (r Roads) Trip(job *Job, vehicle *Vehicle, from, to string) Time {
	if r.t == nil {
		return 0
	}
	driving := r.drive(r.loaded(job), vehicle, from, to)
	if driving == 0 {
		return 0
	}
	return FromMillis(r.handling[from].Load.Millis() + driving.Millis() + r.handling[to].Unload.Millis())
}

// Empty returns how long a vehicle's empty run takes.
func (r Roads) Empty(vehicle *Vehicle, from, to string) Time {
	if r.t == nil {
		return 0
	}
	return r.drive(r.t.emptyTimes(), vehicle, from, to)
}

// drive returns 0 if either location is unknown.
func (r Roads) drive(times Matrix, vehicle *Vehicle, from, to string) Time {
	row, knownFrom := r.places[from]
	column, knownTo := r.places[to]
	switch {
	case !knownFrom || !knownTo:
		return 0
	case vehicle == nil || vehicle.Factor == nil:
		return times[row][column]
	}
	return FromMillis(millisOfProduct(float64(times[row][column]), *vehicle.Factor))
}

// Times returns all of a job's trips, or with a nil job all empty runs, for a vehicle. The result may be the instance's own matrix.
func (r Roads) Times(job *Job, vehicle *Vehicle) Matrix {
	written := r.t.emptyTimes()
	if job != nil {
		written = r.loaded(job)
	}
	if vehicle.Slowness() == 1 && (job == nil || len(r.handling) == 0) {
		return written
	}
	times := make(Matrix, len(written))
	for i, from := range r.t.Locations {
		for _, to := range r.t.Locations {
			if job == nil {
				times[i] = append(times[i], r.Empty(vehicle, from, to))
			} else {
				times[i] = append(times[i], r.Trip(job, vehicle, from, to))
			}
		}
	}
	return times
}

func (r Roads) loaded(job *Job) Matrix {
	if len(job.Loaded) > 0 {
		return job.Loaded
	}
	return r.t.Loaded
}

// Reserve returns how long a vehicle runs from a location to the nearest charger, and from the nearest charger there.
func (r Roads) Reserve(vehicle *Vehicle, at string) (away, back Time) {
	away, back = MaxTime, MaxTime
	for _, charger := range r.t.Chargers {
		away, back = min(away, r.Empty(vehicle, at, charger.Location)), min(back, r.Empty(vehicle, charger.Location, at))
	}
	return away, back
}

// Carries reports whether the vehicle may carry a resolved job.
func (v *Vehicle) Carries(job *Job) bool {
	return len(job.Vehicles) == 0 || slices.Contains(job.Vehicles, v.Name)
}

// Slowness returns the vehicle's factor.
func (v *Vehicle) Slowness() float64 { return or(v.Factor, 1) }

// Lasts returns for how long the battery still drives by a report, which may be nil, rounded down.
func (b *Battery) Lasts(report *VehicleProgress) Time {
	used := new(big.Rat).Sub(big.NewRat(1, 1), decimal(or(or(report, VehicleProgress{}).Charge, 1)))
	return FromMillis(b.RunTime.Millis() - roundedUp(used.Mul(used, big.NewRat(b.RunTime.Millis(), 1))))
}

// Plugs returns how many vehicles can charge there at once.
func (c Charger) Plugs() int { return int(or(c.Count, 1)) }

func (t *Transport) emptyTimes() Matrix {
	if len(t.Empty) > 0 {
		return t.Empty
	}
	return t.Loaded
}
