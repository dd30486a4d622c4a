// Package dispatch builds plans from nothing, a task at a time: by the paper's priority algorithm after Giffler and
// Thompson (priority.go), by simulating a floor whose vehicles choose their jobs (simulate.go) or whose machines
// pull them by due dates (pull.go), and by backtracking (backtrack.go).
package dispatch

import (
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
)

// floor is a plan under construction.
type floor struct {
	*model.Builder
	model *model.Model
	// putOff counts how often each resource has put off its choice since its last task.
	putOff []int
}

func newFloor(m *model.Model) floor { return floor{m.NewBuilder(), m, make([]int, len(m.Resources))} }

// patience bounds that count. Where a pool is scarce, each unit that falls free would else wake every machine.
const patience = 8

// putsOff reports whether a resource should choose again later, rather than book a task that cannot begin yet.
func (f *floor) putsOff(r int32, cannotBegin bool) bool {
	if f.putOff[r]++; !cannotBegin || f.putOff[r] > patience {
		f.putOff[r] = 0
	}
	return f.putOff[r] > 0
}

// start returns when a task whose job is ready could start as its resource's next, and its lead.
func (f *floor) start(o *model.Option, ready model.Time) (start, lead model.Time) {
	start, _, lead = f.Fit(o, ready)
	return start, lead
}

// RandomChoices gives every task one of its machines or vehicles.
func RandomChoices(m *model.Model, rand *random.Source) []int32 {
	choices := make([]int32, len(m.Tasks))
	for v, task := range m.Tasks {
		switch task.Kind {
		case model.Operation:
			choices[v] = int32(rand.Below(len(task.Options)))
		case model.Trip:
			vehicles := m.Jobs[task.Job].Vehicles
			choices[v] = vehicles[rand.Below(len(vehicles))]
		case model.Boundary:
		}
	}
	return choices
}

// Shuffled returns a plan with no thought in it, in linear time.
func Shuffled(m *model.Model, rand *random.Source) *model.Plan {
	p, key := m.NewPlan(), make([]float64, len(m.Tasks))
	p.Choices = RandomChoices(m, rand)
	for _, job := range m.Jobs {
		for v := job.First; v <= job.Last; v++ {
			key[v] = key[v-1] + rand.Float()
		}
	}
	m.OrderBy(p, key)
	return p
}
