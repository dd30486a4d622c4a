package formats

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// export is an invented list of many orders, and the hours of work that it holds.
type export struct {
	strings.Builder
	steps int
	hours float64
}

func (e *export) step(hours float64) { e.steps, e.hours = e.steps+1, e.hours+hours }

func (e *export) row(format string, args ...any) { fmt.Fprintf(e, format+"\n", args...) }

// bookings has a row for each labour booking, sorted by their day, and subassemblies that number their steps anew.
func bookings(orders int) *export {
	e := &export{}
	e.row("Order,Line,Release,Job,Asm,Opr,Operation,Resource Group,Est. Set Hours,Est. Prod Hours,Run Qty,Employee,Labor Hrs,Labor Qty,Clock In,Req. By")
	for day := range 3 {
		for j := range orders {
			for s := range 5 {
				if hours := float64(1 + (j+s)%7); day <= (j+s)%3 {
					e.row("%d,1,%d,J%d,%d,%d,OP%d,RG%d,0.5,%g,20,E%d,%d.25,4,3/%d/2027,4/%d/2027 12:00:00 AM", 8000+j, 1+j%9, j, s/3, 10+s%3*10, s, (j+s)%11, hours, 100+day, day, 15+day, 13+j%15)
					if day == 0 {
						e.step(hours + 0.5)
					}
				}
			}
		}
	}
	return e
}

// components has a row for each component of each step, with the decimal comma.
func components(orders int) *export {
	e := &export{}
	e.row("Ordem;Sequência;Operação;Centro de trabalho;Componente;Qtd.necessária;Unid.;Tempo de processamento;Unid.;Status do sistema;Data-base do fim")
	for j := range orders {
		for s := range 3 {
			for c := range 1 + (j+s)%4 {
				e.row("%d;0;00%d0;CT%d;%d;1.250,5;KG;%d,500;H;LIB IMPR;%d.04.2027", 1000000+j, s+1, (j+s)%9, 4000+c, j%5, 10+j%15)
			}
			e.step(float64(j%5) + 0.5)
		}
	}
	return e
}

// boughtIn has a unit beside each time, and every fifth order without a work centre.
func boughtIn(orders int) *export {
	e := &export{}
	e.row("Auftrag;Folge;Vorgang;Arbeitsplatz;Kurztext Vorgang;Vorgangsmenge;Einh.;Rüstzeit;Einh.;Bearbeitungszeit;Einh.;Systemstatus;Eckendtermin")
	for j := range orders {
		if j%5 == 0 {
			e.row("%d;0;0010;;Zukauf;10;ST;0,000;;0,000;;FREI;00.00.0000", 410000+j)
			e.step(0)
			continue
		}
		for s := range 4 {
			e.row("%d;0;00%d0;AP%d;Schritt;1.200;ST;30,000;MIN;%d,250;STD;FREI DRUC;%d.04.2027", 410000+j, s+1, (j+s)%12, 1+s, 10+j%15)
			e.step(1.75 + float64(s))
		}
	}
	e.row(";;;;;;;3.000,000;;999,000;;;")
	return e
}

// workOrders is Odoo's, with more columns than anyone needs.
func workOrders(orders int) *export {
	e := &export{}
	e.row("External ID,Priority,Reference,Start,Deadline,Product,Product/ID,Source,Component Status,Quantity To Produce,Unit of Measure,Expected Duration,State," +
		"Work Orders/ID,Work Orders/Work Order,Work Orders/Work Center,Work Orders/Expected Duration,Work Orders/Real Duration,Work Orders/Start,Work Orders/Status")
	for j := range orders {
		head := fmt.Sprintf("__export__.mrp_production_%d_ab,Normal,WH/MO/%05d,2027-03-01 08:00:00,2027-04-%02d 1%d:00:00,[P%d] Part,%d,OP/00007 - WH/MO/%05d,Available,12,Units,999,Confirmed", j, j, 1+j%28, j%10, j%40, j%40, j/4*4)
		for s := range 5 {
			e.row("%s,%d,Step %d,Centre %d,%d.0,0.0,2027-03-%02d 06:00:00,Waiting for another WO", head, j*5+s, s, (j+s)%20, 30*(1+s), 1+j%28)
			e.step(float64(1+s) / 2)
			head = ",,,,,,,,,,,,"
		}
	}
	return e
}

func TestExportsOfARealSizeGiveTheirWorkWithoutAQuestion(t *testing.T) {
	for profile, e := range map[string]*export{"epicor": bookings(105), "sap, by component": components(186), "sap, bought in": boughtIn(485), "odoo": workOrders(122)} {
		found := Inspect(File{Name: "f", Data: []byte(e.String())}, monday)
		if found.Questions != nil || found.Faults != nil || !strings.HasPrefix(profile, found.Table.Profile) {
			t.Errorf("%s: read as %s, with %v and %v", profile, found.Table.Profile, found.Questions, found.Faults)
			continue
		}
		hours := 0.0
		for _, work := range found.Totals.Work {
			hours += work.Left
		}
		if found.Totals.Steps != e.steps || hours != e.hours {
			t.Errorf("%s: %d steps of %g hours, want %d of %g", profile, found.Totals.Steps, hours, e.steps, e.hours)
		}
	}
}

func TestRenamedWorkCentresAreAllAskedAtOnceAndThenKept(t *testing.T) {
	orders := File{Name: "f", Data: []byte(workOrders(40).String())}
	options := plantBy(`{clock: {start: "2027-03-22"}, machines: [` + repeat(20, func(i int) string {
		return fmt.Sprintf("{name: %s %d},", map[bool]string{true: "Cell", false: "Centre"}[i < 14], i)
	}) + "]}")
	if found := Inspect(orders, options); len(found.Questions) != 14 {
		t.Fatalf("got %v and %v", found.Questions, found.Faults)
	}
	options.Answers = map[string]string{}
	for i := range 14 {
		options.Answers[fmt.Sprint("machine:Centre ", i)] = fmt.Sprint("Cell ", i)
	}
	text, err := Inspect(orders, options).Profile.Text()
	options.Answers, options.Profile = nil, &File{Data: text}
	if instance, readErr := Read(orders, options); err != nil || readErr != nil || len(instance.Machines) != 20 {
		t.Errorf("got %v and %v", err, readErr)
	}
}

func TestWhatAnExportSaysOfItsSteps(t *testing.T) {
	const odoo, cards = "Reference,Work Orders/Work Center,Work Orders/Expected Duration,Work Orders/Start,Work Orders/Status\n", "ID,Work Order,Operation,Workstation,Workstation Type,Sequence Id,Expected Time Required (In Mins),For Job Card\n"
	const waits, group = "job,machine,duration,wait,status\na,m,1,9,done\na,n,2,,", "job,machine,duration,status\na,m1 or m2,5,running"
	at := func(now, shifts string) Options { return Options{Start: monday.Start, Now: now, Shifts: shifts} }
	runReadCases(t, []readCase{
		{name: "an alias", data: short + "a,Old Saw,1", options: plantBy("machines: [{name: saw, aliases: [old saw]}]"), want: "a: saw 1", note: `is read as "saw"`},
		{
			name: "running since Friday", data: odoo + "M,Mill,600,2027-03-19 12:00:00,In Progress", options: at("2027-03-22T09:00", "Mon-Fri 06:00-14:00"),
			want: "M: Mill 600", progress: "{nowAt:2027-03-22T09:00,jobs:[{name:M,running:{machine:Mill,remaining:300}}]}",
		},
		{
			name: "pieces of a running step", data: "job,machine,qty,qty done,setup (min),min/pc,status\na,m,10,6,5,2,running",
			want: "a: m 25", progress: "{jobs:[{name:a,running:{machine:m,remaining:8}}]}",
		},
		{
			name: "two steps under way", data: odoo + "M,Saw,90,2027-03-22 06:00:00,In Progress\n,Mill,60,2027-03-22 06:40:00,In Progress", options: at("2027-03-22T07:00", ""),
			want: "M: Saw 90, Mill 60", progress: "{nowAt:2027-03-22T07:00,jobs:[{name:M,running:{machine:Saw,remaining:30},alsoRunning:[{machine:Mill,remaining:40}]}]}",
		},
		{name: "pieces of a lot's time", data: "job,machine,qty,completed,duration\na,m,10,6,50", want: "a: m 20"},
		{name: "pieces that are left", data: "job,machine,qty,qty remaining,min/pc\na,m,10,4,2\na,n,10,10,1", want: "a: m 8, n 10"},
		{name: "no machine in any row", data: short + "a,,1\nb,,2", fault: "no column named machine, or it is empty"},
		{name: "a row of dashes", data: short + "-,-,-\na,m,1", want: "a: m 1"},
		{name: "steps by name", data: "job,step,machine,duration\na,Weld,m,1\na,Cut,n,2", want: "a: m 1, n 2"},
		{name: "a call-off's number", data: "order,release,job,machine,duration\nS1,12,a,m,1", fault: "--column release="},
		{name: "a percentage is no count", data: "job,machine,qty,% complete,duration\na,m,200,50,50", want: "a: m 25"},
		{name: "rework after its card", data: cards + "C3,W,Regrind,Grinder,,1,4,C1\nC2,W,Paint,Booth,,2,3,\nC1,W,Cut,Saw,,1,6,", want: "W/1: Saw 6; W/2[after W/1]: Grinder 4; W[after W/1+W/2]: Booth 3"},
		{name: "a type of workstation", data: cards + "C3,Z,Turn,,Lathes,1,4,\nC2,Y,Turn,L2,Lathes,1,3,\nC1,X,Turn,L1,Lathes,1,6,", want: "Z: L2 4|L1 4; Y: L2 3; X: L1 6"},
		{name: "steps in a circle", data: "job,operation,machine,duration,after\na,cut,m,1,sew\na,sew,n,1,cut", fault: "in a circle"},
		{name: "a step apart", data: "job,step,machine,duration,after\na,1,m,1,\na,2,n,1,1\na,3,o,1,", fault: "--answer stepLinks=only"},
		{name: "a step apart, in a chain", data: "job,step,machine,duration,after\na,1,m,1,\na,2,n,1,1\na,3,o,1,", options: answers("stepLinks=also"), want: "a: m 1, n 1, o 1"},
		{name: "steps with letters", data: "job,step,machine,duration\na,20,o,3\na,10B,n,2\na,10A,m,1", want: "a: m 1, n 2, o 3"},
		{name: "two releases", data: "job,machine,duration,release\na,m,1,2\na,n,1,9", fault: "--answer stepReleases=each"},
		{name: "each step's release", data: "job,machine,duration,release\na,m,1,2\na,n,1,9", options: answers("stepReleases=each"), want: "a/1[r2]: m 1; a[r9 after a/1]: n 1"},
		{name: "running in a group", data: group, fault: "--answer runningOn=any"},
		{name: "running anywhere", data: group, options: answers("runningOn=any"), want: "a: m1 5|m2 5", progress: "{jobs:[{name:a,running:{machine:m1,remaining:5}}]}"},
		{name: "a wait that begins now", data: waits, options: answers("lastWait=whole"), want: "a: m 1 ~9, n 2", progress: "{jobs:[{name:a,done:1,ready:9}]}"},
		{name: "dates under an unknown heading", data: "job,machine,duration (h),Wunschtag\na,m,1,2027-03-24", fault: "--column due=Wunschtag"},
		{name: "times under an unknown heading", data: "job,machine,duration (min),cleaning (min)\na,m,1,5", fault: "--column 'setup=cleaning (min)'"},
		{name: "Odoo's priority as a weight", data: "Reference,Priority,Work Orders/Work Center,Work Orders/Expected Duration\nA,Normal,m,1\nB,Urgent,m,1", options: columns("weight=Priority"), want: "A[w1]: m 1; B[w2]: m 1"},
		{name: "priorities in words", data: "job,machine,duration,due,priority\na,m,1,1,High\nb,m,1,1,low", want: "a[d1 w2]: m 1; b[d1]: m 1"},
		{name: "times of day beside midnight", data: "job,machine,duration (h),due\na,m,1,2027-03-24 00:00\nb,m,1,2027-03-24 12:00", options: monday, want: "a[d2027-03-24T00:00]: m 1; b[d2027-03-24T12:00]: m 1"},
		{name: "days that the cell does not show", data: workbookOf(t, short+"a,m,1.25", shownAs("C2", "h:mm")), fault: "without its whole days"},
		{name: "a wait of days beside shifts", data: "job,machine,duration (h),wait (days)\na,m,1,2", options: at("", "Mon-Fri 06:00-14:00"), want: "a: m 60 ~2880"},
	})
}

func TestIdsAndNamesPassThrough(t *testing.T) {
	const orders = "job,product,qty,unit,step,operation,operation id,machine,duration,customer,drawing\na,Gear,5,pcs,010,Cut,x1,m,1,Acme,D1\n,,,,020,Mill,x2,n,1,,D2"
	got := compact(t, mustRead(t, orders, columns("label.customer=customer", "label.drawing=drawing")).Instance)
	for _, want := range []string{"labels:{customer:Acme,product:Gear,unit:pcs}", "labels:{drawing:D1,id:x1,operation:Cut,step:010}", "labels:{drawing:D2,id:x2,operation:Mill,step:020}"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestWhatASheetHidesIsTold(t *testing.T) {
	book := workbookOf(t, "job,machine,duration,hours\na,m,1,7\nb,m,2,7", func(book *excelize.File) error {
		return errors.Join(book.SetRowVisible(first, 3, false), book.SetColVisible(first, "C", false))
	})
	runReadCases(t, []readCase{{data: book, want: "a: m 1; b: m 2", told: `1 hidden row read; the duration is the hidden column "duration"`}})
}

func TestAnExportReadsAlikeHoweverItIsSaved(t *testing.T) {
	for _, e := range []*export{bookings(6), workOrders(6)} {
		text := e.String()
		header, rows, _ := strings.Cut(text, "\n")
		want := sketch(mustRead(t, text, monday).Instance)
		for name, saved := range map[string]string{
			"semicolons": strings.ReplaceAll(text, ",", ";"),
			"tabs":       strings.ReplaceAll(text, ",", "\t"),
			"capitals":   strings.ToUpper(header) + "\n" + rows,
			"dates":      regexp.MustCompile(`(\d{4})-(\d\d)-(\d\d)`).ReplaceAllString(text, "$3.$2.$1"),
			"empty rows": strings.ReplaceAll(text, "\n", "\n,,,\n\n"),
			"a title":    "Open orders, week 12\n\n" + text,
			"a workbook": workbookOf(t, text, nil),
		} {
			if got := sketch(mustRead(t, saved, monday).Instance); got != want {
				t.Errorf("with %s it reads\n%s\nand not\n%s", name, got, want)
			}
		}
	}
}

func TestEachSampleReadsAlikeHoweverItIsSaved(t *testing.T) {
	paths, _ := filepath.Glob("../../cli/testdata/*/*.csv")
	compared, options := 0, inMinutes(monday)
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		reader := csv.NewReader(bytes.NewReader(data))
		records, csvErr := reader.ReadAll()
		read, err := ReadWithProgress(File{Data: data}, nil, options)
		if err != nil || csvErr != nil || len(records[0]) < 2 {
			continue
		}
		compared++
		save := func(separator rune, pattern, replacement string) string {
			var text strings.Builder
			writer := csv.NewWriter(&text)
			writer.Comma = separator
			for _, record := range records {
				record = slices.Clone(record)
				for i, cell := range record {
					record[i] = regexp.MustCompile(pattern).ReplaceAllString(cell, replacement)
				}
				_ = writer.Write(record) // A builder takes everything.
			}
			writer.Flush()
			return text.String()
		}
		want := strings.ToLower(sketch(read.Instance) + compact(t, read.Progress))
		for name, saved := range map[string]string{
			"semicolons and decimal commas": save(';', `^(\d+)\.(\d+)$`, "$1,$2"),
			"tabs and other dates":          save('\t', `^(\d{4})-(\d\d)-(\d\d)`, "$3.$2.$1"),
			"capitals":                      strings.ToUpper(string(data)),
			"a title and empty rows":        "Open orders, week 12\n\n" + strings.ReplaceAll(string(data), "\n", "\n,,\n\n"),
		} {
			if again, err := ReadWithProgress(File{Data: []byte(saved)}, nil, options); err != nil {
				t.Errorf("%s with %s: %v", path, name, err)
			} else if got := strings.ToLower(sketch(again.Instance) + compact(t, again.Progress)); got != want {
				t.Errorf("%s with %s reads\n%s\nand not\n%s", path, name, got, want)
			}
		}
	}
	if compared < 50 {
		t.Errorf("only %d samples were compared", compared)
	}
}

func TestReadingGrowsInProportion(t *testing.T) {
	allocations := func(orders int) float64 {
		text := workOrders(orders).String()
		return testing.AllocsPerRun(1, func() { mustRead(t, text, monday) })
	}
	if few, many := allocations(200), allocations(2000); many > 11*few {
		t.Errorf("200 orders take %g allocations, and 2,000 take %g", few, many)
	}
}

func BenchmarkRead(b *testing.B) {
	empty := strings.Replace(inlineRows("job,machine,duration", "a,m,1"), "</sheetData>", repeat(1_000_000, func(i int) string { return fmt.Sprintf(`<row r="%d"/>`, i+3) })+"</sheetData>", 1)
	for _, c := range [][2]string{
		{"200 orders", workOrders(200).String()},
		{"2000 orders", workOrders(2000).String()},
		{"2000 orders by booking", bookings(2000).String()},
		{"2000 orders in a workbook", workbookOf(b, workOrders(2000).String(), nil)},
		{"a million empty rows", short + "a,m,1\n" + strings.Repeat(",,\n", 1_000_000)},
		{"a million empty rows in a workbook", withPart(b, "xl/worksheets/sheet1.xml", empty)},
	} {
		b.Run(c[0], func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Read(File{Data: []byte(c[1])}, inMinutes(monday)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
