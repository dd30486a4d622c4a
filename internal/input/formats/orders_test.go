package formats

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

func with(options Options, change func(*Options)) Options {
	change(&options)
	return options
}

func columns(pairs ...string) Options {
	options := Options{Columns: map[string]string{}}
	for _, pair := range pairs {
		field, heading, _ := strings.Cut(pair, "=")
		options.Columns[field] = heading
	}
	return options
}

func answers(pairs ...string) Options {
	return Options{Answers: columns(pairs...).Columns}
}

const odooOrders = `ID,Priority,Reference,Start,End,Deadline,Product,Source,Quantity To Produce,Unit of Measure,Expected Duration,Real Duration,Status,Responsible,Work Orders/Work Order,Work Orders/Sequence,Work Orders/Work Center,Work Orders/Expected Duration,Work Orders/Real Duration,Work Orders/Duration Per Unit,Work Orders/Start,Work Orders/Status,Components/Product,Components/Quantity
7,Normal,MO/1,2027-03-19 08:00:00,2027-03-19 12:00:00,2027-03-23 10:00:00,[T1] Table,S0042,4,Units,95,31,In Progress,,Cut,100,Saw,30,28,7,2027-03-19 08:00:00,Finished,Leg,16
,,,,,,,,,,,,,,Mill,100,Mill,45,3,0.75,,In Progress,Top,4
,,,,,,,,,,,,,,Oil,100,Booth,20,0,0,,Blocked,Screw,32
,,,,,,,,,,,,,,,,,,,,,,Glue,1
8,Normal,MO/2,2027-03-22 08:00:00,,,[L1] Leg,MO/3,8,Units,10,0,Confirmed,,Cut,100,Saw,10,0,0,,To Do,Beam,1
9,Urgent,MO/3,2027-03-22 09:00:00,,,[C1] Chair,,2,Units,15,0,Confirmed,,Fit,100,Bench,15,0,0,,Blocked,Leg,8
10,Normal,MO/4,2027-03-22 09:00:00,,,[C1] Chair,,2,Units,15,0,Cancelled,,Fit,100,Bench,15,0,0,,Blocked,Leg,8
`

var exportCases = []readCase{
	{
		name: "Odoo's orders, among columns with similar names", data: odooOrders, options: monday,
		want:     "MO/1[d2027-03-23T10:00]: Saw 30, Mill 45, Booth 20; MO/2: Saw 10; MO/3[w2 after MO/2]: Bench 15; MO/4: Bench 15",
		progress: "{jobs:[{name:MO/1,done:1,running:{machine:Mill,remaining:42}},{name:MO/4,skipped:[1]}]}",
	},
	{
		name: "Odoo's work orders, grouped", want: "MO/1: Saw 30, Mill 20",
		data: "Work Order,Manufacturing Order,Work Center,Original Production Quantity,Duration Per Unit,Expected Duration,Real Duration\n" +
			"MO/1 (2),,,,,50,\nCut,MO/1,Saw,4,2,30,8\nMill,MO/1,Mill,4,0,20,0\n", told: "a group's title",
	},
	{
		name: "an Odoo order without work orders", want: "MO/2: Saw 5; unplanned [MO/1]",
		data: "Reference,Work Orders/Work Center,Work Orders/Expected Duration\nMO/1,,\nMO/2,Saw,5\n", told: "an order without steps",
	},
	{
		name: "ERPNext's job cards", options: with(monday, func(o *Options) { o.SameStep = source.Parallel }),
		data: "ID,Work Order,Operation,Sequence Id,Workstation,Workstation Type,Qty To Manufacture,Expected Time Required (In Mins),Total Time in Mins,Expected End Date,Status\n" +
			"JC-1,WO-1,Cut,1,Saw,Cutting,5,10,12,24-03-2027 12:00:00,Completed\nJC-2,WO-1,Turn,2,Lathe,Turning,5,40,0,24-03-2027 12:00:00,Open\nJC-3,WO-1,Mill,2,Mill,Milling,5,25,0,24-03-2027 12:00:00,Open\n",
		want:     "WO-1/1: Saw 10; WO-1/2[after WO-1/1]: Lathe 40; WO-1/3[after WO-1/1]: Mill 25; WO-1[after WO-1/2+WO-1/3]: Lathe 0",
		progress: "{jobs:[{name:WO-1/1,done:1}]}",
	},
	{
		name: "ERPNext's work orders with their operations", want: "WO-1: Saw 10, Mill 25",
		data: "ID,Qty To Manufacture,Status,Operation (Operations),Sequence ID (Operations),Workstation (Operations),Time (Operations)\nWO-1,5,Not Started,Cut,0,Saw,10\n,,,Mill,0,Mill,25\n",
	},
	{
		name: "SAP's operations, with a unit for each time", options: monday, want: "5001[d2027-03-26]: SAW 150, MILL 90.5", progress: "{jobs:[{name:5001,done:1}]}",
		data: "Order;Sequence;Activity;Work center;Operation Quantity (MEINH);Unit;Setup time;Unit;Processing time;Unit;Basic finish date;System Status\n" +
			"5001;0;0010;SAW;10;PC;30;MIN;2;H;26.03.2027;CNF PRT REL\n5001;0;0020;MILL;10;PC;30;S;1,5;STD;26.03.2027;PRT REL\n5001;;;;20;;60;;3,5;;;\n", told: "left out (a total)",
	},
	{name: "one column of units", data: "job,machine,setup,duration,unit\na,m,1,2,h\na,n,5,10,min", want: "a: m 180, n 15"},
	{name: "a row's unit that is for each piece", data: "job,machine,qty,time,unit\na,m,10,30,s/pc\na,n,10,2,min", want: "a: m 5, n 2"},
	{name: "a row's unknown unit", data: "job,machine,duration,unit\na,m,1,h\na,m,1,kg", fault: `line 3, column 4: "kg" is not a unit of time`},
	{name: "a quantity's unit", data: "order,machine,duration,unit\na,m,1,m", want: "a: m 1"},
	{name: "two columns of one rank", data: "job,machine,run time,operation time\na,m,1,2", fault: `both "run time" and "operation time" could be the duration`},
	{name: "the choice between them", data: "job,machine,run time,operation time\na,m,1,2", options: columns("duration=Operation Time"), want: "a: m 2", told: `columns not used: "`},
	{name: "headings in another language", data: "Zlecenie;Gniazdo;Czas\na;m;2", options: columns("job=Zlecenie", "machine=Gniazdo", "duration=3"), want: "a: m 2"},
	{name: "a heading that is not there", data: twoSteps, options: columns("due=machnie"), fault: `no column has that heading (did you mean "machine"?)`},
	{name: "a field that is not there", data: twoSteps, options: columns("machnie=job"), fault: `"machnie" is not a field (did you mean "machine"?)`},
	{name: "a field left out", data: "job,machine,duration,status\na,m,1,done", options: columns("status="), want: "a: m 1", told: `columns not used: "`},
}

func TestExports(t *testing.T) { runReadCases(t, exportCases) }

var rowCases = []readCase{
	{name: "no job in the first row", data: short + ",m,1", fault: "line 2, column 1 (job): the cell is empty, and no row above"},
	{name: "labelled subtotals", data: short + "a,m,1\n,n,2\na Total,,3\nb,m,4\nb,Subtotal,4\n,Total,7", want: "a: m 1, n 2; b: m 4", told: "left out (a total)"},
	{name: "subtotals without a label", data: short + "a,m,1\n,n,2\n,,3\nb,m,4\n,,4\n,,7", want: "a: m 1, n 2; b: m 4", told: "left out (a total)"},
	{name: "a sum above its steps", data: "job,step,machine,duration\na,,,3\n,1,m,1\n,2,n,2", want: "a: m 1, n 2", told: "left out (a total)"},
	{name: "a time that is neither a step nor a sum", data: "job,step,machine,duration\na,1,m,1\na,,,5", fault: "--answer bareTimes=wait"},
	{name: "a machine whose name begins like a sum", data: short + "a,Total wash,1", want: "a: Total wash 1"},
	{name: "waits before, between and after", data: short + "a,,7\na,m,1\na,,48\na,n,2\na,,5", want: "a[r7]: m 1 ~48, n 2 ~5"},
	{name: "only a wait", data: short + "a,,7\nb,m,1", want: "a: bought in 7; b: m 1"},

	{name: "a list of like machines", data: short + `a,"M1, M2",1`, want: "a: M1 1|M2 1"},
	{name: "a list of known machines", data: short + "a,saw or mill,1\nb,saw,1\nb,mill,1", want: "a: saw 1|mill 1; b: saw 1, mill 1"},
	{name: "a list with one known machine", data: short + "a,\"saw; laser\",1\nb,saw,1", fault: "--answer machineLists=yes"},
	{name: "names with a comma", data: short + "a,\"Mill, 3-axis\",1\na,\"Mill, large\",1", fault: "--answer machineLists=yes"},
	{name: "a slash", data: short + "a,M1/M2,1\na,Q/A,1\nb,M1,1\nb,M2,1", want: "a: M1 1|M2 1, Q/A 1; b: M1 1, M2 1"},
	{name: "two machines at once", data: short + "a,saw+mill,1\nb,saw,1\nb,mill,1", fault: "names two machines"},

	{name: "like machines on one step", data: "job,op no,machine,duration\na,1,Mill 1,1\na,1,Mill 2,2", want: "a: Mill 1 1|Mill 2 2"},
	{name: "unlike ones", data: "job,op no,machine,duration\na,1,saw,1\na,1,mill,2", fault: "--same-step sequence"},
	{name: "a whole job on one step", data: "job,step,machine,duration\na,1,saw,1\na,1,mill,2\na,1,booth,3", fault: "--same-step sequence"},
	{
		name: "side by side at the start", options: Options{SameStep: source.Parallel},
		data: "job,step,machine,duration,due,after\na,1,m,1,9,b\na,1,n,2\na,2,m,3\na,3,n,4\nb,1,m,1",
		want: "a/1[after b]: m 1; a/2[after b]: n 2; a[d9 after a/1+a/2]: m 3, n 4; b: m 1",
	},
	{name: "side by side with a fleet", data: "job,step,machine,duration\na,1,saw,1\na,1,mill,2", options: with(travelBy(cleanTravel), func(o *Options) { o.SameStep = source.Parallel }), fault: "cannot be used with a fleet"},

	{name: "a quantity for each row", data: "job,machine,qty,min/pc\na,m,10,2\na,n,8,2\na,m,,1", want: "a: m 20, n 16, m 10"},
	{name: "pieces an hour", data: "job,machine,quantity,pcs/h,setup (min)\na,m,90 pcs,60,5", want: "a: m 95"},
	{name: "a time for a hundred", data: "job,machine,quantity,Run (h/100)\na,m,50,3", want: "a: m 1.5"},
	{name: "sixths add up", data: "job,machine,quantity,setup (min),Cycle time (s)\na,m,6,0,10", want: "a: m 1"},
	{name: "our own two times add up", data: "job,machine,quantity,duration,per unit\na,m,10,20,2", want: "a: m 40"},
	{name: "a duration that sums up the others", data: "job,machine,qty,setup,cycle time,duration\na,m,10,5,2,25\na,n,10,0,1,10", want: "a: m 25, n 10"},
	{name: "a quantity that no time depends on", data: "job,machine,duration,qty\na,m,3,10", want: "a: m 3"},
	{name: "the same, by the piece", data: "job,machine,duration,qty\na,m,3,10", options: columns("perUnit=duration"), want: "a: m 30"},
	{name: "a missing quantity", data: "job,machine,qty,min/pc\na,m,,2\nb,m,1,2", fault: "line 2, column 3 (quantity): the cell is empty"},

	{name: "an operator and a tool", data: "job,machine,duration,operator,tool\na,m,1,Ann,\"jig, clamp\"\nb,m,1,-,", want: "a: m 1+Ann+clamp+jig; b: m 1"},
	{name: "either operator", data: "job,machine,duration,operator\na,m,1,Ann or Bob", want: "a: m 1+Ann|m 1+Bob"},
	{name: "a row for each operator", data: "job,step,machine,duration,operator\na,1,m,1,Ann\na,1,m,2,Bob", want: "a: m 1+Ann|m 2+Bob"},
	{name: "a tick for finished steps", data: "job,machine,duration,done\na,m,1,yes\na,n,2,no", want: "a: m 1, n 2", progress: "{jobs:[{name:a,done:1}]}"},
	{name: "a count of finished pieces", data: "job,machine,duration,done\na,m,1,7", fault: `"done" goes by the pieces, and no column is the quantity`},
	{name: "two statuses that agree", data: "job,machine,duration,status,state\na,m,1,Finished,done", want: "a: m 1", progress: "{jobs:[{name:a,done:1}]}", told: `columns not used: "`},
	{name: "a date and its time", data: "job,machine,duration (h),due date,due time\na,m,1,2027-03-23,14:00", options: monday, want: "a[d2027-03-23T14:00]: m 1"},
	{name: "times that an export should not lose", data: "order,machine,time,move time,alt. machine\na,m,1,2,n", fault: `"alt. machine" names other machines`},
	{name: "operations that may be codes", data: "order,operation,machine,duration\na,7,m,1\na,3,n,2", fault: "if they are codes: --column step="},
	{name: "machines parted by a space", data: short + "a,M1 M2,1\nb,M1,1\nb,M2,1", want: "a: M1 1|M2 1; b: M1 1, M2 1"},
	{name: "predecessors with their steps", data: "job,step,machine,duration,predecessor\nA,10,m,1,\nA,20,m,1,A-10\nB,10,n,1,A/20", want: "A: m 1, m 1; B[after A]: n 1"},
	{name: "a number of operators", data: "job,machine,duration,operators\na,m,1,2", fault: "it holds counts, and not names"},

	{name: "several predecessors", data: "job,machine,duration,predecessors\na,m,1,\nb,m,1,\nc,m,1,\"A; b\"", want: "a: m 1; b: m 1; c[after a+b]: m 1"},
	{name: "a parent", data: "job,machine,duration,parent\na,m,1,b\nb,m,1,", want: "a: m 1; b[after a]: m 1"},
	{name: "predecessors that are steps", data: "job,step,machine,duration,predecessor\n1,1,m,1,\n1,2,n,1,1\n2,1,m,1,\n2,2,n,1,1", want: "1: m 1, n 1; 2: m 1, n 1"},
	{name: "an unknown predecessor", data: "job,machine,duration,after\nframe,m,1,\nb,m,1,frmae", fault: `line 3, column 4 (after): "frmae" is not a job of this table (did you mean "frame"?)`},
	{name: "a circle", data: "job,machine,duration,after\na,m,1,b\nb,m,1,a", fault: "column 4 (after): "},
	{name: "an overdue job", data: "job,machine,duration,due\na,m,1,-5", want: "a[d-5]: m 1"},
}

func TestRows(t *testing.T) { runReadCases(t, rowCases) }

func TestTimesAsPeopleWriteThem(t *testing.T) {
	const due = "job,machine,duration (min),due date\n"
	dated := func(dates ...string) string {
		return due + repeat(len(dates), func(i int) string { return fmt.Sprintf("%c,m,1,\"%s\"\n", 'a'+i, dates[i]) })
	}
	order := func(dates string) Options { return with(monday, func(o *Options) { o.Dates = dates }) }
	from1904 := func(book *excelize.File) error {
		return errors.Join(book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}), shownAs("D2", "dd.mm.yy hh:mm")(book))
	}
	cases := []readCase{
		{name: "lengths", data: short + "a,m,1:30\na,m,0:00:30\na,m,1h 15min\na,m,2 h\na,m,PT1H", want: "a: m 90, m 0.5, m 75, m 120, m 60"},
		{name: "a bare number among them", data: short + "a,m,1:30\na,m,2", fault: `"2" names no known unit`},
		{name: "1:30 in another unit", data: short + "a,m,1:30\na,m,2", options: Options{Unit: shop.Hour}, want: "a: m 1.5, m 2"},
		{name: "hh.mm", data: "job,machine,duration (hh.mm)\na,m,1.30\na,m,0.05", want: "a: m 90, m 5"},
		{name: "no hh.mm", data: "job,machine,duration (hh.mm)\na,m,1.75", fault: "is not hours and minutes"},
		{name: "1:30 under minutes", data: "job,machine,duration (min)\na,m,1:30", fault: "may be hours and minutes, or minutes and seconds"},
		{name: "an ambiguous date", data: dated("03/04/27"), options: monday, fault: "if it is 3 April 2027: --dates dmy"},
		{name: "settled by the flag", data: dated("03/04/27"), options: order("mdy"), want: "a[d2027-03-04]: m 1"},
		{name: "the year first", data: dated("27/04/03"), options: order("ymd"), want: "a[d2027-04-03]: m 1"},
		{name: "settled by a later date", data: dated("03/04/27", "25/04/27"), options: monday, want: "a[d2027-04-03]: m 1; b[d2027-04-25]: m 1"},
		{name: "both orders", data: dated("04/25/27", "25/04/27"), options: monday, fault: "write them alike"},
		{name: "no such day", data: dated("2027-02-30"), options: monday, fault: "is no day of the calendar"},
		{name: "a time that the clocks skip", data: dated("2027-03-28 02:30"), options: with(monday, func(o *Options) { o.TimeZone = "Europe/Warsaw" }), fault: "column 4 (due): \"2027-03-28T02:30\" does not exist"},
		{name: "an unknown zone", data: dated("2027-03-28"), options: with(monday, func(o *Options) { o.TimeZone = "Warsaw" }), fault: `--time-zone: "Warsaw" is not a time zone`},
		{name: "no start", data: dated("2027-03-28"), fault: "--start 2027-03-22T06:00"},
		{name: "a start now", data: dated("2027-03-28"), options: Options{Today: time.Date(2027, 3, 1, 9, 5, 30, 0, time.UTC)}, want: "a[d2027-03-28]: m 1", note: "the plan begins now, at 2027-03-01 09:05 in UTC"},
		{name: "a date cell", data: workbookOf(t, due+"a,m,1,46470.5", shownAs("D2", "m/d/yy h:mm")), options: monday, want: "a[d2027-03-24T12:00]: m 1"},
		{name: "a date cell from 1904", data: workbookOf(t, due+"a,m,1,45008.5", from1904), options: monday, want: "a[d2027-03-24T12:00]: m 1"},
		{name: "a cell of more than a day", data: workbookOf(t, short+"a,m,1.5", shownAs("C2", "[h]:mm")), want: "a: m 2160"},
	}
	for _, text := range []string{"2027-03-24 14:30:00", "24.03.2027 14:30", "3/24/2027 2:30 PM", "24 Mar 2027, 14:30", "Wed, March 24, 2027 2:30 pm", "24-Mar-27 14:30", "2027/03/24 14.30"} {
		cases = append(cases, readCase{name: text, data: dated(text), options: monday, want: "a[d2027-03-24T14:30]: m 1"})
	}
	runReadCases(t, cases)
}
