// Package floor reads what has happened on the floor: the words of a status column, and reports
// as YAML or as a table.
package floor

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// State is how far a step or an order has come.
type State uint8

// Of two rows for one step, the higher state holds.
const (
	Cancelled State = iota
	Open
	Running
	Done
)

// Settled reports whether nothing is left to plan.
func (s State) Settled() bool { return s == Done || s == Cancelled }

// stateWords are spelt as [table.HeadingKey] does. Odoo's "Confirmed" is an order that has not begun,
// and its "To Close" one whose work is done.
var stateWords = [...]string{
	Cancelled: `cancelled canceled cancel skipped skip deleted void voided aborted stopped storniert abgebrochen gelöscht`,
	Open: `open ready todo pending waiting blocked planned scheduled released created new draft confirmed notstarted unstarted queued onhold hold
		waitingforanotherwo waitingforcomponents waitingforanotherworkorder materialtransferred submitted firm firmplanned
		offen bereit freigegeben geplant eröffnet`,
	Running: `inprogress progress running started active inprocess workinprogress wip ongoing paused partiallyconfirmed partial
		inarbeit inbearbeitung begonnen teilrückgemeldet`,
	Done: `done finished complete completed closed finallyconfirmed technicallycompleted toclose fertig erledigt abgeschlossen beendet rückgemeldet`,
}

// sapCodes are the parts of a system status such as "REL PCNF PRT", the most telling first.
var sapCodes = []struct {
	codes string
	state State
}{
	{"CNF RÜCK TECO TABG CLSD ABGS DLV GLFT", Done},
	{"DLT DLFL LÖKZ LÖVM", Cancelled},
	{"PCNF TRÜC", Running},
	{"REL CRTD PREL FREI EROF", Open},
}

var stateOfWord = func() map[string]State {
	states := map[string]State{"": Open}
	for state, words := range stateWords {
		for word := range strings.FieldsSeq(words) {
			states[word] = State(state)
		}
	}
	return states
}()

// ParseState reads a status. One that is not known is open.
func ParseState(text string) (state State, known bool) {
	key := table.HeadingKey(text)
	if state, known := stateOfWord[key]; known && (key != "" || strings.Trim(text, "-–— ") == "") {
		return state, true
	}
	if len(text) > shop.MaxNameLength {
		return Open, false
	}
	codes := strings.Fields(strings.ToUpper(text))
	for _, each := range sapCodes {
		for code := range strings.FieldsSeq(each.codes) {
			if slices.Contains(codes, code) {
				return each.state, true
			}
		}
	}
	return Open, false
}

// Step is what is known of one step of a job.
type Step struct {
	State State
	// Running is used if the step is the first that is left, and in progress.
	Running shop.Running
	// At is the machine that finished it, where there was a choice.
	At string
}

// Report sums up the steps of a job, so that they keep their numbers.
func Report(name string, steps []Step) shop.JobProgress {
	report := shop.JobProgress{Name: name}
	done := slices.IndexFunc(steps, func(step Step) bool { return step.State != Done })
	if done < 0 {
		done = len(steps)
	} else if left := slices.IndexFunc(steps, func(step Step) bool { return !step.State.Settled() }); left >= 0 && steps[left].State == Running {
		// Only the step after the done ones can be running, so cancelled ones before it count as done.
		done, report.Running = left, &steps[left].Running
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
	return draft.RoundUp(float64(option.Duration) + option.PerUnit**cmp.Or(quantity, new(1.0)))
}
