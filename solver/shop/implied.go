package shop

import "slices"

// Implications are what the checker derives from a feasible schedule, for those who show it.
// +kubebuilder:object:generate=false
type Implications struct {
	// Instance and Floor are resolved.
	Instance *Instance
	Floor    Floor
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

// Imply follows a schedule that has passed [Floor.Outcome], and takes that outcome's breaks. Its errors are those of [Floor.Resolve].
func (f Floor) Imply(instance *Instance, schedule *Schedule, breaks []Break) (Implications, error) {
	r := f.resolve(instance)
	if !r.ok() {
		return Implications{}, r.err()
	}
	entries := append(schedule.entries(r.dates), schedule.charges(r.dates)...)
	work := len(entries) - len(schedule.Charges)
	c := newChecker(r, entries[:work], entries[work:])
	c.timelines(entries)
	for i := range c.in.Jobs {
		c.route(&c.in.Jobs[i])
	}
	found := Implications{Instance: r.out, Floor: r.floor, Entries: make([]Implied, len(entries))}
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
			if limited && s.until > s.since && (!s.reported || !slices.Contains(breaks, Break{Rule: OutputRule, Job: s.job})) {
				found.Stays = append(found.Stays, Stay{machine.Name, s.job, s.since, s.until})
			}
		}
	}
	return found, nil
}
