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
	if job.Due != nil {
		answer.Due, answer.Outcome = p.Deadline(*job.Due), "on time"
	}
	if job.Finished {
		answer.Complete, answer.Outcome = "", "finished"
	} else if job.Tardiness > 0 {
		answer.Outcome = "late by " + p.Length(job.Tardiness)
	}
	return answer
}

// AnswerTable lists the answers for a terminal.
func (p *Plan) AnswerTable(jobs []*Job) *plaintext.Table {
	table := &plaintext.Table{Align: "llllll", Indent: "  ", Sparse: true}
	table.Add("JOB", "MAKES", "DUE", "COMPLETE", "OUTCOME", "LABELS")
	for _, job := range jobs {
		answer := p.Answer(job)
		table.Add(job.Name, answer.Order, answer.Due, answer.Complete, answer.Outcome, job.OtherLabels())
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
	if a.Kind != Operation {
		return remarks
	}
	task := a.Task
	if task.Running() {
		remarks = append(remarks, "running")
	}
	if family := task.step().Family; family != "" {
		remarks = append(remarks, "family "+family)
	}
	if len(task.Needs) > 0 {
		remarks = append(remarks, "with "+strings.Join(task.NeedNames(), ", "))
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

// Omission names up to most of the orders that are not planned, in escaped text. It is empty without any.
func (p *Plan) Omission(most int) string {
	if len(p.Unplanned) == 0 {
		return ""
	}
	return fmt.Sprintf("%s %s, for lack of steps: %s.", plaintext.Count(len(p.Unplanned), "order"), NotPlanned, plaintext.Some(p.Unplanned, most))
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
