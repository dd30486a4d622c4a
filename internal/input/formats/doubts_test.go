package formats

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestDoubtfulRoutingsAreRefusedOrPointedOut(t *testing.T) {
	const steps, due = "job,step,machine,duration\n", "job,machine,duration,due\n"
	runReadCases(t, []readCase{
		{name: "a step in two spellings", data: steps + "a,1.1,m,1\na,1.10,n,1", fault: "--answer stepNumbers=outline"},
		{name: "steps of an outline", data: steps + "a,1.2,m,1\na,1.10,n,1", want: "a: m 1, n 1"},
		{name: "a decimal comma before an empty heading", data: "job,machine,duration,due,\nA,saw,12,5,80", fault: `line 2, column 5: "80" is under no heading`},
		{name: "a column without a heading", data: ",job,machine,duration\n0,a,m,1", want: "a: m 1", told: "columns not used"},
		{name: "milliseconds and minutes", data: "job,machine,Duration (ms),Due (min)\na,m,30000,2", want: "a[d2]: m 0.5"},
		{name: "an unknown unit", data: "job,machine,duration (ticks),due (min)\na,m,1,2", fault: "--unit hour"},
		{name: "a heading against the row of units", data: "job,machine,duration (h),due\n,,min,\na,m,1,2", fault: `line 2, column 3: "duration (h)" is in minutes here, and in hours by its heading`},
		{name: "a mass", data: "job,machine,duration,Weight (kg)\na,m,1,40", want: "a: m 1", told: `not used: "Weight (kg)"`},
		{name: "a mass by the row of units", data: "job,machine,duration,weight\n,,min,lbs\na,m,1,40", want: "a: m 1", told: `not used: "weight"`},
		{name: "a date in digits", data: "job,machine,duration (h),due date\na,m,1,20270324", options: monday, want: "a[d2027-03-24]: m 1", note: "column 4 (due): 20270324 is read as the date 2027-03-24"},
		{name: "a spreadsheet's date", data: "job,machine,duration (h),release date\na,m,1,46470", options: monday, want: "a[r2027-03-24]: m 1", note: "46470 is read as the date 2027-03-24"},
		{name: "perhaps a date", data: due + "a,m,1,46380", fault: "--answer serials=dates"},
		{name: "a time with its unit", data: "job,machine,duration,due date (s)\na,m,1,46380", want: "a[d46380]: m 1"},
		{name: "a row above the header", data: "a,m,1\n" + short + "b,m,2", want: "b: m 2", told: "1 row left out (above the header)"},
		{name: "1.250 between tabs", data: "job\tmachine\tduration\na\tm\t900\na\tm\t1.250", fault: "\"1.250\" is ambiguous\n  if it is 1.25: --decimal point\n  if it is 1250: --decimal comma"},
		{name: "an invisible character", data: short + "a,saw 1,1\na,saw\u200b 1,2", want: "a: saw 1 1, saw 1 2", note: `"saw\u200b 1" is read as "saw 1"`},
		{name: "a misspelt step", data: "job,stpe,machine,duration\na,2,m,1", fault: "--column step=stpe"},
		{name: "other words", data: "job,position,machine,duration,priority\na,2,m,1,3", fault: "--column step=position"},
		{name: "a title with quotation marks", data: "\"Week 12\" plan\n" + cleanRouting, want: cleanSketch},
		{name: "the same in a row", data: short + "\"a\" b,m,1", fault: "follows the cell's closing quotation mark"},
		{name: "a benchmark's comment", data: "# machine, time\n1 2\n# job, machine, time\n0 3 1 4\n", want: "J1: M0 3, M1 4"},
	})
}

func TestDoubtfulTravelTablesAreRefusedOrPointedOut(t *testing.T) {
	const reversed = "to \\ from,dock,saw,mill\ndock,0,3,5\nsaw,1,0,6\nmill,2,4.5,0\n"
	const converted = "a: saw 1, mill 2; 2 vehicles > [dock saw mill] [[0 60 120] [180 0 270] [300 360 0]]"
	inHours, seconds := strings.Replace(twoSteps, "duration", "duration (h)", 1), strings.Replace(twoSteps, "duration", "duration (s)", 1)
	runReadCases(t, []readCase{
		{name: "to before from", data: twoSteps, options: travelBy(reversed), want: travelled, told: "from the column to the row"},
		{name: "a unit in the corner", data: seconds, options: travelBy("from/to (min)" + cleanTravel), want: converted},
		{name: "a unit in the title", data: seconds, options: travelBy("Times in minutes\n" + cleanTravel), want: converted},
		{name: "a row of units", data: seconds, options: travelBy(strings.Replace(cleanTravel, "\n", "\n,min,min,min\n", 1)), want: converted},
		{name: "the same unit", data: inHours, options: travelBy("(hours)" + cleanTravel), want: travelled},
	})
}

func TestDoubtfulWorkbooksAreRefusedOrPointedOut(t *testing.T) {
	bold := func(book *excelize.File) error {
		style, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
		return errors.Join(err, book.SetCellStyle(first, "A2", "A3", style))
	}
	rounded := func(book *excelize.File) error {
		return errors.Join(shownAs("A2", "0")(book), shownAs("A3", "0")(book))
	}
	const workList, sheet = "resource,kind,activity,job,step,start,end,duration\nm,machine,operation,a,1,0,1,1", "xl/worksheets/sheet1.xml"
	runReadCases(t, []readCase{
		{name: "long numbers as names", data: workbookOf(t, short+"450001234561,m,1\n450001234562,m,2", bold), want: "450001234561: m 1; 450001234562: m 2"},
		{name: "names that are shown rounded", data: workbookOf(t, short+"7.1,m,1\n7.2,m,2", rounded), fault: `7.1 is shown as "7"`},
		{name: "a sheet of setups", data: workbookOf(t, twoSteps, withSheets("Setups", cleanTravel)), want: "a: saw 1, mill 2", note: `sheet "Setups": not used`},
		{
			name: "a square sheet beside the travel times", data: workbookOf(t, twoSteps, withSheets("Costs", ",a,b\na,0,1\nb,1,0", "Travel", cleanTravel)),
			options: Options{Vehicles: 2}, want: travelled, note: `sheet "Costs": not used`,
		},
		{name: "names with spaces", data: workbookOf(t, twoSteps, withSheets("Week 12", twoSteps, "Plan", workList)), fault: `holds 2 instances; choose one with --instance: Sheet1 "Week 12"`},
		{name: "a plan", data: workbookOf(t, workList, nil), fault: "holds the work lists of a plan"},
		{name: "rows far down", data: withPart(t, sheet, `<worksheet><sheetData><row r="1048577"><c><v>1</v></c></row></sheetData></worksheet>`), fault: "a cell lies outside the sheet"},
		{name: "a vast merged range", data: withPart(t, sheet, `<worksheet><sheetData/><mergeCell ref="F10:XFD3000"/></worksheet>`), fault: "no sheet has a header"},
	})
}
