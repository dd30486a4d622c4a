package dispatch

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// backtrackWork bounds the search at some tens of milliseconds.
const backtrackWork = 30_000_000

// backtracking is a plan under construction that can be taken back.
type backtracking struct {
	m      *model.Model
	order  []int32
	target model.Time
	// next and ready are by job, free and load, which is the work that is left, by machine.
	next             []int32
	ready            []model.Time
	free, load, rest []model.Time
	work             int
}

// Backtrack looks for a plan that is no longer than the busiest machine or the longest job, among those in which no
// machine idles while a job waits for it. It leaves other rules out, and returns nil if it finds none soon.
// Where jobs are hardly more than machines,
// they seldom compete and a wrong choice soon shows, while a local search would have to mend it through the whole plan.
func Backtrack(m *model.Model) *model.Plan {
	if m.Tardiness || m.Pinned() || m.Vehicles() > 0 || len(m.Jobs) > 2*m.Machines {
		return nil
	}
	b := &backtracking{m: m, free: make([]model.Time, m.Machines), load: make([]model.Time, m.Machines), rest: m.RemainingWork()}
	for _, job := range m.Jobs {
		b.next, b.ready, b.target = append(b.next, job.First), append(b.ready, job.Ready), max(b.target, job.Ready+b.rest[job.First])
		for _, task := range m.Tasks[job.First : job.Last+1] {
			if len(job.Parts) > 0 || len(task.Options) != 1 || task.Options[0].Resource == model.None || m.Resources[task.Options[0].Resource].HasLeads {
				return nil
			}
			b.load[task.Options[0].Resource] += task.Options[0].Length
		}
	}
	for r := range b.free {
		b.free[r] = m.Resources[r].Ready
		b.target = max(b.target, b.free[r]+b.load[r])
	}
	if !b.extend() {
		return nil
	}
	return &model.Plan{Order: b.order, Choices: make([]int32, len(m.Tasks))}
}

// extend reports whether the plan could be completed in time.
func (b *backtracking) extend() bool {
	if len(b.order) == b.m.Size {
		return true
	}
	now, rivals := b.rivals()
	for r, load := range b.load {
		if load > 0 && max(now, b.free[r])+load > b.target {
			return false
		}
	}
	for _, v := range rivals {
		j, o := b.m.Tasks[v].Job, &b.m.Tasks[v].Options[0]
		ready, free := b.ready[j], b.free[o.Resource]
		b.order, b.next[j], b.ready[j], b.free[o.Resource] = append(b.order, v), v+1, now+o.Length, now+o.Length
		if b.load[o.Resource] -= o.Length; b.work < backtrackWork && b.extend() {
			return true
		}
		b.order, b.next[j], b.ready[j], b.free[o.Resource] = b.order[:len(b.order)-1], v, ready, free
		b.load[o.Resource] += o.Length
	}
	return false
}

// rivals returns the earliest start of any operation, and all that could then start on its machine, by the most work left.
// There are none if some job can no longer end in time.
func (b *backtracking) rivals() (now model.Time, rivals []int32) {
	now, machine := model.Never, int32(model.None)
	b.work += 2*len(b.next) + len(b.free)
	for j, v := range b.next {
		if b.m.Tasks[v].Kind == model.Boundary {
			continue
		}
		r := b.m.Tasks[v].Options[0].Resource
		switch start := max(b.ready[j], b.free[r]); {
		case start+b.rest[v] > b.target:
			return 0, nil
		case start < now:
			now, machine, rivals = start, r, append(rivals[:0], v)
		case start == now && r == machine:
			rivals = append(rivals, v)
		}
	}
	slices.SortFunc(rivals, func(u, v int32) int { return cmp.Or(cmp.Compare(b.rest[v], b.rest[u]), int(u-v)) })
	return now, rivals
}
