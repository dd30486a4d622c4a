package shop

import "slices"

// Implications are what the checker derives from a feasible schedule, for those who show it.
// +kubebuilder:object:generate=false
type Implications struct {
	// Instance and Floor are resolved.
	Instance *Instance
	Floor    Floor
	Outcome  Outcome
	// Entries has an item for each of the schedule's operations, then its trips, and then its charges.
	Entries []Implied
	Stays   []Stay
}

// Implied is what a feasible schedule leaves unsaid about one of its entries.
// +kubebuilder:object:generate=false
type Implied struct {
	// Begin is when its changeover or empty run starts, and SetUp when its setup ends. Without one, each is its start.
	Begin, SetUp Time
	// Demands are all that an operation holds.
	Demands []Demand
}

// Stay is the time for which a job takes one of a machine's limited output places.
// +kubebuilder:object:generate=false
type Stay struct {
	Machine, Job string
	Since, Until Time
}

// Imply is [Floor.Outcome] with all that follows from the schedule. It does not compare the frozen entries.
func (f Floor) Imply(instance *Instance, schedule *Schedule) (Implications, error) {
	r, err := f.Resolved(instance)
	if err != nil {
		return Implications{}, err
	}
	found := Implications{Instance: r.Instance, Floor: r.Floor}
	r.Floor.FrozenUntil = 0
	c, entries, err := r.check(schedule)
	if err != nil {
		return Implications{}, err
	}
	found.Outcome, found.Entries = c.outcome(r.Floor, schedule, entries), make([]Implied, len(entries))
	for i := range entries {
		e := &entries[i]
		found.Entries[i] = Implied{Begin: e.start, SetUp: max(e.start, FromMillis(e.setUp)), Demands: e.demands}
		if e.leadIn > 0 {
			found.Entries[i].Begin = FromMillis(e.begin)
		}
	}
	for i := range c.in.Machines {
		machine := &c.in.Machines[i]
		_, limited := machine.OutputPlaces()
		for _, s := range c.stays[machine.Name] {
			if limited && s.until > s.since && (!s.reported || !slices.Contains(found.Outcome.Breaks, Break{Rule: OutputRule, Job: s.job})) {
				found.Stays = append(found.Stays, Stay{machine.Name, s.job, s.since, s.until})
			}
		}
	}
	return found, nil
}
