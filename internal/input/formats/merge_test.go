package formats

import (
	"cmp"
	"strings"
	"testing"
	"time"
)

func wantFault(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want %s", err, part)
	}
}

func TestAPlantAndAManifestAreMerged(t *testing.T) {
	const jobs, roads = "\njobs: [{name: a, operations: [{machine: saw, duration: 1}]}]", "locations: [saw, dock], loaded: [[0, 1], [1, 0]]"
	saw := func(fields string) string { return "machines: [{name: saw, " + fields + "}]" }
	beside := func(text string) string { return saw("") + "\n" + text }
	const early, late = "{start:1,end:2}", "{start:5,end:6}"
	down := func(windows ...string) string {
		return saw("downtime: [" + strings.ReplaceAll(strings.Join(windows, ", "), ":", ": ") + "]")
	}
	// Each result is a part of the instance or of the error: for a manifest as it was written, and for a solved one.
	for _, c := range []struct{ name, plant, manifest, written, solved string }{
		{"different fields", saw("group: g"), saw("pausable: true"), "{name:saw,group:g,pausable:true}", ""},
		{"one field", saw("group: g"), saw("group: h"), `plant, line 1: differs from the manifest in the group of "saw"`, "{name:saw,group:g}"},
		{"more downtime in the plant", down(early, late), down(early), "downtime:[" + early + "," + late + "]", ""},
		{"more in the manifest", down(early), down(early, late), "downtime:[" + early + "," + late + "]", ""},
		{"other downtime", down(early), down(late), "downtime:[" + early + "," + late + "]", `differs from the manifest in the downtime of "saw"`},
		{"other changeovers", saw("setups: [{from: a, to: b, duration: 1}]"), saw("setups: [{from: b, to: a, duration: 2}]"), "[{from:a,to:b,duration:1},{from:b,to:a,duration:2}]", ""},
		{"one changeover", saw("setups: [{from: a, to: b, duration: 0}]"), saw("setups: [{from: a, to: b, duration: 2}]"), `the changeover "a to b" of "saw"`, "[{from:a,to:b,duration:0}]"},
		{"a misspelt machine", "machines: [{name: Saw}]", saw(""), `the plant has no machine "saw" (did you mean "Saw"?)`, ""},
		{"a further machine", "machines: [{name: mill}]", saw(""), "machines:[{name:mill},{name:saw}]", ""},
		{"a count", "resources: [{name: r, count: 2}]", beside("resources: [{name: r, count: 3}]"), `the count of "r"`, "{name:r,count:2}"},
		{"a routing", "products: [{name: p, operations: [{machine: saw, duration: 2}]}]", beside("products: [{name: p, operations: [{machine: saw, duration: 3}]}]"), `the operations of "p"`, "duration:2"},
		{"a zone", `clock: {start: "2027-03-22", timeZone: Europe/Warsaw}`, beside(`clock: {start: "2027-03-22T00:00"}`), "timeZone:Europe/Warsaw", ""},
		{"a start", `clock: {start: "2027-03-29"}`, beside(`clock: {start: "2027-03-22"}`), "choose with --start 2027-03-29 or --start 2027-03-22", ""},
		{"a vehicle", "transport: {vehicles: [{name: v, start: dock}]}", beside("transport: {vehicles: [{name: v}], " + roads + "}"), "vehicles:[{name:v,start:dock}],locations:[saw,dock]", ""},
		{"a fleet", "transport: {vehicles: [{name: v}]}", beside("transport: {vehicles: [{name: w}], " + roads + "}"), "the vehicles of the transport", "vehicles:[{name:v}]"},
		{"travel times", "transport: {" + edit(roads, "1", "4") + "}", beside("transport: {vehicles: [{name: v}], " + roads + "}"), "in the travel times", "[[0,4],[4,0]]"},
		{
			"a sheet of them", workbookOf(t, "", withSheets("Travel", ",saw,dock\nsaw,0,4\ndock,4,0")), beside("transport: {vehicles: [{name: v}], " + roads + "}"),
			`plant, sheet "Travel": differs from the manifest in the travel times`, "[[0,4],[4,0]]",
		},
		{"a workbook without a start", workbookOf(t, "", withSheets("Machines", "machine\nsaw", "Downtime", "name,from,to\nsaw,2027-03-24,2027-03-25")), beside(`clock: {start: "2027-03-22"}`), "clock:{start:2027-03-22}", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			for i, want := range []string{c.written, cmp.Or(c.solved, c.written)} {
				options := with(plantBy(c.plant), func(o *Options) { o.Solved, o.Today = i == 1, time.Date(2027, 1, 1, 0, 0, 0, 0, time.UTC) })
				instance, err := Read(File{Name: "f", Data: []byte(c.manifest + jobs)}, options)
				if err != nil {
					wantFault(t, err, want)
				} else if got := compact(t, instance); !strings.Contains(got, want) {
					t.Errorf("solved is %t: got %s, want %s", options.Solved, got, want)
				}
			}
		})
	}
}

func TestAPlantLeavesItsOwnCopyAsItIs(t *testing.T) {
	for _, plant := range []string{plantManifest, plantWorkbook(t)} {
		options := plantBy(plant)
		first := mustRead(t, doors, options).Instance
		for _, options.Solved = range []bool{false, true} {
			again, err := Amend(first, nil, options)
			if err != nil {
				t.Fatal(err)
			}
			if got, want := compact(t, again.Instance), compact(t, first); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
		}
	}
}

func TestNothingOfAPlantIsPassedOver(t *testing.T) {
	const spec, repairs = "kind: SchedulingProblem\nspec:\n  objective: TotalTardiness\n  instance: {machines: [{name: saw}, {name: mill}]}\n", "name,from,to\nsaw,1,2"
	const read = "a: saw 1, mill 2"
	besideOrders := workbookOf(t, twoSteps, withSheets("Machines", "machine\nsaw\nmill", "Downtime", repairs))
	hours := func(shifts string) Options {
		return with(Options{Plant: sample(t, "plant.yaml")}, func(o *Options) { o.Shifts = shifts })
	}
	runReadCases(t, []readCase{
		{name: "its objective", data: twoSteps, options: plantBy(spec), fault: "plant, line 3: a plant holds only what seldom changes, so its spec.objective would be lost"},
		{name: "its jobs", data: twoSteps, options: plantBy(bareInstance), fault: "its list of jobs would be lost"},
		{name: "an earlier plan as the plant", data: twoSteps, options: plantBy(spec + "status: {phase: Succeeded}"), want: read},
		{name: "an unknown sheet", data: doors, options: plantBy(plantWorkbook(t, "Maintenance", repairs)), fault: `sheet "Maintenance": a plant has no sheet of this name`},
		{name: "notes", data: twoSteps, options: plantBy(workbookOf(t, "", withSheets("Machines", "machine\nsaw\nmill", "Notes 2026", repairs))), want: read},
		{name: "a plant's sheet beside the orders", data: besideOrders, fault: `sheet "Downtime": describes a plant`},
		{name: "that workbook as the plant", data: besideOrders, options: plantBy(besideOrders), want: read},
		{name: "shifts that no machine would keep", data: short + "a,Saw,1", options: hours("Mon-Sat 6-22"), fault: "--shifts: each machine has its own calendar"},
		{name: "those that they keep already", data: short + "a,Saw,1", options: hours("Mon-Fri 6-14"), want: "a: Saw 1"},
	})
}

func TestAManifestKeepsEachFieldThatItsPlantLacks(t *testing.T) {
	const own = "machines: [{name: oven, capacity: 9, setup: 2, aliases: [kiln]}]\njobs: [{name: a, operations: [{machine: oven, duration: 1}]}]"
	got := compact(t, mustRead(t, own, plantBy("machines: [{name: oven, group: hot}]")).Instance)
	for _, want := range []string{"capacity:9", "setup:2", "aliases:[kiln]", "group:hot"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}
