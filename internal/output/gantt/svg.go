package gantt

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// The picture's measures, in pixels.
const (
	svgWidth, svgMargin = 1000.0, 24.0
	svgHeader           = 88.0
	thinRowHeight       = 6.0
	answerHeight        = 22.0
	rowHeight           = 26.0
	dueRowHeight        = 19.0
	noticeHeight        = 18.0
	busyWidth           = 48.0
	// The viewer chooses the font, so these widths of a character are generous.
	labelPixels, namePixels = 6.3, 7.0

	longestName = 22
	// The key leaves out the jobs of a larger plan, whose bars are too small to look up anyway.
	maxKeyedJobs = 60
)

// SVG writes a picture for documents. It has its own white background, so that it can be read on
// a page of any colour, and uses neither scripts nor style sheets.
func SVG(w io.Writer, p *plan.Plan, view View) error {
	d := drawing{chart: newChart(p, view.Fold, maxLanes, 0.25/svgWidth), Right: svgWidth - svgMargin - busyWidth}
	names := max(8, min(longestName, d.widestName()))
	if len(d.Dues) > 0 {
		names = max(names, 10)
	}
	if d.AxisY = svgHeader; d.Dated() {
		d.addAnswers()
	}
	d.Left, d.Bottom = svgMargin+float64(names)*namePixels+14, d.AxisY+10
	for _, tick := range d.ticks(int((d.Right - d.Left) / (45 + 7*float64(d.tickWidth())))) {
		if !d.Dated() || d.X(tick.At)+labelPixels*float64(len(tick.Label)) < d.Right+20 {
			d.Ticks = append(d.Ticks, shape{X: d.X(tick.At), Text: tick.Label})
		}
	}
	for _, fold := range d.folds {
		d.Folds = append(d.Folds, d.X(d.at(fold.Start)))
	}
	d.addDues()
	d.addRows()
	d.addKey()
	d.addNotice()
	return render(w, "chart.svg.tmpl", d)
}

// drawing is a chart laid out in pixels.
type drawing struct {
	*chart
	// Left, Right and Bottom bound the bars.
	Left, Right, Bottom, Height float64
	AxisY                       float64
	Folds                       []float64
	// Links are SVG paths.
	Links   []string
	Answers []answer

	Ticks, Headings, Names, Shapes, Key []shape
	// Notices are the lines above the picture, which Top makes room for.
	Notices []shape
	Top     float64
}

// answer is a line of the table above the chart.
type answer struct {
	Chip shape
	plan.Answer
	Late bool
}

// maxAnswers leaves the picture to the chart.
const maxAnswers = 12

func (d *drawing) addAnswers() {
	open := d.OpenJobs()
	for _, job := range open[:min(maxAnswers, len(open))] {
		d.AxisY += answerHeight
		chip := shape{Class: "operation", X: svgMargin, Y: d.AxisY - 4, Width: 40, colour: job.colour, Text: job.Code, Note: plaintext.Shorten(job.Label, 28), Tip: job.Tip}
		line := answer{chip, job.Answer, job.Tardiness > 0}
		line.Order = plaintext.Shorten(line.Order, 28)
		d.Answers = append(d.Answers, line)
	}
	if more := len(open) - maxAnswers; more > 0 {
		d.AxisY += answerHeight
		d.Answers = append(d.Answers, answer{Chip: shape{X: svgMargin + 40, Y: d.AxisY - 4, Note: fmt.Sprintf("and %d more", more)}})
	}
	d.AxisY += 38
}

// X places a share of the time axis.
func (d drawing) X(at float64) float64 { return d.Left + at*(d.Right-d.Left) }

// Heading is the title, cut to the picture.
func (d drawing) Heading() string { return plaintext.Shorten(d.Title, 80) }

// nextRow returns the middle of a new row.
func (d *drawing) nextRow(height float64) float64 {
	d.Bottom += height
	return d.Bottom - height/2
}

func (d *drawing) addNotice() {
	for sentence := range strings.SplitAfterSeq(d.Notice, ". ") {
		if sentence != "" {
			d.Top += noticeHeight
			d.Notices = append(d.Notices, shape{Y: d.Top + 8, Text: plaintext.Shorten(sentence, 150)})
		}
	}
	d.Height += d.Top
}

func (d *drawing) addDues() {
	for _, row := range d.Dues {
		y, ink := d.nextRow(dueRowHeight), colour{Ink: "#5d6878"}
		if row.Late {
			ink.Ink = "#b93a0e"
		}
		d.Names = append(d.Names, shape{Y: y, Text: row.Label, colour: ink})
		for _, mark := range row.Marks {
			room := int((mark.Room*(d.Right-d.Left) - 14) / labelPixels)
			pin := shape{Class: "due", X: d.X(mark.At), Y: y, Text: firstFitting(room, mark.Label, mark.Code), Tip: mark.Tip()}
			if pin.Fill, pin.Ink = mark.First().Fill, ink.Ink; mark.Beyond {
				pin.Class = "beyond"
			}
			d.Shapes = append(d.Shapes, pin)
		}
	}
}

func (d *drawing) addRows() {
	middles, bars := make([]float64, len(d.Rows)), 0
	for _, row := range d.Rows {
		bars += len(row.Bars)
	}
	d.Shapes = slices.Grow(d.Shapes, bars)
	for i, row := range d.Rows {
		if row.Heading != "" {
			d.Headings = append(d.Headings, shape{Y: d.nextRow(24) + 3, Text: row.Heading})
		}
		height := rowHeight
		if row.Thin {
			height = thinRowHeight
		}
		y := d.nextRow(height)
		if middles[i] = y; row.Label != "" {
			d.Names = append(d.Names, shape{Y: y, Text: plaintext.Shorten(row.Label, longestName), Note: row.Busy, colour: colour{Ink: "#1b2430"}})
		}
		for n, bar := range row.Bars {
			s := shape{Class: bar.Class, X: d.X(bar.Left), Y: y, Width: max(0.75, bar.Width*(d.Right-d.Left)), Thin: row.Thin, Changed: bar.Changed, Levels: bar.Levels}
			switch {
			case bar.of == nil:
			case n > 0 && row.Bars[n-1].of == bar.of:
				s.Tip = d.Shapes[len(d.Shapes)-1].Tip
			case bar.of.Kind == plan.Operation:
				s.Tip = plaintext.Join("\n", d.activityTip(*bar.of), bar.Job.verdict())
			default:
				s.Tip = d.activityTip(*bar.of)
			}
			if bar.Work && s.Width > 4 && bar.Last {
				s.Width-- // parts it from its neighbour
			}
			if bar.Work {
				s.colour = bar.Job.colour
			}
			if bar.Labelled && !row.Thin {
				s.Text = bar.fitting(int((s.Width - 1) / labelPixels))
			}
			d.Shapes = append(d.Shapes, s)
		}
	}
	if links := d.links(); len(links) <= maxLinks {
		for _, l := range links {
			x1, y1, x2, y2 := d.X(d.at(l.from.End)), middles[d.rowOf[l.from]], d.X(d.at(l.to.Start)), middles[d.rowOf[l.to]]
			d.Links = append(d.Links, fmt.Sprintf("M%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1f", x1, y1, x1+24, y1, x2-24, y2, x2, y2))
		}
	}
}

func (d *drawing) addKey() {
	x, y := svgMargin, d.Bottom+42
	add := func(s shape) {
		width := s.Width + 22 + float64(plaintext.Width(s.Note))*6.4
		if x+width > svgWidth {
			x, y = svgMargin, y+rowHeight
		}
		s.X, s.Y, x = x, y, x+width
		d.Key = append(d.Key, s)
	}
	for _, k := range d.Kinds {
		add(shape{Class: k.Class, Width: 24, colour: colour{Fill: "#52627a"}, Note: k.Name, Levels: [2]float64{1, 0.2}})
	}
	if d.Changes {
		add(shape{Class: "operation", Width: 24, colour: colour{Fill: "#c3cbd8"}, Changed: true, Note: "changed or new"})
	}
	if len(d.Links) > 0 {
		add(shape{Class: "link", Width: 24, Note: "part of"})
	}
	if len(d.Folds) > 0 {
		add(shape{Class: "fold", Width: 2, Note: "closed time, folded away"})
	}
	unlisted := d.OpenJobs()
	if d.Dated() {
		unlisted = unlisted[min(maxAnswers, len(unlisted)):]
	}
	if x = svgWidth; len(unlisted) <= maxKeyedJobs {
		for _, job := range unlisted {
			width := max(24, 8+float64(plaintext.Width(job.Code))*labelPixels)
			add(shape{Class: "operation", Width: width, colour: job.colour, Text: job.Code, Note: plaintext.Shorten(job.Label, 40), Tip: job.Tip})
		}
	}
	d.Height = y + 28
}
