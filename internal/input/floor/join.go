package floor

import (
	"cmp"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Known is a report from the floor. Its progress may be nil.
type Known struct {
	*shop.Progress
	// Dated says that it gives its own present time, which may be 0.
	Dated bool
}

// Join returns all that is known of the floor, or nil. A report overrides the status column job by job.
func Join(s *draft.Shop, report Known) (*shop.Progress, error) {
	progress := cmp.Or(report.DeepCopy(), &shop.Progress{})
	dated := report.Dated || progress.Now != 0 || progress.NowAt != ""
	reported := map[string]int{}
	s.Reported = map[string]bool{}
	for i, job := range progress.Jobs {
		reported[job.Name], s.Reported[job.Name] = i, true
	}
	now, err := present(s, progress, dated)
	err = cmp.Or(err, checkStatus(s))
	if err == nil && !dated {
		err = checkUndated(s, progress)
	}
	if err != nil || len(s.Status) == 0 && s.Options.Now == "" {
		return report.Progress, err
	}
	if s.HasStatus && progress.Jobs == nil {
		// An empty list says that no job has begun.
		progress.Jobs = []shop.JobProgress{}
	}
	for _, job := range s.Status {
		if i, found := reported[job.Name]; found {
			// A row that only says when or where a job is ready leaves its finished steps as they are.
			if own := &progress.Jobs[i]; !HasNews(*own) && (own.Ready != 0 || own.ReadyAt != "" || own.At != "") {
				own.Done, own.Skipped = job.Done, job.Skipped
			}
			continue
		}
		if wait := s.Waiting[job.Name]; wait > 0 {
			job.Ready = shop.FromMillis(now.Millis() + wait.Millis())
		}
		for k, running := range job.UnderWay() {
			if since, known := s.Since[draft.Step{Job: job.Name, Count: job.Done + 1 + int32(k)}]; known {
				running.Remaining = shop.FromMillis(max(0, running.Remaining.Millis()-worked(s, running.Machine, since, now)))
			}
			if k == 0 {
				job.Running = &running
			} else {
				job.AlsoRunning[k-1] = running
			}
		}
		if s.Transport == nil {
			job.At = ""
		}
		progress.Jobs = append(progress.Jobs, job)
	}
	return progress, nil
}

// worked returns the thousandths for which a machine has been open between two times.
func worked(s *draft.Shop, machine string, since, now shop.Time) int64 {
	open := max(0, now.Millis()-since.Millis())
	// A calendar begins with its clock, and the step may have begun before that.
	dates, err := s.Clock.Dates()
	if dates == nil || err != nil {
		return open
	}
	from := shop.Instance{Clock: new(*s.Clock), Calendars: s.Calendars}
	from.Clock.Start = dates.Date(since).Format(time.RFC3339)
	i := slices.IndexFunc(s.Machines, func(m shop.Machine) bool { return m.Name == machine })
	length := shop.FromMillis(open)
	for _, closed := range from.Closed(s.Machines[i].Calendar, length) {
		open -= max(0, min(closed.End, length).Millis()-closed.Start.Millis())
	}
	return open
}

// checkStatus refuses a status column that has to share the past with frozenUntil.
func checkStatus(s *draft.Shop) error {
	if s.Options.Frozen && len(s.Status) > 0 {
		return s.StatusAt.Faultf(shop.Conflict, "the status says how far job %s is, and so does frozenUntil: give %s in its place, or leave the status out with %s",
			source.Quote(s.Status[0].Name), s.Options.Flag("now", ""), s.Options.Flag("column", s.StatusAt.Heading+"="))
	}
	return nil
}

// checkUndated refuses work that has begun at no known time, since the rest would be planned from the
// clock's start, in the past. Time 0 is now where nothing fixes a start. A start that is given with an
// export may be the moment of that export, but not one that a plant holds.
func checkUndated(s *draft.Shop, report *shop.Progress) error {
	options, at := s.Options, s.StatusAt
	hasBegun := func(job shop.JobProgress) bool { return job.Done > 0 || job.Running != nil }
	switch {
	case s.Clock == nil || s.BeginsNow != nil || options.Now != "":
		return nil
	case options.Progress != nil && slices.ContainsFunc(report.Jobs, hasBegun):
		at = options.Progress.Place()
	case options.Start != "" || !slices.ContainsFunc(s.Status, hasBegun):
		return nil
	}
	return at.Faultf(shop.Required, "work has begun, but nothing says what time it is: give %s, which is %s if the plan starts just now", options.Flag("now", ""), s.Clock.Start)
}

// present sets the present time from the options, and returns it as a number. A report holds only at its own time.
func present(s *draft.Shop, progress *shop.Progress, dated bool) (shop.Time, error) {
	own, options := progress.Now, s.Options
	// Validation reports a date that cannot be read.
	if dates, _ := s.Clock.Dates(); dates != nil && progress.NowAt != "" {
		own, _ = dates.Parse(progress.NowAt, false)
	}
	if options.Now == "" {
		return max(0, own), nil
	}
	values, cell, at := s.Option("now", options.Now)
	now := values.Moment(cell, draft.Column{}, at)
	switch {
	case values.Faults() > 0:
	case now.Time < 0:
		values.Fail(at.Faultf(shop.OutOfRange, "%s is before the start of the plan", source.Quote(cell.Text)))
	case dated && now.Time != own && (options.Progress != nil || len(progress.Jobs) > 0):
		values.Fail(at.Faultf(shop.Conflict, "%s says how far the work was at %s, and not at %s: give a report of that time with %s, or leave out %s",
			cmp.Or(options.Progress, &source.File{Name: "spec.progress"}).Name, cmp.Or(progress.NowAt, own.String()), cell.Text, options.Flag("progress", ""), at))
	}
	progress.Now, progress.NowAt = now.Fields()
	return now.Time, values.Err()
}
