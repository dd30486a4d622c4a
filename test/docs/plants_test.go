package docs

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/test/internal/manual"
	"github.com/gamx-dev/gamx/test/internal/shell"
)

func TestTheCommandsAndManifestsOfTheWorkshopAndFleetPages(t *testing.T) {
	program, err := os.Executable()
	shell.Must(t, err)
	for _, path := range []string{"docs/workshop.md", "docs/fleet.md"} {
		page := manual.Open(t, path).With(program)
		page.FollowRest("gamx solve", "gamx solve --time-limit 200ms")
		text, err := os.ReadFile(filepath.Join(shell.Root, path))
		shell.Must(t, err)
		// The first block is the instance, and each later one adds to the spec.
		manifest := []byte("apiVersion: gamx.dev/v1alpha1\nkind: SchedulingProblem\nmetadata: {name: shown}\nspec:\n")
		for _, block := range regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
			manifest = append(manifest, regexp.MustCompile("(?m)^.").ReplaceAllString(block[1], "  $0")...)
			page.Write("shown.yaml", string(manifest))
			if printed := page.Run("gamx solve shown.yaml --time-limit 200ms -o yaml | gamx verify -"); !strings.Contains(printed, "shown: feasible") || strings.Contains(printed, "break") {
				t.Errorf("%s gives %s", manifest, printed)
			}
		}
	}
}
