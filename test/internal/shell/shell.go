// Package shell runs commands for tests, from the root of the repository.
package shell

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Root is the repository, seen from a test package.
const Root = "../.."

// Try returns a command's standard output. Its error holds all that the command printed.
func Try(ctx context.Context, input string, command ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = Root, strings.NewReader(input), &stderr
	output, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s%s", strings.Join(command, " "), err, output, &stderr)
	}
	return string(output), err
}

// Run returns the standard output of a command that has to succeed.
func Run(t *testing.T, command ...string) string {
	t.Helper()
	output, err := Try(t.Context(), "", command...)
	Must(t, err)
	return output
}

// Tool returns the path of a tool that hack/tools pins.
func Tool(t *testing.T, name string) string {
	t.Helper()
	return strings.TrimSpace(Run(t, "hack/tool", name))
}

// EachRelease runs a subtest for each release, with a folder that holds its source, and its binary in bin/gamx.
func EachRelease(t *testing.T, test func(t *testing.T, released string)) {
	t.Helper()
	for line := range strings.Lines(Run(t, "hack/released")) {
		released := strings.TrimSpace(line)
		t.Run(filepath.Base(released)[:7], func(t *testing.T) { test(t, released) })
	}
}

// Released returns the folder of the release with this commit.
func Released(t *testing.T, commit string) string {
	t.Helper()
	return strings.TrimSpace(Run(t, "hack/released", commit))
}

// Must ends the test on an error.
func Must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
