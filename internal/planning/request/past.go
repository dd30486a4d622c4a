package request

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Past is what had happened when a plan was made. Plans' workbooks store it as JSON.
type Past struct {
	// Dating is the clock of the times.
	Dating *shop.Clock
	// Now is nil without a report.
	Now         *shop.Time
	FrozenUntil shop.Time
	// StepKeys tells the steps of the plan again in a later export.
	StepKeys string `json:",omitempty"`
	// Reported is known only from a manifest.
	Reported []shop.JobProgress `json:"-"`
}

// Past returns what the spec says has happened.
func (s Spec) Past() Past {
	past := Past{Dating: cmp.Or(s.Instance, &shop.Instance{}).Clock, FrozenUntil: s.Frozen(), StepKeys: stepKeys(s.Instance)}
	if p := s.Progress; p != nil && (p.Now != 0 || p.NowAt != "" || len(p.Jobs) > 0) {
		past.Now, past.Reported = new(s.timeOf(p.Now, p.NowAt)), p.Jobs
	}
	return past
}

// On returns a time of that plan on another clock.
func (p Past) On(clock *shop.Clock, t shop.Time) shop.Time {
	was, _ := p.Dating.Dates()
	if is, _ := clock.Dates(); was != nil && is != nil {
		return is.Time(was.Date(t))
	}
	return t
}

const toRewind = "to go back on purpose, give --rewind, or in a manifest the plan to start from as spec.initialSchedule, which may be {}"

// pastFaults refuses to plan again what a previous plan of the same jobs had behind it. A frozenUntil
// may have been ahead of the clock, so it only asks for some present time.
func (s Spec) pastFaults(previous Previous) shop.Faults {
	if previous.Schedule == nil || !SharesJob(previous.Schedule, s.Instance) {
		return nil
	}
	was, is, clock := previous.Past, s.Past(), s.Instance.Clock
	now, then := *cmp.Or(is.Now, &is.FrozenUntil), shop.Time(0)
	if was.Now != nil {
		then = was.On(clock, *was.Now)
	} else if was.FrozenUntil > 0 && now == 0 && (s.Progress == nil || s.Progress.NowAt == "") {
		then = was.On(clock, was.FrozenUntil)
	}
	if now < then {
		return shop.Refuse(shop.Conflict, "spec.progress", "the previous plan was made at %s, and this one would begin in its past, at %s: "+
			"give the present time with --now or progress.nowAt, and the floor's report; %s", s.dates().Format(then), s.dates().Format(now), toRewind)
	}
	if steps := s.reopened(previous, is.Reported); steps != nil {
		return shop.Refuse(shop.Conflict, "spec.progress", "steps that were done for the previous plan are open again (%s): "+
			"give the floor's latest report, with the place in \"at\" of a job that must repeat a step; %s", source.Few(steps, 12, strings.Clone), toRewind)
	}
	return nil
}

// reopened names each job's first step that was done and is not. A report that says where the job is means it.
func (s Spec) reopened(previous Previous, reported []shop.JobProgress) (steps []string) {
	done, reports := map[string]int32{}, map[string]shop.JobProgress{}
	// Where the whole report is gone, the schedule shows what it said: a job begins with a later step.
	if previous.Past.Now != nil && s.Progress == nil {
		for _, o := range previous.Schedule.Operations {
			if before, seen := done[o.Job]; !seen || o.Step <= before {
				done[o.Job] = o.Step - 1
			}
		}
	}
	for _, report := range previous.Past.Reported {
		done[report.Name] = report.Done
	}
	for _, report := range reported {
		reports[report.Name] = report
	}
	counts := previous.Past.renumbering(s.Instance)
	for _, job := range s.Instance.Jobs {
		report := reports[job.Name]
		open := report.Done + 1
		for slices.Contains(report.Skipped, open) {
			open++
		}
		wasDone := false
		for step := range min(done[job.Name], shop.MaxOperations) {
			wasDone = wasDone || counts.of(job.Name, step+1) == open
		}
		if wasDone && report.At == "" {
			steps = append(steps, fmt.Sprintf("step %d of %q", open, job.Name))
		}
	}
	return steps
}
