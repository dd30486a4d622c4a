package formats

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/solver/shop"
)

// typist fills a workbook as a planner would, with only the sheets and columns that hold something.
type typist map[string][]map[string]any

func (book typist) add(sheet string, pairs ...any) {
	row := map[string]any{}
	for pair := range slices.Chunk(pairs, 2) {
		value := reflect.ValueOf(pair[1])
		if names, isList := pair[1].([]string); isList {
			value = reflect.ValueOf(strings.Join(names, "; "))
		}
		if !value.IsZero() {
			row[pair[0].(string)] = fmt.Sprint(reflect.Indirect(value))
		}
	}
	book[sheet] = append(book[sheet], row)
}

func (book typist) data(t *testing.T) string {
	return workbookOf(t, "", func(file *excelize.File) (err error) {
		for name, rows := range book {
			used := map[string]any{}
			for _, row := range rows {
				maps.Copy(used, row)
			}
			headings := slices.Sorted(maps.Keys(used))
			lines := []string{strings.Join(headings, ",")}
			for _, row := range rows {
				cells := make([]string, len(headings))
				for i, heading := range headings {
					cells[i], _ = row[heading].(string)
				}
				lines = append(lines, strings.Join(cells, ","))
			}
			if name != "Products" || len(headings) > 1 {
				err = errors.Join(err, addSheet(file, name, strings.Join(lines, "\n")))
			}
		}
		return err
	})
}

func amountsText(amounts shop.Amounts) (items []string) {
	for name, amount := range amounts {
		items = append(items, fmt.Sprint(name, ": ", amount))
	}
	return items
}

func typed(in *shop.Instance) typist {
	book := typist{}
	for _, r := range in.Resources {
		book.add("People", "name", r.Name, "count", r.Count)
	}
	for _, m := range in.Machines {
		var others []string
		for _, other := range m.Alternatives {
			if others = append(others, other.Machine); other.Factor != nil {
				others[len(others)-1] += fmt.Sprint(": ", *other.Factor)
			}
		}
		if m.Buffer == nil {
			m.Buffer = &shop.Buffer{}
		}
		book.add("Machines", "machine", m.Name, "pausable", m.Pausable, "unlimited", m.Unlimited, "alternatives", others, "needs", m.Needs, "amounts", amountsText(m.Amounts),
			"setup", m.Setup, "setters", m.SetupNeeds, "oven capacity", m.Capacity, "input places", m.Buffer.In, "output places", m.Buffer.Out)
	}
	for _, p := range in.Products {
		book.add("Products", "product", p.Name, "lot size", p.LotSize, "size", p.Size, "source", p.Source, "sink", p.Sink, "vehicles", p.Vehicles)
		for _, hold := range p.Holds {
			book.add("Holds", "product", p.Name, "fixture", hold.Name, "from step", hold.From, "to step", hold.To)
		}
		for i, o := range p.Operations {
			for _, way := range draft.Ways(o) {
				book.add("Routings", "product", p.Name, "step", 10*(i+1), "machine", way.Machine, "duration", &way.Duration, "setup", way.Setup, "wait", o.Wait,
					"needs", slices.Concat(o.Needs, way.Needs), "amounts", amountsText(o.Amounts), "setters", o.SetupNeeds, "transfer batch", o.TransferSize, "longest wait", o.MaxWait)
			}
		}
	}
	if t := in.Transport; t != nil {
		for _, v := range t.Vehicles {
			if v.Battery == nil {
				v.Battery = &shop.Battery{}
			}
			book.add("Vehicles", "vehicle", v.Name, "start", v.Start, "group", v.Group, "factor", v.Factor, "run time", v.Battery.RunTime, "charge time", v.Battery.ChargeTime)
		}
		for _, place := range t.Locations {
			pairs := []any{"station", place}
			if i := slices.IndexFunc(t.Chargers, func(c shop.Charger) bool { return c.Location == place }); i >= 0 {
				pairs = append(pairs, "chargers", t.Chargers[i].Count)
			}
			if i := slices.IndexFunc(t.Handling, func(h shop.Handling) bool { return h.Location == place }); i >= 0 {
				pairs = append(pairs, "load", t.Handling[i].Load, "unload", t.Handling[i].Unload)
			}
			book.add("Stations", pairs...)
		}
	}
	return book
}

// asPlant makes a product of each job. It drops what other tests cover, and writes each rule in the one way that a workbook gives.
func asPlant(in *shop.Instance) *shop.Instance {
	in.Clock, in.Calendars = nil, nil
	for i := range in.Resources {
		in.Resources[i].Calendar, in.Resources[i].Downtime = "", nil
	}
	for i := range in.Machines {
		m := &in.Machines[i]
		if m.Calendar, m.Downtime, m.Setups, m.Group = "", nil, nil, ""; m.Buffer != nil && *m.Buffer == (shop.Buffer{}) {
			m.Buffer = nil
		}
	}
	for j, job := range in.Jobs {
		for i := range job.Operations {
			o := &job.Operations[i]
			if o.Family, o.Labels = "", nil; len(o.Options) == 1 {
				o.Machine, o.Duration, o.Needs, o.Options = o.Options[0].Machine, &o.Options[0].Duration, o.Options[0].Needs, nil
			}
		}
		in.Products = append(in.Products, shop.Product{
			Name: job.Name, LotSize: job.LotSize, Size: job.Size, Holds: job.Holds, Source: job.Source, Sink: job.Sink, Vehicles: job.Vehicles, Operations: job.Operations,
		})
		in.Jobs[j] = shop.Job{Name: job.Name, Product: job.Name, Quantity: new(2.0)}
	}
	if t := in.Transport; t != nil {
		t.Source, t.Sink, t.Empty = "", "", nil
		t.Handling = slices.DeleteFunc(t.Handling, func(h shop.Handling) bool { return h.Load+h.Unload == 0 })
		for i := range t.Vehicles {
			t.Vehicles[i].Calendar, t.Vehicles[i].Downtime = "", nil
		}
		for i, charger := range t.Chargers {
			if charger.Count == nil {
				t.Chargers[i].Count = new(int32(1))
			}
		}
	}
	return in
}

func TestAPlantWithEveryRuleReadsBackFromItsWorkbook(t *testing.T) {
	headings := map[string]bool{}
	for seed := range int64(120) {
		in, _ := shopgen.Intricate(seed, shopgen.Size{Jobs: 4, Machines: 4, Steps: 3, Vehicles: 2}, shopgen.AllExtras, 0)
		want, orders := asPlant(in), "order,product,quantity"
		book := typed(want)
		for _, job := range want.Jobs {
			orders += fmt.Sprintf("\n%s,%[1]s,2", job.Name)
		}
		options := plantBy(book.data(t))
		if want.Transport != nil {
			travel := []byte("," + strings.Join(want.Transport.Locations, ","))
			for i, row := range want.Transport.Loaded {
				travel = fmt.Appendf(travel, "\n%s,%s", want.Transport.Locations[i], strings.ReplaceAll(strings.Trim(fmt.Sprint(row), "[]"), " ", ","))
			}
			options.Travel = &File{Name: "travel", Data: travel}
		}
		got, err := Read(File{Name: "orders", Data: []byte(orders)}, options)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		byPlace := cmpopts.SortSlices(func(a, b shop.Charger) bool { return a.Location < b.Location })
		if diff := cmp.Diff(want, got, byPlace, cmpopts.EquateEmpty(), cmpopts.IgnoreFields(shop.Operation{}, "Labels")); diff != "" {
			t.Fatalf("seed %d (-typed +read):\n%s", seed, diff)
		}
		for sheet, rows := range book {
			for _, row := range rows {
				for heading := range row {
					headings[sheet+" "+heading] = true
				}
			}
		}
	}
	if len(headings) != 44 {
		t.Errorf("the plants use only these %d columns: %v", len(headings), slices.Sorted(maps.Keys(headings)))
	}
}

func TestAPlantsRulesInAPlannersWords(t *testing.T) {
	for _, c := range [][3]string{
		{"Machines", "machine,group,needs,amounts,alternatives,setup (min)\nm1,mills,Fitter,0.3,M2: 1.5; oven,30\nm2\noven", "alternatives:[{machine:m2,factor:1.5},{machine:oven}],needs:[fitter],amounts:{fitter:0.3},setup:0.5,"},
		{"Routings", "product,step,machine,setup,duration,setters\ndoor,10,m1,1,2,fitter\n,10,m2,,3,", "setupNeeds:[fitter],labels:{step:10},options:[{machine:m1,duration:2,setup:1},{machine:m2,duration:3}]"},
		{"Routings", "product,step,machine,setup,duration,longest wait (min)\ndoor,10,m1,1,2,90\n,20,m2,,3,", "{machine:m1,duration:2,setup:1,maxWait:1.5,"},
		{"Holds", "product,fixture,from step\nDoor,Jig,20", "holds:[{name:jig,from:2}]"},
	} {
		book := plantWorkbook(t, "Downtime", "name,from,to", c[0], c[1])
		if got := compact(t, mustRead(t, doors, plantBy(book)).Instance); !strings.Contains(got, c[2]) {
			t.Errorf("no %s in %s", c[2], got)
		}
	}
	commas := workbookOf(t, "", func(book *excelize.File) error {
		return errors.Join(addSheet(book, "Machines", "machine,alternatives\nsaw\nmill\nlathe"), book.SetCellStr("Machines", "B2", "mill: 1,25, lathe"))
	})
	if got := compact(t, mustRead(t, twoSteps, plantBy(commas)).Instance); !strings.Contains(got, "[{machine:mill,factor:1.25},{machine:lathe}]") {
		t.Errorf("a decimal comma gives %s", got)
	}
}

func TestAFaultInAPlantsRulesNamesItsCell(t *testing.T) {
	const machines, others = "machine,group,", "\nm2,mills\noven"
	var cases []readCase
	for _, c := range [][3]string{
		{"Machines", machines + "setters\nm1,mills,fiter" + others, `cell C2 (setters): "fiter" is no person or tool of the sheet People (did you mean "fitter"?)`},
		{"Machines", machines + "needs,amounts\nm1,mills,fitter; jig,0.5" + others, `cell D2 (amounts): "0.5" is unclear`},
		{"Machines", machines + "alternatives\nm1,mills,m3: 2" + others, `cell C2 (alternatives): `},
		{"Machines", machines + "oven capacity\nm1,mills,0" + others, `cell C2 (ovenCapacity): `},
		{"Machines", machines + "capacity\nm1,mills,2" + others, `"capacity" is no column of such a table`},
		{"Vehicles", "vehicle,run time\ncart,5", `cell A2 (vehicle): a battery needs both`},
		{"Vehicles", "vehicle,run time,charge time\ncart,5,1", `cell B2 (runTime): needs `},
		{"Stations", "station,chargers\ndok,1", `sheet "Stations", cell A2 (station): location: "dok"`},
		{"Products", "product,lot size\ndor,5", `cell A2 (product): "dor" is no product of the sheet Routings (did you mean "door"?)`},
		{"Holds", "product,name,from step\ndoor,jig,15", `cell C2 (fromStep): product "door" has no step "15"`},
		{"Routings", "product,step,machine,duration,setters\ndoor,1,m1,1,jig\n,1,m2,1,fitter", `cell E3 (setters): the step has "fitter" here and "jig" on line 2`},
	} {
		cases = append(cases, readCase{name: c[0], data: doors, options: plantBy(plantWorkbook(t, c[0], c[1])), fault: c[2]})
	}
	book := workbookOf(t, "", withSheets("Machines", "machine,setup\nsaw,5\nmill"))
	options := with(plantBy(book), func(o *Options) { o.Columns = columns("ignore=setup").Columns })
	if got := mustRead(t, twoSteps, options).Instance.Machines[0]; got.Setup != 0 {
		t.Errorf("an ignored column gives %+v", got)
	}
	runReadCases(t, cases)
}
