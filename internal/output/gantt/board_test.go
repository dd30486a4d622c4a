package gantt_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/gantt/browsertest"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

// testbed returns a page that has the chart as the board has it, and as yet no data.
func testbed(t testing.TB) string {
	t.Helper()
	esbuild, folder := browsertest.WebFile(t, "node_modules/@esbuild/*/bin/esbuild"), t.TempDir()
	if esbuild == "" {
		t.SkipNow()
	}
	if out, err := exec.CommandContext(t.Context(), esbuild, browsertest.WebFile(t, "src/chart/testbed.tsx"), "--bundle", "--format=esm", "--outdir="+folder).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	read := func(name string) []byte {
		content, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		return content
	}
	return fmt.Sprintf(`<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Testbed</title>
		<style>%s</style><script type="module">%s</script>`, read("testbed.css"), read("testbed.js"))
}

// show changes the chart's data or its selection.
func (b tab) show(property string, value any) {
	b.Helper()
	browsertest.Evaluate[bool](b.Tab, `show({[%s]: %s}), true`, property, value)
	b.Do()
}

func (b tab) selectStep(job string, step int) browsertest.Box {
	b.Helper()
	b.show("selection", map[string]any{"order": job, "step": map[string]any{"job": job, "step": step}})
	return b.Box(".chart-selected")
}

// wantCalls compares what the chart has asked of the board since the last time.
func (b tab) wantCalls(want ...string) {
	b.Helper()
	if got := browsertest.Evaluate[[]string](b.Tab, `calls.splice(0)`); !slices.Equal(got, want) {
		b.Errorf("got the calls %q, want %q", got, want)
	}
}

// twoMills returns a plan from Monday 07:00 on, in shifts from 06:00 to 14:00. A runs on the saw, and B is pinned to the
// first mill. A's second step is on a mill at a start, in minutes from 06:00.
func twoMills(t testing.TB, mill string, start shop.Time) *plan.Plan {
	t.Helper()
	step := func(machine string) shop.Operation {
		return shop.Operation{Machine: machine, Duration: new(shop.Time(120))}
	}
	instance := &shop.Instance{
		Clock:     &shop.Clock{Start: "2027-03-22T06:00", TimeZone: "Asia/Kathmandu"},
		Calendars: []shop.Calendar{{Name: "days", Shifts: []shop.Shift{{Days: []string{"Mon", "Tue"}, From: "06:00", To: "14:00"}}}},
		Machines: []shop.Machine{
			{Name: "saw", Calendar: "days"}, {Name: "mill-1", Group: "mills", Calendar: "days"},
			{Name: "lathe", Calendar: "days"}, {Name: "mill-2", Group: "mills", Calendar: "days"},
		},
		Jobs: []shop.Job{
			{Name: "A", Operations: []shop.Operation{step("saw"), step("mills")}},
			{Name: "B", Due: new(shop.Time(300)), Operations: []shop.Operation{step("mills")}},
			{Name: "C", Operations: []shop.Operation{step("lathe")}},
		},
	}
	schedule := &shop.Schedule{Operations: []shop.ScheduledOperation{
		{Job: "A", Step: 1, Machine: "saw", Start: 0, End: 120},
		{Job: "A", Step: 2, Machine: mill, Start: start, End: start + 120},
		{Job: "B", Step: 1, Machine: "mill-1", Start: 360, End: 480},
		{Job: "C", Step: 1, Machine: "lathe", Start: 1440, End: 1560},
	}}
	floor := shop.Floor{Progress: plantest.New(t, instance, shop.Floor{}, schedule).ProgressAt(60), Pinned: []shop.Pin{{Job: "B", Step: 1, Machine: "mill-1"}}}
	schedule.Operations[0].Start = 60
	return plantest.New(t, instance, floor, schedule)
}

func TestTheChartAsTheBoardHasIt(t *testing.T) {
	t.Parallel()
	browser, page := browsertest.Start(t), testbed(t)
	for name, check := range map[string]func(tab){
		"the mouse moves a step":                checkDragging,
		"the keyboard moves a step":             checkMovingByKeys,
		"a finger moves only the selected step": checkTouch,
		"new data changes nothing else":         checkNewData,
		"times read as they do in Go":           checkClock,
	} {
		t.Run(name, func(t *testing.T) {
			b := tab{browser.Show(t, page)}
			browsertest.Call(b.Tab, emulation.SetTimezoneOverride, emulation.SetTimezoneOverrideParams{TimezoneID: "America/Anchorage"})
			b.show("data", gantt.NewData(twoMills(t, "mill-1", 122)))
			check(b)
		})
	}
	t.Run("a long plan opens at its first days, and reveals an order", func(t *testing.T) {
		checkLongPlan(tab{browser.Show(t, page)}, works(t, 150))
	})
	t.Run("every mix of rules is drawn in every view", func(t *testing.T) {
		b := tab{browser.Show(t, page)}
		for seed := range int64(12) {
			_, p := plantest.Mixed(t, seed)
			b.show("data", gantt.NewData(p))
			b.show("selection", map[string]string{"order": p.Orders[0].Name})
			browsertest.Evaluate[bool](b.Tab, `(async () => { for (const view of [...document.querySelectorAll("[aria-label='Rows by'] button")].reverse()) await view.click(); return true })()`)
			if b.Do(); !slices.Contains(b.Texts(names), p.Machines[0].Name) {
				t.Errorf("seed %d has the rows %q", seed, b.Texts(names))
			}
		}
	})
}

const rowHeight = 34

func checkDragging(b tab) {
	step := b.selectStep("A", 2)
	hour := step.Width / 2
	x, y := step.Middle()
	b.Do(chromedp.MouseEvent(chromedp.MousePressed, x, y, chromedp.ButtonLeft), chromedp.MouseEvent(chromedp.MouseMoved, x+hour, y+2*rowHeight, chromedp.ButtonLeft))
	b.WantTexts(".chart-lit button", "mill-1", "mill-2")
	b.WantTexts(tipLines, "Mon 22 Mar 09:00 on mill-2", "58 min later")
	if ghost := b.Box(".chart-ghost"); math.Abs(ghost.X-step.X-hour*58/60) > 1 || ghost.Y != step.Y+2*rowHeight {
		b.Errorf("the ghost of %+v is at %+v", step, ghost)
	}
	b.Screenshot("dragging")
	b.Press("Escape")
	b.Do(chromedp.MouseEvent(chromedp.MouseReleased, x+hour, y+2*rowHeight, chromedp.ButtonLeft))
	b.WantTexts(".chart-ghost")
	b.wantCalls()

	b.Drag(step, 2, 2*rowHeight)
	// The machine of the row between the two mills cannot do it.
	b.Drag(step, hour, rowHeight)
	b.Drag(step, hour, 0)
	b.Drag(step, -1.9*hour, 0)
	b.wantCalls("move A 2 to mill-2 at 122", "move A 2 to mill-1 at 180", "move A 2 to mill-1 at 60")
	b.Drag(b.selectStep("B", 1), 0, 2*rowHeight)
	b.Drag(b.selectStep("A", 1), hour, 0)
	b.Click("button", "lathe")
	b.wantCalls("move B 1 to mill-2 at 360", "row lathe")
}

func checkMovingByKeys(b tab) {
	b.tabToSheet()
	b.Press("Shift+ArrowRight", "ArrowLeft", "ArrowRight")
	b.wantSaid("A, step 1 of 2. saw. Mon 22 Mar 07:00 to 08:00, lasts 1 h. running. This step cannot be moved")
	b.Press("n", "Enter")
	b.wantCalls("open")
	b.Press("Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowDown", "ArrowDown")
	b.wantSaid("Mon 22 Mar 08:10 on mill-2. 8 min later. Enter drops it")
	b.Accessible()
	b.Press("Enter", "Shift+ArrowLeft", "Escape")
	b.wantCalls("move A 2 to mill-2 at 130")
	b.wantSaid("A, step 2 of 2")

	// The night is folded, so the round time before Tuesday's first is on Monday.
	b.Press("ArrowDown", "Shift+ArrowLeft", "Enter", "Home", "Enter")
	b.wantCalls("move C 1 to lathe at 475", "row lathe")
	b.WantTexts(".chart-route")
}

func checkTouch(b tab) {
	b.Resize(360, 640, chromedp.EmulateTouch, chromedp.EmulateScale(2))
	step := b.selectStep("A", 2)
	b.show("selection", nil)
	x, y := step.Middle()
	touch := func(kind input.DispatchTouchEventType, points ...*input.TouchPoint) {
		browsertest.Call(b.Tab, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: append([]*input.TouchPoint{}, points...)})
		b.Do()
	}
	swipe := func() {
		touch("touchStart", &input.TouchPoint{X: x, Y: y})
		touch("touchMove", &input.TouchPoint{X: x, Y: y + rowHeight})
		touch("touchMove", &input.TouchPoint{X: x, Y: y + 2*rowHeight})
		touch("touchEnd")
	}
	swipe()
	b.wantCalls()
	b.Do(chromedp.TapXY(x, y))
	b.WaitText("A, step 2 of 2")
	b.Screenshot("touch")
	swipe()
	b.wantCalls("move A 2 to mill-2 at 122")

	for i, kind := range []input.DispatchTouchEventType{"touchStart", "touchMove", "touchMove"} {
		spread := 20 + 20*float64(i)
		touch(kind, &input.TouchPoint{X: x - spread, Y: 400, ID: new(1.0)}, &input.TouchPoint{X: x + spread, Y: 400, ID: new(2.0)})
	}
	touch("touchEnd")
	if pinched := b.Box(".chart-selected"); pinched.Width < 1.2*step.Width {
		b.Errorf("two fingers took the step from %+v to %+v", step, pinched)
	}
}

func checkNewData(b tab) {
	b.Click("button", "Order")
	b.tabToSheet()
	b.Press("Home", "ArrowDown", "End", "Enter", "+")
	before, hours := b.Box(".chart-cursor"), b.Texts(".chart-lower span")
	b.show("data", gantt.NewData(twoMills(b, "mill-2", 152)))
	b.WantTexts(".chart-lower span", hours...)
	b.WantTexts(names, "B", "A", "C")
	b.wantSaid("A, step 2 of 2. mill-2. Mon 22 Mar 08:32")
	if after := b.Box(".chart-cursor"); math.Abs(after.X-before.X-before.Width/4) > 1 || math.Abs(after.Width-before.Width) > 0.1 || b.Focused() != "Gantt chart" {
		b.Errorf("the cursor went from %+v to %+v, and the focus to %q", before, after, b.Focused())
	}
}

func checkClock(b tab) {
	for _, clock := range []shop.Clock{
		{Start: "2027-10-30T22:00", TimeZone: "Europe/Warsaw"},
		{Start: "2027-03-13T22:00", TimeZone: "America/New_York", Unit: "Hour"},
		{Start: "2027-12-31T22:00", TimeZone: "Australia/Lord_Howe", Unit: "Second"},
	} {
		p := plantest.Random(b, &shop.Instance{
			Clock: &clock, Machines: []shop.Machine{{Name: "m"}},
			Jobs: []shop.Job{{Name: "j", Operations: []shop.Operation{{Machine: "m", Duration: new(shop.Time(9))}}}},
		}, plan.Run{})
		var times []shop.Time
		var want []string
		for _, minutes := range []float64{0, 0.5, 1.5, 20, 59.999, 90, 239, 240, 299, 300, 359, 360, 1439.8, 1500, 3100, 400 * 1440} {
			at := shop.FromMillis(shop.Time(minutes * float64(time.Minute) / float64(p.Dates.Unit())).Millis())
			times = append(times, at)
			want = append(want, p.Stretch(at, plan.Sum(at, 1)), p.Length(at), p.Hours(at), p.Dates.Date(at).Format("2006-01-02T15:04"))
		}
		got := browsertest.Evaluate[[]string](b.Tab, `(c => %s.flatMap(t => [clock.stretch(c, t, t + 1), clock.length(c, t), clock.hours(c, t), clock.toLocal(c, t)]))(%s)`,
			times, gantt.NewData(p).Clock)
		if !slices.Equal(got, want) {
			b.Errorf("in %s, got\n%q, want\n%q", clock.TimeZone, got, want)
		}
	}
}

func checkLongPlan(b tab, p *plan.Plan) {
	b.Resize(900, 600)
	b.show("data", gantt.NewData(p))
	if days := b.Texts(".chart-upper span"); len(days) > 7 || days[0] != p.Day(p.Dates.Date(0)) {
		b.Errorf("it opens with %q", days)
	}
	last := slices.MaxFunc(p.Jobs, func(a, b *plan.Job) int { return int(a.Completion - b.Completion) })
	for i, view := range []string{"Order", "Machine"} {
		b.Click("button", view)
		b.show("selection", nil)
		b.Click("button", "Fit")
		step, bars := b.selectStep(last.Name, len(last.Operations)-i), b.Box(".chart-bars")
		if step.X < bars.X || step.X > bars.X+bars.Width || step.Y < bars.Y || step.Y > bars.Y+bars.Height || step.Width < 8 {
			b.Errorf("by %s, the last order's step is at %+v of %+v", view, step, bars)
		}
	}
}
