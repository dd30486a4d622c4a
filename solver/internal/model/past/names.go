package past

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// None stands for a name that the instance lacks.
const None = -1

// Index gives the position of each name of a list.
type Index map[string]int32

// Find returns the position of a name, or None.
func (x Index) Find(name string) int32 {
	if i, ok := x[name]; ok {
		return i
	}
	return None
}

// FindAll returns the positions of the names that are known, in ascending order.
func (x Index) FindAll(names []string) (found []int32) {
	for _, name := range names {
		if i, ok := x[name]; ok {
			found = append(found, i)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// Names indexes an instance. Vehicles count from the number of machines.
type Names struct {
	Jobs, Machines, Vehicles, Places, Resources Index
	// Orders gives the first lot of each, or the job itself.
	Orders Index
}

// NamesOf returns an instance's names.
func NamesOf(instance *shop.Instance) Names {
	n := Names{
		Jobs:      indexBy(instance.Jobs, 0, func(j shop.Job) string { return j.Name }),
		Orders:    indexBy(instance.Jobs, 0, func(j shop.Job) string { return j.Order() }),
		Machines:  indexBy(instance.Machines, 0, func(m shop.Machine) string { return m.Name }),
		Resources: indexBy(instance.Resources, 0, func(r shop.Resource) string { return r.Name }),
	}
	if t := instance.Transport; t != nil {
		n.Vehicles = indexBy(t.Vehicles, len(instance.Machines), func(v shop.Vehicle) string { return v.Name })
		n.Places = indexBy(t.Locations, 0, func(name string) string { return name })
	}
	return n
}

func indexBy[T any](items []T, first int, name func(T) string) Index {
	index := make(Index, len(items))
	for i, item := range slices.Backward(items) {
		index[name(item)] = int32(first + i)
	}
	return index
}
