package orders

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// timing is what the whole table says of its times.
type timing struct {
	// bare is the unit of times that name none. It may be unknown, and if the table has several, in doubt.
	bare         table.Unit
	unitsInDoubt bool
	scales       map[string]profile.Heading
	// dating has, for each field of moments, what its column as a whole shows.
	dating map[string]*dating
}

type dating struct {
	draft.Column
	// asDays says that each time of day is midnight, which is how a database writes a day.
	asDays bool
	known  map[table.Cell]*draft.Moment
}

// times are a row's, in the shop's unit and not rounded yet.
type times struct {
	duration, setup, teardown, perUnit, perBatch, wait float64
}

func (t times) sum() float64 { return t.duration + t.setup + t.teardown + t.perUnit + t.perBatch }

// settleUnit goes through all times once, and settles the shop's unit.
func (r *reader) settleUnit() {
	r.scales, r.dating = map[string]profile.Heading{}, map[string]*dating{}
	if !r.ofProducts {
		r.bare = cmp.Or(table.TimeUnit(r.profile.Habit("unit")), r.shop.BareUnit())
	}
	var stated []table.Unit
	dated, inCells := false, false
	for _, field := range profile.Fields {
		c := r.column[field.Name]
		if c == nil || field.Kind < profile.Length {
			continue
		} else if field.Kind == profile.Moment {
			r.dating[field.Name] = r.survey(c)
		}
		seen := map[[2]table.Cell]bool{}
		for _, row := range r.rows {
			cell, scale := c.cell(row), r.scale(c, row)
			if key := [2]table.Cell{cell, c.unit.cell(row)}; seen[key] {
				continue
			} else if seen[key] = true; field.Kind == profile.Moment && r.dating[field.Name].HoldsDate(cell) {
				dated = true
			} else if unit, is := table.UnitOf(cell, r.unitOf(cell, scale)); is && unit != "" {
				if inCells = inCells || scale.Unit == "" && !table.IsNumber(cell); !slices.Contains(stated, unit) {
					stated = append(stated, unit)
				}
			}
		}
	}
	if !r.isOrderList || len(stated) > 0 {
		r.shop.Settle(stated, dated, r.at(r.Row, ""))
	}
	if r.bare == "" && !r.ofProducts && len(stated) > 0 {
		if r.unitsInDoubt = len(stated) > 1 || inCells; len(stated) == 1 {
			r.bare = stated[0]
		}
	}
}

// scale returns what the heading and the row say of a time.
func (r *reader) scale(c *column, row table.Row) profile.Heading {
	scale, cell := c.Heading, c.unit.cell(row)
	if !table.IsFilled(cell) {
		return scale
	}
	own, known := r.scales[cell.Text]
	if !known {
		own = unitIn(cell)
		r.scales[cell.Text] = own
	}
	if scale.Unit = own.Unit; own.Pieces > 0 {
		scale.Pieces, scale.IsRate = own.Pieces, own.IsRate
	}
	return scale
}

// unitOf leaves 1:30 its hours and minutes, whatever the unit of bare numbers.
func (r *reader) unitOf(cell table.Cell, scale profile.Heading) table.Unit {
	if strings.Contains(cell.Text, ":") {
		return scale.Unit
	}
	return cmp.Or(scale.Unit, r.bare)
}

// checkUnit asks about a bare number among times of several units, or under a heading with an unknown one.
func (r *reader) checkUnit(cell table.Cell, scale profile.Heading, at source.Place) {
	isOdd := scale.Bracket != "" && r.bare != "" && r.shop.BareUnit() == "" && r.profile.Habit("unit") == ""
	if !r.unitsInDoubt && !isOdd || scale.Unit != "" {
		return
	}
	if own, _ := table.UnitOf(cell, ""); own == "" && table.IsNumber(cell) && strings.Trim(cell.Text, "0.,") != "" {
		r.shop.AskUnit(at, source.Quote(cell.Text)+" names no known unit, and stands among times that do")
	}
}

// length reads a time of a row, and says whether it is for each piece. An empty cell is 0.
func (r *reader) length(row table.Row, field string, isWork bool) (value float64, perPiece bool) {
	c, cell := r.column[field], r.cell(row, field)
	if !table.IsFilled(cell) {
		return 0, false
	}
	at, scale := r.at(row, field), r.scale(c, row)
	if unit := c.unit.cell(row); scale.Unit == "" && table.IsFilled(unit) {
		r.Failf(r.table.At(row, c.unit.index), "%s is not a unit of time such as s, min or h", source.Quote(unit.Text))
		return 0, false
	}
	r.checkUnit(cell, scale, at)
	read, unit := map[bool]func(table.Cell, table.Unit, source.Place) float64{true: r.Work, false: r.Length}[isWork], r.unitOf(cell, scale)
	if field == "perUnit" && scale.Pieces == 0 {
		scale.Pieces = r.pieces(row, "baseQuantity")
	}
	if !scale.IsRate {
		return read(cell, unit, at) / cmp.Or(scale.Pieces, 1), scale.Pieces > 0 || field == "perUnit"
	} else if rate := r.Number(cell, at); rate > 0 {
		return read(table.Cell{Text: "1"}, unit, at) / rate, true
	}
	return 0, false
}

func (r *reader) readTimes(row table.Row, isWork bool) (t times) {
	for _, each := range []struct {
		field string
		sum   *float64
	}{{"duration", &t.duration}, {"total", &t.duration}, {"setup", &t.setup}, {"teardown", &t.teardown}, {"perUnit", &t.perUnit}, {"rate", &t.perUnit}, {"perBatch", &t.perBatch}} {
		value, perPiece := r.length(row, each.field, isWork)
		if perPiece {
			each.sum = &t.perUnit
		}
		*each.sum += value
	}
	if r.has("total") {
		t.setup = min(t.setup, t.duration)
		t.duration -= t.setup
	}
	wait, _ := r.length(row, "wait", false)
	move, _ := r.length(row, "move", false)
	t.wait = wait + move
	return t
}

// checkSums settles whether a duration beside a time for each piece holds that already.
func (r *reader) checkSums() {
	var both []*entry
	areSums := true
	for _, o := range r.orders {
		for _, e := range o.entries {
			if e.duration > 0 && e.perUnit > 0 && !r.ofProducts {
				run := e.perUnit * r.quantity(o, e)
				both, areSums = append(both, e), areSums && (isAbout(e.duration, run) || isAbout(e.duration, run+e.setup+e.teardown))
			}
		}
	}
	// Our own two headings add up, so that beside them one such row is chance.
	duration, perUnit := r.column["duration"], cmp.Or(r.column["perUnit"], r.column["rate"])
	isOwn := perUnit == nil || duration == nil || duration.named || perUnit.named || table.HeadingKey(perUnit.text) == "perunit"
	if areSums && (len(both) > 1 || !isOwn) {
		for _, e := range both {
			e.duration = 0
		}
	} else if both != nil && !isOwn {
		r.ask(duration, source.Quote(duration.text)+" stands beside "+source.Quote(perUnit.text)+", and is not what that comes to",
			r.as("duration", duration, "both are work"), r.as("total", duration, "it is all the work"))
	}
}

var piecesSuffix = regexp.MustCompile(` ?\pL{1,10}\.?$`)

// withoutPieces takes the 40 of "40 pcs", but not of "40k".
func withoutPieces(c table.Cell) table.Cell {
	if c.Text != "" && c.Text[0] <= '9' && c.Text[len(c.Text)-1] > '9' && !strings.HasSuffix(strings.ToLower(c.Text), "k") {
		c.Text = piecesSuffix.ReplaceAllString(c.Text, "")
	}
	return c
}

// pieces reads a count of a row, or 0.
func (r *reader) pieces(row table.Row, field string) float64 {
	if !r.gives(row, field) {
		return 0
	}
	return r.Number(withoutPieces(r.cell(row, field)), r.at(row, field))
}

// quantity is that of a row, or else of its order, for a time that depends on it.
func (r *reader) quantity(o *order, e *entry) float64 {
	switch {
	case r.gives(e.Row, "quantity"):
		return r.pieces(e.Row, "quantity")
	case o.quantity != nil:
		return *o.quantity
	case r.has("quantity") && !e.state.Settled():
		r.Failf(r.at(e.Row, "quantity"), "the cell is empty: a time that goes by the pieces needs a quantity")
	}
	return 1
}

// made is how many of a row's pieces are.
func (r *reader) made(o *order, e *entry) float64 {
	switch c, at := r.cell(e.Row, "percentDone"), r.at(e.Row, "percentDone"); {
	case r.gives(e.Row, "made"):
	case r.gives(e.Row, "unmade"):
		return max(0, r.quantity(o, e)-r.pieces(e.Row, "unmade"))
	case strings.HasSuffix(c.Text, "%"):
		return r.Share(c, at) * r.quantity(o, e)
	case table.IsFilled(c):
		percent := r.Number(c, at)
		if 0 < percent && percent <= 1 {
			as := func(percent float64) string { return fmt.Sprintf("percentDone:%s=%.4g%%", c.Text, percent) }
			r.shop.Ask(at, c.Text+" has no percent sign", source.Answer(as(100*percent), "it is a share of 1"), source.Answer(as(percent), "it is a percentage"))
		}
		return percent / 100 * r.quantity(o, e)
	}
	return r.pieces(e.Row, "made")
}

// run is a row's time for all its pieces, without the setup.
func (r *reader) run(o *order, e *entry) float64 {
	if e.perUnit == 0 && e.perBatch == 0 {
		return e.duration + e.teardown
	}
	quantity, batches := r.quantity(o, e), 1.0
	if size := r.pieces(e.Row, "batchSize"); size > 0 {
		batches = math.Ceil(quantity/size - 1e-9)
	}
	return e.duration + e.teardown + e.perUnit*quantity + e.perBatch*batches
}

// left is the setup and the run that a row still takes, and says whether any column has shortened them.
func (r *reader) left(o *order, e *entry) (setup, run float64, isShortened bool) {
	setup, run = e.setup, r.run(o, e)
	switch isRunning := e.state == floor.Running; {
	case e.state.Settled():
	case !math.IsInf(e.remaining, 1) && (isRunning || e.remaining > 0 && !isAbout(e.remaining, setup+run)):
		return 0, e.remaining, true
	case e.made > 0 && r.quantity(o, e) > 0:
		// A step that was broken off has to be set up again.
		if isRunning {
			setup = 0
		}
		return setup, e.teardown + (run-e.teardown)*max(0, 1-e.made/r.quantity(o, e)), true
	case isRunning && e.spent > 0:
		return 0, max(0, setup+run-e.spent), true
	}
	return setup, run, false
}
