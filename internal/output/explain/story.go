package explain

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// namedJobsAhead is the most jobs that are named as going first.
const namedJobsAhead = 3

// Story follows one order or lot from step to step.
type Story struct {
	Order
	// Lots are the unfinished ones of its order.
	Lots   []Order   `json:"lots,omitempty"`
	Notice string    `json:"notice,omitempty"`
	Unit   shop.Unit `json:"unit,omitempty"`
	// Timeline has no gaps, from the plan's start to the completion. A finished job has none, nor has any in an outline.
	Timeline []Episode `json:"timeline"`
	// LastPart accounts for the part that an assembly waits for.
	LastPart *Account `json:"lastPart,omitempty"`

	plan *plan.Plan
}

// Episode is a stretch of a job's time that goes to one thing. For work, the resource is its machine or vehicle.
type Episode struct {
	Cause
	Start   shop.Time `json:"start"`
	StartAt string    `json:"startAt,omitempty"`
	End     shop.Time `json:"end"`
	EndAt   string    `json:"endAt,omitempty"`
	// Step is the count of the one that is done, or waited for.
	Step  int  `json:"step,omitempty"`
	Waits bool `json:"waits"`
	// Ahead names the jobs that a wait is for.
	Ahead []string `json:"ahead,omitempty"`
	// Text completes "the job".
	Text string `json:"text"`
}

// StoryOf tells when one job is complete, and where its time goes.
func StoryOf(p *plan.Plan, job *plan.Job) Story {
	s := Story{Order: OrderOf(p, job), Notice: p.Notice(), Unit: p.Unit(), Timeline: []Episode{}, plan: p}
	for _, lot := range plan.WithLots(p.Orders[job.Index])[1:] {
		s.Lots = append(s.Lots, OrderOf(p, lot))
	}
	if job.Finished || p.Outline {
		return s
	}
	timeline := p.Timeline(job)
	s.Why = accountOf(p, job, timeline)
	for _, a := range timeline {
		s.Timeline = append(s.Timeline, episodeOf(p, a))
		if a.Kind == plan.Parts {
			s.LastPart = accountOf(p, a.Part, p.Timeline(a.Part))
		}
	}
	return s
}

func episodeOf(p *plan.Plan, a plan.Activity) Episode {
	e := Episode{Start: a.Start, StartAt: p.At(a.Start), End: a.End, EndAt: p.At(a.End), Waits: !slices.Contains(plan.Needed, a.Kind)}
	for _, job := range a.Ahead() {
		e.Ahead = append(e.Ahead, job.Name)
	}
	if e.Text = describe(p, a, e.Ahead); a.Task != nil {
		e.Step = a.Task.Step
	}
	if !e.Waits {
		a.Resource = a.Task.Resource
	}
	e.Cause = causeOf(a.Cause)
	return e
}

// WriteText writes the story for a terminal.
func (s Story) WriteText(w io.Writer) error {
	var r report
	p := s.plan
	r.say(s.Notice)
	r.blocks = append(r.blocks, p.AnswerTable(plan.WithLots(p.Orders[s.job.Index])))
	if s.Why == nil {
		return r.write(w)
	}
	r.say(s.Why.paragraph(p.Clock))
	table := r.table("lrl", "FROM", "LASTS", "THE JOB")
	for _, e := range s.Timeline {
		table.Add(p.Moment(e.Start), p.Length(plan.Between(e.Start, e.End)), e.Text)
	}
	if s.LastPart != nil {
		r.say("Its last part:", s.LastPart.paragraph(p.Clock))
	}
	return r.write(w)
}

func describe(p *plan.Plan, a plan.Activity, ahead []string) string {
	switch task := a.Task; {
	case a.Kind == plan.Operation:
		text := fmt.Sprintf("has %s on %s", task.Title(), name(task.Resource.Name))
		if len(task.Needs) > 0 {
			text += ", with " + names(plan.Names(task.Needs))
		}
		if task.Load != nil {
			text += ", in " + task.Load.String()
		}
		if before, _ := task.Neighbours(); task.Overlaps() {
			text += ", overlapping " + before.Title()
		}
		if labels := task.OtherLabels(); labels != "" {
			text += "; " + labels
		}
		return text
	case a.Kind == plan.Setup:
		return plaintext.Join(", by ", fmt.Sprintf("has the setup of %s on %s", task.Title(), name(task.Resource.Name)), names(plan.Names(task.Setters)))
	case a.Kind == plan.Trip:
		return fmt.Sprintf("rides on %s to %s", name(task.Resource.Name), name(a.To))
	case a.Kind == plan.Handling && a.Start == task.Start:
		return fmt.Sprintf("is loaded onto %s at %s", name(task.Resource.Name), name(a.From))
	case a.Kind == plan.Handling:
		return "is unloaded at " + name(a.To)
	case a.Kind == plan.Wait:
		return "has the wait after " + task.Title()
	case a.Kind == plan.Busy || a.Kind == plan.Place:
		return plaintext.Join(", behind ", waitsFor(a), firstOf(ahead))
	case a.Kind == plan.Blocked:
		return plaintext.Join(", which holds ", waitsFor(a), firstOf(ahead))
	case a.Kind == plan.Load:
		return waitsFor(a) + ", which still lacks " + firstOf(ahead)
	case task != nil && a.Start > task.Start && a.End < task.End:
		return "pauses for " + a.String()
	case a.Kind == plan.NotReady && a.Resource == nil:
		return "is not ready, as reported at " + p.Moment(p.Now)
	}
	return waitsFor(a)
}

// waitsFor also says so if the job takes an input place meanwhile.
func waitsFor(wait plan.Activity) string {
	if wait.Task != nil && wait.Task.Queues() {
		return "waits in an input place for " + wait.String()
	}
	return "waits for " + wait.String()
}

func names(all []string) string {
	if len(all) == 0 {
		return ""
	}
	return name(strings.Join(all, `", "`))
}

func firstOf(jobs []string) string {
	if more := len(jobs) - namedJobsAhead; more > 0 {
		return fmt.Sprintf("%s, %d more", names(jobs[:namedJobsAhead]), more)
	}
	return names(jobs)
}
