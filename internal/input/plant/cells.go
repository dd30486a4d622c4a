package plant

import (
	"cmp"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// optional reads a cell in which 0 differs from nothing.
func optional[T any](row draft.Record, field string, read func(field string) T) *T {
	if !row.Has(field) {
		return nil
	}
	return new(read(field))
}

// locate lets validation name the cells of a part of the instance. The key is the field that names it. Each of the
// others is also the manifest's field, unless that follows after a space.
func (r *reader) locate(row draft.Record, path, key string, fields ...string) {
	r.shop.Note(row.At(key), "%s", path)
	for _, each := range fields {
		if field, within, _ := strings.Cut(each, " "); row.Has(field) {
			r.shop.Note(row.At(field), "%s.%s", path, cmp.Or(within, field))
		}
	}
}

// resourceName spells a person or a tool as its own sheet does.
func (r *reader) resourceName(row draft.Record, field, name string) string {
	spelt, known := r.shop.FindResource(name)
	if !known {
		names := source.Names(r.shop.Resources, func(resource shop.Resource) string { return resource.Name })
		row.Failf(row.At(field), "%s is no person or tool of the sheet People%s", source.Quote(name), typo.Hint(names, name))
	}
	return spelt
}

func (r *reader) resourceNames(row draft.Record, field string) (names []string) {
	for _, name := range row.Needs(row.Cell(field), row.At(field)) {
		names = append(names, r.resourceName(row, field, name))
	}
	return names
}

func (r *reader) amounts(row draft.Record, needs []string) shop.Amounts {
	return row.Amounts(row.Cell("amounts"), row.At("amounts"), needs, func(name string) string { return r.resourceName(row, "amounts", name) })
}
