package shop

import (
	"fmt"
	"slices"
)

// Check returns the score of a feasible schedule. Otherwise it returns [Faults] with every
// broken rule, or with the faults of an invalid instance. It trusts nothing about the schedule,
// and shares no code with the search.
func Check(instance *Instance, schedule *Schedule) (Score, error) {
	if err := instance.Validate(); err != nil {
		return Score{}, err
	}
	if schedule == nil {
		return Score{}, Faults{{Path: schedulePath, Cause: "is missing"}}
	}
	entries := schedule.entries()
	c := &checker{index: newIndex(instance), in: instance, unclaimed: byKey(entries)}
	entries = c.wellFormed(entries)
	for i := range instance.Jobs {
		c.route(&instance.Jobs[i])
	}
	for i := range entries {
		if e := &entries[i]; c.unclaimed[e.entryKey] != nil {
			c.surplus(e)
		}
	}
	for _, line := range c.timelines(instance, entries) {
		c.oneAtATime(line.entries)
		c.clearOfDowntime(line)
	}
	if len(c.faults) > 0 {
		return Score{}, c.faults
	}
	return score(instance, schedule), nil
}

type checker struct {
	index
	suggester
	in     *Instance
	faults Faults
	// unclaimed holds the entries that no job's route has asked for yet.
	unclaimed map[entryKey]*entry
}

func (c *checker) broken(e *entry, format string, args ...any) {
	c.faults.add(e.path(schedulePath), "%s %s", e, fmt.Sprintf(format, args...))
}

// wellFormed reports bad numbers and repeats, and returns the entries without the repeats.
func (c *checker) wellFormed(entries []entry) []entry {
	distinct := make([]entry, 0, len(entries))
	for i := range entries {
		e := &entries[i]
		if first := c.unclaimed[e.entryKey]; first != e {
			c.broken(e, "is listed twice: see %s", first.path(schedulePath))
			continue
		}
		if cause := numberFault(float64(e.start), MaxTime); cause != "" {
			c.faults.add(e.path(schedulePath)+".start", "%s", cause)
		}
		if cause := numberFault(float64(e.end), MaxTime); cause != "" {
			c.faults.add(e.path(schedulePath)+".end", "%s", cause)
		}
		distinct = append(distinct, *e)
	}
	return distinct
}

func (c *checker) claim(key entryKey) *entry {
	e := c.unclaimed[key]
	delete(c.unclaimed, key)
	return e
}

// workpiece is a job on its way through the shop.
type workpiece struct {
	job *Job
	// at is where it is: nowhere yet, a location, or unknown if lost is set by an earlier fault.
	at   string
	lost bool
	// last is the entry that it waits for, or nil for its release.
	last *entry
}

func (c *checker) route(job *Job) {
	piece, sink := &workpiece{job: job}, ""
	if t := c.in.Transport; t != nil {
		piece.at, sink = t.Source, t.Sink
	}
	for i, wanted := range job.Operations {
		key := entryKey{stepKey: stepKey{job.Name, int32(i + 1)}}
		operation := c.claim(key)
		if operation == nil {
			c.faults.add(schedulePath+".operations", "%s is missing", key)
		}
		if operation == nil || !c.fitsOption(operation, wanted.Alternatives()) {
			// Its trips cannot be judged, and reporting them would bury the cause.
			piece.lost = true
			c.carry(piece, key.step, "")
			continue
		}
		c.carry(piece, key.step, operation.resource)
		c.follow(piece, operation)
		piece.at, piece.lost = operation.resource, false
	}
	if sink != "" {
		c.carry(piece, int32(len(job.Operations)+1), sink)
	}
}

// fitsOption checks the operation's machine and length, and reports whether the machine is right.
func (c *checker) fitsOption(operation *entry, options []Option) bool {
	i := slices.IndexFunc(options, func(o Option) bool { return o.Machine == operation.resource })
	if i < 0 {
		allowed := make([]string, len(options))
		for i, option := range options {
			allowed[i] = option.Machine
		}
		c.broken(operation, "is on the wrong machine: the step allows %q", allowed)
		return false
	}
	c.lasts(operation, options[i].Duration)
	return true
}

func (c *checker) lasts(e *entry, wanted Time) {
	if length := e.end.Millis() - e.start.Millis(); e.timed() && length != wanted.Millis() {
		c.broken(e, "lasts %s, but must last %s", FromMillis(length), wanted)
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
		c.faults.add(schedulePath+".trips", "%s, from %q to %q, is missing", key, piece.at, goal)
		return
	}
	if trip.from != piece.at || trip.to != goal {
		c.broken(trip, "goes from %s to %s, but must go from %q to %q", quote(trip.from), quote(trip.to), piece.at, goal)
	}
	if _, known := c.vehicles[trip.resource]; !known {
		c.broken(trip, "is on an unknown vehicle%s", c.suggest(trip.resource, c.vehicles))
	} else if allowed := piece.job.Vehicles; len(allowed) > 0 && !slices.Contains(allowed, trip.resource) {
		c.broken(trip, "is on the wrong vehicle: the job allows %q", allowed)
	}
	c.lasts(trip, time)
	c.follow(piece, trip)
}

func (c *checker) follow(piece *workpiece, e *entry) {
	switch {
	case !e.timed():
		return
	case piece.last == nil && e.start < piece.job.Release:
		c.broken(e, "starts before the job's release at %s", piece.job.Release)
	case piece.last != nil && e.start < piece.last.end:
		c.broken(e, "starts before the end of %s", piece.last)
	}
	piece.last = e
}

func (c *checker) surplus(e *entry) {
	job, known := c.jobs[e.job]
	switch {
	case !known:
		c.broken(e, "belongs to no job of the instance%s", c.suggest(e.job, c.jobs))
	case e.trip:
		c.broken(e, "is not needed: the job's route has no travel time there")
	default:
		c.broken(e, "is not among the job's steps, which are 1 to %d", len(c.in.Jobs[job].Operations))
	}
}
