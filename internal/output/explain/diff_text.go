package explain

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// WriteText tells which jobs are later or earlier, and then each machine's changes.
func (d Diff) WriteText(w io.Writer) error {
	var r report
	r.say(d.old.Notice())
	r.say(d.Notice)
	r.say(d.Caveats)
	r.changeCounts(d)
	r.changedOrders(d.new, d.Orders)
	r.beforeAndAfter(d)
	r.changedSteps(d)
	return r.write(w)
}

func (c Change) words() string {
	return cmp.Or(map[Change]string{Same: "as before", Removed: "no longer listed"}[c], string(c))
}

func (r *report) changeCounts(d Diff) {
	var counts []string
	for _, change := range []Change{Added, Later, Earlier, Same, Finished, Removed} {
		if n := d.Counts[change]; n > 0 {
			counts = append(counts, fmt.Sprint(n, " ", change.words()))
		}
	}
	turns := ""
	if d.new.HasDueDates() {
		turns = fmt.Sprintf("Newly late: %d. No longer late: %d.", d.NewlyLate, d.NoLongerLate)
	}
	r.say("Jobs: "+cmp.Or(strings.Join(counts, ", "), "none")+".", turns)
}

func (r *report) changedOrders(p *plan.Plan, changes []OrderChange) {
	if len(changes) == 0 {
		return
	}
	table := r.table("llllllll", "JOB", "MAKES", "DUE", "WAS COMPLETE", "IS COMPLETE", "CHANGE", "OUTCOME", "LABELS")
	for _, c := range changes {
		answer, was, change := plan.Answer{}, "", ""
		if c.Change != Removed {
			answer = p.Answer(c.job)
		}
		if c.WasComplete != nil {
			was = p.Moment(*c.WasComplete)
		}
		if c.By != 0 {
			change = p.Length(max(c.By, -c.By)) + " " + c.Change.words()
		} else if c.Change != Same {
			change = c.Change.words()
		}
		if c.NewlyLate || c.NoLongerLate {
			answer.Outcome = "now " + answer.Outcome
		}
		table.Add(c.Name, c.Makes, answer.Due, was, answer.Complete, change, answer.Outcome, c.job.OtherLabels())
	}
}

func (r *report) beforeAndAfter(d Diff) {
	p, table := d.new, r.table("lll", "", "OLD", "NEW")
	if d.old.HasDueDates() || p.HasDueDates() {
		table.Add("late jobs", strconv.Itoa(d.Before.LateJobCount), strconv.Itoa(d.After.LateJobCount))
		table.Add("total tardiness", p.Figure(plan.TotalTardiness, d.Before.TotalTardiness), p.Figure(plan.TotalTardiness, d.After.TotalTardiness))
	}
	ending := "makespan"
	if p.Dated() {
		ending = "ends"
	}
	table.Add(ending, p.Moment(d.Before.Makespan), p.Moment(d.After.Makespan))
	if d.Counts[Finished] > 0 && d.old.HasDueDates() {
		r.say("Finished jobs count in neither column.")
	}
}

func (r *report) changedSteps(d Diff) {
	p, on, left := d.new, map[string][]StepChange{}, map[string][]StepChange{}
	for _, s := range d.Steps {
		if on[s.Machine] = append(on[s.Machine], s); s.WasOn != s.Machine {
			left[s.WasOn] = append(left[s.WasOn], s)
		}
	}
	changed := fmt.Sprint(d.ChangedSteps, " changed")
	if soon := p.SoonChanges(); soon != "" {
		changed += " (" + soon + ")"
	}
	r.say(fmt.Sprintf("Operations: %s, %d new, %d in their place.", changed, d.NewSteps, d.UnchangedSteps))
	for _, machine := range p.Machines {
		if len(on[machine.Name])+len(left[machine.Name]) == 0 {
			continue
		}
		table := &plaintext.Table{Align: "llrlll", Indent: "  ", Sparse: true}
		table.Add("START", "JOB", "STEP", "OPERATION", "CHANGE", "LABELS")
		for _, s := range on[machine.Name] {
			table.Add(p.Moment(s.Start), s.Job, s.task.Number(), s.task.OperationName(), s.Text, s.task.OtherLabels())
		}
		for _, s := range left[machine.Name] {
			table.Add("", s.Job, s.task.Number(), s.task.OperationName(), "moved to "+s.Machine, s.task.OtherLabels())
		}
		r.blocks = append(r.blocks, "machine "+plaintext.Escape(machine.Name)+"\n"+table.String())
	}
}
