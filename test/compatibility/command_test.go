//go:build compatibility

package compatibility

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

const gamx = "bin/gamx"

var (
	helpCommands = regexp.MustCompile(`(?s)Available Commands:\n(.*?)\n\n`)
	helpFlag     = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[-\w]+)( \S+)?  .*?(?: \(default ("[^"]*"|[\d\[]\S*|true)\))?$`)
)

type flag struct {
	shorthand, fallback string
	takesValue          bool
}

// describe reads a command's subcommands and flags from its help.
func describe(t *testing.T, command ...string) (subcommands []string, flags map[string]flag) {
	t.Helper()
	help := shell.Run(t, slices.Concat(command, []string{"--help"})...)
	if section := helpCommands.FindStringSubmatch(help); section != nil {
		for line := range strings.Lines(section[1]) {
			subcommands = append(subcommands, strings.Fields(line)[0])
		}
	}
	flags = map[string]flag{}
	for _, match := range helpFlag.FindAllStringSubmatch(help, -1) {
		flags[match[2]] = flag{shorthand: match[1], takesValue: match[3] != "", fallback: strings.Trim(match[4], `"`)}
	}
	if _, found := flags["--help"]; !found {
		t.Fatalf("found no flags in the help of %v:\n%s", command, help)
	}
	return subcommands, flags
}

// choices returns the words that the shell is offered for a flag.
func choices(t *testing.T, program string, command []string, flag string) []string {
	t.Helper()
	offered, _, _ := strings.Cut("\n"+shell.Run(t, slices.Concat([]string{program, "__completeNoDesc"}, command, []string{flag, ""})...), "\n:")
	return strings.Fields(offered)
}

func TestTheReleasedCommandsKeepTheirFlags(t *testing.T) {
	released := filepath.Join(shell.Released(t, "5221165"), gamx)
	var compare func(command ...string)
	compare = func(command ...string) {
		oldCommands, oldFlags := describe(t, append([]string{released}, command...)...)
		newCommands, newFlags := describe(t, append([]string{gamx}, command...)...)
		for name, was := range oldFlags {
			is, kept := newFlags[name]
			was.shorthand = cmp.Or(was.shorthand, is.shorthand)
			if !kept || was != is {
				t.Errorf("gamx %v %s was %+v, and is %+v (kept: %t)", command, name, was, is, kept)
			} else if was.takesValue {
				for _, word := range choices(t, released, command, name) {
					// Help comes after the flags are parsed, and before any work.
					if _, err := shell.Try(t.Context(), "", slices.Concat([]string{gamx}, command, []string{name, word, "--help"})...); err != nil {
						t.Error(err)
					}
				}
			}
		}
		for _, name := range oldCommands {
			if slices.Contains(newCommands, name) {
				compare(slices.Concat(command, []string{name})...)
			} else {
				t.Errorf("gamx %v %s is gone", command, name)
			}
		}
	}
	compare()
}

func TestResultsThatTheReleaseSavedStillOpen(t *testing.T) {
	released := shell.Released(t, "5221165")
	for _, example := range []string{"machining-cell.yaml", "print-shop.yaml", "day/0600-plan.yaml"} {
		for _, format := range []string{"json", "yaml"} {
			saved := filepath.Join(t.TempDir(), "result."+format)
			result := shell.Run(t, filepath.Join(released, gamx), "solve", filepath.Join(released, "examples", example), "--time-limit", "100ms", "-o", format)
			shell.Must(t, os.WriteFile(saved, []byte(result), 0o600))
			shell.Run(t, gamx, "verify", saved)
			shell.Run(t, gamx, "explain", saved)
			was, is := shell.Run(t, filepath.Join(released, gamx), "convert", saved, "-o", "csv"), shell.Run(t, gamx, "convert", saved, "-o", "csv")
			if was != is {
				t.Errorf("the work list of %s was:\n%s\nand is:\n%s", example, was, is)
			}
		}
	}
}
