package orders

import (
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

var (
	// trailingTotal matches the "MO-1 Total" of a pivot table, and the stars of SAP's sums.
	trailingTotal = regexp.MustCompile(`(?i)(^|\s)(sub[ -]?)?(totals?|sum|summe|ergebnis):?$|^\*+$`)
	// groupTitle matches the "Saw (12)" that Odoo puts above each group of a grouped list.
	groupTitle = regexp.MustCompile(`\S \(\d+\)$`)
)

func isTotalsLabel(c table.Cell) bool {
	return c.Text != "" && len(c.Text) <= shop.MaxNameLength && (table.TotalsLabel.MatchString(c.Text) || trailingTotal.MatchString(c.Text))
}

// isDecoration recognises the rows that describe no work: a repeated header, totals and comments.
func (r *reader) isDecoration(row table.Row) bool {
	if r.header.isRepeatedIn(row) {
		return true
	}
	job, step, machine := r.get(row, jobField), r.get(row, stepField), r.get(row, machineField)
	if r.header.isOrderList {
		machine = r.get(row, productField)
	}
	label := row.Cells[slices.IndexFunc(row.Cells, table.IsFilled)]
	numbered := table.IsNumber(stepNumber(step))
	isTotal := false
	switch {
	case machine.Text == "":
		isTotal = isTotalsLabel(label) && (!numbered || r.orderByName[job.Text] == nil) || !numbered && slices.ContainsFunc(row.Cells, isTotalsLabel)
	case !r.header.has(stepField) && strings.EqualFold(machine.Text, "sum") && job.Text != "" && !isTotalsLabel(job):
		isTotal = r.sumsUp(row, r.orderByName[job.Text])
	case !numbered && machine.Text != "" && len(machine.Text) <= shop.MaxNameLength:
		// "Total" in the machine's place may stand beside the job's name. "Total wash" may be a machine.
		isTotal = len(table.TotalsLabel.FindString(machine.Text)) == len(strings.TrimSuffix(machine.Text, ":")) ||
			job.Text == "" && machine == label && table.TotalsLabel.MatchString(machine.Text) && r.header.has(jobField)
	}
	if isTotal || r.header.isOdoo() && groupTitle.MatchString(label.Text) && (machine.Text == "" || job.Text == "" && machine == label && !r.header.marked) {
		r.skipTotal(row.Line)
		return true
	}
	return strings.HasPrefix(label.Text, "#") && (machine.Text == "" || machine == label) && r.get(row, r.header.mainTime()).Text == "" && step.Text == "" &&
		(label != job || !r.header.isOrderList || machine.Text == "")
}

// sumsUp tells a job's sum from a step on a machine that is called SUM.
func (r *reader) sumsUp(row table.Row, o *order) bool {
	duration, _ := r.length(row, durationField)
	return o != nil && isAbout(duration, o.sum)
}

func (r *reader) skipTotal(line int) {
	r.counts.totals++
	r.WarnOnce(r.table.At(table.Row{Line: line}, -1), "skipped as a row of totals, and so are any others")
}

// dropSubtotals takes out the sums that have no label, which would pass for waits.
func (r *reader) dropSubtotals() {
	sumOf := func(e *entry) float64 { return e.duration + e.setup + e.perUnit }
	sums, steps, total, allSteps := map[*order]float64{}, map[*order]int{}, 0.0, 0
	for _, o := range r.orders {
		for _, e := range o.rows {
			if e.machine != nil || e.numbered {
				sums[o], steps[o], total, allSteps = sums[o]+sumOf(e), steps[o]+1, total+sumOf(e), allSteps+1
			}
		}
	}
	isSum := func(o *order, i int) bool {
		e := o.rows[i]
		atEdge := i == 0 || !slices.ContainsFunc(o.rows[i:], func(later *entry) bool { return later.machine != nil })
		return e.machine == nil && !e.numbered && isAbout(sumOf(e), sums[o]) && atEdge
	}
	// A wait may well be as long as a single step, so that counts only beside clearer sums.
	evident := r.header.has(stepField) || slices.ContainsFunc(r.orders, func(o *order) bool {
		last := len(o.rows) - 1
		return steps[o] > 1 && (isSum(o, 0) || isSum(o, last) || isSum(o, last-1))
	})
	for _, o := range r.orders {
		kept := o.rows[:0]
		// isSum looks only at a row and those after it, so the rows can be moved up meanwhile.
		for i, e := range o.rows {
			if e.machine != nil || e.numbered {
				kept = append(kept, e)
			} else if nearEdge := i == 0 || i >= len(o.rows)-2; nearEdge && (evident && isSum(o, i) || !e.named && allSteps > 1 && isAbout(sumOf(e), total)) {
				r.skipTotal(e.line)
			} else if r.header.has(stepField) {
				r.counts.totals++
				r.WarnOnce(r.at(e.line, stepField), "a row with a time, but neither a step nor a machine, is skipped as a row of totals: if it is a wait, give it a step")
			} else {
				kept = append(kept, e)
			}
		}
		o.rows = kept
	}
}

// isWhole refuses a row whose cells may have been pushed aside by an unquoted decimal comma.
func (r *reader) isWhole(row table.Row) bool {
	h := r.header
	// An export that ends every row with a separator is not at fault.
	if width := len(h.Cells); r.table.Separator != 0 && len(row.Cells) > width &&
		(slices.ContainsFunc(row.Cells[width:], table.IsFilled) || r.digitsFollow(row, h.column[h.mainTime()]) && r.narrowest < len(row.Cells)) {
		r.Failf(r.table.At(row, width), "the row has %d cells and the header %d: put a name or number that contains %q in quotation marks", len(row.Cells), width, r.table.Separator)
		return false
	}
	for column, c := range row.Cells {
		if !table.IsFilled(c) || table.IsFilled(h.Cell(column)) || slices.Contains(h.column[:], column) {
			continue
		}
		splits := func(number int) bool { return number >= 0 && number < column && r.digitsFollow(row, number) }
		if slices.ContainsFunc(h.column[durationField:familyField], splits) {
			r.Failf(r.table.At(row, column), "%s is under no heading: put a number with a decimal comma in quotation marks, or give the column a heading", source.Quote(c.Text))
			return false
		}
		r.WarnOnce(r.table.At(row, column), "the column has no heading, so %s and the rest of it are not used", source.Quote(c.Text))
	}
	return true
}

// digitsFollow reports whether the next cell could be the decimals of a column's number.
func (r *reader) digitsFollow(row table.Row, column int) bool {
	next := row.Cell(column + 1).Text
	return r.table.Separator == ',' && next != "" && strings.Trim(next, "0123456789") == ""
}
