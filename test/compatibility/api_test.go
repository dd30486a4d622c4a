//go:build compatibility

package compatibility

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/shell"
)

// The page of rules names these calls, with no example.
var (
	_ func(*shop.Instance) error                                           = (*shop.Instance).Validate
	_ func(*shop.Instance, *shop.Schedule) (shop.Score, error)             = shop.Check
	_ func(shop.Floor, *shop.Instance, *shop.Schedule) (shop.Score, error) = shop.Floor.Check
)

func TestTheGoExampleOfEachReleaseCompilesAndPrintsTheSame(t *testing.T) {
	shell.EachRelease(t, func(t *testing.T, released string) {
		// A file that is named by its path takes its imports from the module of the current folder.
		output, err := shell.Try(t.Context(), "", "go", "test", "-v", filepath.Join(released, "solver/example_test.go"))
		if err != nil || !strings.Contains(output, "--- PASS: Example") {
			broken(t, "solver/example_test.go: %v\n%s", err, output)
		}
	})
}
