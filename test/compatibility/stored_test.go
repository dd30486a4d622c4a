//go:build compatibility

package compatibility

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

// What only an operator and its pods store is held by samples that the releases wrote: snapshots and
// objects in controllers/testdata, and solutions in solver/testdata.

// lost lists the values of an old document that a new one lacks or has changed. The new one may have more fields.
func lost(path string, old, now any) (found []string) {
	switch old := old.(type) {
	case map[string]any:
		fields, _ := now.(map[string]any)
		for key, value := range old {
			found = append(found, lost(path+"."+key, value, fields[key])...)
		}
	case []any:
		items, _ := now.([]any)
		if len(items) != len(old) {
			return []string{fmt.Sprintf("%s had %d items, and has %d", path, len(old), len(items))}
		}
		for i := range old {
			found = append(found, lost(fmt.Sprintf("%s[%d]", path, i), old[i], items[i])...)
		}
	default:
		if old != now {
			return []string{fmt.Sprintf("%s was %v, and is %v", path, old, now)}
		}
	}
	return found
}

func TestOnlyWhatIsGoneOrChangedIsLost(t *testing.T) {
	old := parse[any](t, "{a: 1, b: [{c: x}], d: [1, 2]}")
	for now, want := range map[string][]string{
		"{a: 1, b: [{c: x, new: 1}], d: [1, 2], new: 1}": nil,
		"{b: [{c: x}], d: [1, 2]}":                       {".a was 1, and is <nil>"},
		"{a: 1, b: [{c: z}], d: [1, 2]}":                 {".b[0].c was x, and is z"},
		"{a: 1, b: [{c: x}], d: [1]}":                    {".d had 2 items, and has 1"},
	} {
		if diff := cmp.Diff(want, lost("", old, parse[any](t, now))); diff != "" {
			t.Errorf("%s: %s", now, diff)
		}
	}
}

// readsTheSame has both programs print an input as a manifest.
func readsTheSame(d desk, input string) {
	d.t.Helper()
	command := " convert " + input + " -o json"
	for _, loss := range lost("", parse[any](d.t, d.run("released"+command)), parse[any](d.t, d.run("today"+command))) {
		d.t.Errorf("%s: %s", input, loss)
	}
}

func TestThePlansThatEachReleaseSavedOpenWhole(t *testing.T) {
	const gearbox = "gearbox-plant.yaml"
	shell.EachRelease(t, func(t *testing.T, released string) {
		for _, plan := range []struct{ name, example, before, flags string }{
			{name: "vehicles", example: "machining-cell.yaml"},
			{name: "due dates", example: "print-shop.yaml"},
			{name: "an objective left out", example: "routing.csv", flags: "--travel travel.csv --vehicles 2 --source dock"},
			{
				name: "a frozen past", example: "day/0800-rush-order.yaml", flags: "--previous before.yaml",
				before: "released solve day/0600-plan.yaml --out before.yaml",
			},
			{name: "a plant", example: gearbox},
			{
				name: "progress, costs and a pin that has passed", example: gearbox,
				flags:  "--previous before.yaml --now 2027-03-22T07:00 --costs change=30 --pin job=MO-106,step=1,start=2027-03-22T06:30",
				before: "released solve " + gearbox + " --out before.yaml",
			},
		} {
			d := newDesk(t, released)
			if plan.example == gearbox && !d.has(gearbox) {
				continue // The first release had no such rules.
			}
			t.Run(plan.name, func(t *testing.T) {
				t.Parallel()
				d.t = t
				d.run(plan.before)
				d.run("released solve " + plan.example + " " + plan.flags + " --out plan.yaml")
				d.run("for ending in json csv xlsx; do released convert plan.yaml --out plan.$ending || exit; done")
				readsTheSame(d, "plan.yaml")
				readsTheSame(d, "plan.json")
				d.run("today explain plan.yaml && today gantt plan.yaml --out plan.html")

				verify := " verify plan.yaml"
				if plan.before != "" {
					verify += " --previous before.yaml"
				}
				// The checker misses no entry, so a work list that gets the manifest's verdict is whole.
				want, _, _ := strings.Cut(d.run("today"+verify), "\n")
				for _, list := range []string{"plan.csv", "plan.xlsx"} {
					if got, _, _ := strings.Cut(d.run("today"+verify+" --schedule "+list), "\n"); got != want || !strings.Contains(got, ": feasible") {
						t.Errorf("%s is %q, and the manifest %q", list, got, want)
					}
				}
			})
		}
	})
}

func TestTheManifestsAndWorkbooksOfEachReleaseReadTheSame(t *testing.T) {
	shell.EachRelease(t, func(t *testing.T, released string) {
		t.Parallel()
		d := newDesk(t, released)
		for file := range strings.FieldsSeq(d.run("echo examples/*.yaml examples/day/*.yaml")) {
			readsTheSame(d, file)
		}
		readsTheSame(d, "routing.xlsx --vehicles 2 --source dock")
		if d.has("plant.xlsx") {
			readsTheSame(d, "orders.csv --plant plant.xlsx")
		}
	})
}
