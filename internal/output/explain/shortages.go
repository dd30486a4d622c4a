package explain

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Shortage is the time in which a job waits for a buffer or a charger while a machine or a vehicle stands still.
type Shortage struct {
	// Name is the buffer's machine, or the charger's place.
	Name   string            `json:"name"`
	Kind   plan.ResourceKind `json:"kind"`
	Places int               `json:"places"`
	Time   shop.Time         `json:"time"`
}

// shortagesOf lists each buffer and charger, the longest shortage first.
func shortagesOf(p *plan.Plan) (shortages []Shortage) {
	limited := slices.Concat(p.Buffers(), p.Chargers)
	if len(limited) == 0 {
		return nil
	}
	waits := map[*plan.Resource][]plan.Window{}
	for _, job := range p.Jobs {
		for _, a := range p.Timeline(job) {
			if lacking, lost := a.Loss(); lacking != nil {
				waits[lacking] = append(waits[lacking], lost...)
			}
		}
	}
	for _, r := range limited {
		shortages = append(shortages, Shortage{r.Name, r.Kind, r.Count, plan.Union(waits[r]).Length()})
	}
	slices.SortStableFunc(shortages, func(a, b Shortage) int { return cmp.Compare(b.Time, a.Time) })
	return shortages
}

func (r *report) shortages(p *plan.Plan, all []Shortage) {
	if len(all) == 0 {
		return
	}
	if all[0].Time == 0 {
		r.say("No buffer or charger is so short of places that it holds up work.")
		return
	}
	r.say(fmt.Sprintf("The %s at %s is most short of places: it holds up work for %s of the plan's time.",
		all[0].Kind, name(all[0].Name), plaintext.Percent(plan.Share(all[0].Time, p.Span()))))
	table := r.table("llrr", "AT", "KIND", "PLACES", "HOLDS UP WORK FOR")
	for _, s := range all[:min(listedResources, len(all))] {
		if s.Time > 0 {
			table.Add(s.Name, string(s.Kind), fmt.Sprint(s.Places), p.Length(s.Time))
		}
	}
}
