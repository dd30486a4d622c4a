package orders

import (
	"cmp"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

var (
	// needFields may each have several columns.
	needFields = []string{"operator", "tool", "needs"}
	// routingFields are all that a plant's routings have, and orderFields all that an order list has.
	routingFields = strings.Fields("machine group product step section operation id duration total setup teardown perUnit rate baseQuantity " +
		"wait move maxWait transferSize family operator tool needs amounts setters holds unit")
	orderFields = strings.Fields("machine job line product orderId status orderStatus done quantity lotSize size release material due weight priority " +
		"family after parent holds vehicles source sink quantityUnit")
)

// propose gives each field its column: the one that the user names, or else the one with the best heading.
func (r *reader) propose() error {
	if err := r.takeNamed(); err != nil {
		return err
	}
	var ties []tie
	for _, field := range profile.FieldNames {
		if field == "step" {
			r.isOrderList = !r.ofProducts && !r.has("machine") && !r.has("group") && r.has("product") && (len(r.shop.Products) > 0 || r.fit == OrderList)
		}
		if r.lacks(field) {
			ties = append(ties, r.choose(field)...)
		}
	}
	if r.ofProducts {
		r.column["job"] = r.column["product"]
	}
	r.dropNeedless()
	r.pairUnits()
	r.needsPieces = r.byPieces() != nil
	r.askOfTies(ties)
	err := r.checkRequired()
	if err == nil || errors.Is(err, draft.ErrAsked) {
		r.askOfLost()
		r.askOfUsed()
		r.askOfUnused(err == nil)
	}
	return err
}

// lacks reports whether such a table may have a field, and nothing has said yet which column that is.
func (r *reader) lacks(field string) bool {
	word, named := r.profile.Own().Columns[field]
	return !r.has(field) && (!named || word != "" || r.ofProducts) && r.takes(field)
}

func (r *reader) takes(field string) bool {
	return (!r.ofProducts || slices.Contains(routingFields, field)) && (!r.isOrderList || slices.Contains(orderFields, field))
}

func (r *reader) take(field string, c *column) {
	r.column[field], c.field = c, cmp.Or(c.field, field)
	switch {
	case slices.Contains(needFields, field):
		r.needs = append(r.needs, c)
	case field == "unit":
		r.units = append(r.units, c)
	case field == "rate":
		c.IsRate, c.Pieces = true, 1
	case strings.HasPrefix(field, profile.LabelPrefix):
		r.labels = append(r.labels, &column{index: c.index, field: strings.TrimPrefix(field, profile.LabelPrefix)})
	}
}

// takeNamed follows the user's choices. Each is for the orders, or for the plant's routings, or for both.
func (r *reader) takeNamed() error {
	named := r.profile.Own().Columns
	for _, field := range slices.Sorted(maps.Keys(named)) {
		word, isLabel := named[field], strings.HasPrefix(field, profile.LabelPrefix)
		switch found := r.find(word); {
		case word == "", r.ofProducts && (len(found) != 1 || table.PlainNumber.MatchString(word) || !isLabel && !r.takes(field)), found == nil && r.shop.NamedInPlant[field]:
		case found == nil:
			return r.at(r.Row, "").Errorf("%s: no column has that heading%s; they are %s",
				r.shop.Options.Flag("column", field+"="+word), typo.Hint(r.headings(), word), source.Some(r.headings()))
		case len(found) > 1:
			return r.table.At(r.Row, found[1].index).Errorf("%s is also the heading of column %d: name the column by its number, as in %s",
				source.Quote(word), found[0].index+1, r.shop.Options.Flag("column", field+"="+r.nameOf(found[0])))
		default:
			r.take(field, found[0])
			found[0].named, r.shop.NamedInPlant[field] = true, r.ofProducts
		}
	}
	return nil
}

// tie is a column that fits a field as well as the one that was taken.
type tie struct {
	field string
	other *column
}

func (r *reader) choose(field string) (ties []tie) {
	var candidates []*column
	for _, c := range r.columns {
		// An order's name may be its id as well, and its product may name its line.
		isFree := c.field == "" || field == "orderId" && c.field == "job" || field == "product" && c.field == "line"
		if c.Ranks[field] > 0 && isFree && len(candidates) < source.MaxFaults && r.misfit(c, field) == "" {
			candidates = append(candidates, c)
		}
	}
	slices.SortStableFunc(candidates, func(a, b *column) int { return a.Ranks[field] - b.Ranks[field] })
	// An empty column is taken only for a field that every table needs.
	isNeeded := field == "job" || field == "machine" || field == "product" && r.ofProducts
	candidates = preferring(candidates, func(c *column) bool { return len(c.values) > 0 }, isNeeded)
	var clock []*column
	switch {
	case field == "step":
		candidates = preferring(candidates, func(c *column) bool {
			return slices.ContainsFunc(r.ordering(c), func(step int) bool { return step != 0 })
		}, true)
	case field == "unit", slices.Contains(needFields, field):
		for _, c := range candidates {
			r.take(field, c)
		}
		return nil
	case profile.KindOf(field) == profile.Length:
		candidates = preferring(candidates, func(c *column) bool { return c.share(isZero) < 1 }, true)
	case profile.KindOf(field) == profile.Moment && len(candidates) > 1:
		clock = preferring(candidates, isTimeOfDay, false)
		candidates = preferring(candidates, func(c *column) bool { return !isTimeOfDay(c) }, true)
	}
	if len(candidates) == 0 {
		return nil
	}
	best := candidates[0]
	if r.take(field, best); len(clock) > 0 && clock[0] != best {
		best.clock, clock[0].field = clock[0], field
	}
	for _, other := range candidates[1:] {
		if other.why = source.Quote(best.text) + " is the " + field; other.Ranks[field] == best.Ranks[field] && !r.areAlike(best, other, field) {
			ties = append(ties, tie{field, other})
		}
	}
	return ties
}

// preferring returns the columns that pass a test, or if none does and one is needed, all.
func preferring(columns []*column, test func(*column) bool, isNeeded bool) []*column {
	if passed := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return !test(c) }); len(passed) > 0 || !isNeeded {
		return passed
	}
	return columns
}

var (
	timeOfDay = regexp.MustCompile(`(?i)^\d\d?:\d\d(:\d\d)?( ?[ap]m)?$`)
	mass      = regexp.MustCompile(`^(mg|g|gram|kg|kilo|kilogram|t|ton|tonne|oz|lb|pound)s?$`)
)

func isTimeOfDay(c *column) bool { return c.matches(timeOfDay) }

func isLength(c table.Cell) bool {
	_, is := table.UnitOf(c, "")
	return is
}

func isZero(c table.Cell) bool { return strings.Trim(c.Text, "0.,:") == "" }

func isOne(c table.Cell) bool {
	return strings.Trim(withoutPieces(c).Text, "0.,") == "1" && !strings.HasPrefix(c.Text, "10")
}

// tick reads a cell that says whether a step is done, as the date of its end does too.
func tick(c table.Cell) (yes, known bool) {
	if yes, known = draft.ParseYes(c.Text); known {
		return yes, true
	}
	return table.IsDate(c), table.IsDate(c)
}

func isTick(c table.Cell) bool {
	_, known := tick(c)
	return known
}

func isStepNumber(c table.Cell) bool { return stepNumber.MatchString(draft.StepNumber(c.Text)) }

var stepNumber = regexp.MustCompile(`^\d[\d.,/' -]*\pL?$`)

// misfit says why a column's cells cannot be those of a field, or is "".
func (r *reader) misfit(c *column, field string) string {
	isOwn, kind := strings.EqualFold(c.Stem, field), profile.KindOf(field)
	// The operator with the number 1042 is neither "2" operators, nor "0.5" hours of labour.
	isCount := func(cell table.Cell) bool {
		return table.IsNumber(cell) && (len(cell.Text) <= 2 || strings.ContainsAny(cell.Text, ".,"))
	}
	switch {
	case len(c.values) == 0:
	case field == "weight" && mass.MatchString(table.UnitKey(c.Bracket)):
		c.Ignored, c.why = true, "a mass, and not what lateness costs"
		return c.why
	case field == "size" && isOwn && !slices.ContainsFunc(r.shop.Machines, func(m shop.Machine) bool { return m.Capacity != nil }),
		field == "source" && isOwn && !r.has("sink"):
		// Without an oven or a sink, these words mean something else.
		c.why = "not needed here"
		return c.why
	case field == "percentDone" && !strings.HasPrefix(c.Stem, "percent") && c.share(func(cell table.Cell) bool { return strings.HasSuffix(cell.Text, "%") }) < 1,
		field == "step" && c.share(isStepNumber) < 0.5, kind == profile.Length && !isOwn && c.share(isLength) < 0.5,
		kind == profile.Number && (c.share(func(cell table.Cell) bool { return table.IsNumber(withoutPieces(cell)) }) < 0.5 || strings.Contains(c.text, "%")):
		return "it does not hold such numbers"
	case field == "operation" && c.share(isStepNumber) >= 0.5:
		return "it holds numbers"
	case field == "done" && c.share(isTick) < 1:
		return "it holds more than yes and no"
	// Among the units of a quantity, m is metres.
	case field == "unit" && (c.share(func(cell table.Cell) bool { return unitIn(cell).Unit != "" }) < 0.5 || c.share(func(cell table.Cell) bool { return unitIn(cell).Unit == "" || strings.EqualFold(cell.Text, "m") }) == 1):
		return "it holds no units of time"
	case (slices.Contains(needFields, field) || field == "vehicles" && r.shop.Transport == nil) && c.share(isCount) == 1:
		return "it holds counts, and not names"
	}
	return ""
}

// ordering says of each row whether a column puts it before, beside or after the last row of its job.
func (r *reader) ordering(c *column) (steps []int) {
	job, last := "", map[string]string{}
	for _, row := range r.rows {
		job = cmp.Or(cmp.Or(r.column["job"], r.column["product"]).cell(row).Text, job)
		if text := c.cell(row).Text; text != "" {
			steps, last[job] = append(steps, compareParts(cmp.Or(last[job], text), text)), text
		}
	}
	return steps
}

// areAlike is true of two columns that give the same plan, as a machine's code and its name do.
func (r *reader) areAlike(a, b *column, field string) bool {
	if field == "step" {
		return slices.Equal(r.ordering(a), r.ordering(b))
	}
	there, back := map[string]string{}, map[string]string{}
	return !slices.ContainsFunc(r.rows, func(row table.Row) bool {
		one, other := a.cell(row).Text, b.cell(row).Text
		switch field {
		case "status", "orderStatus":
			state, _ := floor.ParseState(r.profile, one)
			otherState, _ := floor.ParseState(r.profile, other)
			return state != otherState
		case "job", "machine", "product":
			there[one], back[other] = cmp.Or(there[one], other), cmp.Or(back[other], one)
			return there[one] != other || back[other] != one
		}
		return one != other
	})
}

// dropNeedless leaves out the times that another holds already.
func (r *reader) dropNeedless() {
	drop := func(why string, fields ...string) {
		for _, field := range fields {
			if c := r.column[field]; c != nil {
				c.field, c.why, c.Ignored, r.column[field] = "", why, true, nil
			}
		}
	}
	isNamed := func(field string) bool { return r.has(field) && r.column[field].named }
	// A system's total beats a duration that only the common profile knows.
	if total := r.column["total"]; total != nil && !total.named &&
		(slices.ContainsFunc(workFields, isNamed) || r.has("duration") && total.Ranks["total"]/1000 >= r.column["duration"].Ranks["duration"]/1000) {
		drop("it sums up the other times", "total")
	} else if total != nil {
		drop(source.Quote(total.text)+" holds it", "duration", "teardown", "perUnit", "rate", "perBatch", "baseQuantity")
	}
	switch {
	case isNamed("priority"):
	case !r.has("due"):
		drop("no order has a due date", "priority")
	case r.has("weight"):
		drop("the weight says more", "priority")
	}
}

// pairUnits gives each time the column of units that is named for it, or else the next one, or else the only one.
func (r *reader) pairUnits() {
	times := slices.DeleteFunc(slices.Clone(r.columns), func(c *column) bool { return profile.KindOf(c.field) != profile.Length })
	isFor := func(unit, c *column) bool {
		word := strings.TrimSuffix(c.Stem, "time")
		return word != "" && strings.Contains(unit.Stem, word) || c.Bracket != "" && c.Unit == "" && (unit.Stem == c.Bracket || unit.Bracket == c.Bracket)
	}
	general := slices.DeleteFunc(slices.Clone(r.units), func(unit *column) bool {
		return !unit.named && slices.ContainsFunc(times, func(c *column) bool { return c.field != "duration" && isFor(unit, c) })
	})
	for _, c := range times {
		next := slices.IndexFunc(general, func(unit *column) bool { return unit.index == c.index+1 || len(general) == 1 })
		if own := slices.IndexFunc(r.units, func(unit *column) bool { return isFor(unit, c) }); own >= 0 {
			c.unit = r.units[own]
		} else if next >= 0 && c.Unit == "" {
			c.unit = general[next]
		}
	}
}

// mainTime is the field that a step's length is blamed on.
func (r *reader) mainTime() string {
	return workFields[max(0, slices.IndexFunc(workFields, r.has))]
}
