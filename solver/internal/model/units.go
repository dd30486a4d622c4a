package model

import (
	"math/big"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// chooseUnit finds the largest step that expresses every time. Every time of a schedule
// without needless waiting is then whole, so bounds may be rounded up.
func (c *compiler) chooseUnit() error {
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
	for _, holds := range c.past.Holds {
		for _, h := range holds {
			if h.End > c.past.Now {
				times(max(h.Start, c.past.Now), h.End)
			}
		}
	}
	// Work that has to end after a pause starts a step before it, and a charge lasts whole steps. So those are as small as the decimals.
	fine := false
	for j := range c.shop.Jobs {
		job := &c.shop.Jobs[j]
		times(job.Release, c.past.Jobs[j].Ready)
		for i := range job.Operations {
			fine = c.stepTimes(job, int32(i+1), times) || fine
		}
		for _, vehicle := range c.paces {
			if len(job.Loaded) > 0 && (j == 0 || c.shop.Jobs[j-1].Order() != job.Order()) {
				matrix(c.shop.Roads.Times(job, vehicle))
			}
		}
		if job.Due != nil && (c.Tardiness || c.priced) {
			times(*job.Due)
		}
	}
	for _, vehicle := range c.paces {
		matrix(c.shop.Roads.Times(&shop.Job{}, vehicle))
		matrix(c.shop.Roads.Times(nil, vehicle))
	}
	if fine && slices.Contains(c.Rules, "pausable") || slices.Contains(c.Rules, "battery") {
		decimal := int64(1000)
		for c.Unit%decimal != 0 {
			decimal /= 10
		}
		c.Unit = decimal
	}
	c.Unit = max(c.Unit, 1)
	c.now = c.Scale(c.past.Now)
	c.shop.Hours.Scale(c.Unit)
	if len(c.shop.Calendars) > 0 {
		c.Horizon = c.Scale(c.Input.Horizon)
	}
	return nil
}

// stepTimes gives all times of a step, and reports whether it has a longest wait or an overlap.
func (c *compiler) stepTimes(job *shop.Job, step int32, times func(...shop.Time)) bool {
	operation := &job.Operations[step-1]
	if times(operation.Wait); operation.MaxWait != nil {
		times(*operation.MaxWait)
	}
	for _, option := range operation.Alternatives() {
		times(option.Setup, option.Duration)
	}
	if job.Transfers(step) {
		for _, both := range job.Operations[step-1 : min(len(job.Operations), int(step)+1)] {
			for _, option := range both.Alternatives() {
				times(job.Share(step, option.Duration))
			}
		}
	}
	return operation.MaxWait != nil || job.Transfers(step)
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
