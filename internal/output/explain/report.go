package explain

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/gamx-dev/gamx/internal/plaintext"
)

// name quotes a user's name, so that it cannot pass for a part of our sentence.
func name(text string) string { return `"` + text + `"` }

// report is texts and tables, with an empty line between them. A table is filled after it is added.
type report struct{ blocks []any }

// words takes a length such as "2 d 3 h" for one.
var words = regexp.MustCompile(`\d+ (d|h|min|s)( \d+ (h|min|s))?\b\S*|\S+`)

// say adds a paragraph, wrapped for a terminal of 80 columns.
func (r *report) say(sentences ...string) {
	if text := strings.TrimSpace(strings.Join(sentences, " ")); text != "" {
		r.blocks = append(r.blocks, plaintext.Wrap(words.FindAllString(plaintext.Escape(text), -1), " ", 80, plaintext.Width))
	}
}

func (r *report) table(align string, heading ...string) *plaintext.Table {
	table := &plaintext.Table{Align: align, Indent: "  ", Sparse: true}
	if len(heading) > 0 {
		table.Add(heading...)
	}
	r.blocks = append(r.blocks, table)
	return table
}

func (r *report) write(w io.Writer) error {
	texts := make([]string, len(r.blocks))
	for i, block := range r.blocks {
		texts[i] = fmt.Sprint(block)
	}
	_, err := io.WriteString(w, strings.Join(texts, "\n"))
	return err
}
