package orders

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// This file has the questions that the columns raise, before any row is read.

func (r *reader) as(field string, c *column, meaning string) source.Reading {
	return source.Column(field, r.nameOf(c), meaning)
}

func (r *reader) ask(c *column, text string, readings ...source.Reading) {
	r.shop.Ask(r.table.At(r.Row, c.index), text, readings...)
}

// pieceFields are those that go by the quantity.
var pieceFields = []string{"perUnit", "rate", "perBatch", "made", "unmade", "transferSize", "lotSize", "size"}

// byPieces returns a column that makes the plan depend on a quantity, or nil.
func (r *reader) byPieces() *column {
	for _, c := range r.columns {
		isPerPiece := c.Pieces > 0 || c.unit != nil && c.unit.share(func(cell table.Cell) bool { return unitIn(cell).Pieces == 0 }) < 1
		if slices.Contains(pieceFields, c.field) || profile.KindOf(c.field) == profile.Length && isPerPiece || r.isOrderList && c == r.column["product"] {
			return c
		}
	}
	return nil
}

func (r *reader) askOfTies(ties []tie) {
	hasPlant := r.ofProducts || r.shop.Options.Plant != nil || len(r.shop.Products)+len(r.shop.Machines) > 0
	for _, t := range ties {
		best := r.column[t.field]
		if best != nil && t.other.field == "" && profile.KindOf(t.field) != profile.Label && (t.field != "product" || hasPlant) && (t.field != "quantity" || r.needsPieces) {
			readings := []source.Reading{r.as(t.field, best, "it is the first"), r.as(t.field, t.other, "it is the second")}
			for _, c := range []*column{best, t.other} {
				if c.Stem == "lotsize" {
					readings = append(readings, r.as("lotSize", c, source.Quote(c.text)+" cuts each order into lots"))
				}
			}
			r.ask(t.other, fmt.Sprintf("both %s and %s could be the %s", source.Quote(best.text), source.Quote(t.other.text), t.field), readings...)
		}
	}
}

// checkRequired asks for the columns without which no row can be read.
func (r *reader) checkRequired() error {
	hasTime := slices.ContainsFunc(workFields, r.has)
	// Jobs of one row each, with nothing that could name a machine, are all on the same one.
	isOneMachine := !r.lacks("machine") || hasTime && r.hasOneRowEach() &&
		!slices.ContainsFunc(r.columns, func(c *column) bool { return c.field == "step" || c.field == "" && len(c.values) > 0 && !c.Ignored })
	// With an empty column of machines, all orders would pass for bought in.
	isBlank := r.has("machine") && !r.column["machine"].named && len(r.column["machine"].values) == 0
	present := map[string]bool{"job": r.has("job"), "machine": isOneMachine && !isBlank || r.has("group"), "duration": hasTime}
	switch {
	case r.isOrderList && len(r.shop.Products) == 0:
		return r.at(r.Row, "").Errorf("the orders name products, and no machines: give the products' routings with %s, or the column of machines with %s",
			r.shop.Options.Flag("plant", ""), r.shop.Options.Flag("column", "machine=HEADING"))
	case r.isOrderList, len(r.rows) == 0 && r.ofProducts, present["job"] && present["machine"] && present["duration"]:
		return nil
	}
	for _, field := range []string{"job", "machine", "duration"} {
		if present[field] {
			continue
		} else if field == "job" && r.ofProducts {
			field = "product"
		}
		readings, text := []source.Reading{source.Column(field, "HEADING", "one of them is")}, r.noColumn(field)
		switch field {
		case "machine":
			if readings = append(readings, source.Column(field, "", "all work is on one machine")); !hasTime {
				text += "; a table with a column for each machine has to be given a row for each step instead"
			}
		case "duration":
			readings = []source.Reading{
				source.Column(field, "HEADING", "one is the time for the whole lot"), source.Column("perUnit", "HEADING", "one is for each piece"),
				source.Column("total", "HEADING", "one is for the lot, with its setup"),
			}
		}
		r.shop.Ask(r.at(r.Row, ""), text, readings...)
	}
	return draft.ErrAsked
}

func (r *reader) noColumn(field string) string {
	return fmt.Sprintf("there is no column named %s, or it is empty; the headings are %s", field, source.Few(r.headings(), 40, source.Quote))
}

// askOfLost asks about the fields that the export had when its profile was saved.
func (r *reader) askOfLost() {
	for _, field := range r.profile.Own().Expects {
		if r.lacks(field) && !r.hasHeadingOf(field) {
			r.shop.Ask(r.at(r.Row, ""), "the profile expects it, but "+r.noColumn(field),
				source.Column(field, "HEADING", "it has been renamed"), source.Column(field, "", "the plan can do without it"))
		}
	}
}

func (r *reader) hasHeadingOf(field string) bool {
	return slices.ContainsFunc(r.columns, func(c *column) bool { return c.Ranks[field] > 0 })
}

func (r *reader) hasOneRowEach() bool {
	seen := map[string]bool{"": true}
	return !slices.ContainsFunc(r.rows, func(row table.Row) bool {
		job := r.cell(row, "job").Text
		again := seen[job]
		seen[job] = true
		return again
	})
}

// askOfUsed asks about the columns whose field is clear, but not what their numbers mean.
func (r *reader) askOfUsed() {
	duration, quantity, release, done := r.column["duration"], r.column["quantity"], r.column["release"], r.column["done"]
	hasLots, hasBase := quantity != nil && quantity.share(isOne) < 1, r.has("baseQuantity") && r.column["baseQuantity"].share(isOne) < 1
	beside := func(what, field, meaning string) {
		r.ask(duration, source.Quote(duration.text)+" stands beside "+what, r.as(field, duration, meaning), r.as("duration", duration, "it is for the whole lot"))
	}
	switch {
	case quantity == nil && r.needsPieces && r.lacks("quantity") && r.needsQuantity():
		r.ask(r.byPieces(), source.Quote(r.byPieces().text)+" goes by the pieces, and no column is the quantity",
			source.Column("quantity", "HEADING", "a column has it"), source.Column("quantity", "", "each order is one piece"))
	case duration == nil || duration.named || !hasLots || duration.Pieces > 0:
	case r.has("batchSize") && !r.areAlike(quantity, r.column["batchSize"], "quantity"):
		beside("a batch size", "perBatch", "it is for each batch")
	case r.has("perUnit") || r.has("rate"):
	case hasBase:
		beside("a quantity", "perUnit", "it is for as many pieces as "+source.Quote(r.column["baseQuantity"].text)+" says")
	case duration.Perhaps == "perUnit":
		beside("a quantity", "perUnit", "it is for each piece")
	case r.has("lotSize"):
		r.ask(duration, source.Quote(duration.text)+" stands beside a lot size", r.as("duration", duration, "each lot takes that long"), r.as("total", duration, "it is for the whole order"))
	}
	if done != nil && !done.named && done.Ranks["made"] > 0 && hasLots && r.lacks("made") && done.share(table.IsNumber) == 1 && done.share(isZero) < 1 {
		r.ask(done, source.Quote(done.text)+" holds only 0 and 1", r.as("done", done, "1 marks a finished step"), r.as("made", done, "it counts pieces"))
	}
	// Among a system's columns, a bare "Release" as often numbers the call-offs of an order.
	isForeign := func(c *column) bool { return c.field == "" && !c.Ignored && len(c.values) > 0 }
	if due := r.column["due"]; release != nil && !release.named && release.Stem == "release" && release.Unit == "" && release.share(table.IsNumber) == 1 &&
		(due == nil || due.share(table.IsNumber) < 1) && slices.ContainsFunc(r.columns, isForeign) {
		r.ask(release, source.Quote(release.text)+" holds numbers, and no dates", source.Column("release", "", "they number call-offs"), r.as("release", release, "they are times from the start"))
	}
}

// needsQuantity is false of an order list whose products take the same time for any lot.
func (r *reader) needsQuantity() bool {
	return !r.isOrderList || slices.ContainsFunc(r.shop.Products, func(p shop.Product) bool {
		return slices.ContainsFunc(p.Operations, func(o shop.Operation) bool {
			return slices.ContainsFunc(draft.Ways(o), func(way shop.Option) bool { return way.PerUnit > 0 })
		})
	})
}
