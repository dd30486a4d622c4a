package wedge

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// sift times the rest of the order, and makes that the plan. A job that is late goes out. One that cannot, since it leads
// up to a pin or holds something, goes on as soon as it can, and those that it makes late go out instead.
func (d *mender) sift() bool {
	b := d.builder
	for len(b.Plan.Order) < len(d.order) {
		if d.trial.Spend(d.m.TimingWork()); d.trial.Used() >= 1 || d.out > mostOut {
			return false
		}
		i := len(b.Plan.Order)
		v := d.order[i]
		if d.loose[v] {
			d.choose(v)
			continue
		}
		b.Add(v)
		switch start, back := b.Plan.Starts[v], b.Back(); {
		case back == model.None:
			d.late(i, model.Never)
		case !d.isInTime(v, start, b.Plan.Ends[v]):
			d.late(i, start)
		case b.Excess() > 0:
			b.Rewind(back)
		}
	}
	b.Placed = 0
	b.Finish().CopyTo(d.plan)
	copy(d.plan.Starts, b.Plan.Starts)
	copy(d.plan.Ends, b.Plan.Ends)
	model.Fixed(d.plan)
	for j, job := range d.m.Jobs {
		clear(d.plan.Held[d.cuts[j] : job.Last+1])
	}
	copy(d.planned, d.plan.Held)
	copy(d.keys, d.plan.Held)
	d.lay(d.m, d.plan)
	return d.plan.Cost.Overdue == 0
}

// late takes back the task at a position, which would start too late, or Never, and finds it a way.
func (d *mender) late(i int, start time) {
	m, b, v := d.m, d.builder, d.order[i]
	b.Rewind(i)
	task, o := &m.Tasks[v], m.Chosen(v, d.plan.Choices)
	if task.Kind == model.Trip && d.retry(v) || start > d.latest[v] && d.displace(v, &o, start) || d.drop(v) || d.retry(v) {
		return
	}
	key := start - d.lead(&o)
	if start == model.Never {
		// It waits for a task that is still to come.
		start, key = d.keys[v]+d.stride, d.keys[v]+d.stride
	}
	d.planned[v], d.latest[v] = start, max(start, d.latest[v])
	if task.Kind == model.Trip {
		d.loose[v], d.loose[v+1] = true, d.ranks[v] == ordinary
	}
	end := i + 1
	for end < len(d.order) && d.keys[d.order[end]] < key {
		end++
	}
	d.putOff(i, end, max(key, d.keys[v]))
}

// lead returns the one that an option would have if it came next.
func (d *mender) lead(o *model.Option) time {
	if o.Resource == model.None {
		return 0
	}
	return d.m.Leads[d.builder.Rows[o.Resource]+o.Column]
}

// retry lets a task choose again, but only once. An operation does so with its trip.
func (d *mender) retry(v int32) bool {
	if d.tried[v] {
		return false
	}
	if d.tried[v], d.loose[v] = true, true; d.m.Tasks[v-1].Kind == model.Trip {
		d.loose[v-1] = true
		d.builder.Rewind(slices.Index(d.order, v-1))
	}
	return true
}

// choose gives the next task the machine or the vehicle that harms least, and a trip also a machine for its operation if that is loose.
func (d *mender) choose(v int32) {
	m, b, op := d.m, d.builder, v
	j, choices := m.Tasks[v].Job, d.plan.Choices
	cheapest := func(u int32, all []int32, ready func() time) {
		best, least := choices[u], model.Never
		for _, choices[u] = range all {
			o := m.Chosen(u, choices)
			if price := d.price(j, &o, max(ready(), b.Plan.Held[u])); price < least {
				best, least = choices[u], price
			}
		}
		choices[u], b.Plan.Choices[u], d.loose[u] = best, best, false
	}
	if m.Tasks[v].Kind == model.Trip {
		op++
	}
	was := choices[op]
	if d.loose[op] && m.Tasks[op].Kind == model.Operation {
		var all []int32
		for i := range m.Tasks[op].Options {
			all = append(all, int32(i))
		}
		cheapest(op, all, func() time {
			if op == v {
				return b.Ready(v)
			}
			return b.Ready(v) + m.Chosen(v, choices).Length
		})
	}
	if op != v {
		cheapest(v, m.Jobs[j].Vehicles, func() time { return b.Ready(v) })
	}
	if choices[op] != was && v == m.Jobs[j].First {
		// A job of the past takes its place by its choice.
		b.Rewind(0)
	}
}

// price is when an option of job j would end if it came next, with more for what it would delay the next task on its resource.
func (d *mender) price(j int32, o *model.Option, ready time) time {
	m, b := d.m, d.builder
	_, end, _ := b.FitJob(j, o, ready)
	if o.Resource == model.None || end >= model.Never {
		return end
	}
	end += b.Recharging(o)
	ahead := d.order[len(b.Plan.Order):]
	for _, u := range ahead[:min(len(ahead), reach*len(m.Resources))] {
		if next := m.Chosen(u, d.plan.Choices); next.Resource == o.Resource && m.Tasks[u].Job != j {
			begin := d.planned[u] - d.plan.Starts[u] + d.begins[u]
			push := max(0, end+m.Leads[o.Row+next.Column]-begin)
			if d.rooted[m.Tasks[u].Job] {
				return end + rootedPrice*push
			}
			return end + pushPrice*push
		}
	}
	return end
}

// drop takes a job out from task v on, or from as far before that as it has to for holding nothing, with all that waits for it.
// It reports whether it could.
func (d *mender) drop(v int32) bool {
	m, j := d.m, d.m.Tasks[v].Job
	for m.Tasks[v-1].Kind == model.Trip || d.isTied(v) {
		v--
	}
	if d.ranks[v] > ordinary || v == m.Jobs[j].First && d.rooted[j] {
		return false
	}
	d.cut(v)
	d.builder.Rewind(min(len(d.builder.Plan.Order), slices.Index(d.order, v)))
	d.order = slices.DeleteFunc(d.order, d.isAbsent)
	return true
}

func (d *mender) cut(v int32) {
	j := d.m.Tasks[v].Job
	job := &d.m.Jobs[j]
	if d.isAbsent(v) {
		return
	}
	if !d.isAbsent(job.Last) {
		d.out++
	}
	d.cuts[j] = v
	clear(d.builder.Plan.Held[v : job.Last+1])
	for _, whole := range job.Wholes {
		d.cut(d.m.Jobs[whole].First)
	}
}

// putOff moves the task at a position to just before another, with all between them that has to follow it, and gives them a key.
func (d *mender) putOff(from, to int, key time) {
	j := d.m.Tasks[d.order[from]].Job
	var moved []int32
	stay := slices.DeleteFunc(d.order[from:to], func(u int32) bool {
		follows := d.follows(d.m.Tasks[u].Job, j)
		if follows {
			moved, d.keys[u] = append(moved, u), key
		}
		return follows
	})
	copy(d.order[from+len(stay):], moved)
	d.builder.Rewind(from)
}

// follows reports whether one job is another, or waits for it.
func (d *mender) follows(j, other int32) bool {
	return j == other || j > other && slices.ContainsFunc(d.m.Jobs[other].Wholes, func(whole int32) bool { return d.follows(j, whole) })
}

// displace makes way for the next task v, which is late for a pin, and reports whether it could.
func (d *mender) displace(v int32, o *model.Option, start time) bool {
	m, b, ready := d.m, d.builder, d.builder.Ready(v)
	if m.Tasks[v].Overlap != nil && (m.Tasks[v-1].Kind != model.Trip || d.isVoid(v-1)) {
		ready = min(ready, m.Overlapped(b.Plan, v, d.plan.Choices[v], ready))
	}
	wanted, _ := m.Earliest(o, 0, 0, max(ready, b.Plan.Held[v]), new(int32))
	if wanted = max(wanted, d.latest[v]); start <= wanted {
		return false
	}
	u := d.blocker(v, o, wanted, start)
	if u < 0 || d.ranks[u] >= d.ranks[v] || d.follows(m.Tasks[v].Job, m.Tasks[u].Job) {
		return false
	}
	if !d.drop(u) {
		d.putOff(slices.Index(d.order, u), len(b.Plan.Order)+1, d.keys[v])
	}
	return true
}

// blocker guesses which task keeps the next one from a wanted start: the last to give back something that it needs. It may find none.
func (d *mender) blocker(v int32, o *model.Option, wanted, start time) int32 {
	m, b := d.m, d.builder
	blocker, last := int32(model.None), wanted-d.lead(o)
	if o.Resource != model.None && b.Free[o.Resource] > last {
		return b.Last[o.Resource]
	}
	if m.Tasks[v].Kind == model.Trip && m.Tasks[v+1].Kind == model.Operation {
		// A trip may wait for a place.
		if r := m.Chosen(v+1, d.plan.Choices).Resource; r != model.None && m.Resources[r].Input != model.None && b.Free[r] > wanted+o.Length {
			return b.Last[r]
		}
	}
	d.trial.Spend(d.timingWork() / 4)
	for _, u := range b.Plan.Order {
		other, until := m.Chosen(u, d.plan.Choices), b.Plan.Ends[u]
		if isBefore := other.Resource == o.Resource && o.Resource != model.None; isBefore && m.Resources[o.Resource].Output != model.None {
			until = max(until, d.planned[d.after(u)])
		} else if !m.ShareNeeds(o, &other) {
			continue
		}
		for next := u + 1; kept(m, u, u) > 0 && d.keepsUnit(next-1); next++ {
			until = max(until, d.planned[next]+m.Chosen(next, d.plan.Choices).Length)
		}
		if until > start {
			until = m.SetUp(&other, b.Plan.Starts[u])
		}
		if until > last {
			blocker, last = u, until
		}
	}
	return blocker
}
