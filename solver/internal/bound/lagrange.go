package bound

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
)

const (
	// periods is the number of steps in which a price changes, and finer how many ends within each the proof looks at.
	periods, finer = 48, 16
	// The prices get at most this many rounds, and this much work: some tens of milliseconds.
	mostRounds, mostPriceWork = 120, 20_000_000
	// A subgradient step shrinks from firstStep to lastShare of that.
	firstStep, lastShare = 0.6, 0.02
)

// relaxation is a Lagrangian relaxation of the work centres' capacity. Their time has a price, which
// never rises, so an order that ends at some time pays least if it does each step as late as it can.
// Each order chooses its end alone. What all pay, less the worth of all capacity, is a lower bound.
// Time is the plant's open time, counted from the first release.
type relaxation struct {
	m       *model.Model
	hours   calendar.Calendar
	centres []centre
	// centreOf holds each machine's.
	centreOf []int
	orders   []order
	// origin is the open time at which the first period begins, and period the length of each.
	origin, period time
	// supply is each centre's capacity up to the end of each period, and drops what its price falls by there.
	supply, drops [][]float64
	// prices has a 0 for the time after the last period.
	prices [][]float64
	// earliest holds each job's first possible end.
	earliest []time
}

// relax takes a plan to estimate by, or nil for a proof.
func relax(m *model.Model, earliest []time, plan *model.Plan) *relaxation {
	k := &relaxation{m: m, hours: plantHours(m), earliest: earliest}
	k.centres, k.centreOf = centresOf(m, plan != nil)
	k.addOrders(plan)
	if plan != nil && m.Vehicles() > 0 {
		k.addFleet()
	}
	begin := model.Never
	for _, job := range m.Jobs {
		begin = min(begin, job.Ready)
	}
	for _, task := range m.Tasks {
		if task.Overlap != nil {
			begin = min(begin, task.Overlap.Handed)
		}
	}
	end := begin
	for _, o := range k.orders {
		end = max(end, earliest[o.job])
	}
	for c := range k.centres {
		for k.centres[c].capacity(begin, end) < k.centres[c].work {
			end += (end-begin)/8 + 1
		}
	}
	k.origin = k.open(begin)
	k.period = k.open(end)*5/4/periods + 1
	for c := range k.centres {
		supply := make([]float64, periods)
		for p := range supply {
			supply[p] = float64(k.centres[c].capacity(begin, k.clock(time(p+1)*k.period)))
		}
		k.supply, k.drops, k.prices = append(k.supply, supply), append(k.drops, make([]float64, periods)), append(k.prices, make([]float64, periods+1))
	}
	return k
}

func (k *relaxation) open(t time) time { return k.hours.OpenTime(t, new(int32)) - k.origin }

// clock returns the first moment at which an open time is reached.
func (k *relaxation) clock(open time) time {
	return k.hours.After(0, open+k.origin-k.hours.OpenTime(0, new(int32)), new(int32))
}

// choice is an end that an order may choose while the prices are sought.
type choice struct {
	end      time
	lateness float64
	// periods holds the one in which each demand then falls.
	periods []uint8
}

func (k *relaxation) choices(o order) (all []choice) {
	job := &k.m.Jobs[o.job]
	end := max(job.Due, k.earliest[o.job])
	for open, span := k.open(end), k.span(o); ; open = (open/k.period + 1) * k.period {
		c := choice{end: max(end, k.clock(open)), periods: make([]uint8, len(o.demands))}
		c.lateness = float64(job.Lateness(c.end))
		for i, d := range o.demands {
			c.periods[i] = uint8(max(0, min(periods, (open-d.tail-d.length/2)/k.period)))
		}
		if all = append(all, c); open-span >= periods*k.period {
			return all
		}
	}
}

func (k *relaxation) span(o order) (span time) {
	for _, d := range o.demands {
		span = max(span, d.tail+d.length)
	}
	return span
}

// settle seeks prices by subgradient steps. It returns the mean end that each job chose in the later rounds, or nil if no capacity is short.
func (k *relaxation) settle() []time {
	choices, work := make([][]choice, len(k.orders)), 1
	for i, o := range k.orders {
		choices[i] = k.choices(o)
		work += len(choices[i]) * len(o.demands)
	}
	rounds, loads := max(20, min(mostRounds, mostPriceWork/work)), make([][]float64, len(k.centres))
	for c := range loads {
		loads[c] = make([]float64, periods+1)
	}
	ends, scale := make([]float64, len(k.orders)), firstStep*k.m.MeanWeight()*float64(k.period)/k.m.MeanLength()
	for round := range rounds {
		for i, o := range k.orders {
			chosen := k.cheapest(o, choices[i])
			for d, p := range chosen.periods {
				loads[o.demands[d].centre][p] += float64(o.demands[d].length)
			}
			if round >= rounds/2 {
				ends[i] += float64(k.open(chosen.end)) / float64(rounds-rounds/2)
			}
		}
		if short := k.adjust(loads, scale*math.Pow(lastShare, float64(round)/float64(rounds))); !short && round == 0 {
			return nil
		}
	}
	targets := make([]time, len(k.m.Jobs))
	for j := range targets {
		targets[j] = model.Never
	}
	for i, o := range k.orders {
		targets[o.job] = k.clock(time(ends[i]))
	}
	return targets
}

func (k *relaxation) cheapest(o order, choices []choice) (best *choice) {
	least := math.Inf(1)
	for i := 0; i < len(choices) && choices[i].lateness < least; i++ {
		cost := choices[i].lateness
		for d, p := range choices[i].periods {
			cost += float64(o.demands[d].length) * k.prices[o.demands[d].centre][p]
		}
		if cost < least {
			best, least = &choices[i], cost
		}
	}
	return best
}

// adjust raises the prices before each time by which a centre is asked for more than it has, and clears the loads.
func (k *relaxation) adjust(loads [][]float64, step float64) (short bool) {
	for c, load := range loads {
		if k.centres[c].work == 0 {
			continue
		}
		asked, perPeriod := 0.0, float64(k.period)*float64(len(k.centres[c].units))
		for p, drop := range k.drops[c] {
			asked += load[p]
			excess := (asked - k.supply[c][p]) / perPeriod
			k.drops[c][p], short = max(0, drop+step*max(-1, min(1, excess))/float64(len(k.centres[c].units))), short || excess > 0
		}
		for p := periods - 1; p >= 0; p-- {
			k.prices[c][p] = k.prices[c][p+1] + k.drops[c][p]
		}
		clear(load)
	}
	return short
}

// bound is rigorous for any prices: within each short span it takes the lateness of the first end, and the payment of the last.
func (k *relaxation) bound() time {
	var paid, worth float64
	spent := make([][]float64, len(k.centres))
	for c := range spent {
		spent[c] = make([]float64, periods+1)
		for p, drop := range k.drops[c] {
			worth, spent[c][p+1] = worth+drop*k.supply[c][p], spent[c][p]+k.prices[c][p]*float64(k.period)
		}
	}
	until := func(c int, open time) float64 {
		p := max(0, min(periods, open/k.period))
		return spent[c][p] + k.prices[c][p]*float64(open-p*k.period)
	}
	for _, o := range k.orders {
		job, least := &k.m.Jobs[o.job], math.Inf(1)
		end := max(job.Due, k.earliest[o.job])
		for open, lateness := k.open(end), job.Lateness(end); float64(lateness) < least; open += k.period/finer + 1 {
			cost := float64(lateness)
			for _, d := range o.demands {
				cost += until(d.centre, open-d.tail) - until(d.centre, open-d.tail-d.length)
			}
			if least = min(least, cost); open-k.span(o) >= periods*k.period {
				break
			}
			lateness = job.Lateness(max(end+1, k.clock(open+1)))
		}
		paid += least
	}
	// The margin is far above the rounding error of the sums.
	return time(max(0, math.Ceil(paid*(1-1e-9)-worth*(1+1e-9))))
}
