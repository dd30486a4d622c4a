package gantt

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"io"
	"math"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

var (
	//go:embed assets/*.tmpl
	templates embed.FS
	//go:embed dist/page.css
	pageStyle string
	//go:embed dist/page.js
	pageScript string
)

// render relies on html/template to escape each name for the place where it stands. Only a picture's
// shapes are escaped where they are written.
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
	c, path := newChart(p, false, maxLanes, 0), criticalPath(p)
	data := newData(c, path)
	data.Folded = view.Fold
	// The template would make several copies of a large plan's data. JSON from Go cannot end a script either.
	encoded, err := json.Marshal(data)
	if c.Rows = nil; err != nil {
		return err
	}
	digest := sha256.Sum256([]byte(pageScript))
	page := page{
		chart: c, Style: template.CSS(pageStyle), Script: template.JS(pageScript), ScriptDigest: base64.StdEncoding.EncodeToString(digest[:]),
		Size: size(p), Curves: curves(p), Data: template.JS(encoded),
	}
	for _, slice := range path.Parts() {
		if share := plan.Share(slice.Time, p.Span()); share > 0 {
			page.Parts = append(page.Parts, part{slice.Name, p.Hours(slice.Time), plaintext.Percent(share), share})
		}
	}
	return render(w, "page.html.tmpl", page)
}

type page struct {
	*chart
	Style              template.CSS
	Script             template.JS
	ScriptDigest, Size string
	Parts              []part
	Curves             []curve
	Data               template.JS
}

// part is a slice of the critical path.
type part struct {
	Name, Time, Percent string
	Share               float64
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

func size(p *plan.Plan) string {
	counts := []string{
		plaintext.Count(len(p.OpenJobs()), "job"), plaintext.Count(len(p.Schedule.Operations), "operation"), plaintext.Count(len(p.Machines), "machine"),
	}
	if len(p.Vehicles) > 0 {
		counts = append(counts, plaintext.Count(len(p.Vehicles), "vehicle"))
	}
	return strings.Join(counts, " · ")
}
