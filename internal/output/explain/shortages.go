package explain

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// shortages ranks the buffers and chargers by the time in which a job waits for them while a machine or a vehicle stands still.
func (r *report) shortages(p *plan.Plan) {
	limited := slices.Concat(p.Buffers(), p.Chargers)
	if len(limited) == 0 {
		return
	}
	waits := map[*plan.Resource][]plan.Window{}
	for _, job := range p.Jobs {
		for _, a := range p.Timeline(job) {
			if lacking, lost := a.Loss(); lacking != nil {
				waits[lacking] = append(waits[lacking], lost...)
			}
		}
	}
	time := map[*plan.Resource]shop.Time{}
	for lacking, windows := range waits {
		time[lacking] = plan.Union(windows).Length()
	}
	short := slices.DeleteFunc(limited, func(r *plan.Resource) bool { return time[r] == 0 })
	if len(short) == 0 {
		r.say("No buffer or charger is so short of places that it holds up work.")
		return
	}
	slices.SortStableFunc(short, func(a, b *plan.Resource) int { return cmp.Compare(time[b], time[a]) })
	r.say(fmt.Sprintf("The %s at %s is most short of places: it holds up work for %s of the plan's time.",
		short[0].Kind, name(short[0].Name), plaintext.Percent(plan.Share(time[short[0]], p.Span()))))
	table := r.table("llrr", "AT", "KIND", "PLACES", "HOLDS UP WORK FOR")
	for _, lacking := range short[:min(listedResources, len(short))] {
		table.Add(lacking.Name, string(lacking.Kind), fmt.Sprint(lacking.Count), p.Length(time[lacking]))
	}
}
