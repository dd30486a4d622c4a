package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Use is where the time of a machine, a shared resource or a vehicle goes, as [plan.Resource] has it.
type Use struct {
	Name      string            `json:"name"`
	Kind      plan.ResourceKind `json:"kind"`
	Unlimited bool              `json:"unlimited,omitempty"`
	// Utilisation is the share of Available that goes to Working and Preparing.
	Utilisation float64                 `json:"utilisation"`
	Available   shop.Time               `json:"available"`
	Working     shop.Time               `json:"working"`
	Preparing   shop.Time               `json:"preparing"`
	Time        map[plan.Kind]shop.Time `json:"time"`
}

func usesOf(p *plan.Plan) []Use {
	uses := []Use{}
	for _, r := range p.Resources() {
		uses = append(uses, Use{r.Name, r.Kind, r.Unlimited(), r.Utilisation(), r.Available, r.Working, r.Preparing, r.Time})
	}
	slices.SortStableFunc(uses, func(a, b Use) int { return cmp.Compare(b.Utilisation, a.Utilisation) })
	return uses
}

// column is the time of one kind of activity. One that is optional is left out where none of the rows has any.
type column struct {
	heading  string
	kind     plan.Kind
	optional bool
}

func (r *report) busiest(clock plan.Clock, uses []Use) {
	of := func(kind plan.ResourceKind) []Use {
		return slices.DeleteFunc(slices.Clone(uses), func(u Use) bool { return u.Kind != kind || u.Unlimited })
	}
	operations, setups := column{"OPERATIONS", plan.Operation, false}, column{"SETUPS", plan.Setup, true}
	r.rank(clock, of(plan.Machine), operations, setups, column{"CHANGEOVERS", plan.Changeover, false}, column{"BLOCKED", plan.Blocked, true})
	r.rank(clock, of(plan.Shared), operations, setups, column{"CHANGEOVERS", plan.Changeover, true}, column{"HOLDS", plan.Hold, true})
	r.rank(clock, of(plan.Vehicle),
		column{"LOADED", plan.Trip, false}, column{"HANDLING", plan.Handling, true}, column{"EMPTY", plan.EmptyRun, false}, column{"CHARGING", plan.Charge, true})
}

func (r *report) rank(clock plan.Clock, ranked []Use, columns ...column) {
	if len(ranked) == 0 {
		return
	}
	top, mean := ranked[0], 0.0
	for _, use := range ranked {
		mean += use.Utilisation
	}
	if busy := plaintext.Percent(top.Utilisation); len(ranked) == 1 {
		r.say(fmt.Sprintf("The only %s, %s, is busy for %s of the time in which it is available.", top.Kind, name(top.Name), busy))
	} else {
		r.say(fmt.Sprintf("The busiest %s is %s, at %s of the time in which it is available. The %d %ss average %s.",
			top.Kind, name(top.Name), busy, len(ranked), top.Kind, plaintext.Percent(mean/float64(len(ranked)))))
	}
	ranked = ranked[:min(listedResources, len(ranked))]
	columns = slices.DeleteFunc(columns, func(c column) bool {
		return c.optional && !slices.ContainsFunc(ranked, func(u Use) bool { return u.Time[c.kind] > 0 })
	})
	headings := []string{strings.ToUpper(string(top.Kind)), "BUSY"}
	for _, c := range columns {
		headings = append(headings, c.heading)
	}
	table := r.table("l"+strings.Repeat("r", len(headings)), append(headings, "IDLE")...)
	for _, use := range ranked {
		cells, idle := []string{use.Name, plaintext.Percent(use.Utilisation)}, use.Available
		for _, c := range columns {
			cells, idle = append(cells, clock.Hours(use.Time[c.kind])), plan.Sum(idle, -use.Time[c.kind])
		}
		table.Add(append(cells, clock.Hours(max(0, idle)))...)
	}
}
