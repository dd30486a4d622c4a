package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// sheet holds the filled cells of a worksheet, by row and then by column.
type sheet struct {
	book                      *workbook
	cells                     []packedCell
	merges                    []merge
	hiddenRows, hiddenColumns map[int]bool

	// The rest is the cell that is being read.
	line, column         int
	kind, style, value   string
	inline               richText
	hasValue, hasFormula bool
	rowIsHidden          bool
}

type packedCell struct {
	line         int32
	column       uint16
	kind         Kind
	text, stored stretch
}

// merge is the first column of a merged range.
type merge struct{ column, top, bottom int }

func (s *sheet) read(part string) error {
	if err := s.book.walk(part, s.enter, s.leave); err != nil {
		return err
	}
	slices.SortStableFunc(s.cells, byPosition)
	if err := s.fillMerged(); err != nil {
		return err
	}
	gaps := -len(s.cells)
	for i, c := range s.cells {
		if i+1 == len(s.cells) || s.cells[i+1].line != c.line {
			gaps += int(c.column)
		}
	}
	return s.book.span(max(0, gaps))
}

func (s *sheet) enter(e source.Element) (err error) {
	switch s.inline.enter(e.Name); e.Name {
	case "col":
		first, _ := strconv.Atoi(e.Get("min")) // A range that cannot be read hides nothing.
		last, _ := strconv.Atoi(e.Get("max"))
		for column := max(1, first); column <= min(last, MaxColumns) && e.Is("hidden") && !s.hiddenColumns[column-1]; column++ {
			s.hiddenColumns[column-1] = true
		}
	case "row":
		if s.line, s.column, s.rowIsHidden = s.line+1, 0, e.Is("hidden"); e.Get("r") != "" {
			s.line, err = strconv.Atoi(e.Get("r"))
		}
	case "c":
		s.kind, s.style, s.value, s.hasValue, s.hasFormula = e.Get("t"), e.Get("s"), "", false, false
		s.column++
		if name := e.Get("r"); name != "" {
			s.column, s.line, err = excelize.CellNameToCoordinates(name)
		}
	case "f":
		s.hasFormula = true
	case "mergeCell":
		first, last, _ := strings.Cut(e.Get("ref"), ":")
		column, top, topErr := excelize.CellNameToCoordinates(first)
		_, bottom, bottomErr := excelize.CellNameToCoordinates(cmp.Or(last, first))
		if err = errors.Join(topErr, bottomErr); bottom > top {
			s.merges = append(s.merges, merge{column, top, bottom})
			err = errors.Join(err, s.book.span(1))
		}
	}
	return err
}

func (s *sheet) leave(name string, text []byte) error {
	switch s.inline.leave(name, text); name {
	case "v":
		s.value, s.hasValue = string(text), true
	case "c":
		if s.line < 1 || s.line > excelize.TotalRows || s.column > MaxColumns {
			return errors.New("a cell lies outside the sheet")
		}
		c, err := s.pack()
		if err != nil || c.text.start == c.text.end && c.kind != Uncomputed {
			return err
		}
		if c.line, c.column = int32(s.line), uint16(s.column); s.rowIsHidden {
			s.hiddenRows[s.line] = true
		}
		return s.add(c)
	}
	return nil
}

func (s *sheet) add(c packedCell) error {
	// Readers look at each cell of a column, so a long text in every row would cost as much as its copies.
	const beginning = 64
	if length := int(c.text.end - c.text.start); length > shop.MaxNameLength {
		if s.book.repeated += length; s.book.repeated > s.book.most.bytes {
			c.kind, c.text.end = Cut, c.text.start+beginning
		}
	}
	s.cells = append(s.cells, c)
	return s.book.span(1)
}

func (s *sheet) pack() (packed packedCell, err error) {
	var c Cell
	switch inline, value := s.inline.take(), strings.TrimSpace(s.value); {
	case s.kind == "inlineStr" && inline != "":
		c.Text = inline
	case value == "":
		// A formula whose saved result is the empty text has both a type and a value.
		if s.hasFormula && (s.kind != "str" || !s.hasValue) {
			c.Kind = Uncomputed
		}
	case s.hasFormula && value == "0" && s.book.uncomputed:
		c.Kind = Uncomputed
	case s.kind == "e":
		c = Cell{Text: value, Kind: Failed}
	case s.kind == "s":
		index, err := strconv.Atoi(value)
		if err != nil || index < 0 || index >= len(s.book.shared) {
			return packed, fmt.Errorf("the text of cell %s is missing", source.CellName(s.column, s.line))
		}
		return packedCell{text: s.book.shared[index]}, nil
	case s.kind == "b":
		c.Text = strings.ToUpper(strconv.FormatBool(value != "0"))
	case s.kind == "" || s.kind == "n":
		c = s.book.styles.number(value, s.style)
	case s.kind == "d":
		c = s.book.styles.isoDate(value, s.style)
	default:
		c.Text = unescape(value)
	}
	packed.kind = c.Kind
	if packed.text, err = s.book.keep(c.Text); err == nil && c.Stored == c.Text {
		packed.stored = packed.text
	} else if err == nil {
		packed.stored, err = s.book.keep(c.Stored)
	}
	return packed, err
}

func byPosition(a, b packedCell) int {
	return cmp.Or(cmp.Compare(a.line, b.line), cmp.Compare(a.column, b.column))
}

// fillMerged repeats a cell that is merged downwards, as a job's name often is, in each of its
// rows that holds anything.
func (s *sheet) fillMerged() error {
	own := s.cells[:len(s.cells):len(s.cells)]
	find := func(line, column int) (int, bool) {
		return slices.BinarySearchFunc(own, packedCell{line: int32(line), column: uint16(column)}, byPosition)
	}
	for _, m := range s.merges {
		i, filled := find(m.top, m.column)
		for next, _ := find(m.top+1, 0); filled && next < len(own) && int(own[next].line) <= m.bottom; {
			repeated := own[i]
			repeated.line = own[next].line
			if err := s.add(repeated); err != nil {
				return err
			}
			next, _ = find(int(repeated.line)+1, 0)
		}
	}
	if s.merges = nil; len(s.cells) > len(own) {
		slices.SortStableFunc(s.cells, byPosition)
	}
	return nil
}

func (s *sheet) rows(yield func(Row, error) bool) {
	for rest := s.cells; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].line == rest[0].line {
			count++
		}
		r := Row{Line: int(rest[0].line), Cells: make([]Cell, rest[count-1].column)}
		for _, c := range rest[:count] {
			r.Cells[c.column-1] = Cell{Text: s.book.textOf(c.text), Stored: s.book.textOf(c.stored), Kind: c.kind}
		}
		if rest = rest[count:]; !yield(r, nil) {
			return
		}
	}
}
