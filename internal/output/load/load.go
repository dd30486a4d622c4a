// Package load tells how full a plant is: the open time, the work and the setups in each day or week.
package load

import (
	"cmp"
	"slices"
	"sort"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Load has a row for each period of each machine, group, shared resource and of the fleet, in that order.
type Load struct {
	Name string    `json:"name"`
	Unit shop.Unit `json:"unit,omitempty"`
	// By is empty where a plan without a clock is cut into periods of a round length.
	By      By       `json:"by,omitempty"`
	Notice  string   `json:"notice,omitempty"`
	Periods []Period `json:"periods"`
	// Rows has those of one name one after another, one for each of Periods.
	Rows []Row `json:"rows"`
	// All has one row for each name, from the present until the plan ends. What comes after that is no time to spare.
	All []Row `json:"all"`

	clock plan.Clock
}

// Kind is what a row is of.
type Kind string

// The kinds of row.
const (
	Machine      = Kind(plan.Machine)
	Group   Kind = "group"
	// Shared is a person, a tool or a fixture.
	Shared      = Kind(plan.Shared)
	Fleet  Kind = "fleet"
)

// Row is one period of a machine, a group, a shared resource or the fleet.
type Row struct {
	Name string `json:"name"`
	Kind Kind   `json:"kind"`
	// Group is a machine's, whose own rows count that machine too.
	Group string `json:"group,omitempty"`
	// Unlimited says that any amount of work fits into the open time.
	Unlimited bool `json:"unlimited,omitempty"`
	Stretch
	Times
}

// Times are summed over all machines, units or vehicles. A share of a person counts as that share.
type Times struct {
	// Available is the open time, and Busy is Work and Setup together.
	Available shop.Time `json:"available"`
	Busy      shop.Time `json:"busy"`
	// Work is in operations, holds and loaded trips. Setup is in setups, changeovers and empty runs.
	Work  shop.Time `json:"work"`
	Setup shop.Time `json:"setup"`
	// Blocked and Charging are not busy.
	Blocked  shop.Time `json:"blocked,omitempty"`
	Charging shop.Time `json:"charging,omitempty"`
}

func (t *Times) add(other Times) {
	t.Available, t.Busy = plan.Sum(t.Available, other.Available), plan.Sum(t.Busy, other.Busy)
	t.Work, t.Setup = plan.Sum(t.Work, other.Work), plan.Sum(t.Setup, other.Setup)
	t.Blocked, t.Charging = plan.Sum(t.Blocked, other.Blocked), plan.Sum(t.Charging, other.Charging)
}

// Share is the part of the open time that is busy.
func (t Times) Share() float64 { return plan.Share(t.Busy, t.Available) }

func timesOf(kind plan.Kind, time shop.Time) Times {
	switch {
	case kind == plan.Blocked:
		return Times{Blocked: time}
	case kind == plan.Charge:
		return Times{Charging: time}
	case kind.IsWork() && kind != plan.Setup:
		return Times{Busy: time, Work: time}
	}
	return Times{Busy: time, Setup: time}
}

// Of returns a plan's load. Without By, that is in weeks if the plan has a clock. Too many periods give [shop.Faults].
func Of(p *plan.Plan, by By) (Load, error) {
	if p.Dated() {
		by = cmp.Or(by, Week)
	}
	periods, err := periodsOf(p, by)
	if err != nil {
		return Load{}, err
	}
	start, end := p.Origin(), max(p.Origin(), p.Makespan)
	return Load{
		Name: p.Name, Unit: p.Unit(), By: by, Notice: p.Notice(), Periods: periods, clock: p.Clock,
		Rows: allRows(p, periods), All: allRows(p, []Period{{Stretch: Stretch{start, p.At(start), end, p.At(end)}}}),
	}, nil
}

func allRows(p *plan.Plan, periods []Period) []Row {
	all := []Row{}
	var groups, fleet []Row
	for _, machine := range p.Machines {
		rows := rowsOf(machine, periods)
		if all = append(all, rows...); machine.Group != "" {
			groups = addTo(groups, machine.Group, Group, rows)
		}
	}
	all = append(all, groups...)
	for _, shared := range p.Shared {
		all = append(all, rowsOf(shared, periods)...)
	}
	for _, vehicle := range p.Vehicles {
		fleet = addTo(fleet, string(Fleet), Fleet, rowsOf(vehicle, periods))
	}
	return append(all, fleet...)
}

func rowsOf(r *plan.Resource, periods []Period) []Row {
	rows := make([]Row, len(periods))
	open := r.Open(periods[0].Start, periods[len(rows)-1].End)
	for i, period := range periods {
		rows[i] = Row{Name: r.Name, Kind: Kind(r.Kind), Group: r.Group, Unlimited: r.Unlimited(), Stretch: period.Stretch}
		rows[i].Available = plan.Sum(shop.Time(max(1, r.Count)) * open.Within(period.Start, period.End).Length())
	}
	for _, use := range r.Uses() {
		// A share is rounded as a running total, so that its parts add up to the whole.
		var length, counted shop.Time
		for _, window := range use.Windows {
			for i := sort.Search(len(rows), func(i int) bool { return rows[i].End > window.Start }); i < len(rows) && rows[i].Start < window.End; i++ {
				length = plan.Sum(length, min(window.End, rows[i].End), -max(window.Start, rows[i].Start))
				total := plan.Sum(length * use.Amount)
				rows[i].add(timesOf(use.Kind, plan.Between(counted, total)))
				counted = total
			}
		}
	}
	return rows
}

// addTo adds a member's rows to the sums of a name.
func addTo(sums []Row, name string, kind Kind, member []Row) []Row {
	first := slices.IndexFunc(sums, func(sum Row) bool { return sum.Name == name })
	if first < 0 {
		first = len(sums)
		for _, row := range member {
			sums = append(sums, Row{Name: name, Kind: kind, Stretch: row.Stretch})
		}
	}
	for i, row := range member {
		sum := &sums[first+i]
		sum.add(row.Times)
		sum.Unlimited = sum.Unlimited || row.Unlimited
	}
	return sums
}

// centre is a work centre, a shared resource or the fleet: its row of [Load.All], and those of the periods.
type centre struct {
	Row
	periods []Row
}

// centres takes a machine in no group for a work centre of its own. A group stands where its first machine does.
func (l Load) centres() (centres []centre) {
	for i, row := range l.All {
		if row.Group != "" {
			i = slices.IndexFunc(l.All, func(group Row) bool { return group.Kind == Group && group.Name == row.Group })
		}
		if !slices.ContainsFunc(centres, func(c centre) bool { return c.Row == l.All[i] }) {
			centres = append(centres, centre{l.All[i], l.Rows[i*len(l.Periods):][:len(l.Periods)]})
		}
	}
	return centres
}
