package planning_test

import (
	"os"
	"regexp"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestThePlantOfThePageOnRulesGetsTheScheduleShownThere(t *testing.T) {
	page, err := os.ReadFile("../../docs/rules.md")
	if err != nil {
		t.Fatal(err)
	}
	var shown struct {
		Instance *shop.Instance
		Schedule *shop.Schedule
	}
	for _, block := range regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllSubmatch(page, 2) {
		if err := yaml.UnmarshalStrict(block[1], &shown); err != nil {
			t.Fatal(err)
		}
	}
	result, err := solver.Solve(t.Context(), shown.Instance, solver.Options{Generations: 2})
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(shown.Schedule, result.Schedule); diff != "" {
		t.Errorf("(-shown +solved):\n%s", diff)
	}
}
