package shop

import (
	"cmp"
	"slices"
)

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
	if len(operations) == 0 {
		r.add(Required, owner+".operations", "needs at least one operation")
	}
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
		r.time(path, ".duration", orZero(operation.Duration))
		r.factor(path, ".perUnit", orZero(operation.PerUnit))
	case len(operation.Options) == 0:
		r.add(Required, path, "needs a machine and a duration, or options")
	}
	r.time(path, ".wait", operation.Wait)
	r.time(path, ".maxWait", orZero(operation.MaxWait))
	r.needs(path, operation.Needs)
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
		r.needs(at, option.Needs)
		r.distinct(at, operation, i)
	}
	if options > MaxOptions {
		r.add(TooMany, path, "has %d options once its groups are expanded, and the limit is %d options", options, MaxOptions)
	}
	return options
}

func (r *routeReader) needs(owner string, needs []string) {
	if len(needs) > 0 {
		r.references(owner+".needs", needs, MaxNeeds, "resource", r.resources)
	}
}

// visit checks the name of a machine or a group, and returns how many machines it stands for.
func (r *routeReader) visit(path, name string, ordered bool) int {
	r.written++
	if i, known := r.machines[name]; known {
		r.used[i] = r.used[i] || ordered
		return 1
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

// checkLongestWaits reports each that is over before the job can be at its next step, whichever machines are chosen.
func (v *validator) checkLongestWaits() {
	transport, reported := cmp.Or(v.out.Transport, &Transport{}), map[string]bool{}
	for j := range v.out.Jobs {
		job := &v.out.Jobs[j]
		for step, operation := range job.Operations[:len(job.Operations)-1] {
			if operation.MaxWait == nil {
				continue
			}
			spare := FromMillis(operation.MaxWait.Millis() - operation.Wait.Millis())
			trip := v.quickTrip(transport.loadedTimes(job), operation.Alternatives(), job.Operations[step+1].Alternatives(), spare)
			if path := v.stepPath(j, step) + ".maxWait"; trip > spare && !reported[path] {
				reported[path] = true
				v.add(Conflict, path, "is %s, but job %s needs at least %s for its wait and its trip to the next step; raise it to that",
					*operation.MaxWait, quote(job.Name), FromMillis(operation.Wait.Millis()+trip.Millis()))
			}
		}
	}
}

// quickTrip returns the length of a trip between two steps that is within a limit, or else of the shortest.
func (v *validator) quickTrip(times Matrix, from, to []Option, limit Time) Time {
	least := Time(MaxTime)
	for _, a := range from {
		for _, b := range to {
			if least = min(least, v.travel(times, a.Machine, b.Machine)); least <= max(0, limit) {
				return least
			}
		}
	}
	return least
}
