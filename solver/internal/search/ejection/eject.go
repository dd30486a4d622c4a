package ejection

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

const (
	// The cheapest of tries places is cleared. Each operation's length of waiting for it costs waitPrice.
	tries, waitPrice = 2, 0.05
	// To eject an operation costs leastPrice, plus its job's weight, which halves with a slack of halvingSlack operations' lengths.
	leastPrice, halvingSlack = 0.1, 30
	// On average, followers more go from the same machine, so that they can move up.
	followers = 2
)

// makeRoom ejects what keeps operation v from one of its machines at some time before a limit. It reports whether anything did.
func (s *Search) makeRoom(v, from int32, ready, limit time) bool {
	m, task := s.m, &s.m.Tasks[v]
	least, more := math.Inf(1), int(followers*s.rand.Exponential())
	s.ejected = s.ejected[:0]
	for range tries {
		o := &task.Options[s.rand.Below(len(task.Options))]
		arrival, hours := ready+s.travel(v, from, o), m.Hours(o)
		wait := float64(hours.Available(arrival, limit)) * s.rand.Float()
		if wait <= 0 || !s.findBlockers(o, hours.After(arrival, time(wait), s.hint(o)), more, task.Job) {
			continue
		}
		price := waitPrice * wait / s.meanLength
		for _, u := range s.blockers {
			price += s.ejectionPrice(u)
		}
		if price < least {
			least, s.ejected, s.blockers = price, s.blockers, s.ejected
		}
	}
	for _, u := range s.ejected {
		s.release(u)
		s.enqueue(m.Tasks[u].Job)
	}
	return len(s.ejected) > 0
}

func (s *Search) ejectionPrice(v int32) float64 {
	j := s.m.Tasks[v].Job
	slack := float64(max(0, s.dues[j]-s.ends[j])) / s.meanLength
	// A part has no weight of its own.
	weight := cmp.Or(float64(s.m.Jobs[j].Weight)/s.meanWeight, 1)
	return leastPrice + weight/(1+slack/halvingSlack)
}

// findBlockers lists the tasks that are in an option's way from a time on, and some more that follow them on its
// machine. It reports whether there are any, and all may go for the sake of job j.
func (s *Search) findBlockers(o *model.Option, at time, more int, j int32) bool {
	m, line := s.m, s.line(o)
	s.blockers = s.blockers[:0]
	s.work += 90
	i := firstFrom(line, at)
	if i > 1 && line[i-1].end > at {
		i--
	}
	start, end := m.Earliest(o, line[i-1].end, m.Leads[line[i-1].row+o.Column], at, s.hint(o))
	for ; line[i].start < end || !s.mayFollow(line[i].task, o.Row, end); i++ {
		s.blockers = append(s.blockers, line[i].task)
	}
	stays := func(u int32) bool { return u == model.None || m.Tasks[u].Job == j || m.IsPinned(&s.options[u]) }
	for ; more > 0 && len(s.blockers) > 0 && !stays(line[i].task); i, more = i+1, more-1 {
		s.blockers = append(s.blockers, line[i].task)
	}
	for _, pool := range m.Terms[o.Terms].Needs {
		for t := s.profiles[pool].Full(start, end); t < end; {
			u := s.findHolder(pool, t)
			if u == model.None {
				return false
			}
			t = s.profiles[pool].Full(s.plan.Ends[u], end)
		}
	}
	return len(s.blockers) > 0 && !slices.ContainsFunc(s.blockers, stays)
}

// findHolder returns a blocker that holds a unit of a pool at a time, after adding one if need be.
func (s *Search) findHolder(pool int32, at time) int32 {
	holds := func(u int32) bool {
		return s.plan.Starts[u] <= at && at < s.plan.Ends[u] && slices.Contains(s.m.Terms[s.options[u].Terms].Needs, pool)
	}
	if i := slices.IndexFunc(s.blockers, holds); i >= 0 {
		return s.blockers[i]
	}
	first := s.rand.Below(s.m.Machines)
	for k := range s.m.Machines {
		line := s.lines[(first+k)%s.m.Machines]
		s.work += 12
		if i := firstFrom(line, at+1) - 1; i > 0 && holds(line[i].task) {
			s.blockers = append(s.blockers, line[i].task)
			return line[i].task
		}
	}
	return model.None
}
