package shop

import "slices"

// Rules names the fields in use that the shop of Tyński's paper does not have, and that do not only shorten.
func (in *Instance) Rules() (rules []string) {
	note := func(used bool, rule string) {
		if used && !slices.Contains(rules, rule) {
			rules = append(rules, rule)
		}
	}
	for i := range in.Machines {
		machine := &in.Machines[i]
		note(machine.Pausable, "pausable")
		note(machine.Unlimited, "unlimited")
		note(machine.Buffer != nil, "buffer")
		note(machine.Capacity != nil, "capacity")
		note(len(machine.Needs) > 0, "needs")
		note(len(machine.SetupNeeds) > 0, "setupNeeds")
	}
	route := func(job *Job) {
		note(len(job.After) > 0, "after")
		note(job.LotSize != nil || job.LotOf != "", "lotSize")
		note(len(job.Holds) > 0, "holds")
		note(job.Source != "", "source")
		note(job.Sink != "", "sink")
		for i := range job.Operations {
			operation := &job.Operations[i]
			note(operation.Wait > 0, "wait")
			note(operation.MaxWait != nil, "maxWait")
			note(operation.TransferSize != nil, "transferSize")
			note(len(operation.SetupNeeds) > 0, "setupNeeds")
			note(len(operation.Needs) > 0 || slices.ContainsFunc(operation.Options, func(o Option) bool { return len(o.Needs) > 0 }), "needs")
		}
	}
	for i := range in.Jobs {
		route(&in.Jobs[i])
	}
	for _, p := range in.Products {
		route(&Job{LotSize: p.LotSize, Holds: p.Holds, Source: p.Source, Sink: p.Sink, Operations: p.Operations})
	}
	if t := in.Transport; t != nil {
		note(len(t.Handling) > 0, "handling")
		for i := range t.Vehicles {
			note(t.Vehicles[i].Battery != nil, "battery")
			note(t.Vehicles[i].Slowness() != 1, "factor")
		}
	}
	return rules
}

// unfreezable are the rules under which a previous schedule does not tell all that has happened.
var unfreezable = []string{"transferSize", "maxWait", "holds", "capacity", "buffer", "battery", "factor", "handling", "source", "sink"}

// Coupling names a rule under which a plan has to say when its work starts, if the instance has one.
func (in *Instance) Coupling() string {
	for _, rule := range in.Rules() {
		if slices.Contains(unfreezable, rule) {
			return rule
		}
	}
	return ""
}
