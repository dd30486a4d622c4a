package dispatch

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	// A deadlock that the past has left is tried in so many ways, with mostForced moves in all.
	untanglings, mostForced = 60, 1500
	// For each move that is made, so many jobs that had to wait try again.
	retries = 8
)

// Mender makes feasible plans for a model that is not Simple. Each is its own until the next call.
type Mender struct {
	f *mover
	// opening has the choices of the jobs that the past has left in front of machines, and the moves that make its state safe, if it finds them.
	opening *model.Plan
}

// NewMender returns a mender for the model.
func NewMender(m *model.Model) *Mender { return &Mender{newMover(m), openingOf(m)} }

// Placed returns how many tasks it has placed since the last call.
func (d *Mender) Placed() (count int64) {
	count, d.f.Placed = d.f.Placed, 0
	return count
}

func openingOf(m *model.Model) *model.Plan {
	opening := m.NewPlan()
	if m.Simple() {
		return opening
	}
	f := newMover(m)
	f.Reset()
	for _, thrifty := range [...]bool{true, false} {
		f.chooseFronts(opening.Choices, thrifty)
		if j, _ := f.deadlock(); j == none {
			return opening
		}
	}
	u := untangling{mover: f, probe: newTraffic(m, f.Rows), rand: random.Stream(0, 0), left: mostForced}
	for attempt := 0; attempt < untanglings && u.left > 0; attempt++ {
		if p := u.untangle(opening); p != nil {
			return p
		}
	}
	return opening
}

// chooseFronts lets each job that the past has left in front of a machine go on there, if it can. If thrifty, it goes where it ends first.
func (f *mover) chooseFronts(choices []int32, thrifty bool) {
	m := f.model
	for r := range int32(m.Machines) {
		for _, w := range m.Resources[r].Waiters {
			if !w.Brought || w.Job == none {
				continue
			}
			v, least := m.FirstOperation(w.Job), 2*model.Never
			for i, o := range m.Tasks[v].Options {
				_, end, _ := f.Fit(&o, f.arrival(m.Jobs[w.Job].First, v, i))
				if o.Machine == r {
					end -= o.Length
				}
				if o.Machine != r && !thrifty {
					end = model.Never
				}
				if end < least {
					least, choices[v] = end, int32(i)
				}
			}
		}
	}
	f.clear(choices)
}

// Trapped returns breaks that free all jobs of the past which wait for each other in a circle.
func (d *Mender) Trapped() (breaks []shop.Break) {
	f := d.f
	f.begin(d.opening)
	for j, rule := f.deadlock(); j != none && rule != ""; j, rule = f.deadlock() {
		if breaks = append(breaks, f.model.Break(j, rule)); rule == shop.OutputRule {
			f.leave(j)
		} else {
			f.moved(f.model.Jobs[j].Last, nil)
		}
	}
	return breaks
}

// OneByOne returns a plan of whole jobs, which exists if any job can be done alone and none is trapped. Else it also returns one that is stuck.
func (d *Mender) OneByOne() (p *model.Plan, stuck int32) {
	d.f.begin(d.opening)
	return d.f.complete()
}

// Mend returns a timed plan that follows the order and the choices of p, but in which a job waits until its move is safe.
// If only new work follows the tasks that p holds, those keep their times. The result is Broken only where OneByOne's is.
func (d *Mender) Mend(p *model.Plan) *model.Plan {
	kept := *p
	for len(kept.Order) > 0 && (len(p.Held) == 0 || p.Held[kept.Order[len(kept.Order)-1]] == 0) {
		kept.Order = kept.Order[:len(kept.Order)-1]
	}
	openings := []*model.Plan{&kept, d.opening}
	if len(kept.Order) == 0 || len(kept.Order) == len(p.Order) {
		openings = openings[1:]
	}
	for _, opening := range openings {
		if d.f.begin(opening) {
			if mended := d.f.follow(p); mended.Cost.Overdue < model.Broken {
				return mended
			}
		}
	}
	mended, _ := d.OneByOne()
	return mended
}

func (f *mover) follow(p *model.Plan) *model.Plan {
	m := f.model
	f.loyal = true
	defer func() { f.loyal = false }()
	for _, v := range p.Order {
		// A job of the past has taken its place by the choice that it has.
		task := &m.Tasks[v]
		if v >= f.next[task.Job] && (v > f.next[task.Job] || m.Tasks[v-1].Kind != model.Trip) && (task.Kind == model.Trip || f.allows(v, &task.Options[p.Choices[v]])) {
			f.Plan.Choices[v] = p.Choices[v]
		}
	}
	reached, credit := make([]int32, len(m.Jobs)), 0
	var parked []int32
	caughtUp := func(j int32) bool {
		for !f.done(j) && f.operation(j) <= reached[j] {
			if f.missingPart(j) != none || !f.moveIfSafe(f.operation(j)) {
				return false
			}
			credit += retries
		}
		return true
	}
	for i, v := range p.Order {
		j := m.Tasks[v].Job
		waits := !f.done(j) && f.operation(j) <= reached[j]
		if reached[j] = v; !waits && !caughtUp(j) {
			parked = append(parked, j)
		}
		for len(parked) > 0 && (credit >= len(parked) || credit > 0 && i == len(p.Order)-1) {
			credit = 0
			parked = slices.DeleteFunc(parked, caughtUp)
		}
	}
	mended, _ := f.complete()
	return mended
}

// moveIfSafe moves by the plan's choice. A job that blocks its machine takes any other too.
func (f *mover) moveIfSafe(v int32) bool {
	m, task := f.model, &f.model.Tasks[v]
	if task.Kind == model.Trip {
		return f.move(v)
	}
	own, ways := int(f.Plan.Choices[v]), 1
	if r := f.at[task.Job]; r != none && len(f.waiting[r]) > m.Resources[r].Out {
		ways = len(task.Options)
	}
	for i := range ways {
		if choice := (own + i) % len(task.Options); f.may(v, &task.Options[choice]) {
			if f.Plan.Choices[v] = int32(choice); f.move(v) {
				return true
			}
		}
	}
	f.Plan.Choices[v] = int32(own)
	return false
}

// untangling forces the jobs of a deadlock on. Where a machine is full, a job that waits there goes on first, and so on:
// if that comes round in a circle, the jobs swap, or one waits in an input place.
type untangling struct {
	*mover
	probe traffic
	plan  *model.Plan
	rand  random.Source
	left  int
}

// untangle returns moves after which the state is safe, or nil.
func (u *untangling) untangle(opening *model.Plan) *model.Plan {
	u.plan = u.model.NewPlan()
	copy(u.plan.Choices, opening.Choices)
	for ; u.begin(u.plan) && u.left > 0; u.left-- {
		u.probe.clear(u.plan.Choices)
		for _, v := range u.plan.Order {
			u.probe.moved(v, u.plan.Choices)
		}
		j, _ := u.probe.deadlock()
		if j == none {
			u.Plan.CopyTo(u.plan)
			return u.plan
		}
		for range u.rand.Below(4) {
			if other, _ := u.probe.blame(j); other != none {
				j = other
			}
		}
		for part := j; part != none; part = u.missingPart(j) {
			j = part
		}
		u.force(j)
	}
	return nil
}

func (u *untangling) force(j int32) {
	m, choices := u.model, u.plan.Choices
	first, last := u.next[j], moveEnd(m, u.operation(j))
	u.leave(j)
	for v := first; v <= last; v++ {
		if m.Tasks[v].Kind == model.Trip {
			choices[v] = m.Jobs[j].Vehicles[u.rand.Below(len(m.Jobs[j].Vehicles))]
			continue
		}
		options := m.Tasks[v].Options
		if choice := u.rand.Below(len(options)); u.allows(v, &options[choice]) {
			choices[v] = int32(choice)
		}
		for r := options[choices[v]].Resource; r != none && m.Resources[r].Out != none && len(u.waiting[r]) > m.Resources[r].Out; {
			ready := slices.DeleteFunc(slices.Clone(u.waiting[r]), func(other int32) bool { return u.missingPart(other) != none })
			if len(ready) == 0 {
				break
			}
			u.force(ready[u.rand.Below(len(ready))])
		}
	}
	for v := first; v <= last; v++ {
		u.plan.Order = append(u.plan.Order, v)
	}
	u.moved(last, choices)
}
