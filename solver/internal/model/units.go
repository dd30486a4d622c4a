package model

import (
	"math/big"

	"github.com/gamx-dev/gamx/solver/shop"
)

// chooseUnit finds the largest step that expresses every time. Every time of a schedule
// without needless waiting is then whole, so bounds may be rounded up.
func (c *compiler) chooseUnit() {
	times := func(ts ...shop.Time) {
		for _, t := range ts {
			c.Unit = gcd(c.Unit, max(t.Millis(), -t.Millis()))
		}
	}
	matrix := func(rows shop.Matrix) {
		for _, row := range rows {
			times(row...)
		}
	}
	c.shop.Hours.Edges(func(millis Time) { c.Unit = gcd(c.Unit, millis) })
	times(c.past.Now)
	for _, e := range c.past.Entries {
		times(e.End)
	}
	for _, worker := range c.past.Workers {
		times(worker.Ready)
	}
	for _, pin := range c.Input.Floor.Pinned {
		if pin.Start != nil {
			times(*pin.Start)
		}
	}
	for _, machine := range c.shop.Machines {
		for _, setup := range machine.Setups {
			times(setup.Duration)
		}
	}
	for j, job := range c.shop.Jobs {
		times(job.Release, c.past.Jobs[j].Ready)
		matrix(job.Loaded)
		for _, operation := range job.Operations {
			if times(operation.Wait); operation.MaxWait != nil {
				times(*operation.MaxWait)
			}
			for _, option := range operation.Alternatives() {
				times(option.Duration)
			}
		}
		if job.Due != nil && (c.Tardiness || c.priced) {
			times(*job.Due)
		}
	}
	if t := c.shop.Transport; t != nil {
		matrix(t.Loaded)
		matrix(t.Empty)
	}
	c.Unit = max(c.Unit, 1)
	c.now = c.Scale(c.past.Now)
	c.shop.Hours.Scale(c.Unit)
	if len(c.shop.Calendars) > 0 {
		c.Horizon = c.Scale(c.Input.Horizon)
	}
}

func gcd(a, b int64) int64 {
	for a != 0 {
		a, b = b%a, a
	}
	return b
}

// Scale converts a user's time, rounding down.
func (m *Model) Scale(t shop.Time) Time { return t.Millis() / m.Unit }

// Unscale is the inverse of Scale.
func (m *Model) Unscale(t Time) shop.Time { return shop.FromMillis(t * m.Unit) }

func product(factors ...int64) *big.Int {
	p := big.NewInt(1)
	for _, f := range factors {
		p.Mul(p, big.NewInt(f))
	}
	return p
}

func fromMillionths(n *big.Int) float64 {
	value, _ := new(big.Rat).SetFrac(n, big.NewInt(1e6)).Float64()
	return value
}
