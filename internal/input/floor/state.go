// Package floor reads what has happened on the floor: the words of a status column, and reports
// as YAML or as a table.
package floor

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// State is how far a step or an order has come.
type State uint8

// Of two rows for one step, the higher state holds.
const (
	Cancelled State = iota
	Open
	// Held is not to be planned for now.
	Held
	Running
	Done
)

// Settled reports whether nothing is left to plan.
func (s State) Settled() bool { return s == Done || s == Cancelled }

// stateNames are the meanings that a profile gives its words, the most telling first.
var stateNames, states = []string{"done", "cancelled", "hold", "running", "open"}, []State{Done, Cancelled, Held, Running, Open}

// ParseState reads a status, which may be a list of codes. One that is not known is open.
func ParseState(p profile.Stack, text string) (state State, known bool) {
	meaning, _ := p.Means("status", text)
	best := slices.Index(stateNames, cmp.Or(source.Fold(meaning), "open"))
	if codes := strings.Fields(text); best < 0 && len(text) <= shop.MaxNameLength && !strings.HasPrefix(source.Fold(text), "not ") {
		for _, code := range codes {
			if meaning, listed := p.Means("statusCode", code); listed && (best < 0 || slices.Index(stateNames, meaning) < best) {
				best = slices.Index(stateNames, meaning)
			}
		}
	}
	if best < 0 {
		return Open, false
	}
	return states[best], true
}

// Step is what is known of one step of a job.
type Step struct {
	State State
	// Running is used if the step is in progress, and so is each one that is left before it.
	Running shop.Running
	// At is the machine that finished it, where there was a choice.
	At string
}

// MaxAlsoRunning is as many as a report takes.
const MaxAlsoRunning = 100

// Report sums up the steps of a job, so that they keep their numbers.
func Report(name string, steps []Step) shop.JobProgress {
	report := shop.JobProgress{Name: name}
	done := slices.IndexFunc(steps, func(step Step) bool { return step.State != Done })
	if done < 0 {
		done = len(steps)
	} else if left := slices.IndexFunc(steps, func(step Step) bool { return !step.State.Settled() }); left >= 0 && steps[left].State == Running {
		// Only the step after the done ones can be running, so cancelled ones before it count as done.
		done, report.Running = left, &steps[left].Running
		for i := left + 1; i < len(steps) && steps[i].State == Running && len(report.AlsoRunning) < MaxAlsoRunning; i++ {
			report.AlsoRunning = append(report.AlsoRunning, steps[i].Running)
		}
	}
	if report.Done = int32(done); 0 < done && done < len(steps) && report.Running == nil {
		report.At = steps[done-1].At
	}
	for i := done; i < len(steps); i++ {
		if steps[i].State.Settled() {
			report.Skipped = append(report.Skipped, int32(i+1))
		}
	}
	return report
}

// HasNews reports whether a report says more than that the job has not begun.
func HasNews(report shop.JobProgress) bool {
	return report.Done > 0 || report.Running != nil || len(report.Skipped) > 0
}

// Length is that of a way to do a step, for a quantity.
func Length(option shop.Option, quantity *float64) shop.Time {
	return draft.RoundUp(float64(option.Setup+option.Duration) + option.PerUnit**cmp.Or(quantity, new(1.0)))
}
