package model

import (
	"github.com/gamx-dev/gamx/solver/internal/model/past"
	"github.com/gamx-dev/gamx/solver/shop"
)

// addOverlaps gives one to each operation of a job that directly follows a step with a transferSize.
func (c *compiler) addOverlaps(job *Job, state past.Job, steps []step) {
	spec := &c.shop.Jobs[job.index]
	for v := job.First; v <= job.Last; v++ {
		task := &c.Tasks[v]
		if task.Kind != Operation || task.frozen != nil || task.Step == 1 || !spec.Transfers(task.Step-1) {
			continue
		}
		i, earlier, overlap := stepsBefore(steps, task.Step), task.Step-1, &Overlap{Handed: Never}
		share := func(way shop.Option) Time {
			if c.shop.Machines[c.shop.Names.Machines[way.Machine]].Capacity != nil {
				return Never
			}
			return c.Scale(spec.Share(earlier, way.Duration))
		}
		switch {
		case i > 0 && steps[i-1].number == earlier:
			for k, way := range steps[i-1].ways {
				hand := share(way)
				if way.Duration == 0 {
					hand = Never
				} else if hand != Never && c.Terms[c.Tasks[c.operationBefore(v)].Options[k].Terms].Setters == nil {
					hand += c.Scale(way.Setup)
				}
				overlap.Hands = append(overlap.Hands, hand)
			}
		case i == 0 && int(earlier) == state.Done && len(state.Running) > 0:
			overlap.Handed = c.handed(spec, state, share)
		default:
			continue
		}
		for _, way := range steps[i].ways {
			overlap.Rests = append(overlap.Rests, share(way))
		}
		task.Overlap, c.Intricate = overlap, true
	}
}

// handed returns when a job's last running step hands on its first parts, or Never. It does not while another outlasts it.
func (c *compiler) handed(spec *shop.Job, state past.Job, share func(shop.Option) Time) Time {
	e := state.Running[len(state.Running)-1]
	operation := &spec.Operations[e.Step-1]
	start, end, wait := c.Scale(e.Start), c.Scale(e.End), c.Scale(operation.Wait)
	for _, way := range operation.Alternatives() {
		if way.Machine != e.On {
			continue
		}
		if hours := c.shop.Working(e); way.Duration > 0 && share(way) != Never && end+wait == c.Scale(state.Ready) {
			return hours.After(start, max(0, hours.Available(start, end)-c.Scale(way.Duration)+share(way)), new(int32)) + wait
		}
		break
	}
	return Never
}

// operationBefore returns the one before operation v in its job, or the boundary.
func (m *Model) operationBefore(v int32) int32 {
	if m.Tasks[v-1].Kind == Trip {
		return v - 2
	}
	return v - 1
}

// Overlapped returns when operation v can start by a choice, in a plan that is timed up to there. Through is when its job is
// there if nothing overlaps. The result is that too where the job needs a trip.
func (m *Model) Overlapped(p *Plan, v, choice int32, through Time) Time {
	task, u := &m.Tasks[v], m.operationBefore(v)
	o, job, rest := &task.Options[choice], &m.Jobs[task.Job], task.Overlap.Rests[choice]
	handed, from := task.Overlap.Handed, job.Origin
	if earlier := &m.Tasks[u]; earlier.Kind == Operation {
		first := &earlier.Options[p.Choices[u]]
		if from, handed = first.Place, task.Overlap.Hands[p.Choices[u]]; handed != Never {
			handed = m.Hours(first).After(m.SetUp(first, p.Starts[u]), handed, new(int32)) + earlier.Wait
		}
	}
	if handed == Never || rest == Never || m.Loaded(job, from, o.Place) > 0 {
		return through
	}
	end := through + rest
	if terms := &m.Terms[o.Terms]; terms.Pausable {
		end = terms.Hours.After(through, rest, new(int32))
	}
	return min(through, max(handed, m.StartToEnd(o, end)))
}
