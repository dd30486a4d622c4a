//go:build compatibility

package compatibility

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

const gamx = "bin/gamx"

// prelude defines the commands today and released, whose searches are short.
const prelude = `set -o pipefail
quick() { case "$2 $*" in solve* | *--fleet*) "$@" --generations 1 --time-limit 2s ;; *) "$@" ;; esac; }
today() { quick "$TODAY" "$@"; }
released() { quick "$RELEASED" "$@"; }
`

// desk is the folder of a reader of a release's manual. It has that release's examples wherever the pages look for them.
type desk struct {
	t           *testing.T
	folder      string
	environment []string
}

func newDesk(t *testing.T, released string) desk {
	t.Helper()
	today, err := filepath.Abs(filepath.Join(shell.Root, gamx))
	shell.Must(t, err)
	folder := t.TempDir()
	for to, from := range map[string]string{"examples": "examples", ".": "examples", "": "examples/templates"} {
		shell.Must(t, os.CopyFS(filepath.Join(folder, to), os.DirFS(filepath.Join(released, from))))
	}
	// There is no other program to run, and no kubeconfig to find.
	return desk{t, folder, []string{"TODAY=" + today, "RELEASED=" + filepath.Join(released, gamx), "HOME=" + folder, "PATH=" + folder, "TZ=UTC"}}
}

// try returns the standard output of a script. Its error has the standard error.
func (d desk) try(script string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(d.t.Context(), "bash", "-c", prelude+script)
	cmd.Dir, cmd.Env, cmd.Stderr = d.folder, d.environment, &stderr
	output, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%w\n%s%.500s", err, &stderr, output)
	}
	return string(output), err
}

func (d desk) run(script string) string {
	d.t.Helper()
	output, err := d.try(script)
	if err != nil {
		d.t.Fatalf("%s: %v", script, err)
	}
	return output
}

func (d desk) has(file string) bool {
	_, err := os.Stat(filepath.Join(d.folder, file))
	return err == nil
}
