package model

import (
	"cmp"
	"math"
	"math/big"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Cost is what the search minimises, in the order of its fields. Only a plan with nothing Overdue
// keeps its deadlines, its pins, its couplings and the horizon, and is feasible. Sum is the weighted tardiness, if
// that is the objective, and all that has a price.
type Cost struct{ Overdue, Sum, Makespan Time }

// Less reports whether c is better than other.
func (c Cost) Less(other Cost) bool {
	if c.Overdue != other.Overdue {
		return c.Overdue < other.Overdue
	}
	return c.Sum < other.Sum || c.Sum == other.Sum && c.Makespan < other.Makespan
}

// Compare orders costs as Less does.
func (c Cost) Compare(other Cost) int {
	return cmp.Or(cmp.Compare(c.Overdue, other.Overdue), cmp.Compare(c.Sum, other.Sum), cmp.Compare(c.Makespan, other.Makespan))
}

// Broken is the least Overdue of a plan whose order has no timing. It is more than any pins are missed by.
const Broken = Never / 2

// Worst is worse than the cost of any schedule.
var Worst = Cost{Overdue: math.MaxInt64, Sum: math.MaxInt64, Makespan: math.MaxInt64}

// Prices are in the unit of Cost.Sum. Makespan, Inventory and Lead, which is by Kind, are for a step of time.
type Prices struct {
	Makespan, Change, Inventory int64
	Lead                        [2]int64
}

// Turn is an operation's machine, and the operation directly before it there.
type Turn struct {
	// Listed says that the previous schedule has the operation.
	Listed bool
	// After is a task, a number below None for an entry of the past, or None. In an oven it is anyTask.
	Machine, After int32
}

const anyTask = math.MinInt32

// Lateness returns what it adds to Cost.Sum that the job is complete at a time.
func (j *Job) Lateness(completion Time) Time {
	if completion <= j.Due {
		return 0
	}
	return j.Weight*(completion-j.Due) + j.LatePrice
}

// Complete adds to a cost that the job is complete at a time.
func (j *Job) Complete(c *Cost, at Time) {
	if c.Sum += j.Lateness(at); j.Deadline == Never {
		c.Makespan = max(c.Makespan, at)
	} else {
		c.Overdue += max(0, at-j.Deadline)
	}
}

// TurnCost returns what it adds to Cost.Sum that task v is done in a way, after a lead and another task.
// After is None for a task that takes no turn on a resource.
func (m *Model) TurnCost(v int32, o *Option, lead Time, after int32) Time {
	task := &m.Tasks[v]
	cost := m.Prices.Lead[task.Kind&1] * lead
	if task.Was.Changes(o.Machine, after) {
		cost += m.Prices.Change
	}
	return cost
}

// Changes reports whether it counts as a change to come after a task on a machine.
func (t Turn) Changes(machine, after int32) bool {
	return t.Listed && (t.Machine != machine || t.After != after && t.After != anyTask)
}

// Closed returns the cost of a whole plan from that of its parts, by adding what follows from the makespan.
func (m *Model) Closed(c Cost) Cost {
	c.Sum += m.Prices.Makespan * c.Makespan
	c.Overdue += max(0, c.Makespan-m.Horizon)
	return c
}

// Summed reports whether Cost.Sum is the value that users read, rather than the makespan.
func (m *Model) Summed() bool { return m.Tardiness || m.Prices.Makespan > 0 }

// Value returns a cost as users read it.
func (m *Model) Value(c Cost) float64 {
	if !m.Summed() {
		return float64(m.Unscale(c.Makespan))
	}
	return fromMillionths(new(big.Int).Mul(big.NewInt(c.Sum), m.sumUnit))
}

// Score returns a timed plan's score as users read it.
func (m *Model) Score(p *Plan) shop.Score {
	// Ends and counts are by order, at its first lot.
	ends, counts := make([]shop.Time, len(m.shop.Jobs)), make([]bool, len(m.shop.Jobs))
	complete := func(j int, at shop.Time) {
		first := m.shop.Names.Orders[m.shop.Jobs[j].Order()]
		ends[first], counts[first] = max(ends[first], at), true
	}
	for j, state := range m.past.Jobs {
		if !state.Gone && m.compiled[j].job == None {
			complete(j, state.Ready)
		}
	}
	for j := m.Deadlines; j < len(m.Jobs); j++ {
		complete(m.Jobs[j].index, m.Unscale(m.Completion(p, int32(j))))
	}
	tardiness := new(big.Int)
	for j, job := range m.shop.Jobs {
		if counts[j] && job.Due != nil && ends[j] > *job.Due {
			tardiness.Add(tardiness, product(ends[j].Millis()-job.Due.Millis(), weightMillis(job)))
		}
	}
	score := shop.Score{Makespan: m.Unscale(p.Cost.Makespan), TotalTardiness: fromMillionths(tardiness)}
	if m.priced {
		score.Cost = m.Value(p.Cost)
	}
	return score
}

// LateShare returns how many of the jobs with a due date are late in a timed plan, from 0 to 1.
func (m *Model) LateShare(p *Plan) float64 {
	var due, late float64
	for j, job := range m.Jobs {
		if job.Due != Never {
			if due++; m.Completion(p, int32(j)) > job.Due {
				late++
			}
		}
	}
	return late / max(1, due)
}

// KeepsUp reports whether few jobs are late in a timed plan.
func (m *Model) KeepsUp(p *Plan) bool {
	const fewLate = 0.1
	return m.LateShare(p) < fewLate
}
