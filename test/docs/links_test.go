// Package docs tests the manual's links, and the commands of formats.md.
// Other pages' commands are tested beside the code that they run, or on a cluster.
package docs

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

var (
	codeBlock   = regexp.MustCompile("(?ms)^ *```.*?^ *```")
	codeSpan    = regexp.MustCompile("`[^`\n]*`")
	link        = regexp.MustCompile(`\]\(([^)\s]+)[^)]*\)`)
	scheme      = regexp.MustCompile(`^[a-z]+:`)
	heading     = regexp.MustCompile(`(?m)^#+ +(.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

func withoutCodeBlocks(t *testing.T, files fs.FS, page string) string {
	t.Helper()
	text, err := fs.ReadFile(files, page)
	shell.Must(t, err)
	return codeBlock.ReplaceAllString(string(text), "")
}

// anchors names the headings as GitHub does: a second "The paper's tables" is the-papers-tables-1.
func anchors(text string) (names []string) {
	seen := map[string]int{}
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		title := punctuation.ReplaceAllString(link.ReplaceAllString(match[1], ""), "")
		name := strings.ReplaceAll(strings.ToLower(title), " ", "-")
		if seen[name]++; seen[name] > 1 {
			name = fmt.Sprint(name, "-", seen[name]-1)
		}
		names = append(names, name)
	}
	return names
}

// brokenLinks returns the relative links of a page that lead to no file, or to no heading.
func brokenLinks(t *testing.T, files fs.FS, page string) (broken []string) {
	t.Helper()
	prose := codeSpan.ReplaceAllString(withoutCodeBlocks(t, files, page), "")
	for _, match := range link.FindAllStringSubmatch(prose, -1) {
		if scheme.MatchString(match[1]) {
			continue
		}
		file, anchor, hasAnchor := strings.Cut(match[1], "#")
		target := page
		if file != "" {
			target = path.Join(path.Dir(page), file)
		}
		_, err := fs.Stat(files, target)
		if err != nil || hasAnchor && !slices.Contains(anchors(withoutCodeBlocks(t, files, target)), anchor) {
			broken = append(broken, match[1])
		}
	}
	return broken
}

func TestEveryRelativeLinkLeadsSomewhere(t *testing.T) {
	repository := os.DirFS(shell.Root)
	for _, pattern := range []string{"*.md", "docs/*.md"} {
		pages, err := fs.Glob(repository, pattern)
		if len(pages) == 0 {
			t.Errorf("no page matches %s: %v", pattern, err)
		}
		for _, page := range pages {
			for _, target := range brokenLinks(t, repository, page) {
				t.Errorf("%s: the link to %s is broken", page, target)
			}
		}
	}
}

func TestMissingFilesAndHeadingsAreFoundOutsideCode(t *testing.T) {
	files := fstest.MapFS{
		"README.md": {Data: []byte("# The `paper`'s tables\n## Twice\n## Twice\n```sh\n# comment\n```\n")},
		"docs/page.md": {Data: []byte("# Top\n" +
			"[a](#top) [b](../README.md#the-papers-tables) [c](../README.md#twice-1) [d](../docs) [e](https://example.com/#f)\n" +
			"`[g](span.md)`\n```\n[h](block.md)\n```\n" +
			"[`i`](README.md) ![j](plan.svg) [k](#twice) [two\nlines](../README.md#comment)\n")},
	}
	want := []string{"README.md", "plan.svg", "#twice", "../README.md#comment"}
	if diff := cmp.Diff(want, brokenLinks(t, files, "docs/page.md")); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
