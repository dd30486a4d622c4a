package shop

import (
	"cmp"
	"slices"
	"time"
)

// LateJob is a job that is complete after its due date.
type LateJob struct {
	// Job names the job, and not one of its lots.
	// +kubebuilder:validation:MaxLength=253
	Job string `json:"job"`

	// Due is when the job should be complete.
	// +kubebuilder:validation:Schemaless
	// +kubebuilder:validation:Type=number
	// +kubebuilder:validation:Minimum=-1000000000000
	// +kubebuilder:validation:Maximum=1000000000000
	Due Time `json:"due"`

	// DueAt is due in local time. It is present with a clock.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	DueAt string `json:"dueAt,omitempty"`

	// Completion is the end of its last operation and wait, or of its trip to the sink.
	Completion Time `json:"completion"`

	// CompletionAt is completion in local time. It is present with a clock.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	CompletionAt string `json:"completionAt,omitempty"`

	// Tardiness is how late the job is, before weighting.
	Tardiness Time `json:"tardiness"`
}

func lateJobs(instance *Instance, dates *Dates, ends map[string]Time) []LateJob {
	var late []LateJob
	for i := range instance.Jobs {
		job := &instance.Jobs[i]
		end, counts := ends[job.Order()]
		if !counts || i > 0 && instance.Jobs[i-1].Order() == job.Order() || job.Due == nil || end.Millis() <= job.Due.Millis() {
			continue
		}
		one := LateJob{Job: job.Order(), Due: *job.Due, Completion: end, Tardiness: FromMillis(end.Millis() - job.Due.Millis())}
		if dates != nil {
			one.DueAt, one.CompletionAt = dates.Date(one.Due).Format(time.RFC3339Nano), dates.Date(end).Format(time.RFC3339Nano)
		}
		late = append(late, one)
	}
	slices.SortStableFunc(late, func(a, b LateJob) int { return cmp.Compare(b.Tardiness, a.Tardiness) })
	return late
}

// completions takes a resolved instance and progress.
func completions(instance *Instance, progress *Progress, schedule *Schedule) map[string]Time {
	ends, jobs := make(map[string]Time, len(instance.Jobs)), namesOf(instance.Jobs, func(j *Job) string { return j.Name })
	schedule, progress = cmp.Or(schedule, &Schedule{}), cmp.Or(progress, &Progress{})
	for _, o := range schedule.Operations {
		end := o.End
		if j, known := jobs[o.Job]; known && o.Step >= 1 && int(o.Step) <= len(instance.Jobs[j].Operations) {
			end = FromMillis(end.Millis() + instance.Jobs[j].Operations[o.Step-1].Wait.Millis())
		}
		ends[o.Job] = max(ends[o.Job], end)
	}
	for _, trip := range schedule.Trips {
		ends[trip.Job] = max(ends[trip.Job], trip.End)
	}
	for _, report := range progress.Jobs {
		if _, planned := ends[report.Name]; planned || report.Ready <= progress.Now {
			continue
		}
		if ends[report.Name] = report.Ready; !report.Begun() {
			ends[report.Name] = max(report.Ready, instance.Jobs[jobs[report.Name]].Release)
		}
	}
	for i := range instance.Jobs {
		lot := &instance.Jobs[i]
		if end, counts := ends[lot.Name]; counts && lot.LotOf != "" {
			ends[lot.LotOf] = max(ends[lot.LotOf], end)
		}
	}
	return ends
}
