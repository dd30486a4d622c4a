package gantt

import (
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// The most lanes of one resource, and the most jobs above the chart.
const terminalLanes, terminalJobs = 4, 15

// Terminal draws the chart in text. A column shows the activity that takes most of its time.
func Terminal(w io.Writer, p *plan.Plan, screen View) error {
	screen.Width = max(40, screen.Width)
	t := terminal{chart: newChart(p, screen.Fold, terminalLanes, 0), View: screen}
	t.names = t.widestName()
	for _, row := range t.Dues {
		t.names = max(t.names, len(row.Label))
	}
	t.names = min(t.names, screen.Width/5)
	t.columns = screen.Width - t.names - len("  100%") - 1

	t.wrap(append([]string{plaintext.Shorten(t.Title, screen.Width)}, t.figureTexts()...), " · ")
	if t.Notice != "" {
		words := strings.Fields(t.Notice)
		for i, word := range words {
			words[i] = plaintext.Shorten(word, screen.Width)
		}
		t.wrap(words, " ")
	}
	t.text.WriteByte('\n')
	if t.Dated() {
		t.answers()
	}
	t.line("", t.scale(), "busy")
	for _, row := range t.Dues {
		t.line(row.Label, t.dues(row), "")
	}
	for i, row := range t.Rows {
		if row.Heading != "" && i > 0 {
			t.line("", t.blank(), "")
		}
		t.line(row.Label, t.bars(row), row.Busy)
	}
	t.text.WriteByte('\n')
	t.key()
	_, err := io.WriteString(w, t.text.String())
	return err
}

type terminal struct {
	*chart
	View
	// names and columns are the widths of the rows' names and of their bars.
	names, columns int
	text           strings.Builder
}

// cell is a column of a row. The cells after a label that is wider than one column are empty.
type cell struct{ text, style string }

const presentGlyph, changedGlyph = "┊", "▓"

func (t *terminal) column(at float64) int { return min(t.columns-1, int(at*float64(t.columns))) }

func (t *terminal) blank() []cell {
	cells := slices.Repeat([]cell{{text: " "}}, t.columns)
	if t.Present != nil {
		cells[t.column(t.Present.At)].text = presentGlyph
	}
	return cells
}

func write(cells []cell, label, style string) {
	if width := plaintext.Width(label); width > 0 && width <= len(cells) {
		clear(cells[:width])
		cells[0] = cell{label, style}
	}
}

func (t *terminal) answers() {
	open := t.plan.OpenJobs()
	for line := range strings.Lines(t.plan.AnswerTable(open[:min(terminalJobs, len(open))]).String()) {
		fmt.Fprintln(&t.text, plaintext.Shorten(strings.TrimSpace(line), t.Width))
	}
	if more := len(open) - terminalJobs; more > 0 {
		fmt.Fprintf(&t.text, "and %d more\n", more)
	}
	t.text.WriteByte('\n')
}

func (t *terminal) scale() []cell {
	cells, free := slices.Repeat([]cell{{text: " "}}, t.columns), 0
	for _, tick := range t.ticks(t.columns / (t.tickWidth() + 6)) {
		if at := t.column(tick.At); at >= free {
			write(cells[at:], "╷"+tick.Label, "")
			free = at + len(tick.Label) + 1
		}
	}
	return cells
}

func (t *terminal) dues(row dueRow) []cell {
	cells := t.blank()
	for _, mark := range row.Marks {
		at, glyph := t.column(mark.At), "▼"
		if mark.Beyond {
			glyph = "►"
		}
		cells[at] = cell{glyph, fmt.Sprintf("38;5;%d", mark.First().termFill)}
		write(cells[at+1:], firstFitting(t.column(mark.At+mark.Room)-at-2, mark.Label, mark.Code), "")
	}
	return cells
}

// owners gives each column to the bar that covers most of it, unless most of the column is idle.
func (t *terminal) owners(bars []bar) []*bar {
	owners, largest, covered := make([]*bar, t.columns), make([]float64, t.columns), make([]float64, t.columns)
	for i := range bars {
		left, right := bars[i].Left*float64(t.columns), (bars[i].Left+bars[i].Width)*float64(t.columns)
		for column := int(left); column < min(t.columns, int(math.Ceil(right))); column++ {
			overlap := min(right, float64(column+1)) - max(left, float64(column))
			onTop := bars[i].kind == pause || owners[column] != nil && owners[column].kind == load
			if covered[column] += overlap; overlap > largest[column] || onTop && overlap == largest[column] {
				owners[column], largest[column] = &bars[i], overlap
			}
		}
	}
	for column := range owners {
		if covered[column] < 0.4 {
			owners[column] = nil
		}
	}
	return owners
}

func (t *terminal) bars(row row) []cell {
	cells, owners := t.blank(), t.owners(row.Bars)
	for start, end := 0, 0; start < len(cells); start = end {
		for end < len(cells) && owners[end] == owners[start] {
			end++
		}
		if b := owners[start]; b != nil {
			t.fill(cells[start:end], b)
		}
	}
	return cells
}

func (t *terminal) fill(cells []cell, b *bar) {
	style, room := "38;5;245", len(cells)
	if b.Work {
		style = fmt.Sprintf("38;5;%d", b.Job.termFill)
	}
	glyph := b.glyph
	if b.Changed {
		glyph = changedGlyph
	}
	for i := range cells {
		if b.kind == level {
			share := b.Levels[0] + (b.Levels[1]-b.Levels[0])*(float64(i)+0.5)/float64(len(cells))
			glyph = string([]rune("▁▂▃▄▅▆▇█")[int(7*share+0.5)])
		}
		cells[i] = cell{glyph, style}
	}
	if !t.Colour {
		room-- // or two labels would read as one
	}
	if b.Labelled {
		write(cells, b.fitting(room), b.Job.labelStyle())
	}
}

func (j *job) labelStyle() string { return fmt.Sprintf("38;5;%d;48;5;%d", j.termInk, j.termFill) }

func (t *terminal) styled(text, style string) string {
	if !t.Colour || style == "" {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

func (t *terminal) line(name string, cells []cell, busy string) {
	var line strings.Builder
	line.WriteString(plaintext.Pad(plaintext.Shorten(name, t.names), t.names+1))
	for len(cells) > 0 {
		var run strings.Builder
		style := cells[0].style
		for ; len(cells) > 0 && cells[0].style == style; cells = cells[1:] {
			run.WriteString(cells[0].text)
		}
		line.WriteString(t.styled(run.String(), style))
	}
	fmt.Fprintf(&line, "%5s", busy)
	fmt.Fprintln(&t.text, strings.TrimRight(line.String(), " "))
}

func (t *terminal) key() {
	var items []string
	for _, k := range t.Kinds {
		items = append(items, k.glyph+k.glyph+" "+k.Name)
	}
	if t.Changes {
		items = append(items, changedGlyph+changedGlyph+" changed or new")
	}
	if len(t.Dues) > 0 {
		items = append(items, "▼ due date")
	}
	if t.Present != nil {
		items = append(items, presentGlyph+" "+t.Present.Label)
	}
	t.wrap(items, "   ")
	if len(t.OpenJobs()) > maxKeyedJobs {
		return
	}
	items = nil
	for _, job := range t.OpenJobs() {
		item := t.styled(job.Code, job.labelStyle())
		if job.Code != job.Label {
			item += " " + plaintext.Shorten(job.Label, 30)
		}
		items = append(items, item)
	}
	t.wrap(items, "   ")
}

// wrap writes the items in as few lines as fit the screen.
func (t *terminal) wrap(items []string, gap string) {
	t.text.WriteString(plaintext.Wrap(items, gap, t.Width, func(item string) int { return plaintext.Width(styleCode.ReplaceAllString(item, "")) }))
}

var styleCode = regexp.MustCompile("\x1b\\[[0-9;]*m")
