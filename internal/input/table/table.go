// Package table reads the cells of delimited text and of workbooks, and the values in them.
package table

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// maxTitleRows is how far down a table's header is looked for.
const maxTitleRows = 50

// maxValueLength is more than any number, date or length of time takes.
const maxValueLength = 100

// Table is a delimited file or a sheet. Its rows can be walked more than once, and are made anew each time.
type Table struct {
	source.Place
	// Separator is 0 for a sheet.
	Separator byte
	// Rows yields the rows that hold anything, and ends after an error.
	Rows iter.Seq2[Row, error]
	// Hidden says that the sheet is. HiddenRows has lines, and HiddenColumns counts from 0.
	Hidden                    bool
	HiddenRows, HiddenColumns map[int]bool
}

// Row is a line of a table.
type Row struct {
	Line  int
	Cells []Cell
}

// Cell is one value of a table.
type Cell struct {
	// Text is what a person sees, without padding. A workbook's dates and times are spelt as
	// 2027-03-22 06:00:00 and 1:30, in whichever order it shows them.
	Text string
	// Stored is the number behind the text in a workbook, with a decimal point, or "".
	Stored string
	Kind   Kind
}

// Kind is what a workbook knows of a cell beyond its text.
type Kind uint8

// The kinds of cell.
const (
	Plain Kind = iota
	// Uncomputed is a formula whose result was not saved.
	Uncomputed
	// Cut is the beginning of a long text that the workbook repeats too often.
	Cut
	// Failed is the error of a formula.
	Failed
	// Clock is a time that is shown as hours and minutes, and Wrapped one that is shown without its whole days.
	Clock
	Wrapped
)

// formulaError matches what the spreadsheet programs write for one in a text file.
var formulaError = regexp.MustCompile(`^(#(N/A|NV|N/D|[\p{Lu}¡¿/0]{3,12}[!?])|Err:\d{3})$`)

// Fault says why the cell's value cannot be used, or is nil.
func (c Cell) Fault() error {
	switch {
	case c.Kind == Uncomputed:
		return errors.New("the formula has no saved result: open the workbook in a spreadsheet program and save it")
	case c.Kind == Cut:
		return fmt.Errorf("%s is too long to be read so many times", source.Quote(c.Text))
	case c.Kind == Failed, (strings.HasPrefix(c.Text, "#") || strings.HasPrefix(c.Text, "Err:")) && formulaError.MatchString(c.Text):
		return fmt.Errorf("%s is the error of a formula", c.Text)
	}
	return nil
}

// Cell returns an empty cell for a column that the row lacks.
func (r Row) Cell(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Texts returns what the cells show.
func (r Row) Texts() []string {
	return source.Names(r.Cells, func(c Cell) string { return c.Text })
}

// IsFilled reports whether a cell holds anything.
func IsFilled(c Cell) bool { return c.Text != "" || c.Kind == Uncomputed }

// At gives the place of a cell, whose column counts from 0.
func (t Table) At(r Row, column int) source.Place {
	at := t.Place
	at.Line, at.Column = r.Line, column+1
	return at
}

// Top returns the rows among which the header must be.
func (t Table) Top() []Row {
	var rows []Row
	cells := 0
	for r, err := range t.Rows {
		if err != nil || len(rows) == maxTitleRows || cells > 4*MaxColumns {
			break
		}
		rows, cells = append(rows, r), cells+len(r.Cells)
	}
	return rows
}

// Below yields the rows under a header, up to any that cannot be read.
func (t Table) Below(header Row) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for r, err := range t.Rows {
			if err != nil || r.Line > header.Line && !yield(r) {
				return
			}
		}
	}
}

// Numbers reads the numbers below a header, in the columns that hold them.
func (t Table) Numbers(header Row, numeric func(column int) bool, options source.Options) *Numbers {
	known := map[int][]float64{}
	wholes := func(index int) []float64 {
		values, seen := known[index]
		if !seen {
			for text := range t.texts(header, func(column int) bool { return column == index }) {
				if whole, err := strconv.ParseUint(text, 10, 53); err == nil && whole > 0 {
					values = append(values, float64(whole))
				}
			}
			slices.Sort(values)
			known[index] = values
		}
		return values
	}
	return &Numbers{Options: options, All: t.texts(header, numeric), CommaLocale: t.Separator != ',', wholes: wholes}
}

// texts yields the cells below a header that are in the wanted columns, and not stored as numbers.
func (t Table) texts(header Row, wanted func(column int) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for r := range t.Below(header) {
			for column, c := range r.Cells {
				if c.Text != "" && len(c.Text) <= maxValueLength && c.Stored == "" && wanted(column) && !yield(c.Text) {
					return
				}
			}
		}
	}
}

// OpenPlan returns the sheets of a plan's workbook, or else the one table of a text.
func OpenPlan(file source.File, options source.Options, expected func(Table) bool) ([]Table, error) {
	if IsWorkbook(file.Data) {
		return readSheets(file, planLimits, func(sheet string) bool { return sheet == plaintext.BasisSheet })
	}
	text, err := source.Text(file, options)
	if err == nil {
		err = source.CheckLineLengths(file.Name, text)
	}
	if err != nil {
		return nil, err
	}
	return []Table{Delimited(file.Name, text, expected)}, nil
}

// Delimited returns a text as a table, split at the separator that makes it the expected kind.
func Delimited(name, text string, expected func(Table) bool) Table {
	start := source.Head(text, 4*maxTitleRows)
	commonest := byte(',')
	for _, separator := range []byte("\t;,|") {
		if expected(split(name, start, separator)) {
			return split(name, text, separator)
		}
		if strings.Count(start, string(separator)) > strings.Count(start, string(commonest)) {
			commonest = separator
		}
	}
	return split(name, text, commonest)
}

// HasRowBelow reports whether any row follows a header.
func (t Table) HasRowBelow(header Row) bool {
	for range t.Below(header) {
		return true
	}
	return false
}
