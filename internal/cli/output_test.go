package cli

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

func TestTheDatedListGoesToAJSONFileAndReplacesOnlyItsLike(t *testing.T) {
	folder := t.TempDir()
	solved, list := filepath.Join(folder, "plan.json"), filepath.Join(folder, "list.json")
	mustRun(t, "", "solve", examples+"gearbox-plant.yaml", "--generations", "1", "--out", solved)
	for range 2 {
		mustRun(t, "", "convert", solved, "-o", "activities", "--out", list)
	}
	var content v1alpha1.PlanContent
	if err := json.Unmarshal([]byte(contentOf(t, list)), &content); err != nil || !strings.HasSuffix(content.Activities[0].StartAt, "+01:00") {
		t.Errorf("the list is %.300s: %v", contentOf(t, list), err)
	}
	run(t, contentOf(t, solved), "convert", "-", "-o", "activities", "--out", solved).expect(t, exitBadInput, "is no list of activities")
}

func TestTheCommandStartsWhereAClusterWould(t *testing.T) {
	solved := mustRun(t, "job,machine,duration\ngear,saw,4\n", "solve", "-", "-o", "yaml")
	with := func(field string) string { return strings.Replace(solved, "\nspec:\n", "\nspec:\n  "+field+"\n", 1) }
	for field, warm := range map[string]bool{"start: Warm": true, "start: Cold": false} {
		if moved := parseProblem(t, mustRun(t, with(field), "solve", "-", "-o", "json")).Status.MovedEntries; (moved != nil) != warm {
			t.Errorf("%s: movedEntries is %v", field, moved)
		}
	}
	run(t, with("initialPlan: cell-1"), "solve", "-").expect(t, exitBadInput, "--previous splan/cell-1")
	mustRun(t, with("initialPlan: cell-1"), "solve", "-", "--previous", write(t, filepath.Join(t.TempDir(), "previous.yaml"), solved))
}
