package orders

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

var dateWord = regexp.MustCompile(`date|termin|gltrp|finish|deadline`)

// survey looks at a whole column of moments.
func (r *reader) survey(c *column) *dating {
	d := &dating{Column: draft.Column{Dated: c.Unit == "", DayEnd: c.field == "due"}, known: map[table.Cell]*draft.Moment{}}
	seen, serial, midnight := map[string]bool{}, table.Row{}, table.Row{}
	midnights, others := 0, 0
	for _, row := range r.rows {
		if cell := c.cell(row); cell.Text != "" && !seen[cell.Text] {
			if _, clock := table.YearAndClock(cell); clock == "T00:00" {
				midnights, midnight = midnights+1, row
			} else if clock != "" {
				others++
			}
			if seen[cell.Text] = true; table.IsNumber(cell) {
				d.Dated, serial = d.Dated && d.HoldsDate(cell), row
			}
		}
	}
	habit, isDue := r.profile.Habit("midnight"), d.DayEnd && c.clock == nil
	if isDue && 0 < others && others < midnights {
		habit = r.habit(r.at(midnight, c.field), "most due dates have the time 00:00, and some another",
			source.Answer("midnight=day-end", "those mean the day's end"), source.Answer("midnight=exact", "they mean its beginning"))
	}
	d.asDays = isDue && (habit == "day-end" || habit == "" && others == 0)
	// 46470 and 20270324 are dates if the heading says so, and each number of the column could be one.
	if d.Dated && serial.Line > 0 && (!dateWord.MatchString(c.Stem) || r.profile.Habit("serials") != "") {
		d.Dated = r.habit(r.at(serial, c.field), c.cell(serial).Text+" looks like a date that has lost its format",
			source.Answer("serials=times", "it is a time from the start of the plan"), source.Answer("serials=dates", "it is a date")) == "dates"
	}
	return d
}

// moment reads a date or a time from the start of the plan. It is nil if the row gives none.
func (r *reader) moment(row table.Row, field string) *draft.Moment {
	cell := r.cell(row, field)
	if !table.IsFilled(cell) {
		return nil
	}
	c, d, at := r.column[field], r.dating[field], r.at(row, field)
	if clock := c.clock.cell(row); clock.Text != "" && table.IsDate(cell) && !strings.Contains(cell.Text, ":") {
		cell.Text += " " + clock.Text
	}
	if known, seen := d.known[cell]; seen {
		return known
	}
	if d.known[cell] = nil; cell.Fault() == nil && !isLength(cell) && !table.IsDate(cell) {
		readings := []source.Reading{source.Answer(field+":"+cell.Text+"=", "there is no such date"), source.Answer(field+":"+cell.Text+"=DATE", "it stands for a date")}
		text := " is not a number, nor a date such as 2027-03-22, 22.03.2027 06:00 or 22 Mar 2027"
		if field == "material" {
			text, readings[0].Meaning = " does not say when the material comes", "work need not wait for it"
			readings = append(readings, source.Answer(field+":"+cell.Text+"=hold", "such orders are not to be planned"))
		}
		r.shop.Ask(at, source.Quote(cell.Text)+text, readings...)
		return nil
	}
	column, before := d.Column, r.Faults()
	column.Unit = r.unitOf(cell, c.Heading)
	moment := r.Moment(cell, column, at)
	if day, isMidnight := strings.CutSuffix(moment.Date, "T00:00"); isMidnight && d.asDays {
		moment = r.Date(table.Cell{Text: day}, true, at)
	} else if moment.Date == "" {
		r.checkUnit(cell, c.Heading, at)
	}
	if r.Faults() == before {
		d.known[cell] = &moment
	}
	return d.known[cell]
}

// later returns the later of two moments, either of which may be nil.
func later(a, b *draft.Moment) *draft.Moment {
	if a == nil || b != nil && b.Time > a.Time {
		return b
	}
	return a
}

// readFacts reads what the rows say of their whole order.
func (r *reader) readFacts(o *order) {
	// Material matters no more once work has begun.
	isWaiting := o.state == floor.Open && !slices.ContainsFunc(o.entries, func(e *entry) bool { return e.state >= floor.Running })
	releases := map[int]*draft.Moment{}
	for _, row := range o.rows {
		release := r.moment(row, "release")
		if material := r.cell(row, "material"); strings.EqualFold(material.Text, "hold") && isWaiting {
			o.state = floor.Held
		} else if isWaiting || table.IsDate(material) {
			release = later(release, r.moment(row, "material"))
		}
		if releases[row.Line] = release; release != nil && (o.release == nil || release.Time < o.release.Time) {
			o.release = release
		}
		o.due = later(o.due, r.moment(row, "due"))
	}
	for _, e := range o.entries {
		e.release = releases[e.Line]
	}
	if row, given := r.firstWith(o, "quantity"); given && r.needsPieces {
		o.quantity = new(r.pieces(row, "quantity"))
	} else if number, err := r.Numbers.Cell(withoutPieces(r.cell(row, "quantity")), r.at(row, "quantity")); given && err == nil && 0 <= number && number <= shop.MaxInputTime {
		o.quantity = &number // One that no time depends on may be anything.
	}
	for _, e := range o.entries {
		r.setMade(o, e, r.made(o, e))
	}
	o.lotSize = r.positive(o, "lotSize")
	for _, field := range []string{"weight", "priority"} {
		if row, given := r.only(o, field); given {
			o.weight = r.urgency(row, field)
		}
	}
}

func (r *reader) setMade(o *order, e *entry, made float64) {
	if e.made = made; made > 0 && !e.state.Settled() && made >= r.quantity(o, e) {
		e.state = floor.Done
	}
}

// only returns the row that gives a field of which a job has one.
func (r *reader) only(o *order, field string) (table.Row, bool) {
	return r.onlyAmong(o.rows, field, "job "+source.Quote(o.name))
}

func (r *reader) onlyAmong(rows []table.Row, field, owner string) (first table.Row, given bool) {
	for i := 0; i < len(rows) && r.has(field); i++ {
		switch text := r.cell(rows[i], field).Text; {
		case !r.gives(rows[i], field):
		case !given:
			first, given = rows[i], true
		case text != r.cell(first, field).Text:
			r.Failf(r.at(rows[i], field), "%s has %s here and %s on line %d, and can have only one", owner, source.Quote(text), source.Quote(r.cell(first, field).Text), first.Line)
			return first, true
		}
	}
	return first, given
}

// positive reads a number of an order. It is nil for 0, by which a database means none.
func (r *reader) positive(o *order, field string) *float64 {
	if row, _ := r.only(o, field); r.pieces(row, field) > 0 {
		return new(r.pieces(row, field))
	}
	return nil
}

// urgency reads a weight, or a priority so that the higher is the more urgent.
func (r *reader) urgency(row table.Row, field string) *float64 {
	c, at := r.cell(row, field), r.at(row, field)
	meaning, isWord := r.profile.Means("priority", c.Text)
	if isWord && field == "priority" {
		c = table.Cell{Text: meaning}
	}
	if c.Text == "" {
		return nil
	} else if (!table.IsNumber(c) || field == "priority" && !isWord && r.ranksInWords) && c.Fault() == nil {
		r.shop.Ask(at, source.Quote(c.Text)+" does not say how urgent the order is",
			source.Answer(field+":"+c.Text+"=NUMBER", "a number can say it, from 1 for low and 2 for normal upwards"), source.Column(field, "", "all orders count the same"))
		return nil
	}
	number := r.Number(c, at)
	if field == "priority" && !isWord && len(r.column[field].values) > 1 && r.habit(at, source.Quote(r.column[field].text)+" does not say which end is the urgent one",
		source.Answer("priority=low-first", "1 is the most urgent"), source.Answer("priority=high-first", "the highest is"), source.Column(field, "", "all orders count the same")) == "low-first" {
		number = -number
	}
	return &number
}

// normalPriority is that of an order without one, among others whose priorities are words.
const normalPriority = 2.0

// weighPriorities gives the least urgent orders no weight of their own, the next 2, and so on.
func (r *reader) weighPriorities() {
	levels := map[float64]bool{}
	for _, o := range r.orders {
		if o.weight == nil && r.ranksInWords {
			o.weight = new(normalPriority)
		}
		if o.weight != nil {
			levels[*o.weight] = true
		}
	}
	sorted := slices.Sorted(maps.Keys(levels))
	for _, o := range r.orders {
		if o.weight == nil {
			continue
		}
		rank, _ := slices.BinarySearch(sorted, *o.weight)
		if o.weight = nil; rank > 0 {
			o.weight = new(float64(rank + 1))
		}
	}
}

// labelsOf returns the texts that pass through from some rows: those of fields, given as pairs of key and
// field, and those of the user's columns on which the rows agree.
func (r *reader) labelsOf(rows []table.Row, pairs ...string) shop.Labels {
	var labels shop.Labels
	add := func(key string, c *column, mustAgree bool) {
		text := ""
		for i := 0; c != nil && i < len(rows); i++ {
			own := c.cell(rows[i]).Text
			if text = cmp.Or(text, own); mustAgree && own != "" && own != text {
				return
			}
		}
		labels = withLabel(labels, key, text)
	}
	for pair := range slices.Chunk(pairs, 2) {
		add(pair[0], r.column[pair[1]], false)
	}
	for _, c := range r.labels {
		add(c.field, c, true)
	}
	return labels
}

func withLabel(labels shop.Labels, key, text string) shop.Labels {
	if text == "" {
		return labels
	} else if labels == nil {
		labels = shop.Labels{}
	}
	if labels[key] = text; len(text) > shop.MaxLabelLength {
		labels[key] = fmt.Sprintf("%.*s", shop.MaxLabelLength, text)
	}
	return labels
}
