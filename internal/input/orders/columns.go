package orders

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxSample is how many cells are looked at to tell what the columns hold.
const maxSample = 200_000

// chooser gives each field its column, by the headings and by the cells below them.
type chooser struct {
	*header
	table   table.Table
	options source.Options
	sample  []table.Row
	taken   map[int]bool
	// hasPlant says that the shop has machines or products already.
	hasPlant bool
	// filledLater holds the columns with a cell below the sample, once that has been asked.
	filledLater map[int]bool
}

func newChooser(t table.Table, h *header, options source.Options) *chooser {
	c := &chooser{header: h, table: t, options: options, taken: map[int]bool{}}
	cells := 0
	for row := range t.Below(h.Row) {
		if cells += len(row.Cells); cells > maxSample && len(c.sample) > 0 {
			break
		}
		if !h.isRepeatedIn(row) {
			c.sample = append(c.sample, row)
		}
	}
	return c
}

func (h *header) isRepeatedIn(row table.Row) bool {
	same := 0
	for i, c := range row.Cells {
		if c.Text != "" && c.Text != h.Cell(i).Text {
			return false
		} else if c.Text != "" {
			same++
		}
	}
	return same > 1
}

func (c *chooser) at(column int) source.Place { return c.table.At(c.Row, column) }

func (c *chooser) take(f field, column int) {
	c.column[f], c.taken[column] = column, true
	if slices.Contains(resourceFields, f) {
		c.resources = append(c.resources, column)
	}
}

// takeNamed follows the user's choices.
func (c *chooser) takeNamed(named map[field]string) error {
	for f := range fields {
		word, given := named[f]
		if c.named[f] = given; word == "" {
			continue
		}
		switch columns := c.find(word); len(columns) {
		case 0:
			return c.at(-1).Errorf("%s: no column has that heading%s; they are %s",
				c.options.Flag("column", f.String()+"="+word), typo.Hint(c.titles(), word), source.Some(c.titles()))
		case 1:
			c.take(f, columns[0])
		default:
			return c.at(columns[1]).Errorf("%s is also the heading of column %d: name the column by its number, as in %s",
				source.Quote(word), columns[0]+1, c.options.Flag("column", fmt.Sprintf("%s=%d", f, columns[0]+1)))
		}
	}
	return nil
}

func (c *chooser) titles() (titles []string) {
	for _, title := range c.headings {
		if title.text != "" {
			titles = append(titles, title.text)
		}
	}
	return titles
}

// chooseAll chooses for some fields. The machine goes first, since it shows whether steps are marked.
func (c *chooser) chooseAll(wanted []field) error {
	c.marked = c.of(machineField).level == ofStep || !c.has(machineField) &&
		slices.ContainsFunc(c.headings, func(title heading) bool { return title.level == ofStep && title.rank(machineField) > 0 })
	var faults []error
	for _, f := range wanted {
		if !c.named[f] {
			faults = append(faults, c.choose(f))
		}
	}
	return errors.Join(faults...)
}

// isOdoo recognises Odoo's exports, whose times are minutes and whose rows are never alternatives.
func (h *header) isOdoo() bool {
	title := source.Fold(h.of(machineField).text)
	return h.marked && strings.HasPrefix(title, "work") && strings.Contains(title, "/") || h.of(jobField).level == ofOrder ||
		ranks[jobField][h.of(jobField).key] == ranks[jobField]["manufacturingorder"] && strings.HasPrefix(title, "work")
}

// rankOf weighs a column for a field. The lowest wins, and 0 is not at all.
func (c *chooser) rankOf(column int, f field) int {
	const worst = 100
	title, level := c.headings[column], specs[f].level
	ofItsOrder := title.level == ofOrder || c.marked && title.level != ofStep
	rank := title.rank(f)
	switch {
	case f == orderStatusField && ofItsOrder:
		return cmp.Or(rank, title.rank(statusField))
	case rank > 0 && f == durationField && title.level == ofStep && !c.marked && title.isPlain():
		return worst + rank
	case rank == 0, level == ofStep && ofItsOrder, title.level == ofStep && !c.marked:
		return 0
	case f == jobField && title.level == ofOrder:
		return ranks[f]["manufacturingorder"] + 1
	case title.level == ofStep && level == ofOrder:
		return 0
	case title.level == ofStep && level == ofEither:
		return worst + rank
	case f == durationField && c.isOdoo() && title.key == "duration":
		return worst // It is the time that was spent.
	case f == stepField && title.key == "sequence" && ranks[jobField][c.of(jobField).key] > ranks[jobField]["workorder"]:
		return worst // SAP's is a branch of the routing.
	}
	return rank
}

func (c *chooser) choose(f field) error {
	var candidates []int
	for column := range c.headings {
		if !c.taken[column] && c.rankOf(column, f) > 0 && len(candidates) < source.MaxFaults && c.fits(column, f) {
			candidates = append(candidates, column)
		}
	}
	// An empty column is chosen only for a field that every table needs.
	if filled := slices.DeleteFunc(slices.Clone(candidates), c.isEmpty); len(filled) > 0 || f > durationField && (f != productField || !c.ofProducts) || f == stepField {
		for _, column := range candidates {
			c.taken[column] = c.isEmpty(column)
		}
		candidates = filled
	}
	if len(candidates) == 0 {
		return nil
	}
	if slices.Contains(resourceFields, f) {
		for _, column := range candidates {
			c.take(f, column)
		}
		return nil
	}
	slices.SortStableFunc(candidates, func(a, b int) int { return c.rankOf(a, f) - c.rankOf(b, f) })
	if i := slices.IndexFunc(candidates, c.isTimeOfDay); i >= 0 && len(candidates) > 1 && slices.Contains(momentFields, f) {
		c.timeOfDay[f], c.taken[candidates[i]] = candidates[i], true
		candidates = slices.Delete(candidates, i, i+1)
	}
	best := candidates[0]
	c.take(f, best)
	for _, other := range candidates[1:] {
		one, another := c.headings[best], c.headings[other]
		// A heading such as "resource" or "time" ranks low, but may be just what a table of one's own means.
		rivals := f <= durationField && another.isPlain() && !one.isPlain() && !c.marked && !c.isOdoo() && (f != durationField || c.of(machineField).isPlain())
		tied := rivals || c.rankOf(other, f) == c.rankOf(best, f) && (!one.isPlain() || another.isPlain())
		switch {
		case c.areAlike(best, other, f):
		case tied && c.changesNothing(f):
			c.drop(f)
			return nil
		case tied && strings.EqualFold(one.text, another.text):
			return c.at(other).Faultf(shop.Ambiguous, "%s repeats the heading of column %d: rename one, or choose by its number, as in %s",
				source.Quote(another.text), best+1, columnAdvice(c.options, f, strconv.Itoa(best+1)))
		case tied:
			return c.at(other).Faultf(shop.Ambiguous, "both %s and %s could be the %s: choose with %s or %s",
				source.Quote(one.text), source.Quote(another.text), f, columnAdvice(c.options, f, one.text), columnAdvice(c.options, f, another.text))
		case one.isPlain() && (another.isPlain() || f == dueField || c.rankOf(other, f) == c.rankOf(best, f)):
			c.options.Warnf(c.at(best), "%s is taken as the %s, and %s is not: %s says otherwise", source.Quote(one.text), f, source.Quote(another.text), columnAdvice(c.options, f, another.text))
		}
	}
	return nil
}

// changesNothing is true of a field that no step depends on in this table, so that it is worth no question.
func (c *chooser) changesNothing(f field) bool {
	return c.has(machineField) && !c.hasPlant && !c.ofProducts && (f == productField || f == quantityField && !c.has(perUnitField))
}

// columnAdvice words the option that names a column, in quotes where a shell needs them.
func columnAdvice(options source.Options, f field, title string) string {
	choice := f.String() + "=" + title
	if options.Spell == nil && strings.ContainsAny(title, " ()[]#&;|<>*?'$`\"\\") {
		choice = "'" + strings.ReplaceAll(choice, "'", `'\''`) + "'"
	}
	return options.Flag("column", choice)
}
