package formats

import (
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/solver/shop"
)

// rows parts a table at " / ".
func rows(text string) string { return strings.ReplaceAll(text, " / ", "\n") }

// asked is a table that is a question, and is read as wanted with one of the answers that the question shows.
type asked struct{ name, data, answer, want, progress string }

func runAsked(t *testing.T, all []asked) {
	t.Helper()
	for _, c := range all {
		option, value, _ := strings.Cut(c.answer, " ")
		answered := inMinutes(monday)
		switch option {
		case "column":
			answered.Columns = columns(value).Columns
		case "answer":
			answered.Answers = answers(value).Answers
		default:
			answered.SameStep = SameStep(value)
		}
		runReadCases(t, []readCase{
			{name: c.name, data: rows(c.data), options: inMinutes(monday), fault: monday.Flag(option, value)},
			{name: c.name + ", answered", data: rows(c.data), options: answered, want: c.want, progress: c.progress},
		})
	}
}

const finished = "{jobs:[{name:A,done:1}]}"

func TestRowsThatDifferAreNoRepeats(t *testing.T) {
	const step = "Order,Step,Machine,Duration,"
	runAsked(t, []asked{
		{"order lines", step + "Line,Item / S,10,Saw,1,1,Left / S,20,Mill,2,1,Left / S,10,Saw,1,2,Right / S,20,Mill,2,2,Right", "column line=Line", "S-1: Saw 1, Mill 2; S-2: Saw 1, Mill 2", ""},
		{"products", step + "Item / S,10,Saw,1,Left / S,10,Saw,1,Right", "column line=Item", "S-Left: Saw 1; S-Right: Saw 1", ""},
		{"a component's name", step + "Item / S,10,Saw,1,Bar / S,10,Saw,1,Oil", "column product=", "S: Saw 1", ""},
		{"lots", step + "Lot,Due / A,10,Saw,1,1,5 / A,10,Saw,1,2,9", "column line=Lot", "A-1[d5]: Saw 1; A-2[d9]: Saw 1", ""},
		{"due dates", step + "Due / A,10,Saw,1,5 / A,10,Saw,1,9", "answer repeats=each", "A[d9]: Saw 1, Saw 1", ""},
		{"quantities", "Order,Op No,Work Center,Qty,min/pc / A,10,Mill,50,2 / A,10,Mill,30,2", "answer repeats=each", "A: Mill 100, Mill 60", ""},
		{"travellers", step + "Traveler / S,10,Saw,3,T1 / S,20,Mill,6,T1 / S,10,Laser,4,T2", "column line=Traveler", "S-T1: Saw 3, Mill 6; S-T2: Laser 4", ""},
		{"operations", step + "Operation / A,10,Mill,2,Rough / A,10,Mill,2,Finish / A,20,Bench,1,Pack", "same-step sequence", "A: Mill 2, Mill 2, Bench 1", ""},
		{"a branch in SAP", "Order,Sequence,Activity,Work center,Duration / A,0,10,Saw,1 / A,0,20,Mill,1 / A,1,10,Saw,1", "column line=Sequence", "A-0: Saw 1, Mill 1; A-1: Saw 1", ""},
		{"unnumbered repeats apart", "Order,Machine,Duration,Component / A,Saw,3,x / A,Mill,2,x / A,Saw,3,y / A,Mill,2,y", "answer repeats=once", "A: Saw 3, Mill 2", ""},
		{"two statuses", step + "Status / A,10,Mill,9,Open / A,10,Mill,9,Done", "answer repeats=once", "A: Mill 9", finished},
		{"booked pieces", step + "Qty,Qty completed / A,10,Saw,2,10,4 / A,10,Saw,2,10,6", "answer repeats=bookings", "A: Saw 2", finished},
		{"pieces so far", step + "Qty,Qty completed / A,10,Saw,10,10,2 / A,10,Saw,10,10,8", "answer repeats=once", "A: Saw 2", ""},
		{
			"booked time", step + "Time spent,Status / A,10,Mill,10,3,running / A,10,Mill,10,2,running", "answer repeats=bookings",
			"A: Mill 10", "{jobs:[{name:A,running:{machine:Mill,remaining:5}}]}",
		},
	})
	runReadCases(t, []readCase{
		{name: "also with the habit", data: rows(step + "Item / S,10,Saw,1,Left / S,10,Saw,1,Right"), options: answers("repeats=once"), fault: "--column line=Item"},
		{name: "a machine that a job comes back to", data: rows("Order,Machine,Duration,Note / A,Saw,3,x / A,Mill,2,y / A,Saw,3,z"), want: "A: Saw 3, Mill 2, Saw 3"},
		{name: "a link to all lines", data: rows(step + "Line,After / S,10,Saw,1,1, / S,10,Saw,1,2, / T,10,Saw,1,1,S"), options: columns("line=Line"), want: "S-1: Saw 1; S-2: Saw 1; T-1[after S-1+S-2]: Saw 1"},
	})
}

func TestAnUnusedColumnThatBearsOnThePlanIsAQuestion(t *testing.T) {
	const own, sap = "Order,Machine,Duration,", "Order,Activity,Work center,Processing time (min),"
	runAsked(t, []asked{
		{"times under a system's profile", sap + "Cleaning (min) / A,10,Saw,1,5", "column teardown=Cleaning (min)", "A: Saw 6", ""},
		{"dates under a system's profile", sap + "Wanted / A,10,Saw,1,2027-03-24", "column due=Wanted", "A[d2027-03-24]: Saw 1", ""},
		{"a number before a unit", "Auftrag;Arbeitsplatz;Vorgabewert 1;Einh.;Bearbeitungszeit;Einh. / A;Saw;30;MIN;2;H", "column setup=Vorgabewert 1", "A: Saw 150", ""},
		{"a word for setups", own + "Changeover / A,Saw,10,50", "column setup=Changeover", "A: Saw 60", ""},
		{"a word for times", own + "Tempo de limpeza / A,Saw,10,5", "column teardown=Tempo de limpeza", "A: Saw 15", ""},
		{"hours that are booked", own + "Status,Booked hrs / A,Saw,90,running,1", "column spent=Booked hrs", "A: Saw 90", "{jobs:[{name:A,running:{machine:Saw,remaining:30}}]}"},
		{"status words", own + "Status,Phase / A,Saw,1,Released,Finished", "column status=Phase", "A: Saw 1", finished},
		{"the order's status", own + "Op status,Status / A,Saw,1,open,Closed", "column orderStatus=Status", "A: Saw 1", finished},
		{"other orders", own + "Źródło / MO/1,Saw,1,S12 / MO/2,Saw,1,MO/1", "column parent=Źródło", "MO/1[after MO/2]: Saw 1; MO/2: Saw 1", ""},
		{"a yield", own + "Qty,Yield / A,Saw,10,10,8", "column made=Yield", "A: Saw 2", ""},
		{"a balance", own + "Qty,Balance / A,Saw,10,10,8", "column unmade=Balance", "A: Saw 8", ""},
		{"the date of a step's end", own + "Actual finish / A,Saw,2,2027-03-19 / A,Mill,4,", "column done=Actual finish", "A: Saw 2, Mill 4", finished},
		{"rush orders", own + "Due,Rush / A,Saw,2,5, / B,Saw,2,5,yes", "column priority=Rush", "A[d5]: Saw 2; B[d5 w2]: Saw 2", ""},
	})
	runReadCases(t, []readCase{
		{name: "orders on hold", data: rows(own + "On hold / A,Saw,2,yes"), fault: "--column 'orderStatus=On hold'"},
		{name: "beside a missing column", data: rows("job,stpe,Cell,duration / a,1,x,1 / a,2,y,1"), fault: "--column step=stpe"},
		{name: "what gamx has added", data: rows("job,machine,duration,planned start,planned end,planned machine / a,m,1,2027-03-22 06:00,2027-03-22 07:00,m"), want: "a: m 1"},
	})
}

func TestCellsUnderAnUnknownHeadingAreAQuestionIfTheySuitAFieldThatIsLacking(t *testing.T) {
	const own, total = "Order,Machine,Duration,", "Order,Machine,Total time,"
	runAsked(t, []asked{
		{"times", own + "Seřízení / A,Saw,10,5 / A,Mill,10,2.5", "column setup=Seřízení", "A: Saw 15, Mill 12.5", ""},
		{"times beside a setup", own + "Setup,Sušení / A,Saw,10,1,30 / A,Mill,10,1,0", "column move=Sušení", "A: Saw 11 ~30, Mill 11", ""},
		{"times with their unit", total + "Sušení / A,Saw,10,2 h / A,Mill,10,", "column move=Sušení", "A: Saw 10 ~120, Mill 10", ""},
		{"due times", own + "Lhůta / A,Saw,10,50", "column due=Lhůta", "A[d50]: Saw 10", ""},
		{"dates as digits", own + "Lhůta / A,Saw,10,20270324", "column due=", "A: Saw 10", ""},
		{"numbers that say nothing", own + "Paleta / A,Saw,10,5", "column ignore=Paleta", "A: Saw 10", ""},
		{"pieces made", total + "Qty,Hotovo / A,Saw,10,10,8 / A,Mill,10,10,0", "column made=Hotovo", "A: Saw 2, Mill 10", ""},
		{"steps", total + "Pořadí / A,Mill,1,20 / A,Saw,2,10", "column step=Pořadí", "A: Saw 2, Mill 1", ""},
		{"ticks", total + "Hotovo / A,Saw,1,x / A,Mill,2,", "column done=Hotovo", "A: Saw 1, Mill 2", finished},
		{"priorities in words", total + "Due,Naléhavost / A,Saw,1,5,Low / B,Saw,1,5,High", "column priority=Naléhavost", "A[d5]: Saw 1; B[d5 w2]: Saw 1", ""},
		{"people", total + "Kdo / A,Saw,1,Ann / A,Mill,2,Bob / B,Mill,1,Ann", "column needs=Kdo", "A: Saw 1+Ann, Mill 2+Bob; B: Mill 1+Ann", ""},
		{"other machines", total + "Stroj / A,Saw,1,Mill / B,Mill,2,Mill", "column machine=Stroj", "A: Mill 1; B: Mill 2", ""},
		{"a group's machines", "Order,Machine group,Duration,Stroj / A,Saws,1,S1 / B,Saws,2,S2", "column machine=Stroj", "A: S1 1; B: S2 2", ""},
	})
	plant := plantBy("{resources: [{name: jig}], machines: [{name: Saw, setups: [{from: oak, to: ash, duration: 5}]}]}")
	runReadCases(t, []readCase{
		{name: "a quantity", data: rows("Order,Machine,Setup (min),Run time (min),Kusy / A,Saw,1,2,40"), fault: "--column quantity=Kusy"},
		{name: "ranks", data: rows(total + "Due,Rang / A,Saw,1,5,1 / B,Saw,1,5,3"), fault: "--column priority=Rang"},
		{name: "the plant's families", data: rows(own + "Holz / A,Saw,1,oak"), options: plant, fault: "--column family=Holz"},
		{name: "the plant's tools", data: rows(own + "Mit / A,Saw,1,jig"), options: plant, fault: "--column needs=Mit"},

		{name: "common headings", data: rows(own + "Customer,Drawing No,Rev,Width,Unit cost,Scrap qty,Week / A,Saw,1,Acme,12,2,40,1.5,3,12"), want: "A: Saw 1"},
		{name: "codes and measures", data: rows(own + "Zakázka,Délka (mm),Role,Závod / A,Saw,1,400123,40,5 m,1 / A,Mill,1,400124,60,6 m,1"), want: "A: Saw 1, Mill 1"},
		{name: "names of orders and operations", data: rows(own + "Zákazník,Úkon / A,Saw 1,1,Acme,Cut / A,Mill,1,Acme,Face / B,Saw 2,1,Bolt,Cut"), want: "A: Saw 1 1, Mill 1; B: Saw 2 1"},
		{name: "a component's numbers", data: rows("Order,Step,Machine,Duration,Množství / A,10,Saw,1,5 / A,10,Saw,1,7"), want: "A: Saw 1"},
		{name: "ranks without due dates", data: rows(total + "Rang / A,Saw,1,1 / B,Saw,1,3"), want: "A: Saw 1; B: Saw 1"},
		{name: "beside times with their units", data: rows("Order,Machine,Duration,Unit,Paleta / A,Saw,1,h,5"), want: "A: Saw 1"},
	})
}

func TestASlipInASourceIsAQuestion(t *testing.T) {
	table := func(parent, source string) string {
		return "Reference,Source,Work Orders/Work Center,Work Orders/Expected Duration / " + parent + ",S00042,Bench,1 / WH/MO/00207," + source + ",Saw,2"
	}
	const parent, linked, apart = "WH/MO/00103", "WH/MO/00103[after WH/MO/00207]: Bench 1; WH/MO/00207: Saw 2", "WH/MO/00103: Bench 1; WH/MO/00207: Saw 2"
	runAsked(t, []asked{
		{"a dropped digit", table(parent, "WH/MO/0013"), "answer parent:WH/MO/0013=" + parent, linked, ""},
		{"a doubled digit", table(parent, "WH/MO/001033"), "answer parent:WH/MO/001033=" + parent, linked, ""},
		{"after a reordering rule", table(parent, "OP/00007 - WH/MO/0103"), "answer parent:WH/MO/0103=" + parent, linked, ""},
		{"a letter after one", table(parent, "OP/00007 - WH/M/00103"), "answer parent:WH/M/00103=", apart, ""},
		{"of a backorder", table(parent+"-002", "WH/MO/0103"), "answer parent:WH/MO/0103=" + parent + "-002", strings.ReplaceAll(linked, parent, parent+"-002"), ""},
	})
	runReadCases(t, []readCase{
		{name: "another order of the series", data: rows(table(parent, "WH/MO/00104")), want: apart, note: `"WH/MO/00104" is not a job of this table, so nothing waits for "WH/MO/00207"`},
		{name: "numbers that grow", data: rows("job,machine,duration,parent / MO-19,m,1, / MO-20,m,1,MO-9"), want: "MO-19: m 1; MO-20: m 1"},
		{name: "a predecessor, among finished ones", data: rows("job,machine,duration,after / 400123,m,1, / 400555,m,1,40123"), options: answers("missing=done"), fault: "--answer after:40123=400123"},
	})
}

func TestATimeWithoutStepAndMachineIsATotalOnlyIfItShowsThat(t *testing.T) {
	const sap = "Order,Activity,Work center,Processing time,Unit / A,10,Saw,30,MIN / A,20,Mill,2,H / A,30,Saw,1,H / "
	const steps = "A: Saw 30, Mill 120, Saw 60"
	runAsked(t, []asked{
		{"a wait", sap + "A,,,48,H", "answer bareTimes=wait", steps + " ~2880", ""},
		{"a total that is out of date", sap + "A,,,48,H", "answer bareTimes=total", steps, ""},
		{"where rows leave out their order", sap + ",40,Saw,1,H / ,,,48,H", "answer bareTimes=wait", steps + ", Saw 60 ~2880", ""},
	})
	runReadCases(t, []readCase{
		{name: "the sum", data: rows(sap + "A,,,3.5,H"), want: steps, told: "1 row left out (a total)"},
		{name: "the sum of the bare numbers", data: rows(sap + "A,,,33,"), want: steps, told: "1 row left out (a total)"},
		{name: "a sum for each unit", data: rows(sap + "A,,,3,H / A,,,30,MIN"), want: steps, told: "2 rows left out (a total)"},
		{name: "of no order", data: rows(sap + ",,,999,"), want: steps, told: "1 row left out (a total)"},
	})
}

func TestCellsWithTwoReadingsAreAQuestion(t *testing.T) {
	const own = "Order,Machine,Duration,"
	runAsked(t, []asked{
		{"a list by machine", "Machine,Order,Step,Duration / Saw,A,10,1 / ,B,10,2 / Mill,B,20,4 / ,A,20,3", "answer noMachine=above", "A: Saw 1, Mill 3; B: Saw 2, Mill 4", ""},
		{"one piece or a tick", own + "Qty,Done / A,Saw,100,100,1", "column made=Done", "A: Saw 99", ""},
		{"a base quantity", "Order,Machine,Qty,Base quantity,Setup,Machine time / A,Saw,500,100,30,12", "column perUnit=Machine time", "A: Saw 90", ""},
		{"a share or a percentage", own + "% done / A,Saw,4,0.5", "answer percentDone:0.5=50%", "A: Saw 2", ""},
		{"nothing remains", own + "Remaining / A,Saw,9,0 / A,Mill,5,5", "answer noneLeft=done", "A: Saw 9, Mill 5", finished},
		{"a stopped step", own + "Status / A,Saw,9,Stopped / B,Saw,1,", "answer status:Stopped=hold", "B: Saw 1; unplanned [A]", ""},
		{"a code that is denied", own + "Status / A,Saw,9,NOT CNF", "answer status:NOT CNF=open", "A: Saw 9", ""},
		{"words among ranks", own + "Due,Priority / A,Saw,1,1,1 / B,Saw,1,1,High", "column priority=", "A[d1]: Saw 1; B[d1]: Saw 1", ""},
		{
			"mostly midnight", own + "Due / A,m,1,2027-03-24 00:00 / B,m,1,2027-03-25 00:00 / C,m,1,2027-03-26 14:00", "answer midnight=day-end",
			"A[d2027-03-24]: m 1; B[d2027-03-25]: m 1; C[d2027-03-26T14:00]: m 1", "",
		},
		{
			"a first step that waits", "Manufacturing Order,Work Center,Expected Duration,Status / M,Bench,6,Waiting for another WO / M,Saw,5,Ready",
			"answer stepOrder=newest-first", "M: Saw 5, Bench 6", "",
		},
	})
}

func TestShapesWithOneReading(t *testing.T) {
	const own = "Order,Machine,Duration,"
	runReadCases(t, []readCase{
		{name: "a missing time may be for each piece", data: rows("Auftrag;Maschine;Stück;te / A;Saw;100;2"), fault: "--column perUnit=HEADING"},
		{name: "ditto marks", data: rows(`Order,Machine,Duration / A,Saw,1 / B,〃,2 / C,"""",3`), want: "A: Saw 1; B: Saw 2; C: Saw 3"},
		{name: "a title of finished work", data: rows("Order,Machine,Duration / A,Saw,1 / Finished last week / B,Saw,8"), fault: "looks like a title"},
		{name: "a header of two rows", data: rows("Order,Machine,Time,,Dates / ,,Setup,Run,Due / A,Saw,1,2,5"), fault: "line 2: the header seems to go on"},
		{name: "cavities", data: rows("Order,Machine,Quantity,Cycle time (s),Cavities / A,IMM,7200,30,4"), want: "A: IMM 54000"},
		{name: "percentages", data: rows(own + "% complete / A,Saw,2,100% / A,Mill,4,50%"), want: "A: Saw 2, Mill 2", progress: finished},
		{name: "a time of zeros", data: rows("Order,Activity,Work center,Processing time (h),Machine time (h) / A,10,Saw,0,5"), want: "A: Saw 5"},
		{name: "a setup within the total", data: rows("Job,Machine,Setup,All / A,Saw,1,3"), options: columns("total=All", "setup=Setup"), want: "A: Saw 3"},
		{name: "a time for each piece beside a total", data: rows("Job,Machine,Qty,te,Total time / A,Saw,2,3,6"), options: columns("perUnit=te"), want: "A: Saw 6"},
		{name: "no priority is a normal one", data: rows(own + "Due,Priority / A,m,1,1,Low / B,m,1,1,"), want: "A[d1]: m 1; B[d1 w2]: m 1"},
		{name: "job cards without ids", data: rows("Work Order,Operation,Workstation,Time,Qty To Manufacture / W,Cut,Saw,10,1 / W,Pack,Pack,5,1"), want: "W: Saw 10, Pack 5"},
		{name: "ids that do not count", data: rows("ID,Work Order,Workstation,Sequence Id,Time / x7,W,Saw,0,2 / b2,W,Pack,0,1"), want: "W: Saw 2, Pack 1"},
		{name: "ERPNext's sequence", data: rows("ID,Workstation (Operations),Operation Time (Operations),Sequence ID (Operations) / W,Pack,2,2 / ,Saw,1,1"), want: "W: Saw 1, Pack 2"},
		{name: "ERPNext's time for the lot", data: rows("ID,Qty To Manufacture,Workstation (Operations),Operation Time (Operations),Batch Size (Operations) / W,10,Saw,60,1"), want: "W: Saw 60"},
		{name: "weeks of short days", data: rows("job,machine,duration (weeks) / a,m,1"), options: answers("day=8h"), fault: "give it in days or hours"},
		{name: "waits are counted", data: rows("job,machine,duration (h) / a,m,2 / a,,3 / a,n,1"), want: "a: m 2 ~3, n 1", told: "3 h of waits"},
	})
}

func TestASavedProfileHoldsItsColumnsAndYieldsToFlags(t *testing.T) {
	const header = "Order,Machine,Setup,Run,Due,Status / "
	saved, err := Inspect(File{Data: []byte(rows(header + "A,Saw,1,2,03/24/2027,Open"))}, with(monday, func(o *Options) { o.Unit = shop.Hour })).Profile.Text()
	if err != nil {
		t.Fatal(err)
	}
	options := with(monday, func(o *Options) { o.Profile = &File{Data: saved} })
	const renamed = "Order,Machine,X,Run,Due,Y / A,Saw,1,2,04/05/2027,Open"
	runReadCases(t, []readCase{
		{name: "the order of dates", data: rows(header + "A,Saw,1,2,04/05/2027,"), options: options, want: "A[d2027-04-05]: Saw 3", told: "3 h of work"},
		{name: "another unit", data: rows(header + "A,Saw,60,60,,"), options: inMinutes(options), want: "A: Saw 120", told: "2 h of work"},
		{name: "a lost setup", data: rows(renamed), options: options, fault: "--column setup=HEADING"},
		{name: "a lost status", data: rows(renamed), options: options, fault: "--column status=HEADING"},
		{name: "both answered", data: rows(renamed), options: with(options, func(o *Options) { o.Columns = columns("setup=X", "status=").Columns }), want: "A[d2027-04-05]: Saw 3"},
	})
}

func TestColumnsForTheRulesOfAWorkshopAndAFleet(t *testing.T) {
	plant := plantBy("{machines: [{name: oven, capacity: 9}], products: [{name: pin, operations: [{machine: oven, duration: 5}]}]}")
	const steps = "job,step,machine,duration,"
	for _, c := range []struct {
		data, want string
		options    Options
	}{
		{data: steps + "setup,teardown,setter / a,1,m,5,2,1,Ann", want: "{machine:m,duration:6,setup:2,setupNeeds:[Ann],"},
		{data: steps + "setup / a,1,m1,5,2 / a,1,m2,5,3", want: "options:[{machine:m1,duration:5,setup:2},{machine:m2,duration:5,setup:3}]"},
		{data: "job,machine,total time,setup / a,m,5,2", want: "{machine:m,duration:3,setup:2}"},
		{data: steps + "operator,amounts / a,1,m,5,Ann,0.3", want: "amounts:{Ann:0.3},needs:[Ann]"},
		{data: steps + "needs,amounts / a,1,m,5,Ann; jig,ann: 0.5", want: "amounts:{Ann:0.5},needs:[Ann,jig]"},
		{data: steps + "longest wait / a,1,m,5,0 / a,2,n,5,", want: "{machine:m,duration:5,maxWait:0,"},
		{data: steps + "holds / a,1,m,5,rack / a,2,n,5,pallet / a,3,m,5,pallet / a,4,n,1,", want: "holds:[{name:rack,from:1},{name:pallet,from:2,to:3}]"},
		{data: "job,machine,qty,max lot,total time,setup / a,m,100,50,210,10", want: "lotSize:50,operations:[{machine:m,duration:0,perUnit:2,setup:10}]"},
		{data: "order,product,qty,max lot,size,holds / a,pin,4,2,3,tray", want: "lotSize:2,size:3,holds:[{name:tray}]", options: plant},
		{data: "job,machine,duration,size,source / a,m,1,XL,web", want: "jobs:[{name:a,operations:"},
		{data: "job,machine,duration,source,sink / a,saw,1,dock, / b,,,Saw,dock", want: "{name:b,source:saw,sink:dock}", options: travelBy(cleanTravel)},
	} {
		if got := compact(t, mustRead(t, rows(c.data), c.options).Instance); !strings.Contains(got, c.want) {
			t.Errorf("%s\ngives %s\nwant %s", c.data, got, c.want)
		}
	}
	const lots = "job,machine,qty,max lot,min/pc / a,m,4,2,1"
	if got := compact(t, mustRead(t, rows(lots), reportBy("job,done\na/1,1")).Progress); got != "{jobs:[{name:a/1,done:1}]}" {
		t.Errorf("a report of a lot gives %s", got)
	}
	fleet := plantBy("transport: {locations: [saw, mill], loaded: [[0, 1], [1, 0]], chargers: [{location: saw}], vehicles: [{name: v, battery: {runTime: 9, chargeTime: 1}}]}")
	fleet.Progress = reportBy("vehicle,charge\nv,40%").Progress
	if got := compact(t, mustRead(t, twoSteps, fleet).Progress); got != "{vehicles:[{name:v,charge:0.4}]}" {
		t.Errorf("a report of a charge gives %s", got)
	}
	runReadCases(t, []readCase{
		{name: "a lot's time or the order's", data: rows("job,machine,qty,max lot,duration / a,m,100,50,9"), fault: "--column total=duration"},
		{name: "a lot size beside the quantity", data: rows("job,machine,qty,lot size,min/pc / a,m,100,50,9"), fault: "--column 'lotSize=lot size'"},
		{name: "a choice of setters", data: rows(steps + "setter / a,1,m,5,Ann or Bob"), fault: "one name with a count"},
	})
}
