package orders

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// Report says how a table was read.
type Report struct {
	// Profile names the built-in one that it was read by, and Header is the line of its headings.
	Profile string            `json:"profile"`
	Header  int               `json:"header"`
	Habits  map[string]string `json:"habits,omitempty"`
	Columns []Column          `json:"columns"`
	LeftOut []LeftOut         `json:"leftOut,omitempty"`
	// Rows counts those below the header, and HiddenRows those of them that the sheet does not show.
	Rows       int `json:"rows"`
	HiddenRows int `json:"hiddenRows,omitempty"`
	// Links counts those between orders.
	Links int `json:"links,omitempty"`

	Table table.Table `json:"-"`
	// Dates is nil if no row was read.
	Dates *table.Dates `json:"-"`
	// Origins has what each line became.
	Origins map[int]draft.Step `json:"-"`
}

// Column is what a column was taken for, or else why it was left out.
type Column struct {
	Number  int        `json:"number"`
	Heading string     `json:"heading"`
	Field   string     `json:"field,omitempty"`
	Unit    table.Unit `json:"unit,omitempty"`
	Why     string     `json:"why,omitempty"`
	Hidden  bool       `json:"hidden,omitempty"`
	Samples []string   `json:"samples,omitempty"`
	// Named says that the user chose it.
	Named bool `json:"named,omitempty"`
}

// LeftOut is the rows that were left out for one reason, with the lines of the first.
type LeftOut struct {
	Why   string `json:"why"`
	Count int    `json:"count"`
	Lines []int  `json:"lines"`
}

func (report *Report) leave(row table.Row, why string) {
	const mostLines = 10
	i := slices.IndexFunc(report.LeftOut, func(left LeftOut) bool { return left.Why == why })
	if i < 0 {
		i, report.LeftOut = len(report.LeftOut), append(report.LeftOut, LeftOut{Why: why})
	}
	if left := &report.LeftOut[i]; left.Count < mostLines {
		left.Lines = append(left.Lines, row.Line)
	}
	report.LeftOut[i].Count++
}

func (r *reader) describeColumns() {
	const samples = 3
	for _, row := range r.rows {
		if r.report.Rows++; r.table.HiddenRows[row.Line] {
			r.report.HiddenRows++
		}
	}
	for _, c := range r.columns {
		own := Column{Number: c.index + 1, Heading: c.text, Field: c.field, Hidden: r.table.HiddenColumns[c.index], Named: c.named}
		for _, cell := range c.values[:min(samples, len(c.values))] {
			own.Samples = append(own.Samples, plaintext.Shorten(cell.Text, 60))
		}
		switch {
		case profile.KindOf(c.field) == profile.Length && c.unit == nil:
			own.Unit = cmp.Or(c.Unit, table.TimeUnit(r.profile.Habit("unit")), r.shop.BareUnit())
		case c.field != "":
		case len(c.values) == 0:
			own.Why = "empty"
		case c.Ignored:
			own.Why = cmp.Or(c.why, "the profile leaves it out")
		case len(c.Ranks) > 0:
			own.Why = cmp.Or(c.why, "not needed here")
		default:
			own.Why = "no field has this heading"
		}
		if c.text != "" || own.Samples != nil {
			r.report.Columns = append(r.report.Columns, own)
		}
	}
}
