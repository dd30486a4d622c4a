package schedule

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// step is an operation of a job, or the trip to it. A charge is a trip without a job, numbered through the plan.
type step struct {
	job    string
	number int32
	trip   bool
}

func (s step) isCharge() bool { return s.trip && s.job == "" }

func (s step) String() string {
	if s.isCharge() {
		return fmt.Sprintf("charge %d", s.number)
	} else if s.trip {
		return fmt.Sprintf("the trip to step %d of %s", s.number, source.Quote(s.job))
	}
	return fmt.Sprintf("step %d of %s", s.number, source.Quote(s.job))
}

// entry is where and when a step is done.
type entry struct {
	step
	resource, from, to string
	start, end         shop.Time
	// needs are in order of their names.
	needs []string
}

// differsFrom returns the first column that differs, or "".
func (e entry) differsFrom(other entry) string {
	same := []bool{e.resource == other.resource, e.start == other.start, e.end == other.end, e.from == other.from, e.to == other.to, slices.Equal(e.needs, other.needs), false}
	return []string{"resource", "start", "end", "from", "to", "resources", ""}[slices.Index(same, false)]
}

func entriesOf(schedule *shop.Schedule) (entries []entry) {
	for _, o := range schedule.Operations {
		entries = append(entries, entry{step{o.Job, o.Step, false}, o.Machine, "", "", o.Start, o.End, slices.Sorted(slices.Values(o.Resources))})
	}
	for _, t := range schedule.Trips {
		entries = append(entries, entry{step{t.Job, t.Step, true}, t.Vehicle, t.From, t.To, t.Start, t.End, nil})
	}
	for i, c := range schedule.Charges {
		entries = append(entries, entry{step{"", int32(i + 1), true}, c.Vehicle, "", c.At, c.Start, c.End, nil})
	}
	return entries
}

func (e entry) addTo(schedule *shop.Schedule) {
	switch {
	case e.isCharge():
		schedule.Charges = append(schedule.Charges, shop.Charge{Vehicle: e.resource, At: e.to, Start: e.start, End: e.end})
	case e.trip:
		schedule.Trips = append(schedule.Trips, shop.Trip{Job: e.job, Step: e.number, Vehicle: e.resource, From: e.from, To: e.to, Start: e.start, End: e.end})
	default:
		schedule.Operations = append(schedule.Operations, shop.ScheduledOperation{Job: e.job, Step: e.number, Machine: e.resource, Start: e.start, End: e.end, Resources: e.needs})
	}
}
