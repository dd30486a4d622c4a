package shop

import (
	"fmt"
	"math"
	"slices"
)

const (
	frozenPath   = "spec.frozenUntil"
	progressPath = "spec.progress"
	pinnedPath   = "spec.pinned"
	costsPath    = "spec.costs"
)

// Resolve validates the floor against an instance, and returns both in plain numbers, as
// [Instance.Resolve] does. In the floor that it returns:
//   - no dated field is set, and no time is negative;
//   - each listed job has its At, unless that is unknown or the source by default, and a running job
//     is at its machine;
//   - a report on an order that is cut has become one on each of its lots;
//   - each running step has its sorted Resources, and Skipped rises and holds only steps after Done;
//   - pins on steps that are done, skipped or running are gone, and so are starts before now.
func (f Floor) Resolve(instance *Instance) (*Instance, Floor, error) {
	r, err := f.Resolved(instance)
	return r.Instance, r.Floor, err
}

// Resolved is what [Floor.Resolve] returns. It can check schedules, for as long as its instance is not changed.
// +kubebuilder:object:generate=false
type Resolved struct {
	Instance *Instance
	Floor    Floor

	read *validator
}

// Resolved is [Floor.Resolve] for those who go on to check a schedule.
func (f Floor) Resolved(instance *Instance) (Resolved, error) {
	r := f.resolve(instance)
	if !r.ok() {
		return Resolved{}, r.err()
	}
	return Resolved{r.out, r.floor, r.validator}, nil
}

// Warnings has a sentence for each pinned start that is ignored because it is before now.
func (f Floor) Warnings(instance *Instance) []string {
	if len(f.Pinned) == 0 {
		return nil
	}
	return f.resolve(instance).warnings
}

// floorReader reads a floor as it was written, and turns its copy into the resolved one.
type floorReader struct {
	*validator
	floor    Floor
	now      Time
	reports  map[string]JobProgress
	warnings []string
}

func (f Floor) resolve(instance *Instance) *floorReader {
	r := &floorReader{validator: resolve(instance, f.Progress), floor: f}
	if !r.ok() {
		return r
	}
	r.floor.FrozenUntil, r.floor.FrozenUntilAt = r.fromStart("spec", ".frozenUntil", f.FrozenUntil, f.FrozenUntilAt), ""
	if f.Progress != nil {
		if f.FrozenUntil != 0 || f.FrozenUntilAt != "" {
			r.add(Conflict, progressPath, "cannot be combined with frozenUntil: progress says all that has happened")
		}
		r.floor.Progress = r.progress(*f.Progress)
	}
	if r.floor.FrozenUntil > 0 {
		rule := r.out.Coupling()
		if or(f.Costs, Costs{}).Inventory > 0 {
			rule = "costs.inventory"
		}
		if rule != "" {
			r.add(Conflict, frozenPath, "cannot be combined with %s: say what has happened in %s instead", rule, progressPath)
		}
	}
	r.floor.Pinned = r.pins(f.Pinned)
	if r.ok() && (f.Progress != nil || len(f.Pinned) > 0) {
		r.exactness("spec")
	}
	if f.Costs != nil {
		r.costs(*f.Costs)
	}
	return r
}

func (r *floorReader) pins(pins []Pin) (kept []Pin) {
	if !r.atMost(pinnedPath, len(pins), MaxOperations, "pins") {
		return nil
	}
	positions := map[stepKey]int{}
	for i, pin := range pins {
		path, key := item(pinnedPath, i), entryKey{stepKey: stepKey{pin.Job, pin.Step}}
		step := r.pinnedStep(path, pin)
		if step == nil {
			continue
		}
		if first, twice := positions[key.stepKey]; twice {
			r.add(Duplicate, path, "%s is already pinned by pinned[%d]", key, first)
			continue
		}
		positions[key.stepKey] = i
		if _, known := r.machines[pin.Machine]; pin.Machine != "" && !known {
			r.reference(path+".machine", pin.Machine, "machine", r.machines)
		} else if allowed := machinesOf(step); known && !slices.Contains(allowed, pin.Machine) {
			r.add(Conflict, path+".machine", "%s cannot be pinned to %s: the step allows %q", key, quote(pin.Machine), allowed)
		}
		if pin.Start != nil || pin.StartAt != "" {
			start, ok := r.moment(path, ".start", or(pin.Start, 0), pin.StartAt)
			pin.Start, pin.StartAt, r.latest = &start, "", max(r.latest, start)
			if ok && start < r.now {
				pin.Start = nil
				r.warnings = append(r.warnings, fmt.Sprintf("%s: the start of %s at %s is ignored, since it is already %s",
					path, key, r.dates.Format(start), r.dates.Format(r.now)))
			}
		}
		if pin.Machine != "" || pin.Start != nil {
			kept = append(kept, pin)
		}
	}
	return kept
}

// pinnedStep returns nil for a pin that is wrong on its face, or whose step is no longer to be planned.
func (r *floorReader) pinnedStep(path string, pin Pin) *Operation {
	job, known := r.jobs[pin.Job]
	if first, cut := r.orders[pin.Job]; !known && cut {
		r.add(UnknownName, path+".job", "%q is cut into lots: pin one of them, such as %q", pin.Job, r.out.Jobs[first].Name)
		return nil
	} else if !known {
		r.reference(path+".job", pin.Job, "job", r.jobs)
		return nil
	}
	switch steps, report := r.out.Jobs[job].Operations, r.reports[pin.Job]; {
	case pin.Step < 1 || int(pin.Step) > len(steps):
		r.add(OutOfRange, path+".step", "%d is not among the steps of job %s, which are 1 to %d", pin.Step, quote(pin.Job), len(steps))
	case pin.Machine == "" && pin.Start == nil && pin.StartAt == "":
		r.add(Required, path, "needs a machine, a start, or both")
	case !report.settles(pin.Step) && pin.Step > report.started():
		return &steps[pin.Step-1]
	}
	return nil
}

// machinesOf lists the machines of a resolved step, each once.
func machinesOf(step *Operation) (machines []string) {
	for _, option := range step.Alternatives() {
		if !slices.Contains(machines, option.Machine) {
			machines = append(machines, option.Machine)
		}
	}
	return machines
}

func (r *floorReader) costs(costs Costs) {
	var prices grain
	price := func(field string, value float64) {
		if cause := numberFault(value, maxFactor); cause != "" {
			r.add(OutOfRange, costsPath+field, "%s", cause)
		} else {
			prices.see(Time(value).Millis())
		}
	}
	price(".change", costs.Change)
	price(".setup", costs.Setup)
	price(".emptyRun", costs.EmptyRun)
	price(".lateJob", costs.LateJob)
	price(".inventory", costs.Inventory)
	if cause := numberFault(float64(costs.ChangeWithin), MaxInputTime); cause != "" {
		r.add(OutOfRange, costsPath+".changeWithin", "%s", cause)
	}
	if !r.ok() {
		return
	}
	weights, overdue := r.dueDates()
	horizon, weight := float64(FromMillis(r.horizon()+overdue)), float64(FromMillis(weights))
	most := horizon*(max(1, weight)+costs.Setup+costs.EmptyRun+costs.Inventory*float64(len(r.out.Jobs))) + costs.LateJob*weight + costs.Change*MaxOperations
	times, factors := r.timeGrain.unit(), min(r.weightGrain.unit(), prices.unit())
	if step := float64(min(times*factors, r.weightGrain.unit()*prices.unit())) / 1e6; most/step > math.MaxInt64 {
		r.add(TooLarge, costsPath, "could add up to %.3g, which is too large for an exact cost; use smaller prices, a larger unit of time or fewer decimals", most)
	}
}
