package wedge

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

const (
	// A mend gives up once mostOut jobs have gone out, or after the work of mostTimings of the plan.
	mostOut, mostTimings = 150, 1000
	// The jobs that are out share the patience of sharedTimings to find their gaps.
	sharedTimings = 75
	// A small plan counts as one of leastSize tasks in all that.
	leastSize = 500
	// A task may be late by shortDelay strides. A job that holds something rather begins later than waits for more than longWait.
	shortDelay, longWait = 3, 12
	// rootedPrice weighs it that a task delays a job which cannot go out, and so would delay others in turn.
	rootedPrice = 4 * pushPrice
)

// rank says which of two tasks gives way.
type rank uint8

const (
	ordinary rank = iota
	// These lead up to a pin that the previous schedule misses, or to one that it keeps.
	newlyPinned
	pinned
)

// mender keeps the times of a previous schedule. It sifts out the jobs that do not fit (sift.go), and wedges them in again.
type mender struct {
	*Search
	// exact has the pins and the due dates, which the search's own model lacks.
	exact *model.Model
	// planned is when each task is to start, and latest when it has to for a pin, or Never. The order is by keys.
	planned, latest, keys []time
	ranks                 []rank
	// cuts has each job's first task that is absent. Rooted is as in [Rooted].
	cuts []int32
	// out counts how often a job has gone out.
	out    int64
	rooted []bool
	// loose tasks choose again when their turn comes. Tried says that one has done so because it was late.
	loose, tried []bool
}

// Mend returns a plan, yet to be timed, in which nearly all tasks keep their intended starts under every rule. A pin that it
// cannot keep is missed by little. It returns nil where too much has to move.
func Mend(t *trial.Trial, intended *model.Plan) *model.Plan {
	m, n := t.Model, len(t.Model.Tasks)
	d := &mender{
		Search: New(t, m.Unpinned()), exact: m, planned: slices.Clone(intended.Starts), latest: make([]time, n), keys: make([]time, n),
		ranks: make([]rank, n), rooted: Rooted(m, nil), loose: make([]bool, n), tried: make([]bool, n),
	}
	d.Limits(nil)
	d.inTime, d.builder.Punctual = d.isInTime, true
	t.Allow(trial.Budget{Work: mostTimings * d.timingWork()})
	for d.begin(intended); d.sift(); {
		j := d.nextJob()
		if j == model.None {
			return d.plan
		}
		d.patience = (1 + sharedTimings/d.out) * d.timingWork()
		if !d.route(j, d.cuts[j]) {
			return nil
		}
		for ; d.cuts[j] <= d.job.Last; d.cuts[j]++ {
			v := d.cuts[j]
			d.planned[v], d.keys[v] = d.plan.Starts[v], d.plan.Starts[v]
		}
	}
	return nil
}

func (d *mender) timingWork() int64 { return d.m.TimingWork() * int64(max(leastSize, d.m.Size)) }

// begin orders all tasks by their planned starts, and holds them until then.
func (d *mender) begin(intended *model.Plan) {
	m, p := d.m, d.plan
	intended.CopyTo(p)
	p.Held = make([]time, len(m.Tasks))
	for j := len(m.Jobs) - 1; j >= 0; j-- {
		d.leadUp(&m.Jobs[j])
	}
	for _, job := range m.Jobs {
		key := job.Ready
		for _, part := range job.Parts {
			key = max(key, d.keys[m.Jobs[part].Last])
		}
		for v := job.First; v <= job.Last; v++ {
			if d.planned[v] == model.Never || d.isVoid(v) {
				d.planned[v] = 0
			}
			key = max(key, d.planned[v])
			d.keys[v], p.Held[v], p.Starts[v] = key, d.planned[v], d.planned[v]
		}
		d.cuts = append(d.cuts, job.Last+1)
	}
	slices.SortStableFunc(p.Order, func(u, v int32) int { return cmp.Compare(d.keys[u], d.keys[v]) })
	d.lay(m, p)
	d.open(p)
}

// leadUp plans a job's tasks so that it comes to its pins in time, and to those of the jobs that wait for it.
func (d *mender) leadUp(job *model.Job) {
	// The task after the present one has to start by a time, and is to start at another, to which it may have moved.
	m, by, next, level := d.exact, job.Deadline, job.Deadline, ordinary
	if by != model.Never {
		level = pinned
	}
	for _, whole := range job.Wholes {
		if v := m.Jobs[whole].First; d.ranks[v] > ordinary {
			by, next, level = min(by, d.latest[v]), min(next, d.planned[v]), max(level, d.ranks[v])
		}
	}
	moved := level == newlyPinned
	for v := job.Last; v >= job.First; v-- {
		task, o, planned := &m.Tasks[v], m.Chosen(v, d.plan.Choices), &d.planned[v]
		toEndBy := func(end time) time {
			_, start := m.Latest(&o, 0, max(0, end-task.Wait), new(int32))
			return max(0, start)
		}
		switch pin := m.Terms[o.Terms].NotAfter; {
		case pin != model.Never:
			if moved, level = *planned != pin, max(level, newlyPinned); !moved {
				level = pinned
			}
			by, *planned = pin, pin
		case level == ordinary:
		case d.isVoid(v):
			*planned = next
		case !moved && m.Tasks[d.after(v)].Overlap != nil && *planned != model.Never:
			by = max(*planned, toEndBy(by))
		default:
			by = toEndBy(by)
			last := toEndBy(next)
			if moved = *planned > last || moved && d.isTied(v+1) && *planned < last-longWait*d.stride; !moved {
				break
			}
			// A step leaves a little time for what this cannot foresee, such as a changeover.
			if *planned, d.loose[v] = last, task.Kind == model.Trip; task.Kind == model.Operation && task.Awaits == 0 {
				*planned = toEndBy(next - d.stride)
			}
		}
		d.latest[v], d.ranks[v], next = by, level, *planned
	}
}

// isVoid reports whether a task is no entry of a schedule, and so has no time of its own.
func (d *mender) isVoid(v int32) bool {
	if task := &d.m.Tasks[v]; task.Kind == model.Operation {
		return task.Step == 0
	}
	return d.m.Chosen(v, d.plan.Choices).Length == 0
}

// after returns the next entry of task v's job, or the boundary.
func (d *mender) after(v int32) int32 {
	if d.m.Tasks[v+1].Kind == model.Trip && d.isVoid(v+1) {
		return v + 2
	}
	return v + 1
}

// isInTime allows a short delay that ends before the job's next step. One that went on along its job would spread over the whole plant.
func (d *mender) isInTime(v int32, start, end time) bool {
	if start <= d.planned[v] || d.isVoid(v) {
		return true
	}
	task, next := &d.m.Tasks[v], d.after(v)
	if d.m.Tasks[next].Kind == model.Trip {
		end, next = end+d.m.Chosen(next, d.plan.Choices).Length, next+1
	}
	by := d.planned[next]
	if job := &d.exact.Jobs[task.Job]; next > job.Last {
		if by = job.Due; len(job.Wholes) > 0 {
			return false
		}
	}
	return start <= min(d.latest[v], d.planned[v]+shortDelay*d.stride) && end+task.Wait <= by
}

func (d *mender) isAbsent(v int32) bool { return v >= d.cuts[d.m.Tasks[v].Job] }

// nextJob returns the weightiest that is absent and has all its parts, or None.
func (d *mender) nextJob() int32 {
	jobs, best := d.exact.Jobs, int32(model.None)
	isOut := func(j int32) bool { return d.isAbsent(jobs[j].Last) }
	for j := range int32(len(jobs)) {
		if isOut(j) && !slices.ContainsFunc(jobs[j].Parts, isOut) && (best == model.None || jobs[j].Weight > jobs[best].Weight) {
			best = j
		}
	}
	return best
}
