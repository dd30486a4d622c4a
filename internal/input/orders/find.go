package orders

import (
	"errors"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
)

// findHeader finds the header, and gives each field its column.
func findHeader(s *draft.Shop, t table.Table, options source.Options, ofProducts bool) (*chooser, error) {
	hasProducts := len(s.Products) > 0
	named, err := namedColumns(options)
	if err != nil {
		return nil, err
	}
	h, fit := bestHeader(t, named)
	h.ofProducts, h.last = ofProducts, h.Line
	c := newChooser(t, h, options)
	c.hasPlant = options.Plant != nil || hasProducts || len(s.Machines) > 0
	if fit >= OrderList && len(c.sample) == 0 && !ofProducts {
		for _, err := range t.Rows {
			if err != nil {
				return nil, err
			}
		}
		return nil, c.at(-1).Errorf("there are no rows below the header")
	}
	if err := c.takeNamed(named); err != nil {
		return nil, err
	}
	first := []field{machineField, jobField}
	if ofProducts {
		first[1] = productField
	}
	if err := errors.Join(c.chooseAll(first), c.readRowOfUnits()); err != nil {
		return nil, err
	}
	var rest []field
	for f := range unitField {
		ofRouting := f == stepField || f == familyField || slices.Contains(resourceFields, f) || slices.Contains(workFields, f) || f == waitField
		if !slices.Contains(first, f) && (ofRouting || !ofProducts) {
			rest = append(rest, f)
		}
	}
	if err := c.chooseAll(rest); err != nil {
		return nil, err
	}
	if ofProducts {
		h.column[jobField], h.column[productField] = h.column[productField], -1
	}
	h.isOrderList = !h.has(machineField) && h.has(productField) && (hasProducts || fit == OrderList)
	c.dropNeedless()
	c.warnOfRowsAbove()
	return c, c.checkRequired(hasProducts)
}

func (c *chooser) drop(fields ...field) {
	for _, f := range fields {
		if c.has(f) && !c.named[f] {
			delete(c.taken, c.column[f])
			c.column[f] = -1
		}
	}
}

// dropNeedless leaves out the times that the duration holds already.
func (c *chooser) dropNeedless() {
	key := c.of(durationField).timeKey
	if c.isOdoo() && slices.Contains(totalHeadings, key) || strings.HasPrefix(key, "total") {
		c.drop(setupField, teardownField, perUnitField)
	}
	if slices.Contains(totalHeadings, key) || c.has(durationField) && !c.has(quantityField) && !c.ofProducts && c.of(perUnitField).key != "perunit" {
		c.drop(perUnitField)
	}
	if c.isOrderList {
		c.drop(slices.Concat(lengthFields, resourceFields, []field{stepField})...)
		c.resources = nil
	}
}

func (c *chooser) checkRequired(hasProducts bool) error {
	switch {
	case c.isOrderList && !hasProducts:
		return c.at(-1).Errorf("the orders name products, and no machines: give the products' routings with %s", c.options.Flag("plant", ""))
	case c.isOrderList:
		return nil
	}
	var missing []string
	for _, f := range []field{jobField, machineField, durationField} {
		if !c.has(f) && (f != durationField || !c.has(perUnitField)) {
			missing = append(missing, f.String())
		}
	}
	switch {
	case len(missing) == 0, c.ofProducts && len(c.sample) == 0:
		return nil
	case c.ofProducts:
		return c.at(-1).Errorf("routings need a header with product, machine, and duration or per unit")
	}
	found := ""
	if titles := c.titles(); len(titles) > 0 {
		found = "; the headings are " + source.Some(titles)
	}
	return c.at(-1).Errorf("there is no column named %s: a routing table needs a header with job, machine and duration, or else say which column it is, as in %s%s",
		strings.Join(missing, " or "), c.options.Flag("column", missing[0]+"=HEADING"), found)
}

// readRowOfUnits adds a row such as ",,min,h" to the headings above it.
func (c *chooser) readRowOfUnits() error {
	for len(c.sample) > 0 {
		row := c.sample[0]
		isValue := func(cell table.Cell) bool {
			return strings.ContainsAny(cell.Text, "0123456789") && parseHeading("("+cell.Text+")").pieces == 0
		}
		if slices.ContainsFunc([]field{jobField, machineField, productField}, func(f field) bool { return table.IsFilled(row.Cell(c.column[f])) }) ||
			!c.has(machineField) || slices.ContainsFunc(row.Cells, isValue) {
			return nil
		}
		c.sample, c.last = c.sample[1:], row.Line
		for column, cell := range row.Cells[:min(len(row.Cells), len(c.headings))] {
			title, unit := c.headings[column], table.TimeUnit(cell.Text)
			if title.unit != "" && unit != "" && unit != title.unit {
				return c.table.At(row, column).Errorf("%s is in %s here, and in %s by its heading", source.Quote(title.text), unit, title.unit)
			}
			if cell.Text != "" && title.bracket == "" && title.level == ofEither && title.unit == "" {
				c.headings[column] = parseHeading(title.text + " (" + strings.Trim(cell.Text, "()[]") + ")")
				c.headings[column].text = title.text
			}
		}
	}
	return nil
}

// warnOfRowsAbove points out what would pass for a title, but has the cells of an operation.
func (c *chooser) warnOfRowsAbove() {
	for _, row := range c.table.Top() {
		if row.Line < c.Line && table.IsFilled(row.Cell(c.column[machineField])) && table.IsNumber(row.Cell(c.column[durationField])) {
			c.options.Warnf(c.table.At(row, -1), "not used: it looks like an operation, but is above the header on line %d", c.Line)
		}
	}
}

// isNumeric is true of the columns that show the table's decimal mark and its order of dates.
func (h *header) isNumeric(column int) bool {
	return slices.Contains(h.column[durationField:familyField], column)
}
