package orders

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// progressFields say how far the work is.
var progressFields = []string{"status", "orderStatus", "done", "made", "unmade", "percentDone"}

// state reads the status of a row, or of its order.
func (r *reader) state(o *order, row table.Row, field string) floor.State {
	text := r.Name(r.cell(row, field), r.at(row, field))
	if text == "" {
		return floor.Open
	}
	state, known := floor.ParseState(r.profile, text)
	if !known && !o.state.Settled() {
		as := func(meaning string) string { return "status:" + text + "=" + meaning }
		r.shop.AskOf(o.name, r.at(row, field), source.Quote(text)+" is no known status, and stands in",
			source.Answer(as("open"), "the work is still to do"), source.Answer(as("running"), "it is under way"), source.Answer(as("done"), "it is finished"),
			source.Answer(as("cancelled"), "it is cancelled"), source.Answer(as("hold"), "the order is not to be planned for now"), source.Column(field, "", "the column says nothing of progress"))
	}
	return state
}

func (r *reader) stateOfRow(o *order, row table.Row) floor.State {
	yes, known := tick(r.cell(row, "done"))
	if !known {
		r.Failf(r.at(row, "done"), "%s is neither yes nor no", source.Quote(r.cell(row, "done").Text))
	} else if yes {
		return floor.Done
	}
	return r.state(o, row, "status")
}

// statusAt is the place of what says how far an order is.
func (r *reader) statusAt(o *order) source.Place {
	for _, field := range progressFields {
		if row, given := r.firstWith(o, field); given {
			return r.at(row, field)
		}
	}
	return r.at(o.rows[0], "job")
}

// checkRunning asks about an order in progress whose rows do not say where, or say it out of turn.
func (r *reader) checkRunning(o *order, steps []*step) {
	set := func(s *step, from, to floor.State) {
		for _, e := range s.entries {
			if e.state == from {
				e.state = to
			}
		}
		s.state = to
	}
	_, isStated := r.firstWith(o, "status")
	isCounted := r.has("made") || r.has("unmade") || r.has("percentDone")
	inNoRow := o.state == floor.Running && !isStated && !isCounted && !r.has("done")
	// One word in every row of a chain of steps is the order's status.
	inAllRows := len(steps) > 1 && !r.column["status"].isMarked() && steps[len(steps)-1].after != nil && !slices.ContainsFunc(steps, func(s *step) bool { return s.state != floor.Running })
	switch {
	case inNoRow && len(steps) == 1:
		set(steps[0], floor.Open, floor.Running)
	case inNoRow && len(steps) > 0, inAllRows:
		if !isCounted {
			r.askWhereItIs(o)
		}
		for _, s := range steps {
			set(s, floor.Running, floor.Open)
		}
	}
	// passed has, for each step, one that is running after it.
	passed := map[*step]*step{}
	for _, s := range slices.Backward(steps) {
		if running := passed[s]; running != nil && s.state == floor.Open {
			habit := r.profile.Habit("unbooked")
			if habit == "" {
				r.shop.AskOf(o.name, r.at(running.entries[0].Row, "status"), "a step is in progress, and an earlier one has not begun, in",
					source.Answer("unbooked=done", "the earlier ones are done, and were not booked"), source.Answer("unbooked=open", "all are still to do"))
			}
			if habit == "open" {
				set(running, floor.Running, floor.Open)
			} else {
				set(s, floor.Open, floor.Done)
			}
		}
		if s.state == floor.Running {
			passed[s] = s
		}
		for _, before := range s.after {
			passed[before] = cmp.Or(passed[before], passed[s])
		}
	}
}

func (r *reader) askWhereItIs(o *order) {
	if r.profile.Habit("begun") == "" {
		r.shop.AskOf(o.name, r.statusAt(o), "no row says at which step these orders are in progress:", source.Answer("begun=open", "all its steps are to be planned"))
	}
}

// running describes a row that is in progress.
func (r *reader) running(o *order, e *entry, step draft.Step, option shop.Option) shop.Running {
	var could []string
	for _, name := range e.machine.names {
		for _, i := range r.members[name] {
			could = append(could, r.shop.Machines[i].Name)
		}
	}
	if len(could) > 1 && r.profile.Habit("runningOn") == "" {
		r.shop.AskOf(step.Job, r.at(e.Row, "machine"), "a step is running, and its row does not say on which of its machines, in", source.Answer("runningOn=any", "any that is free will do"))
	}
	// The steps that run in one group are spread over its machines, as they must be on the floor.
	machine := slices.MinFunc(could, func(a, b string) int { return r.busy[a] - r.busy[b] })
	r.busy[machine]++
	setup, run, isShortened := r.left(o, e)
	if since := r.moment(e.Row, "started"); since != nil && !isShortened {
		r.shop.Since[step] = since.Time
	}
	return shop.Running{Machine: machine, Resources: option.Needs, Remaining: r.Round(setup+run, r.at(e.Row, r.mainTime()))}
}

// addStatus keeps what the rows say of a job's steps. Waiting is what is left of a wait that is under way.
func (r *reader) addStatus(o *order, job *shop.Job, steps []floor.Step, waiting float64) {
	s, report := r.shop, floor.Report(job.Name, steps)
	s.HasStatus = slices.ContainsFunc(progressFields, r.has)
	if done := int(report.Done); report.Running == nil && 0 < done && done < len(job.Operations) && job.Operations[done-1].Wait > 0 && waiting == 0 {
		switch r.profile.Habit("lastWait") {
		case "":
			s.AskOf(job.Name, r.statusAt(o), "no row says whether the wait after the last finished step is over, in",
				source.Answer("lastWait=over", "it is"), source.Answer("lastWait=whole", "it begins now"))
		case "whole":
			waiting = float64(job.Operations[done-1].Wait)
		}
	}
	if waiting > 0 {
		s.Waiting[job.Name] = r.Round(waiting, r.at(o.rows[0], r.mainTime()))
	}
	if floor.HasNews(report) || waiting > 0 {
		if s.Status = append(s.Status, report); len(s.Status) == 1 {
			s.StatusAt = r.statusAt(o)
		}
	}
}
