package gantt_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

const shaftOnMill = `.operation[data-job="1"]`

func TestThePageInABrowser(t *testing.T) {
	browser := startBrowser(t)
	cell := plantest.CellPlan(t, cellFloor, cellRun)
	for _, test := range []struct {
		name  string
		plan  *plan.Plan
		check func(tab)
	}{
		{"everything stands at its time", cell, checkLayout},
		{"pointing shows details", cell, checkTips},
		{"a click follows a job", cell, checkFollowing},
		{"the critical path shows on demand", cell, checkCriticalPath},
		{"zoom keeps the time under the pointer", cell, checkZoom},
		{"a plant has dates, lanes, pauses and links", plantest.PlantPlan(t), checkPlant},
		{"closed time folds away", plantest.PlantPlan(t), checkFolding},
		{"a replan shows the present and its changes", plantest.Replan(t), checkReplan},
		{"hostile names stay text", plantest.HostilePlan(t), checkHostileNames},
		{"zoom makes room for the labels of a crowded plan", plantest.Random(t, shopgen.Workshop(1, 400), plan.Run{Name: "plant"}), checkLargePlan},
		{"1,000 dated orders stay usable", largePlant(t), checkLargePlant},
	} {
		t.Run(test.name, func(t *testing.T) { test.check(open(t, browser, drawn(t, gantt.HTML, test.plan))) })
	}
	t.Run("the SVG shows as a picture", func(t *testing.T) {
		b := open(t, browser, drawn(t, gantt.SVG, cell))
		b.wantTexts("parsererror")
		b.wantTexts(".operation:has(title) text:first-of-type", "gear", "gear", "shaft", "g", "s")
		b.screenshot("svg")
	})
}

// wantSpan compares an element's edges with the times on the axis of plantest.Cell.
func (b tab) wantSpan(selector string, start, end float64) {
	b.Helper()
	b.wantShares(selector, start/36.5, end/36.5)
}

func checkLayout(b tab) {
	b.wantTexts(".row .name", "saw16%", "mill51%", "lathe0%", "agv30%")
	b.wantTexts(".bar.operation", "gear", "gear", "shaft")
	b.wantTexts("#axis span:nth-child(-n+3)", "0", "5", "10")
	b.wantTexts(".dues span", "due, on time", "gear", "due, late", "shaft")
	b.wantTexts(".progress p", "The first plan had 50. The best, with 36.5, was found after 1.5\u00a0s.")
	b.wantSpan(shaftOnMill, 29, 36.5)
	b.wantSpan(".bar.changeover", 24, 29)
	b.wantSpan(".bar.downtime", 20, 24)
	b.wantSpan(".bar.empty", 12, 14)
	b.wantSpan(".bar.trip", 1, 3)
	b.wantSpan("#present", 0, 10)
	b.screenshot("cell")
}

func checkTips(b tab) {
	b.hover(shaftOnMill)
	b.wantTexts("#tip div", "shaft, step 1 of 1", "mill", "29 to 36.5, lasts 7.5", "The job is due at 25, complete at 36.5, late by 11.5")
	b.hover(".bar.empty")
	b.wantTexts("#tip div", "Empty run to fetch shaft", "agv: mill → dock", "12 to 14, lasts 2")
	b.hover("h1")
	b.wantTexts("#tip div")
}

func checkFollowing(b tab) {
	b.click(shaftOnMill)
	b.wantTexts(".bar.lit:is(.operation, .trip)", "shaft", "shaft")
	b.wantTexts("#followed li", "agv: dock → mill14 to 18", "mill29 to 36.5")
	b.wantSpan("#deadline", 25, 36.5)
	if opacity := evaluate[float64](b, `+getComputedStyle(document.querySelector('.bar[data-job="0"]')).opacity`); opacity > 0.3 {
		b.Errorf("another job has the opacity %v", opacity)
	}
	b.do(chromedp.KeyEvent(kb.Escape))
	b.wantTexts(".lit, #followed, #deadline, #trail line")

	b.do(chromedp.SendKeys(chromedp.CSS("#find"), "GE"))
	b.wantTexts(".chip span", "gear")
	b.click(".chip")
	b.wantTexts("#followed strong", "gear")
}

func checkCriticalPath(b tab) {
	b.wantTexts(".lit")
	b.click("#critical")
	b.wantTexts(".lit", "gear", "gear", "", "shaft", "gear", "gear")
	b.wantTexts(".parts tr", "machining17.548%", "changeovers514%", "loaded travel514%", "waiting925%")
	b.click("#critical")
	b.wantTexts(".lit")
}

func checkZoom(b tab) {
	fitted := b.box(".bar.changeover")
	x, y := b.middle(".bar.changeover")
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, x, y, chromedp.ButtonModifiers(chromedp.ModifierCtrl),
		func(wheel *input.DispatchMouseEventParams) { wheel.DeltaX, wheel.DeltaY = 1, -100 }))
	if after, _ := b.middle(".bar.changeover"); math.Abs(after-x) > 2 || math.Abs(b.box(".bar.changeover").Width-1.5*fitted.Width) > 1 {
		b.Errorf("the setup went from %+v to %+v", fitted, b.box(".bar.changeover"))
	}
	b.wantSpan(shaftOnMill, 29, 36.5)

	b.do(chromedp.DragAndDropXY(x, y, x+100, y))
	if after, _ := b.middle(".bar.changeover"); math.Abs(after-x-100) > 2 {
		b.Errorf("dragging by 100 px moved the setup by %.0f", after-x)
	}
	b.wantTexts(".lit")

	b.click("#zoom-fit")
	if got := b.box(".bar.changeover"); got != fitted {
		b.Errorf("after Fit the setup is at %+v, want %+v", got, fitted)
	}
}

func checkHostileNames(b tab) {
	var want []string
	for _, name := range plantest.Hostile {
		want = append(want, plaintext.Escape(name))
	}
	b.wantTexts(".chip span", want...)
	b.wantTexts(".row.vehicle .name span", want...)
	for i, name := range want {
		b.click(fmt.Sprintf(`.chip[data-job="%d"]`, i))
		b.wantTexts("#followed strong", name)
		b.hover(".operation.lit")
		if tip := b.texts("#tip div"); len(tip) < 4 || tip[0][:len(name)] != name {
			b.Errorf("job %q has the tip %q", name, tip)
		}
	}
	if count := evaluate[int](b, `document.querySelectorAll("script, img").length`); count != 2 {
		b.Errorf("the page has %d scripts and images, want its own 2 scripts", count)
	}
	b.screenshot("hostile")
}

func checkLargePlan(b tab) {
	labelled := func() int {
		return len(slices.DeleteFunc(b.texts(".bar.operation"), func(text string) bool { return text == "" }))
	}
	if count := len(b.texts(".bar.operation")); count != 400 {
		b.Errorf("got %d operations", count)
	}
	b.screenshot("large")
	b.do(chromedp.KeyEvent("c"))
	b.screenshot("large-critical")
	b.do(chromedp.KeyEvent(kb.Escape + "+++++"))
	if count := labelled(); count != 400 {
		b.Errorf("zoomed in, %d operations have a label, want all", count)
	}
	if first, err := strconv.Atoi(b.texts("#axis span")[0]); err != nil || first == 0 {
		b.Errorf("the axis did not follow the zoom: %q", b.texts("#axis span"))
	}
	b.screenshot("large-zoomed")

	b.click(`.chip[data-job="7"]`)
	if top := b.box("#scroller"); !evaluate[bool](b, fmt.Sprintf(
		`[...document.querySelectorAll(".bar.lit")].map(e => e.getBoundingClientRect()).some(r => r.x > 0 && r.x < %f && r.y > %f && r.y < %f)`,
		top.Width, top.Y, top.Y+top.Height)) {
		b.Error("choosing a job did not bring it into sight")
	}
	dark := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, dark); err != nil {
		b.Fatal(err)
	}
	if background := evaluate[string](b, `getComputedStyle(document.body).backgroundColor`); background != "rgb(14, 18, 24)" {
		b.Errorf("with a dark theme the background is %s", background)
	}
	b.screenshot("large-dark")
}
