package model

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

var tooLarge = shop.Refuse(shop.TooLarge, "spec.instance.jobs", "times and weights are too large for an exact total tardiness or cost; use a coarser unit, or smaller weights and costs")

// latePrice is a job's Weight and LatePrice.
type latePrice struct{ perStep, once int64 }

// setPrices expresses all prices in the largest unit that keeps them whole.
func (c *compiler) setPrices() error {
	type price struct {
		field      *int64
		millionths *big.Int
	}
	costs, millis := cmp.Or(c.Input.Floor.Costs, &shop.Costs{}), func(x float64) int64 { return shop.Time(x).Millis() }
	all := []price{
		{&c.Prices.Lead[Operation], product(millis(costs.Setup), c.Unit)},
		{&c.Prices.Lead[Trip], product(millis(costs.EmptyRun), c.Unit)},
		{&c.Prices.Change, product(millis(costs.Change), 1000)},
		{&c.Prices.Inventory, product(millis(costs.Inventory), c.Unit)},
	}
	if !c.Tardiness && hasPrices(costs) {
		all = append(all, price{&c.Prices.Makespan, product(1000, c.Unit)})
	}
	c.latePrices = make([]latePrice, len(c.shop.Jobs))
	for j, job := range c.shop.Jobs {
		if job.Due != nil && c.Tardiness {
			all = append(all, price{&c.latePrices[j].perStep, product(weightMillis(job), c.Unit)})
		}
		if job.Due != nil && costs.LateJob > 0 {
			all = append(all, price{&c.latePrices[j].once, product(weightMillis(job), millis(costs.LateJob))})
		}
	}
	c.sumUnit = new(big.Int)
	for _, p := range all {
		c.sumUnit.GCD(nil, nil, c.sumUnit, p.millionths)
	}
	if c.sumUnit.Sign() == 0 {
		c.sumUnit.SetInt64(c.Unit)
	}
	for _, p := range all {
		if !p.millionths.Div(p.millionths, c.sumUnit).IsInt64() {
			return tooLarge
		}
		*p.field = p.millionths.Int64()
	}
	return nil
}

func weightMillis(job shop.Job) int64 {
	if job.Weight == nil {
		return 1000
	}
	return shop.Time(*job.Weight).Millis()
}

// checkRange covers what the instance's own validation cannot know: the time, the decimals and
// the prices that the floor adds.
func (c *compiler) checkRange() error {
	c.latest = c.latestEnd()
	end := float64(c.latest)
	if !c.Simple() {
		// A previous schedule may hold a task until then, a solution until twice that, and all work may still follow.
		end *= 3
	}
	most := end*float64(c.Prices.Makespan+max(c.Prices.Lead[Operation], c.Prices.Lead[Trip])) +
		end*float64(c.Prices.Inventory)*float64(len(c.inventory)) + float64(c.Prices.Change)*float64(c.Size+len(c.past.Entries))
	for j, job := range c.shop.Jobs {
		if job.Due != nil {
			most += float64(c.latePrices[j].perStep)*(end-float64(min(0, c.Scale(*job.Due)))) + float64(c.latePrices[j].once)
		}
	}
	if most < math.MaxInt64 {
		return nil
	}
	return tooLarge
}

// latestEnd returns a time by which every schedule without needless waiting has ended.
func (c *compiler) latestEnd() Time {
	start, work := c.Finished.Makespan, Time(0)
	c.shop.Hours.Edges(func(t Time) { start = max(start, t) })
	for _, r := range c.Resources {
		start = max(start, r.Ready)
	}
	for _, terms := range c.Terms {
		start = max(start, terms.NotBefore)
	}
	for _, job := range c.inventory {
		start = max(start, job.until)
	}
	lead := slices.Max(c.Leads)
	var charging Time
	for _, r := range c.Resources {
		if r.Battery != nil {
			charging = max(charging, Time(len(c.chargers))*(lead+r.Battery.timeFor(r.Battery.Full)))
		}
	}
	lead += charging
	for _, job := range c.Jobs {
		start = max(start, job.Ready)
		for v := job.First; v <= job.Last; v++ {
			work = min(Never/8, work+lead+c.longest(&job, v)+c.Tasks[v].Wait)
		}
	}
	return start + work
}

func (c *compiler) longest(job *Job, v int32) (length Time) {
	for _, option := range c.Tasks[v].Options {
		length = max(length, option.Length)
	}
	if c.Tasks[v].Kind == Trip && (c.Tardiness || c.priced || !c.Simple()) {
		for _, from := range c.Origins(v) {
			for _, to := range c.Destinations(v) {
				length = max(length, c.ride(job, from.Place, to.Place, c.slowest()).Length)
			}
		}
	}
	return length
}
