package formats

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

func sample(t *testing.T, name string) *File {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return &File{Name: name, Data: data}
}

func mustRead(t *testing.T, data string, options Options) Reading {
	t.Helper()
	read, err := ReadWithProgress(File{Name: "f", Data: []byte(data)}, nil, options)
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func TestWhatTheFilesSayReachesThePlan(t *testing.T) {
	for _, c := range []struct {
		file     string
		options  Options
		makespan shop.Time
	}{
		{"two.yaml", Options{Plant: sample(t, "two.plant.yaml")}, 540},
		{"two.yaml", Options{Plant: sample(t, "two.plant.yaml"), Solved: true}, 540},
		{"two.jobs.yaml", Options{Plant: sample(t, "plant.yaml")}, 1560},
		{"all-pairs.csv", Options{Travel: sample(t, "all-pairs.travel.csv"), Vehicles: 1, Source: "store"}, 22},
	} {
		instance := mustRead(t, string(sample(t, c.file).Data), c.options).Instance
		result, err := solver.Solve(t.Context(), instance, solver.Options{Generations: 2})
		if err != nil {
			t.Fatal(err)
		}
		if result.Makespan != c.makespan {
			t.Errorf("%s ends at %s, want %s", c.file, result.Makespan, c.makespan)
		}
	}
}

func TestANameThatThePlantLacksIsRefused(t *testing.T) {
	plant, routings := Options{Plant: sample(t, "plant.yaml")}, plantBy("product,machine,duration\np,Lathe 1,1")
	const tools = "job,machine,duration,tool\n"
	runReadCases(t, []readCase{
		{name: "a slip", data: string(sample(t, "machine-typo.csv").Data), options: plant, fault: `line 3, column 2 (machine): the plant has no machine "Lahte 1" (did you mean "Lathe 1"?): correct`},
		{name: "a new machine", data: short + "a,Oven,1", options: plant, fault: `the plant has no machine "Oven"`},
		{name: "one that is declared unlimited", data: short + "a,Oven,1", options: with(plant, func(o *Options) { o.Unlimited = []string{"oven"} }), want: "a: Oven 1", note: "round the clock"},
		{name: "a person", data: tools + "a,Saw,1,Ana", options: plant, fault: `the plant has no resource "Ana" (did you mean "Anna"?)`},
		{name: "a plant that lists no people", data: tools + "a,Saw,1,jig", options: Options{Plant: sample(t, "two.plant.yaml")}, want: "a: Saw 1+jig"},
		{name: "a plant that lists no machines", data: short + "a,Lathe 2,1", options: routings, want: "a: Lathe 2 1"},
		{name: "a slip of its routings' machine", data: short + "a,Lath 1,1", options: routings, fault: `(did you mean "Lathe 1"?)`},
		{name: "swapped letters without a plant", data: string(sample(t, "machine-typo.csv").Data), fault: `"Lahte 1" and "Lathe 1" look like one machine`},
		{name: "similar machines", data: short + "a,Packing,1\na,Picking,1\na,Line AB,1\na,Line BA,1", want: "a: Packing 1, Picking 1, Line AB 1, Line BA 1"},
		{name: "a manifest's machine without hours", data: string(sample(t, "two.yaml").Data), options: plant, fault: `the plant has no machine "Mill"`},
	})
}

func TestWorkThatHasBegunIsNeverPlannedAgain(t *testing.T) {
	running, plant := string(sample(t, "list-running.csv").Data), Options{Plant: sample(t, "plant.yaml")}
	reported := with(plant, func(o *Options) { o.Progress, o.Now = reportBy("job,done\nMO-1,1").Progress, "600" })
	const ofOrder, drying = "job,machine,duration,order status,status\n", "job,machine,duration,wait,status\na,m,1,9,done\na,n,2,,"
	runReadCases(t, []readCase{
		{name: "an order list", data: running, options: plant, fault: `no row says at which step these orders are in progress: "MO-1"`},
		{name: "with its report", data: running, options: reported, want: "MO-1: Saw 410, Lathe 1 200", progress: "{now:600,jobs:[{name:MO-1,done:1}]}"},
		{name: "silent steps", data: ofOrder + "a,m,1,started,\na,n,2,,", fault: `no row says at which step these orders are in progress: "a"`},
		{name: "steps that speak", data: ofOrder + "a,m,1,started,open\na,n,2,,open", want: "a: m 1, n 2"},
		{name: "its only step", data: ofOrder + "a,m,1,started,", want: "a: m 1", progress: "{jobs:[{name:a,running:{machine:m,remaining:1}}]}"},
		{name: "the order's status in every row", data: withStatus("started", "started", "started"), fault: "no row says at which step"},
		{name: "an order to close", data: ofOrder + "a,m,1,To Close,", want: "a: m 1", progress: "{jobs:[{name:a,done:1}]}"},
		{name: "an unknown word and a report", data: withStatus("hotovo", "", ""), options: reportBy("job,done\na,1"), want: threeSteps, progress: "{jobs:[{name:a,done:1}]}"},
		{name: "an unknown word in a cancelled order", data: ofOrder + "a,m,1,cancelled,hotovo", want: "a: m 1", progress: "{jobs:[{name:a,skipped:[1]}]}"},
		{name: "frozenUntil where nothing has begun", data: withStatus("open", "", "ready"), options: Options{Frozen: true}, want: threeSteps},
		{name: "a wait that may be over", data: drying, fault: "whether the wait after the last finished step"},
		{name: "the end of that wait", data: drying, options: reportBy("job,done,ready\na,1,4"), want: "a: m 1 ~9, n 2", progress: "{jobs:[{name:a,done:1,ready:4}]}"},
	})
}

func TestAnOpenOrderWithoutStepsIsListed(t *testing.T) {
	const linked = "job,machine,duration,after,status\nb,,,,"
	runReadCases(t, []readCase{
		{name: "alone", data: string(sample(t, "no-steps.csv").Data), options: monday, want: "A[d2027-03-23]: Saw 60; unplanned [B]"},
		{name: "of an unknown product", data: "job,machine,duration,product\na,Saw,1,\nb,,,Gear", options: Options{Plant: sample(t, "plant.yaml")}, want: "a: Saw 1; unplanned [b]"},
		{name: "awaited", data: linked + "\na,m,1,b,", fault: `line 3, column 4 (after): job "a" waits for "b", which has no steps`},
		{name: "awaited and finished", data: linked + "done\na,m,1,b,", want: "a: m 1"},
		{name: "waiting", data: "job,step,machine,duration,after\na,1,m,1,\nb,1,,,a", want: "a: m 1; unplanned [b]", told: "neither a machine nor a time"},
	})
}

func TestProgressNeedsItsTime(t *testing.T) {
	two, status := string(sample(t, "two.yaml").Data), string(sample(t, "status.csv").Data)
	const twoJobs, statusJobs, sawn = "A: Saw 60, Mill 60; B: Saw 60, Mill 60", "A: Saw 60, Mill 60; B: Saw 30", "jobs:[{name:A,done:1}]}"
	at := func(now, report string) Options { return with(reportBy(report), func(o *Options) { o.Now = now }) }
	const early = "job,done,now\nA,1,2027-03-22 06:30"
	runReadCases(t, []readCase{
		{name: "a report without one", data: two, options: Options{Progress: sample(t, "two.floor.csv")}, fault: "two.floor.csv: work has begun, but nothing says what time it is: give --now"},
		{name: "a report of the start", data: two, options: reportBy("now: 0\njobs: [{name: A, done: 1}]"), want: twoJobs, progress: "{" + sawn},
		{name: "a report that nothing has begun", data: two, options: reportBy("machine,ready\nSaw,5"), want: twoJobs, progress: "{machines:[{name:Saw,ready:5}]}"},
		{name: "a report of another time", data: two, options: at("2027-03-22T12:00", early), fault: "--now: floor says how far the work was at 2027-03-22T06:30"},
		{name: "the same time as a number", data: two, options: at("30", early), want: twoJobs, progress: "{now:30," + sawn},
		{name: "a status and the plant's start", data: status, options: Options{Plant: sample(t, "two.plant.yaml")}, fault: "line 2, column 5 (status): work has begun"},
		{name: "a status and its own start", data: status, options: monday, want: statusJobs, progress: "{" + sawn},
		{name: "a plan that begins now", data: status, options: Options{Shifts: "daily 6-14", Today: time.Now()}, want: statusJobs, progress: "{" + sawn, note: "the plan begins now"},
	})
	instance, noon := mustRead(t, two, Options{}).Instance, Options{Now: "2027-03-22T12:00"}
	known := &shop.Progress{NowAt: "2027-03-22T06:30"}
	if read, err := Amend(instance, known, noon); err != nil || read.Progress.NowAt != noon.Now {
		t.Errorf("a time without a report gives %v, %v", read.Progress, err)
	}
	known.Jobs = []shop.JobProgress{{Name: "A", Done: 1}}
	_, err := Amend(instance, known, noon)
	wantFault(t, err, "spec.progress says how far the work was at 2027-03-22T06:30")
}

func TestTheLocalZoneIsForAClockThatNoManifestHas(t *testing.T) {
	const local, zoneless = "America/Los_Angeles", "clock: {start: \"2027-03-22\"}\n"
	for name, c := range map[string]struct {
		data    string
		options Options
		want    shop.Clock
	}{
		"a table":                {twoSteps, Options{Shifts: "daily 6-14"}, shop.Clock{Start: "2027-03-22T05:00", TimeZone: local}},
		"a flag":                 {twoSteps, Options{TimeZone: "UTC"}, shop.Clock{Start: "2027-03-22T12:00", TimeZone: "UTC"}},
		"a plant's workbook":     {twoSteps, plantBy(workbookOf(t, "", withSheets("Settings", "setting,value\nstart,2027-03-22"))), shop.Clock{Start: "2027-03-22", TimeZone: local}},
		"a manifest":             {zoneless + bareInstance, Options{Shifts: "daily 6-14"}, shop.Clock{Start: "2027-03-22"}},
		"a manifest for a plant": {twoSteps, plantBy(zoneless), shop.Clock{Start: "2027-03-22"}},
	} {
		c.options.Unit, c.options.LocalZone, c.options.Today = shop.Minute, local, time.Date(2027, 3, 22, 12, 0, 0, 0, time.UTC)
		if got := mustRead(t, c.data, c.options).Instance.Clock; got.Start != c.want.Start || got.TimeZone != c.want.TimeZone {
			t.Errorf("%s has the clock %v, want %v", name, got, c.want)
		}
	}
}

func TestAStepGoesByItsTablesNumber(t *testing.T) {
	own := mustRead(t, string(sample(t, "pin-step.csv").Data), Options{})
	// The job p has its own steps, and the name of a product.
	mixed := mustRead(t, "job,step,machine,duration,product\na,,,,p\np,7,m,1,\np,20,m,1,", plantBy("product,step,machine,duration\np,10,m,1\np,15,m,1\np,20,m,1"))
	for _, c := range []struct {
		read        Reading
		job, number string
		want        int
	}{{own, "A", "2", 1}, {own, "A", "4", 3}, {own, "A", "1", 1}, {mixed, "a", "20", 3}, {mixed, "p", "020", 2}} {
		if got, found := draft.StepOf((&draft.Shop{Instance: *c.read.Instance}).Routings()[c.job], c.number); got != c.want || !found {
			t.Errorf("step %s of %s has the count %d, want %d", c.number, c.job, got, c.want)
		}
	}
}

func TestEachFaultHasACodeAndAPlace(t *testing.T) {
	_, err := Read(File{Name: "f", Data: []byte(short + "a,Oven,1\na,Press,1")}, Options{Plant: sample(t, "plant.yaml")})
	faults, _ := errors.AsType[shop.Faults](err)
	if len(faults) != 2 || faults[1].Code != shop.Ambiguous || faults[1].Place != "f, line 3, column 2 (machine)" {
		t.Errorf("got %#v", faults)
	}
}

func TestAFinishedPredecessorOfASeriesIsNoSlip(t *testing.T) {
	if after := mustRead(t, "job,machine,duration,after\nPump-B,m,1,\nSkid,m,1,Pump-A", answers("missing=done")).Instance.Jobs[1].After; after != nil {
		t.Errorf("it waits for %v", after)
	}
}
