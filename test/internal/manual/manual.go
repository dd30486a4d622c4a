// Package manual runs the shell commands of a page of the docs, as a reader would.
package manual

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

const (
	// patience ends a script that would wait longer, as for its own --timeout.
	patience = 4 * time.Minute
	// endJobs keeps a command that ends in & from outliving its script.
	endJobs = "trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n"
)

// Page is a page that a test follows. The test fails if it leaves out a heading that has commands.
type Page struct {
	// Folder is where the commands run. It begins with copies of examples and charts.
	Folder   string
	t        *testing.T
	sections []*section
	blocks   map[place]string
	env      []string
}

// place is where a block stands: under a heading, in a language such as yaml.
type place struct{ heading, language string }

// section holds the blocks of `sh` between a heading and the next, of any level.
type section struct {
	heading, script string
	followed        bool
}

// Open reads a page, such as docs/gitops.md. Its commands find this tree's gamx on their PATH.
func Open(t *testing.T, path string) *Page {
	t.Helper()
	root, err := filepath.Abs(shell.Root)
	shell.Must(t, err)
	text, err := os.ReadFile(filepath.Join(root, path))
	shell.Must(t, err)
	p := &Page{Folder: t.TempDir(), t: t, blocks: map[place]string{}, env: os.Environ()}
	p.parse(string(text))
	p.searchFirst(filepath.Join(root, "bin"))
	for _, folder := range []string{"examples", "charts"} {
		shell.Must(t, os.CopyFS(filepath.Join(p.Folder, folder), os.DirFS(filepath.Join(root, folder))))
	}
	t.Cleanup(func() {
		for _, s := range p.sections {
			if !s.followed && !t.Failed() && !t.Skipped() {
				t.Errorf("no test runs the commands of %s under %q", path, s.heading)
			}
		}
	})
	return p
}

func (p *Page) parse(text string) {
	current, fence := &section{}, ""
	for line := range strings.Lines(text) {
		switch trimmed := strings.TrimSpace(line); {
		case fence != "" && trimmed == "```":
			fence = ""
		case fence == "```sh":
			if current.script == "" {
				p.sections = append(p.sections, current)
			}
			current.script += line
		case fence != "":
			p.blocks[place{current.heading, strings.TrimLeft(fence, "`")}] += line
		case strings.HasPrefix(trimmed, "```"):
			fence = trimmed
		case strings.HasPrefix(line, "#"):
			current = &section{heading: strings.TrimLeft(trimmed, "# ")}
		}
	}
}

// Block returns what the page shows under a heading in a language other than `sh`, such as a manifest or an error.
func (p *Page) Block(heading, language string) string {
	p.t.Helper()
	text, found := p.blocks[place{heading, language}]
	if !found {
		p.t.Fatalf("the page has no %s under %q", language, heading)
	}
	return text
}

// Only leaves all other headings to another test.
func (p *Page) Only(headings ...string) *Page {
	p.sections = slices.DeleteFunc(p.sections, func(s *section) bool { return !slices.Contains(headings, s.heading) })
	return p
}

// With has the commands run a program as gamx, for a test that cannot count on bin/gamx.
func (p *Page) With(program string) *Page {
	p.t.Helper()
	folder := p.t.TempDir()
	shell.Must(p.t, os.Symlink(program, filepath.Join(folder, "gamx")))
	p.searchFirst(folder)
	return p
}

func (p *Page) searchFirst(folder string) {
	p.env = append(p.env, "PATH="+folder+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// In makes a namespace the reader's default, in a copy of the kubeconfig.
func (p *Page) In(namespace string) *Page {
	p.t.Helper()
	config, err := os.ReadFile(os.Getenv("KUBECONFIG"))
	shell.Must(p.t, err)
	path := filepath.Join(p.t.TempDir(), "kubeconfig")
	shell.Must(p.t, os.WriteFile(path, config, 0o600))
	p.env = append(p.env, "KUBECONFIG="+path)
	p.Run("kubectl config set-context --current --namespace " + namespace)
	return p
}

// Follow runs the commands under a heading in one shell, and returns what they print. The edits are
// pairs of an old and a new text, for what a reader has to fill in.
func (p *Page) Follow(heading string, edits ...string) string {
	p.t.Helper()
	i := slices.IndexFunc(p.sections, func(s *section) bool { return s.heading == heading })
	if i < 0 {
		p.t.Fatalf("the page has no commands under %q", heading)
	}
	return p.follow(p.sections[i:i+1], edits)
}

// FollowRest is [Page.Follow] for each heading that is left, in the page's order.
func (p *Page) FollowRest(edits ...string) string {
	p.t.Helper()
	return p.follow(slices.DeleteFunc(slices.Clone(p.sections), func(s *section) bool { return s.followed }), edits)
}

func (p *Page) follow(sections []*section, edits []string) (output string) {
	p.t.Helper()
	for pair := range slices.Chunk(edits, 2) {
		if !slices.ContainsFunc(sections, func(s *section) bool { return strings.Contains(s.script, pair[0]) }) {
			p.t.Fatalf("the commands no longer have %q", pair[0])
		}
	}
	for _, s := range sections {
		s.followed = true
		printed := p.Run(strings.NewReplacer(edits...).Replace(s.script))
		p.t.Logf("%s:\n%.4000s", s.heading, printed)
		output += printed
	}
	return output
}

// Run runs a script of the test's own in the reader's place. Each of its commands has to succeed.
func (p *Page) Run(script string) string {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.t.Context(), patience)
	defer cancel()
	var trace bytes.Buffer
	cmd := exec.CommandContext(ctx, "bash", "-euxo", "pipefail", "-c", endJobs+script)
	cmd.Dir, cmd.Env, cmd.Stderr, cmd.WaitDelay = p.Folder, p.env, &trace, 10*time.Second
	output, err := cmd.Output()
	if err != nil {
		p.t.Fatalf("%v:\n%s%s", err, output, &trace)
	}
	return string(output)
}

// Write gives the reader a file.
func (p *Page) Write(file, text string) {
	p.t.Helper()
	shell.Must(p.t, os.WriteFile(filepath.Join(p.Folder, file), []byte(text), 0o600))
}

// Edit replaces a text in one of the reader's files, which has to hold it.
func (p *Page) Edit(file, old, new string) {
	p.t.Helper()
	text, err := os.ReadFile(filepath.Join(p.Folder, file))
	shell.Must(p.t, err)
	if !bytes.Contains(text, []byte(old)) {
		p.t.Fatalf("%s no longer has %q", file, old)
	}
	p.Write(file, strings.Replace(string(text), old, new, 1))
}
