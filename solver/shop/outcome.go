package shop

import "math/big"

// Outcome is what a feasible schedule comes to.
// +kubebuilder:object:generate=false
type Outcome struct {
	Score
	// Completions tells when each job is complete. It lacks those that progress reports as
	// complete already, which count in no score.
	Completions map[string]Time
	// LateJobs lists the jobs that are complete after their due dates, the latest first. Equally late ones keep the instance's order.
	LateJobs []LateJob
	// Changed counts what [Changed] lists.
	Changed int
	// Setup and EmptyRun are the time that all setups, and all empty runs, take together.
	Setup, EmptyRun Time
}

func (c *checker) outcome(floor Floor, schedule *Schedule, entries []entry, ends map[string]Time) Outcome {
	out := Outcome{Completions: ends, LateJobs: lateJobs(c.in, c.dates, ends), Changed: len(Changed(c.in, floor.Previous, schedule))}
	for _, end := range ends {
		out.Makespan = max(out.Makespan, end)
	}
	var setup, emptyRun, lateWeight int64
	for i := range entries {
		if e := &entries[i]; e.trip {
			emptyRun += e.leadIn
		} else {
			setup += e.leadIn
		}
	}
	out.Setup, out.EmptyRun = FromMillis(setup), FromMillis(emptyRun)

	var sum millionths
	for _, late := range out.LateJobs {
		weight := c.in.Jobs[c.jobs[late.Job]].weight()
		sum.add(weight, late.Completion.Millis()-late.Due.Millis())
		lateWeight += Time(weight).Millis()
	}
	out.TotalTardiness = sum.value()
	if costs := floor.Costs; costs != nil {
		if floor.Objective != TotalTardiness {
			sum = millionths{}
			sum.add(1, out.Makespan.Millis())
		}
		sum.add(costs.Change, int64(out.Changed)*1000)
		sum.add(costs.Setup, setup)
		sum.add(costs.EmptyRun, emptyRun)
		sum.add(costs.LateJob, lateWeight)
		out.Cost = sum.value()
	}
	return out
}

// millionths is an exact sum. It is big, since a feasible schedule may idle far beyond the horizon.
type millionths struct{ sum big.Int }

func (m *millionths) add(price float64, thousandths int64) {
	m.sum.Add(&m.sum, new(big.Int).Mul(big.NewInt(Time(price).Millis()), big.NewInt(thousandths)))
}

func (m *millionths) value() float64 {
	value, _ := new(big.Rat).SetFrac(&m.sum, big.NewInt(1e6)).Float64()
	return value
}
