package shopgen

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Coupled is [Varied], resolved, with longest waits, few output places or both. Each job can be done alone:
// nothing keeps weekly shifts, a wait allows for the longest trip, and no family needs a setup after itself.
func Coupled(seed int64, limits Size) *shop.Instance {
	d := newDice(seed)
	in := must(Mixed(seed, limits, variedRules[int(seed)%len(variedRules)]&^Calendars).Resolve()).DeepCopy()
	for i := range in.Machines {
		machine := &in.Machines[i]
		machine.Setups = slices.DeleteFunc(machine.Setups, func(s shop.Setup) bool { return s.From == s.To })
		if seed%3 != 0 && !machine.Unlimited && !d.oneIn(4) {
			machine.Buffer = &shop.Buffer{Out: new(pick(d, []int32{0, 0, 1, 2}))}
		}
	}
	for j := range in.Jobs {
		job, trip := &in.Jobs[j], shop.Time(0)
		if in.Transport != nil {
			trip = slices.Max(slices.Concat(slices.Concat(in.Transport.Loaded, job.Loaded)...))
		}
		for step := range job.Operations {
			if o := &job.Operations[step]; seed%3 != 1 && !d.oneIn(3) {
				o.MaxWait = new(shop.FromMillis(o.Wait.Millis() + trip.Millis() + pick(d, []int64{0, 0, 500, 6000})))
			}
		}
	}
	return in
}
