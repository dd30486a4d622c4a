package formats

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/solver/shop"
)

func plantBy(text string) Options { return Options{Plant: &File{Name: "plant", Data: []byte(text)}} }

// plantSheets say all that a plant can, and plantManifest says the same.
var plantSheets = map[string]string{
	"Settings":    "setting,value\nstart,22.03.2027 06:00\ntime zone,Europe/Warsaw\nunit,hours\nsource,dock\nspeed,1\nhandling,36 s",
	"Shifts":      "calendar,days,from,to\nday,Mon-Wed; Fri,6,14:30\nnight,Sun-Mon,10 pm,06:00",
	"Holidays":    "date,until,calendar\n2027-03-29,2027-03-30,day\n2027-05-03,,",
	"Overtime":    "calendar,from,to\nDay,2027-03-27 06:00,2027-03-27 12:00",
	"Machines":    "machine,group,calendar,pausable,unlimited,aliases\nm1,mills,day,x,,old mill\nm2,Mills,,,\noven,,,no,yes",
	"People":      "name,count,calendar\nfitter,2,day\njig,,",
	"Vehicles":    "vehicle,start,calendar\ncart,dock,night",
	"Downtime":    "name,from,to\nmills,2027-03-24,2027-03-24\njig,1,2\ncart,3,4",
	"Changeovers": "machine,from,to,duration (min)\nm2,oak,ash,30\n,oak,ash,15",
	"Routings":    "product,step,machine,setup,time (min/pc),wait,needs,family\ndoor,10,mills,0.5,3,,fitter; jig,oak\n,20,oven,2,,1,,",
	"Travel":      "from,to,distance (m),both ways\ndock,m1,36,yes\nm1,m2,36,yes\nm2,oven,36,yes",
}

const plantManifest = `
clock: {start: "2027-03-22T06:00", timeZone: Europe/Warsaw, unit: Hour}
calendars:
- name: day
  shifts: [{days: [Mon, Tue, Wed, Fri], from: "06:00", to: "14:30"}]
  holidays: ["2027-03-29", "2027-03-30", "2027-05-03"]
  overtime: [{startAt: "2027-03-27T06:00", endAt: "2027-03-27T12:00"}]
- {name: night, shifts: [{days: [Sun, Mon], from: "22:00", to: "06:00"}], holidays: ["2027-05-03"]}
machines:
- {name: m1, aliases: [old mill], group: mills, calendar: day, pausable: true, downtime: &down [{startAt: "2027-03-24", endAt: "2027-03-24"}], setups: [{from: oak, to: ash, duration: 0.25}]}
- {name: m2, group: mills, downtime: *down, setups: [{from: oak, to: ash, duration: 0.5}]}
- {name: oven, unlimited: true}
resources: [{name: fitter, count: 2, calendar: day}, {name: jig, downtime: [{start: 1, end: 2}]}]
products:
- name: door
  family: oak
  operations:
  - {machine: mills, duration: 0, setup: 0.5, perUnit: 0.05, needs: [fitter, jig], labels: {step: "10"}}
  - {machine: oven, duration: 0, setup: 2, wait: 1, labels: {step: "20"}}
transport:
  vehicles: [{name: cart, start: dock, calendar: night, downtime: [{start: 3, end: 4}]}]
  source: dock
  locations: [m1, m2, oven, dock]
  loaded: [[0, 0.02, 0.03, 0.02], [0.02, 0, 0.02, 0.03], [0.03, 0.02, 0, 0.04], [0.02, 0.03, 0.04, 0]]
  empty: [[0, 0.01, 0.02, 0.01], [0.01, 0, 0.01, 0.02], [0.02, 0.01, 0, 0.03], [0.01, 0.02, 0.03, 0]]
`

const doors = "order,product,quantity,due date\nd1,Door,10,2027-03-25"

// plantWorkbook has the plant's sheets, with pairs of name and content in their place or beside them.
func plantWorkbook(t testing.TB, changes ...string) string {
	sheets := maps.Clone(plantSheets)
	for i := 0; i < len(changes); i += 2 {
		sheets[changes[i]] = changes[i+1]
	}
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(sheets)) {
		pairs = append(pairs, name, sheets[name])
	}
	return workbookOf(t, "", withSheets(pairs...))
}

func cleared() (changes []string) {
	for name, content := range plantSheets {
		header, _, _ := strings.Cut(content, "\n")
		changes = append(changes, name, header)
	}
	return changes
}

func TestAPlantsWorkbookSaysAllThatItsManifestDoes(t *testing.T) {
	read := func(data string, options Options) string {
		options.Note = func(message shop.Fault) { t.Error(message) }
		instance, err := Read(File{Name: "f", Data: []byte(data)}, options)
		if err != nil {
			t.Fatal(err)
		}
		return compact(t, instance)
	}
	want := read(doors, plantBy(plantManifest))
	if !strings.Contains(want, "jobs:[{name:d1,product:door,quantity:10,dueAt:2027-03-25}]") {
		t.Errorf("the manifest gives %s", want)
	}
	for name, got := range map[string]string{
		"as the plant":          read(doors, plantBy(plantWorkbook(t))),
		"with the orders in it": read(plantWorkbook(t, "Orders", doors), Options{}),
	} {
		if got != want {
			t.Errorf("the workbook %s gives\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestAFaultInAPlantNamesItsSheetAndCell(t *testing.T) {
	var cases []readCase
	for _, c := range [][3]string{
		{"Settings", "setting,value\nstart,2027-03-22\ntime zone,Warsaw", `sheet "Settings", cell B3 (value): "Warsaw" is not a time zone`},
		{"Settings", "setting,value\nsatrt,2027-03-22", `cell A2 (setting): "satrt" is no setting (did you mean "start"?)`},
		{"Shifts", "calendar,days,from,to\nday,Mon-Fry,6,14", `sheet "Shifts", cell B2 (days): "Mon-Fry" is not days of the week`},
		{"Shifts", "calendar,days,from,to\nday,Mon,6,25:00", `cell D2 (to): "25:00" is not a time of day`},
		{"Shifts", "calendar,days,from\nday,Mon,6", `sheet "Shifts": needs a header with calendar, days, from, to`},
		{"Holidays", "date\nsoon", `sheet "Holidays", cell A2 (date): "soon" is not`},
		{"Machines", "machine,calendar\nm1,dya", `sheet "Machines", cell B2 (calendar): "dya" is no calendar of the sheet Shifts (did you mean "day"?)`},
		{"Machines", "machine\nm1\nM1", `cell A3 (machine): "M1" is listed twice`},
		{"Machines", "machine,pausable\nm1,perhaps", `cell B2 (pausable): "perhaps" is neither yes nor no`},
		{"People", "name,count\nfitter,0\njig,1", `sheet "People", cell B2 (count): `},
		{"Vehicles", "vehicle,start\ncart,yard", `sheet "Vehicles", cell B2 (start): "yard"`},
		{"Downtime", "name,from,to\nm3,1,2", `sheet "Downtime", cell A2 (name): "m3" is no machine`},
		{"Downtime", "name,from,to\nm1,2027-03-25,2027-03-23", `cell C2 (to): "2027-03-23" is not after`},
		{"Changeovers", "from,to,duration\na,b,1\na,b,2", `sheet "Changeovers", cell C3 (duration): an earlier row gives`},
		{"Routings", "product,machine,duration\ndoor,m1,long", `sheet "Routings", cell C2 (duration): "long" is not a number`},
		{"Routings", "product,machine,duration\ndoor,m3,1", `sheet "Routings", cell B2 (machine): the plant has no machine "m3"`},
		{"Travel", "from,to,distance\ndock,m1,far", `sheet "Travel", cell C2 (distance): "far" is not a number`},
	} {
		cases = append(cases, readCase{name: c[0], data: doors, options: plantBy(plantWorkbook(t, c[0], c[1])), fault: c[2]})
	}
	runReadCases(t, cases)
}

func TestAPlantsBreaksAndChangeoversToAnyFamily(t *testing.T) {
	book := workbookOf(t, "", withSheets("Settings", "setting,value\nstart,2027-03-22", "Machines", "machine,calendar\nm,night",
		"Shifts", "calendar,days,from,to,break\nnight,Fri,22:00,06:00,02:00-02:30", "Changeovers", "from,to,duration\n*,*,1\na,any,5\n*,c,7\na,b,2"))
	got := compact(t, mustRead(t, "job,machine,duration,family\nA,m,1,a\nB,m,1,b\nC,m,1,c", plantBy(book)).Instance)
	for _, want := range []string{
		"shifts:[{days:[Fri],from:22:00,to:02:00},{days:[Sat],from:02:30,to:06:00}]",
		"setups:[{from:a,to:b,duration:2},{from:a,to:c,duration:7},{from:b,to:a,duration:1},{from:b,to:c,duration:7},{from:c,to:a,duration:1},{from:c,to:b,duration:1}]",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
	runReadCases(t, []readCase{{data: doors, options: plantBy(plantWorkbook(t, "People", "name,cuont\nfitter,2\njig,")), fault: `"cuont" is no column of such a table`}})
}

func TestOrdersForAPlant(t *testing.T) {
	const shelves = "machines: [{name: saw, group: saws, setups: [{from: oak, to: bed, duration: 1}]}]\n" +
		"products: [{name: shelf, family: oak, operations: [{machine: saws, duration: 1, perUnit: 2}]}]"
	small, inHours := plantBy(shelves), plantBy(shelves+"\nclock: {start: \"2027-03-22\", unit: Hour}")
	runReadCases(t, []readCase{
		{name: "no names", data: "product,quantity\nshelf,1\n[S1] Shelf,2\nshelf,3", options: small, want: "shelf[oak]: saw 3; [S1] Shelf[oak]: saw 5; shelf (2)[oak]: saw 7"},
		{name: "two lines of one order", data: "order,product,qty\na,shelf,1\n,shelf,2\nTotal,,3", options: small, want: "a[oak]: saw 3; a (2)[oak]: saw 5"},
		{name: "a finished order", data: "order,product,qty,status\na,shelf,1,done\nb,shelf,1,", options: small, want: "a[oak]: saw 3; b[oak]: saw 3", progress: "{jobs:[{name:a,done:1}]}"},
		{name: "an unknown product", data: "order,product,qty\na,shlef,1", options: small, fault: `line 2, column 2 (product): "shlef" is not a product of the plant (did you mean "shelf"?)`},
		{name: "a missing quantity", data: "order,product,qty\na,shelf,1\nb,shelf,n/a", options: small, fault: `line 3, column 3 (quantity): job "b" has no quantity`},
		{name: "only a header", data: "order,product,qty", options: small, fault: "there are no rows below the header"},
		{name: "a template with its rows cleared", data: twoSteps, want: "a: saw 1, mill 2", options: plantBy(plantWorkbook(t, cleared()...))},
		{name: "no plant", data: doors, fault: "give the products' routings with --plant"},
		{name: "own steps take the product's family", data: "job,machine,duration,product\na,Saws,1,shelf\nb,saw,1,Bed", options: small, want: "a[oak]: saw 1; b[bed]: saw 1", note: `"Saws" is read as "saws"`},
		{name: "a machine without travel times", data: short + "a,m3,1", options: plantBy(edit(plantManifest, "- {name: oven,", "- {name: m3}\n- {name: oven,")), fault: `line 2, column 2 (machine): plant has no travel times for the machine "m3"`},
		{name: "times in the plant's unit", data: "job,machine,duration (min)\na,saw,90", options: inHours, want: "a: saw 1.5"},
		{name: "bare times in another", data: short + "a,saw,90", options: with(inHours, func(o *Options) { o.Unit = shop.Minute }), want: "a: saw 1.5"},
		{name: "jobs in a manifest", data: "jobs: [{name: a, product: shelf}]", options: small, want: "a[oak]: saw 3"},
		{name: "routings as a table", data: "product,qty\nbed,2", options: plantBy("product,machine,min/pc\nbed,saw,4"), want: "bed: saw 8"},
		{name: "a fault in its manifest", data: short + "a,saw,1", options: plantBy("machines:\n- name: saw\n  calendar: day"), fault: "plant, line 3: spec.instance.machines[0].calendar"},
		{name: "a plant as the orders", data: plantWorkbook(t), fault: "is a plant without orders"},
		{name: "a sheet that happens to be called Machines", data: workbookOf(t, twoSteps, withSheets("Machines", "machine\nlathe")), want: "a: saw 1, mill 2", note: `sheet "Machines": not used`},
		{name: "an unknown unlimited machine", data: twoSteps, options: Options{Unlimited: []string{"mil"}}, fault: `--unlimited: "mil" is not a machine of the orders or the plant (did you mean "mill"?)`},
	})
}

func TestShiftsGoToEachLimitedMachineWithoutACalendar(t *testing.T) {
	options := with(plantBy(`{calendars: [{name: shifts, shifts: [{days: [Sun], from: "00:00", to: "00:00"}]}], machines: [{name: own, calendar: shifts}, {name: saw}]}`), func(o *Options) {
		o.Start, o.Shifts, o.Unlimited = monday.Start, "Mon-Tue,Thu 06:00-14:00, 14:30-24:00; sat 6-12", []string{"Mill"}
	})
	instance, err := Read(File{Data: []byte(twoSteps)}, inMinutes(options))
	if err != nil {
		t.Fatal(err)
	}
	const want = "{name:shifts-2,shifts:[{days:[Mon,Tue,Thu],from:06:00,to:14:00},{days:[Mon,Tue,Thu],from:14:30,to:00:00},{days:[Sat],from:06:00,to:12:00}]}]," +
		"machines:[{name:own,calendar:shifts},{name:saw,calendar:shifts-2,pausable:true},{name:mill,unlimited:true}]"
	if got := compact(t, instance); !strings.Contains(got, want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	for _, options.Shifts = range []string{"06:00-14:00", "Mon-Fri", "Mon 06:00", "Mon 6-14, Sat 6-12", "Mon 6-25", "Mom 6-14", ";"} {
		if _, err := Read(File{Data: []byte(twoSteps)}, inMinutes(options)); err == nil || !strings.HasPrefix(err.Error(), "--shifts: ") {
			t.Errorf("%q gives %v", options.Shifts, err)
		}
	}
}
