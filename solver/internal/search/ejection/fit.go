package ejection

import "github.com/gamx-dev/gamx/solver/internal/model"

// fit returns the first times at which task v fits between the bookings in a way, and what its turn costs there.
// It may give up at a limit, with a start of Never.
func (t *timetable) fit(v int32, o *model.Option, ready, limit time) (start, end, turn time) {
	line, hint := t.line(o), t.hint(o)
	t.work += 15
	for next := firstFrom(line, ready+o.Length); max(ready, line[next-1].end) < limit; {
		prior, follower := &line[next-1], &line[next]
		if t.work++; max(ready, prior.end)+o.Length > follower.start {
			next++
			continue
		}
		t.work += 22
		start, end = t.m.Earliest(o, prior.end, t.m.Leads[prior.row+o.Column], ready, hint)
		if end > follower.start || !t.mayFollow(follower.task, o.Row, end) {
			next++
		} else if free := t.unitsFree(o, start, end); free > start {
			ready = free
		} else {
			return start, end, t.turnCost(v, o, prior, follower)
		}
	}
	return model.Never, model.Never, 0
}

func (t *timetable) unitsFree(o *model.Option, start, end time) time {
	for _, pool := range t.m.Terms[o.Terms].Needs {
		t.work += 30
		if free := t.profiles[pool].Earliest(start, end, o.Length); free > start {
			return free
		}
	}
	return start
}

// mayFollow reports whether a booked task has time for its lead, if its resource is free before it in a state.
func (t *timetable) mayFollow(v, row int32, free time) bool {
	if v == model.None {
		return true
	}
	o := &t.options[v]
	lead, booked := t.m.Leads[row+o.Column], t.plan.Starts[v]
	if lead == 0 || free+lead > booked {
		return lead == 0
	}
	start, _ := t.m.Earliest(o, free, lead, booked, t.hint(o))
	return start == booked
}

// leadsFit reports whether all exposed tasks have time for the lead that they now need.
func (t *timetable) leadsFit() bool {
	for _, v := range t.exposed {
		if r := t.options[v].Resource; t.booked[v] && r != model.None {
			if prior := &t.lines[r][firstFrom(t.lines[r], t.plan.Starts[v])-1]; !t.mayFollow(v, prior.row, prior.end) {
				return false
			}
		}
	}
	return true
}
