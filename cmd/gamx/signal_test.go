//go:build unix

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
)

// goodPlan writes a plan into a folder of its own, and returns a check that nothing there has changed.
func goodPlan(t *testing.T) (path string, expectKept func()) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "plan.yaml")
	expect(t, program(t, "gamx", "solve", examples+"print-shop.yaml", "--generations", "1", "--out", path), "", 0, "makespan")
	before, err := os.ReadFile(path)
	testcluster.Must(t, err)
	return path, func() {
		t.Helper()
		after, err := os.ReadFile(path)
		files, unlisted := os.ReadDir(filepath.Dir(path))
		if testcluster.Must(t, errors.Join(err, unlisted)); !bytes.Equal(after, before) || len(files) != 1 {
			t.Errorf("the folder holds %v, and the plan is\n%.500s", files, after)
		}
	}
}

func TestSIGTERMEndsASolveAndKeepsTheFile(t *testing.T) { expectNoFile(t, syscall.SIGTERM, 1) }

func TestCtrlCBeforeTheLastProblemKeepsTheFile(t *testing.T) { expectNoFile(t, syscall.SIGINT, 2) }

// expectNoFile sends a signal during the search for the first problem of a file.
func expectNoFile(t *testing.T, signal syscall.Signal, problems int) {
	t.Helper()
	path, expectKept := goodPlan(t)
	screen, terminal, err := pty.Open()
	testcluster.Must(t, err)
	instance, err := json.Marshal(shopgen.Workshop(1, 400))
	testcluster.Must(t, err)
	solve := program(t, "gamx", "solve", "-", "--time-limit", "10m", "--threads", "1", "--force", "--out", path)
	solve.Stdin, solve.Stderr = bytes.NewReader(bytes.Join(slices.Repeat([][]byte{instance}, problems), []byte("\n---\n"))), terminal
	testcluster.Must(t, errors.Join(solve.Start(), terminal.Close()))
	updates := bufio.NewReader(screen)
	for shown := ""; !strings.Contains(shown, "of 600 s: makespan"); {
		shown, err = updates.ReadString('\r')
		testcluster.Must(t, err)
	}
	testcluster.Must(t, solve.Process.Signal(signal))
	// On Linux, the end of a terminal's output is an error.
	rest, _ := io.ReadAll(updates)
	if err := errors.Join(solve.Wait(), screen.Close()); solve.ProcessState.ExitCode() != 128+int(signal) {
		t.Errorf("%v, want the exit status of %v: %q", err, signal, rest)
	}
	expectKept()
}

func TestEveryCommandStopsAtASignal(t *testing.T) {
	for _, command := range []string{"solve", "verify", "explain", "gantt", "convert", "diff -", "progress --at 1", "transport-orders", "bench"} {
		for signal, status := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 143} {
			pipe := filepath.Join(t.TempDir(), "endless")
			testcluster.Must(t, syscall.Mkfifo(pipe, 0o600))
			words := strings.Fields(command)
			cmd := program(t, "gamx", append([]string{words[0], pipe}, words[1:]...)...)
			testcluster.Must(t, cmd.Start())
			// This returns once the command reads.
			writer, err := os.OpenFile(pipe, os.O_WRONLY, 0)
			testcluster.Must(t, err)
			testcluster.Must(t, cmd.Process.Signal(signal))
			if err := errors.Join(cmd.Wait(), writer.Close()); cmd.ProcessState.ExitCode() != status {
				t.Errorf("%s at %v: %v, want exit status %d", command, signal, err, status)
			}
		}
	}
}

func TestAFullDiskLeavesTheOldFileBehindItsLink(t *testing.T) {
	path, expectKept := goodPlan(t)
	link := filepath.Join(t.TempDir(), "current.yaml")
	testcluster.Must(t, os.Symlink(path, link))
	// A limit on the size of files fails a write part of the way, as a full disk does.
	solve := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -f 1 && exec "$@"`, "sh",
		filepath.Join(install(t), "gamx"), "solve", examples+"machining-cell.yaml", "--generations", "1", "--force", "--out", link)
	expect(t, solve, "", 1, "left as it was")
	expectKept()
	_, err := os.Readlink(link)
	testcluster.Must(t, err)
}
