package explain

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Advice says which changes to a plant would help its plan most.
type Advice struct {
	Name string    `json:"name"`
	Unit shop.Unit `json:"unit,omitempty"`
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
	// pastHelp says that the late orders are all complete by the frozen time.
	pastHelp bool
}

// Aim is what an advice is to save.
type Aim string

const (
	// ForLateness is the total tardiness, or one order's.
	ForLateness Aim = "lateness"
	// ForEnd is the time until the plan ends, or until one order is complete.
	ForEnd Aim = "end"
)

// Subject is a machine or a group of them, a resource, a charger, the vehicles that are like the one of that name, or the [Plant].
type Subject struct {
	Kind plan.ResourceKind `json:"kind"`
	Name string            `json:"name,omitempty"`
}

// Plant is the kind of a subject that is all which works in shifts.
const Plant plan.ResourceKind = "plant"

func (s Subject) String() string {
	if s.Kind == Plant {
		return "the whole plant"
	}
	return map[plan.ResourceKind]string{plan.Vehicle: "the vehicles like ", plan.Charger: "the chargers at "}[s.Kind] + name(s.Name)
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
	// Helps says that it saves more than the search's noise, and Unclear that it seems to save less. Saved is 0 unless it helps.
	// SavedPerHour is that for each hour of Added, or without a clock for each unit.
	Helps        bool    `json:"helps"`
	Unclear      bool    `json:"unclear,omitempty"`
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
	a := &Advice{Name: p.Name, Unit: p.Unit(), Aim: aim, Order: order, clock: p.Clock, dated: p.HasDueDates()}
	a.Plan, a.pastHelp = a.OutcomeOf(p), aim == ForEnd && order == "" && p.Objective != shop.Makespan && len(p.LateJobs()) > 0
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

// Unavoidable is the part of [Advice.Value] that no plan saves: how overdue the orders are already, or a bound on their lateness.
func (a *Advice) Unavoidable(p *plan.Plan) (lateness float64) {
	if a.Aim != ForLateness {
		return 0
	}
	for _, job := range p.LateJobs() {
		if overdue := float64(min(job.Tardiness, max(0, p.Origin()-*job.Due))); job.Name == a.Order {
			return overdue
		} else if a.Order == "" {
			lateness += overdue * job.Cost() / float64(job.Tardiness)
		}
	}
	if a.Order == "" && p.Measure() == plan.TotalTardiness && p.LowerBound != nil {
		return max(lateness, *p.LowerBound)
	}
	return lateness
}

// Rank orders the proposals by what they save, and names the bottleneck.
func (a *Advice) Rank() {
	hour, most := 1.0, 0.0
	if a.clock.Dated() {
		hour = 1 / a.clock.Dates.Unit().Hours()
	}
	for i, p := range a.Proposals {
		a.Proposals[i].SavedPerHour = math.Round(1e6*p.Saved*hour/float64(p.Added)) / 1e6
		// The plant's hours include the bottleneck's, so they have to do far more.
		if p.Kind == Plant {
			p.Saved /= 2
		}
		if p.Saved > most {
			most, a.Bottleneck = p.Saved, &p.Subject
		}
	}
	unclear := map[bool]int{true: 1}
	slices.SortStableFunc(a.Proposals, func(x, y Proposal) int {
		return cmp.Or(cmp.Compare(y.SavedPerHour, x.SavedPerHour), unclear[y.Unclear]-unclear[x.Unclear])
	})
}

// Summary names the bottleneck, and the change that helps most.
func (a *Advice) Summary() string {
	what := map[Aim]string{ForLateness: "the late orders", ForEnd: "the end of the plan"}[a.Aim]
	if a.Order != "" {
		what = "order " + name(a.Order)
	}
	text := map[bool]string{true: "The late orders are complete by the frozen time, and so past help. "}[a.pastHelp]
	switch {
	case len(a.Proposals) == 0:
		return text + "There is nothing to try for " + what + ": no machine, person or vehicle has work left that more of it could share."
	case a.Bottleneck == nil:
		return text + "No change that was tried helps " + what + " by more than the search's noise."
	case a.Bottleneck.Kind == Plant:
		text += "Longer hours in the whole plant do most for " + what + "."
	default:
		text += fmt.Sprintf("More of %s does most for %s.", a.Bottleneck, what)
	}
	return text + " For the time that it adds, this helps most: " + a.Proposals[0].Action + "."
}

// Gain words what a proposal that helps saves, and what that takes.
func (a *Advice) Gain(p Proposal) (saves, takes string) {
	saves = "Saves " + a.length(p.Saved) + map[Aim]string{ForLateness: " of lateness"}[a.Aim]
	each := map[bool]string{true: "hour", false: "unit"}[a.clock.Dated()]
	return saves, fmt.Sprintf("It adds %s of open time, and saves %s for each %s.", a.clock.Hours(p.Added), a.length(p.SavedPerHour), each)
}

func (a *Advice) length(value float64) string {
	return a.clock.Length(shop.FromMillis(shop.Time(value).Millis()))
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
			row(a.length(p.Saved), added, a.length(p.SavedPerHour), p.Outcome, p.Action)
		case p.Unclear:
			row("unclear", added, "", p.Outcome, p.Action)
		case p.Outcome == nil:
			row("no plan", added, "", nil, p.Action)
		default:
			row("no gain", added, "", nil, p.Action)
		}
	}
	row("", "", "", a.Base, "No change, and the same search")
	row("", "", "", &a.Plan, "The plan as it is")
	if slices.ContainsFunc(a.Proposals, func(p Proposal) bool { return p.Unclear }) {
		r.say("What is unclear may be real, or the search's noise: a longer --time-limit, or a study with several seeds, can tell.")
	}
	if i := slices.IndexFunc(a.Proposals, func(p Proposal) bool { return p.Outcome == nil }); i >= 0 {
		r.say(fmt.Sprintf("%s leaves no plan: %s.", a.Proposals[i].Action, a.Proposals[i].Obstacle))
	}
	return r.write(w)
}
