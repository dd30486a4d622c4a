package orders

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// linking is what the whole table says of its links.
type linking struct {
	// namesSteps says that the predecessors are all steps, even where jobs have such names too.
	namesSteps bool
	// byOriginal finds the orders that one has been split into.
	byOriginal map[string][]*order
	lists      map[[2]string][]string
	// absent holds the names that are no order's, and shapes those of the names that are.
	absent, shapes map[string]bool
}

// link is a name in a cell of predecessors or parents.
type link struct {
	field, name string
	row         table.Row
	// from is the step of its row, and to the one that it names in the same order. Either may be nil.
	from, to *entry
}

func isAfter(l link) bool { return l.field == "after" }

func (r *reader) readLinks(o *order, row table.Row, from *entry) {
	for _, field := range []string{"after", "parent"} {
		for _, name := range r.namesIn(row, field) {
			o.links = append(o.links, link{field: field, name: name, row: row, from: from})
			r.count(row, "links", 1, maxRows)
		}
	}
}

func (r *reader) namesIn(row table.Row, field string) []string {
	c := r.cell(row, field)
	key := [2]string{field, c.Text}
	if names, known := r.lists[key]; known || !table.IsFilled(c) {
		return names
	} else if r.lists == nil {
		r.lists = map[[2]string][]string{}
	}
	names := []string{c.Text}
	if _, isJob := r.jobNames.Find(c.Text); !isJob {
		names = r.List(c, r.at(row, field))
	}
	for i, name := range names {
		names[i], _ = r.profile.Means(field, name)
	}
	r.lists[key] = slices.DeleteFunc(names, func(name string) bool { return name == "" })
	return r.lists[key]
}

var (
	// jobAndStep matches the step "A-10" of job A, and backorder the end of "MO/1-002".
	jobAndStep = regexp.MustCompile(`^(.+?)[-/.:_ ]+(\d+)$`)
	backorder  = regexp.MustCompile(`-\d{3}$`)
)

// prepareLinks finds the links that name a step of their own order: by its id, its name or an earlier number.
func (r *reader) prepareLinks() {
	r.namesSteps, r.byOriginal, r.absent, r.shapes = true, map[string][]*order{}, map[string]bool{}, map[string]bool{}
	for _, o := range r.orders {
		original := r.original(o.name)
		if r.shapes[shapeOf(original)] = true; r.profile.Habit("backorders") == "yes" {
			r.byOriginal[original] = append(r.byOriginal[original], o)
		}
		if o.whole != "" {
			r.byOriginal[o.whole] = append(r.byOriginal[o.whole], o)
		}
		named, numbered := map[string]*entry{}, map[string]*entry{}
		for i := len(o.entries) - 1; i >= 0 && len(o.links) > 0; i-- {
			if e := o.entries[i]; e.machine != nil {
				named[source.Fold(r.cell(e.Row, "id").Text)], named[source.Fold(r.cell(e.Row, "operation").Text)], numbered[strings.TrimLeft(e.number, "0")] = e, e, e
			}
		}
		for i, l := range o.links {
			if l.field != "after" || l.from == nil {
				continue
			}
			parts, number := r.partsOfLink(l.name), draft.StepNumber(l.name)
			if both := jobAndStep.FindStringSubmatch(l.name); both != nil && both[1] == o.name {
				number = both[2]
			}
			to := numbered[strings.TrimLeft(number, "0")]
			if to != nil && compareParts(to.number, l.from.number) >= 0 {
				to = nil
			}
			// The name of a step may hold the separator too.
			for cut := range parts {
				to = cmp.Or(to, named[source.Fold(strings.Join(parts[cut:], r.profile.Habit("linkSeparator")))])
			}
			_, isJob := r.jobNames.Find(l.name)
			o.links[i].to, r.namesSteps = to, r.namesSteps && (!isJob || to != nil || l.name == "0")
		}
	}
}

func (r *reader) partsOfLink(name string) []string {
	if separator := r.profile.Habit("linkSeparator"); separator != "" {
		return strings.Split(name, separator)
	}
	return []string{name}
}

// isOfStep reports whether a link stays within its order. "0" is how a first step says that it has none.
func (r *reader) isOfStep(l link) bool {
	_, isJob := r.jobNames.Find(l.name)
	return (l.to != nil || l.name == "0") && (r.namesSteps && l.field == "after" || !isJob)
}

// linkSteps lets the links within an order say what each step waits for, and sorts the steps by that.
func (r *reader) linkSteps(o *order, steps []*step) []*step {
	after, isAwaited, row := map[*step][]*step{}, map[*step]bool{}, o.rows[0]
	for _, l := range o.links {
		if l.to != nil && r.isOfStep(l) && l.from.step != nil && l.to.step != nil && l.from.step != l.to.step && !slices.Contains(after[l.from.step], l.to.step) {
			after[l.from.step], isAwaited[l.to.step], row = append(after[l.from.step], l.to.step), true, l.row
		}
	}
	if len(after) == 0 {
		return steps
	}
	// Links that lead from one first step, or to one last, are all that there is to say.
	habit := r.profile.Habit("stepLinks")
	if len(steps)-len(after) > 1 && len(steps)-len(isAwaited) > 1 {
		habit = r.habit(r.at(row, "after"), "the predecessors leave some steps of job "+source.Quote(o.name)+" apart from the others",
			source.Answer("stepLinks=also", "steps follow each other all the same"), source.Answer("stepLinks=only", "steps without a link run side by side"))
	}
	for _, s := range steps {
		// What another predecessor waits for needs no link of its own.
		own := slices.DeleteFunc(slices.Clone(after[s]), func(before *step) bool {
			return habit == "also" && before.stage < s.stage || len(after[s]) <= shop.MaxOptions && slices.ContainsFunc(after[s], func(other *step) bool { return slices.Contains(after[other], before) })
		})
		if habit != "also" {
			s.after = nil
		}
		s.after = append(s.after, own...)
	}
	var sorted []*step
	var visit func(*step)
	isLeft := map[*step]bool{}
	visit = func(s *step) {
		if left, entered := isLeft[s]; entered && !left {
			r.Stop(r.at(s.entries[0].Row, "after").Errorf("the steps of job %s wait for each other in a circle", source.Quote(o.name)))
		} else if !entered {
			isLeft[s] = false
			for _, before := range s.after {
				visit(before)
			}
			isLeft[s], sorted = true, append(sorted, s)
		}
	}
	for _, s := range steps {
		visit(s)
	}
	return sorted
}

// ordersIn returns the orders that a link names.
func (r *reader) ordersIn(l link) (found []*order) {
	for _, part := range append([]string{l.name}, r.partsOfLink(l.name)...) {
		part, _ = r.profile.Means(l.field, part)
		if spelt, known := r.jobNames.Find(part); known {
			return []*order{r.orderByName[spelt]}
		}
		if r.byOriginal[part] == nil {
			part = backorder.ReplaceAllString(part, "")
		}
		found = append(found, r.byOriginal[part]...)
	}
	if both := jobAndStep.FindStringSubmatch(l.name); both != nil && found == nil {
		spelt, _ := r.jobNames.Find(both[1])
		if o := r.orderByName[spelt]; o != nil && slices.ContainsFunc(o.entries, func(e *entry) bool { return e.number != "" && compareParts(e.number, both[2]) == 0 }) {
			return []*order{o}
		}
	}
	return found
}

// linkOrders joins the jobs by their predecessors and parents.
func (r *reader) linkOrders() {
	for _, o := range r.orders {
		for _, l := range o.links {
			if r.isOfStep(l) || r.Stopped() {
				continue
			}
			found := r.ordersIn(l)
			if found == nil {
				r.checkAbsent(o, l)
			}
			for _, other := range found {
				if other != o && l.field == "parent" {
					r.follow(other, o, l)
				} else if other != o {
					r.follow(o, other, l)
				}
			}
		}
	}
}

var (
	// lastLetter is all that Pump-A and Pump-B differ in.
	lastLetter = regexp.MustCompile(`\pL$`)
	digit      = regexp.MustCompile(`\d`)
	// fixedWidth matches a number that is padded, or too long to gain a digit soon.
	fixedWidth = regexp.MustCompile(`(^|\D)0\d|\d{4}`)
)

// shapeOf is what the names of one series share, as MO/00101 and MO/00102 do.
func shapeOf(name string) string { return digit.ReplaceAllString(source.Fold(name), "0") }

// lacksDigit reports whether one name is another without one of its digits.
func lacksDigit(short, long string) bool {
	for i := 0; len(long) == len(short)+1 && i < len(long); i++ {
		if '0' <= long[i] && long[i] <= '9' && strings.EqualFold(long[:i], short[:i]) && strings.EqualFold(long[i+1:], short[i:]) {
			return true
		}
	}
	return false
}

// slipsFor returns the first few orders that an absent name may be a slip for. Other digits name another
// order, unless there is one more or fewer than the table's names all have.
func (r *reader) slipsFor(o *order, name string) (meant []string) {
	const most = 3
	isOdd := !r.shapes[shapeOf(r.original(name))]
	for i := 0; i < len(r.orders) && len(meant) < most && len(r.absent)*len(r.orders) <= draft.MaxComparisons; i++ {
		other := r.orders[i]
		isSlip := typo.IsNearMiss(other.name, name) && lastLetter.ReplaceAllString(other.name, "") != lastLetter.ReplaceAllString(name, "")
		if other != o && (isSlip || isOdd && slices.ContainsFunc([]string{other.name, r.original(other.name)}, func(job string) bool {
			return (lacksDigit(name, job) || lacksDigit(job, name)) && fixedWidth.MatchString(job)
		})) {
			meant = append(meant, other.name)
		}
	}
	return meant
}

// original is the name of an order before a backorder changed it.
func (r *reader) original(name string) string {
	if r.profile.Habit("backorders") == "yes" {
		return backorder.ReplaceAllString(name, "")
	}
	return name
}

// isInPlan reports whether a name is that of a planned order, or of one that it was split from.
func (r *reader) isInPlan(name string) bool {
	for planned := range r.shop.Planned {
		if source.Fold(r.original(planned)) == source.Fold(r.original(name)) {
			return true
		}
	}
	return false
}

// checkAbsent asks about a link that ends outside the table. It may be one to a finished order, in an export
// of open ones. A parent that is absent, as a sales order is, changes nothing unless it is a slip.
func (r *reader) checkAbsent(o *order, l link) {
	isPlanned := func(name string) bool { return l.field == "after" && r.shop.Planned[name] }
	for _, name := range r.partsOfLink(l.name) {
		for _, position := range o.first {
			if job := &r.shop.Jobs[position]; isPlanned(name) && !slices.Contains(job.After, name) {
				job.After = append(job.After, name)
			}
		}
	}
	if r.absent[l.name] || l.field == "after" && (o.first == nil || o.hasBegun()) {
		return
	}
	r.absent[l.name] = true
	for _, name := range r.partsOfLink(l.name) {
		if meaning, _ := r.profile.Means(l.field, name); meaning == "" || isPlanned(name) {
			continue
		}
		at, text, word := r.at(l.row, l.field), source.Quote(name)+" is not a job of this table", l.field+":"+name+"="
		switch meant := r.slipsFor(o, name); {
		case l.field == "parent" && r.isInPlan(name):
			r.shop.Ask(at, fmt.Sprintf("%s is an order of the plan, and a promise cannot make it wait for %s: solve the two together", source.Quote(name), source.Quote(o.name)),
				source.Answer(word, "it need not wait"))
		case meant != nil:
			var readings []source.Reading
			for _, other := range meant {
				readings = append(readings, source.Answer(word+other, source.Quote(other)+" is meant"))
			}
			r.shop.Ask(at, fmt.Sprintf("%s (did you mean %s?)", text, source.Quote(meant[0])), append(readings, source.Answer(word, "it is finished"))...)
		case l.field == "after":
			r.habit(at, text, source.Answer("missing=done", "such orders are finished"), source.Column("after", "", "the column names no orders"))
		case r.shapes[shapeOf(name)] && source.Stem(name) != "" && !o.state.Settled():
			r.NoteOnce(at, "%s, so nothing waits for %s", text, source.Quote(o.name))
		}
	}
}

// follow makes one order wait for another. Nothing says when an open one without a job ends.
func (r *reader) follow(later, earlier *order, l link) {
	at := r.at(l.row, l.field)
	if earlier.first == nil && !earlier.state.Settled() && later.first != nil && !later.hasBegun() {
		r.habit(at, fmt.Sprintf("job %s waits for %s, which has no steps or is on hold, and so no end", source.Quote(later.name), source.Quote(earlier.name)),
			source.Answer("missing=done", "nothing need wait for such orders"))
	}
	for _, position := range later.first {
		if job := &r.shop.Jobs[position]; earlier.first != nil && !slices.Contains(job.After, earlier.name) {
			r.shop.Note(at, "jobs[%d].after", position)
			job.After = append(job.After, earlier.name)
			r.report.Links++
			r.count(l.row, "links between jobs", 1, maxRows)
		}
	}
}

// hasBegun reports whether an order no longer waits for any other.
func (o *order) hasBegun() bool {
	return o.state != floor.Open || slices.ContainsFunc(o.entries, func(e *entry) bool { return e.state >= floor.Running })
}
