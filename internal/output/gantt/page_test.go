package gantt_test

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/gantt/browsertest"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

func TestThePageInABrowser(t *testing.T) {
	t.Parallel()
	browser := browsertest.Start(t)
	cell := plantest.CellPlan(t, cellFloor, cellRun)
	for _, test := range []struct {
		name  string
		plan  *plan.Plan
		check func(tab)
	}{
		{"everything stands at its time, and tells of itself", cell, checkLayout},
		{"a click follows an order", cell, checkFollowing},
		{"the keyboard reaches everything", cell, checkKeyboard},
		{"zoom keeps the time under the pointer", cell, checkZoom},
		{"a plant has dates, lanes, pauses and folds", plantest.PlantPlan(t), checkPlant},
		{"a replan shows its changes in every view and theme", plantest.Replan(t), checkReplan},
		{"hostile names stay text", plantest.HostilePlan(t), checkHostileNames},
		{"paper has all rows", plantest.Random(t, shopgen.Workshop(1, 400), plan.Run{}), checkPaper},
	} {
		t.Run(test.name, func(t *testing.T) { test.check(tab{browser.Show(t, drawn(t, gantt.HTML, test.plan))}) })
	}
	t.Run("it begins folded if asked", func(t *testing.T) {
		browser.Show(t, drawn(t, with(gantt.HTML, gantt.View{Fold: true}), plantest.PlantPlan(t))).WantTexts(".chart-upper span", "Fri 26 Mar", "Mon 29 Mar")
	})
	t.Run("the SVG shows as a picture", func(t *testing.T) {
		b := browser.Show(t, drawn(t, gantt.SVG, cell))
		b.WantTexts("parsererror")
		b.WantTexts(".operation:has(title) text:first-of-type", "gear", "gear", "shaft", "g", "s")
	})
}

// tab adds what the tests need to know of the chart.
type tab struct{ browsertest.Tab }

// margin is the room at each end of the axis, in pixels.
const margin = 12

// point returns the place of a share of the fitted axis, on the row of a name.
func (b tab) point(name string, share float64) (x, y float64) {
	b.Helper()
	bars := b.Box(".chart-bars")
	y = browsertest.Evaluate[float64](b.Tab, `(r => r.y + r.height / 2)([...document.querySelectorAll(".chart-name")]
		.find(e => e.firstChild.textContent === %s).getBoundingClientRect())`, name)
	return bars.X + margin + share*(bars.Width-2*margin), y
}

// colour returns what the canvas has at a point of the window, a little above a label's height.
func (b tab) colour(x, y float64) [3]int {
	b.Helper()
	return browsertest.Evaluate[[3]int](b.Tab, `(canvas => { const r = canvas.getBoundingClientRect();
		return [...canvas.getContext("2d").getImageData((%s - r.x) * devicePixelRatio, (%s - r.y) * devicePixelRatio, 1, 1).data].slice(0, 3)
	})(document.querySelector(".chart-bars canvas"))`, x, y-6)
}

// wantShares compares an element's edges with shares of the fitted axis.
func (b tab) wantShares(selector string, start, end float64) {
	b.Helper()
	bars, r := b.Box(".chart-bars"), b.Box(selector)
	left, right := bars.X+margin+(bars.Width-2*margin)*start, bars.X+margin+(bars.Width-2*margin)*end
	if math.Abs(r.X-left) > 1 || math.Abs(r.X+r.Width-right) > 1 {
		b.Errorf("%s spans %.1f to %.1f px, want %.1f to %.1f", selector, r.X, r.X+r.Width, left, right)
	}
}

// wantSaid compares the beginning of what a screen reader is told.
func (b tab) wantSaid(want string) {
	b.Helper()
	if said := b.Texts(".chart-grid [role=status]")[0]; !strings.HasPrefix(said, want) {
		b.Errorf("the chart says %q, want %q", said, want)
	}
}

// tabToSheet presses Tab until the sheet has the focus.
func (b tab) tabToSheet() {
	b.Helper()
	for range 20 {
		if b.Press("Tab"); b.Focused() == "Gantt chart" {
			return
		}
	}
	b.Fatal("the Tab key does not reach the sheet")
}

const (
	cellEnd  = 36.5
	tipLines = ".chart-tip div"
	names    = ".chart-name > :first-child"
)

func checkLayout(b tab) {
	b.WantTexts(".chart-name", "due, on time", "due, late", "saw16%", "mill51%", "lathe0%", "Vehicles", "agv30%")
	b.WantTexts(".chart-lower span:nth-child(-n+3)", "0", "5", "10")
	b.WantTexts(".chart-flags span", "frozen until 10", "makespan 36.5")
	b.WantTexts(".chart-key li", "operation", "changeover", "loaded trip", "empty run", "downtime", "order is late", "due date")
	b.WantTexts(".progress p", "The first plan had 50. The best, with 36.5, was found after 1.5\u00a0s.")
	b.WantTexts(".parts tr", "machining17.548%", "changeovers514%", "loaded travel514%", "waiting925%")
	for _, bar := range []struct {
		row        string
		start, end float64
		tip        []string
	}{
		{"mill", 29, 36.5, []string{"shaft, step 1 of 1", "mill", "29 to 36.5, lasts 7.5", "The job is due at 25, complete at 36.5, late by 11.5"}},
		{"mill", 24, 29, []string{"Changeover for shaft", "mill: steel → brass", "24 to 29, lasts 5"}},
		{"mill", 20, 24, []string{"Downtime", "mill", "20 to 24, lasts 4"}},
		{"agv", 12, 14, []string{"Empty run to fetch shaft", "agv: mill → dock", "12 to 14, lasts 2"}},
		{"agv", 1, 3, []string{"gear, loaded trip", "agv: dock → saw", "1 to 3, lasts 2"}},
	} {
		b.Hover(b.point(bar.row, (bar.start+bar.end)/2/cellEnd))
		b.WantTexts(tipLines, bar.tip...)
		b.wantShares(".chart-pointed", bar.start/cellEnd, bar.end/cellEnd)
	}
	b.Hover(b.point("due, late", 25/cellEnd))
	b.WantTexts(tipLines, "Due date", "shaft: due at 25, complete at 36.5, late by 11.5")
	b.Hover(b.point("saw", -0.1))
	b.WantTexts(tipLines, "saw", "busy for 16% of the 36.5 available", "6 in operations, 0 in changeovers")
	b.Hover(b.Box("h1").Middle())
	b.WantTexts(tipLines)

	white := [3]int{255, 255, 255}
	if before, in, after := b.colour(b.point("mill", 11.8/cellEnd)), b.colour(b.point("mill", 15.8/cellEnd)), b.colour(b.point("mill", 16.2/cellEnd)); before != white || in == white || after != white {
		b.Errorf("before, in and after the gear's second step the canvas has %v, %v and %v", before, in, after)
	}
	x, y := b.point("mill", 35/cellEnd)
	if edge := b.colour(x, y-5); edge != [3]int{0xb3, 0x26, 0x1e} {
		b.Errorf("the late shaft's upper edge is %v", edge)
	}
}

func checkFollowing(b tab) {
	gear := func() [3]int { return b.colour(b.point("saw", 8.5/cellEnd)) }
	trip := func() [3]int { return b.colour(b.point("agv", 17/cellEnd)) }
	plain, plainTrip := gear(), trip()
	b.ClickAt(b.point("mill", 33/cellEnd))
	b.WantTexts(".chart-route li", "agv: dock → mill 14 to 18", "mill 29 to 36.5")
	b.WantTexts(".chart-due, tr:has(:checked) .chip span", "due 25", "shaft")
	if gear()[0] <= plain[0] {
		b.Errorf("another order went from %v to %v, want it paler", plain, gear())
	}
	b.Press("Escape")
	b.WantTexts(".chart-route li, .chart-due, :checked")

	b.Click("button", "Critical path")
	if gear() != plain || trip()[1] <= plainTrip[1] {
		b.Error("the critical path does not have the gear's first step, or has the shaft's trip")
	}
	b.Fill("searchbox", "Find a job", "GE")
	b.WantTexts(".chip span", "gear")
	b.Click("radio", "gear")
	b.WantTexts(".chart-route strong", "gear")
}

func checkKeyboard(b tab) {
	b.Press("c")
	b.WantTexts("[aria-pressed=true]", "Machine", "Key")
	b.tabToSheet()
	for _, step := range []struct{ key, said string }{
		{"Shift+ArrowLeft", "saw. busy for 16%"},
		{"ArrowRight", "gear, step 1 of 2. saw. 3 to 9, lasts 6"},
		{"ArrowDown", "gear, step 2 of 2. mill"},
		{"ArrowRight", "Downtime"},
		{"End", "shaft, step 1 of 1"},
		{"PageDown", "shaft, loaded trip"},
		{"PageUp", "Due date. gear"},
		{"Home", "due, on time"},
		{"PageDown", "agv. busy for 30%"},
		{"ArrowRight", "gear, loaded trip. agv: dock → saw"},
		{"n", "gear, loaded trip. agv: saw → mill"},
		{"ArrowUp", "lathe"},
		{"ArrowUp", "mill"},
		{"ArrowRight", "gear, step 2 of 2"},
		{"p", "gear, step 1 of 2"},
	} {
		b.Press(step.key)
		b.wantSaid(step.said)
	}
	b.wantShares(".chart-cursor", 3/cellEnd, 9/cellEnd)
	b.WantTexts(tipLines+":first-child, .chart-route strong", "gear, step 1 of 2", "gear")
	b.Screenshot("keyboard")
	b.Press("Enter", "c")
	b.WantTexts("[aria-pressed=true], .chart-route strong", "Machine", "Critical path", "Key")
	b.Press("?")
	b.WaitText("Go to the order's next or previous step")
	b.Screenshot("help")
	b.Accessible()
	b.Press("Escape", "Tab")
	if b.WantTexts(".chart-help, .chart-cursor"); b.Focused() != "Find a job" {
		b.Errorf("after the sheet, Tab leads to %q", b.Focused())
	}
	b.Press("Tab", "ArrowDown")
	b.WantTexts(".chart-route strong", "shaft")
}

func checkZoom(b tab) {
	x, y := b.point("mill", 26.5/cellEnd)
	changeover := func(x float64) browsertest.Box {
		b.Hover(x, y)
		return b.Box(".chart-pointed")
	}
	fitted := changeover(x)
	b.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, x, y, chromedp.ButtonModifiers(chromedp.ModifierCtrl),
		func(wheel *input.DispatchMouseEventParams) { wheel.DeltaX, wheel.DeltaY = 1, -100 }))
	zoomed := changeover(x + 1)
	if after, _ := zoomed.Middle(); math.Abs(after-x) > 2 || math.Abs(zoomed.Width-1.5*fitted.Width) > 1 {
		b.Errorf("the changeover went from %+v to %+v", fitted, zoomed)
	}
	b.Drag(zoomed, 100, 0)
	if dragged := changeover(x + 101); math.Abs(dragged.X-zoomed.X-100) > 2 {
		b.Errorf("dragging by 100 px moved the changeover by %.0f", dragged.X-zoomed.X)
	}
	b.WantTexts(".chart-route strong")
	b.Click("button", "Fit")
	if got := changeover(x); got != fitted {
		b.Errorf("after Fit the changeover is at %+v, want %+v", got, fitted)
	}
}

func checkPlant(b tab) {
	const span, open = plantest.Monday + 180.0, 480 + 180.0
	if b.Box("#jobs").Y > b.Box("#chart").Y {
		b.Error("the jobs do not come first")
	}
	b.WantTexts(".answers .late td:nth-of-type(n+3)", "late by 3 d 7 h", `resource "ann"`, "late by 1 h", `part "rotor"`)
	b.WantTexts(".chart-upper span", "Fri 26 Mar", "Sat 27 Mar", "Sun 28 Mar", "Mon 29 Mar")
	// The clocks go forward on Sunday, so Monday begins 65 hours after Friday 06:00.
	if want, _ := b.point("mill", 65*60/span); math.Abs(b.Box(".chart-upper span:last-child").X-want) > 1 {
		b.Errorf("Monday does not begin at %.1f px", want)
	}
	b.Hover(b.point("mill", 0.5))
	b.WantTexts(tipLines, "rotor, step 1 of 1", "mill", "Fri 26 Mar 11:20 to Mon 29 Mar 07:00, lasts 3 h 40 min", "paused for 2 d 15 h; with ann")
	b.wantShares(".chart-pointed", 320/span, (plantest.Monday+60)/span)
	b.Screenshot("plant")

	b.Click("button", "Fold")
	b.WantTexts(".chart-upper span", "Fri 26 Mar", "Mon 29 Mar")
	if hours := strings.Join(b.Texts(".chart-lower span"), " "); !strings.Contains(hours, "12:00 13:00 06:00 07:00") {
		b.Errorf("the hours are %s", hours)
	}
	b.Hover(b.point("mill", 400/open))
	b.wantShares(".chart-pointed", 320/open, 540/open)

	colours := func() [2][3]int {
		return [2][3]int{b.colour(b.point("mill", 290/open)), b.colour(b.point("coater", 290/open))}
	}
	before := colours()
	b.Click("radio", "pump")
	b.WantTexts(".chart-route li", "bench Mon 29 Mar 07:30 to 09:00")
	if after := colours(); after[0] != before[0] || after[1] == before[1] {
		b.Errorf("with the pump, its part and another order went from %v to %v", before, after)
	}
	b.Screenshot("plant-folded")
}

func checkReplan(b tab) {
	b.WantTexts(".chart-present", "now Fri 26 Mar 12:00")
	b.Click("button", "Person")
	b.WantTexts(names, "ann")
	b.Click("button", "Order")
	b.WantTexts(".chart-name", "coverlate by 3 d 8 h", "case30 × housing", "rush", "pumplate by 30 min", "rotor")
	b.Accessible()
	b.Press("f", "l")
	b.WantTexts(names, "cover", "pump")
	b.Press("d")
	b.WantTexts(names, "cover", "rush", "pump")
	b.Press("Escape", "/")
	b.Type("HOUS")
	b.WantTexts(names, "case")
	b.Fill("searchbox", "Search the chart", "pump")
	b.Press("Enter")
	b.wantSaid("pump, step 1 of 1. bench. Mon 29 Mar 07:00 to 08:30, lasts 1 h 30 min. with ann. Changed: now after rush step 1")
	b.Click("button", "Machine")
	b.Screenshot("replan")

	ground := func() [3]int { return b.colour(b.point("due, late", 0.5)) }
	if b.Prefer("dark"); ground()[0] > 80 {
		b.Errorf("in the dark theme the canvas is %v", ground())
	}
	b.Accessible()
	browsertest.Evaluate[string](b.Tab, `document.documentElement.dataset.theme = "light"`)
	if b.Do(); ground()[0] < 200 {
		b.Errorf("with data-theme=light the canvas is %v", ground())
	}
	b.Resize(360, 740, chromedp.EmulateScale(2))
	if sizes := browsertest.Evaluate[[3]float64](b.Tab, `(c => [document.documentElement.scrollWidth, c.width, c.clientWidth])(document.querySelector(".chart-bars canvas"))`); sizes[0] > 360 || sizes[1] != 2*sizes[2] {
		b.Errorf("on a small, dense screen the page, the canvas's pixels and the canvas are %v wide", sizes)
	}
}

func checkHostileNames(b tab) {
	var want []string
	for _, name := range plantest.Hostile {
		want = append(want, plaintext.Escape(name))
	}
	b.WantTexts(".chip span", want...)
	b.Click("button", "Vehicle")
	b.WantTexts(names, want...)
	b.Click("button", "Order")
	b.WantTexts(names, want...)
	b.tabToSheet()
	b.Press("PageUp", "Home")
	for _, name := range want {
		b.Press("Enter")
		b.WantTexts(tipLines+":first-child, .chart-route strong", name, name)
		b.Press("ArrowDown")
	}
	if count := len(browsertest.Evaluate[[]any](b.Tab, `[...document.querySelectorAll("script, img")]`)); count != 2 {
		b.Errorf("the page has %d scripts and images, want its own 2 scripts", count)
	}
}

func checkPaper(b tab) {
	b.Prefer("dark")
	b.Click("button", "Order")
	orders := b.Texts(".chip span")
	if onScreen := len(b.Texts(names)); onScreen >= len(orders) {
		b.Fatalf("all %d orders are on the screen", onScreen)
	}
	browsertest.Evaluate[bool](b.Tab, `addEventListener("beforeprint", () => window.printed = {
		names: [...document.querySelectorAll(".chart-paper .chart-name b")].map(e => e.textContent),
		grounds: [...document.querySelectorAll(".chart-paper .chart-bars canvas")].map(c => c.getContext("2d").getImageData(2, 6, 1, 1).data[0]),
	}), true`)
	pdf := browsertest.Run(b.Tab, chromedp.PrintToPDF(chromedp.PDFPreferCSSPageSize()))
	printed := browsertest.Evaluate[struct {
		Names   []string `json:"names"`
		Grounds []int    `json:"grounds"`
	}](b.Tab, `printed`)
	for _, order := range orders {
		if !slices.Contains(printed.Names, order) {
			b.Errorf("%s is not on paper", order)
		}
	}
	if len(printed.Grounds) < 2 || slices.Min(printed.Grounds) < 200 || bytes.Count(pdf, []byte("/Type /Page\n")) < len(printed.Grounds) {
		b.Errorf("the sheets have the grounds %v, want several light ones in the PDF", printed.Grounds)
	}
}
