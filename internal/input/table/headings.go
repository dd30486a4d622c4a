package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

var unitSuffix = regexp.MustCompile(`[(\[](.*)[)\]]$`)

// Bracketed returns the "min" of "Duration (min)".
func Bracketed(heading string) string {
	if len(heading) > shop.MaxNameLength {
		return ""
	}
	if match := unitSuffix.FindStringSubmatch(heading); match != nil {
		return match[1]
	}
	return ""
}

// HeadingKey reduces "Due date (min)" to "duedate".
func HeadingKey(text string) string {
	if len(text) > shop.MaxNameLength {
		return ""
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, source.Fold(unitSuffix.ReplaceAllString(text, "")))
}

// TotalsLabel matches the label of a row that sums up others.
var TotalsLabel = regexp.MustCompile(`(?i)^((grand |sub[ -]?)?totals?|sum|(zwischen|gesamt)?summe|gesamt(ergebnis)?)\b`)

// Header is a row of headings, and the column of each field that it has.
type Header struct {
	Row
	Column map[string]int
}

// FindHeader returns the first row that names the most of some fields. Each field is given as its
// name, and after it any other headings for it, as [HeadingKey] spells them.
func (t Table) FindHeader(fields ...string) Header {
	var best Header
	for _, r := range t.Top() {
		h := Header{Row: r, Column: map[string]int{}}
		keys := make([]string, len(r.Cells))
		for column, c := range r.Cells {
			keys[column] = HeadingKey(c.Text)
		}
		for _, field := range fields {
			names := strings.Fields(field)
			for _, name := range names {
				if column := slices.Index(keys, strings.ToLower(name)); column >= 0 {
					h.Column[names[0]], keys[column] = column, ""
					break
				}
			}
		}
		if len(h.Column) > len(best.Column) {
			best = h
		}
	}
	return best
}

// Has reports whether the header has all of some fields.
func (h Header) Has(fields ...string) bool {
	return !slices.ContainsFunc(fields, func(field string) bool { return h.Of(field) < 0 })
}

// Of returns a field's column, or -1.
func (h Header) Of(field string) int {
	if column, found := h.Column[field]; found {
		return column
	}
	return -1
}

// Heading returns a field's heading as it is written.
func (h Header) Heading(field string) string { return h.Cell(h.Of(field)).Text }
