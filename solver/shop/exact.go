package shop

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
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

// millisOfProduct multiplies two numbers as the decimals that were written, and rounds up to
// thousandths. In floating point, 3 × 0.1 would round up to 0.301. A product far above [MaxTime] comes to twice that.
func millisOfProduct(a, b float64) int64 {
	switch {
	case a == 0 || b == 0:
		return 0
	case a*b < 0.0001:
		return 1
	case a*b > 2*MaxTime:
		return 2000 * MaxTime
	case inThousandths(a) && inThousandths(b):
		return (Time(a).Millis()*Time(b).Millis() + 999) / 1000
	}
	product := decimal(a)
	return roundedUp(product.Mul(product, decimal(b)).Mul(product, big.NewRat(1000, 1)))
}

// decimal returns a finite number as it was written.
func decimal(x float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return exact
}

func roundedUp(x *big.Rat) int64 {
	whole := new(big.Int).Quo(x.Num(), x.Denom()).Int64()
	if !x.IsInt() {
		whole++
	}
	return whole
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
				duration, setup = max(duration, option.Length()), max(setup, longestSetup[v.machines[option.Machine]])
			}
			work += duration.Millis() + setup.Millis() + operation.Wait.Millis()
		}
	}
	if t := v.out.Transport; t != nil {
		for _, vehicle := range t.Vehicles {
			begin = max(begin, lastEnd(vehicle.Downtime))
		}
		work += int64(min(v.longestTravel(t), never))
	}
	return begin.Millis() + work
}

// longestTravel allows each trip two charges, if there are batteries.
func (v *validator) longestTravel(t *Transport) (sum float64) {
	var slowness, charging, handling float64
	for _, vehicle := range t.Vehicles {
		slowness, charging = max(slowness, vehicle.Slowness()), max(charging, float64(or(vehicle.Battery, Battery{}).ChargeTime.Millis()))
	}
	for _, h := range t.Handling {
		handling = max(handling, 2*float64(max(h.Load, h.Unload).Millis()))
	}
	shared, lead := t.Loaded.longest(), slowness*float64(t.emptyTimes().longest())
	if charging > 0 {
		lead += 2 * (lead + charging)
	}
	for i := range v.out.Jobs {
		job := &v.out.Jobs[i]
		loaded, trips := shared, len(job.Operations)-1
		if len(job.Loaded) > 0 {
			loaded = job.Loaded.longest()
		}
		if v.roads.Source(job) != "" {
			trips++
		}
		if v.roads.Sink(job) != "" {
			trips++
		}
		sum += float64(trips) * (slowness*float64(loaded) + handling + lead)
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
