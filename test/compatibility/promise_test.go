//go:build compatibility

// Package compatibility holds this tree to its promise, against each release and with no cluster: what a
// release's manual shows keeps working, and what it stored opens whole. Run it with `make compatibility-test`.
package compatibility

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

// deliberate is a break that users gain by: a part of what the tests find, and the words for it in CHANGELOG.md.
type deliberate struct{ finding, changelog string }

var breaks = []deliberate{
	{"progress.csv: work has begun, but nothing says what time it is", "A report of begun work needs the present time"},
}

// broken fails the test, unless the finding is among the breaks. None excuses a fault in opening stored data.
func broken(t *testing.T, format string, args ...any) {
	t.Helper()
	finding := fmt.Sprintf(format, args...)
	if !slices.ContainsFunc(breaks, func(b deliberate) bool { return strings.Contains(finding, b.finding) }) {
		t.Error(finding)
	}
}

func TestTheChangelogNamesEachDeliberateBreak(t *testing.T) {
	for _, b := range breaks {
		if !strings.Contains(strings.Join(strings.Fields(text(t, shell.Root, "CHANGELOG.md")), " "), b.changelog) {
			t.Errorf("CHANGELOG.md lacks %q, for the break %q", b.changelog, b.finding)
		}
	}
}

func text(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	shell.Must(t, err)
	return string(content)
}

func parse[T any](t *testing.T, text string) (value T) {
	t.Helper()
	shell.Must(t, yaml.Unmarshal([]byte(text), &value))
	return value
}

// manual returns the text of a release's pages, by their names.
func manual(t *testing.T, released string) map[string]string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(released, "docs", "*.md"))
	shell.Must(t, err)
	pages := map[string]string{"README.md": text(t, released, "README.md")}
	for _, path := range paths {
		pages["docs/"+filepath.Base(path)] = text(t, path)
	}
	return pages
}

// blocks returns a page's code blocks in the languages that a pattern matches.
func blocks(page, languages string) (found []string) {
	for _, match := range regexp.MustCompile("(?s)```(?:"+languages+")\n(.*?)```").FindAllStringSubmatch(page, -1) {
		found = append(found, match[1])
	}
	return found
}
