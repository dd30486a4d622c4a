package formats

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

const first = "Sheet1"

// workbookOf builds a workbook with a routing in its first sheet, and then edits it.
func workbookOf(t testing.TB, routing string, edit func(*excelize.File) error) string {
	t.Helper()
	book := excelize.NewFile()
	err := addSheet(book, first, routing)
	if edit != nil {
		err = errors.Join(err, edit(book))
	}
	var data bytes.Buffer
	if err := errors.Join(err, book.Write(&data), book.Close()); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func addSheet(book *excelize.File, name, csv string) error {
	_, err := book.NewSheet(name)
	for i, line := range strings.Split(csv, "\n") {
		for column, text := range strings.Split(line, ",") {
			if number, notNumber := strconv.ParseFloat(text, 64); notNumber == nil {
				err = errors.Join(err, book.SetCellFloat(name, source.CellName(column+1, i+1), number, -1, 64))
			} else if text != "" {
				err = errors.Join(err, book.SetCellStr(name, source.CellName(column+1, i+1), text))
			}
		}
	}
	return err
}

func shownAs(cell, format string) func(*excelize.File) error {
	return func(book *excelize.File) error {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		return errors.Join(err, book.SetCellStyle(first, cell, cell, style))
	}
}

// withSheets adds sheets, given as pairs of name and content.
func withSheets(pairs ...string) func(*excelize.File) error {
	return func(book *excelize.File) (err error) {
		for i := 0; i < len(pairs); i += 2 {
			err = errors.Join(err, addSheet(book, pairs[i], pairs[i+1]))
		}
		return err
	}
}

func archiveOf(t *testing.T, name, content string) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	part, err := archive.Create(name)
	if err != nil {
		t.Fatal(err)
	}
	_, err = part.Write([]byte(content))
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// withPart is a sound workbook in which one part has been replaced.
func withPart(t testing.TB, name, content string) string {
	t.Helper()
	return withParts(t, workbookOf(t, twoSteps, nil), map[string]string{name: content})
}

func withParts(t testing.TB, book string, parts map[string]string) string {
	t.Helper()
	archive, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	if err != nil {
		t.Fatal(err)
	}
	var data bytes.Buffer
	edited := zip.NewWriter(&data)
	for _, other := range archive.File {
		content, replaced := parts[other.Name]
		if !replaced {
			err = errors.Join(err, edited.Copy(other))
			continue
		}
		part, createErr := edited.Create(other.Name)
		if createErr != nil {
			t.Fatal(createErr)
		}
		_, writeErr := part.Write([]byte(content))
		err = errors.Join(err, writeErr)
	}
	if err := errors.Join(err, edited.Close()); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestWorkbooks(t *testing.T) {
	fleet := Options{Vehicles: 2}
	formula := func(cell string) func(*excelize.File) error {
		return func(book *excelize.File) error { return book.SetCellFormula(first, cell, "1+1") }
	}
	farCells := repeat(200, func(i int) string { return fmt.Sprintf(`<row r="%d"><c r="XFD%[1]d"><v>1</v></c></row>`, i+1) })
	runReadCases(t, []readCase{
		{name: "a title above the header", data: workbookOf(t, "Week 12\n\n"+cleanRouting, nil), want: cleanSketch},
		{name: "travel times in a second sheet", data: workbookOf(t, twoSteps, withSheets("Sheet2", cleanTravel)), options: fleet, want: travelled, told: `sheet "Sheet2": holds the travel times`},
		{name: "the same without a fleet", data: workbookOf(t, twoSteps, withSheets("Sheet2", cleanTravel)), fault: `sheet "Sheet2": looks like travel times`},
		{
			name: "empty times in a third", data: workbookOf(t, twoSteps, withSheets("Empty runs", cleanTravel, "Loaded", cleanTravel)), options: fleet,
			want: travelled + " empty [[0 1 2] [3 0 4.5] [5 6 0]]",
		},
		{name: "travel times in another workbook", data: twoSteps, options: travelBy(workbookOf(t, cleanTravel, nil)), want: travelled},
		{name: "a cover sheet", data: workbookOf(t, "job,machine\nsee next,sheet", withSheets("Data", cleanRouting)), want: cleanSketch, note: `sheet "Sheet1": not used`},
		{name: "two routings", data: workbookOf(t, twoSteps, withSheets("May", cleanRouting)), fault: "choose one with --instance: Sheet1 May"},
		{name: "one of two routings", data: workbookOf(t, twoSteps, withSheets("May", cleanRouting)), options: Options{Instance: "may"}, want: cleanSketch},
		{name: "a hidden sheet", want: cleanSketch, data: workbookOf(t, cleanRouting, func(book *excelize.File) error {
			return errors.Join(addSheet(book, "Old", twoSteps), book.SetSheetVisible("Old", false))
		})},
		{name: "a broken travel sheet", data: workbookOf(t, twoSteps, withSheets("Travel", "saw,1\nmill,2")), fault: `sheet "Travel": is not a from-to table`},
		{name: "a job's name merged over its rows", want: "a: saw 1, mill 2", data: workbookOf(t, short+"a,saw,1\n,mill,2", func(book *excelize.File) error {
			return book.MergeCell(first, "A2", "A3")
		})},
		{name: "a number that is shown rounded", data: workbookOf(t, short+"a,m,1234.125", shownAs("C2", `#,##0 "min"`)), want: "a: m 1234.125"},
		{name: "a name that is shown with zeros", data: workbookOf(t, short+"7,m,1", shownAs("A2", "000")), want: "007: m 1"},
		{name: "the noise of a sum", data: workbookOf(t, short+"a,m,0.30000000000000004", nil), want: "a: m 0.3"},
		{name: "a clock time", data: workbookOf(t, short+"a,m,0.125", shownAs("C2", "h:mm")), want: "a: m 180"},
		{name: "a date", data: workbookOf(t, "job,machine,duration,due\na,m,1,46000", shownAs("D2", "d mmm")), fault: "cell D2 (due)"},
		{name: "a formula without its result", data: workbookOf(t, "job,machine,duration,due\na,m,1", formula("D2")), fault: "cell D2 (due): the formula has no saved result"},
		{name: "an archive that inflates", data: archiveOf(t, "xl/sharedStrings.xml", strings.Repeat(" ", 32<<20+1)), fault: "unpacks to more than the limit of 32 MiB"},
		{name: "a few cells far apart", data: withPart(t, "xl/worksheets/sheet1.xml", "<sheetData>"+farCells+"</sheetData>"), fault: "spans more than the limit"},
		{name: "another archive", data: archiveOf(t, "a.txt", "a"), fault: "f: "},
		{name: "an old workbook", data: "\xd0\xcf\x11\xe0\xa1\xb1", fault: "save it as .xlsx"},
		{name: "half a workbook", data: workbookOf(t, twoSteps, nil)[:500], fault: "is not an xlsx workbook"},
	})
}

func inlineRows(rows ...string) string {
	return "<worksheet><sheetData>" + repeat(len(rows), func(i int) string {
		return `<row><c t="inlineStr"><is><t>` + strings.ReplaceAll(rows[i], ",", `</t></is></c><c t="inlineStr"><is><t>`) + "</t></is></c></row>"
	}) + "</sheetData></worksheet>"
}

func TestADamagedWorkbookIsRefused(t *testing.T) {
	const sheet, damaged = "xl/worksheets/sheet1.xml", "the workbook is damaged"
	sound := inlineRows("job,machine,duration", "a,m,1", "b,m,1", "c &amp; d,m,1", "e,m,1")
	runReadCases(t, []readCase{
		{name: "sound", data: withPart(t, sheet, sound), want: "a: m 1; b: m 1; c & d: m 1; e: m 1"},
		{name: "a bare ampersand", data: withPart(t, sheet, edit(sound, "&amp;", "&")), fault: `sheet "Sheet1": ` + damaged},
		{name: "a sheet that ends early", data: withPart(t, sheet, sound[:strings.LastIndex(sound, "<row>")]), fault: damaged},
		{name: "broken shared texts", data: withPart(t, "xl/sharedStrings.xml", "<sst><si><t>a</t></si><si>&"), fault: damaged},
		{name: "missing shared texts", data: withPart(t, "xl/sharedStrings.xml", "<sst/>"), fault: damaged},
		{name: "broken styles", data: withPart(t, "xl/styles.xml", "<styleSheet><"), fault: damaged},
	})
}

func TestASharedTextCostsItsSizeOnce(t *testing.T) {
	texts := []string{"job", "machine", "duration", "note", strings.Repeat("x", 30_000)}
	book := withParts(t, workbookOf(t, twoSteps, nil), map[string]string{
		"xl/sharedStrings.xml": "<sst><si><t>" + strings.Join(texts, "</t></si><si><t>") + "</t></si></sst>",
		"xl/worksheets/sheet1.xml": "<worksheet><sheetData><row>" + repeat(4, func(i int) string { return fmt.Sprintf(`<c t="s"><v>%d</v></c>`, i) }) + "</row>" +
			repeat(shop.MaxOperations, func(i int) string {
				return fmt.Sprintf(`<row><c><v>%d</v></c><c t="s"><v>1</v></c><c><v>1</v></c><c t="s"><v>4</v></c></row>`, i/4)
			}) + "</sheetData></worksheet>",
	})
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	instance, err := Read(File{Data: []byte(book)}, Options{})
	runtime.ReadMemStats(&after)
	if err != nil || len(instance.Jobs) != shop.MaxJobs {
		t.Fatalf("it was not read whole: %v", err)
	}
	if allocated := (after.TotalAlloc - before.TotalAlloc) >> 20; allocated > 300 {
		t.Errorf("reading allocated %d MiB", allocated)
	}
}
