package shop

import (
	"fmt"
	"math"
	"slices"
)

// numberFault says why x is not a number from 0 to limit with up to three decimals, if it is not.
func numberFault(x, limit float64) string {
	switch {
	case math.IsNaN(x):
		return "is not a number"
	case x < 0:
		return fmt.Sprintf("%.15g is negative", x)
	case x > limit:
		return fmt.Sprintf("%.15g is above the limit of %s", x, Time(limit))
	case !inThousandths(x):
		return fmt.Sprintf("%v has more than three decimals", x)
	}
	return ""
}

func inThousandths(x float64) bool { return FromMillis(Time(x).Millis()) == Time(x) }

// grain is the most decimals that any number seen has needed.
type grain int

// unit returns the number of thousandths that divides every number seen.
func (g grain) unit() int64 { return [...]int64{1000, 100, 10, 1}[g] }

func (g *grain) see(millis int64) {
	for millis%g.unit() != 0 {
		*g++
	}
}

// exactness refuses a resolved instance whose results might not fit the solver's integers.
func (v *validator) exactness(path string) {
	horizon := v.horizon()
	if horizon > Time(MaxTime).Millis() {
		v.add(TooLarge, path, "its times add up to a horizon of %s, and the limit is %s; use a larger unit of time",
			FromMillis(horizon), Time(MaxTime))
		return
	}
	weights, overdue := v.dueDates()
	if weights > 0 && (horizon+overdue)/v.timeGrain.unit() > math.MaxInt64/(weights/v.weightGrain.unit()) {
		v.add(TooLarge, path, "a horizon of %s times weights that add up to %s is too large for an exact total tardiness; "+
			"use smaller weights, a larger unit of time or fewer decimals", FromMillis(horizon+overdue), FromMillis(weights))
	}
}

// dueDates returns, in thousandths, the weight of the jobs that can be late, and the most by which
// one is overdue at time 0.
func (v *validator) dueDates() (weights, overdue int64) {
	for i := range v.out.Jobs {
		if job := &v.out.Jobs[i]; job.Due != nil {
			weights, overdue = weights+Time(job.weight()).Millis(), max(overdue, -job.Due.Millis())
		}
	}
	return weights, overdue
}

// horizon is a time, in thousandths, by which doing one thing after another would be finished.
func (v *validator) horizon() int64 {
	begin := v.latest
	if len(v.out.Calendars) > 0 {
		begin = max(begin, v.out.CalendarEnd())
	}
	for _, resource := range v.out.Resources {
		begin = max(begin, lastEnd(resource.Downtime))
	}
	longestSetup := make([]Time, len(v.out.Machines))
	for i, machine := range v.out.Machines {
		begin = max(begin, lastEnd(machine.Downtime))
		for _, setup := range machine.Setups {
			longestSetup[i] = max(longestSetup[i], setup.Duration)
		}
	}
	work := v.remaining
	for i := range v.out.Jobs {
		begin = max(begin, v.out.Jobs[i].Release)
		for _, operation := range v.out.Jobs[i].Operations {
			var duration, setup Time
			for _, option := range operation.Alternatives() {
				duration, setup = max(duration, option.Duration), max(setup, longestSetup[v.machines[option.Machine]])
			}
			work += duration.Millis() + setup.Millis() + operation.Wait.Millis()
		}
	}
	if t := v.out.Transport; t != nil {
		for _, vehicle := range t.Vehicles {
			begin = max(begin, lastEnd(vehicle.Downtime))
		}
		work += longestTravel(t, v.out.Jobs)
	}
	return begin.Millis() + work
}

func longestTravel(t *Transport, jobs []Job) (sum int64) {
	shared, empty := t.Loaded.longest(), t.emptyTimes().longest()
	for i := range jobs {
		loaded, trips := shared, int64(len(jobs[i].Operations)-1)
		if len(jobs[i].Loaded) > 0 {
			loaded = jobs[i].Loaded.longest()
		}
		if t.Source != "" {
			trips++
		}
		if t.Sink != "" {
			trips++
		}
		sum += trips * (loaded + empty)
	}
	return sum
}

func (m Matrix) longest() int64 {
	var longest Time
	for _, row := range m {
		longest = max(longest, slices.Max(row))
	}
	return longest.Millis()
}

func lastEnd(windows []Window) (end Time) {
	for _, window := range windows {
		end = max(end, window.End)
	}
	return end
}
