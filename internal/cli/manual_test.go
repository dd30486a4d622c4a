package cli

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// codeBlocks returns the blocks of one language on a page of the manual.
func codeBlocks(t *testing.T, page, language string) (blocks []string) {
	t.Helper()
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(contentOf(t, "../../"+page), -1) {
		blocks = append(blocks, match[1])
	}
	if len(blocks) == 0 {
		t.Fatalf("%s has no %s", page, language)
	}
	return blocks
}

func TestTheCommandsOfThePlannersPagesWork(t *testing.T) {
	for _, page := range []string{"README.md", "docs/plans.md", "docs/questions.md", "docs/replanning.md"} {
		t.Run(page, func(t *testing.T) {
			local := slices.DeleteFunc(codeBlocks(t, page, "sh"), func(block string) bool { return strings.Contains(block, "kubectl") })
			folder := t.TempDir()
			if err := os.CopyFS(folder+"/examples", os.DirFS(examples)); err != nil {
				t.Fatal(err)
			}
			t.Chdir(folder)
			for line := range strings.Lines(strings.ReplaceAll(strings.Join(local, ""), "\\\n", "")) {
				command, _, _ := strings.Cut(line, "#")
				args := strings.Fields(command)
				if len(args) == 0 || args[0] == "go" || args[1] == "board" {
					continue
				}
				if args[1] == "solve" || slices.Contains(args, "--fleet") {
					args = append(args, "--generations", "2", "--time-limit", "10m")
				}
				if got := run(t, "", args[1:]...); got.status != 0 || strings.Contains(got.stderr, "warning") {
					t.Fatalf("%sexit status %d\n%s", line, got.status, got.stderr)
				}
			}
		})
	}
}

func TestTheReadmeQuotesItsExample(t *testing.T) {
	example := contentOf(t, examples+"gearbox-plant.yaml")
	for line := range strings.Lines(codeBlocks(t, "README.md", "yaml")[0]) {
		if !strings.Contains(example, line) {
			t.Errorf("the example lacks %q", line)
		}
	}
}
