package orders

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/typo"
)

// counts is what a table held.
type counts struct {
	rows, numbers, steps, waits, totals, choices, needs, links, follows int
	// withBoth counts the rows with both a duration and a time per unit.
	withBoth int
	states   [floor.Done + 1]int
	// empty counts the orders without steps.
	empty int
	// unused lists the headings that were left out, and not warned of.
	unused []string
}

// warnOfUnused points out the columns that are left out.
// Those of an export are many and expected, so they are only told of, unless one may be a field.
func (r *reader) warnOfUnused(c *chooser) {
	var unused, doubts []string
	for column, title := range c.headings {
		if title.text == "" || c.taken[column] || c.ofProducts && strings.HasPrefix(title.key, "note") {
			continue
		}
		if hint := c.suggestion(title); hint != "" && len(doubts) < source.MaxFaults {
			doubts = append(doubts, source.Quote(title.text)+hint)
		} else {
			unused = append(unused, title.text)
		}
	}
	if (c.ofProducts || c.of(jobField).isPlain() && c.of(machineField).isPlain()) && len(unused) > 0 {
		doubts = append(doubts, source.Some(unused))
	} else {
		r.counts.unused = unused
	}
	if len(doubts) > 0 {
		r.options.Warnf(c.at(-1), "columns not used: %s", strings.Join(doubts, ", "))
	}
}

var alternativeMachine = regexp.MustCompile(`^alt(ernat\w+)?(machine|workcent|workstation|resource)`)

// suggestion names the absent field that an unused heading may stand for.
func (c *chooser) suggestion(title heading) string {
	meant, alike := lookalikes[title.key]
	if i := typo.Nearest(fieldNames, title.key); !alike && i >= 0 && len(title.key) > 2 && !title.isKnown() {
		meant, alike = field(i), true
	}
	if !alike && !c.ofProducts && !c.isOdoo() && title.pieces > 0 {
		meant, alike = perUnitField, title.rank(perUnitField) == 0 && title.unit != ""
	}
	if alternativeMachine.MatchString(title.key) {
		return " (for a choice, list the machines in one cell, or give each a row with the same step)"
	}
	if !alike || c.has(meant) || c.named[meant] || c.ofProducts {
		return ""
	}
	return " (if it is the " + meant.String() + ", give " + columnAdvice(c.options, meant, title.text) + ")"
}

// tell says how the table was understood, and warns of what may not be meant.
func (r *reader) tell() {
	h, c := r.header, r.counts
	var columns []string
	for f := range unitField {
		if title := h.of(f); h.has(f) && !slices.Contains(resourceFields, f) && !strings.EqualFold(title.key, f.String()) {
			columns = append(columns, f.String()+" is "+source.Quote(title.text))
		}
	}
	for _, column := range h.resources {
		columns = append(columns, "steps need "+source.Quote(h.headings[column].text))
	}
	if len(columns) > 0 {
		r.options.Tellf(r.table.Place, "%s", strings.Join(columns, ", "))
	}

	parts := []string{plaintext.Count(len(r.orders)-c.empty, "order") + " with " + plaintext.Count(c.steps, "step")}
	if unit := r.shop.Unit(); unit != "" {
		parts[0] += ", in " + string(unit)
	}
	add := func(count int, what string) {
		if count > 0 {
			parts = append(parts, what)
		}
	}
	add(c.states[floor.Done], fmt.Sprint(c.states[floor.Done], " finished"))
	add(c.states[floor.Cancelled], fmt.Sprint(c.states[floor.Cancelled], " cancelled"))
	add(c.states[floor.Running], fmt.Sprint(c.states[floor.Running], " in progress"))
	add(c.choices, fmt.Sprintf("%d with a choice of machine or resource (see %s)", c.choices, r.options.Flag("same-step", "")))
	add(c.empty, plaintext.Count(c.empty, "order")+" without steps")
	add(c.waits, plaintext.Count(c.waits, "wait")+" from rows without a machine")
	add(c.follows, plaintext.Count(c.follows, "link")+" between orders")
	add(c.totals, plaintext.Count(c.totals, "row")+" of totals left out")
	r.options.Tellf(r.table.Place, "%s", strings.Join(parts, "; "))
	if len(c.unused) > 0 {
		r.options.Tellf(r.table.Place, "columns not used: %s", source.Some(c.unused))
	}
	r.warnOfMeaning()
}

func (r *reader) warnOfMeaning() {
	h := r.header
	duration, perUnit := h.of(durationField), h.of(perUnitField)
	isLot := h.isOdoo() || h.marked || slices.Contains(totalHeadings, duration.timeKey) || h.named[durationField] || ranks[quantityField][h.of(quantityField).key] == 1
	several := slices.ContainsFunc(r.orders, func(o *order) bool { return o.facts[quantityField].number > 1 })
	hasPerUnit := slices.ContainsFunc(r.orders, func(o *order) bool {
		return slices.ContainsFunc(o.rows, func(e *entry) bool { return e.perUnit > 0 })
	})
	switch at := r.at(h.Line, durationField); {
	case h.has(durationField) && several && !hasPerUnit && !isLot:
		r.options.Warnf(at, "%s is taken as the time of the whole lot: if it is for each piece, give %s", source.Quote(duration.text), columnAdvice(r.options, perUnitField, duration.text))
	case r.durationIsSum():
		r.options.Tellf(at, "%s only sums up the other times, and is not added to them", source.Quote(duration.text))
	case r.counts.withBoth > 0 && perUnit.key != "perunit" && !h.named[durationField]:
		r.options.Warnf(at, "%s is added to the quantity times %s: if it holds that already, give %s", source.Quote(duration.text), source.Quote(perUnit.text), r.options.Flag("column", "perUnit="))
	}
}
