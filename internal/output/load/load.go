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
	l := Load{Name: p.Name, Unit: p.Unit(), By: by, Notice: p.Notice(), Periods: periods, Rows: []Row{}, clock: p.Clock}
	var groups, fleet []Row
	for _, machine := range p.Machines {
		rows := l.rowsOf(machine)
		if l.Rows = append(l.Rows, rows...); machine.Group != "" {
			groups = addTo(groups, machine.Group, Group, rows)
		}
	}
	l.Rows = append(l.Rows, groups...)
	for _, shared := range p.Shared {
		l.Rows = append(l.Rows, l.rowsOf(shared)...)
	}
	for _, vehicle := range p.Vehicles {
		fleet = addTo(fleet, string(Fleet), Fleet, l.rowsOf(vehicle))
	}
	l.Rows = append(l.Rows, fleet...)
	return l, nil
}

func (l Load) rowsOf(r *plan.Resource) []Row {
	rows := make([]Row, len(l.Periods))
	open := r.Open(l.Periods[0].Start, l.Periods[len(rows)-1].End)
	for i, period := range l.Periods {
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

// Centres returns the rows of each work centre, shared resource and of the fleet. A machine in no group is a work centre of its own.
func (l Load) Centres() (centres [][]Row) {
	groups := map[string][]Row{}
	for rows := range slices.Chunk(l.Rows, len(l.Periods)) {
		if rows[0].Kind == Group {
			groups[rows[0].Name] = rows
		}
	}
	for rows := range slices.Chunk(l.Rows, len(l.Periods)) {
		// A group stands where its first machine does.
		if group := rows[0].Group; groups[group] != nil {
			centres, groups[group] = append(centres, groups[group]), nil
		} else if group == "" && rows[0].Kind != Group {
			centres = append(centres, rows)
		}
	}
	return centres
}
