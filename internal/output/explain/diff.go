package explain

import (
	"cmp"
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

// WriteDiff tells how a plan differs from an old one: which jobs are later or earlier, and each
// machine's changes. It marks those in the new plan. The clocks may differ in start, zone and unit.
func WriteDiff(w io.Writer, old, p *plan.Plan) error {
	if old.Dated() != p.Dated() {
		return shop.Faults{{Code: shop.Conflict, Cause: "only one of the two plans has a clock, so their times cannot be compared"}}
	}
	p.MarkChangesSince(old)
	d := diff{old: old, new: p, counts: map[string]int{}}
	d.compareJobs()
	d.say(old.Notice())
	d.say(p.Notice())
	d.say(p.Caveats(listedJobs))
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
	// gone are the jobs that it lacks.
	gone []*plan.Job
	// counts has the number of jobs under each word of the headline.
	counts map[string]int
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
	for _, job := range d.new.Orders {
		s := jobChange{new: job}
		if old := d.old.Job(job.Name); old != nil && !old.Finished {
			s.old, s.by = old, plan.Between(d.converted(old.Completion), job.Completion)
		}
		switch {
		case job.Finished && s.old == nil:
		case job.Finished:
			d.counts["finished"]++
		case s.old == nil:
			d.counts["new"]++
		case s.by > 0:
			d.counts["later"]++
		case s.by < 0:
			d.counts["earlier"]++
		default:
			d.counts["as before"]++
		}
		if !job.Finished && (s.old == nil || s.by != 0 || s.turnsLate() || s.turnsOnTime()) {
			d.changes = append(d.changes, s)
		}
	}
	slices.SortStableFunc(d.changes, func(a, b jobChange) int { return cmp.Or(a.rank()-b.rank(), cmp.Compare(b.by, a.by)) })
	d.gone = slices.DeleteFunc(slices.Clone(d.old.Orders), func(old *plan.Job) bool { return old.Finished || d.new.Job(old.Name) != nil })
	d.counts["no longer listed"] = len(d.gone)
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
	for _, word := range []string{"new", "later", "earlier", "as before", "finished", "no longer listed"} {
		if n := d.counts[word]; n > 0 {
			counts = append(counts, fmt.Sprint(n, " ", word))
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
	table := d.table("llllllll", "JOB", "MAKES", "DUE", "WAS COMPLETE", "IS COMPLETE", "CHANGE", "OUTCOME", "LABELS")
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
		table.Add(s.new.Name, answer.Order, answer.Due, was, answer.Complete, change, answer.Outcome, s.new.OtherLabels())
	}
	for _, job := range d.gone {
		table.Add(job.Name, d.old.Answer(job).Order, "", d.new.Moment(d.converted(job.Completion)), "", "no longer listed", "", job.OtherLabels())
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
	if d.counts["finished"] > 0 && old.HasDueDates() {
		d.say("Finished jobs count in neither column.")
	}
}

// oldLateness leaves out the jobs that have since been finished, or every replan would look like a gain.
func (d *diff) oldLateness() (jobs int, tardiness float64) {
	for _, job := range d.old.LateJobs() {
		if now := d.new.Job(job.Name); now == nil || !now.Finished {
			jobs, tardiness = jobs+1, tardiness+job.Cost()
		}
	}
	// Times and weights have three decimals each.
	return jobs, math.Round(tardiness*1e6) / 1e6
}

func (d *diff) machines() {
	p, left := d.new, map[string][]*plan.Task{}
	for _, machine := range p.Machines {
		for _, task := range machine.Tasks {
			if c := task.Change; c != nil && c.WasOn != machine.Name {
				left[c.WasOn] = append(left[c.WasOn], task)
			}
		}
	}
	changed := fmt.Sprint(p.Changed, " changed")
	if soon := p.SoonChanges(); soon != "" {
		changed += " (" + soon + ")"
	}
	d.say(fmt.Sprintf("Operations: %s, %d new, %d in their place.", changed, p.Added, len(p.Schedule.Operations)-p.Changed-p.Added))
	for _, machine := range p.Machines {
		if len(left[machine.Name]) == 0 && !slices.ContainsFunc(machine.Tasks, func(t *plan.Task) bool { return t.Change != nil }) {
			continue
		}
		table := &plaintext.Table{Align: "llrlll", Indent: "  ", Sparse: true}
		table.Add("START", "JOB", "STEP", "OPERATION", "CHANGE", "LABELS")
		for _, task := range machine.Tasks {
			if task.Change != nil {
				table.Add(p.Moment(task.Start), task.Job.Name, task.Number(), task.OperationName(), task.Change.String(), task.OtherLabels())
			}
		}
		for _, task := range left[machine.Name] {
			table.Add("", task.Job.Name, task.Number(), task.OperationName(), "moved to "+task.Resource.Name, task.OtherLabels())
		}
		d.blocks = append(d.blocks, "machine "+plaintext.Escape(machine.Name)+"\n"+table.String())
	}
}
