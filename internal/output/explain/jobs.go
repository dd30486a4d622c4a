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

// The most late jobs that get a paragraph each, the most causes in one, and the most jobs that
// are named as going first.
const explainedJobs, explainedDelays, namedJobsAhead = 3, 3, 3

// answers lists the late jobs with their reasons and, where the plan has dates, the others too.
func (r *report) answers(p *plan.Plan) {
	late, listed := p.LateJobs(), p.LateJobs()
	if p.Dated() {
		listed = p.OpenJobs()
	}
	heading := "No job is late."
	switch {
	case !p.HasDueDates():
		heading = ""
	case len(late) == 0 && len(p.Unplanned) > 0:
		heading = "Of the jobs that are planned, none is late."
	case len(late) == 1:
		heading = "1 job is late."
	case len(late) > 1:
		heading = fmt.Sprintf("%d jobs are late.", len(late))
	}
	if len(late) > listedJobs {
		heading += fmt.Sprintf(" These %d add most to the total tardiness:", listedJobs)
	} else if len(listed) > listedJobs {
		heading += fmt.Sprintf(" These are the first %d of all %d:", listedJobs, len(listed))
	}
	if r.say(heading); len(listed) > 0 {
		r.jobTable(p, listed[:min(listedJobs, len(listed))])
	}
	if len(late) == 0 {
		return
	}
	for _, job := range late[:min(explainedJobs, len(late))] {
		r.say(whyLate(p, job))
	}
	advice := ""
	if p.Objective != shop.TotalTardiness && !p.Earlier {
		advice = "This plan minimises the makespan; objective: TotalTardiness would put the due dates first."
	}
	r.say("--job NAME follows one job from step to step.", advice)
}

func (r *report) jobTable(p *plan.Plan, jobs []*plan.Job) {
	table := r.table("llllrrll", "JOB", "MAKES", "DUE", "COMPLETE", "LATE BY", "WEIGHT", "WAITS MOST FOR", "LABELS")
	for _, job := range jobs {
		answer, lateBy, weight, reason := p.Answer(job), "", "", ""
		if job.Weight != nil {
			weight = plaintext.Number(*job.Weight)
		}
		if job.Tardiness > 0 {
			lateBy, reason = p.Length(job.Tardiness), p.MainDelay(job)
		}
		table.Add(job.Name, answer.Order, answer.Due, answer.Complete, lateBy, weight, reason, job.OtherLabels())
	}
}

// whyLate divides a job's time, and names what it waits for longest.
func whyLate(p *plan.Plan, job *plan.Job) string {
	if job.Lots != nil {
		return fmt.Sprintf("%s is complete with the last of its %d lots. %s", name(job.Name), len(job.Lots), whyLate(p, job.LastLot()))
	}
	timeline := p.Timeline(job)
	needed := timeline.Time(plan.Needed...)
	text := fmt.Sprintf("%s needs %s for its steps and trips, and", name(job.Name), p.Hours(needed))
	if timeline.Time(plan.Release) > 0 {
		text = fmt.Sprintf("From its release at %s, %s", p.Moment(job.Release), text)
	}
	delays := timeline.Delays()
	var reasons []string
	for _, delay := range delays[:min(explainedDelays, len(delays))] {
		reasons = append(reasons, p.Length(delay.Time)+" for "+delay.String())
	}
	if waiting := plan.Sum(job.Completion, -p.Now, -needed, -timeline.Time(plan.Release)); len(delays) == 0 {
		text += " never waits."
	} else if len(delays) == 1 {
		text += " waits " + reasons[0] + "."
	} else {
		last := len(reasons) - 1
		text += fmt.Sprintf(" waits %s: above all %s, and %s.", p.Length(waiting), strings.Join(reasons[:last], ", "), reasons[last])
	}
	switch {
	case job.Tardiness == 0:
	case *job.Due <= p.Now:
		text += " It was overdue when the plan began."
	case plan.Sum(job.Released(), needed) > *job.Due:
		text += " On this route it would be late even without waiting."
	}
	return text
}

// WriteJob tells when one job is complete, and where its time goes.
func WriteJob(w io.Writer, p *plan.Plan, job *plan.Job) error {
	var r report
	r.say(p.Notice())
	r.blocks = append(r.blocks, p.AnswerTable(plan.WithLots(p.Orders[job.Index])))
	if job.Finished || p.Outline {
		return r.write(w)
	}
	r.say(whyLate(p, job))
	timeline, table := p.Timeline(job), r.table("lrl", "FROM", "LASTS", "THE JOB")
	for _, activity := range timeline {
		table.Add(p.Moment(activity.Start), p.Length(activity.Duration()), describe(p, activity))
	}
	if i := slices.IndexFunc(timeline, func(a plan.Activity) bool { return a.Kind == plan.Parts }); i >= 0 {
		r.say("Its last part:", whyLate(p, timeline[i].Part))
	}
	return r.write(w)
}

func describe(p *plan.Plan, a plan.Activity) string {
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
		return plaintext.Join(", behind ", waitsFor(a), jobsAhead(a))
	case a.Kind == plan.Blocked:
		return plaintext.Join(", which holds ", waitsFor(a), jobsAhead(a))
	case a.Kind == plan.Load:
		return waitsFor(a) + ", which still lacks " + jobsAhead(a)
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

// jobsAhead names the jobs that a wait is for.
func jobsAhead(wait plan.Activity) string {
	var first []string
	ahead := wait.Ahead()
	for _, job := range ahead[:min(namedJobsAhead, len(ahead))] {
		first = append(first, job.Name)
	}
	if more := len(ahead) - namedJobsAhead; more > 0 {
		return fmt.Sprintf("%s, %d more", names(first), more)
	}
	return names(first)
}
