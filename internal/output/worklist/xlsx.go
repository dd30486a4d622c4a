package worklist

import (
	"archive/zip"
	"cmp"
	"compress/flate"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// XLSX writes a workbook: a sheet with all work, one with the jobs, and one for each resource
// that has work. Times are numbers or, with a clock, date cells, and the jobs then come first.
// Names are text and never formulas.
func XLSX(w io.Writer, p *plan.Plan) error {
	all, err := sheets(p)
	if err != nil {
		return err
	}
	return writeWorkbook(w, p.Clock, all, plaintext.WorkbookSeal)
}

// writeWorkbook gives the archive a seal as its comment.
func writeWorkbook(w io.Writer, clock plan.Clock, all []sheet, seal string) (err error) {
	// Excel keeps the name History for itself.
	book := workbook{File: excelize.NewFile(), taken: map[string]bool{"history": true}}
	defer func() { err = errors.Join(err, book.Close()) }()
	format := "ddd yyyy-mm-dd hh:mm"
	if clock.Dated() && clock.Dates.Unit() == time.Second {
		format += ":ss"
	}
	var titleErr, headingErr, dateErr error
	book.title, titleErr = book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true, Size: 14}})
	book.heading, headingErr = book.NewStyle(&excelize.Style{
		Font: &excelize.Font{Bold: true, Color: "FFFFFF"},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"33415C"}},
	})
	book.date, dateErr = book.NewStyle(&excelize.Style{CustomNumFmt: &format})
	if err := errors.Join(titleErr, headingErr, dateErr); err != nil {
		return err
	}
	for i, s := range all {
		if err := book.add(s, i == 0); err != nil {
			return fmt.Errorf("sheet %q: %w", s.name, err)
		}
		// SetSheetVisible would read every sheet back.
		if s.name == plaintext.BasisSheet && len(s.columns) == 1 {
			book.WorkBook.Sheets.Sheet[i].State = "hidden"
		}
	}
	return book.SetZipWriter(func(w io.Writer) excelize.ZipWriter { return quickZip(w, seal) }).Write(w)
}

// quickZip gives a slightly larger file in far less time.
func quickZip(w io.Writer, seal string) excelize.ZipWriter {
	archive := zip.NewWriter(w)
	compressor, err := flate.NewWriter(w, flate.BestSpeed)
	err = cmp.Or(err, archive.SetComment(seal))
	archive.RegisterCompressor(zip.Deflate, func(part io.Writer) (io.WriteCloser, error) {
		compressor.Reset(part)
		return compressor, err
	})
	return archive
}

type workbook struct {
	*excelize.File
	// title, heading and date are styles.
	title, heading, date int
	// taken holds sheet names in lower case.
	taken map[string]bool
}

func (b *workbook) add(s sheet, isFirst bool) (err error) {
	name := b.sheetName(s.name)
	// A new workbook has one sheet already.
	if isFirst {
		err = b.SetSheetName(b.GetSheetName(0), name)
	} else {
		_, err = b.NewSheet(name)
	}
	var top []row
	if s.title != "" {
		top = []row{{excelize.Cell{StyleID: b.title, Value: s.title}}}
	}
	corner, tooWide := excelize.CoordinatesToCellName(len(s.columns), len(top)+len(s.rows)+1)
	// A table would give the filters too, but the library reads all tables again for each new one.
	err = cmp.Or(err, tooWide, b.AutoFilter(name, fmt.Sprintf("A%d:%s", len(top)+1, corner), nil))
	if err == nil && s.title != "" {
		// The filter resets the sheet's properties, so this follows it.
		err = b.setUpPrinting(name)
	}
	if err != nil {
		return err
	}
	stream, err := b.NewStreamWriter(name)
	if err != nil {
		return err
	}
	err = stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: len(top) + 1, TopLeftCell: fmt.Sprint("A", len(top)+2), ActivePane: "bottomLeft"})
	heading := make(row, len(s.columns))
	for i, title := range s.columns {
		heading[i] = excelize.Cell{StyleID: b.heading, Value: plaintext.Escape(title)}
		err = cmp.Or(err, stream.SetColWidth(i+1, i+1, s.width(i)))
	}
	if last := len(s.columns); s.columns[last-1] == checksumColumn {
		err = cmp.Or(err, stream.SetColVisible(last, last, false))
	}
	for i, cells := range slices.Concat(top, []row{heading}, s.rows) {
		err = cmp.Or(err, stream.SetRow(fmt.Sprintf("A%d", i+1), b.styled(cells)))
	}
	return cmp.Or(err, stream.Flush())
}

// setUpPrinting fits a sheet to the paper's width, with its title and headings on every page.
func (b *workbook) setUpPrinting(name string) error {
	return errors.Join(
		b.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
		b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + name + "'!$1:$2", Scope: name}))
}

func (b *workbook) styled(cells row) row {
	styled := make(row, len(cells))
	for i, cell := range cells {
		styled[i] = cell
		if date, isDate := cell.(dateCell); isDate {
			styled[i] = excelize.Cell{StyleID: b.date, Value: date.days}
		}
	}
	return styled
}

func (s sheet) width(column int) float64 {
	// The heading needs room for its filter button.
	widest := max(8, len(s.columns[column])+2)
	for _, cells := range s.rows {
		if column < len(cells) {
			switch cell := cells[column].(type) {
			case string:
				widest = max(widest, plaintext.Width(cell))
			case dateCell:
				widest = max(widest, len("Wed 2027-03-24 06:00:00"))
			}
		}
	}
	return float64(min(widest, 50) + 2)
}

// sheetName makes a name that Excel takes: unique in any letter case, at most 31 UTF-16 units,
// and without the characters that have a meaning in references.
func (b *workbook) sheetName(wanted string) string {
	base := []rune(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`[]:*?/\'`, r) {
			return '_'
		}
		return r
	}, plaintext.Escape(wanted)))
	for n, suffix := 2, ""; ; n++ {
		for len(utf16.Encode(base))+len(suffix) > excelize.MaxSheetNameLength {
			base = base[:len(base)-1]
		}
		name := string(base) + suffix
		if key := strings.ToLower(strings.ToUpper(name)); !b.taken[key] {
			b.taken[key] = true
			return name
		}
		suffix = fmt.Sprintf(" (%d)", n)
	}
}
