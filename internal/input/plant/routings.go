package plant

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// stepsKind has the columns that routings have beyond those of orders, after the three that say which step a row is.
var stepsKind = sheetKind{fields: []string{"product", "step", "machine", "setup setuptime", "setters setter setupneeds", "amounts", "longestWait maxwait"}, required: 3}

// routings reads a sheet as orders are read, and then the columns of [stepsKind].
func (r *reader) routings(sheet table.Table) error {
	header := r.header(sheet, stepsKind)
	apart := r.keepsSetupsApart(header)
	if !apart {
		delete(header.Column, "setup")
	}
	var own []int
	for field, column := range header.Column {
		if !slices.Contains(stepsKind.requiredFields(), field) {
			own = append(own, column)
		}
	}
	if column := r.columnOf(header, "setup"); apart && column >= 0 && !header.Has("setup") {
		return sheet.At(header.Row, column).Errorf(`this plant tells setups from run times: call the column "setup", with any unit in brackets`)
	} else if len(own) > 0 && (!header.Has(stepsKind.requiredFields()...) || r.columnOf(header, "section") >= 0 || r.columnOf(header, "unit") >= 0) {
		return sheet.At(header.Row, slices.Min(own)).Errorf("this column needs the columns product, step and machine beside it, and none of sections or units")
	}
	err := orders.ReadProducts(r.shop, without(sheet, header, own))
	for i, product := range r.shop.Products {
		r.productAt[source.Fold(product.Name)] = i
	}
	if err != nil || len(own) == 0 {
		return err
	}
	return r.steps(sheet, header)
}

// keepsSetupsApart reports whether the plant has a rule that treats a setup otherwise than the run. Else the two are one duration.
func (r *reader) keepsSetupsApart(header table.Header) bool {
	return header.Has("setters") || r.columnOf(header, "transferSize") >= 0 ||
		slices.ContainsFunc(r.shop.Machines, func(m shop.Machine) bool { return m.Setup > 0 || len(m.SetupNeeds)+len(m.Alternatives) > 0 })
}

// columnOf returns the first column that orders could take for one of some fields, or -1.
func (r *reader) columnOf(header table.Header, fields ...string) int {
	return slices.IndexFunc(r.shop.Profile.ForRoutings().Titles(header.Texts()), func(title profile.Title) bool {
		return slices.ContainsFunc(fields, func(field string) bool { return title.Ranks[field] > 0 })
	})
}

// without empties some columns, so that the others keep their places. A setup becomes 0, since it may be a row's only time.
func without(sheet table.Table, header table.Header, columns []int) table.Table {
	rows := sheet.Rows
	sheet.Rows = func(yield func(table.Row, error) bool) {
		for row, err := range rows {
			row.Cells = slices.Clone(row.Cells)
			for _, column := range columns {
				switch cell := row.Cell(column); {
				case !table.IsFilled(cell):
				case column != header.Of("setup"):
					row.Cells[column] = table.Cell{}
				case cell.Text != header.Heading("setup"):
					row.Cells[column] = table.Cell{Text: "0"}
				}
			}
			if !yield(row, err) {
				return
			}
		}
	}
	return sheet
}

// steps gives each operation what its rows say. A step has a row for each of its machines.
func (r *reader) steps(sheet table.Table, header table.Header) error {
	var operations []*shop.Operation
	var values *draft.Values
	name, rowsOf := "", map[*shop.Operation][]draft.Record{}
	err := r.shop.Records(sheet, header, func(row draft.Record) {
		name, values = cmp.Or(row.Name("product"), name), row.Values
		if !row.Has("machine") {
			if slices.ContainsFunc([]string{"setup", "setters", "amounts", "longestWait"}, row.Has) {
				row.Requires("machine")
			}
		} else if i, known := r.productNamed(row, name); known && row.Requires("step") {
			if step := stepOf(row, "step", &r.shop.Products[i]); step > 0 {
				o := &r.shop.Products[i].Operations[step-1]
				if rowsOf[o] = append(rowsOf[o], row); len(rowsOf[o]) == 1 {
					operations = append(operations, o)
				}
			}
		}
	})
	if err != nil || values == nil {
		return err
	}
	for _, o := range operations {
		r.step(o, rowsOf[o])
	}
	return values.Err()
}

func (r *reader) step(o *shop.Operation, rows []draft.Record) {
	// only returns the row that gives a field of which a step has one.
	only := func(field string) draft.Record {
		first := rows[0]
		for _, row := range rows {
			if !first.Has(field) {
				first = row
			} else if row.Has(field) && row.Cell(field).Text != first.Cell(field).Text {
				row.Failf(row.At(field), "an earlier row of this step says %s, and that holds on all its machines", source.Quote(first.Cell(field).Text))
			}
		}
		return first
	}
	needs, waits := o.Needs, only("longestWait")
	for _, option := range o.Options {
		needs = slices.Concat(needs, option.Needs)
	}
	o.SetupNeeds, o.MaxWait = r.resourceNames(only("setters"), "setters"), optional(waits, "longestWait", waits.Length)
	o.Amounts = r.amounts(only("amounts"), slices.Compact(needs))
	switch differs := func(row draft.Record) bool { return row.Length("setup") != rows[0].Length("setup") }; {
	case !slices.ContainsFunc(rows, differs):
		o.Setup = rows[0].Length("setup")
	case len(rows) == len(o.Options):
		for i, row := range rows {
			o.Options[i].Setup = row.Length("setup")
		}
	default:
		rows[0].Failf(rows[0].At("setup"), "the rows of this step have different setups: give each choice of a machine or a person a row of its own")
	}
}
