package load

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"sort"

	"github.com/gamx-dev/gamx/internal/plaintext"
)

//go:embed picture.tmpl
var pictureTemplate string

// The picture's measures, in pixels. A letter is about as wide as letterWidth, and a name has at most nameLetters.
const (
	margin, headHeight, rowHeight, sectionHeight = 24, 136, 30, 26
	cellWidth, totalGap, leastWidth              = 68, 10, 660
	letterWidth, nameLetters                     = 8, 32
)

// levels are the shares from which a cell has the next shade. Most lie near the top, where a planner has to look.
var levels = []float64{0.001, 0.5, 0.7, 0.85, 0.95}

var sections = map[Kind]string{Machine: "Work centres", Group: "Work centres", Shared: "People and tools", Fleet: "Vehicles"}

// picture is what the template draws.
type picture struct {
	Title, Subtitle, Finding string
	Width, Height            int
	Columns, Sections, Names []mark
	Cells, Key               []mark
}

// mark is a text at a place. That of a cell has a class for its shade, and a tip.
type mark struct {
	X, Y             int
	Text, Class, Tip string
}

// SVG draws a heat map of work centres against periods, in the reader's light or dark theme.
func (l Load) SVG(w io.Writer) error { return l.draw(w, "svg") }

// HTML writes that as a page.
func (l Load) HTML(w io.Writer) error { return l.draw(w, "html") }

func (l Load) draw(w io.Writer, format string) error {
	t, err := template.New("").Parse(pictureTemplate)
	if err != nil {
		return err
	}
	return t.ExecuteTemplate(w, format, l.picture())
}

func (l Load) picture() picture {
	centres, letters := l.centres(), len(sections[Shared])
	for _, c := range centres {
		letters = max(letters, min(nameLetters, plaintext.Width(plaintext.Escape(c.Name))))
	}
	left := margin + letters*letterWidth + totalGap
	right := left + len(l.Periods)*cellWidth + totalGap
	p := picture{
		Title: plaintext.Join(" of ", "Load", plaintext.Shorten(plaintext.Escape(l.Name), 50)), Subtitle: l.title(), Finding: l.fullest(centres),
		Columns: []mark{{X: right, Text: "To end"}},
	}
	p.Width = max(leastWidth, right+cellWidth+margin, 2*margin+plaintext.Width(p.Finding)*(letterWidth-1))
	if l.Notice != "" {
		p.Title += ", as last published"
	}
	for i, period := range l.Periods {
		p.Columns = append(p.Columns, mark{X: left + i*cellWidth, Text: period.Title, Tip: period.Date})
	}
	y := headHeight
	for n, c := range centres {
		if section := sections[c.Kind]; n == 0 || section != sections[centres[n-1].Kind] {
			y += min(n, 1) * sectionHeight
			p.Sections = append(p.Sections, mark{X: margin, Y: y, Text: section})
		}
		name := plaintext.Escape(c.Name)
		p.Names = append(p.Names, mark{X: margin, Y: y, Text: plaintext.Shorten(name, nameLetters), Tip: name})
		for i, row := range c.periods {
			p.Cells = append(p.Cells, l.shade(row, left+i*cellWidth, y))
		}
		p.Cells, y = append(p.Cells, l.shade(c.Row, right, y)), y+rowHeight
	}
	p.Height = y + sectionHeight + rowHeight + margin/2
	for i, level := range levels {
		text := "≥ " + plaintext.Percent(level)
		if i == 0 {
			text = "< " + plaintext.Percent(levels[1])
		}
		p.Key = append(p.Key, mark{X: margin + i*cellWidth, Y: y + sectionHeight/2 + totalGap/2, Text: text, Class: fmt.Sprint("level", i+1)})
	}
	return p
}

func (l Load) shade(row Row, x, y int) mark {
	hours := l.clock.Hours
	cell := mark{X: x, Y: y, Text: l.cell(row), Tip: fmt.Sprintf("%s: %s of work and %s of setups in %s of open time",
		plaintext.Escape(row.Name), hours(row.Work), hours(row.Setup), hours(row.Available))}
	if row.Available == 0 || row.Unlimited {
		cell.Class = "unrated"
	} else {
		cell.Class = fmt.Sprint("level", sort.Search(len(levels), func(i int) bool { return levels[i] > row.Share() }))
	}
	return cell
}
