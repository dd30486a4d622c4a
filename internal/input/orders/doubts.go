package orders

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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

// countsPieces reports whether any time depends on a quantity.
func (r *reader) countsPieces() bool {
	return r.isOrderList || r.has("perUnit") || r.has("rate") || r.has("perBatch") || r.has("made") || r.has("unmade") || r.has("transferSize") ||
		slices.ContainsFunc(r.columns, func(c *column) bool {
			return profile.KindOf(c.field) == profile.Length && (c.Pieces > 0 || c.unit != nil && c.unit.share(func(cell table.Cell) bool { return unitIn(cell).Pieces == 0 }) < 1)
		})
}

func (r *reader) askOfTies(ties []tie) {
	hasPlant := r.ofProducts || r.shop.Options.Plant != nil || len(r.shop.Products)+len(r.shop.Machines) > 0
	for _, t := range ties {
		best := r.column[t.field]
		if best != nil && t.other.field == "" && profile.KindOf(t.field) != profile.Label && (t.field != "product" || hasPlant) && (t.field != "quantity" || r.needsPieces) {
			r.ask(t.other, fmt.Sprintf("both %s and %s could be the %s", source.Quote(best.text), source.Quote(t.other.text), t.field),
				r.as(t.field, best, "it is the first"), r.as(t.field, t.other, "it is the second"))
		}
	}
}

// checkRequired asks for the columns without which no row can be read.
func (r *reader) checkRequired() error {
	hasTime := slices.ContainsFunc(workFields, r.has)
	// Jobs of one row each, with nothing that could name a machine, are all on the same one.
	isOneMachine := !r.lacks("machine") || hasTime && r.profile.System == profile.Common && r.hasOneRowEach() &&
		!slices.ContainsFunc(r.columns, func(c *column) bool { return c.field == "step" || c.field == "" && len(c.values) > 0 && !c.Ignored })
	// With an empty column of machines, all orders would pass for bought in.
	isBlank := r.has("machine") && !r.column["machine"].named && len(r.column["machine"].values) == 0
	present := map[string]bool{"job": r.has("job"), "machine": isOneMachine && !isBlank || r.has("group"), "duration": hasTime}
	switch {
	case r.isOrderList && len(r.shop.Products) == 0:
		return r.at(r.Row, "").Errorf("the orders name products, and no machines: give the products' routings with %s", r.shop.Options.Flag("plant", ""))
	case r.isOrderList, len(r.rows) == 0 && r.ofProducts, present["job"] && present["machine"] && present["duration"]:
		return nil
	}
	for _, field := range []string{"job", "machine", "duration"} {
		if present[field] {
			continue
		} else if field == "job" && r.ofProducts {
			field = "product"
		}
		readings := []source.Reading{source.Column(field, "HEADING", "one of them is")}
		if field == "machine" {
			readings = append(readings, source.Column(field, "", "all work is on one machine"))
		}
		r.shop.Ask(r.at(r.Row, ""), fmt.Sprintf("there is no column named %s, or it is empty; the headings are %s", field, source.Few(r.headings(), 40, source.Quote)), readings...)
	}
	return draft.ErrAsked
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
	duration, quantity, release := r.column["duration"], r.column["quantity"], r.column["release"]
	isOne := func(c table.Cell) bool {
		return strings.Trim(withoutPieces(c).Text, "0.,") == "1" && !strings.HasPrefix(c.Text, "10")
	}
	switch {
	case quantity == nil && r.needsPieces && r.lacks("quantity") && r.needsQuantity():
		cause := cmp.Or(r.column["perUnit"], r.column["rate"], r.column["perBatch"], r.column["made"], r.column["unmade"], r.column["transferSize"], duration, r.column["product"])
		r.ask(cause, source.Quote(cause.text)+" goes by the pieces, and no column is the quantity",
			source.Column("quantity", "HEADING", "a column has it"), source.Column("quantity", "", "each order is one piece"))
	case duration == nil || duration.named || quantity == nil || quantity.share(isOne) == 1 || duration.Pieces > 0:
	case r.has("batchSize") && !r.areAlike(quantity, r.column["batchSize"], "quantity"):
		r.ask(duration, source.Quote(duration.text)+" stands beside a batch size", r.as("perBatch", duration, "it is for each batch"), r.as("duration", duration, "it is for the whole lot"))
	case duration.Perhaps == "perUnit" && !r.has("perUnit") && !r.has("rate"):
		r.ask(duration, source.Quote(duration.text)+" stands beside a quantity", r.as("perUnit", duration, "it is for each piece"), r.as("duration", duration, "it is for the whole lot"))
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

// askOfUnused asks about the columns that are left out, and yet may be meant for the plan.
func (r *reader) askOfUnused() {
	isZero := func(c table.Cell) bool { return strings.Trim(c.Text, "0.,:") == "" }
	for _, c := range r.columns {
		if c.field != "" || c.Ignored || c.why != "" || c.share(isZero) == 1 {
			continue
		}
		meant, cause, name := c.Perhaps, "", source.Quote(c.text)
		if meant == "" && len(c.Ranks) == 0 {
			meant = profile.Misspelt(c.Heading)
		}
		if meant == "" && len(c.Ranks) == 0 && r.profile.System == profile.Common && c.share(table.IsDate) >= 0.5 {
			meant = "due"
		}
		if meant != "" && r.misfit(c, meant) != "" || c.Perhaps == "perUnit" {
			meant = ""
		}
		for _, field := range profile.FieldNames {
			isHarmless := profile.KindOf(field) == profile.Label || field == "unit" || field == "step" && c.Ranks["operation"] > 0 || field == "quantity" && !r.needsPieces
			if c.Ranks[field] > 0 && r.lacks(field) && !isHarmless && r.misfit(c, field) != "" {
				meant, cause = field, ", but "+r.misfit(c, field)
			}
		}
		switch {
		case c.Perhaps == "machine" && !r.isOrderList:
			r.ask(c, name+" names other machines: for a choice, list them in one cell, or give each a row with the same step", source.Ignore(c.text))
		case meant != "" && r.lacks(meant):
			r.ask(c, name+" may be the "+meant+cause, source.Ignore(c.text), r.as(meant, c, "it is"))
		// A system's profile knows which of its times count.
		case c.Unit != "" && len(c.Ranks) == 0 && r.profile.System == profile.Common && !r.isOrderList && c.share(isLength) >= 0.5:
			r.ask(c, name+" holds times of no known kind", source.Ignore(c.text),
				r.as(map[bool]string{true: "teardown", false: "setup"}[r.has("setup")], c, "they are more work"), r.as("move", c, "they are a wait after the step"))
		}
	}
}
