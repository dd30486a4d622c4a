package bound

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
	"github.com/gamx-dev/gamx/solver/shop"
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

// centresOf returns the centres, with the pools last, and each machine's. For a proof, all machines are in one that may do the same
// operation. An estimate leaves out a stand-in, which is always slower, unless the two share most of their work.
func centresOf(m *model.Model, estimate bool) (centres []centre, of []int) {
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
	own, shared, slower, pairs := make([]int, m.Machines), map[[2]int32]int{}, map[[2]int32]bool{}, [][2]int32{}
	for _, task := range m.Tasks {
		for _, o := range task.Options {
			if pair := [2]int32{o.Resource, task.Options[0].Resource}; pair[0] != model.None && pair[1] != model.None {
				if own[o.Resource], shared[pair] = own[o.Resource]+1, shared[pair]+1; shared[pair] == 1 {
					pairs, slower[pair] = append(pairs, pair), true
				}
				slower[pair] = slower[pair] && o.Length > task.Options[0].Length
			}
		}
	}
	for _, pair := range pairs {
		if !estimate || !slower[pair] || 2*(shared[pair]+shared[[2]int32{pair[1], pair[0]}]) > min(own[pair[0]], own[pair[1]]) {
			of[root(int(pair[0]))] = root(int(pair[1]))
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

// uses calls use with each centre that operation v takes, and for how long at least. Without a plan, that is only what all its options take.
func (k *relaxation) uses(v int32, plan *model.Plan, use func(centre int, length time)) {
	m, options, length := k.m, k.m.Tasks[v].Options, k.m.Shortest(v)
	if plan != nil {
		options = options[plan.Choices[v]:][:1]
	}
	if slices.ContainsFunc(options, func(o model.Option) bool { return o.Resource == model.None }) {
		return
	}
	terms := &m.Terms[options[0].Terms]
	use(k.centreOf[options[0].Resource], length)
	for _, pool := range terms.Needs {
		if !slices.ContainsFunc(options, func(o model.Option) bool { return !slices.Contains(m.Terms[o.Terms].Needs, pool) }) {
			use(m.Machines+int(pool), length)
		}
	}
	for i := 0; i < len(terms.Shares) && plan != nil; i++ {
		share := terms.Shares[i]
		work := length * time(share.Running)
		if terms.Setters != nil {
			work += terms.Setters.Setup * time(share.Setting-share.Running)
		}
		use(m.Machines+int(share.Stock), work/shop.Whole)
	}
}

// addOrders adds the orders' work to the centres. The plan is nil for a proof.
func (k *relaxation) addOrders(plan *model.Plan) {
	m, centres := k.m, k.centres
	owners, spans := make([]int, len(m.Jobs)), make([]time, len(m.Jobs))
	for j, job := range slices.Backward(m.Jobs) {
		switch owners[j] = -1; {
		case job.Due != model.Never:
			owners[j], k.orders = len(k.orders), append(k.orders, order{job: int32(j)})
		case len(job.Wholes) > 0:
			owners[j], spans[j] = owners[job.Wholes[0]], spans[job.Wholes[0]]
		}
		for v := job.Last; v >= job.First && owners[j] >= 0; v-- {
			if m.Tasks[v].Kind != model.Operation {
				continue
			}
			o, tail := &k.orders[owners[j]], spans[j]
			k.uses(v, plan, func(c int, length time) {
				o.demands, centres[c].work = append(o.demands, demand{c, length, tail}), centres[c].work+length
				if c < m.Machines && m.Tasks[v].Overlap == nil {
					spans[j] += length
				}
			})
		}
	}
	for c := range centres {
		if centres[c].work == 0 {
			// It gets no price, so its capacity need not be counted.
			centres[c].units = nil
		}
	}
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
