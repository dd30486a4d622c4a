package formats

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/plant"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// A file either gives an error, or reads the same with a byte-order mark and Windows line ends.
func FuzzRead(f *testing.F) {
	for _, c := range slices.Concat(routingCases, benchmarkCases, manifestCases) {
		f.Add(c.data, uint8(c.options.Vehicles))
	}
	f.Fuzz(func(t *testing.T, text string, vehicles uint8) {
		options := Options{Vehicles: int(vehicles)}
		instance, err := Read(File{Name: "f", Data: []byte(text)}, options)
		if err != nil || strings.ContainsAny(text, "\r\x00\ufeff\ufffd") {
			return
		}
		again, err := Read(File{Name: "f", Data: []byte("\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"))}, options)
		if err != nil || sketch(again) != sketch(instance) {
			t.Fatalf("as saved on Windows, it reads differently: %v", err)
		}
	})
}

func FuzzTravel(f *testing.F) {
	for _, c := range travelCases {
		f.Add(c.table)
	}
	f.Fuzz(func(t *testing.T, text string) {
		instance, err := Read(File{Data: []byte(twoSteps)}, travelBy(text))
		if err != nil {
			return
		}
		if err := instance.Validate(); err != nil {
			t.Fatalf("the table was taken, but: %v", err)
		}
	})
}

// The sheet is fuzzed within a sound archive, since changed bytes would only break its checksums.
func FuzzWorkbook(f *testing.F) {
	const sheet = "xl/worksheets/sheet1.xml"
	book := workbookOf(f, cleanRouting, shownAs("D2", "0.0"))
	archive, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	if err != nil {
		f.Fatal(err)
	}
	seed, err := fs.ReadFile(archive, sheet)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed)
	f.Add(bytes.Replace(seed, []byte("</sheetData>"), []byte(`<row r="9"><c r="A9"><f>1</f></c></row></sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells>`), 1))
	f.Fuzz(func(t *testing.T, content []byte) {
		instance, err := Read(File{Name: "book.xlsx", Data: []byte(withParts(t, book, map[string]string{sheet: string(content)}))}, Options{})
		if err != nil && !strings.HasPrefix(err.Error(), "book.xlsx") || err == nil && len(instance.Jobs) == 0 {
			t.Fatalf("got neither jobs nor an error that names the file: %v", err)
		}
	})
}

func FuzzNumber(f *testing.F) {
	f.Add(uint64(1_250), "1,250")
	f.Add(uint64(1_234_500), "1.234,5")
	f.Fuzz(func(t *testing.T, millis uint64, other string) {
		want := shop.FromMillis(int64(millis % (shop.MaxInputTime * 1000)))
		for _, text := range []string{want.String(), strings.Replace(want.String(), ".", ",", 1)} {
			n := table.Numbers{All: slices.Values([]string{text}), CommaLocale: true}
			if got, err := n.Time(text); err == nil && got != want || err != nil && !strings.Contains(err.Error(), "ambiguous") {
				t.Fatalf("%s reads as %s, %v", text, got, err)
			}
		}
		n := table.Numbers{All: slices.Values([]string{other})}
		if got, err := n.Time(other); err == nil && !(got >= 0 && got <= shop.MaxInputTime) {
			t.Fatalf("%s reads as %s", strconv.Quote(other), got)
		}
	})
}

// mustBeValid accepts a refusal, but not a result that cannot be planned.
func mustBeValid(t *testing.T, text string, options Options) {
	t.Helper()
	instance, err := Read(File{Name: "f", Data: []byte(text)}, options)
	if err != nil {
		return
	}
	if err := instance.Validate(); err != nil {
		t.Fatalf("the input was taken, but: %v", err)
	}
}

func FuzzOrders(f *testing.F) {
	for i, c := range slices.Concat(exportCases, rowCases) {
		f.Add(c.data, uint8(i))
	}
	f.Add(withStatus("done", "running", "cancelled"), uint8(1))
	exports, _ := filepath.Glob("../../cli/testdata/exports/*.csv")
	for i, path := range exports {
		data, _ := os.ReadFile(path)
		f.Add(string(data), uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, mode uint8) {
		options := monday
		options.Format, options.SameStep = source.CSV, []SameStep{"", source.Sequence, source.Parallel}[mode%3]
		if mode&4 > 0 {
			options.Unit, options.Answers = shop.Minute, answers("repeats=once", "unbooked=done", "begun=open", "stepLinks=only", "stepReleases=each", "missing=done", "runningOn=any", "lastWait=whole", "noTime=zero", "bareTimes=wait").Answers
		}
		Inspect(File{Data: []byte(text)}, options)
		read, err := ReadWithProgress(File{Data: []byte(text)}, nil, options)
		instance, progress := read.Instance, read.Progress
		if err != nil {
			return
		}
		if _, _, err := (shop.Floor{Progress: progress}).Resolve(instance); err != nil && !strings.Contains(err.Error(), "limit") {
			t.Fatalf("the table was taken, but: %v", err)
		}
	})
}

// Any profile that is taken can be saved, and then reads the table in the same way.
func FuzzProfile(f *testing.F) {
	for _, name := range profile.Names {
		f.Add(string(profile.Builtin(name)))
	}
	f.Add("columns: {label.a: Status, total: Expected Duration}\nwords: {machine: {'[a b]': [Saw], '': ['M*']}}\nhabits: {day: 8h}")
	f.Fuzz(func(t *testing.T, text string) {
		options := with(monday, func(o *Options) { o.Profile = &File{Data: []byte(text)} })
		found := Inspect(File{Data: []byte(odooOrders)}, options)
		saved, err := found.Profile.Text()
		if err != nil {
			t.Fatal(err)
		} else if found.Faults != nil || found.Questions != nil {
			return
		}
		want := compact(t, mustRead(t, odooOrders, options).Instance)
		options.Profile.Data = saved
		if got := compact(t, mustRead(t, odooOrders, options).Instance); got != want {
			t.Fatalf("by\n%s\nit reads\n%s\nand not\n%s", saved, got, want)
		}
	})
}

func FuzzMatrices(f *testing.F) {
	f.Add("2 2\n1 2\n3 4", uint8(0))
	f.Add("1,2\n3,4\n1,2\n2,1", uint8(1))
	f.Add(`{"a": {"duration_matrix": [[1, 2]], "machines_matrix": [[0, 1]]}}`, uint8(2))
	f.Fuzz(func(t *testing.T, text string, mode uint8) {
		instance, err := Read(File{Name: "grid.txt", Data: []byte(text)}, Options{Format: []Format{source.FlowShop, source.Taillard, ""}[mode%3]})
		if err == nil && instance == nil || err != nil && !strings.Contains(err.Error(), "grid.txt") && !strings.Contains(err.Error(), "--vehicles") {
			t.Fatalf("got neither an instance nor an error that names the file: %v", err)
		}
	})
}

func FuzzLayout(f *testing.F) {
	for _, c := range layoutCases {
		f.Add(c.layout, c.speed)
	}
	f.Fuzz(func(t *testing.T, text string, speed float64) {
		mustBeValid(t, inSeconds, with(travelBy(text), func(o *Options) { o.Speed = speed }))
	})
}

func FuzzReport(f *testing.F) {
	for _, c := range reportCases {
		f.Add(c.report)
	}
	f.Fuzz(func(t *testing.T, text string) { mustBeValid(t, withStatus("done", "", ""), reportBy(text)) })
}

// The sheets are given as text, since building a workbook would take most of the time.
func FuzzPlant(f *testing.F) {
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(plantSheets)), func(name string) bool { return name == "Travel" })
	for i, name := range names {
		f.Add(uint8(i), plantSheets[name], "Mon-Fri 06:00-14:00,15-22; Sat 6-12")
	}
	f.Fuzz(func(t *testing.T, changed uint8, text, shifts string) {
		var sheets []table.Table
		for i, name := range names {
			content := plantSheets[name]
			if i == int(changed)%len(names) {
				content = text
			}
			sheet := table.Delimited("plant", content, func(t table.Table) bool { return t.Separator == ',' })
			for _, err := range sheet.Rows {
				if err != nil {
					t.Skip("the text only stands in for a sheet, which cannot have such a fault")
				}
			}
			sheet.Sheet = name
			sheets = append(sheets, sheet)
		}
		p, _ := profile.Load(Options{})
		s := draft.New(Options{Shifts: shifts}, p)
		if err := plant.Read(s, sheets); err != nil && !errors.Is(err, draft.ErrAsked) && !strings.HasPrefix(err.Error(), "plant, sheet") {
			t.Fatalf("the error names no sheet: %v", err)
		}
		if err := plant.ApplyOptions(s); err != nil && !strings.HasPrefix(err.Error(), "--shifts") {
			t.Fatalf("the error names no flag: %v", err)
		}
	})
}

func FuzzSchedule(f *testing.F) {
	instance, err := Read(File{Data: []byte(twoSteps)}, with(travelBy(cleanTravel), func(o *Options) { o.Start, o.Unit = monday.Start, shop.Minute }))
	if err != nil {
		f.Fatal(err)
	}
	f.Add("resource,kind,activity,job,step,start,end,duration,from,to,resources\nsaw,machine,operation,a,1,2027-03-22 06:00,1,1,,,\"x, y\"\nagv-1,vehicle,trip,a,2,1,5.5,4.5,saw,mill")
	f.Fuzz(func(t *testing.T, text string) {
		got, err := ReadSchedule(File{Name: "plan", Data: []byte(text)}, instance, nil, nil, Options{})
		if err != nil && !strings.HasPrefix(err.Error(), "plan") || err == nil && len(got.Operations)+len(got.Trips) == 0 {
			t.Fatalf("got neither entries nor an error that names the file: %v", err)
		}
	})
}
