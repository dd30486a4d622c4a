package explain

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// enough is how close to the best a fleet must come to be recommended. Smaller differences are
// within the luck of a short search.
const enough = 0.01

// Fleets says how many vehicles a problem needs.
type Fleets struct {
	// Sizes has the best fleet of each size, rising. Others are those with other kinds of vehicle.
	Sizes  []Fleet `json:"sizes"`
	Others []Fleet `json:"others,omitempty"`
	// Enough is the least number of vehicles on which no larger one gains. It is 0 if that is the largest tried.
	Enough int    `json:"enough,omitempty"`
	Slack  *Slack `json:"slack,omitempty"`
}

// Fleet is the outcome with one fleet, which a variant makes of the problem's own.
type Fleet struct {
	Vehicles int              `json:"vehicles"`
	Variant  v1alpha1.Variant `json:"variant"`
	*plan.Totals
	// Plan is nil if no plan can exist, and Obstacle then says why.
	Plan     *plan.Plan `json:"-"`
	Obstacle string     `json:"obstacle,omitempty"`
}

// Slack is how much slower the trips may get, as a share of the travel times, while a fleet is still enough.
type Slack struct {
	// Holds is the most at which it was, and Fails is nil if that is the most that was tried.
	Holds float64  `json:"holds"`
	Fails *Failure `json:"fails,omitempty"`
}

// Failure is what slower trips do to a fleet, and to one with a vehicle more. With an obstacle there is no plan.
type Failure struct {
	Slower   float64      `json:"slower"`
	Same     *plan.Totals `json:"same,omitempty"`
	Larger   *plan.Totals `json:"larger,omitempty"`
	Obstacle string       `json:"obstacle,omitempty"`
}

func valueOf(p *plan.Plan) float64 { return p.FromNow(p.Value(p.Objective)) }

// Gains reports whether a fleet's plan is better than another's by enough to count. Either may be nil.
func Gains(p, other *plan.Plan) bool {
	return p != nil && (other == nil || valueOf(p)*(1+enough) < valueOf(other))
}

// FleetsOf adds the figures and the verdict to some fleets.
func FleetsOf(sizes, others []Fleet) Fleets {
	f := Fleets{Sizes: append([]Fleet{}, sizes...), Others: others}
	for _, list := range [][]Fleet{f.Sizes, f.Others} {
		for i, fleet := range list {
			if fleet.Plan != nil {
				list[i].Totals = new(fleet.Plan.Totals())
			}
		}
	}
	solved := f.solved()
	for _, fleet := range slices.Backward(solved[:max(0, len(solved)-1)]) {
		if !slices.ContainsFunc(solved, func(other Fleet) bool { return Gains(other.Plan, fleet.Plan) }) {
			f.Enough = fleet.Vehicles
		}
	}
	return f
}

func (f Fleets) solved() []Fleet {
	return slices.DeleteFunc(slices.Clone(f.Sizes), func(fleet Fleet) bool { return fleet.Plan == nil })
}

// WriteText tabulates the sizes, and says how many vehicles are enough.
func (f Fleets) WriteText(w io.Writer) error {
	var r report
	solved := f.solved()
	if len(solved) > 0 {
		r.fleetTable(solved, f.Others != nil)
	}
	for _, fleet := range f.Sizes {
		if fleet.Plan == nil {
			r.say(fmt.Sprintf("There is no plan with %s: %s.", plaintext.Count(fleet.Vehicles, "vehicle"), fleet.Obstacle))
		}
	}
	if len(solved) > 1 {
		r.say(f.recommend(solved))
	}
	if f.Slack != nil {
		r.say(f.Slack.describe(solved[slices.IndexFunc(solved, func(fleet Fleet) bool { return fleet.Vehicles == f.Enough })]))
	}
	if f.Others != nil {
		r.say("Other kinds of vehicle did no better:")
		table := r.table("rrrrl", "VEHICLES", "MAKESPAN", "TARDINESS", "LATE", "FLEET")
		for _, fleet := range f.Others {
			table.Add(append(fleet.figures(), fleet.difference())...)
		}
	}
	return r.write(w)
}

// figures are the first cells of a row.
func (f Fleet) figures() []string {
	p, tardiness, late := f.Plan, "", ""
	if p.Objective == shop.TotalTardiness {
		tardiness = p.Figure(plan.TotalTardiness, p.TotalTardiness)
	}
	if p.HasDueDates() {
		late = fmt.Sprint(f.LateJobCount)
	}
	return []string{fmt.Sprint(f.Vehicles), p.Moment(p.Makespan), tardiness, late}
}

func (r *report) fleetTable(fleets []Fleet, kinds bool) {
	// A column that stays empty is left out.
	table := r.table("rrrrrrrrl", "VEHICLES", "MAKESPAN", "TARDINESS", "CHANGE", "BOUND", "FLEET BUSY", "CHARGING", "LATE", "FLEET")
	before := 0.0
	for _, fleet := range fleets {
		p, change, bound, busy, difference := fleet.Plan, "", "", 0.0, ""
		if before > 0 {
			change = fmt.Sprintf("%.1f%%", 100*(valueOf(p)-before)/before)
		}
		before = valueOf(p)
		if _, known := p.Gap(); known {
			bound = p.Figure(p.Measure(), *p.LowerBound)
		}
		charging, charged := 0.0, ""
		for _, vehicle := range p.Vehicles {
			busy += vehicle.Utilisation()
			if charging += plan.Share(vehicle.Time[plan.Charge], vehicle.Available); vehicle.Levels != nil {
				charged = plaintext.Percent(charging / float64(len(p.Vehicles)))
			}
		}
		if kinds {
			difference = fleet.difference()
		}
		cells := fleet.figures()
		table.Add(cells[0], cells[1], cells[2], change, bound, plaintext.Percent(busy/float64(len(p.Vehicles))), charged, cells[3], difference)
	}
}

func (f Fleets) recommend(solved []Fleet) string {
	largest := solved[len(solved)-1]
	if f.Enough == 0 {
		return fmt.Sprintf("The largest fleet tried, %s, still gained more than %s. Try a larger one.",
			plaintext.Count(largest.Vehicles, "vehicle"), plaintext.Percent(enough)) + largest.additions("It adds")
	}
	chosen := solved[slices.IndexFunc(solved, func(fleet Fleet) bool { return fleet.Vehicles == f.Enough })]
	text := fmt.Sprintf("A fleet of %s is enough: no larger one, up to %d, gained more than %s.", plaintext.Count(f.Enough, "vehicle"), largest.Vehicles, plaintext.Percent(enough))
	if f.Enough == f.Sizes[0].Vehicles && f.Enough > 1 {
		text += " A smaller one may do as well."
	}
	return text + cmp.Or(chosen.additions("It adds"), largest.additions("The largest adds")) + makespanGain(chosen, largest)
}

// copies names the vehicles that a fleet has copies of.
func (f Fleet) copies() string {
	var models, parts []string
	counts := map[string]int{}
	for _, added := range f.Variant.AddVehicles {
		models = append(models, added.Like)
		counts[added.Like]++
	}
	for _, model := range slices.Compact(slices.Sorted(slices.Values(models))) {
		parts = append(parts, fmt.Sprintf("%s like %q", plaintext.Count(counts[model], "vehicle"), model))
	}
	return strings.Join(parts, " and ")
}

func (f Fleet) additions(subject string) string {
	if f.copies() == "" {
		return ""
	}
	return " " + subject + " " + f.copies() + "."
}

func (f Fleet) difference() string {
	if len(f.Variant.Remove) > 0 {
		return "without " + plaintext.Some(f.Variant.Remove, 3)
	} else if f.copies() != "" {
		return "adds " + f.copies()
	}
	return "as it is"
}

// makespanGain keeps a fleet that is enough for the due dates from passing for the fastest.
func makespanGain(chosen, largest Fleet) string {
	now := chosen.Plan.Origin()
	if chosen.Plan.Objective != shop.TotalTardiness || chosen.Plan.Makespan-now <= (largest.Plan.Makespan-now)*(1+enough) {
		return ""
	}
	return fmt.Sprintf(" That is about the tardiness: with %d, the makespan falls from %s to %s.", largest.Vehicles,
		chosen.Plan.Moment(chosen.Plan.Makespan), largest.Plan.Moment(largest.Plan.Makespan))
}

func (s *Slack) describe(chosen Fleet) string {
	p, trips, driving := chosen.Plan, 0, shop.Time(0)
	for _, vehicle := range p.Vehicles {
		trips, driving = trips+len(vehicle.Tasks), driving+vehicle.Time[plan.Trip]
	}
	slower := func(share float64) string {
		longer := shop.FromMillis((driving * shop.Time(share) / shop.Time(max(1, trips))).Millis())
		return fmt.Sprintf("%s slower (%s on the mean trip)", plaintext.Percent(share), p.Length(longer))
	}
	text := "That answer has no room for slower trips."
	if s.Holds > 0 {
		text = "That answer holds with trips up to " + slower(s.Holds) + "."
	}
	if s.Fails == nil {
		return text
	} else if text += " With trips " + slower(s.Fails.Slower); s.Fails.Obstacle != "" {
		return text + " there is no plan: " + s.Fails.Obstacle + "."
	}
	outcome := func(totals *plan.Totals) string {
		if p.HasDueDates() {
			return fmt.Sprintf("%s, total tardiness %s, %s", plaintext.Count(totals.LateJobCount, "late job"), p.Figure(plan.TotalTardiness, totals.TotalTardiness), p.Ending(totals.Makespan))
		}
		return p.Ending(totals.Makespan)
	}
	return fmt.Sprintf("%s it fails. That fleet then gives: %s. One more vehicle gives: %s.", text, outcome(s.Fails.Same), outcome(s.Fails.Larger))
}
