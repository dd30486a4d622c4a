package board

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/internal/output/gantt/browsertest"
	"github.com/gamx-dev/gamx/test/internal/day"
)

// BenchmarkThousandOrders times what a planner waits for, each up to the frame that shows it.
func BenchmarkThousandOrders(b *testing.B) {
	const (
		frame = `await new Promise(done => requestAnimationFrame(() => setTimeout(done)))`
		// The keys are the chart's for a move to a later time.
		move = `(async sheet => {
			const said = () => document.querySelector(".effect strong")?.textContent, before = said();
			const press = async (key, shiftKey) => { sheet.dispatchEvent(new KeyboardEvent("keydown", {key, shiftKey, bubbles: true})); ` + frame + ` };
			for (let i = 0; i < 8; i++) await press("ArrowRight", true);
			const start = performance.now();
			await press("Enter");
			while (said() === before && !document.querySelector(".notices .bad")) ` + frame + `;
			return said() === before ? -1 : performance.now() - start;
		})(document.activeElement)`
		scroll = `(async sheet => {
			const start = performance.now();
			for (let i = 0; i < 120; i++) { sheet.scrollBy(i < 60 ? 40 : -40, i < 60 ? 12 : -12); await new Promise(requestAnimationFrame) }
			return 120000 / (performance.now() - start);
		})(document.querySelector(".chart-sheet"))`
	)
	for _, kind := range []string{"week", "works", "machining", "cell"} {
		b.Run(kind, func(b *testing.B) {
			folder, browser := b.TempDir(), browsertest.Start(b)
			plant := filepath.Join(b.TempDir(), "plant.yaml")
			if err := os.WriteFile(plant, []byte(gamx(b, "generate", "plant", kind+"/1000/71")), 0o600); err != nil {
				b.Fatal(err)
			}
			gamx(b, "solve", plant, "--time-limit", "2s", "--out", filepath.Join(folder, "plan.yaml"))
			start := time.Now()
			tab := day.Board{Tab: browser.Open(b, day.Serve(b, board(folder)))}
			browsertest.Evaluate[bool](tab.Tab, `(async () => { do `+frame+`; while (!document.querySelector(".chart-bars") || !document.querySelector(".orders li")); return true })()`)
			usable := time.Since(start)
			frames := browsertest.Evaluate[float64](tab.Tab, scroll)
			tab.Screenshot("board-" + kind)
			var total, longest float64
			orders := tab.Texts(".orders li strong")
			for i := 0; b.Loop(); i++ {
				tab.Fill("searchbox", "Search the chart", orders[i%len(orders)])
				tab.Press("Enter", "Enter")
				tab.Do()
				browsertest.Evaluate[bool](tab.Tab, `!document.querySelector("[role=application]").focus()`)
				took := browsertest.Evaluate[float64](tab.Tab, move)
				if took < 0 {
					b.Fatal(tab.Texts(".notices"))
				}
				total, longest = total+took, max(longest, took)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(usable.Milliseconds()), "ms/usable")
			b.ReportMetric(total/float64(b.N), "ms/move")
			b.ReportMetric(longest, "ms/longest-move")
			b.ReportMetric(frames, "frames/s")
		})
	}
}
