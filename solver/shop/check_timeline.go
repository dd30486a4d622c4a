package shop

import (
	"cmp"
	"math/big"
	"slices"
)

// keeps checks all that one machine or vehicle does.
func (c *checker) keeps(line *timeline) {
	c.oneAtATime(line)
	if line.machine == nil || !line.machine.Pausable {
		c.clearOfDowntime(line)
	}
	switch {
	case len(line.entries) == 0:
	case line.vehicle != nil:
		c.withinBattery(line)
	case line.machine.Capacity != nil:
		c.inLoads(line)
	default:
		c.withinPlaces(line)
	}
}

// oneAtATime checks that each entry and its lead-in come after everything before them.
func (c *checker) oneAtATime(line *timeline) {
	busy := line.running // the earlier entry that ends last
	free := max(c.now, line.ready)
	for i, e := range line.entries {
		switch {
		case e.start < line.ready:
			c.broken(TooEarly, e, "starts before %s is ready at %s", quote(e.resource), c.dates.Format(line.ready))
		case line.machine != nil && line.machine.Unlimited || line.joins(i):
		case busy == nil && (e.start >= free || e.charge) && e.begin < free.Millis():
			c.broken(NoTimeToPrepare, e, "leaves no time for its %s of %s", e.leadInName(), FromMillis(e.leadIn))
		case busy != nil && e.end <= busy.start:
			c.broken(RunningNotKept, e, "comes before %s, which is running", busy)
		case busy != nil && e.start < busy.end:
			c.broken(Overlap, e, "overlaps %s", busy)
		case busy != nil && e.begin < busy.end.Millis():
			c.broken(NoTimeToPrepare, e, "leaves no time for its %s of %s after %s", e.leadInName(), FromMillis(e.leadIn), busy)
		}
		if busy == nil || e.end > busy.end {
			busy = e
		}
	}
}

// clearOfDowntime checks work that cannot pause. [checker.worksInOpenTime] checks the rest.
func (c *checker) clearOfDowntime(line *timeline) {
	for _, e := range line.entries {
		until := e.end
		if e.charge {
			until = e.start
		}
		switch window, found := line.closed.next(e.begin); {
		case !found || window.Start >= until || e.begin == until.Millis():
		case window.End > e.start && !e.charge:
			c.broken(InDowntime, e, "overlaps the downtime %s", c.during(window))
		default:
			c.broken(InDowntime, e, "has its %s from %s, which overlaps the downtime %s", e.leadInName(), c.dates.Format(FromMillis(e.begin)), c.during(window))
		}
		for _, d := range e.demands {
			from, to := e.start.Millis(), e.setUp
			if d.Setter {
				from = e.begin
			}
			if d.Amount > 0 {
				to = e.end.Millis()
			}
			if window, found := c.closed("", []string{d.Resource}).next(from); found && window.Start.Millis() < to && from < to {
				c.broken(InDowntime, e, "overlaps the downtime of %s %s", quote(d.Resource), c.during(window))
			}
		}
	}
}

func (c *checker) during(window Window) string {
	if window.End == MaxTime {
		return "from " + c.dates.Format(window.Start) + " on"
	}
	return "from " + c.dates.Format(window.Start) + " to " + c.dates.Format(window.End)
}

// inLoads checks the operations that start together in an oven.
func (c *checker) inLoads(line *timeline) {
	for end := 0; end < len(line.entries); {
		first, leader, longest, room := end, line.entries[end], Time(0), line.machine.Room()
		for ; end == first || end < len(line.entries) && line.joins(end); end++ {
			e := line.entries[end]
			if job, known := c.jobs[e.job]; known && room >= 0 {
				if room -= c.in.Jobs[job].Bulk(); room < 0 {
					c.broken(OverCapacity, e, "does not fit into its load: the capacity is %.15g", *line.machine.Capacity)
				}
			}
			if longest = max(longest, e.way.Length()); c.family(e.stepKey) != c.family(leader.stepKey) {
				c.broken(WrongAssignment, e, "is in one load with %s, which has another family", leader)
			}
		}
		for _, e := range line.entries[first:end] {
			c.lasts(e, longest)
		}
	}
}

// charges checks a charge on its own, and takes a plug for it.
func (c *checker) charges(e *entry) {
	vehicle, known := c.vehicles[e.resource]
	if !known {
		c.broken(UnknownName, e, "is of an unknown vehicle%s", c.suggest(e.resource, c.vehicles))
		return
	}
	t := c.in.Transport
	switch i := slices.IndexFunc(t.Chargers, func(charger Charger) bool { return charger.Location == e.from }); {
	case t.Vehicles[vehicle].Battery == nil:
		c.broken(SurplusEntry, e, "is of a vehicle that has no battery")
	case i < 0:
		c.broken(WrongAssignment, e, "is at a place that has no charger")
	case e.timed() && e.end <= e.start:
		c.broken(WrongDuration, e, "takes no time")
	default:
		c.take(stock{"plug at", e.from, t.Chargers[i].Plugs()}, taking{start: e.start.Millis(), end: e.end.Millis(), amount: Whole, taker: e})
	}
}

// outOfReach returns the breaks that batteries can call for: of a vehicle that is too flat for some charger, and of a job with a trip that a full one does not last for.
func (c *checker) outOfReach(entries []entry) map[Break]bool {
	found := map[Break]bool{}
	withBattery := func(name string) *Vehicle {
		if i, known := c.vehicles[name]; known && c.in.Transport.Vehicles[i].Battery != nil {
			return &c.in.Transport.Vehicles[i]
		}
		return nil
	}
	for _, report := range c.progress.Vehicles {
		if vehicle := withBattery(report.Name); vehicle != nil {
			found[Break{Rule: BatteryRule, Vehicle: vehicle.Name}] = slices.ContainsFunc(c.in.Transport.Chargers, func(charger Charger) bool {
				return c.roads.Empty(vehicle, cmp.Or(report.At, vehicle.Start, c.in.Transport.Source), charger.Location) > vehicle.Battery.Lasts(&report)
			})
		}
	}
	for i := range entries {
		if e, vehicle := &entries[i], withBattery(entries[i].resource); e.trip && vehicle != nil {
			_, back := c.roads.Reserve(vehicle, e.from)
			if away, _ := c.roads.Reserve(vehicle, e.to); back.Millis()+e.end.Millis()-e.start.Millis()+away.Millis() > vehicle.Battery.RunTime.Millis() {
				found[Break{Rule: BatteryRule, Job: e.job}] = true
			}
		}
	}
	return found
}

// withinBattery follows a vehicle's level, in thousandths of driving time.
func (c *checker) withinBattery(line *timeline) {
	vehicle := line.vehicle
	if vehicle.Battery == nil {
		return
	}
	full, level := big.NewRat(vehicle.Battery.RunTime.Millis(), 1), big.NewRat(1, 1)
	for _, report := range c.progress.Vehicles {
		if report.Name == vehicle.Name {
			level = decimal(or(report.Charge, 1))
		}
	}
	level.Mul(level, full)
	// A break that the schedule lists covers its own trip, or the vehicle's first charge, and the way on to a charger.
	helped := Break{Rule: BatteryRule, Vehicle: vehicle.Name}
	drive := func(length int64) bool {
		flat := level.Sub(level, big.NewRat(length, 1)).Sign() < 0
		if flat {
			level.SetInt64(0)
		}
		return !flat || c.excuses(helped)
	}
	for _, e := range line.entries {
		length := e.leadIn
		if !e.charge {
			length, helped = e.end.Millis()-e.begin, Break{Rule: BatteryRule, Job: e.job}
		}
		if !drive(length) {
			c.broken(BatteryFlat, e, "cannot be driven: the battery is empty before its end")
			return
		}
		if e.charge {
			gain := big.NewRat(e.end.Millis()-e.start.Millis(), vehicle.Battery.ChargeTime.Millis())
			if level, helped = level.Add(level, gain.Mul(gain, full)), (Break{}); level.Cmp(full) > 0 {
				level.Set(full)
			}
		}
	}
	last := line.entries[len(line.entries)-1]
	if away, _ := c.roads.Reserve(vehicle, last.to); !drive(away.Millis()) {
		c.broken(BatteryFlat, last, "leaves its vehicle unable to reach a charger")
	}
}
