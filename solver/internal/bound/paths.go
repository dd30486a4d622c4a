package bound

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// paths holds the shortest ways through each job when it has the shop to itself.
type paths struct {
	// heads and tails hold the earliest start and the least time after the end, for each option
	// of an operation. A trip has one of each.
	heads, tails [][]time
	jobEnds      []time
	// spans are the least times from each job's begin to the end of the plan.
	spans []time
	// travel is each job's least loaded time.
	travel []time
}

// stage is the places where a job may be, and the least time to or from each.
type stage struct {
	options []model.Option
	times   []time
}

func at(place int32, t time) stage { return stage{[]model.Option{{Place: place}}, []time{t}} }

// reach returns the least time of the stage plus the trip from it to a place.
func (s stage) reach(m *model.Model, job *model.Job, place int32) time {
	least := model.Never
	for i, o := range s.options {
		least = min(least, s.times[i]+m.Loaded(job, o.Place, place))
	}
	return least
}

// leave is reach in the other direction.
func (s stage) leave(m *model.Model, job *model.Job, place int32) time {
	least := model.Never
	for i, o := range s.options {
		least = min(least, s.times[i]+m.Loaded(job, place, o.Place))
	}
	return least
}

func tracePaths(m *model.Model) *paths {
	p := &paths{heads: make([][]time, len(m.Tasks)), tails: make([][]time, len(m.Tasks)), spans: make([]time, len(m.Jobs))}
	for j := range m.Jobs {
		p.forward(m, &m.Jobs[j])
	}
	for j := range slices.Backward(m.Jobs) {
		p.backward(m, j)
	}
	return p
}

func (p *paths) forward(m *model.Model, job *model.Job) {
	ready := job.Ready
	for _, part := range job.Parts {
		ready = max(ready, p.jobEnds[part])
	}
	done, travel := at(job.Origin, ready), at(job.Origin, 0)
	// Began is the first start of the last operation, after which the next may overlap it.
	began := time(0)
	for v := job.First; v <= job.Last; v++ {
		options, overlap := m.Tasks[v].Options, m.Tasks[v].Overlap
		if m.Tasks[v].Kind == model.Trip {
			p.heads[v] = []time{slices.Min(done.times)}
			continue
		}
		p.heads[v] = make([]time, len(options))
		ends, travelled := make([]time, len(options)), make([]time, len(options))
		for i, o := range options {
			free := time(0)
			if o.Resource != model.None {
				free = m.Resources[o.Resource].Ready
			}
			for _, pool := range m.Terms[o.Terms].Needs {
				free = max(free, m.Pools[pool].Free[0])
			}
			goal := o.Place
			if m.Tasks[v].IsFrozenTrip() {
				goal = model.None
			}
			arrival := done.reach(m, job, goal)
			if through := slices.Min(done.times); overlap != nil && overlap.Rests[i] != model.Never {
				handed := slices.Min(append([]time{overlap.Handed - began}, overlap.Hands...))
				arrival = min(arrival, max(began+handed, m.StartToEnd(&o, through+overlap.Rests[i])))
			}
			start, end := m.Earliest(&o, free, 0, arrival, new(int32))
			p.heads[v][i], ends[i], travelled[i] = start, end+m.Tasks[v].Wait, travel.reach(m, job, goal)
		}
		done, travel, began = stage{options, ends}, stage{options, travelled}, slices.Min(p.heads[v])
	}
	p.jobEnds, p.travel = append(p.jobEnds, done.reach(m, job, job.Sink)), append(p.travel, travel.reach(m, job, job.Sink))
}

func (p *paths) backward(m *model.Model, j int) {
	job := &m.Jobs[j]
	rest := at(job.Sink, p.beyond(m, int32(j)))
	for v := job.Last; v >= job.First; v-- {
		options := m.Tasks[v].Options
		if m.Tasks[v].Kind == model.Trip {
			p.tails[v] = []time{slices.Min(rest.times)}
			continue
		}
		p.tails[v] = make([]time, len(options))
		whole := make([]time, len(options))
		for i, o := range options {
			p.tails[v][i] = rest.leave(m, job, o.Place) + m.Tasks[v].Wait
			if whole[i] = p.tails[v][i] + o.Length; m.Tasks[v].Overlap != nil {
				whole[i] = p.tails[v][i] + min(o.Length, m.Tasks[v].Overlap.Rests[i])
			}
		}
		if rest = (stage{options, whole}); m.Tasks[v].IsFrozenTrip() {
			rest = at(model.None, whole[0])
		}
	}
	p.spans[j] = rest.leave(m, job, job.Origin)
}

// beyond returns the least time from a job's end to that of all that it is a part of.
func (p *paths) beyond(m *model.Model, j int32) (after time) {
	for _, whole := range m.Jobs[j].Wholes {
		after = max(after, p.spans[whole])
	}
	return after
}
