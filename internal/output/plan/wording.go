package plan

import (
	"fmt"
	"strings"

	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Answer is what a planner first asks of a job, in words. The parts that do not apply are empty.
type Answer struct {
	// Order is the product and its quantity.
	Order                  string
	Due, Complete, Outcome string
}

// Answer tells when the job is complete, against when it is due.
func (p *Plan) Answer(job *Job) Answer {
	answer := Answer{Order: job.Product, Complete: p.Moment(job.Completion)}
	if job.Quantity != nil {
		answer.Order = plaintext.Join(" × ", plaintext.Join(" ", plaintext.Number(*job.Quantity), job.Labels[LabelUnit]), job.Product)
	}
	if job.Lots != nil {
		answer.Order += " in " + plaintext.Count(len(job.Lots), "lot")
	}
	// Only the order is late.
	if job.Due != nil && job.LotOf == "" {
		answer.Due, answer.Outcome = p.Deadline(*job.Due), "on time"
	}
	if job.Finished {
		answer.Complete, answer.Outcome = "", "finished"
	} else if job.Tardiness > 0 && job.LotOf == "" {
		answer.Outcome = "late by " + p.Length(job.Tardiness)
	}
	return answer
}

// AnswerTable lists the answers for a terminal.
func (p *Plan) AnswerTable(jobs []*Job) *plaintext.Table {
	table := &plaintext.Table{Align: "llllll", Indent: "  ", Sparse: true}
	table.Add("JOB", "MAKES", "DUE", "COMPLETE", "OUTCOME", "LABELS")
	for _, job := range jobs {
		if answer := p.Answer(job); job.LotOf == "" {
			table.Add(job.Name, answer.Order, answer.Due, answer.Complete, answer.Outcome, job.OtherLabels())
		} else {
			table.Add("  "+job.Name, answer.Order, "", answer.Complete, answer.Outcome)
		}
	}
	return table
}

// MainDelay names what the job waits for longest, or is empty.
func (p *Plan) MainDelay(job *Job) string {
	if delays := p.Timeline(job).Delays(); len(delays) > 0 {
		return delays[0].String()
	}
	return ""
}

// Remarks tell what an activity's times do not.
func (p *Plan) Remarks(a Activity) (remarks []string) {
	if len(a.Pauses) > 0 {
		remarks = append(remarks, "paused for "+p.Length(a.Pauses.Length()))
	}
	switch {
	case a.Kind == Operation:
		return append(remarks, p.operationRemarks(a)...)
	case a.Kind == Blocked:
		remarks = append(remarks, "by "+a.Part.Name)
	case a.Kind == Charge && a.Resource.Levels != nil:
		remarks = append(remarks, "from "+plaintext.Percent(a.Resource.LevelAt(a.Start))+" to "+plaintext.Percent(a.Resource.LevelAt(a.End)))
	case a.Kind == EmptyRun && a.Charge != nil:
		remarks = append(remarks, "to charge")
	case a.Kind == Trip && len(a.Phases()) > 1:
		remarks = append(remarks, p.Length(Path(a.Phases()).Time(Handling))+" of it handling")
	case (a.Kind == Setup || a.Kind == Changeover) && len(a.Task.Setters) > 0:
		remarks = append(remarks, "by "+strings.Join(Names(a.Task.Setters), ", "))
	}
	return remarks
}

// Share words how much of a need the operation holds, as " (0.3)". It is empty for one whole unit.
func (t *Task) Share(need *Resource) string {
	if amount := t.amounts[need]; amount != shop.Whole && amount != 0 {
		return " (" + shop.FromMillis(amount).String() + ")"
	}
	return ""
}

func (l *OvenLoad) String() string {
	return fmt.Sprintf("load %d (%s, %s full)", l.Number, plaintext.Count(len(l.Tasks), "job"), plaintext.Percent(l.Fill))
}

func (p *Plan) operationRemarks(a Activity) (remarks []string) {
	task := a.Task
	if setup := a.Phases()[0]; setup.Kind == Setup {
		remarks = append(remarks, plaintext.Join(" by ", "setup of "+p.Hours(setup.Duration()), strings.Join(Names(task.Setters), ", ")))
	}
	if task.Running() {
		remarks = append(remarks, "running")
	}
	if family := task.step().Family; family != "" {
		remarks = append(remarks, "family "+family)
	}
	if len(task.Needs) > 0 {
		needs := Names(task.Needs)
		for i, need := range task.Needs {
			needs[i] += task.Share(need)
		}
		remarks = append(remarks, "with "+strings.Join(needs, ", "))
	}
	if len(task.Fixtures) > 0 {
		remarks = append(remarks, "takes "+strings.Join(Names(task.Fixtures), ", "))
	}
	if task.Load != nil {
		remarks = append(remarks, task.Load.String())
	}
	if size := task.step().TransferSize; size != nil && task.next != nil && task.next.Overlaps() {
		remarks = append(remarks, "hands on "+plaintext.Number(*size)+" at a time")
	}
	if task.Overlaps() {
		remarks = append(remarks, "overlaps step "+task.afterJob.Number())
	}
	if task.Wait > 0 {
		remarks = append(remarks, "then waits "+p.Length(task.Wait))
	}
	if task.Pin != nil {
		remarks = append(remarks, "pinned")
	}
	return remarks
}

// LateCount gives "2 of 12 jobs late", or "12 jobs, none late".
func (p *Plan) LateCount() string {
	jobs := plaintext.Count(len(p.OpenJobs()), "job")
	if len(p.Unplanned) > 0 {
		jobs = plaintext.Count(len(p.OpenJobs()), "planned job")
	}
	if late := len(p.LateJobs()); late > 0 {
		return fmt.Sprintf("%d of %s late", late, jobs)
	} else if p.HasDueDates() {
		return jobs + ", none late"
	}
	return jobs
}

// NotPlanned is the outcome of an order that has no steps.
const NotPlanned = "not planned"

// Caveats names up to most of the orders that are not planned, and of the rules that are broken, in
// escaped text. It is empty without any.
func (p *Plan) Caveats(most int) string {
	var sentences []string
	if len(p.Unplanned) > 0 {
		sentences = append(sentences, fmt.Sprintf("%s %s, on hold or for lack of steps: %s.", plaintext.Count(len(p.Unplanned), "order"), NotPlanned, plaintext.Some(p.Unplanned, most)))
	}
	if len(p.Breaks) > 0 {
		sentences = append(sentences, fmt.Sprintf("The report forces %s of a rule.", plaintext.Count(len(p.Breaks), "break")))
	}
	for _, broken := range p.Breaks[:min(most, len(p.Breaks))] {
		sentences = append(sentences, "The "+plaintext.Escape(broken.String())+".")
	}
	return strings.Join(sentences, " ")
}

// SoonChanges gives "3 within 1 d", where only those have a price. It is empty otherwise.
func (p *Plan) SoonChanges() string {
	if p.Firm() == 0 {
		return ""
	}
	return fmt.Sprintf("%d within %s", p.ChangedSoon, p.Length(p.Firm()))
}

// Measure is a figure by which plans are compared.
type Measure string

// The measures.
const (
	Makespan       Measure = "makespan"
	TotalTardiness Measure = "total tardiness"
	Cost           Measure = "cost"
)

// Of returns the measure's value in a score.
func (m Measure) Of(score shop.Score) float64 {
	switch m {
	case Cost:
		return score.Cost
	case TotalTardiness:
		return score.TotalTardiness
	}
	return float64(score.Makespan)
}

// MeasureOf returns what the search minimises, and its lower bound is on.
func MeasureOf(objective shop.Objective, costs *shop.Costs) Measure {
	switch {
	case costs != nil:
		return Cost
	case objective == shop.TotalTardiness:
		return TotalTardiness
	}
	return Makespan
}

// Measure is [MeasureOf] the plan's floor.
func (p *Plan) Measure() Measure { return MeasureOf(p.Objective, p.Costs) }

// Figure writes a value of a measure: a makespan as a moment, and tardiness as a length.
func (c Clock) Figure(measure Measure, value float64) string {
	switch {
	case measure == Makespan && c.Dated():
		return c.Moment(shop.Time(value))
	case measure == TotalTardiness && c.Dated():
		return c.Length(shop.Time(value))
	}
	return plaintext.Number(value)
}

// Ending gives "makespan 106", or with dates "ends Tue 23 Mar 09:30".
func (c Clock) Ending(makespan shop.Time) string {
	if c.Dated() {
		return "ends " + c.Moment(makespan)
	}
	return "makespan " + makespan.String()
}
