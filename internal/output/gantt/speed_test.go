package gantt_test

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/internal/bench/plants"
	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/gantt/browsertest"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// works returns a plan of a plant with that many orders.
func works(t testing.TB, orders int) *plan.Plan {
	t.Helper()
	name, err := plants.Parse(fmt.Sprintf("works/%d/1", orders))
	if err != nil {
		t.Fatal(err)
	}
	instance := name.Generate()
	// Any plan will do, and the first one is made whatever the limit.
	result, err := solver.Solve(t.Context(), instance, solver.Options{Objective: shop.TotalTardiness, TimeLimit: time.Millisecond, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return plantest.New(t, instance, shop.Floor{Objective: shop.TotalTardiness}, result.Schedule)
}

func BenchmarkData(b *testing.B) {
	p, size := works(b, 1000), 0
	for b.Loop() {
		encoded, err := json.Marshal(gantt.NewData(p))
		if err != nil {
			b.Fatal(err)
		}
		size = len(encoded)
	}
	b.ReportMetric(float64(size)/1e6, "MB")
	b.ReportMetric(float64(len(p.Schedule.Operations)), "operations")
}

// BenchmarkFrames measures 1,000 orders in a window of 1440 by 1000 pixels, without a GPU.
func BenchmarkFrames(b *testing.B) {
	browser, page, data := browsertest.Start(b), testbed(b), gantt.NewData(works(b, 1000))
	// The time runs from JSON to the end of the first frame that has the bars.
	const draw = `(async text => {
		const start = performance.now();
		show({data: JSON.parse(text)});
		do await new Promise(done => requestAnimationFrame(() => setTimeout(done))); while (!document.querySelector(".chart-bars"));
		return performance.now() - start;
	})(JSON.stringify(%s))`
	const (
		scroll = `sheet.scrollBy(i < 60 ? 40 : -40, i < 60 ? 12 : -12)`
		zoom   = `sheet.dispatchEvent(new WheelEvent("wheel", {ctrlKey: true, deltaY: i < 60 ? -5 : 5, clientX: 700}))`
	)
	for _, test := range []struct {
		name    string
		buttons []string
		step    string
	}{
		{"scroll machines", nil, scroll},
		{"scroll half the plan", []string{"Fit", "Zoom in"}, scroll},
		{"scroll orders", []string{"Order", "Fit"}, `sheet.scrollBy(0, i < 60 ? 300 : -300)`},
		{"zoom", []string{"Fit"}, zoom},
	} {
		b.Run(test.name, func(b *testing.B) {
			t := browser.Show(b, page)
			first, again := browsertest.Evaluate[float64](t, draw, data), browsertest.Evaluate[float64](t, draw, data)
			for _, button := range test.buttons {
				t.Click("button", button)
			}
			for b.Loop() {
				browsertest.Evaluate[bool](t, `(async sheet => {
					for (let i = 0; i < 120; i++) { `+test.step+`; await new Promise(requestAnimationFrame) }
					return true;
				})(document.querySelector(".chart-sheet"))`)
			}
			b.ReportMetric(120*float64(b.N)/b.Elapsed().Seconds(), "frames/s")
			b.ReportMetric(first, "ms/first-draw")
			b.ReportMetric(again, "ms/new-data")
		})
	}
}
