package explain

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// enough is how close to the best a fleet must come to be recommended. Smaller differences are
// within the luck of a short search.
const enough = 0.01

// Trial is the outcome with one size of fleet.
type Trial struct {
	Vehicles int
	// Copies names the vehicle that each added one is like.
	Copies []string
	// Plan is nil if no plan can exist, and Obstacle then says why.
	Plan     *plan.Plan
	Obstacle string
}

func (t Trial) value() float64 { return t.Plan.FromNow(t.Plan.Value(t.Plan.Objective)) }

// WriteFleet tabulates trials of rising size, and says how many vehicles are enough.
func WriteFleet(w io.Writer, trials []Trial) error {
	var r report
	solved := slices.DeleteFunc(slices.Clone(trials), func(t Trial) bool { return t.Plan == nil })
	if len(solved) > 0 {
		r.fleetTable(solved)
	}
	for _, trial := range trials {
		if trial.Plan == nil {
			r.say(fmt.Sprintf("There is no plan with %s: %s.", plaintext.Count(trial.Vehicles, "vehicle"), trial.Obstacle))
		}
	}
	if len(solved) > 1 {
		r.say(recommend(solved, trials[0].Vehicles))
	}
	return r.write(w)
}

func (r *report) fleetTable(trials []Trial) {
	objective := trials[0].Plan.Objective
	// A column that stays empty is left out.
	table := r.table("rrrrrrr", "VEHICLES", "MAKESPAN", "TARDINESS", "CHANGE", "BOUND", "FLEET BUSY", "CHARGING")
	before := 0.0
	for _, trial := range trials {
		p, tardiness, change, bound, busy := trial.Plan, "", "", "", 0.0
		if objective == shop.TotalTardiness {
			tardiness = p.Figure(plan.TotalTardiness, p.TotalTardiness)
		}
		if before > 0 {
			change = fmt.Sprintf("%.1f%%", 100*(trial.value()-before)/before)
		}
		before = trial.value()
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
		table.Add(fmt.Sprint(trial.Vehicles), p.Moment(p.Makespan), tardiness, change, bound, plaintext.Percent(busy/float64(len(p.Vehicles))), charged)
	}
}

func recommend(trials []Trial, smallestTried int) string {
	best := trials[0].value()
	for _, trial := range trials {
		best = min(best, trial.value())
	}
	first := slices.IndexFunc(trials, func(t Trial) bool { return t.value() <= best*(1+enough) })
	chosen, largest := trials[first], trials[len(trials)-1]
	fleet := plaintext.Count(chosen.Vehicles, "vehicle")
	if first == len(trials)-1 {
		return fmt.Sprintf("The largest fleet tried, %s, still gained more than %s. Try a larger one.", fleet, plaintext.Percent(enough)) + additions(chosen, "It adds")
	}
	text := fmt.Sprintf("A fleet of %s is enough: no larger one, up to %d, gained more than %s.", fleet, largest.Vehicles, plaintext.Percent(enough))
	if chosen.Vehicles == smallestTried && smallestTried > 1 {
		text += " A smaller one may do as well."
	}
	return text + cmp.Or(additions(chosen, "It adds"), additions(largest, "The largest adds")) + makespanGain(chosen, largest)
}

// additions names the vehicles that a fleet has copies of.
func additions(trial Trial, subject string) string {
	var parts []string
	for _, model := range slices.Compact(slices.Sorted(slices.Values(trial.Copies))) {
		others := slices.DeleteFunc(slices.Clone(trial.Copies), func(other string) bool { return other == model })
		parts = append(parts, fmt.Sprintf("%s like %q", plaintext.Count(len(trial.Copies)-len(others), "vehicle"), model))
	}
	if parts == nil {
		return ""
	}
	return " " + subject + " " + strings.Join(parts, " and ") + "."
}

// makespanGain keeps a fleet that is enough for the due dates from passing for the fastest.
func makespanGain(chosen, largest Trial) string {
	now := chosen.Plan.Origin()
	if chosen.Plan.Objective != shop.TotalTardiness || chosen.Plan.Makespan-now <= (largest.Plan.Makespan-now)*(1+enough) {
		return ""
	}
	return fmt.Sprintf(" That is about the tardiness: with %d, the makespan falls from %s to %s.", largest.Vehicles,
		chosen.Plan.Moment(chosen.Plan.Makespan), largest.Plan.Moment(largest.Plan.Makespan))
}
