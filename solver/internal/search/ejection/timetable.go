package ejection

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/model/stock"
)

type time = model.Time

// timetable is a plan whose tasks have fixed times, so that one can be booked or cancelled with no effect on the others.
type timetable struct {
	m *model.Model
	// plan has the choices and times of the tasks that are booked. Its order is not kept.
	plan    *model.Plan
	options []model.Option
	booked  []bool
	// lines holds each resource's bookings by time, between two sentinels.
	lines    [][]booking
	profiles []stock.Profile
	// turns is the sum of the bookings' TurnCost, and overdue by how much they miss their pins.
	turns, overdue time
	// journal holds what tasks had before each booking or cancellation since the last commit, and exposed the tasks whose predecessor on a resource was cancelled.
	journal []entry
	exposed []int32
	hints   []int32
	work    int64
}

type booking struct {
	start, end time
	task, row  int32
}

// entry is how and when a task is done.
type entry struct {
	task, choice int32
	start, end   time
	option       model.Option
}

func newTimetable(m *model.Model) timetable {
	return timetable{
		m: m, plan: m.NewBuilder().Plan, options: make([]model.Option, len(m.Tasks)), booked: make([]bool, len(m.Tasks)),
		lines: make([][]booking, len(m.Resources)), profiles: make([]stock.Profile, len(m.Pools)), hints: make([]int32, len(m.Resources)+1),
	}
}

// load books all of a plan that is timed and ordered by start.
func (t *timetable) load(p *model.Plan) {
	for r, resource := range t.m.Resources {
		t.lines[r] = append(t.lines[r][:0], booking{-model.Never, resource.Ready, resource.Last, resource.Row}, lastSentinel)
	}
	for i, pool := range t.m.Pools {
		t.profiles[i] = append(t.profiles[i][:0], stock.Of(len(pool.Free))...)
		for _, free := range pool.Free {
			t.profiles[i].Add(-model.Never, free, -1)
		}
	}
	clear(t.booked)
	t.turns, t.overdue = 0, 0
	for _, v := range p.Order {
		t.set(entry{v, p.Choices[v], p.Starts[v], p.Ends[v], t.m.Chosen(v, p.Choices)})
		t.flip(v)
	}
	t.commit()
}

// ordered returns the timetable's own plan, with its tasks in the order of their starts.
func (t *timetable) ordered() *model.Plan {
	starts := make([]float64, len(t.plan.Starts))
	for v, start := range t.plan.Starts {
		starts[v] = float64(start)
	}
	t.m.OrderBy(t.plan, starts)
	return t.plan
}

func (t *timetable) set(c entry) {
	t.plan.Choices[c.task], t.plan.Starts[c.task], t.plan.Ends[c.task], t.options[c.task] = c.choice, c.start, c.end, c.option
}

func (t *timetable) note(v int32) {
	t.journal = append(t.journal, entry{v, t.plan.Choices[v], t.plan.Starts[v], t.plan.Ends[v], t.options[v]})
}

// book enters a task that is not booked, at times that fit has found.
func (t *timetable) book(c entry) {
	t.note(c.task)
	t.set(c)
	t.flip(c.task)
}

// cancel takes a task out, if it is booked. It keeps its times and its choice.
func (t *timetable) cancel(v int32) {
	if t.booked[v] {
		t.note(v)
		t.flip(v)
	}
}

func (t *timetable) commit() { t.journal, t.exposed = t.journal[:0], t.exposed[:0] }

func (t *timetable) rollBack() {
	for _, c := range slices.Backward(t.journal) {
		t.flip(c.task)
		t.set(c)
	}
	t.commit()
}

// flip enters a task at its times, or takes it out.
func (t *timetable) flip(v int32) {
	o, start, end, sign := &t.options[v], t.plan.Starts[v], t.plan.Ends[v], time(1)
	if t.booked[v] = !t.booked[v]; !t.booked[v] {
		sign = -1
	}
	t.work += 22
	t.overdue += sign * t.m.Overdue(o, start)
	for _, pool := range t.m.Terms[o.Terms].Needs {
		t.profiles[pool].Add(start, end, -int(sign))
		t.work += 45
	}
	line := t.line(o)
	i := firstFrom(line, start)
	switch {
	case o.Resource == model.None:
		t.turns += sign * t.turnCost(v, o, &line[0], &line[1])
	case sign > 0:
		t.turns += t.turnCost(v, o, &line[i-1], &line[i])
		t.lines[o.Resource] = slices.Insert(line, i, booking{start, end, v, o.Row})
	default:
		t.turns -= t.turnCost(v, o, &line[i-1], &line[i+1])
		if next := line[i+1].task; next != model.None && t.m.Resources[o.Resource].HasLeads {
			t.exposed = append(t.exposed, next)
		}
		t.lines[o.Resource] = slices.Delete(line, i, i+1)
	}
}

// turnCost returns what it adds to turns that task v comes between two bookings.
func (t *timetable) turnCost(v int32, o *model.Option, prior, next *booking) time {
	m := t.m
	if m.Prices == (model.Prices{}) {
		return 0
	}
	cost := m.TurnCost(v, o, m.Leads[prior.row+o.Column], prior.task)
	if next.task != model.None {
		n := &t.options[next.task]
		cost += m.TurnCost(next.task, n, m.Leads[o.Row+n.Column], v) - m.TurnCost(next.task, n, m.Leads[prior.row+n.Column], prior.task)
	}
	return cost
}

// noLine is that of the tasks which take no turn on a resource.
var noLine = []booking{{-model.Never, 0, model.None, 0}, lastSentinel}

var lastSentinel = booking{2 * model.Never, 2 * model.Never, model.None, 0}

func (t *timetable) line(o *model.Option) []booking {
	if o.Resource == model.None {
		return noLine
	}
	return t.lines[o.Resource]
}

func (t *timetable) hint(o *model.Option) *int32 { return &t.hints[o.Resource+1] }

// firstFrom returns the index of the first booking that starts at a time or later.
func firstFrom(line []booking, start time) int {
	i := 0
	for n := len(line); n > 1; n -= n / 2 {
		if line[i+n/2].start < start {
			i += n / 2
		}
	}
	return i + 1
}
