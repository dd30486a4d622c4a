package gantt_test

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

var cellFloor = shop.Floor{FrozenUntil: 10}

var cellRun = plan.Run{
	Name: "cell", LowerBound: new(30.0), Seconds: 4,
	History: []plan.Improvement{
		{Seconds: 0.01, Score: shop.Score{Makespan: 50}},
		{Seconds: 0.4, Score: shop.Score{Makespan: 41}},
		{Seconds: 1.5, Score: shop.Score{Makespan: 36.5}},
	},
}

func drawn(t testing.TB, draw drawer, p *plan.Plan) string {
	t.Helper()
	var out strings.Builder
	if err := draw(&out, p, gantt.View{}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

type drawer = func(io.Writer, *plan.Plan, gantt.View) error

func with(draw drawer, view gantt.View) drawer {
	return func(w io.Writer, p *plan.Plan, _ gantt.View) error { return draw(w, p, view) }
}

func on(screen gantt.View) drawer { return with(gantt.Terminal, screen) }

func TestTheTerminalViewWithoutColour(t *testing.T) {
	// 92 columns leave two for each unit of time.
	const want = `cell · makespan 36.5 · total tardiness 23 · late jobs 1 of 2 · makespan bound 30 (gap 24.5%)

             ╷0                  ╷10                 ╷20                 ╷30           busy
due, on time                     ┊                                       ▼gear
due, late                        ┊                             ▼shaft
saw                gear████████  ┊                                                      16%
mill                             ┊   gear████        ╳╳╳╳╳╳╳╳░░░░░░░░░░shaft██████████  51%
lathe                            ┊                                                       0%
                                 ┊
agv            g═══            gear══····shaft═══                                       30%

██ operation   ░░ changeover   ══ loaded trip   ·· empty run   ╳╳ downtime   ▼ due date
┊ frozen until 10
g gear   s shaft
`
	if diff := cmp.Diff(want, drawn(t, on(gantt.View{Width: 92}), plantest.CellPlan(t, cellFloor, cellRun))); diff != "" {
		t.Error(diff)
	}
}

func TestAFoldedPlantInATerminal(t *testing.T) {
	const want = `plant · late jobs 2 of 4 · total tardiness 3 d 8 h · ends Mon 29 Mar 09:00

JOB    MAKES         DUE               COMPLETE          OUTCOME
cover                Thu 25 Mar 24:00  Mon 29 Mar 07:30  late by 3 d 7 h
pump                 Mon 29 Mar 08:00  Mon 29 Mar 09:00  late by 1 h
case   30 × housing  Fri 26 Mar 24:00  Fri 26 Mar 13:30  on time
rotor                                  Mon 29 Mar 07:00

             ╷Fri 26, 06:00    ╷09:00            ╷12:00      ╷Mon 29, 06:00     busy
due, on time                                                 ▼case
due, late    ▼cover                                                      ▼p
mill         case██████████████████████████░░rotor█████████████████              82%
bench                                                              co█pump█████  18%
coater       cover███████████████████████████████████
                                           case████████

ann                                          rotor█████████████████co█pump█████  52%

██ operation   ░░ changeover   ▼ due date
co cover   p pump   ca case   r rotor
`
	if diff := cmp.Diff(want, drawn(t, on(gantt.View{Width: 85, Fold: true}), plantest.PlantPlan(t))); diff != "" {
		t.Error(diff)
	}
}

func TestTheSVGOfAPlantBeginsWithItsJobs(t *testing.T) {
	texts, classes := parseSVG(t, drawn(t, gantt.SVG, plantest.PlantPlan(t)))
	// The rotor pauses on its machine and in ann's row, and the key has one more of each.
	if classes["pause"] != 2+1 || classes["closed"] != 3+1 || classes["link"] != 2+1 {
		t.Errorf("got %v", classes)
	}
	if answer, axis := slices.Index(texts, "late by 1 h"), slices.Index(texts, "Sat 27 Mar"); answer < 0 || axis < answer {
		t.Errorf("got %q", texts)
	}
}

func TestTheTerminalViewFitsItsScreenAndSendsOnlyColours(t *testing.T) {
	colours := regexp.MustCompile("\x1b\\[(0|38;5;\\d+(;48;5;\\d+)?)m")
	plans := []*plan.Plan{plantest.HostilePlan(t), plantest.Random(t, shopgen.Workshop(1, 400), plan.Run{})}
	for seed := range int64(60) {
		_, mixed := plantest.Mixed(t, seed)
		plans = append(plans, plantest.Awkward(t, seed), mixed)
	}
	for i, p := range plans {
		for _, screen := range []gantt.View{{Width: 40 + i}, {Width: 200 - i, Colour: true, Fold: true}} {
			text := drawn(t, on(screen), p)
			if screen.Colour {
				text = colours.ReplaceAllString(text, "")
			}
			for line := range strings.SplitSeq(text, "\n") {
				if plaintext.Width(line) > screen.Width || strings.ContainsFunc(line, func(r rune) bool { return !unicode.IsGraphic(r) }) {
					t.Fatalf("plan %d on %+v has the line %q", i, screen, line)
				}
			}
		}
	}
}

// parseSVG returns the text in an SVG, and how often each class is used. It fails on malformed
// XML, and on any element that is not for drawing.
func parseSVG(t *testing.T, svg string) (texts []string, classes map[string]int) {
	t.Helper()
	classes = map[string]int{}
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts, classes
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			texts = append(texts, strings.Split(string(token), "\n")...)
		case xml.StartElement:
			if !slices.Contains(strings.Fields("svg title defs marker pattern rect circle path text g"), token.Name.Local) {
				t.Fatalf("the SVG has a <%s>", token.Name.Local)
			}
			if len(token.Attr) > 0 && token.Attr[0].Name.Local == "class" {
				classes[token.Attr[0].Value]++
			}
		}
	}
}

func TestTheSVGDrawsEveryActivity(t *testing.T) {
	texts, classes := parseSVG(t, drawn(t, gantt.SVG, plantest.CellPlan(t, cellFloor, cellRun)))
	// The key has one more of each kind of bar, and one for each job.
	want := map[string]int{"operation": 3 + 1 + 2, "trip": 3 + 1, "changeover": 1 + 1, "empty": 1 + 1, "downtime": 1 + 1, "due": 2}
	if diff := cmp.Diff(want, classes); diff != "" {
		t.Error(diff)
	}
	for _, text := range []string{"frozen until 10", "lathe", "51%", "agv: mill → dock"} {
		if !slices.Contains(texts, text) {
			t.Errorf("the SVG lacks %q", text)
		}
	}
}

func TestHostileNamesStayTextInTheSVG(t *testing.T) {
	texts, _ := parseSVG(t, drawn(t, gantt.SVG, plantest.HostilePlan(t)))
	for _, name := range plantest.Hostile {
		if !slices.Contains(texts, plaintext.Escape(name)) {
			t.Errorf("%q is not there as text", name)
		}
	}
}

func TestEveryPositionIsANumber(t *testing.T) {
	instant := &shop.Instance{
		Machines: []shop.Machine{{Name: "m"}},
		Jobs:     []shop.Job{{Name: "j", Due: new(shop.Time(9)), Operations: []shop.Operation{{Machine: "m", Duration: new(shop.Time(0))}}}},
	}
	plans := []*plan.Plan{plantest.Random(t, instant, plan.Run{LowerBound: new(0.0), History: []plan.Improvement{{}}})}
	for seed := range int64(40) {
		_, mixed := plantest.Mixed(t, seed)
		plans = append(plans, plantest.Awkward(t, seed), mixed)
	}
	broken := regexp.MustCompile(`NaN|Inf\b|ZgotmplZ|%!|width(="|:)-`)
	for i, p := range plans {
		page, _, _ := strings.Cut(drawn(t, gantt.HTML, p), `<script type="module">`)
		all := page + drawn(t, gantt.SVG, p) + drawn(t, with(gantt.SVG, gantt.View{Fold: true}), p) + drawn(t, on(gantt.View{}), p)
		if found := broken.FindString(all); found != "" {
			t.Errorf("plan %d has %q", i, found)
		}
	}
}

func TestAFrozenStepCannotBeMoved(t *testing.T) {
	data := gantt.NewData(plantest.CellPlan(t, cellFloor, cellRun))
	got := map[shop.Time][]string{}
	for _, row := range data.Rows {
		for _, bar := range row.Bars {
			if bar.Choice != nil {
				got[bar.Start] = data.Choices[*bar.Choice]
			}
		}
	}
	if diff := cmp.Diff(map[shop.Time][]string{12: {"mill"}, 29: {"mill"}}, got); diff != "" || data.Earliest != 10 {
		t.Errorf("nothing may move before %v, and the steps that can differ:\n%s", data.Earliest, diff)
	}
}

func BenchmarkHTML(b *testing.B) {
	p := plantest.Random(b, shopgen.Workshop(1, 2000), plan.Run{})
	for b.Loop() {
		drawn(b, gantt.HTML, p)
	}
}
