package shop

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// checkAlone refuses each job that could not be done even if all else had ended, and drops the options that it could not take then.
func (v *validator) checkAlone() {
	a := alone{validator: v, reserves: map[reserveKey][2]Time{}}
	for i := range v.out.Machines {
		a.rooms = append(a.rooms, v.out.Machines[i].Room())
	}
	for j := range v.out.Jobs {
		job := &v.out.Jobs[j]
		if len(job.Operations) == 0 && v.roads.Trip(job, nil, v.roads.Source(job), v.roads.Sink(job)) == 0 {
			v.add(Required, v.jobPath(j)+".operations", "needs at least one operation, or a source and a sink that are a trip apart")
		}
		if !a.holds(j) {
			continue
		}
		shared := true
		for step := range job.Operations {
			if ways := a.possible(j, step); ways != nil {
				if shared {
					job.Operations, shared = slices.Clone(job.Operations), false
				}
				job.Operations[step].setWays(ways)
			}
		}
		a.trips(j)
	}
}

type alone struct {
	*validator
	rooms    []int64
	reserves map[reserveKey][2]Time
}

type reserveKey struct {
	slowness float64
	at       string
}

// once adds a fault unless its place has one, as where many jobs share a product.
func (v *validator) once(code Code, path, format string, args ...any) {
	if !slices.ContainsFunc(v.faults, func(f Fault) bool { return f.Path == path }) {
		v.add(code, path, format, args...)
	}
}

// impossible refuses a step, from 0, unless the report has it behind its job.
func (v *validator) impossible(code Code, j, step int, cause string) {
	job := &v.out.Jobs[j]
	report := v.told[job.Name]
	if step < int(report.Done) || report.Running != nil && step <= int(report.Done)+len(report.AlsoRunning) || slices.Contains(report.Skipped, int32(step+1)) {
		return
	}
	if report.Begun() && job.LotOf == "" {
		cause += fmt.Sprintf(". An order that is reported as begun is not cut, so report any lots by their names, as in %s", quote(job.Name+"/1"))
	}
	v.once(code, v.stepPath(j, step), "%s %s", entryKey{stepKey: stepKey{job.Name, int32(step + 1)}}, cause)
}

// holds reports whether a job has the steps that its holds name.
func (a *alone) holds(j int) bool {
	job := &a.out.Jobs[j]
	for i, hold := range job.Holds {
		if from, to := hold.Steps(job); from < 1 || from > to || int(to) > len(job.Operations) {
			owner := a.jobPath(j)
			if written := &a.in.Jobs[a.written[j]]; len(written.Holds) == 0 {
				owner = item(productsPath, a.products[written.Product])
			}
			a.once(OutOfRange, item(owner+".holds", i), "steps %d to %d are not among those of job %s, which are 1 to %d", from, to, quote(job.Order()), len(job.Operations))
			return false
		}
	}
	return true
}

// possible returns a step's options without those that the job cannot take, or nil if that changes nothing or leaves none.
func (a *alone) possible(j, step int) []Option {
	job := &a.out.Jobs[j]
	o, needed, first := &job.Operations[step], map[string]bool{}, ""
	cannot := func(way Option) bool {
		if len(o.Amounts) > 0 {
			for _, d := range a.out.Machines[a.machines[way.Machine]].Demands(o, way.Needs) {
				needed[d.Resource] = needed[d.Resource] || d.Amount > 0
			}
		}
		cause := a.obstacle(job, step, way)
		first = cmp.Or(first, cause)
		return cause != ""
	}
	var ways []Option
	if slices.ContainsFunc(o.Alternatives(), cannot) {
		if ways = slices.DeleteFunc(slices.Clone(o.Alternatives()), cannot); len(ways) == 0 {
			a.impossible(Conflict, j, step, "cannot be done: "+first)
			return nil
		}
	}
	if len(o.Amounts) > 0 && ways == nil {
		for _, name := range slices.Sorted(maps.Keys(o.Amounts)) {
			if !needed[name] {
				a.once(Required, a.stepPath(j, step)+".needs", "lacks %s, which has an amount here", quote(name))
			}
		}
	}
	return ways
}

// obstacle says why a job cannot do a step in a way, if it cannot.
func (a *alone) obstacle(job *Job, step int, way Option) string {
	machine := a.machines[way.Machine]
	var demands []Demand
	if way.Length() > 0 {
		if room := a.rooms[machine]; room > 0 && job.Bulk() > room {
			return fmt.Sprintf("its quantity times its size is %.15g, and the capacity of %s is %.15g; give it a lotSize that fits",
				or(job.Quantity, 1)*or(job.Size, 1), quote(way.Machine), *a.out.Machines[machine].Capacity)
		}
		demands = a.out.Machines[machine].Demands(&job.Operations[step], way.Needs)
	}
	// Every resource has a whole unit.
	if len(job.Holds) == 0 && !slices.ContainsFunc(demands, func(d Demand) bool { return d.Amount > Whole }) {
		return ""
	}
	amounts := map[string]int64{}
	for _, d := range demands {
		if amounts[d.Resource] = d.Amount; d.Setter && way.Setup > 0 {
			amounts[d.Resource] = max(d.Amount, Whole)
		}
	}
	for _, hold := range job.Holds {
		if from, to := hold.Steps(job); int(from) <= step+1 && step < int(to) {
			amounts[hold.Name] += Whole
		}
	}
	var causes []string
	for name, amount := range amounts {
		if count := a.out.Resources[a.resources[name]].Units(); amount > int64(count)*Whole {
			causes = append(causes, fmt.Sprintf("it holds %s of %s, whose count is %d; raise that", FromMillis(amount), quote(name), count))
		}
	}
	slices.Sort(causes)
	return strings.Join(causes, ", and ")
}

// trips reports each longest wait that is over before the job can be at its next step, and its first trip that no battery lasts for.
func (a *alone) trips(j int) {
	job := &a.out.Jobs[j]
	vehicles := a.kindsFor(job)
	for step, operation := range job.Operations {
		if operation.MaxWait == nil || step+1 == len(job.Operations) {
			continue
		}
		spare := operation.MaxWait.Millis() - operation.Wait.Millis()
		if excess := a.leastExcess(job, step+1, vehicles, func(_ *Vehicle, _, _ string, length Time) int64 {
			if length == 0 && job.Transfers(int32(step+1)) {
				return 0
			}
			return length.Millis() - spare
		}); excess > 0 {
			a.once(Conflict, a.stepPath(j, step)+".maxWait", "is %s, but job %s needs at least %s for its wait and its trip to the next step; raise it to that",
				*operation.MaxWait, quote(job.Name), FromMillis(operation.MaxWait.Millis()+excess))
		}
	}
	if slices.ContainsFunc(vehicles, func(v *Vehicle) bool { return v == nil || v.Battery == nil }) {
		return
	}
	for step := range len(job.Operations) + 1 {
		if excess := a.leastExcess(job, step, vehicles, a.beyondBattery); excess > 0 {
			a.once(Conflict, a.jobPath(j), "%s, with the runs from a charger and back, takes %s longer than any of its vehicles' batteries lasts; raise runTime, or add a charger nearby",
				entryKey{stepKey{job.Name, int32(step + 1)}, true}, FromMillis(excess))
			return
		}
	}
}

func (a *alone) beyondBattery(vehicle *Vehicle, from, to string, length Time) int64 {
	reserve := func(at string) [2]Time {
		key := reserveKey{vehicle.Slowness(), at}
		if _, known := a.reserves[key]; !known {
			away, back := a.roads.Reserve(vehicle, at)
			a.reserves[key] = [2]Time{away, back}
		}
		return a.reserves[key]
	}
	if length == 0 {
		return 0
	}
	return reserve(from)[1].Millis() + length.Millis() + reserve(to)[0].Millis() - vehicle.Battery.RunTime.Millis()
}

// kindsFor returns one of each kind of the vehicles that may carry a job. Without a fleet that is nil alone.
func (v *validator) kindsFor(job *Job) (kinds []*Vehicle) {
	if v.out.Transport == nil {
		return []*Vehicle{nil}
	}
	for i := range v.out.Transport.Vehicles {
		vehicle := &v.out.Transport.Vehicles[i]
		if vehicle.Carries(job) && !slices.ContainsFunc(kinds, func(other *Vehicle) bool {
			return other.Slowness() == vehicle.Slowness() && other.Calendar == vehicle.Calendar && or(other.Battery, Battery{}) == or(vehicle.Battery, Battery{})
		}) {
			kinds = append(kinds, vehicle)
		}
	}
	return kinds
}

// leastExcess returns by how little a job's trip to a step, from 0, can pass some limit, over all machines and vehicles. It stops at none.
func (v *validator) leastExcess(job *Job, step int, vehicles []*Vehicle, excess func(vehicle *Vehicle, from, to string, length Time) int64) int64 {
	from, to, least := []Option{{Machine: v.roads.Source(job)}}, []Option{{Machine: v.roads.Sink(job)}}, int64(never)
	if step > 0 {
		from = job.Operations[step-1].Alternatives()
	}
	if step < len(job.Operations) {
		to = job.Operations[step].Alternatives()
	}
	for _, a := range from {
		for _, b := range to {
			for _, vehicle := range vehicles {
				if least = min(least, excess(vehicle, a.Machine, b.Machine, v.roads.Trip(job, vehicle, a.Machine, b.Machine))); least <= 0 {
					return 0
				}
			}
		}
	}
	return least
}
