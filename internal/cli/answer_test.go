package cli

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// wantJSON checks values by their paths, such as "orders.0.name". One that is missing reads "<nil>".
func wantJSON(t *testing.T, text string, want map[string]string) {
	t.Helper()
	var whole any
	if err := json.Unmarshal([]byte(text), &whole); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	for path, wanted := range want {
		value := whole
		for key := range strings.SplitSeq(path, ".") {
			list, _ := value.([]any)
			object, _ := value.(map[string]any)
			if i, err := strconv.Atoi(key); err == nil && i < len(list) {
				value = list[i]
			} else {
				value = object[key]
			}
		}
		if got := fmt.Sprint(value); got != wanted {
			t.Errorf("%s is %s, want %s, in\n%.3000s", path, got, wanted, text)
		}
	}
}

// twoOrders has "b" an hour late behind "a", which is due at 09:00.
const twoOrders = `
apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata: {name: two}
spec:
  instance:
    clock: {start: "2027-03-22T06:00", timeZone: Europe/Warsaw}
    machines: [{name: mill}]
    products: [{name: gear, operations: [{machine: mill, perUnit: 6}]}]
    jobs:
    - {name: a, product: gear, quantity: 10, due: 180}
    - {name: b, product: gear, quantity: 20, due: 120}
status:
  schedule:
    operations:
    - {job: a, step: 1, machine: mill, start: 0, end: 60}
    - {job: b, step: 1, machine: mill, start: 60, end: 180}
`

func TestEveryAnswerIsJSONToo(t *testing.T) {
	const nine = "2027-03-22T09:00:00+01:00"
	swapped := write(t, "swapped.yaml", strings.NewReplacer("start: 0, end: 60", "start: 120, end: 180", "start: 60, end: 180", "start: 0, end: 120").Replace(twoOrders))
	for command, want := range map[string]map[string]string{
		"verify -": {"name": "two", "feasible": "true", "makespan": "180", "makespanAt": nine, "totalTardiness": "60", "jobCount": "2", "lateJobCount": "1"},
		"explain -": {
			"unit": "Minute", "orders.0.name": "b", "orders.0.complete": "180", "orders.0.completeAt": nine, "orders.0.tardiness": "60",
			"orders.0.why.summary": `Waits 1 h for machine "mill".`, "orders.0.why.waits.0.resource": "mill", "orders.0.why.waits.0.time": "60",
			"orders.1.why": "<nil>", "criticalPath.operations": "2", "resources.0.utilisation": "1",
		},
		"explain - --job b": {"name": "b", "due": "120", "timeline.0.kind": "busy", "timeline.0.ahead": "[a]", "timeline.1.resource": "mill", "timeline.1.endAt": nine},
		"diff - " + swapped: {
			"before.totalTardiness": "60", "after.totalTardiness": "0", "noLongerLate": "1", "counts.later": "1", "changedSteps": "2",
			"orders.0.name": "b", "orders.0.by": "-60", "orders.0.wasCompleteAt": nine, "orders.1.change": "later", "steps.0.text": "now first",
		},
		"load - --by day":    {"rows.0.name": "mill", "rows.0.start": "0", "rows.0.endAt": "2027-03-23T00:00:00+01:00", "rows.0.available": "1080", "rows.0.busy": "180"},
		"list -":             {"lists.0.name": "mill", "lists.0.entries.1.job": "b", "lists.0.entries.1.time": "120", "lists.0.entries.1.quantity": "20", "lists.0.entries.1.endAt": nine},
		"progress - --at 90": {"nowAt": "2027-03-22T07:30", "jobs.0.running.remaining": "90"},
	} {
		t.Run(strings.Fields(command)[0], func(t *testing.T) {
			wantJSON(t, mustRun(t, twoOrders, append(strings.Fields(command), "-o", "json")...), want)
		})
	}
}

func TestAFailedVerifyPrintsItsJSON(t *testing.T) {
	got := run(t, strings.Replace(twoOrders, "start: 60, end: 180", "start: 30, end: 150", 1), "verify", "-", "-o", "json")
	got.expect(t, exitFailure, "the schedule of two has 1 fault")
	wantJSON(t, got.stdout, map[string]string{"feasible": "false", "makespan": "<nil>", "broken.0.code": "Overlap", "broken.0.path": "status.schedule.operations[1]"})
}

func TestAReportInJSONReplacesAnEarlierOneAndIsReadAgain(t *testing.T) {
	report := filepath.Join(t.TempDir(), "floor.json")
	for _, at := range []string{"30", "90", "90"} {
		mustRun(t, twoOrders, "progress", "-", "--at", at, "-o", "json", "--out", report)
	}
	run(t, twoOrders, "solve", "-", "--progress", report).expect(t, 0, "ends Mon 22 Mar 09:00")
}
