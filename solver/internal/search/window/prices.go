package window

import (
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
)

// outlook is what the rest of the plan makes of a delay to each task.
type outlook struct {
	prospects []prospect
	// fronts are each resource's first task after the window, or None.
	fronts []int32
	last   []int32
	// makespanPrice is in the unit of Cost.Sum. Ends of jobs near the makespan cost nearPrice each.
	makespanPrice, nearPrice, meanWeight, overduePrice float64
	// harmPrice is that of a step beyond a latest time.
	harmPrice float64
	// urgency is the factor on the price of lateness.
	urgency  float64
	makespan time
}

type prospect struct {
	option model.Option
	// begin and start are the latest that make no job later than it is, or than it is due.
	lead, begin, start time
	// byJob and byResource are when each of the two lets the task start, in its open time.
	byJob, byResource time
	// price is that of a step of delay, and jobShare how much of it falls on the job rather than the resource.
	price, jobShare float64
	// slope is the job's own price.
	slope float64
	// queued says that it is a pool that holds the task up.
	queued bool
	hint   int32
}

func newOutlook(m *model.Model) outlook {
	o := outlook{prospects: make([]prospect, len(m.Tasks)), fronts: make([]int32, len(m.Resources)), last: make([]int32, len(m.Resources))}
	o.meanWeight = max(float64(m.Prices.Makespan), m.MeanWeight())
	return o
}

// hinge is max(0, x), with the corner rounded off from -radius to radius.
func hinge(x, radius float64) float64 {
	switch {
	case x <= -radius:
		return 0
	case x >= radius:
		return x
	}
	return (x + radius) * (x + radius) / (4 * radius)
}

// hingeSlope is the derivative of hinge.
func hingeSlope(x, radius float64) float64 { return max(0, min(1, (x+radius)/(2*radius))) }

// weigh sets the prices of what is not a sum over jobs.
func (s *Search) weigh() {
	m, cost := s.m, s.timed.Cost
	switch s.makespan = cost.Makespan; {
	case m.Prices.Makespan > 0:
		s.makespanPrice = float64(m.Prices.Makespan)
	case !m.Summed():
		s.makespanPrice = 1
	case s.trial.Best.Cost.Sum > m.Finished.Sum:
		s.makespanPrice = tiePrice * s.meanWeight
	default:
		s.makespanPrice = s.meanWeight / 4
	}
	// Where few jobs are late, they would else drown in the care for all the others.
	s.urgency = max(1, min(mostUrgency, fewLate/m.LateShare(s.timed)))
	s.nearPrice = nearShare * s.makespanPrice
	s.overduePrice = 100 * (s.meanWeight*float64(len(m.Jobs)) + float64(m.Prices.Change+m.Prices.Lead[0]+m.Prices.Lead[1]))
	s.harmPrice = s.overduePrice / 10
}

// arrivals notes how each task is done, and when its job and its resource are there for it.
func (s *Search) arrivals(low int) {
	m, p := s.m, s.timed
	for r := range s.last {
		s.last[r] = none
	}
	for i, v := range s.order {
		c := &s.prospects[v]
		c.option, c.lead = m.Chosen(v, s.choices), 0
		free := -model.Never / 2
		if r := c.option.Resource; r != none {
			row := m.Resources[r].Row
			if free = m.Resources[r].Ready; s.last[r] != none {
				free, row = p.Ends[s.last[r]], s.prospects[s.last[r]].option.Row
			}
			c.lead, s.last[r] = m.Leads[row+c.option.Column], v
		}
		if i < low {
			continue
		}
		hours, ready := m.Hours(&c.option), m.Ready(p, v)
		c.byJob, c.byResource = hours.OpenTime(ready, &c.hint), hours.OpenTime(free, &c.hint)+c.lead
		if c.queued = false; len(m.Terms[c.option.Terms].Needs)+len(m.Terms[c.option.Terms].Shares) > 0 {
			alone, _ := m.Earliest(&c.option, free, c.lead, ready, &c.hint)
			c.queued = alone < p.Starts[v]
		}
	}
}

// lookBack goes over a part of the order from its end, and passes prices and latest times on to earlier tasks.
func (s *Search) lookBack(low, high int) (prices float64) {
	m, radius := s.m, blur*s.meanLength
	for _, v := range slices.Backward(s.order[low:high]) {
		c := &s.prospects[v]
		var end time
		if next := s.following(v); next != none {
			n := &s.prospects[next]
			end, c.price, c.slope = n.start-s.travel(v+1), n.price*n.jobShare, n.slope
		} else {
			end = s.lookBackAtEnd(v)
		}
		end -= m.Tasks[v].Wait
		if r := c.option.Resource; r != none {
			if s.fronts[r] != none {
				n := &s.prospects[s.fronts[r]]
				if end = min(end, n.begin); !n.queued {
					c.price += n.price * (1 - n.jobShare)
				}
			}
			s.fronts[r] = v
		}
		needs := m.Terms[c.option.Terms].Needs
		for _, p := range needs {
			end, c.price = min(end, s.pools[p].latestEnd()), c.price+s.pools[p].drawPrice()
		}
		if m.Overdue(&c.option, s.timed.Starts[v]) == 0 {
			end = max(end, s.timed.Ends[v])
		}
		c.begin, c.start = m.Latest(&c.option, c.lead, max(end, -model.Never/2), &c.hint)
		if m.Overdue(&c.option, s.timed.Starts[v]) > 0 {
			c.price += s.overduePrice
		} else if !m.Simple() {
			// Its end may be that of a load, or wait for setters.
			c.start = max(c.start, s.timed.Starts[v])
		}
		if c.jobShare = hingeSlope(float64(c.byJob-c.byResource), radius); c.queued {
			c.jobShare = 0
		}
		for _, p := range needs {
			if model.HoldBackwards(s.pools[p].latest, c.start, end); c.queued {
				s.pools[p].price += c.price / float64(len(needs))
			}
		}
		prices += min(c.price, s.overduePrice/100)
	}
	s.trial.Spend(30 * int64(high-low))
	return prices
}

// lookBackAtEnd prices the last listed task of a job, and returns when the job should leave it at the latest.
func (s *Search) lookBackAtEnd(v int32) time {
	m, c, j := s.m, &s.prospects[v], s.m.Tasks[v].Job
	job, end := &m.Jobs[j], m.Completion(s.timed, j)
	latest := min(job.Deadline, max(end, job.Due), max(end, s.makespan))
	if m.Summed() && m.Prices.Makespan == 0 && s.trial.Best.Cost.Sum > m.Finished.Sum {
		latest = min(job.Deadline, max(end, job.Due), m.Horizon, 2*s.makespan)
	}
	c.slope = float64(job.Weight) + float64(job.LatePrice)/(10*s.meanLength)
	if end <= job.Due {
		slack := m.Hours(&c.option).Available(end, min(job.Due, 2*s.makespan))
		c.slope *= math.Exp(-float64(slack) / (cautionSpan * s.meanLength))
	} else {
		c.slope *= s.urgency
	}
	if end == s.makespan {
		c.slope += s.makespanPrice
	}
	if c.slope += s.nearPrice * hingeSlope(float64(end-s.makespan), nearSpan*s.meanLength); end > min(job.Deadline, m.Horizon) {
		c.slope += s.overduePrice
	}
	c.price = c.slope
	for _, whole := range job.Wholes {
		first := s.firstOf(whole)
		n := &s.prospects[first]
		latest = min(latest, n.start-s.travel(first-1))
		if lastPart := m.Ready(s.timed, m.Jobs[whole].First); end+time(s.meanLength*blur) >= lastPart {
			c.price, c.slope = c.price+n.price*n.jobShare, c.slope+n.slope
		}
	}
	return latest - s.travel(v+1)
}

// exit is a task after the window, as one that it waits for sees it.
type exit struct {
	hours calendar.Calendar
	// lag is the time from the window's task to this one, and limit its latest start.
	lag, limit time
	// rival is when the task's other cause lets it start, in its open time.
	rival time
	// price is that of a step of delay beyond the rival, and pull at any time.
	price, pull float64
	hint        int32
}

func (s *Search) exitTo(v int32, byJob bool) exit {
	c := &s.prospects[v]
	e := exit{hours: s.m.Hours(&c.option), limit: c.start, rival: c.byJob, price: c.price, hint: c.hint}
	if byJob {
		e.rival, e.pull = c.byResource, pull*c.slope
	}
	if c.queued {
		e.rival = e.hours.OpenTime(s.timed.Starts[v], &e.hint)
	}
	e.rival = max(e.rival, c.byJob-time(1000*s.meanLength))
	return e
}

// cost prices it that the task is let go at a time, and has a lead from then.
func (e *exit) cost(at, lead time, radius float64) float64 {
	x := float64(e.hours.OpenTime(at, &e.hint) + lead - e.rival)
	return e.price*hinge(x, radius) + e.pull*x
}
