package lns

import (
	"math"
	"math/bits"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/graph"
	"github.com/gamx-dev/gamx/solver/internal/model"
)

const (
	// periods is into how many the plan is cut. A front keeps one way for each at most.
	periods = 32
	// haste is the price of ending later, which breaks ties.
	haste = 0.001
)

// way is how a job might be done up to some task.
type way struct {
	end   model.Time
	price float64
	// The task follows the node after, with this choice, and prior is the way up to the task before.
	after, choice, prior int32
}

// front is a run of ways that end at one place, each later than the one before and with a better outlook.
type front struct{ place, from, to int32 }

type candidate struct {
	way
	outlook float64
}

var vacant = candidate{outlook: math.Inf(1)}

// ways collects the ways of one job that are worth following.
type ways struct {
	all []way
	// rest is the least work from each task to the end of its job.
	rest []model.Time
	// candidates are the best for the next front in each period, and best is the best of those.
	candidates []candidate
	best       candidate
	// filled has a bit for each period with a candidate.
	filled uint32

	ready, due             model.Time
	latenessPrice, perTime float64
}

func newWays(m *model.Model) ways {
	return ways{rest: m.RemainingWork(), candidates: slices.Repeat([]candidate{vacant}, periods), best: vacant}
}

// reset returns the front of a job that has done nothing.
func (w *ways) reset(g *graph.Graph, job *model.Job, latenessPrice float64) front {
	makespan := g.Cost.Makespan
	w.ready, w.due, w.latenessPrice = g.Nodes[job.First-1].End, min(job.Due, job.Deadline, makespan), latenessPrice
	for _, whole := range job.Wholes {
		w.due = min(w.due, makespan-g.Nodes[g.Model.Jobs[whole].First].Tail)
	}
	w.perTime = float64(periods) / float64(1+max(w.rest[job.First], min(job.Deadline, makespan)-w.ready))
	w.all = append(w.all[:0], way{end: w.ready})
	return front{job.Origin, 0, 1}
}

// outlook adds to the price of a way up to task v that of the lateness which is sure to follow.
func (w *ways) outlook(v int32, end model.Time, price float64) float64 {
	return price + w.latenessPrice*float64(max(0, end+w.rest[v+1]-w.due)) + haste*float64(end-w.ready)
}

// beaten reports whether a candidate is both earlier and better than any way from this end and price on.
func (w *ways) beaten(v int32, end model.Time, price float64) bool {
	return end >= w.best.end && w.outlook(v, end, price) >= w.best.outlook
}

func (w *ways) consider(v int32, offered way) {
	outlook := w.outlook(v, offered.end, offered.price)
	if offered.end >= w.best.end && outlook >= w.best.outlook {
		return
	}
	period := min(periods-1, int(float64(offered.end-w.ready)*w.perTime))
	if c := &w.candidates[period]; outlook < c.outlook {
		w.filled |= 1 << period
		if *c = (candidate{offered, outlook}); outlook < w.best.outlook {
			w.best = *c
		}
	}
}

// settle makes a front of the candidates.
func (w *ways) settle(place int32) front {
	from, least := len(w.all), math.Inf(1)
	for ; w.filled != 0; w.filled &= w.filled - 1 {
		c := &w.candidates[bits.TrailingZeros32(w.filled)]
		if c.outlook < least {
			least, w.all = c.outlook, append(w.all, c.way)
		}
		c.outlook = vacant.outlook
	}
	w.best = vacant
	return front{place, int32(from), int32(len(w.all))}
}
