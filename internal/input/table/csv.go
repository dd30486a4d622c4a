package table

import (
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
)

// MaxColumns is the width of a spreadsheet.
const MaxColumns = 16_384

// split reads delimited text. It is not encoding/csv, which either refuses padding around quotes
// and the inch mark in 12" pipe, or lets an unclosed quote swallow the rest of the file.
func split(name, text string, separator byte) Table {
	rows := func(yield func(Row, error) bool) {
		s := splitter{at: source.Place{File: name, Line: 1}, rest: text, separator: separator}
		for s.skipEmpty(); s.rest != ""; s.skipEmpty() {
			r, err := s.row()
			if err != nil {
				yield(Row{}, err)
				return
			}
			s.pastTitle = s.pastTitle || slices.ContainsFunc(r.Cells[1:], IsFilled)
			if slices.ContainsFunc(r.Cells, IsFilled) && !yield(r, nil) {
				return
			}
		}
	}
	return Table{Place: source.Place{File: name}, Separator: separator, Rows: rows}
}

type splitter struct {
	at        source.Place
	rest      string
	separator byte
	// pastTitle says that a row of several cells has been read.
	pastTitle bool
}

// skipEmpty passes quickly over the lines without a cell, of which a spreadsheet may save a million.
func (s *splitter) skipEmpty() {
	blank := s.rest[:len(s.rest)-len(strings.TrimLeft(s.rest, " \n"+string(s.separator)))]
	s.rest, s.at.Line = s.rest[strings.LastIndexByte(blank, '\n')+1:], s.at.Line+strings.Count(blank, "\n")
}

func (s *splitter) row() (Row, error) {
	r := Row{Line: s.at.Line}
	for {
		if s.at.Column = len(r.Cells) + 1; s.at.Column > MaxColumns {
			return Row{}, s.at.Errorf("the row has more than the limit of %d columns", MaxColumns)
		}
		text, err := s.field()
		if err != nil {
			return Row{}, err
		}
		r.Cells = append(r.Cells, Cell{Text: source.Tidy(text)})
		if s.rest == "" {
			return r, nil
		}
		end := s.rest[0]
		if s.rest = s.rest[1:]; end == '\n' {
			s.at.Line++
			return r, nil
		}
	}
}

// field reads up to the next separator or line end that is outside quotes.
func (s *splitter) field() (string, error) {
	padding := " \t"
	if s.separator == '\t' {
		padding = " "
	}
	inner, quoted := strings.CutPrefix(strings.TrimLeft(s.rest, padding), `"`)
	if !quoted {
		return s.untilSeparator(), nil
	}
	end := closingQuote(inner)
	if end < 0 {
		return "", s.at.Errorf("the quotation mark that opens this cell is never closed")
	}
	s.rest = inner[end+1:]
	if after := source.Tidy(s.untilSeparator()); after != "" {
		if !s.pastTitle && !strings.Contains(inner[:end], "\n") {
			// A title such as: "Week 12" plan
			return `"` + inner[:len(inner)-len(s.rest)], nil
		}
		return "", s.at.Errorf("%s follows the cell's closing quotation mark: close the cell at its end, and double any mark inside it", source.Quote(after))
	}
	s.at.Line += strings.Count(inner[:end], "\n")
	return strings.ReplaceAll(inner[:end], `""`, `"`), nil
}

func (s *splitter) untilSeparator() string {
	end := 0
	for end < len(s.rest) && s.rest[end] != s.separator && s.rest[end] != '\n' {
		end++
	}
	text := s.rest[:end]
	s.rest = s.rest[end:]
	return text
}

func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '"' {
			if !strings.HasPrefix(text[i+1:], `"`) {
				return i
			}
			i++
		}
	}
	return -1
}
