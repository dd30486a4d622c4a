package orders

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
)

var digitsOrLetters, leadingText = regexp.MustCompile(`\d+|\pL+`), regexp.MustCompile(`^\D*`)

// compareParts orders texts as an outline does, by each of their numbers in turn: 1.9 is before 1.10.
func compareParts(a, b string) int {
	compare := func(a, b string) int {
		a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
		return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
	}
	if a == b || strings.Trim(a+b, "0123456789") == "" {
		return compare(a, b)
	}
	return slices.CompareFunc(digitsOrLetters.FindAllString(a, 10), digitsOrLetters.FindAllString(b, 10), compare)
}

func asDecimals(a, b *entry) int { return cmp.Or(a.section-b.section, cmp.Compare(a.value, b.value)) }

func asOutline(a, b *entry) int { return cmp.Or(a.section-b.section, compareParts(a.number, b.number)) }

// sortEntries puts an order's rows in the order of its steps, and returns the comparison that finds equal numbers.
func (r *reader) sortEntries(o *order) func(a, b *entry) int {
	by := func(field string) func(a, b *entry) int {
		return func(a, b *entry) int { return compareParts(r.cell(a.Row, field).Text, r.cell(b.Row, field).Text) }
	}
	habit := r.profile.Habit("stepOrder")
	// Only ids that begin alike are counted up.
	prefix := func(e *entry) string { return leadingText.FindString(r.cell(e.Row, "id").Text) }
	if habit == "oldest-first" && r.has("id") && !slices.ContainsFunc(o.entries, func(e *entry) bool { return prefix(e) != prefix(o.entries[0]) }) {
		slices.SortStableFunc(o.entries, by("id"))
	} else if habit == "newest-first" {
		slices.Reverse(o.entries)
	}
	if r.profile.Habit("sections") == "falling" {
		slices.SortStableFunc(o.entries, func(a, b *entry) int { return by("section")(b, a) })
	}
	sections, isNumbered := map[string]int{}, slices.ContainsFunc(o.entries, func(e *entry) bool { return e.number != "" })
	for i, e := range o.entries {
		text := r.cell(e.Row, "section").Text
		sections[text] = cmp.Or(sections[text], len(sections)+1)
		if e.section = sections[text]; e.number == "" && e.machine != nil && isNumbered {
			habit = r.habit(r.at(e.Row, "step"), "the cell is empty: every row needs a step", source.Answer("noStep=rows", "the steps of such an order follow its rows"))
		} else if e.number == "" && e.machine == nil && i > 0 {
			e.number, e.value, e.section = o.entries[i-1].number, o.entries[i-1].value, o.entries[i-1].section
		}
	}
	compare := r.comparison(o)
	if c := r.column["step"]; habit != "rows" && !slices.IsSortedFunc(o.entries, compare) {
		if c != nil && !c.named && c.mayHoldCodes() && !r.ofProducts {
			r.shop.Ask(r.at(o.rows[0], "step"), "the numbers do not rise with the rows of job "+source.Quote(o.name),
				source.Column("step", "", "they are codes"), r.as("step", c, "they order the steps"))
		}
		slices.SortStableFunc(o.entries, compare)
	}
	return compare
}

// mayHoldCodes is true of a heading such as "Operation", whose numbers may only name the work.
func (c *column) mayHoldCodes() bool { return c.Ranks["operation"] > 0 && c.Stem != "step" }

// comparison takes the numbers as decimals, unless an outline orders them otherwise and as the rows do.
func (r *reader) comparison(o *order) func(a, b *entry) int {
	if slices.ContainsFunc(o.entries, func(e *entry) bool { return math.IsNaN(e.value) }) {
		return asOutline
	}
	sorted := slices.SortedStableFunc(slices.Values(o.entries), asDecimals)
	for i := 1; i < len(sorted); i++ {
		a, b := sorted[i-1], sorted[i]
		if asDecimals(a, b) == asOutline(a, b) || math.Trunc(a.value) != math.Trunc(b.value) || a.value == b.value && a.value == math.Trunc(a.value) {
			continue
		}
		habit := r.profile.Habit("stepNumbers")
		if isOutline := slices.IsSortedFunc(o.entries, asOutline); habit == "" && isOutline != slices.IsSortedFunc(o.entries, asDecimals) {
			habit = map[bool]string{true: "outline", false: "decimal"}[isOutline]
		} else {
			habit = r.habit(r.at(a.Row, "step"), source.Quote(a.number)+" and "+source.Quote(b.number)+" are in another order as decimals than in an outline",
				source.Answer("stepNumbers=outline", "1.10 follows 1.9"), source.Answer("stepNumbers=decimal", "1.10 is 1.1"))
		}
		return map[string]func(a, b *entry) int{"outline": asOutline, "decimal": asDecimals}[habit]
	}
	return asDecimals
}

// checkOrderOfRows asks about a list that is sorted by machine, and has nothing else to order the steps by.
func (r *reader) checkOrderOfRows() {
	isUnknown := func(o *order) bool {
		return len(o.entries) > 1 && !slices.ContainsFunc(o.entries, func(e *entry) bool { return e.number != o.entries[0].number }) &&
			!slices.ContainsFunc(o.links, isAfter) &&
			slices.ContainsFunc(o.entries, func(e *entry) bool {
				return e.machine != nil && o.entries[0].machine != nil && source.Stem(e.machine.text) != source.Stem(o.entries[0].machine.text)
			})
	}
	// An order's rows stand together, unless the list is sorted by something else.
	positions := map[int]int{}
	runs, last := 0, ""
	for i, row := range r.rows {
		positions[row.Line] = i
		if text := r.cell(row, "machine").Text; text != "" && text != last {
			runs, last = runs+1, text
		}
	}
	i := slices.IndexFunc(r.orders, func(o *order) bool {
		return positions[o.rows[len(o.rows)-1].Line]-positions[o.rows[0].Line] >= len(o.rows) && isUnknown(o)
	})
	isGrouped := slices.ContainsFunc(r.report.LeftOut, func(left LeftOut) bool { return left.Why == asGroupTitle })
	// A few machines may stand together by chance, unless the profile says that the rows have some order.
	habit := r.profile.Habit("stepOrder")
	isSorted := runs == len(r.cells) && (habit != "" || runs > 2 && slices.IsSortedFunc(r.cells, func(a, b *machineCell) int { return strings.Compare(a.text, b.text) }))
	if i >= 0 && (isGrouped || isSorted) && habit != "rows" && (habit == "" || !r.has("id")) {
		r.shop.Ask(r.at(r.orders[i].rows[0], "job"), "the list is not sorted by order, and nothing numbers the steps, so the order of the steps of "+source.Quote(r.orders[i].name)+
			" is unknown: export it sorted by order, or with the steps' numbers or ids", source.Answer("stepOrder=rows", "the rows are in the steps' order all the same"))
	}
}

// checkFirstStep asks about an order whose first step, by its status, waits for another.
func (r *reader) checkFirstStep(o *order, steps []*step) {
	isLater := func(s *step) bool {
		_, listed := r.profile.Means("notFirst", r.cell(s.entries[0].Row, "status").Text)
		return listed
	}
	if len(steps) > 1 && r.profile.Own().Habits["stepOrder"] == "" && !slices.ContainsFunc(o.links, isAfter) &&
		isLater(steps[0]) && slices.ContainsFunc(steps, func(s *step) bool { return isOpen(s) && !isLater(s) }) {
		r.shop.Ask(r.at(steps[0].entries[0].Row, "status"), "the first step of "+source.Quote(o.name)+" waits for another, so the order of the steps is unknown: export it with their numbers or ids",
			source.Answer("stepOrder=rows", "the rows are in the steps' order all the same"), source.Answer("stepOrder=newest-first", "they are in the reverse order"))
	}
}
