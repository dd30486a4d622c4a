package shop

import "slices"

// routeReader checks the operations of jobs and products, as they were written.
type routeReader struct {
	*validator
	// known holds the machines, and after them the groups.
	known names
	// written counts the options before groups and products are expanded.
	written int
}

// route returns how many options the steps have once groups are expanded.
func (r *routeReader) route(owner string, operations []Operation, ordered bool) (options int) {
	for step := range operations {
		options += r.operation(item(owner+".operations", step), &operations[step], ordered)
	}
	return options
}

func (r *routeReader) operation(path string, operation *Operation, ordered bool) (options int) {
	direct := operation.Machine != "" || operation.Duration != nil || operation.PerUnit != nil
	switch {
	case direct && len(operation.Options) > 0:
		r.add(Conflict, path, "give either machine and duration, or options, but not both")
	case direct:
		options = r.visit(path, operation.Machine, ordered)
		if operation.Duration == nil && operation.PerUnit == nil {
			r.add(Required, path+".duration", "is required")
		}
		r.time(path, ".duration", or(operation.Duration, 0))
		r.factor(path, ".perUnit", or(operation.PerUnit, 0))
	case len(operation.Options) == 0:
		r.add(Required, path, "needs a machine and a duration, or options")
	}
	r.time(path, ".wait", operation.Wait)
	r.time(path, ".maxWait", or(operation.MaxWait, 0))
	r.time(path, ".setup", operation.Setup)
	r.demands(path, operation.Needs, operation.SetupNeeds, operation.Amounts)
	if operation.TransferSize != nil {
		r.positive(path+".transferSize", operation.TransferSize, maxFactor)
		r.timeGrain.see(1)
	}
	r.optionalName(path+".family", operation.Family)
	r.labels(path, operation.Labels)
	if !r.atMost(path+".options", len(operation.Options), MaxOptions, "options") {
		return 0
	}
	for i, option := range operation.Options {
		at := item(path+".options", i)
		options += r.visit(at, option.Machine, ordered)
		r.time(at, ".duration", option.Duration)
		r.factor(at, ".perUnit", option.PerUnit)
		r.time(at, ".setup", option.Setup)
		r.demands(at, option.Needs, nil, nil)
		r.distinct(at, operation, i)
	}
	if options > MaxOptions {
		r.add(TooMany, path, "has %d options once its groups are expanded, and the limit is %d options", options, MaxOptions)
	}
	return options
}

// visit checks the name of a machine or a group, and returns how many machines it stands for.
func (r *routeReader) visit(path, name string, ordered bool) int {
	r.written++
	if i, known := r.machines[name]; known {
		r.used[i] = r.used[i] || ordered
		standIns := r.in.Machines[i].Alternatives
		for _, other := range standIns[:min(len(standIns), maxShort)] {
			if k, known := r.machines[other.Machine]; known {
				r.used[k] = r.used[k] || ordered
			}
		}
		return 1 + len(standIns)
	}
	members := r.groups[name]
	switch {
	case len(members) > 0:
		for _, i := range members[:min(len(members), MaxOptions)] {
			r.used[i] = r.used[i] || ordered
		}
	case len(r.groups) > 0:
		r.reference(path+".machine", name, "machine or a group", r.known)
	default:
		r.reference(path+".machine", name, "machine", r.known)
	}
	return len(members)
}

// distinct reports an option that comes to the same machine and needs as an earlier one.
func (r *routeReader) distinct(path string, operation *Operation, position int) {
	option := operation.Options[position]
	if option.Machine == "" {
		return
	}
	group, isGroup := r.groupOf(option.Machine), len(r.groups[option.Machine]) > 0
	for i, other := range operation.Options[:position] {
		machine := option.Machine
		switch {
		case other.Machine == machine || group != "" && other.Machine == group:
		case isGroup && r.groupOf(other.Machine) == machine:
			machine = other.Machine
		default:
			continue
		}
		if mine, theirs := operation.needsOf(option), operation.needsOf(other); slices.Equal(mine, theirs) {
			r.add(Duplicate, path+".machine", "%.253q is already given by options[%d]", machine, i)
			return
		}
	}
}

func (r *routeReader) groupOf(machine string) string {
	if i, known := r.machines[machine]; known {
		return r.in.Machines[i].Group
	}
	return ""
}

// needsOf returns the sorted resources that the step holds if it is done in this way.
func (o *Operation) needsOf(option Option) []string {
	needs := option.Needs
	if len(needs) == 0 {
		needs = o.Needs
	}
	return sorted(needs[:min(len(needs), MaxNeeds)])
}
