package orders

import (
	"errors"
	"maps"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Read adds the jobs of a table to a shop. A [PlainRouting] is complete without its further columns,
// so one that was only guessed, and cannot be read, is left out with a warning.
func Read(s *draft.Shop, t table.Table) error {
	options := s.Options
	if !isBlank(s) {
		_, err := readJobs(s, t)
		return err
	}
	columns := map[string]string{}
	maps.Copy(columns, options.Columns)
	for {
		// What a reading says is held back until it is known to be the last.
		var messages []func()
		hold := func(say func(string)) func(string) {
			if say == nil {
				return nil
			}
			return func(message string) { messages = append(messages, func() { say(message) }) }
		}
		attempt := options
		attempt.Columns, attempt.Tell = columns, hold(options.Tell)
		if options.Warn != nil {
			attempt.Warn = func(note shop.Fault) { messages = append(messages, func() { options.Warn(note) }) }
		}
		*s = *draft.New(attempt)
		h, err := readJobs(s, t)
		if h == nil || !h.leaveOutGuesses(err, columns, options) {
			for _, say := range messages {
				say()
			}
			s.Options = options
			return err
		}
	}
}

// isBlank is true of a shop that no plant has added to, so that reading can begin again.
func isBlank(s *draft.Shop) bool {
	return s.Options.Plant == nil && s.Clock == nil && s.Transport == nil && s.Unit() == s.BareUnit() &&
		len(s.Machines)+len(s.Products)+len(s.Resources)+len(s.Calendars) == 0
}

// noteGuess remembers a column that a plain routing can do without. Those that add to a step's time
// are not among them, since the plan would be too short.
func (c *chooser) noteGuess(f field, column int) {
	title := c.headings[column]
	switch {
	case !c.isPlain || c.hasPlant || c.marked || c.isOdoo() || title.isPlain():
	case f == jobField || f == machineField || f == quantityField || slices.Contains(lengthFields, f):
	case f == stepField && title.rank(f) <= ranks[f]["opno"]:
	default:
		c.guessed[column] = f
	}
}

// leaveOutGuesses takes each guessed field that has a fault out of the columns, and reports whether there was one.
func (h *header) leaveOutGuesses(err error, columns map[string]string, options source.Options) (found bool) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, each := range joined.Unwrap() {
			found = h.leaveOutGuesses(each, columns, options) || found
		}
		return found
	}
	fault, located := errors.AsType[*source.Error](err)
	if !located {
		return false
	}
	f, guessed := h.guessed[fault.At.Column-1]
	if _, leftOut := columns[f.String()]; !guessed || leftOut {
		return false
	}
	columns[f.String()] = ""
	title := h.headings[fault.At.Column-1].text
	if fault.At.Line == h.Line {
		options.Warnf(fault.At, "no column is used as the %s: %s", f, fault.Cause)
	} else {
		options.Warnf(fault.At, "%s is not used: %s (%s requires the column)", source.Quote(title), fault.Cause, columnAdvice(options, f, title))
	}
	return true
}

// preferPlain moves a plain routing's own job, machine or duration to the front of the candidates,
// and reports whether it was behind. In Odoo's exports such headings mean something else.
func (c *chooser) preferPlain(candidates []int, f field) bool {
	first := c.headings[candidates[0]]
	if !c.isPlain || c.marked || c.isOdoo() || f == jobField && (first.level == ofOrder || first.rank(f) == ranks[f]["manufacturingorder"]) {
		return false
	}
	i := slices.IndexFunc(candidates, func(column int) bool {
		title := c.headings[column]
		return title.isPlain() && title.level == ofEither && (f != durationField || c.share(column, table.IsNumber) == 1)
	})
	if i <= 0 || first.isPlain() {
		return false
	}
	candidates[0], candidates[i] = candidates[i], candidates[0]
	return true
}
