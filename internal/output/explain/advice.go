package explain

import (
	"fmt"
	"io"
	"slices"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Advice says which changes to a plant would help its plan most.
type Advice struct {
	Problem string    `json:"problem"`
	Unit    shop.Unit `json:"unit,omitempty"`
	// Aim is what the proposals should save, of one Order or else of the whole plan.
	Aim   Aim    `json:"aim"`
	Order string `json:"order,omitempty"`
	// Plan is the problem's own, and Base what more search makes of it with no change. Savings count from Base.
	Plan Outcome  `json:"plan"`
	Base *Outcome `json:"base,omitempty"`
	// Bottleneck is that of the proposal that saves most, if any helps.
	Bottleneck *Subject `json:"bottleneck,omitempty"`
	// Proposals has those that help first, by what they save for each hour.
	Proposals []Proposal `json:"proposals"`

	clock plan.Clock
	dated bool
}

// Aim is what an advice is to save.
type Aim string

const (
	// ForLateness is the total tardiness, or one order's.
	ForLateness Aim = "lateness"
	// ForEnd is the time until the plan ends, or until one order is complete.
	ForEnd Aim = "end"
)

// Subject is a machine or a group of them, a resource, or the vehicles that are like the one of that name.
type Subject struct {
	Kind plan.ResourceKind `json:"kind"`
	Name string            `json:"name"`
}

func (s Subject) String() string {
	if s.Kind == plan.Vehicle {
		return "the vehicles like " + name(s.Name)
	}
	return name(s.Name)
}

// Remedy is a kind of proposal.
type Remedy string

// The remedies.
const (
	OneMore  Remedy = "one more"
	Overtime Remedy = "overtime"
	Saturday Remedy = "saturday"
)

// Proposal is one change, and what it would do.
type Proposal struct {
	Subject
	Remedy Remedy `json:"remedy"`
	// Action says it in words.
	Action string `json:"action"`
	// With has those who must work the same hours.
	With []Subject `json:"with,omitempty"`
	// Added is the open time that the subject gains within the plan.
	Added shop.Time `json:"added"`
	// Helps says that it saves more than the search's noise. Saved is 0 otherwise. SavedPerHour is Saved over Added.
	Helps        bool    `json:"helps"`
	Saved        float64 `json:"saved"`
	SavedPerHour float64 `json:"savedPerHour"`
	// Outcome is nil if the change leaves no plan, and Obstacle then says why.
	Outcome  *Outcome         `json:"outcome,omitempty"`
	Obstacle string           `json:"obstacle,omitempty"`
	Variant  v1alpha1.Variant `json:"variant"`
}

// Outcome is the figures of one plan, and of the order that was asked about.
type Outcome struct {
	plan.Totals
	Order *Order `json:"order,omitempty"`
}

// NewAdvice returns one for a plan, with no proposal. The order may be empty.
func NewAdvice(p *plan.Plan, aim Aim, order string) *Advice {
	a := &Advice{Problem: p.Name, Unit: p.Unit(), Aim: aim, Order: order, clock: p.Clock, dated: p.HasDueDates()}
	a.Plan = a.OutcomeOf(p)
	return a
}

// OutcomeOf returns that of a plan with the same orders.
func (a *Advice) OutcomeOf(p *plan.Plan) Outcome {
	if a.Order == "" {
		return Outcome{Totals: p.Totals()}
	}
	return Outcome{p.Totals(), new(OrderOf(p, p.Job(a.Order)))}
}

// Value is what a plan leaves to be saved.
func (a *Advice) Value(p *plan.Plan) float64 {
	lateness, end := p.TotalTardiness, p.Makespan
	if a.Order != "" {
		lateness, end = float64(p.Job(a.Order).Tardiness), p.Job(a.Order).Completion
	}
	if a.Aim == ForLateness {
		return lateness
	}
	return float64(max(0, end-p.Origin()))
}

// Summary names the bottleneck, and the change that helps most.
func (a *Advice) Summary() string {
	what := map[Aim]string{ForLateness: "the late orders", ForEnd: "the end of the plan"}[a.Aim]
	if a.Order != "" {
		what = "order " + name(a.Order)
	}
	switch {
	case len(a.Proposals) == 0:
		return "There is nothing to try for " + what + ": no machine, person or vehicle has work left that more of it could share."
	case a.Bottleneck == nil:
		return fmt.Sprintf("None of the %s helps %s by more than the search's noise.", plaintext.Count(len(a.Proposals), "change"), what)
	}
	return fmt.Sprintf("More of %s does most for %s. For each hour added, this helps most: %s.", a.Bottleneck, what, a.Proposals[0].Action)
}

// Gain words what a proposal that helps saves, and what that takes.
func (a *Advice) Gain(p Proposal) (saves, takes string) {
	saves = "Saves " + a.clock.Length(shop.FromMillis(shop.Time(p.Saved).Millis())) + map[Aim]string{ForLateness: " of lateness"}[a.Aim]
	each := map[bool]string{true: "hour", false: "unit"}[a.clock.Dated()]
	return saves, fmt.Sprintf("It adds %s of open time, and saves %s for each %s.", a.clock.Hours(p.Added), a.clock.Length(a.perHour(p)), each)
}

// WriteText tabulates the proposals.
func (a *Advice) WriteText(w io.Writer) error {
	var r report
	if r.say(a.Summary()); len(a.Proposals) == 0 {
		return r.write(w)
	}
	perHour := "PER HOUR"
	if !a.clock.Dated() {
		perHour = "PER UNIT"
	}
	table := r.table("rrrrrrl", "SAVES", "ADDS", perHour, "LATE", "TARDINESS", "ENDS", "CHANGE")
	row := func(saves, adds, ratio string, o *Outcome, change string) {
		late, tardiness, end := "", "", ""
		if o != nil && o.Order != nil {
			if end = a.clock.Moment(*o.Order.Complete); o.Order.Due != nil {
				tardiness = a.clock.Length(o.Order.Tardiness)
			}
		} else if o != nil {
			if end = a.clock.Moment(o.Makespan); a.dated {
				late, tardiness = fmt.Sprint(o.LateJobCount), a.clock.Figure(plan.TotalTardiness, o.TotalTardiness)
			}
		}
		table.Add(saves, adds, ratio, late, tardiness, end, change)
	}
	for _, p := range a.Proposals {
		switch added := a.clock.Hours(p.Added); {
		case p.Helps:
			row(a.clock.Length(shop.FromMillis(shop.Time(p.Saved).Millis())), added, a.clock.Length(a.perHour(p)), p.Outcome, p.Action)
		case p.Outcome == nil:
			row("no plan", added, "", nil, p.Action)
		default:
			row("no gain", added, "", nil, p.Action)
		}
	}
	row("", "", "", a.Base, "No change, and the same search")
	row("", "", "", &a.Plan, "The plan as it is")
	if i := slices.IndexFunc(a.Proposals, func(p Proposal) bool { return p.Outcome == nil }); i >= 0 {
		r.say(fmt.Sprintf("%s leaves no plan: %s.", a.Proposals[i].Action, a.Proposals[i].Obstacle))
	}
	return r.write(w)
}

// perHour is what a proposal saves for an hour that it adds, or without a clock for a unit of time.
func (a *Advice) perHour(p Proposal) shop.Time {
	hour := 1.0
	if a.clock.Dated() {
		hour = 1 / a.clock.Dates.Unit().Hours()
	}
	return shop.FromMillis(shop.Time(p.SavedPerHour * hour).Millis())
}
