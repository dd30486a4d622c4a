package draft

import (
	"errors"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// ErrAsked ends a reading that cannot go on without an answer.
var ErrAsked = errors.New("a question is open")

// maxQuestions is more than anyone answers in one go.
const maxQuestions = 50

// question may be about how far some jobs are, which a report can say too.
type question struct {
	asked source.Question
	jobs  []string
}

// Ask notes a question, unless one with the same answer has been asked. The reader goes on with any
// of the readings, so that all questions come at once.
func (s *Shop) Ask(at source.Place, text string, readings ...source.Reading) {
	s.ask(s.Options.Question(at, text, readings...))
}

// AskOf is [Shop.Ask] for how far a job is. The text is followed by all such jobs that no report names.
func (s *Shop) AskOf(job string, at source.Place, text string, readings ...source.Reading) {
	q := s.ask(s.Options.Question(at, text, append(readings, source.By("progress", "FILE", "a report can say"))...))
	if len(q.jobs) == 0 || q.jobs[len(q.jobs)-1] != job {
		q.jobs = append(q.jobs, job)
	}
}

func (s *Shop) ask(q source.Question) *question {
	i := slices.IndexFunc(s.questions, func(other question) bool { return other.asked.Readings[0].Flag == q.Readings[0].Flag })
	switch {
	case i >= 0:
		return &s.questions[i]
	case len(s.questions) == maxQuestions:
		// No report may answer one that stands for those that are not listed.
		s.questions[0].jobs = append(s.questions[0].jobs, "")
		return &question{}
	}
	s.questions = append(s.questions, question{asked: q})
	return &s.questions[len(s.questions)-1]
}

// Questions returns those that are open.
func (s *Shop) Questions() (open []source.Question) {
	for _, q := range s.questions {
		jobs := slices.DeleteFunc(slices.Clone(q.jobs), func(job string) bool { return s.Reported[job] })
		if named := slices.DeleteFunc(slices.Clone(jobs), func(job string) bool { return job == "" }); len(named) > 0 {
			q.asked.Text += " " + source.Some(named)
		}
		if len(jobs) > 0 || len(q.jobs) == 0 {
			open = append(open, q.asked)
		}
	}
	return open
}

// Refusal returns the open questions and some faults as [shop.Faults], or nil if there are none.
func (s *Shop) Refusal(faults shop.Faults) error {
	var all shop.Faults
	for _, q := range s.Questions() {
		all = append(all, q.Fault())
	}
	if all = append(all, faults...); len(all) > 0 {
		return all
	}
	return nil
}
