package dispatch

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/shop"
)

const none = model.None

// traffic knows, with no regard to time, which jobs stand in the way of others: by an output place, or by a unit that they keep.
// As in Dijkstra's banker's algorithm, a state is safe if the jobs can be completed one after another, and a safe one never deadlocks.
type traffic struct {
	shop *model.Model
	// next is each job's first task that is not placed, and at the machine whose output place it takes, or None.
	next, at []int32
	waiting  [][]int32
	// fronts are the machines in front of which the past has left the jobs, or None. Stays says whether they go on there.
	fronts []int32
	stays  []bool
	// spare is what no job keeps of each stock.
	spare []int
	// rows are the machines' states.
	rows []int32
}

func newTraffic(m *model.Model, rows []int32) traffic {
	jobs := len(m.Jobs)
	return traffic{
		shop: m, next: make([]int32, jobs), at: make([]int32, jobs), waiting: make([][]int32, m.Machines),
		fronts: make([]int32, jobs), stays: make([]bool, jobs), spare: make([]int, len(m.Stocks)), rows: rows,
	}
}

// clear goes back to where the past has left the jobs, given the choice of their next operations.
func (t *traffic) clear(choices []int32) {
	m := t.shop
	for j := range m.Jobs {
		t.next[j], t.at[j], t.fronts[j] = m.Jobs[j].First, none, none
	}
	for i, stock := range m.Stocks {
		t.spare[i] = stock.Free(model.Never - 1)
	}
	for r := range int32(m.Machines) {
		t.waiting[r] = t.waiting[r][:0]
		for _, w := range m.Resources[r].Waiters {
			if w.Job == none {
				continue
			}
			if t.stays[w.Job] = !m.Waits(w, r, choices); w.Brought {
				t.fronts[w.Job] = r
			}
			if !t.stays[w.Job] && m.Resources[r].Out != none {
				t.at[w.Job], t.waiting[r] = r, append(t.waiting[r], w.Job)
			}
		}
	}
}

func (t *traffic) done(j int32) bool { return t.next[j] > t.shop.Jobs[j].Last }

// outside reports whether a job has not moved, and takes no place.
func (t *traffic) outside(j int32) bool {
	return t.next[j] == t.shop.Jobs[j].First && t.at[j] == none && t.fronts[j] == none
}

// missingPart returns one that job j still waits for, or None.
func (t *traffic) missingPart(j int32) int32 {
	for _, part := range t.shop.Jobs[j].Parts {
		if !t.done(part) {
			return part
		}
	}
	return none
}

// allows is false for an option by which a job of the past would take another kind of place than it has.
func (t *traffic) allows(v int32, o *model.Option) bool {
	j := t.shop.Tasks[v].Job
	return t.fronts[j] == none || v != t.shop.FirstOperation(j) || (o.Machine == t.fronts[j]) == t.stays[j]
}

// room returns by how many the jobs at an option's machine, but for that of operation v, are short of blocking it.
func (t *traffic) room(v int32, o *model.Option) int {
	j, r := t.shop.Tasks[v].Job, o.Resource
	if r == none || t.shop.Resources[r].Out == none {
		return len(t.at)
	}
	room := t.shop.Resources[r].Out + 1 - len(t.waiting[r])
	if t.at[j] == r && (v > t.next[j]+1 || t.shop.Leads[t.rows[r]+o.Column] == 0) {
		// It waits there only during a changeover.
		room++
	}
	return room
}

// short returns a stock of which other jobs keep too much for an option, or None.
func (t *traffic) short(o *model.Option) int32 {
	terms := &t.shop.Terms[o.Terms]
	for _, share := range terms.Shares {
		// A report may have more held than there is, which keeps no job from giving its own back.
		if spare := max(0, t.spare[share.Stock]); spare < share.Running || terms.Setters != nil && terms.Setters.Setup > 0 && spare < share.Setting {
			return share.Stock
		}
	}
	return none
}

func (t *traffic) open(v int32, o *model.Option) bool {
	return t.room(v, o) > 0 && t.short(o) == none && t.allows(v, o)
}

// keep counts what task v takes and gives back for its job, or with a sign of -1 undoes that.
func (t *traffic) keep(v int32, sign int) {
	if options := t.shop.Tasks[v].Options; len(options) > 0 {
		for _, share := range t.shop.Terms[options[0].Terms].Shares {
			t.spare[share.Stock] -= sign * share.Kept
		}
	}
}

// stuckAt returns the first operation that job j could not do if all others stood still, or None.
func (t *traffic) stuckAt(j int32) int32 {
	tasks, v := t.shop.Tasks, t.next[j]
	for ; tasks[v].Kind != model.Boundary; v++ {
		passable := tasks[v].Kind == model.Trip
		for i := 0; i < len(tasks[v].Options) && !passable; i++ {
			passable = t.open(v, &tasks[v].Options[i])
		}
		if !passable {
			break
		}
		t.keep(v, 1)
	}
	for u := t.next[j]; u < v; u++ {
		t.keep(u, -1)
	}
	if tasks[v].Kind == model.Boundary {
		return none
	}
	return v
}

// may reports whether operation v can be done next in a way, and leaves a safe state safe. A job may take the last place
// of a machine, or keep a unit, only if it could then be completed. Or another job at that machine could.
func (t *traffic) may(v int32, o *model.Option) bool {
	task := &t.shop.Tasks[v]
	if !t.open(v, o) {
		return false
	}
	commits := task.Awaits != 0 || slices.ContainsFunc(t.shop.Terms[o.Terms].Shares, func(s model.Share) bool { return s.Kept > 0 })
	if !commits && t.room(v, o) > 1 || t.stuckAt(task.Job) == none {
		return true
	}
	return !commits && slices.ContainsFunc(t.waiting[o.Resource], func(other int32) bool {
		staysHere := func(next model.Option) bool { return next.Resource == o.Resource }
		return other != task.Job && !slices.ContainsFunc(t.shop.Tasks[t.operation(other)].Options, staysHere) && t.missingPart(other) == none && t.stuckAt(other) == none
	})
}

// operation returns a job's next, or its last task if that is a trip.
func (t *traffic) operation(j int32) int32 {
	if v := t.next[j]; t.shop.Tasks[v].Kind == model.Trip && t.shop.Tasks[v+1].Kind == model.Operation {
		return v + 1
	}
	return t.next[j]
}

func (t *traffic) leave(j int32) {
	if r := t.at[j]; r != none {
		t.at[j], t.waiting[r] = none, slices.DeleteFunc(t.waiting[r], func(other int32) bool { return other == j })
	}
}

// moved notes that a job's tasks are placed up to one. Only the choice of that counts, unless it is the job's last.
func (t *traffic) moved(last int32, choices []int32) {
	m, j := t.shop, t.shop.Tasks[last].Job
	for t.leave(j); t.next[j] <= last; t.next[j]++ {
		t.keep(t.next[j], 1)
	}
	if !t.done(j) && m.Tasks[last].Kind == model.Operation {
		if r := m.Tasks[last].Options[choices[last]].Resource; r != none && m.Resources[r].Out != none {
			t.at[j], t.waiting[r] = r, append(t.waiting[r], j)
		}
	}
}

// completeAll passes each job that can be completed, as soon as it can, to a function that reports whether it was.
// It returns a job that is left, or None.
func (t *traffic) completeAll(complete func(j int32) bool) (left int32) {
	for again := true; again; {
		again, left = false, none
		for j := range int32(len(t.next)) {
			switch {
			case t.done(j):
			case t.missingPart(j) == none && t.stuckAt(j) == none && complete(j):
				again = true
			case left == none:
				left = j
			}
		}
		again = again && left != none
	}
	return left
}

// deadlock completes all jobs that it can, without a plan. It returns one of those that are left and wait for each other
// in a circle, with the rule by which it is in the way, or None.
func (t *traffic) deadlock() (j int32, rule shop.Rule) {
	j = t.completeAll(func(j int32) bool {
		t.moved(t.shop.Jobs[j].Last, nil)
		return true
	})
	for seen := map[int32]int{}; j != none && (seen[j] < 1 || rule == "" && seen[j] < 2); {
		seen[j]++
		j, rule = t.blame(j)
	}
	return j, rule
}

// blame returns a job that is in the way of j, and how. The rule is empty for a part.
func (t *traffic) blame(j int32) (other int32, rule shop.Rule) {
	if part := t.missingPart(j); part != none {
		return part, ""
	}
	v := t.stuckAt(j)
	for _, o := range t.shop.Tasks[v].Options {
		if t.allows(v, &o) && t.room(v, &o) <= 0 {
			return t.waiting[o.Resource][0], shop.OutputRule
		}
	}
	// Which stock is short depends on what the job takes on its way, so any that it needs and another keeps will do.
	for other := range int32(len(t.next)) {
		for _, o := range t.shop.Tasks[v].Options {
			if other != j && slices.ContainsFunc(t.shop.Terms[o.Terms].Shares, func(s model.Share) bool { return s.Setting > 0 && t.keeps(other, s.Stock) }) {
				return other, shop.HoldsRule
			}
		}
	}
	return none, ""
}

// keeps reports whether a job has some of a stock, which it then has yet to give back.
func (t *traffic) keeps(j, stock int32) bool {
	kept := 0
	for _, task := range t.shop.Tasks[t.next[j] : t.shop.Jobs[j].Last+1] {
		for _, o := range task.Options[:min(1, len(task.Options))] {
			for _, share := range t.shop.Terms[o.Terms].Shares {
				if share.Stock == stock {
					kept -= share.Kept
				}
			}
		}
	}
	return kept > 0
}
