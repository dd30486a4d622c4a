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
	// stay is the output place that it takes until its next entry starts, or nil.
	stay *stay
}

func (c *checker) route(job *Job) {
	piece, sink := &workpiece{job: job}, ""
	if t := c.in.Transport; t != nil {
		piece.at, sink = t.Source, t.Sink
	}
	report := c.reports[job.Name]
	if piece.at = cmp.Or(report.At, piece.at); report.At != "" && report.Running == nil {
		piece.stay = c.stayAt(report.At, job, c.now, report.Ready)
		if !report.begun() {
			piece.stay.until = max(report.Ready, job.Release)
		}
	}
	for i, wanted := range job.Operations {
		key := entryKey{stepKey: stepKey{job.Name, int32(i + 1)}}
		if c.settled(key.stepKey) {
			continue
		}
		operation, before := c.claim(key), piece.last
		if operation == nil {
			c.faults.add(MissingEntry, schedulePath+".operations", "%s is missing", key)
		}
		if operation == nil || !c.fitsStep(operation, wanted) {
			// Its trips cannot be judged, and reporting them would bury the cause.
			piece.lost, piece.stay = true, nil
			c.carry(piece, key.step, "")
			continue
		}
		if piece.stay != nil && before == nil && operation.resource == piece.at {
			// A job that the report puts at its next machine waits in front of it.
			piece.stay.until, piece.stay = 0, nil
		}
		c.carry(piece, key.step, operation.resource)
		c.follow(piece, operation)
		c.withinMaxWait(job, before, operation)
		if piece.at, piece.lost, piece.wait = operation.resource, false, wanted.Wait; operation.takesTime() {
			piece.stay = c.stayAt(operation.resource, job, operation.end, FromMillis(operation.end.Millis()+wanted.Wait.Millis()))
		}
	}
	if sink != "" {
		c.carry(piece, int32(len(job.Operations)+1), sink)
	}
}

// withinMaxWait checks an operation against the entry that its job had last before its trip, which may be nil.
func (c *checker) withinMaxWait(job *Job, before, e *entry) {
	if before == nil || before.trip || before.step != e.step-1 || c.isRunning(before) || !e.timed() {
		return
	}
	if limit := job.Operations[before.step-1].MaxWait; limit != nil && e.start.Millis()-before.end.Millis() > limit.Millis() {
		c.broken(WaitTooLong, e, "starts more than the maxWait of %s after %s", *limit, before)
	}
}

// fitsStep checks the operation's machine, resources and length, and reports whether the machine is right.
func (c *checker) fitsStep(operation *entry, wanted Operation) bool {
	if running := c.running[operation.stepKey]; running != nil {
		if operation.placement != running.placement {
			c.broken(RunningNotKept, operation, "is running, and must go on %s", running.describe(c.dates))
		}
		return operation.resource == running.resource
	}
	options := wanted.Alternatives()
	here := func(o Option) bool { return o.Machine == operation.resource }
	if !slices.ContainsFunc(options, here) {
		c.broken(WrongAssignment, operation, "is on the wrong machine: the step allows %q", machinesOf(&wanted))
		return false
	}
	if operation.end == operation.start && slices.ContainsFunc(options, func(o Option) bool { return here(o) && o.Duration == 0 }) {
		return true
	}
	var allowed [][]string
	for _, option := range options {
		if !here(option) {
			continue
		}
		if slices.Equal(option.Needs, operation.needs) {
			c.works(operation, option.Duration)
			return true
		}
		allowed = append(allowed, option.Needs)
	}
	c.broken(WrongAssignment, operation, "holds the wrong resources: on that machine the step needs one of the lists %q", allowed)
	return true
}

// works checks an operation's length, which on a pausable machine is counted in open time.
func (c *checker) works(e *entry, length Time) {
	machine := c.machines[e.resource]
	if !c.in.Machines[machine].Pausable || length == 0 || !e.timed() {
		c.lasts(e, length)
		return
	}
	switch start, end := c.machineClosed[machine].and(c.needsClosed(e.needs)).resume(e.start.Millis(), length.Millis()); {
	case start != e.start.Millis():
		c.broken(InDowntime, e, "starts in downtime")
	case end == e.end.Millis():
	case end > c.horizon.Millis():
		c.broken(WrongDuration, e, "ends before it has had its %s of open time", length)
	default:
		c.broken(WrongDuration, e, "must end at %s, when it has had its %s of open time", c.dates.Format(FromMillis(end)), length)
	}
}

func (c *checker) lasts(e *entry, wanted Time) {
	if length := e.end.Millis() - e.start.Millis(); e.timed() && length != wanted.Millis() {
		c.broken(WrongDuration, e, "lasts %s, but must last %s", FromMillis(length), wanted)
	}
}

func (c *checker) carry(piece *workpiece, step int32, goal string) {
	t, key := c.in.Transport, entryKey{stepKey{piece.job.Name, step}, true}
	if t == nil {
		return
	}
	if piece.lost {
		c.claim(key)
		return
	}
	time := c.travel(t.loadedTimes(piece.job), piece.at, goal)
	if time == 0 {
		return
	}
	trip := c.claim(key)
	if trip == nil {
		c.faults.add(MissingEntry, schedulePath+".trips", "%s, from %q to %q, is missing", key, piece.at, goal)
		return
	}
	if trip.from != piece.at || trip.to != goal {
		c.broken(WrongAssignment, trip, "goes from %s to %s, but must go from %q to %q", quote(trip.from), quote(trip.to), piece.at, goal)
	}
	if _, known := c.vehicles[trip.resource]; !known {
		c.broken(UnknownName, trip, "is on an unknown vehicle%s", c.suggest(trip.resource, c.vehicles))
	} else if allowed := piece.job.Vehicles; len(allowed) > 0 && !slices.Contains(allowed, trip.resource) {
		c.broken(WrongAssignment, trip, "is on the wrong vehicle: the job allows %q", allowed)
	}
	c.lasts(trip, time)
	c.follow(piece, trip)
}

func (c *checker) follow(piece *workpiece, e *entry) {
	switch {
	case !e.timed():
		return
	case piece.last == nil:
		c.begins(piece.job, e)
	case e.start < piece.last.end:
		c.broken(OutOfOrder, e, "starts before the end of %s", piece.last)
	case e.start.Millis() < piece.last.end.Millis()+piece.wait.Millis():
		c.broken(OutOfOrder, e, "starts within the wait of %s after %s", piece.wait, piece.last)
	}
	if piece.stay != nil {
		piece.stay.until = e.start
	}
	piece.last, piece.wait, piece.stay = e, 0, nil
}

// begins checks the first entry that a job has.
func (c *checker) begins(job *Job, e *entry) {
	c.first[job.Name] = e
	switch report := c.reports[job.Name]; {
	case e.start < job.Release && !report.begun():
		c.broken(TooEarly, e, "starts before the job's release at %s", c.dates.Format(job.Release))
	case e.start < c.now:
		c.broken(TooEarly, e, "starts before the present time, %s", c.dates.Format(c.now))
	case e.start < report.Ready:
		c.broken(TooEarly, e, "starts before the job is ready at %s", c.dates.Format(report.Ready))
	}
}
