package cli

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/solver/shop"
)

// TestEachExportGivesItsRightPlan runs the rows of expected.csv. One with a word under refusal may be
// refused with that word, and one without a makespan must be.
func TestEachExportGivesItsRightPlan(t *testing.T) {
	for _, folder := range []string{"exports", "cases"} {
		t.Run(folder, func(t *testing.T) {
			t.Chdir("testdata/" + folder)
			rows, err := csv.NewReader(strings.NewReader(contentOf(t, "expected.csv"))).ReadAll()
			if err != nil || len(rows) < 2 {
				t.Fatalf("expected.csv has no cases: %v", err)
			}
			for _, row := range rows[1:] {
				want := map[string]string{}
				for i, heading := range rows[0] {
					want[heading] = row[i]
				}
				t.Run(row[0], func(t *testing.T) { checkExport(t, want) })
			}
		})
	}
}

func checkExport(t *testing.T, want map[string]string) {
	got := run(t, "", slices.Concat([]string{"solve", want["file"], "--generations", "3", "--threads", "1", "-o", "json"}, words(want["flags"]))...)
	if _, refusal, _ := strings.Cut(got.stderr, "error:"); want["refusal"] != "" {
		if got.status != exitBadInput || !strings.Contains(refusal, want["refusal"]) {
			t.Fatalf("status %d, and no %q in the error:\n%s", got.status, want["refusal"], got.stderr)
		} else if want["answer"] == "" {
			return
		}
		// The answer is one that the question shows.
		for _, word := range words(want["answer"]) {
			if !strings.Contains(refusal, word) {
				t.Errorf("no %q in\n%s", word, refusal)
			}
		}
		want["flags"], want["refusal"], want["message"] = want["flags"]+" "+want["answer"], "", ""
		checkExport(t, want)
		return
	}
	if got.status != 0 || !strings.Contains(regexp.MustCompile(`(?m)^read:.*`).ReplaceAllString(got.stderr, ""), want["message"]) {
		t.Fatalf("status %d, or no %q in\n%s", got.status, want["message"], got.stderr)
	}
	status := parseProblem(t, got.stdout).Status
	first := slices.MinFunc(status.Schedule.Operations, func(a, b shop.ScheduledOperation) int { return cmp.Compare(a.Start, b.Start) })
	for name, value := range map[string]string{"makespan": status.BestMakespan.String(), "tardiness": fmt.Sprint(*cmp.Or(status.TotalTardiness, new(0.0))), "first": first.Machine} {
		if want[name] != "" && want[name] != value {
			t.Errorf("the %s is %s, want %s\n%s", name, value, want[name], got.stderr)
		}
	}
}

func TestAStepKeepsItsIdentityFromOneExportToTheNext(t *testing.T) {
	before, after, folder := "testdata/exports/added-step.before.csv", "testdata/exports/added-step.csv", t.TempDir()
	for _, old := range []string{folder + "/old.yaml", folder + "/old.xlsx"} {
		mustRun(t, "", "solve", before, "--generations", "3", "--out", old)
		run(t, "", "solve", after, "--now", "110", "--previous", old, "--generations", "3", "--out", folder+"/new.yaml").expect(t, 0, "0 operations changed")
	}
	run(t, "", "diff", folder+"/old.yaml", folder+"/new.yaml").expect(t, 0, "0 changed, 1 new")
	// A list of open steps loses the finished ones, which are not open again for that.
	open := write(t, "open.csv", "job,step,machine,duration (min),status\nA,30,Paint,40,open")
	run(t, "", "solve", open, "--now", "120", "--previous", folder+"/new.yaml", "--progress", write(t, "none.yaml", "now: 120\njobs: []"), "--generations", "3").expect(t, 0, "0 operations changed")
}

func TestOdoosIdsGoBackToIt(t *testing.T) {
	solved := solveJSON(t, "", "testdata/exports/odoo-import-compatible.csv", "--start", "2027-03-22T06:00")
	run(t, solved, "convert", "-", "--to", "odoo").expect(t, 0, "__export__.mrp_workorder_1_aa", "__export__.mrp_workorder_2_bb")
}

func TestAListForTheFloorTakesAnAliasAndHasNoMadeUpIDs(t *testing.T) {
	plant := write(t, "plant.yaml", "machines: [{name: Saw, aliases: [Old saw]}, {name: Lathe}]")
	solved := solveJSON(t, "", "testdata/exports/odoo-import-compatible.csv", "--start", "2027-03-22T06:00", "--plant", plant)
	if got := mustRun(t, solved, "list", "-", "--for", "old saw"); !strings.Contains(got, "Cut") || strings.Contains(got, "__export__") {
		t.Errorf("got\n%s", got)
	}
}

func TestInspectShowsHowAFileIsRead(t *testing.T) {
	golden(t, "inspect", run(t, "", "inspect", examples+"first-week/tuesday.csv", "--start", "2027-03-22T06:00", "--time-zone", "UTC"))
	golden(t, "inspect-questions", run(t, "", "inspect", "testdata/exports/typo-col.csv", "-o", "json"))
}

// Each of these is in a shape that no profile knows.
func TestOneCorrectionIsKeptForTheNextWeek(t *testing.T) {
	for name, c := range map[string]struct{ header, week, next, correction, makespan, nextMakespan string }{
		"a machine's column": {
			"Traveler,Job,Op No,Cell,Setup (h),Run (h/100),Qty,Customer", "T1,A,10,Press,1,2,200,Acme\nT1,A,20,Deburr,0,1,200,Acme",
			"T2,B,20,Press,1,1,100,Acme\nT2,B,10,Deburr,0.5,1,100,Acme", "--column machine=Cell", "7", "3.5",
		},
		"a status word": {
			"Shop Order;Seq No;Workstation;Minutes;State", "7;1;Kiln;90;Signed off\n7;2;Glaze;30;New", "8;1;Kiln;50;Signed off\n8;2;Glaze;20;New\n9;1;Kiln;45;New",
			`--answer "status:Signed off=done"`, "30", "45",
		},
		"a row for each material": {
			"Batch\tEquipment\tProcess Time [min]\tIngredient", "B1\tMixer\t40\tFlour\nB1\tMixer\t40\tSalt\nB1\tOven\t25\tTray",
			"B2\tMixer\t10\tRye\nB2\tMixer\t10\tSeed\nB2\tMixer\t10\tSalt", "--answer repeats=once", "65", "10",
		},
	} {
		t.Run(name, func(t *testing.T) {
			week, next, saved := write(t, "week.csv", c.header+"\n"+c.week), write(t, "next.csv", c.header+"\n"+c.next), t.TempDir()+"/erp.yaml"
			run(t, "", "solve", week).expect(t, exitBadInput, words(c.correction)[0])
			mustRun(t, "", append([]string{"inspect", week, "--save-profile", saved}, words(c.correction)...)...)
			// Saving it again loses nothing.
			mustRun(t, "", "inspect", next, "--profile", saved, "--save-profile", saved)
			checkExport(t, map[string]string{"file": week, "flags": "--profile " + saved, "makespan": c.makespan})
			checkExport(t, map[string]string{"file": next, "flags": "--profile " + saved, "makespan": c.nextMakespan})
		})
	}
}

func TestASavedProfileReadsEachExportAsItWasRead(t *testing.T) {
	compared := 0
	for _, path := range slices.Concat(glob(t, "testdata/exports/*.csv"), glob(t, "testdata/cases/*.csv"), glob(t, examples+"first-week/*.csv")) {
		flags, saved := []string{"--start", "2027-03-22T06:00", "--unit", "minute"}, t.TempDir()+"/saved.yaml"
		want := run(t, "", append([]string{"convert", path}, flags...)...)
		if run(t, "", append([]string{"inspect", path, "--save-profile", saved}, flags...)...); !exists(saved) {
			continue
		}
		if got := run(t, "", append([]string{"convert", path, "--profile", saved}, flags...)...); got.status != want.status || got.stdout != want.stdout {
			t.Errorf("%s is read as\n%v\nby\n%s\nand was\n%v", path, got, contentOf(t, saved), want)
		} else if got.status == 0 {
			compared++
		}
	}
	if compared < 50 {
		t.Errorf("only %d files were read by a saved profile", compared)
	}
}

func TestABuiltInProfileIsAFileLikeAnyOther(t *testing.T) {
	own := write(t, "mine.yaml", strings.Replace(mustRun(t, "", "inspect", "--profile", "odoo"), "Arbeitsplatz, Poste", "Arbeitsplatz, Zelle, Poste", 1))
	export := write(t, "de.csv", strings.Replace(contentOf(t, "testdata/exports/odoo-de.csv"), "Arbeitsplatz", "Zelle", 1))
	checkExport(t, map[string]string{"file": export, "flags": "--start 2027-03-22T06:00 --profile " + own, "makespan": "30"})
	run(t, "", "inspect", export, "--save-profile", own).expect(t, exitBadInput, "--force")
	run(t, "", "solve", export, "--profile", write(t, "bad.yaml", "habits:\n  repeats: twice")).expect(t, exitBadInput, `line 2: habits.repeats: "twice" is not a value`)
}
