package orders

import (
	"regexp"
	"slices"
	"sort"
	"strconv"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// link is a cell that names the jobs before or after an order.
type link struct {
	field field
	text  string
	line  int
	// step is the number of the cell's row, if that has one.
	step     float64
	numbered bool
	// lastStep is the highest of the rows that repeat the cell.
	lastStep float64
}

func (r *reader) readLinks(row table.Row, o *order, e *entry) {
	for _, f := range []field{afterField, parentField} {
		c := r.get(row, f)
		if !isGiven(c) {
			continue
		}
		if last := len(o.links) - 1; last >= 0 && o.links[last].text == c.Text && o.links[last].field == f {
			o.links[last].lastStep = max(o.links[last].lastStep, e.number)
			continue
		}
		r.Check(r.at(row.Line, f), c.Fault())
		o.links = append(o.links, link{field: f, text: c.Text, line: row.Line, step: e.number, lastStep: e.number, numbered: e.numbered})
		r.counts.links++
		r.limit(row.Line, r.counts.links, maxRows, "links between jobs")
	}
}

func (r *reader) namesIn(l link) []string {
	if _, whole := r.jobNames.Find(l.text); whole {
		return []string{l.text}
	}
	return r.List(table.Cell{Text: l.text}, r.at(l.line, l.field))
}

// isEarlierStep is true of a predecessor that the order of the steps keeps already.
func (o *order) isEarlierStep(l link, name string) bool {
	number, isNumber := table.ParseWith(stepNumber(table.Cell{Text: name}).Text, '.')
	_, exists := o.written[number]
	return isNumber && l.numbered && number < l.step && (exists || number == 0)
}

// link joins the jobs by their predecessors and parents.
func (r *reader) link() {
	// Where jobs and steps are both numbered, the column as a whole shows which it names.
	namesSteps := !slices.ContainsFunc(r.orders, func(o *order) bool {
		return slices.ContainsFunc(o.links, func(l link) bool {
			return l.field == afterField && slices.ContainsFunc(r.namesIn(l), func(name string) bool {
				_, isJob := r.jobNames.Find(name)
				return isJob && name != "0" && !o.isEarlierStep(l, name)
			})
		})
	})
	for _, o := range r.orders {
		for _, l := range o.links {
			if r.Stopped() {
				return
			}
			var own []float64
			for _, name := range r.namesIn(l) {
				_, isJob := r.jobNames.Find(name)
				if l.field == afterField && (namesSteps || !isJob) && (name == "0" || o.isEarlierStep(l, name)) {
					own = append(own, numberOfStep(name))
					continue
				}
				if parts := jobAndStep.FindStringSubmatch(name); !isJob && parts != nil && parts[1] == o.name && o.isEarlierStep(l, parts[2]) {
					own = append(own, numberOfStep(parts[2]))
				}
				r.linkTo(o, l, name)
			}
			r.warnOfBranch(o, l, own)
		}
	}
}

func numberOfStep(name string) float64 {
	number, _ := table.ParseWith(stepNumber(table.Cell{Text: name}).Text, '.')
	return number
}

// warnOfBranch points out a step whose predecessors in its own job are not just the step before it.
func (r *reader) warnOfBranch(o *order, l link, own []float64) {
	if len(own) == 0 || slices.Max(own) == 0 || r.options.SameStep == source.Parallel {
		return
	}
	earliest := slices.Min(own)
	next := sort.Search(len(o.rows), func(i int) bool { return o.rows[i].number > earliest })
	if next < len(o.rows) && o.rows[next].number < l.lastStep {
		r.WarnOnce(r.at(l.line, l.field), "the predecessors let steps of job %s run side by side, but they are planned one after another: give such steps one number, and %s",
			source.Quote(o.name), r.options.Flag("same-step", "parallel"))
	}
}

// checkAbsent lets a link end outside the table, as one to a finished order does in an export of open
// ones. A name that is nearly one of the table's is as likely a slip, unless the two are of a series.
func (r *reader) checkAbsent(o *order, l link, name string) {
	if r.absentJobs[name] {
		return
	}
	r.absentJobs[name] = true
	at, near := r.at(l.line, l.field), -1
	if len(r.absentJobs)*len(r.orders) <= draft.MaxComparisons {
		near = slices.IndexFunc(r.orders, func(other *order) bool {
			return other != o && typo.IsNearMiss(other.name, name) && lastLetter.ReplaceAllString(other.name, "") != lastLetter.ReplaceAllString(name, "")
		})
	}
	switch {
	case near >= 0:
		r.Fail(at.Faultf(shop.Ambiguous, "%s is not a job of this table (did you mean %s?): correct it, or remove it if that order is finished",
			source.Quote(name), source.Quote(r.orders[near].name)))
	case l.field == parentField:
		r.WarnOnce(at, "%s is not a job of this table, so nothing waits for job %s", source.Quote(name), source.Quote(o.name))
	default:
		r.WarnOnce(at, "%s under %s is not a job of this table, so it is taken as finished, as any other such is: %s leaves the column out",
			source.Quote(name), source.Quote(r.header.of(afterField).text), r.options.Flag("column", "after="))
	}
}

// lastLetter is all that Pump-A and Pump-B differ in.
var lastLetter = regexp.MustCompile(`\pL$`)

// jobAndStep matches the step "A-10" of job A.
var jobAndStep = regexp.MustCompile(`^(.+?)[-/.:_ ]+(\d+)$`)

func (r *reader) linkTo(o *order, l link, name string) {
	at := r.at(l.line, l.field)
	spelt, known := r.jobNames.Find(name)
	if parts := jobAndStep.FindStringSubmatch(name); !known && parts != nil {
		spelt, _ = r.jobNames.Find(parts[1])
		number, _ := strconv.ParseFloat(parts[2], 64) // The pattern admits only digits.
		if owner := r.orderByName[spelt]; owner != nil && owner.written[number].line > 0 && (owner != o || number < l.step) {
			if known = true; owner != o && number < owner.rows[len(owner.rows)-1].number {
				r.WarnOnce(at, "job %s waits for all of %s, and not only for its step %s", source.Quote(o.name), source.Quote(spelt), parts[2])
			}
		} else {
			spelt = ""
		}
	}
	other := r.orderByName[spelt]
	switch {
	case other == o, !known && (name == "0" || o.isEarlierStep(l, name)), r.Stopped():
	case !known:
		// Odoo's Source also names sales orders.
		if l.field == afterField || !r.header.isOdoo() {
			r.checkAbsent(o, l, name)
		}
	case l.field == parentField:
		r.follow(other, o, at)
	default:
		if l.numbered && len(o.rows) > 0 && l.step > o.rows[0].number {
			r.WarnOnce(at, "all of job %s waits for %s, and not only this step: to begin sooner, make its earlier steps a job of their own", source.Quote(o.name), source.Quote(name))
		}
		r.follow(o, other, at)
	}
}

// follow makes one order wait for another. Nothing says when an open one without steps ends.
func (r *reader) follow(later, earlier *order, at source.Place) {
	if earlier.first == nil && !earlier.state.Settled() && later.first != nil && !later.hasBegun() {
		r.Fail(at.Faultf(shop.Ambiguous, "job %s waits for %s, which has no steps and so no end: give that a step, mark it as done, or empty this cell",
			source.Quote(later.name), source.Quote(earlier.name)))
	}
	for _, position := range later.first {
		if job := &r.shop.Jobs[position]; earlier.first != nil && !slices.Contains(job.After, earlier.name) {
			r.shop.Note(at, "jobs[%d].after", position)
			job.After = append(job.After, earlier.name)
			r.counts.follows++
			r.limit(at.Line, r.counts.follows, maxRows, "links between jobs")
		}
	}
}
