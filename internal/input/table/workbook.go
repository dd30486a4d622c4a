package table

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// A workbook is streamed here, and not loaded by excelize, which passes over broken XML in silence
// and takes memory for each use of a shared text.

// limits bounds a workbook's unpacked bytes, and its cells with the empty ones before filled ones.
type limits struct{ bytes, cells int }

var (
	// An operator reads workbooks of orders for everyone, so these must be quick to read.
	inputLimits = limits{bytes: 32 << 20, cells: 1_500_000}
	// A plan has several rows for each step, on several sheets.
	planLimits = limits{bytes: plaintext.MaxWorkbookSize, cells: plaintext.MaxWorkbookCells}
)

// workbook is what the sheets of one file share.
type workbook struct {
	archive
	most   limits
	styles *styles
	// text holds all texts end to end, since a string each would take more than most of them.
	text   strings.Builder
	shared []stretch
	// cells and repeated count the cells so far, and the bytes of long texts that they show.
	cells, repeated int
	// uncomputed says that a library wrote the file, which saves 0 as the result of each formula.
	uncomputed bool
}

// stretch is a piece of a workbook's text.
type stretch struct{ start, end uint32 }

// limitError is a workbook that is sound, but too large.
type limitError struct{ error }

// ReadSheets returns the sheets that hold anything. Of the hidden ones, it returns those that are wanted.
func ReadSheets(file source.File, wanted func(hidden string) bool) ([]Table, error) {
	return readSheets(file, inputLimits, wanted)
}

func readSheets(file source.File, most limits, wanted func(hidden string) bool) (sheets []Table, err error) {
	parts, err := openArchive(file, most.bytes)
	if err != nil {
		return nil, file.Place().Errorf("%v", err)
	}
	book := &workbook{archive: parts, most: most, styles: newStyles()}
	entries, err := book.open(wanted)
	if err != nil {
		return nil, refusal(file.Place(), err)
	}
	for _, entry := range entries {
		at := source.Place{File: file.Name, Sheet: entry.name}
		s := &sheet{book: book, hiddenRows: map[int]bool{}, hiddenColumns: map[int]bool{}}
		if err := s.read(entry.part); err != nil {
			return nil, refusal(at, err)
		}
		if len(s.cells) > 0 {
			sheets = append(sheets, Table{Place: at, Rows: s.rows, Hidden: entry.hidden, HiddenRows: s.hiddenRows, HiddenColumns: s.hiddenColumns})
		}
	}
	return sheets, nil
}

func refusal(at source.Place, err error) error {
	if _, large := errors.AsType[limitError](err); large {
		return at.Errorf("%v", err)
	}
	return at.Errorf("the workbook is damaged, or is not an xlsx workbook: %v", err)
}

type sheetEntry struct {
	name, part string
	hidden     bool
}

// open reads all but the sheets, and lists those.
func (b *workbook) open(wanted func(hidden string) bool) (entries []sheetEntry, err error) {
	links, err := b.relations("")
	if err != nil {
		return nil, err
	}
	main := targetOf(links, "officeDocument")
	if links, err = b.relations(main); err != nil {
		return nil, err
	}
	err = b.walk(main, func(e source.Element) error {
		switch link, hidden := links[e.Get("id")], strings.HasSuffix(strings.ToLower(e.Get("state")), "hidden"); {
		case e.Name == "workbookPr" && e.Is("date1904"):
			b.styles.dayZero = dayZero1904
		case e.Name == "calcPr":
			b.uncomputed = e.Is("fullCalcOnLoad")
		case e.Name != "sheet", hidden && !wanted(e.Get("name")):
		case link.kind == "" || len(entries) == maxParts:
			return fmt.Errorf("the sheet %s is missing", source.Quote(e.Get("name")))
		case link.kind == "worksheet":
			entries = append(entries, sheetEntry{e.Get("name"), link.target, hidden})
		}
		return nil
	}, nil)
	if part := targetOf(links, "styles"); part != "" && err == nil {
		err = b.styles.read(b.archive, part)
	}
	// Some programs link to shared texts, and write none.
	if part := targetOf(links, "sharedStrings"); b.archive[partKey(part)] != nil && err == nil {
		err = b.readShared(part)
	}
	return entries, err
}

func (b *workbook) readShared(part string) error {
	var item richText
	return b.walk(part, func(e source.Element) error {
		item.enter(e.Name)
		return nil
	}, func(name string, text []byte) error {
		if item.leave(name, text); name != "si" {
			return nil
		}
		if len(b.shared) == b.most.cells {
			return limitError{fmt.Errorf("holds more than the limit of %d texts", b.most.cells)}
		}
		kept, err := b.keep(item.take())
		b.shared = append(b.shared, kept)
		return err
	})
}

func (b *workbook) keep(text string) (stretch, error) {
	// Number formats can make the text longer than the file.
	start, maxText := b.text.Len(), 2*b.most.bytes
	if start+len(text) > maxText {
		return stretch{}, limitError{fmt.Errorf("shows more than the limit of %d MiB of text", maxText>>20)}
	}
	b.text.WriteString(text)
	return stretch{uint32(start), uint32(b.text.Len())}, nil
}

func (b *workbook) textOf(s stretch) string { return b.text.String()[s.start:s.end] }

func (b *workbook) span(cells int) error {
	if b.cells += cells; b.cells > b.most.cells {
		return limitError{fmt.Errorf("spans more than the limit of %d cells: delete the rows and columns beyond the table", b.most.cells)}
	}
	return nil
}

// richText joins the runs of a text, without the pronunciation that Japanese ones carry.
type richText struct {
	runs     []byte
	phonetic bool
}

func (t *richText) enter(name string) { t.phonetic = t.phonetic || name == "rPh" }

func (t *richText) leave(name string, text []byte) {
	switch {
	case name == "rPh":
		t.phonetic = false
	case name == "t" && !t.phonetic:
		t.runs = append(t.runs, text...)
	}
}

func (t *richText) take() string {
	text := string(t.runs)
	t.runs = t.runs[:0]
	return unescape(text)
}

// escapedCharacter is how a workbook spells a character that XML cannot hold.
var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(text string) string {
	if strings.Contains(text, "_x") {
		text = escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16) // The pattern admits nothing else.
			return string(rune(code))
		})
	}
	return source.Tidy(text)
}
