// Package source is what all readers share: a file, its text, places and names in it, and the options.
package source

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/solver/shop"
)

// File is the content of a file, and the name by which errors call it.
type File struct {
	Name string
	Data []byte
}

// Open reads a file from disk, and refuses one above [MaxFileSize].
func Open(path string) (File, error) {
	source, err := os.Open(path)
	if err != nil {
		return File{}, err
	}
	file, err := Load(path, source)
	return file, errors.Join(err, source.Close())
}

// Load reads a stream to its end, and refuses one above [MaxFileSize].
func Load(name string, source io.Reader) (File, error) {
	data, err := io.ReadAll(io.LimitReader(source, MaxFileSize+1))
	if err != nil {
		return File{}, err
	}
	if len(data) > MaxFileSize {
		return File{}, Place{File: name}.Errorf("is larger than the limit of %d MiB", MaxFileSize>>20)
	}
	return File{Name: name, Data: data}, nil
}

func (f File) Place() Place { return Place{File: f.Name} }

// Place is a position in a file. Lines and columns count from 1, and 0 means unknown.
type Place struct {
	File         string
	Line, Column int
	// Sheet is set in a workbook, where people know a position as a cell such as D4.
	Sheet string
	// Heading is the name of the column.
	Heading string
}

// LineAt is the line of an offset in the text of a file.
func (p Place) LineAt(text string, offset int) Place {
	return Place{File: p.File, Line: 1 + strings.Count(text[:min(offset, len(text))], "\n")}
}

func (p Place) String() string {
	text := p.File
	if p.Sheet != "" {
		text += fmt.Sprintf(", sheet %q", p.Sheet)
	}
	switch {
	case p.Line == 0:
	case p.Sheet != "" && p.Column > 0:
		text += ", cell " + CellName(p.Column, p.Line)
	case p.Sheet != "":
		text += fmt.Sprintf(", row %d", p.Line)
	case p.Column > 0:
		text += fmt.Sprintf(", line %d, column %d", p.Line, p.Column)
	default:
		text += fmt.Sprintf(", line %d", p.Line)
	}
	if p.Heading != "" {
		text += " (" + p.Heading + ")"
	}
	return text
}

// Errorf is the error of something that cannot be understood.
func (p Place) Errorf(format string, args ...any) error {
	return p.Faultf(shop.Unreadable, format, args...)
}

// Faultf is an error of some kind. The place may be empty, where an option is at fault.
func (p Place) Faultf(code shop.Code, format string, args ...any) error {
	return shop.Faults{{Code: code, Place: p.String(), Cause: fmt.Sprintf(format, args...)}}
}

// Faults lists all that a reader's error holds, of which [errors.As] would find only the first.
func Faults(err error) (all shop.Faults) {
	if joined, is := err.(interface{ Unwrap() []error }); is {
		for _, each := range joined.Unwrap() {
			all = append(all, Faults(each)...)
		}
		return all
	}
	if own, is := errors.AsType[shop.Faults](err); is && own.Error() == err.Error() {
		return own
	}
	return shop.Faults{{Code: shop.Unreadable, Cause: err.Error()}}
}

// Quote shows a user's text in a message: escaped, and cut short if it is long.
func Quote(text string) string {
	if start := fmt.Sprintf("%.60s", text); start != text {
		return strconv.Quote(start) + "..."
	}
	return strconv.Quote(text)
}

func CellName(column, line int) string {
	name, _ := excelize.CoordinatesToCellName(column, line) // A cell outside a sheet is refused when it is read.
	return name
}
