package shop

import (
	"fmt"
	"math"
	"slices"
)

// MaxTime bounds the times of a schedule. Up to it, a float64 holds three decimals exactly.
const MaxTime = 1e12

// numberFault says why x is not a number from 0 to limit with up to three decimals, if it is not.
func numberFault(x, limit float64) string {
	switch t := Time(x); {
	case math.IsNaN(x):
		return "is not a number"
	case x < 0:
		return fmt.Sprintf("%.15g is negative", x)
	case x > limit:
		return fmt.Sprintf("%.15g is above the limit of %s", x, Time(limit))
	case FromMillis(t.Millis()) != t:
		return fmt.Sprintf("%v has more than three decimals", x)
	}
	return ""
}

// grain is the most decimals that any number seen has needed.
type grain int

// unit returns the number of thousandths that divides every number seen.
func (g grain) unit() int64 { return [...]int64{1000, 100, 10, 1}[g] }

func (g *grain) see(millis int64) {
	for millis%g.unit() != 0 {
		*g++
	}
}

// exactness refuses a well-formed instance whose results might not fit the solver's integers.
func (v *validator) exactness() {
	horizon := v.horizon()
	if horizon > Time(MaxTime).Millis() {
		v.add(instancePath, "its times add up to a horizon of %s, and the limit is %s; use a larger unit of time",
			FromMillis(horizon), Time(MaxTime))
		return
	}
	var weights int64
	for i := range v.in.Jobs {
		if job := &v.in.Jobs[i]; job.Due != nil {
			weights += Time(job.weight()).Millis()
		}
	}
	if weights > 0 && horizon/v.timeGrain.unit() > math.MaxInt64/(weights/v.weightGrain.unit()) {
		v.add(instancePath, "a horizon of %s times weights that add up to %s is too large for an exact total tardiness; "+
			"use smaller weights, a larger unit of time or fewer decimals", FromMillis(horizon), FromMillis(weights))
	}
}

// horizon is a time, in thousandths, by which doing one thing after another would be finished.
func (v *validator) horizon() int64 {
	var begin Time
	longestSetup := make([]Time, len(v.in.Machines))
	for i, machine := range v.in.Machines {
		begin = max(begin, lastEnd(machine.Downtime))
		for _, setup := range machine.Setups {
			longestSetup[i] = max(longestSetup[i], setup.Duration)
		}
	}
	var work int64
	for i := range v.in.Jobs {
		begin = max(begin, v.in.Jobs[i].Release)
		for _, operation := range v.in.Jobs[i].Operations {
			var duration, setup Time
			for _, option := range operation.Alternatives() {
				duration, setup = max(duration, option.Duration), max(setup, longestSetup[v.machines[option.Machine]])
			}
			work += duration.Millis() + setup.Millis()
		}
	}
	if t := v.in.Transport; t != nil {
		for _, vehicle := range t.Vehicles {
			begin = max(begin, lastEnd(vehicle.Downtime))
		}
		work += longestTravel(t, v.in.Jobs)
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
