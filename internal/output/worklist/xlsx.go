package worklist

import (
	"archive/zip"
	"cmp"
	"compress/flate"
	"errors"
	"fmt"
	"io"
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
func XLSX(w io.Writer, p *plan.Plan) (err error) {
	// Excel keeps the name History for itself.
	book := workbook{File: excelize.NewFile(), taken: map[string]bool{"history": true}}
	defer func() { err = errors.Join(err, book.Close()) }()
	all, err := sheets(p)
	if err != nil {
		return err
	}
	format := "ddd yyyy-mm-dd hh:mm"
	if p.Dated() && p.Dates.Unit() == time.Second {
		format += ":ss"
	}
	var headingErr, dateErr error
	book.heading, headingErr = book.NewStyle(&excelize.Style{
		Font: &excelize.Font{Bold: true, Color: "FFFFFF"},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"33415C"}},
	})
	book.date, dateErr = book.NewStyle(&excelize.Style{CustomNumFmt: &format})
	// A new workbook has one sheet already.
	if err := errors.Join(headingErr, dateErr, book.SetSheetName(book.GetSheetName(0), all[0].name)); err != nil {
		return err
	}
	for i, s := range all {
		if err := book.add(s); err != nil {
			return fmt.Errorf("sheet %q: %w", s.name, err)
		}
		// SetSheetVisible would read every sheet back.
		if s.name == plaintext.BasisSheet && len(s.columns) == 1 {
			book.WorkBook.Sheets.Sheet[i].State = "hidden"
		}
	}
	return book.SetZipWriter(quickZip).Write(w)
}

// quickZip gives a slightly larger file in far less time.
func quickZip(w io.Writer) excelize.ZipWriter {
	archive := zip.NewWriter(w)
	compressor, err := flate.NewWriter(w, flate.BestSpeed)
	err = cmp.Or(err, archive.SetComment(plaintext.WorkbookSeal))
	archive.RegisterCompressor(zip.Deflate, func(part io.Writer) (io.WriteCloser, error) {
		compressor.Reset(part)
		return compressor, err
	})
	return archive
}

type workbook struct {
	*excelize.File
	// heading and date are styles.
	heading, date int
	// taken holds sheet names in lower case.
	taken map[string]bool
}

func (b *workbook) add(s sheet) error {
	name := b.sheetName(s.name)
	if _, err := b.NewSheet(name); err != nil {
		return err
	}
	// A table would give the filters too, but the library reads all tables again for each new one.
	if err := b.AutoFilter(name, fmt.Sprintf("A1:%c%d", 'A'+len(s.columns)-1, len(s.rows)+1), nil); err != nil {
		return err
	}
	stream, err := b.NewStreamWriter(name)
	if err != nil {
		return err
	}
	err = stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	heading := make(row, len(s.columns))
	for i, title := range s.columns {
		heading[i] = excelize.Cell{StyleID: b.heading, Value: title}
		err = cmp.Or(err, stream.SetColWidth(i+1, i+1, s.width(i)))
	}
	if last := len(s.columns); s.columns[last-1] == checksumColumn {
		err = cmp.Or(err, stream.SetColVisible(last, last, false))
	}
	for i, cells := range append([]row{heading}, s.rows...) {
		err = cmp.Or(err, stream.SetRow(fmt.Sprintf("A%d", i+1), b.styled(cells)))
	}
	return cmp.Or(err, stream.Flush())
}

func (b *workbook) styled(cells row) row {
	styled := make(row, len(cells))
	for i, cell := range cells {
		styled[i] = cell
		if days, isDate := cell.(dateCell); isDate {
			styled[i] = excelize.Cell{StyleID: b.date, Value: float64(days)}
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
