//go:build compatibility

// Package compatibility holds this tree against the last release, with no cluster: what was written
// for that release, or stored by it, has to keep working. Run it with `make compatibility-test`.
package compatibility

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

func TestProgramsForTheReleasedGoAPIStillCompile(t *testing.T) {
	const module = "github.com/gamx-dev/gamx"
	apidiff, released := shell.Tool(t, "apidiff"), filepath.Join(t.TempDir(), "api")
	shell.Run(t, "sh", "-c", `cd "$0" && exec "$@"`, shell.Released(t, "5221165"), apidiff, "-m", "-w", released, module)
	// Its exit status is 0 whatever it finds.
	if breaks := strings.TrimSpace(shell.Run(t, apidiff, "-m", "-incompatible", released, module)); breaks != "" {
		t.Error(breaks)
	}
}
