package plant

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// These sheets add to the products of the routings.
var (
	productsKind = sheetKind{"products", []string{"product name", "lotSize", "size ovensize", "source", "sink", "vehicles"}, 1, (*reader).product}
	holdsKind    = sheetKind{"holds", []string{"product", "name fixture tool", "fromStep from", "toStep to"}, 2, (*reader).hold}
)

func (r *reader) readProducts(sheets []table.Table) error {
	var lists []table.Table
	for _, sheet := range named(sheets, routingsSheet) {
		if r.listsProducts(sheet) {
			lists = append(lists, sheet)
		} else if err := orders.ReadProducts(r.shop, sheet); err != nil {
			return err
		}
	}
	for i, product := range r.shop.Products {
		r.productAt[source.Fold(product.Name)] = i
	}
	return r.sheets(slices.Concat(lists, named(sheets, holdsKind.names)), productsKind, holdsKind)
}

// listsProducts tells a sheet with a row for each product from routings, which may be called Products too.
func (r *reader) listsProducts(sheet table.Table) bool {
	header := sheet.FindHeader(productsKind.fields...)
	isOfSteps := func(t profile.Title) bool {
		return t.Ranks["machine"]+t.Ranks["group"]+t.Ranks["duration"]+t.Ranks["perUnit"] > 0
	}
	return isNamed(sheet, productsKind.names) && len(header.Column) > 1 && !slices.ContainsFunc(r.shop.Profile.ForRoutings().Titles(header.Texts()), isOfSteps)
}

// productNamed returns the position of a row's product.
func (r *reader) productNamed(row draft.Record, name string) (int, bool) {
	i, known := r.productAt[source.Fold(name)]
	if !known {
		names := source.Names(r.shop.Products, func(p shop.Product) string { return p.Name })
		row.Failf(row.At("product"), "%s is no product of the sheet Routings%s", source.Quote(name), typo.Hint(names, name))
	}
	return i, known
}

func (r *reader) product(row draft.Record) {
	name, _ := enter(row, "product", r.products, shop.MaxOperations)
	// A move needs no routing.
	if _, known := r.productAt[source.Fold(name)]; !known && (row.Has("source") || row.Has("sink")) {
		r.productAt[source.Fold(name)], r.shop.Products = len(r.shop.Products), append(r.shop.Products, shop.Product{Name: name})
	}
	if i, known := r.productNamed(row, name); known {
		p := &r.shop.Products[i]
		p.LotSize, p.Size = optional(row, "lotSize", row.Number), optional(row, "size", row.Number)
		p.Source, p.Sink, p.Vehicles = r.shop.Location(row.Name("source")), r.shop.Location(row.Name("sink")), row.List("vehicles")
		r.locate(row, fmt.Sprintf("products[%d]", i), "product", "lotSize", "size", "source", "sink", "vehicles")
	}
}

func (r *reader) hold(row draft.Record) {
	if i, known := r.productNamed(row, row.Name("product")); known {
		p := &r.shop.Products[i]
		step := func(field string) int32 { return int32(stepOf(row, field, p)) }
		r.locate(row, fmt.Sprintf("products[%d].holds[%d]", i, len(p.Holds)), "name", "fromStep from", "toStep to")
		p.Holds = append(p.Holds, shop.Hold{Name: r.resourceName(row, "name", row.Name("name")), From: optional(row, "fromStep", step), To: optional(row, "toStep", step)})
	}
}

// stepOf returns the count from 1 of the step that a cell names by its number in the routings, or else 0.
func stepOf(row draft.Record, field string, p *shop.Product) int {
	step, found := draft.StepOf(p.Operations, row.Name(field))
	if !found {
		row.Failf(row.At(field), "product %s has no step %s", source.Quote(p.Name), source.Quote(row.Name(field)))
		return 0
	}
	return step
}
