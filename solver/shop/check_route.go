package shop

import (
	"cmp"
	"slices"
)

// workpiece is a job on its way through the shop.
type workpiece struct {
	job *Job
	// at is where it is: nowhere yet, a location, or unknown if lost is set by an earlier fault.
	at   string
	lost bool
	// last is the entry that it waits for, or nil for its release. It stays for wait after that.
	last *entry
	wait Time
	// done lists its operations so far.
	done []*entry
	// stay is the output place that it takes until its next entry starts, or nil.
	stay *stay
}

// free is when the job can go on, in thousandths.
func (p *workpiece) free() int64 { return p.last.end.Millis() + p.wait.Millis() }

func (c *checker) route(job *Job) {
	report := c.reports[job.Name]
	piece := &workpiece{job: job, at: cmp.Or(report.At, c.roads.Source(job))}
	if report.At != "" && report.Running == nil {
		piece.stay = c.stayAt(report.At, job, c.now, report.Ready, true)
		if !report.Begun() {
			piece.stay.until = max(report.Ready, job.Release)
		}
	}
	for i := range job.Operations {
		key := entryKey{stepKey: stepKey{job.Name, int32(i + 1)}}
		if c.settled(key.stepKey) {
			continue
		}
		operation := c.claim(key)
		if operation == nil {
			c.faults.add(MissingEntry, schedulePath+".operations", "%s is missing", key)
		}
		if operation == nil || !c.fitsStep(operation, &job.Operations[i]) {
			// Its trips cannot be judged, and reporting them would bury the cause.
			piece.lost, piece.stay = true, nil
			c.carry(piece, key.step, "")
			continue
		}
		c.visit(piece, operation, job.Operations[i].Wait)
	}
	if sink := c.roads.Sink(job); sink != "" {
		c.carry(piece, int32(len(job.Operations)+1), sink)
	}
	c.holds(piece)
}

// visit takes a job to an operation, and through it and its wait.
func (c *checker) visit(piece *workpiece, e *entry, wait Time) {
	running := c.isRunning(e)
	if running {
		if piece.stay != nil {
			piece.stay.until = 0
		}
		if piece.last == nil {
			c.first[e.job] = e
		}
	} else {
		c.arrive(piece, e)
	}
	if e.timed() && (piece.last == nil || e.end.Millis()+wait.Millis() >= piece.free()) {
		piece.last, piece.wait = e, wait
	}
	piece.at, piece.lost, piece.stay, piece.done = e.resource, false, nil, append(piece.done, e)
	if e.takesTime() {
		piece.stay = c.stayAt(e.resource, piece.job, e.end, FromMillis(piece.free()), running)
	}
}

// arrive checks a planned operation against all that its job has done before.
func (c *checker) arrive(piece *workpiece, e *entry) {
	if piece.stay != nil && piece.last == nil && e.resource == piece.at {
		// A job that the report puts at its next machine waits in front of it.
		piece.stay.until, piece.stay = 0, nil
		c.queues(e, c.now, false)
	}
	var before *entry
	if n := len(piece.done); n > 0 && piece.done[n-1].step == e.step-1 && piece.done[n-1].timed() && e.timed() {
		before = piece.done[n-1]
	}
	trip := c.carry(piece, e.step, e.resource)
	if trip != nil {
		c.queues(e, trip.end, true)
	}
	c.follow(piece, e, trip == nil && before != nil && c.overlaps(piece.job, before, e))
	if before == nil || c.isRunning(before) {
		return
	}
	if limit := piece.job.Operations[before.step-1].MaxWait; limit != nil && e.start.Millis()-before.end.Millis() > limit.Millis() {
		c.broken(WaitTooLong, e, "starts more than the maxWait of %s after %s", *limit, before)
	}
}

// overlaps reports whether the second of two steps may start when it does, if the first has not ended by then.
func (c *checker) overlaps(job *Job, first, second *entry) bool {
	inOven := func(e *entry) bool { return c.in.Machines[c.machines[e.resource]].Capacity != nil }
	if !job.Transfers(first.step) || first.way.Duration == 0 || inOven(first) || inOven(second) {
		return false
	}
	share := func(e *entry) int64 { return job.Share(first.step, e.way.Duration).Millis() }
	closed, wait := c.closed(first.resource, working(first.demands)), job.Operations[first.step-1].Wait.Millis()
	handed, through := first.start.Millis(), first.end.Millis()+wait
	if work := closed.open(first.setUp, first.end.Millis()) - first.way.Duration.Millis() + share(first); work > 0 {
		_, handed = closed.resume(first.setUp, work)
	}
	left := c.closed(second.resource, working(second.demands)).open(max(second.start.Millis(), through), second.end.Millis())
	return second.start.Millis() >= handed+wait && second.end.Millis() >= through && left >= share(second)
}

// carry returns the trip that takes a job to a place, if it needs one and has it.
func (c *checker) carry(piece *workpiece, step int32, goal string) *entry {
	key := entryKey{stepKey{piece.job.Name, step}, true}
	if piece.lost && c.in.Transport != nil {
		c.claim(key)
	}
	if piece.lost || c.roads.Trip(piece.job, nil, piece.at, goal) == 0 {
		return nil
	}
	trip := c.claim(key)
	if trip == nil {
		c.faults.add(MissingEntry, schedulePath+".trips", "%s, from %q to %q, is missing", key, piece.at, goal)
		return nil
	}
	if trip.from != piece.at || trip.to != goal {
		c.broken(WrongAssignment, trip, "goes from %s to %s, but must go from %q to %q", quote(trip.from), quote(trip.to), piece.at, goal)
	}
	var vehicle *Vehicle
	if i, known := c.vehicles[trip.resource]; !known {
		c.broken(UnknownName, trip, "is on an unknown vehicle%s", c.suggest(trip.resource, c.vehicles))
	} else if vehicle = &c.in.Transport.Vehicles[i]; !vehicle.Carries(piece.job) {
		c.broken(WrongAssignment, trip, "is on the wrong vehicle: the job allows %q", piece.job.Vehicles)
	}
	c.lasts(trip, c.roads.Trip(piece.job, vehicle, piece.at, goal))
	if c.follow(piece, trip, false); trip.timed() {
		piece.last, piece.wait = trip, 0
	}
	return trip
}

// follow checks that a job is there for an entry, unless that overlaps its last by right. The job then leaves its place.
func (c *checker) follow(piece *workpiece, e *entry, overlaps bool) {
	switch {
	case !e.timed():
		return
	case overlaps:
	case piece.last == nil:
		c.begins(piece.job, e)
	case e.start < piece.last.end && !e.trip && !piece.last.trip && piece.job.Transfers(piece.last.step):
		c.broken(OutOfOrder, e, "overlaps %s by more than its transferSize allows", piece.last)
	case e.start < piece.last.end:
		c.broken(OutOfOrder, e, "starts before the end of %s", piece.last)
	case e.start.Millis() < piece.free():
		c.broken(OutOfOrder, e, "starts within the wait of %s after %s", piece.wait, piece.last)
	}
	if piece.stay != nil {
		piece.stay.until, piece.stay = e.start, nil
	}
}

// begins checks the first entry that a job has.
func (c *checker) begins(job *Job, e *entry) {
	c.first[job.Name] = e
	switch report := c.reports[job.Name]; {
	case e.start < job.Release && !report.Begun():
		c.broken(TooEarly, e, "starts before the job's release at %s", c.dates.Format(job.Release))
	case e.start < c.now:
		c.broken(TooEarly, e, "starts before the present time, %s", c.dates.Format(c.now))
	case e.start < report.Ready:
		c.broken(TooEarly, e, "starts before the job is ready at %s", c.dates.Format(report.Ready))
	}
}

// holds takes what a job keeps over the operations that it has left.
func (c *checker) holds(piece *workpiece) {
	for _, hold := range piece.job.Holds {
		from, to := hold.Steps(piece.job)
		span := slices.DeleteFunc(slices.Clone(piece.done), func(e *entry) bool { return e.step < from || e.step > to })
		if len(span) == 0 {
			continue
		}
		t := taking{start: span[0].start.Millis(), amount: Whole, taker: span[0]}
		for _, e := range span {
			t.end = max(t.end, e.end.Millis())
		}
		if from <= c.reports[piece.job.Name].started() {
			t.start, t.taker, t.holder = c.now.Millis(), nil, piece.job.Name
		}
		c.hold(hold.Name, t)
	}
}
