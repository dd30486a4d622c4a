package bench_test

import (
	"cmp"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/internal/bench/plants"
	"github.com/gamx-dev/gamx/internal/bench/simulation"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	hour = 60
	day  = 24 * hour
)

var priceOfChange = &shop.Costs{Change: 60}

// BenchmarkReplan follows a plan until 10:00 on Wednesday. Then the machine with the most work left
// breaks down for four hours, and a rush order comes in, due on Thursday night. The replan is free, or holds a day as --hold does.
func BenchmarkReplan(b *testing.B) {
	const now = 2*day + 4*hour
	eachSeed(b, "week/200", func(name plants.Name) figures {
		plant, options := generate(b, name), within(10*time.Second)
		options.Previous = solve(b, plant, options).Schedule
		floor := simulation.NewFloor(plant, simulation.Trouble{
			Breakdowns: map[string][]shop.Window{busiest(options.Previous, now): {{Start: now, End: now + 4*hour}}},
		})
		floor.Follow(options.Previous)
		floor.Run(now)
		options.Reported = floor.Report()
		rush := plant.Jobs[0]
		rush.Name, rush.Release, rush.Due, rush.Weight = "rush", now, new(shop.Time(3*day+16*hour)), new(4.0)
		plant.Jobs = append(plant.Jobs, rush)

		free, err := simulation.Solve(b.Context(), plant, options)
		must(b, err)
		options.Costs = &shop.Costs{Change: planning.PriceOfChange(plant), ChangeWithin: day}
		priced, err := simulation.Solve(b.Context(), plant, options)
		must(b, err)
		var near float64
		for _, operation := range options.Previous.Operations {
			if operation.Start >= now && operation.Start < now+day {
				near++
			}
		}
		freely := len(shop.ChangedBefore(plant, options.Previous, free.Plan, now+day))
		return figures{
			"operations-of-the-day": near, "%-changed-free": 100 * float64(freely) / near, "%-changed-held": 100 * float64(priced.Changed) / near,
			"price":          options.Costs.Change,
			"tardiness-free": free.Score.TotalTardiness, "tardiness-held": priced.Score.TotalTardiness,
			"%-above-free": percentAbove(priced.Score.TotalTardiness, free.Score.TotalTardiness),
		}
	})
}

func busiest(plan *shop.Schedule, from shop.Time) string {
	work := map[string]shop.Time{}
	for _, operation := range plan.Operations {
		work[operation.Machine] += max(0, operation.End-max(from, operation.Start))
	}
	return slices.MaxFunc(slices.Sorted(maps.Keys(work)), func(a, b string) int { return cmp.Compare(work[a], work[b]) })
}

// BenchmarkSimulatedWeek plays one week of trouble three times: by the first plan's order, and with a
// replan after each shift, free and with a price on change. Changes are per replan.
func BenchmarkSimulatedWeek(b *testing.B) {
	eachSeed(b, "works/200", func(name plants.Name) figures {
		week, err := simulation.NewWeek(generate(b, name), name.Seed)
		must(b, err)
		first := solve(b, week.PlantAt(0), within(10*time.Second))
		measured := figures{"tardiness-planned": first.TotalTardiness}
		finish := func(policy string, floor *simulation.Floor) {
			tardiness, late, err := floor.Finish()
			must(b, err)
			measured["tardiness-"+policy], measured["late-"+policy] = tardiness, float64(late)
		}
		finish("kept", week.KeepOrder(first.Schedule))
		for policy, costs := range map[string]*shop.Costs{"free": nil, "priced": priceOfChange} {
			options := within(3 * time.Second)
			options.Costs = costs
			floor, replans, err := week.ReplanEachShift(b.Context(), first.Schedule, options)
			must(b, err)
			finish(policy, floor)
			for _, replan := range replans {
				measured["changes-"+policy] += float64(replan.Changed) / float64(len(replans))
				measured["operations-left-"+policy] += float64(len(replan.Plan.Operations)) / float64(len(replans))
			}
		}
		return measured
	})
}
