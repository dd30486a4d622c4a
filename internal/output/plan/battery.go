package plan

import (
	"math/big"
	"slices"
	"sort"

	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Level is how full a battery is at a time, from 0 to 1. It is rounded up to 0.001, so that a
// report never has less than the plan counted on.
type Level struct {
	At    shop.Time
	Share float64
}

// Entries lists a vehicle's trips and charges, in order of time. Of another resource, it is the tasks.
func (r *Resource) Entries() []*Task {
	if len(r.Charges) == 0 {
		return r.Tasks
	}
	entries := slices.Concat(r.Tasks, r.Charges)
	slices.SortStableFunc(entries, inOrder)
	return entries
}

// followBattery sets the levels, from the share that the floor reports.
func (r *Resource) followBattery(now shop.Time) {
	level, _ := new(big.Rat).SetString(plaintext.Number(r.charge))
	note := func(at shop.Time) {
		thousandths := new(big.Int).Mul(level.Num(), big.NewInt(-1000))
		r.Levels = append(r.Levels, Level{at, float64(-thousandths.Div(thousandths, level.Denom()).Int64()) / 1000})
	}
	// Change passes a stretch, in the whole of which the level would move by 1. Where a break has a battery run flat, it stays at 0.
	change := func(start, end, whole shop.Time) {
		if level.Add(level, big.NewRat(Between(start, end).Millis(), whole.Millis())); level.Sign() < 0 {
			level.SetInt64(0)
		}
	}
	note(now)
	for _, entry := range r.Entries() {
		note(entry.Begin)
		change(entry.Begin, entry.Start, -r.battery.RunTime)
		if note(entry.Start); entry.Job != nil {
			change(entry.Start, entry.End, -r.battery.RunTime)
		} else if change(entry.Start, entry.End, r.battery.ChargeTime); level.Cmp(big.NewRat(1, 1)) > 0 {
			share, _ := level.Float64()
			level.SetInt64(1)
			note(max(entry.Start, Sum(entry.End, -shop.Time(share-1)*r.battery.ChargeTime)))
		}
		note(entry.End)
	}
}

// LevelAt is the battery's level when one of the vehicle's entries begins, starts or ends, or at a time between two of them.
func (r *Resource) LevelAt(time shop.Time) float64 {
	after := sort.Search(len(r.Levels), func(i int) bool { return r.Levels[i].At > time })
	return r.Levels[max(0, after-1)].Share
}

// chargeObstacles lists the open time in which a vehicle charges, with the runs to that, and that in which its charger is taken.
func (r *Resource) chargeObstacles(chargers []*Resource) []obstacle {
	all, free := []obstacle{{Cause: Cause{Kind: Charge, Resource: r}}}, r.Ready
	for _, charger := range chargers {
		all = append(all, obstacle{Cause: Cause{Kind: Plug, Resource: charger}})
	}
	for _, entry := range r.Entries() {
		if entry.Job == nil {
			all[0].windows = append(all[0].windows, r.down.Gaps(entry.Begin, entry.End)...)
		}
		if i := slices.Index(chargers, entry.charger); i >= 0 {
			taken := entry.charger.lacking(shop.Whole).windows.before(Between(entry.Begin, entry.Start), free, entry.Begin)
			all[i+1].windows = append(all[i+1].windows, taken...)
		}
		free = entry.End
	}
	return all
}
