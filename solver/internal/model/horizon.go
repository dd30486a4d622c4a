package model

import (
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// checkTardinessRange covers what the instance's own validation cannot know: the time and
// the decimals that frozen entries add.
func (c *compiler) checkTardinessRange() error {
	var weights float64
	for _, job := range c.Jobs {
		weights += float64(job.Weight)
	}
	if weights*float64(c.horizon())+float64(c.Finished.Tardiness) < math.MaxInt64 {
		return nil
	}
	return shop.Faults{{Path: "spec.instance.jobs", Cause: "times and weights are too large for an exact total tardiness; use a coarser unit or smaller weights"}}
}

// horizon returns a time by which every schedule without needless waiting has ended.
func (c *compiler) horizon() Time {
	var start, work Time
	for _, r := range c.Resources {
		start = max(start, r.Ready)
		if r.Calendar != nil {
			start = max(start, r.Calendar[len(r.Calendar)-1].Start)
		}
	}
	lead := slices.Max(c.Leads)
	for _, job := range c.Jobs {
		start = max(start, job.Ready)
		for v := job.First; v <= job.Last; v++ {
			work += lead + c.longest(&job, v)
		}
	}
	return start + work
}

func (c *compiler) longest(job *Job, v int32) (length Time) {
	for _, option := range c.Tasks[v].Options {
		length = max(length, option.Length)
	}
	if c.Tasks[v].Kind == Trip && c.Tardiness {
		for _, from := range c.Origins(v) {
			for _, to := range c.Destinations(v) {
				length = max(length, c.Loaded(job, from.Place, to.Place))
			}
		}
	}
	return length
}
