package shop

import (
	"cmp"
	"maps"
	"slices"
)

// names gives the first position of each name in a list.
type names map[string]int

func namesOf[T any](list []T, name func(*T) string) names {
	positions := make(names, len(list))
	for i := range slices.Backward(list) {
		positions[name(&list[i])] = i
	}
	return positions
}

// index finds the parts of an instance by name.
type index struct {
	machines, jobs, vehicles, places, calendars, resources, products names
	// orders gives the first lot of each, or the job itself.
	orders names
	// carriers has the vehicles and their groups.
	carriers names
}

func newIndex(in *Instance) index {
	x := index{
		machines:  namesOf(in.Machines, func(m *Machine) string { return m.Name }),
		jobs:      namesOf(in.Jobs, func(j *Job) string { return j.Name }),
		orders:    namesOf(in.Jobs, (*Job).Order),
		calendars: namesOf(in.Calendars, func(c *Calendar) string { return c.Name }),
		resources: namesOf(in.Resources, func(r *Resource) string { return r.Name }),
		products:  namesOf(in.Products, func(p *Product) string { return p.Name }),
	}
	if t := in.Transport; t != nil {
		x.vehicles = namesOf(t.Vehicles, func(v *Vehicle) string { return v.Name })
		x.carriers = namesOf(t.Vehicles, func(v *Vehicle) string { return cmp.Or(v.Group, v.Name) })
		maps.Copy(x.carriers, x.vehicles)
		x.places = namesOf(t.Locations, func(name *string) string { return *name })
	}
	return x
}

// changeover is a pair of job families.
type changeover struct{ from, to string }

// stepKey identifies an operation, or the trip that delivers to it.
type stepKey struct {
	job  string
	step int32
}

func (j *Job) weight() float64 { return or(j.Weight, 1) }

// or returns what a field points to, or its default.
func or[T any](field *T, otherwise T) T {
	if field == nil {
		return otherwise
	}
	return *field
}
