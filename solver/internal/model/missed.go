package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Missed says what a timed plan with something Overdue fails to keep: frozen entries, as a
// *past.Conflict, or else UnkeptPins, or the horizon, as shop.Faults. It returns nil for a feasible plan.
func (m *Model) Missed(p *Plan) error {
	if p.Cost.Overdue == 0 {
		return nil
	}
	var unkept UnkeptPins
	conflict := m.past.NewConflict(m.shop)
	for _, pin := range m.pins {
		v, o := pin.task, m.Chosen(pin.task, p.Choices)
		switch {
		case p.Ends[v] > m.Jobs[m.Tasks[v].Job].Deadline:
			conflict.Add(pin.frozen, fmt.Sprintf("the job's earlier steps take until %s in the best plan found", m.when(p.Ends[v])), "")
		case m.Overdue(&o, p.Starts[v]) == 0:
		case pin.frozen != nil:
			conflict.Add(pin.frozen, m.obstacle(p, v, &o), "")
		case len(unkept) < mostUnkept:
			unkept = append(unkept, UnkeptPin{Pin: pin.planner, Cause: m.obstacle(p, v, &o)})
		}
	}
	if len(unkept) > 0 {
		return unkept
	}
	if err := conflict.OrNil(); err != nil {
		return err
	}
	return m.endless(p)
}

func (m *Model) when(t Time) string { return m.shop.When(m.Unscale(t)) }

// downAtPin says which downtime keeps a pinned option from its start, if any does.
func (m *Model) downAtPin(o *Option) string {
	start := m.Terms[o.Terms].NotAfter
	switch open, _ := m.Earliest(o, 0, 0, start, new(int32)); {
	case open == start:
		return ""
	case open >= m.Horizon:
		return fmt.Sprintf("%s would be down during it", m.holders(o))
	default:
		return fmt.Sprintf("%s would be down during it, and the next start that fits is %s", m.holders(o), m.when(open))
	}
}

// obstacle says why a pinned task starts late.
func (m *Model) obstacle(p *Plan, v int32, o *Option) string {
	if cause := m.downAtPin(o); cause != "" {
		return cause
	}
	start := m.Terms[o.Terms].NotAfter
	if ready := m.Ready(p, v); ready > start {
		if task := &m.Tasks[v]; m.Tasks[v-1].Kind == Boundary && ready == m.Jobs[task.Job].Ready {
			return fmt.Sprintf("the job is not ready until %s", m.when(ready))
		}
		return fmt.Sprintf("the job's earlier steps and parts take until %s in the best plan found", m.when(ready))
	}
	machine := m.shop.Machines[o.Machine].Name
	b := m.NewBuilder()
	before := *p
	before.Order = p.Order[:slices.Index(p.Order, v)]
	b.Load(&before, 1)
	if unheld, _, _ := b.Fit(o, b.Ready(v)); unheld < p.Starts[v] {
		return fmt.Sprintf("its maxWait, what it holds, or the jobs that wait at %q hold it back until %s in the best plan found", machine, m.when(p.Starts[v]))
	}
	for _, pool := range m.Terms[o.Terms].Needs {
		if free := b.Units[pool][0]; free > start {
			return fmt.Sprintf("no unit of %q is free until %s in the best plan found", m.shop.Resources[pool].Name, m.when(free))
		}
	}
	if last := b.Last[o.Resource]; last >= 0 {
		return fmt.Sprintf("%q has %s until %s, and with its setup can start only at %s in the best plan found", machine, m.describe(last), m.when(p.Ends[last]), m.when(p.Starts[v]))
	}
	return fmt.Sprintf("%q is not free and set up until %s", machine, m.when(p.Starts[v]))
}

func (m *Model) holders(o *Option) string {
	names := []string{fmt.Sprintf("%q", m.shop.Machines[o.Machine].Name)}
	for _, pool := range m.Terms[o.Terms].Needs {
		names = append(names, fmt.Sprintf("%q", m.shop.Resources[pool].Name))
	}
	for _, share := range m.Terms[o.Terms].Shares {
		names = append(names, fmt.Sprintf("%q", m.shop.Resources[share.Stock].Name))
	}
	return strings.Join(names, " or ")
}

func (m *Model) describe(v int32) string {
	task := &m.Tasks[v]
	name := m.shop.Jobs[m.Jobs[task.Job].index].Name
	if task.Kind == Trip {
		return fmt.Sprintf("the trip of job %q to step %d", name, task.Step)
	}
	return fmt.Sprintf("step %d of job %q", task.Step, name)
}

// endless names the first task that finds no open time.
func (m *Model) endless(p *Plan) shop.Faults {
	for _, v := range p.Order {
		if task := &m.Tasks[v]; p.Ends[v]+task.Wait > m.Horizon {
			return shop.Refuse(shop.NoOpenTime, fmt.Sprintf("spec.instance.jobs[%d]", m.shop.Written(m.Jobs[task.Job].index)),
				"%s finds no open stretch for itself and its setup or empty run between %s and %s; make its machine pausable, or give it longer shifts",
				m.describe(v), m.when(m.Ready(p, v)), m.when(m.Horizon))
		}
	}
	return shop.Refuse(shop.NoOpenTime, "spec.instance.calendars", "the work under way does not end before %s", m.when(m.Horizon))
}

// Stuck is the error for a job that cannot be done, wherever it goes.
func (m *Model) Stuck(j int32) error {
	job := &m.shop.Jobs[m.Jobs[j].index]
	var causes []string
	if slices.ContainsFunc(job.Operations, func(o shop.Operation) bool { return o.MaxWait != nil }) {
		causes = append(causes, "a trip, a changeover or closed time comes between two of its steps (raise maxWait)")
	}
	if slices.Contains(m.Rules, "buffer") {
		causes = append(causes, "it blocks the machine that has to change over for it, or cannot arrive just as one opens (raise the buffer)")
	}
	if len(m.chargers) > 0 {
		causes = append(causes, "no vehicle gets to it and on to a charger (raise runTime, or add a charger)")
	}
	if len(job.Holds) > 0 {
		causes = append(causes, "it holds what its changeover needs (raise the count)")
	}
	return shop.Refuse(shop.Conflict, fmt.Sprintf("spec.instance.jobs[%d]", m.shop.Written(m.Jobs[j].index)),
		"job %q cannot be done even alone: on the machines that it may use, or is pinned to, %s", job.Name, strings.Join(causes, ", or "))
}

// Break returns the one that frees job j of a rule.
func (m *Model) Break(j int32, rule shop.Rule) shop.Break {
	return shop.Break{Rule: rule, Job: m.shop.Jobs[m.Jobs[j].index].Name}
}

// Help returns a further break that may let job j be done, if a report has kept it from that. That is a place which it takes itself, or a battery.
func (m *Model) Help(j int32) (help shop.Break, found bool) {
	job := &m.Jobs[j]
	var breaks []shop.Break
	if m.past.Jobs[job.index].Reported && len(m.chargers) > 0 && !m.drivable(job) {
		breaks = append(breaks, m.Break(j, shop.BatteryRule))
	}
	for _, r := range job.Vehicles {
		if report := m.past.Workers[r].Report; report != nil && m.Resources[r].Battery != nil && m.stranded(r) {
			breaks = append(breaks, shop.Break{Rule: shop.BatteryRule, Vehicle: report.Name})
		}
	}
	if m.past.Jobs[job.index].Waiting && m.Coupled {
		breaks = append(breaks, m.Break(j, shop.OutputRule))
	}
	if breaks = slices.DeleteFunc(breaks, func(b shop.Break) bool { return slices.Contains(m.breaks, b) }); len(breaks) == 0 {
		return shop.Break{}, false
	}
	return breaks[0], true
}

// stranded reports whether there is a charger that a vehicle cannot reach at first.
func (m *Model) stranded(r int32) bool {
	vehicle := &m.Resources[r]
	return slices.ContainsFunc(m.chargers, func(c charger) bool { return m.Leads[vehicle.Row+c.place+1] > vehicle.Battery.level })
}
