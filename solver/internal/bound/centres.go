package bound

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
)

// centre is a work centre: machines that stand in for each other, or the units of a pool.
type centre struct {
	units []model.Resource
	work  time
}

func (c *centre) capacity(from, to time) (open time) {
	for i := range c.units {
		open += available(&c.units[i], from, to)
	}
	return open
}

// demand is work on a centre that has to end some open time, its tail, before its order does.
type demand struct {
	centre       int
	length, tail time
}

// order is a job with a due date, and the parts that count for nothing else.
type order struct {
	job     int32
	demands []demand
}

// centresOf returns the centres, with the pools last, and each machine's.
func centresOf(m *model.Model) (centres []centre, of []int) {
	of = make([]int, m.Machines)
	for r := range of {
		of[r] = r
	}
	root := func(r int) int {
		for ; of[r] != r; r = of[r] {
			of[r] = of[of[r]]
		}
		return r
	}
	for _, task := range m.Tasks {
		for _, o := range task.Options {
			if first := task.Options[0].Resource; o.Resource != model.None && first != model.None {
				of[root(int(o.Resource))] = root(int(first))
			}
		}
	}
	centres = make([]centre, m.Machines, m.Machines+len(m.Pools))
	for r := range of {
		of[r] = root(r)
		centres[of[r]].units = append(centres[of[r]].units, m.Resources[r])
	}
	for _, pool := range m.Pools {
		var c centre
		for _, free := range pool.Free {
			c.units = append(c.units, model.Resource{Ready: free, Calendar: pool.Calendar})
		}
		centres = append(centres, c)
	}
	return centres, of
}

// ordersOf adds the orders' work to the centres.
func ordersOf(m *model.Model, centres []centre, of []int) (orders []order) {
	owners, spans := make([]int, len(m.Jobs)), make([]time, len(m.Jobs))
	for j, job := range slices.Backward(m.Jobs) {
		switch owners[j] = -1; {
		case job.Due != model.Never:
			owners[j], orders = len(orders), append(orders, order{job: int32(j)})
		case len(job.Wholes) > 0:
			owners[j], spans[j] = owners[job.Wholes[0]], spans[job.Wholes[0]]
		}
		for v := job.Last; v >= job.First && owners[j] >= 0; v-- {
			options := m.Tasks[v].Options
			if len(options) == 0 || slices.ContainsFunc(options, func(o model.Option) bool { return o.Resource == model.None }) {
				continue
			}
			length, used := m.Shortest(v), []int{of[options[0].Resource]}
			for _, pool := range m.Terms[options[0].Terms].Needs {
				if !slices.ContainsFunc(options, func(o model.Option) bool { return !slices.Contains(m.Terms[o.Terms].Needs, pool) }) {
					used = append(used, m.Machines+int(pool))
				}
			}
			for _, c := range used {
				orders[owners[j]].demands, centres[c].work = append(orders[owners[j]].demands, demand{c, length, spans[j]}), centres[c].work+length
			}
			if m.Tasks[v].Overlap == nil {
				spans[j] += length
			}
		}
	}
	for c := range centres {
		if centres[c].work == 0 {
			// It gets no price, so its capacity need not be counted.
			centres[c].units = nil
		}
	}
	return orders
}

// plantHours are those in which any machine is open.
func plantHours(m *model.Model) calendar.Calendar {
	var distinct []calendar.Calendar
	seen := map[*time]bool{}
	for _, r := range m.Resources[:m.Machines] {
		if r.Calendar == nil {
			return nil
		}
		if id := &r.Calendar[0].Start; !seen[id] {
			distinct, seen[id] = append(distinct, r.Calendar), true
		}
	}
	return calendar.Either(distinct...)
}
