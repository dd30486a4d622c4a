package booking

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gamx-dev/gamx/solver/shop"
)

func TestClosedTimeAgainstCountingMinutes(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		var windows []shop.Window
		var shut [200]bool
		for range 5 {
			start, length := dice.IntN(50), 1+dice.IntN(8)
			windows = append(windows, shop.Window{Start: shop.Time(start), End: shop.Time(start + length)})
			copy(shut[start:], slices.Repeat([]bool{true}, length))
		}
		from, length := dice.IntN(50), 1+dice.IntN(10)
		fit, end := from, from
		for slices.Contains(shut[fit:fit+length], true) {
			fit++
		}
		for worked := 0; worked < length; end++ {
			if !shut[end] {
				worked++
			}
		}
		c, at, work := Together{{Machine: shop.Machine{Downtime: windows[:2]}}, {Machine: shop.Machine{Downtime: windows[2:]}}}, shop.Time(from), shop.Time(length)
		if c.Fit(at, 0, work, Never) != shop.Time(fit) || c.End(at, work) != shop.Time(end) || c.OpenTime(at, shop.Time(end)) != work {
			t.Fatalf("%d from %d in %v: fits at %v, not %d; ends at %v, not %d", length, from, windows, c.Fit(at, 0, work, Never), fit, c.End(at, work), end)
		}
	}
}
