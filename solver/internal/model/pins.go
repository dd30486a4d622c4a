package model

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/shop"
)

// pin is a task that has to be in time: for a frozen entry, or else for a planner.
type pin struct {
	task    int32
	frozen  *past.Entry
	planner shop.Pin
}

// UnkeptPin is a planner's pin, and why it cannot be kept.
type UnkeptPin struct {
	shop.Pin
	Cause string
}

// mostUnkept is how many pins an error names. Each costs a pass over the plan.
const mostUnkept = 20

// UnkeptPins is the error for pins that cannot be kept.
type UnkeptPins []UnkeptPin

func (u UnkeptPins) Error() string { return u.Faults(nil).Error() }

// Faults gives each pin its place among the pins as they were written, of which resolving drops some.
func (u UnkeptPins) Faults(written []shop.Pin) (faults shop.Faults) {
	for _, p := range u {
		path := "spec.pinned"
		if i := slices.IndexFunc(written, func(w shop.Pin) bool { return w.Job == p.Job && w.Step == p.Step }); i >= 0 {
			path = fmt.Sprintf("%s[%d]", path, i)
		}
		faults = append(faults, shop.Refuse(shop.PinNotKept, path, "the pin on step %d of job %q cannot be kept: %s", p.Step, p.Job, p.Cause)...)
	}
	return faults
}

type plannerPin struct {
	shop.Pin
	// fault says why the pin cannot be kept, whatever the plan.
	fault string
}

func (c *compiler) pinsByJob() map[int32][]*plannerPin {
	pins := map[int32][]*plannerPin{}
	for _, p := range c.Input.Floor.Pinned {
		j := c.shop.Names.Jobs[p.Job]
		pins[j] = append(pins[j], &plannerPin{Pin: p})
	}
	for _, e := range c.past.Entries {
		for _, p := range pins[e.Job] {
			if !e.Trip && e.Step == p.Step && (p.Machine != "" && p.Machine != e.On || p.Start != nil && *p.Start != e.Start) {
				p.fault = fmt.Sprintf("the step is frozen on %q at %s", e.On, c.shop.When(e.Start))
			}
		}
	}
	return pins
}

func stepAt(steps []step, number int32) *step {
	if i := stepsBefore(steps, number); i < len(steps) && steps[i].number == number {
		return &steps[i]
	}
	return nil
}

func (c *compiler) applyPins(steps []step, ahead []*past.Entry, pins []*plannerPin) {
	for _, p := range pins {
		s := stepAt(steps, p.Step)
		if s == nil || slices.ContainsFunc(ahead, func(e *past.Entry) bool { return !e.Trip && e.Step == p.Step }) {
			continue
		}
		pinned := *s
		if p.Machine != "" {
			pinned.onlyOn(p.Machine)
		}
		if len(pinned.ways) == 0 {
			p.fault = "a frozen trip ties the step to another machine"
			continue
		}
		if *s = pinned; p.Start != nil {
			s.pin = c.Scale(*p.Start)
			for _, o := range slices.Backward(c.options(*s)) {
				if p.fault = c.downAtPin(&o); p.fault == "" || c.Input.Slip {
					p.fault = ""
					break
				}
			}
		}
	}
}

// tieToFrozen pins the steps of which only the changeover has begun, and keeps those around a trip of which only the empty run has at its places.
func (c *compiler) tieToFrozen(steps []step, ahead []*past.Entry) {
	for _, e := range ahead {
		s := stepAt(steps, e.Step)
		if !e.Trip {
			way, _ := e.Option(s.job)
			s.ways, s.pin = []shop.Option{way}, c.Scale(e.Start)
			continue
		}
		if s != nil {
			s.onlyOn(e.To)
		}
		if before := stepAt(steps, e.Step-1); before != nil {
			before.onlyOn(e.From)
		}
	}
}

// withFrozen makes tasks of those entries. Their machines and vehicles are taken already, but the job has yet
// to come, and a unit of each pool to be free.
func (c *compiler) withFrozen(tasks []Task, ahead []*past.Entry) []Task {
	for _, e := range ahead {
		before := func(number int32) int {
			i, _ := slices.BinarySearchFunc(tasks, number, func(t Task, number int32) int { return int(t.Step - number) })
			return i
		}
		if !e.Trip {
			task := &tasks[before(e.Step+1)-1]
			o := &task.Options[0]
			o.Resource, o.Row, o.Column, task.frozen = None, 0, 0, e
			continue
		}
		o := Option{Length: c.Scale(e.End) - c.Scale(e.Start), Resource: None, Machine: None, Place: c.place(e.To)}
		o.Terms = c.termsOf(&o, step{pin: c.Scale(e.Start)}, shop.Option{})
		tasks = slices.Insert(tasks, before(e.Step), Task{Step: e.Step, Options: []Option{o}, frozen: e})
	}
	return tasks
}

// IsFrozenTrip reports whether an Operation stands in for a trip, and so takes the job to its place itself.
func (t *Task) IsFrozenTrip() bool { return t.frozen != nil && t.frozen.Trip }

func (c *compiler) notePins(job *Job, pins []*plannerPin) {
	starts := map[int32]shop.Pin{}
	for _, p := range pins {
		if p.Start != nil {
			starts[p.Step] = p.Pin
		}
	}
	for v := job.First; v <= job.Last; v++ {
		task := &c.Tasks[v]
		if p, pinned := starts[task.Step]; task.frozen != nil || pinned && task.Kind == Operation {
			c.pins = append(c.pins, pin{v, task.frozen, p})
		}
	}
}

func (c *compiler) checkPins(pins map[int32][]*plannerPin) error {
	var unkept UnkeptPins
	for j := range c.shop.Jobs {
		for _, p := range pins[int32(j)] {
			if p.fault != "" && len(unkept) < mostUnkept {
				unkept = append(unkept, UnkeptPin{p.Pin, p.fault})
			}
		}
	}
	if len(unkept) > 0 {
		return unkept
	}
	return nil
}

// MayBeOverdue reports whether some plans miss a deadline, a pin, a coupling or the horizon.
func (m *Model) MayBeOverdue() bool {
	return m.Deadlines > 0 || m.Pinned() || !m.Simple() || m.Horizon != Never
}

// Pinned reports whether some task has to be in time for a pin or a frozen entry.
func (m *Model) Pinned() bool { return len(m.pins) > 0 }

// Slipped returns the planner's pins that a timed plan misses, with the starts that it has, and whether nothing else is Overdue.
func (m *Model) Slipped(p *Plan) (slipped []shop.Pin, only bool) {
	var sum Time
	for _, pin := range m.pins {
		o, start := m.Chosen(pin.task, p.Choices), p.Starts[pin.task]
		if by := m.Overdue(&o, start); by > 0 && pin.frozen == nil {
			pin.planner.Start = new(m.Unscale(start))
			slipped, sum = append(slipped, pin.planner), sum+by
		}
	}
	return slipped, sum == p.Cost.Overdue
}

// LeadUp says of each task whether it is pinned, or one that is waits for it in its job or as a part.
func (m *Model) LeadUp() []bool {
	leads := make([]bool, len(m.Tasks))
	for _, pin := range m.pins {
		leads[pin.task] = true
	}
	for _, job := range slices.Backward(m.Jobs) {
		for v := job.Last; v > job.First; v-- {
			leads[v-1] = leads[v-1] || leads[v]
		}
		for _, part := range job.Parts {
			leads[m.Jobs[part].Last] = leads[m.Jobs[part].Last] || leads[job.First]
		}
	}
	return leads
}
