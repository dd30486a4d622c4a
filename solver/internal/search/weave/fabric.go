package weave

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

type time = model.Time

const (
	none = model.None
	// nobody is the boundary before the first job. It follows the last turn of every line, and starts Never.
	nobody = 0
)

// fabric is a plan from which jobs may be missing. Each machine, each vehicle and each unit of a pool has a line of turns.
type fabric struct {
	// nodes holds the model's tasks, and then an anchor before each line's first turn.
	nodes []node
	// turns holds one for each node, on its resource, and then those that tasks may take on units.
	turns   []turn
	choices []int32
	// order has every task, the present ones by start.
	order []int32
	cost  model.Cost
}

type node struct {
	start, end time
	// latest is the last start that makes no job later than it may be.
	latest time
	option model.Option
	// frees is the turn, on a machine with output places, after which the job waits there until this task starts.
	frees   int32
	present bool
}

type turn struct{ node, line, prev, next int32 }

func (f *fabric) copyTo(other *fabric) {
	other.nodes, other.turns = append(other.nodes[:0], f.nodes...), append(other.turns[:0], f.turns...)
	other.choices, other.order, other.cost = append(other.choices[:0], f.choices...), append(other.order[:0], f.order...), f.cost
}

// frame is what all fabrics of a model share.
type frame struct {
	steps []step
	// units is the first line of each pool, and then the number of lines.
	units []int32
	// outs are the output places by line, and origins says for each job at which line's anchor the past left it waiting.
	outs, origins []int32
	brought       []bool
	blank         fabric
}

// step is what timing reads of a task, close together.
type step struct {
	wait, maxWait time
	// awaits is as in the model, and awaitedBy its inverse. Holds is the task's first turn on a unit.
	awaits, awaitedBy, holds int32
	job                      int32
	trip, first, last        bool
}

func newFrame(m *model.Model) frame {
	f := frame{steps: make([]step, len(m.Tasks)), brought: make([]bool, len(m.Jobs))}
	b := &f.blank
	b.nodes, b.choices = make([]node, len(m.Tasks)), make([]int32, len(m.Tasks))
	b.nodes[nobody] = node{start: model.Never, end: model.Never, latest: model.Never}
	for r, resource := range m.Resources {
		b.nodes = append(b.nodes, node{end: resource.Ready, option: model.Option{Resource: int32(r), Row: resource.Row}})
	}
	for _, pool := range m.Pools {
		f.units = append(f.units, int32(len(b.nodes)-len(m.Tasks)))
		for _, free := range pool.Free {
			b.nodes = append(b.nodes, node{end: free})
		}
	}
	f.units = append(f.units, int32(len(b.nodes)-len(m.Tasks)))
	f.outs, f.origins = slices.Repeat([]int32{none}, len(b.nodes)-len(m.Tasks)), make([]int32, len(m.Jobs))
	for r := 0; r < m.Machines && m.Coupled; r++ {
		f.outs[r] = int32(m.Resources[r].Out)
		for _, w := range m.Resources[r].Waiters {
			if w.Job != none {
				f.origins[w.Job], f.brought[w.Job] = int32(len(m.Tasks)+r), w.Brought
			}
		}
	}
	for v := range b.nodes {
		b.turns = append(b.turns, turn{node: int32(v), line: int32(max(none, v-len(m.Tasks)))})
	}
	for j, job := range m.Jobs {
		for v := job.First; v <= job.Last; v++ {
			task, s := &m.Tasks[v], &f.steps[v]
			s.wait, s.maxWait, s.awaits, s.holds, s.job = task.Wait, task.MaxWait, task.Awaits, int32(len(b.turns)), int32(j)
			s.trip, s.first, s.last = task.Kind == model.Trip, v == job.First, v == job.Last
			if !m.Coupled {
				s.awaits = 0
			} else if task.Awaits != 0 {
				f.steps[task.Awaits].awaitedBy = v
			}
			needs := 0
			for _, o := range task.Options {
				needs = max(needs, len(m.Terms[o.Terms].Needs))
			}
			b.turns, b.order = append(b.turns, slices.Repeat([]turn{{node: v, line: none}}, needs)...), append(b.order, v)
		}
	}
	return f
}

func (s *Search) anchor(line int32) int32 { return int32(len(s.steps)) + line }

func (s *Search) isTask(v int32) bool { return v != nobody && int(v) < len(s.steps) }

// holds returns the turns that a present task takes on units.
func (s *Search) holds(v int32) []turn {
	return s.turns[s.steps[v].holds:][:len(s.m.Terms[s.nodes[v].option.Terms].Needs)]
}

func (s *Search) link(t, after int32) {
	prior := &s.turns[after]
	s.turns[t].line, s.turns[t].prev, s.turns[t].next = prior.line, after, prior.next
	s.turns[prior.next].prev, prior.next = t, t
}

func (s *Search) unlink(t int32) {
	if own := &s.turns[t]; own.line != none {
		s.turns[own.prev].next, s.turns[own.next].prev = own.next, own.prev
		s.fingers[own.line] = own.prev
		own.line, own.prev, own.next = none, nobody, nobody
	}
}

func (s *Search) remove(v int32) {
	s.unlink(v)
	for i := range s.holds(v) {
		s.unlink(s.steps[v].holds + int32(i))
	}
	s.nodes[v].present = false
}

// seek returns the last turn of a line that has ended by a time, or its anchor.
func (s *Search) seek(line int32, at time) int32 {
	turns, nodes, t := s.turns, s.nodes, s.fingers[line]
	if turns[t].line != line {
		t = s.anchor(line)
	}
	for ; turns[t].prev != nobody && nodes[turns[t].node].end > at; t = turns[t].prev {
	}
	for next := turns[t].next; next != nobody && nodes[turns[next].node].end <= at; next = turns[t].next {
		t = next
	}
	s.fingers[line] = t
	return t
}

// sort orders the tasks by start again. They are nearly in order as a rule, and the allowance stops the exception from being quadratic.
func (s *Search) sort() {
	nodes, order, allowance := s.nodes, s.order, 16*len(s.order)
	for i, v := range order {
		j := i
		for ; j > 0 && nodes[order[j-1]].start > nodes[v].start; j-- {
			order[j] = order[j-1]
		}
		if order[j], allowance = v, allowance-(i-j); allowance < 0 {
			slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(nodes[a].start, nodes[b].start) })
			break
		}
	}
	s.work += int64(18*len(order) - allowance)
	s.agenda.arrange(order)
}
