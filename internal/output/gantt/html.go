package gantt

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html"
	"html/template"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

var (
	//go:embed assets/*.tmpl
	templates embed.FS
	//go:embed assets/page.css
	pageStyle string
	//go:embed assets/axis.js
	axisScript string
	//go:embed assets/page.js
	pageScript string
)

// render relies on html/template to escape each name for the place where it stands. Only bars are
// escaped where they are written.
func render(w io.Writer, name string, data any) error {
	parsed, err := template.New(name).Funcs(template.FuncMap{
		"percent": percent,
		"px":      px,
		"add":     func(a, b float64) float64 { return a + b },
	}).ParseFS(templates, "assets/"+name)
	if err != nil {
		return err
	}
	return parsed.Execute(w, data)
}

func percent(share float64) string { return decimal(100*share, 4) + "%" }

func px(x float64) string { return decimal(x, 2) }

func decimal(x float64, places int) string {
	return plaintext.Number(math.Round(x*math.Pow10(places)) / math.Pow10(places))
}

// maxLanes keeps an unlimited machine from filling a page or a picture.
const maxLanes = 40

// HTML writes one page that needs no network. Its policy lets no script run but its own.
func HTML(w io.Writer, p *plan.Plan, view View) error {
	c := newChart(p, false, maxLanes, 0)
	// A browser hashes the script with plain line ends, whatever the checkout had.
	script := strings.ReplaceAll(axisScript+pageScript, "\r\n", "\n")
	digest := sha256.Sum256([]byte(script))
	page := page{
		chart: c, Style: template.CSS(pageStyle + paletteStyle()), Script: template.JS(script),
		ScriptDigest: base64.StdEncoding.EncodeToString(digest[:]),
		Size:         size(p), Curves: curves(p), critical: map[criticalBar]bool{},
	}
	var path plan.Path
	// Without changeovers, empty runs and downtime, nothing shows what holds a task up.
	if !p.Outline {
		path = p.CriticalPath()
	}
	page.Data = newPageData(c, path, view.Fold)
	page.addCriticalPath(path)
	return render(w, "page.html.tmpl", page)
}

type page struct {
	*chart
	Style              template.CSS
	Script             template.JS
	ScriptDigest, Size string
	Parts              []part
	Curves             []curve
	Data               pageData

	critical map[criticalBar]bool
}

// part is a slice of the critical path.
type part struct {
	Name, Time, Class, Percent string
	Share                      float64
}

type criticalBar struct {
	task *plan.Task
	kind plan.Kind
}

func (p *page) addCriticalPath(path plan.Path) {
	for _, activity := range path {
		p.critical[criticalBar{activity.Task, activity.Kind}] = true
	}
	for _, slice := range path.Parts() {
		if share := plan.Share(slice.Time, p.plan.Span()); share > 0 {
			p.Parts = append(p.Parts, part{slice.Name, p.plan.Hours(slice.Time), kindOf(slice.Kind).Class, plaintext.Percent(share), share})
		}
	}
}

// MainDelay names what a late job waits for longest.
func (p page) MainDelay(j *job) string {
	if j.Tardiness == 0 {
		return ""
	}
	return plaintext.Escape(p.plan.MainDelay(j.Job))
}

// OpenLots answers for each unfinished lot of an order.
func (p page) OpenLots(j *job) (lots []job) {
	for _, lot := range plan.WithLots(j.Job)[1:] {
		lots = append(lots, job{Label: plaintext.Escape(lot.Name), Answer: p.plan.Answer(lot)})
		lots[len(lots)-1].Answer.Order = plaintext.Escape(lots[len(lots)-1].Answer.Order)
	}
	return lots
}

// NameColumns is the room for the rows' names, in characters.
func (p page) NameColumns() int { return max(11, min(28, p.widestName())) }

// Track writes a row's bars, of which a template would take seconds to write a large plan's. Of
// the pieces of one activity, the first has the tip.
func (p page) Track(r row) template.HTML {
	var out strings.Builder
	for i, b := range r.Bars {
		out.WriteString("\n<div class=\"bar " + b.Class)
		if b.Work {
			out.WriteString(" shade-" + strconv.Itoa(b.Job.Shade))
		}
		for n, has := range []bool{b.Labelled, b.Last, b.Changed, b.Job != nil && p.critical[criticalBar{b.of.Task, b.activity}]} {
			if has {
				out.WriteString([]string{" labelled", " last", " changed", " critical"}[n])
			}
		}
		out.WriteString(`" style="left:` + percent(b.Left) + ";width:" + percent(b.Width))
		if b.kind == level {
			out.WriteString(";--from:" + percent(1-b.Levels[0]) + ";--to:" + percent(1-b.Levels[1]))
		}
		if b.Job != nil {
			out.WriteString(`" data-job="` + strconv.Itoa(b.Job.Index))
		}
		if b.Lot != "" {
			out.WriteString(`" data-lot="` + b.Lot)
		}
		if b.of != nil && (i == 0 || r.Bars[i-1].of != b.of) {
			out.WriteString(`" data-tip="` + html.EscapeString(p.activityTip(*b.of)))
		}
		out.WriteString(`">`)
		if b.Labelled {
			out.WriteString(html.EscapeString(b.Job.Code))
		}
		out.WriteString("</div>")
	}
	return template.HTML(out.String())
}

func size(p *plan.Plan) string {
	counts := []string{
		plaintext.Count(len(p.OpenJobs()), "job"), plaintext.Count(len(p.Schedule.Operations), "operation"), plaintext.Count(len(p.Machines), "machine"),
	}
	if len(p.Vehicles) > 0 {
		counts = append(counts, plaintext.Count(len(p.Vehicles), "vehicle"))
	}
	return strings.Join(counts, " · ")
}

func paletteStyle() string {
	var rules strings.Builder
	for i, c := range palette {
		fmt.Fprintf(&rules, ".shade-%d { --fill: %s; --on-fill: %s; }\n", i, c.Fill, c.Ink)
	}
	return rules.String()
}
