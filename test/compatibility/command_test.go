//go:build compatibility

package compatibility

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

var (
	// shown finds a command of gamx up to its comment, and tail what it is piped into that is not gamx.
	shown = regexp.MustCompile(`(?m)^ *(?:\$ )?(?:gamx|bin/gamx|kubectl gamx|go run \./cmd/gamx) (.*?)(?: #.*)?$`)
	tail  = regexp.MustCompile(` \| (?:kubectl|jq) .*`)
	// elsewhere matches the commands that need a cluster or the public benchmarks.
	elsewhere = regexp.MustCompile(`sp/|^gamx (operator|bench) `)
)

func commands(page string) (found []string) {
	script := strings.ReplaceAll(strings.Join(blocks(page, "sh|console"), ""), "\\\n", "")
	for _, match := range shown.FindAllStringSubmatch(script, -1) {
		// Only the operator calls gamx island, and always that of its own version.
		if !strings.HasPrefix(match[1], "island") {
			found = append(found, "gamx "+tail.ReplaceAllString(match[1], ""))
		}
	}
	return found
}

// A command that the release cannot run here either, since it names a file of the reader's own, only has to parse.
func TestTheCommandsOfEachManualWork(t *testing.T) {
	shell.EachRelease(t, func(t *testing.T, released string) {
		var ran atomic.Int32
		t.Cleanup(func() {
			if ran.Load() < 15 {
				t.Errorf("only %d commands ran", ran.Load())
			}
		})
		for name, page := range manual(t, released) {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				then, now := newDesk(t, released), newDesk(t, released)
				for _, command := range commands(page) {
					definition := `gamx() { "$TODAY" "$@" --help >/dev/null; }; `
					if !elsewhere.MatchString(command) {
						if _, err := then.try(`gamx() { released "$@"; }; ` + command); err == nil {
							definition = `gamx() { today "$@"; }; `
							ran.Add(1)
						}
					}
					if _, err := now.try(definition + command); err != nil {
						broken(t, "%s: %v", command, err)
					}
				}
			})
		}
	})
}

func TestTheTablesAndManifestsThatEachManualShowsAreRead(t *testing.T) {
	shell.EachRelease(t, func(t *testing.T, released string) {
		t.Parallel()
		d, read := newDesk(t, released), 0
		try := func(what, input string) bool {
			if _, err := d.try("released convert " + input); err != nil {
				return false // It is a part of a file, or this release lacks the example.
			}
			read++
			if _, err := d.try("today convert " + input); err != nil {
				broken(t, "%s%s: %v", what, input, err)
			}
			return true
		}
		for name, page := range manual(t, released) {
			for _, block := range blocks(page, "yaml|csv") {
				shell.Must(t, os.WriteFile(filepath.Join(d.folder, "shown"), []byte(block), 0o600))
				for _, flags := range []string{"", " --start 2027-03-22T06:00", " --plant plant.xlsx"} {
					if try(name+":\n"+block, "shown"+flags) {
						break
					}
				}
			}
		}
		try("", "gitops/plans/routing.csv")
		try("", "every-morning/orders.csv --plant every-morning/plant.yaml --now 2027-03-23T06:00")
		try("", "orders.csv --plant plant.xlsx --progress progress.csv --now 2027-03-22T10:00")
		try("", "orders.csv --plant plant.xlsx --progress progress.csv")
		try("", "routing.csv --travel paths.csv --speed 1 --unit minute --vehicles 2 --source dock")
		if read < 3 {
			t.Errorf("the release read only %d of its own inputs", read)
		}
	})
}

var (
	helpCommands = regexp.MustCompile(`(?s)Available Commands:\n(.*?)\n\n`)
	helpFlag     = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[-\w]+)( \S+)?  .*?(?: \(default ("[^"]*"|[\d\[]\S*|true)\))?$`)
)

type flag struct {
	shorthand, fallback string
	takesValue          bool
}

// describe reads a command's subcommands and flags from its help.
func describe(d desk, command string) (subcommands []string, flags map[string]flag) {
	d.t.Helper()
	help := d.run(command + " --help")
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
		d.t.Fatalf("found no flags in the help of %s:\n%s", command, help)
	}
	return subcommands, flags
}

func TestTheFlagsThatEachManualNamesRemain(t *testing.T) {
	shell.EachRelease(t, func(t *testing.T, released string) {
		t.Parallel()
		d, named := newDesk(t, released), map[string]bool{}
		for _, word := range regexp.MustCompile(`[-\w]+`).FindAllString(strings.Join(slices.Collect(maps.Values(manual(t, released))), "\n"), -1) {
			named[word] = true
		}
		var compare func(command string)
		compare = func(command string) {
			oldCommands, oldFlags := describe(d, `"$RELEASED"`+command)
			newCommands, newFlags := describe(d, `"$TODAY"`+command)
			for name, was := range oldFlags {
				is, kept := newFlags[name]
				was.shorthand = cmp.Or(was.shorthand, is.shorthand)
				if named[name] && (!kept || was != is) {
					broken(t, "gamx%s %s was %+v, and is %+v (kept: %t)", command, name, was, is, kept)
				}
			}
			for _, name := range oldCommands {
				switch {
				case !named[name] || name == "island":
				case slices.Contains(newCommands, name):
					compare(command + " " + name)
				default:
					broken(t, "gamx%s %s is gone", command, name)
				}
			}
		}
		compare("")
	})
}
