package weave

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// untangling orders turns so that a job goes only to a machine that has room. Where one is full, a job that waits there
// goes on first, and so on: if that comes round in a circle, the jobs swap.
type untangling struct {
	*Search
	// plan's starts only give the order.
	plan, timed *model.Plan
	turn        time
	// next and at are by job: its first task without a turn, and the machine whose output place it takes, or None.
	next, at []int32
	// waiting lists each machine's jobs as they came. Taken counts its turns, and since is that count when a job came.
	waiting      [][]int32
	taken, since []int32
	random       bool
}

// untangled keeps the order of a timed plan where it can, but for the jobs that go. At random, it draws other machines and other ways to make room.
func (s *Search) untangled(timed *model.Plan, goes func(j int) bool, random bool) *model.Plan {
	m := s.m
	u := untangling{Search: s, plan: m.NewBuilder().Plan, timed: timed, at: slices.Repeat([]int32{none}, len(m.Jobs)), waiting: make([][]int32, m.Machines), random: random}
	u.taken, u.since = make([]int32, len(m.Resources)), make([]int32, len(m.Jobs))
	u.plan.Order = append(u.plan.Order, timed.Order...)
	copy(u.plan.Choices, timed.Choices)
	var first []int32
	for j, job := range m.Jobs {
		u.next = append(u.next, job.First)
		for v := job.First; v <= job.Last && random; v++ {
			if !s.steps[v].trip && s.rand.Coin() {
				u.plan.Choices[v] = int32(s.rand.Below(len(m.Tasks[v].Options)))
			}
		}
		if r := s.origins[j] - s.anchor(0); r >= 0 && m.Waits(model.Waiter{Job: int32(j), Brought: s.brought[j]}, r, u.plan.Choices) {
			u.at[j], u.waiting[r] = r, append(u.waiting[r], int32(j))
		}
		if random && !goes(j) {
			first = slices.Insert(first, s.rand.Below(len(first)+1), job.Last)
		}
	}
	for _, v := range append(first, timed.Order...) {
		for j := s.steps[v].job; u.next[j] <= v && !goes(int(j)); {
			u.advance(j)
		}
	}
	s.trial.Spend(100 * int64(m.Size))
	return u.plan
}

// advance gives turns to the tasks of a job's next move.
func (u *untangling) advance(j int32) {
	if r := u.at[j]; r != none {
		u.at[j], u.waiting[r] = none, slices.DeleteFunc(u.waiting[r], func(other int32) bool { return other == j })
	}
	for r := u.fullMachine(j); r != none; r = u.fullMachine(j) {
		u.advance(u.leaver(r))
	}
	end, r := u.moveEnd(j), int32(none)
	for ; u.next[j] <= end; u.next[j], u.turn = u.next[j]+1, u.turn+1 {
		// Turns that seem to overlap go to different units of a pool.
		v := u.next[j]
		u.plan.Starts[v], u.plan.Ends[v], r = u.turn, u.turn+time(u.m.Size), u.m.Chosen(v, u.plan.Choices).Resource
		if r != none {
			u.taken[r]++
		}
	}
	if r != none && u.outs[r] != none && !u.steps[end].last {
		u.at[j], u.since[j], u.waiting[r] = r, u.taken[r], append(u.waiting[r], j)
	}
}

// leaver picks a job that waits at a machine. One that has room to go needs no swap, which a setup would rule out.
func (u *untangling) leaver(r int32) int32 {
	if u.overstays(r) {
		return u.waiting[r][0]
	}
	if u.random && u.rand.Coin() {
		return u.waiting[r][u.rand.Below(len(u.waiting[r]))]
	}
	return slices.MinFunc(u.waiting[r], func(a, b int32) int {
		return cmp.Or(cmp.Compare(min(0, u.fullMachine(a)), min(0, u.fullMachine(b))), cmp.Compare(u.timed.Starts[u.next[a]], u.timed.Starts[u.next[b]]))
	})
}

// fullMachine returns one that a job needs for its next move, and that has no room, or None.
func (u *untangling) fullMachine(j int32) int32 {
	for v, end := u.next[j], u.moveEnd(j); v <= end; v++ {
		if r := u.m.Chosen(v, u.plan.Choices).Resource; r != none && r != u.at[j] && u.outs[r] != none && (len(u.waiting[r]) > int(u.outs[r]) || u.overstays(r)) {
			return r
		}
	}
	return none
}

// overstays reports whether the job that has waited longest at a machine may be passed by no more turns.
func (u *untangling) overstays(r int32) bool {
	return len(u.waiting[r]) > 0 && u.taken[r]-u.since[u.waiting[r][0]] >= reach(u.outs[r])
}

// moveEnd returns the last task of a job's next move. A longest wait allows no stop, and a trip of no length takes the job nowhere.
func (u *untangling) moveEnd(j int32) int32 {
	v := u.next[j]
	for !u.steps[v].last && (u.steps[v].awaits != nobody || u.steps[v].trip && u.m.Chosen(v, u.plan.Choices).Length == 0) {
		v = max(v+1, u.steps[v].awaits)
	}
	return v
}
