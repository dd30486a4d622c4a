package explain

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// ErrOneClock says that two plans' times cannot be compared.
var ErrOneClock = errors.New("only one of the two plans has a clock, so their times cannot be compared")

// WriteDiff tells how a plan differs from an old one: which jobs are later or earlier, and each
// machine's changes. It marks those in the new plan. The clocks may differ in start, zone and unit.
func WriteDiff(w io.Writer, old, p *plan.Plan) error {
	if old.Dated() != p.Dated() {
		return ErrOneClock
	}
	p.MarkChanges(old.Schedule())
	d := diff{old: old, new: p, finished: map[string]bool{}}
	d.compareJobs()
	d.say(old.Notice())
	d.say(p.Notice())
	d.say(p.Omission(listedJobs))
	d.headline()
	d.jobs()
	d.figures()
	d.machines()
	return d.write(w)
}

type diff struct {
	report
	old, new *plan.Plan
	// changes are the jobs that are in the new plan, and differ.
	changes []jobChange
	// gone names the jobs that it lacks, and finished those that are done.
	gone     []string
	finished map[string]bool
	same     int
}

// jobChange is how much later a job is complete. A job that is new has no old one.
type jobChange struct {
	old, new *plan.Job
	by       shop.Time
}

func (s jobChange) turnsLate() bool {
	return s.new.Tardiness > 0 && s.old != nil && s.old.Tardiness == 0
}

func (s jobChange) turnsOnTime() bool {
	return s.new.Tardiness == 0 && s.old != nil && s.old.Tardiness > 0
}

// rank puts first what a planner has to tell a customer.
func (s jobChange) rank() int {
	return slices.Index([]bool{s.old == nil, s.turnsLate(), s.turnsOnTime(), s.new.Tardiness > 0, true}, true)
}

// converted gives a time of the old plan on the new one's clock.
func (d *diff) converted(t shop.Time) shop.Time {
	if !d.new.Dated() {
		return t
	}
	return d.new.Dates.Time(d.old.Dates.Date(t))
}

func (d *diff) compareJobs() {
	was := map[string]*plan.Job{}
	for _, job := range d.old.OpenJobs() {
		was[job.Name] = job
	}
	for _, job := range d.new.Jobs {
		s := jobChange{old: was[job.Name], new: job}
		if delete(was, job.Name); s.old != nil {
			s.by = plan.Between(d.converted(s.old.Completion), job.Completion)
		}
		switch {
		case job.Finished && s.old != nil:
			d.finished[job.Name] = true
		case job.Finished:
		case s.old != nil && s.by == 0 && !s.turnsLate() && !s.turnsOnTime():
			d.same++
		default:
			d.changes = append(d.changes, s)
		}
	}
	for _, job := range d.old.Jobs {
		if was[job.Name] != nil {
			d.gone = append(d.gone, job.Name)
		}
	}
	slices.SortStableFunc(d.changes, func(a, b jobChange) int { return cmp.Or(a.rank()-b.rank(), cmp.Compare(b.by, a.by)) })
}

func (d *diff) count(is func(jobChange) bool) (n int) {
	for _, s := range d.changes {
		if is(s) {
			n++
		}
	}
	return n
}

func (d *diff) headline() {
	var counts []string
	for _, c := range []struct {
		n    int
		text string
	}{
		{d.count(func(s jobChange) bool { return s.old == nil }), "new"},
		{d.count(func(s jobChange) bool { return s.by > 0 }), "later"},
		{d.count(func(s jobChange) bool { return s.by < 0 }), "earlier"},
		{d.same + d.count(func(s jobChange) bool { return s.old != nil && s.by == 0 }), "as before"},
		{len(d.finished), "finished"},
		{len(d.gone), "no longer listed"},
	} {
		if c.n > 0 {
			counts = append(counts, fmt.Sprint(c.n, " ", c.text))
		}
	}
	turns := ""
	if d.new.HasDueDates() {
		turns = fmt.Sprintf("Newly late: %d. No longer late: %d.", d.count(jobChange.turnsLate), d.count(jobChange.turnsOnTime))
	}
	d.say("Jobs: "+cmp.Or(strings.Join(counts, ", "), "none")+".", turns)
}

func (d *diff) jobs() {
	if len(d.changes)+len(d.gone) == 0 {
		return
	}
	table := d.table("llllll", "JOB", "DUE", "WAS COMPLETE", "IS COMPLETE", "CHANGE", "OUTCOME")
	for _, s := range d.changes {
		answer, was, change := d.new.Answer(s.new), "", "new"
		if s.old != nil {
			was, change = d.new.Moment(d.converted(s.old.Completion)), ""
		}
		if s.by > 0 {
			change = d.new.Length(s.by) + " later"
		} else if s.by < 0 {
			change = d.new.Length(-s.by) + " earlier"
		}
		if s.turnsLate() || s.turnsOnTime() {
			answer.Outcome = "now " + answer.Outcome
		}
		table.Add(s.new.Name, answer.Due, was, answer.Complete, change, answer.Outcome)
	}
	for _, name := range d.gone {
		table.Add(name, "", d.new.Moment(d.converted(d.old.Job(name).Completion)), "", "no longer listed")
	}
}

func (d *diff) figures() {
	old, p := d.old, d.new
	table := d.table("lll", "", "OLD", "NEW")
	if old.HasDueDates() || p.HasDueDates() {
		wereLate, tardiness := d.oldLateness()
		table.Add("late jobs", strconv.Itoa(wereLate), strconv.Itoa(len(p.LateJobs())))
		table.Add("total tardiness", old.Figure(plan.TotalTardiness, tardiness), p.Figure(plan.TotalTardiness, p.TotalTardiness))
	}
	ending := "makespan"
	if p.Dated() {
		ending = "ends"
	}
	table.Add(ending, p.Moment(d.converted(old.Makespan)), p.Moment(p.Makespan))
	if len(d.finished) > 0 && old.HasDueDates() {
		d.say("Finished jobs count in neither column.")
	}
}

// oldLateness leaves out the jobs that have since been finished, or every replan would look like a gain.
func (d *diff) oldLateness() (jobs int, tardiness float64) {
	for _, job := range d.old.LateJobs() {
		if !d.finished[job.Name] {
			jobs, tardiness = jobs+1, tardiness+job.Cost()
		}
	}
	// Times and weights have three decimals each.
	return jobs, math.Round(tardiness*1e6) / 1e6
}

func (d *diff) machines() {
	p, planned, left := d.new, 0, map[string][]*plan.Task{}
	for _, machine := range p.Machines {
		planned += len(machine.Tasks)
		for _, task := range machine.Tasks {
			if c := task.Change; c != nil && c.WasOn != machine.Name {
				left[c.WasOn] = append(left[c.WasOn], task)
			}
		}
	}
	changed, added := p.Changes()
	d.say(fmt.Sprintf("Operations: %d changed, %d new, %d in their place.", changed, added, planned-changed-added))
	for _, machine := range p.Machines {
		if len(left[machine.Name]) == 0 && !slices.ContainsFunc(machine.Tasks, func(t *plan.Task) bool { return t.Change != nil }) {
			continue
		}
		table := &plaintext.Table{Align: "llrl", Indent: "  ", Sparse: true}
		table.Add("START", "JOB", "STEP", "CHANGE")
		for _, task := range machine.Tasks {
			if task.Change != nil {
				table.Add(p.Moment(task.Start), task.Job.Name, strconv.Itoa(task.Step), task.Change.String())
			}
		}
		for _, task := range left[machine.Name] {
			table.Add("", task.Job.Name, strconv.Itoa(task.Step), "moved to "+task.Resource.Name)
		}
		d.blocks = append(d.blocks, titled{"machine " + machine.Name, table})
	}
}

type titled struct {
	title string
	table *plaintext.Table
}

func (t titled) String() string { return plaintext.Escape(t.title) + "\n" + t.table.String() }
