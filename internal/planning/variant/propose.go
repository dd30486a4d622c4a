package variant

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Each proposal costs a search, so only those that are most waited for get any: so many of each kind get one more, and so many of all get longer hours.
var mostOfKind = map[plan.ResourceKind]int{plan.Machine: 4, plan.Shared: 2, plan.Vehicle: 3, plan.Charger: 1}

const mostOpened = 3

// centre is machines of one group, one resource or charger, or vehicles of one kind.
type centre struct {
	explain.Subject
	members []*plan.Resource
	// waited is how long the orders wait for it, by their weights, and until is when the last of that ends.
	waited float64
	until  shop.Time
	// work and open are the time of all its units, from the present until the plan ends.
	work, open, units shop.Time
}

func (c *centre) add(r *plan.Resource, p *plan.Plan) {
	for _, use := range r.Uses() {
		if r.Kind == plan.Charger || use.Kind != plan.Blocked && use.Kind != plan.Charge {
			c.work += use.Amount * use.Windows.Within(p.Origin(), p.Makespan).Length()
		}
	}
	count := shop.Time(r.Count)
	c.members, c.open, c.units = append(c.members, r), c.open+count*r.Open(p.Origin(), p.Makespan).Length(), c.units+count
}

// perUnit returns the work and the open time of one of its machines, people or vehicles, on average.
func (c *centre) perUnit() (work, open shop.Time) {
	return c.work / max(1, c.units), c.open / max(1, c.units)
}

func (c *centre) load() float64 { return plan.Share(c.work, c.open) }

type proposer struct {
	instance  *shop.Instance
	plan      *plan.Plan
	centres   []*centre
	centreOf  map[*plan.Resource]*centre
	proposals []explain.Proposal
}

// Propose returns changes that might let some orders of an instance's plan be complete sooner, those for what they wait for most first.
func Propose(instance *shop.Instance, p *plan.Plan, orders []*plan.Job) []explain.Proposal {
	r := &proposer{instance: instance, plan: p, centreOf: map[*plan.Resource]*centre{}, proposals: []explain.Proposal{}}
	r.findCentres()
	var until shop.Time
	for _, order := range orders {
		weight := 1.0
		if until = max(until, order.Completion); order.Tardiness > 0 {
			weight = order.Cost() / float64(order.Tardiness)
		}
		r.blame(order, weight, map[*plan.Job]bool{})
	}
	slices.SortStableFunc(r.centres, func(a, b *centre) int {
		return cmp.Or(cmp.Compare(b.waited, a.waited), cmp.Compare(b.load(), a.load()))
	})
	taken, opened := map[plan.ResourceKind]int{}, 0
	for _, c := range r.centres {
		// Waits may be laid at the wrong door, as when a job is held back for a later step, so the busiest of a kind is always tried.
		busiest := !slices.ContainsFunc(r.centres, func(other *centre) bool { return other.Kind == c.Kind && other.load() > c.load() })
		if c.work == 0 || !busiest && (taken[c.Kind] >= mostOfKind[c.Kind] || c.waited == 0 && c.Kind != plan.Vehicle) {
			continue
		}
		taken[c.Kind]++
		if r.oneMore(c); c.waited > 0 && opened < mostOpened && r.longerHours(c) {
			opened++
		}
	}
	r.plantHours(explain.Overtime, until)
	r.plantHours(explain.Saturday, until)
	return r.proposals
}

func (r *proposer) findCentres() {
	byKey, kinds := map[explain.Subject]*centre{}, map[string]string{}
	for _, kind := range Kinds(r.instance) {
		for _, name := range kind {
			kinds[name] = kind[0]
		}
	}
	for _, resource := range append(r.plan.Resources(), r.plan.Chargers...) {
		subject := explain.Subject{Kind: resource.Kind, Name: cmp.Or(resource.Group, resource.Name)}
		if resource.Kind == plan.Vehicle {
			subject.Name = kinds[resource.Name]
		}
		if byKey[subject] == nil {
			byKey[subject] = &centre{Subject: subject}
			r.centres = append(r.centres, byKey[subject])
		}
		r.centreOf[resource] = byKey[subject]
		byKey[subject].add(resource, r.plan)
	}
}

// blame adds the waits that an order has ahead to the centres, and those of the parts that it waits for.
func (r *proposer) blame(order *plan.Job, weight float64, seen map[*plan.Job]bool) {
	seen[order] = true
	for _, a := range r.plan.Timeline(order) {
		if a.Start = max(a.Start, r.plan.Origin()); a.End <= a.Start {
			continue
		}
		if a.Kind == plan.Parts && !seen[a.Part] {
			r.blame(a.Part, weight, seen)
		} else if c := r.centreOf[a.Resource]; c != nil && !slices.Contains(plan.Needed, a.Kind) {
			c.waited, c.until = c.waited+weight*float64(a.Duration()), max(c.until, a.End)
		}
	}
}

func (r *proposer) oneMore(c *centre) {
	// The busiest machine of a group can do most of its steps.
	model := slices.MaxFunc(c.members, func(a, b *plan.Resource) int { return cmp.Compare(a.Working, b.Working) })
	proposal := explain.Proposal{Subject: c.Subject, Remedy: explain.OneMore}
	switch _, proposal.Added = c.perUnit(); {
	case model.Unlimited(), c.Kind == plan.Charger && slices.Contains(plan.Names(r.plan.Shared), c.Name):
		return
	case c.Kind == plan.Shared, c.Kind == plan.Charger:
		proposal.Variant.Resources = []v1alpha1.ResourceCount{{Name: c.Name, Count: int32(model.Count + 1)}}
		proposal.Action = fmt.Sprintf("One more %s%q", map[plan.ResourceKind]string{plan.Charger: "charger at "}[c.Kind], c.Name)
	case c.Kind == plan.Vehicle:
		proposal.Variant.AddVehicles = []v1alpha1.AddedVehicles{{Like: c.Name}}
		proposal.Action = fmt.Sprintf("One more vehicle like %q", c.Name)
	default:
		name := model.Name + "-new"
		for (&editor{Instance: r.instance}).isTaken(name) {
			name += "+"
		}
		proposal.Variant.AddMachines = []v1alpha1.AddedMachine{{Name: name, Like: model.Name}}
		proposal.Action = fmt.Sprintf("One more machine like %q", model.Name)
		if model.Group != "" {
			proposal.Action += fmt.Sprintf(" in %q", model.Group)
		}
	}
	r.add(proposal)
}

func (r *proposer) add(proposal explain.Proposal) {
	const longest = 55 // It leaves room for a number.
	stem := manifest.Name(fmt.Sprintf("%.*s", longest, manifest.Name(string(proposal.Remedy)+" "+cmp.Or(proposal.Name, string(proposal.Kind)))))
	proposal.Variant.Name = stem
	for n := 2; slices.ContainsFunc(r.proposals, func(other explain.Proposal) bool { return other.Variant.Name == proposal.Variant.Name }); n++ {
		proposal.Variant.Name = fmt.Sprint(stem, "-", n)
	}
	if proposal.Added = shop.FromMillis(proposal.Added.Millis()); proposal.Added > 0 {
		r.proposals = append(r.proposals, proposal)
	}
}

// Kinds sorts the names of an instance's vehicles by what they can do and when. Each kind begins with the one that is least often down.
func Kinds(instance *shop.Instance) (kinds [][]string) {
	vehicles := slices.SortedFunc(slices.Values(cmp.Or(instance.Transport, &shop.Transport{}).Vehicles), func(a, b shop.Vehicle) int {
		return cmp.Or(len(a.Downtime)-len(b.Downtime), len(a.Name)-len(b.Name), cmp.Compare(a.Name, b.Name))
	})
	positions := map[string]int{}
	for _, v := range vehicles {
		key := fmt.Appendf(nil, "%q %q %v %v", v.Group, v.Calendar, v.Slowness(), v.Battery)
		for _, job := range instance.Jobs {
			key = fmt.Append(key, slices.Contains(job.Vehicles, v.Name))
		}
		for _, product := range instance.Products {
			key = fmt.Append(key, slices.Contains(product.Vehicles, v.Name))
		}
		if _, known := positions[string(key)]; !known {
			positions[string(key)], kinds = len(kinds), append(kinds, nil)
		}
		kinds[positions[string(key)]] = append(kinds[positions[string(key)]], v.Name)
	}
	return kinds
}
