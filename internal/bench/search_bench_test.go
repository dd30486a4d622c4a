package bench_test

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os/exec"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/plants"
	"github.com/gamx-dev/gamx/internal/run/island"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The benchmarks of this package set their own time limits. Run them with -benchtime 1x. With more,
// each iteration is the plant of another seed, and the figures are means.

var (
	firstSeed = flag.Uint64("plant-seed", 1, "the seed of the first plant of each benchmark")
	maker     = flag.String("plant-maker", "", "a program that, given KIND ORDERS SEED, prints a manifest as JSON; the default is package plants")
	timeScale = flag.Float64("time-scale", 1, "multiplies each time limit of the benchmarks")
)

func scaled(limit time.Duration) time.Duration { return time.Duration(float64(limit) * *timeScale) }

func must(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func generate(b *testing.B, name plants.Name) *shop.Instance {
	b.Helper()
	if *maker == "" {
		return name.Generate()
	}
	printed, err := exec.CommandContext(b.Context(), *maker, name.Kind.Name, fmt.Sprint(name.Orders), fmt.Sprint(name.Seed)).Output()
	must(b, err)
	var problem v1alpha1.SchedulingProblem
	must(b, json.Unmarshal(printed, &problem))
	return problem.Spec.Instance
}

// figures are by their units.
type figures map[string]float64

// eachSeed reports the mean figures of plants such as week/300.
func eachSeed(b *testing.B, kindAndOrders string, measure func(plants.Name) figures) {
	name, err := plants.Parse(kindAndOrders + "/0")
	must(b, err)
	sums := figures{}
	for name.Seed = *firstSeed; b.Loop(); name.Seed++ {
		for unit, value := range measure(name) {
			sums[unit] += value
		}
	}
	b.ReportMetric(0, "ns/op")
	for unit, sum := range sums {
		b.ReportMetric(sum/float64(b.N), unit)
	}
}

func within(limit time.Duration) solver.Options {
	return solver.Options{Objective: shop.TotalTardiness, TimeLimit: scaled(limit), Threads: 2, Seed: 1}
}

func solve(b *testing.B, plant *shop.Instance, options solver.Options) *solver.Result {
	b.Helper()
	result, err := solver.Solve(b.Context(), plant, options)
	must(b, err)
	return result
}

func percentAbove(value, reference float64) float64 {
	if value == reference {
		return 0
	}
	return 100 * (value/reference - 1)
}

// BenchmarkMoves shows whether a move costs more in a large plant than in a small one.
func BenchmarkMoves(b *testing.B) {
	eachSeed(b, "week/100", func(name plants.Name) figures {
		rate := func(orders int) float64 {
			name.Orders = orders
			result := solve(b, generate(b, name), within(10*time.Second))
			return float64(result.Iterations) / result.Elapsed.Seconds()
		}
		small, large := rate(100), rate(2000)
		return figures{"moves/s-at-100": small, "moves/s-at-2000": large, "ratio": large / small}
	})
}

// BenchmarkStoppedEarly holds a run of 10 minutes that is stopped after 10 s against a run of 10 s.
func BenchmarkStoppedEarly(b *testing.B) {
	for _, plant := range []string{"week/300", "works/300", "week/1000"} {
		b.Run(plant, func(b *testing.B) {
			eachSeed(b, plant, func(name plants.Name) figures {
				in := generate(b, name)
				short := solve(b, in, within(10*time.Second)).TotalTardiness
				ctx, cancel := context.WithTimeout(b.Context(), scaled(10*time.Second))
				defer cancel()
				stopped, err := solver.Solve(ctx, in, within(10*time.Minute))
				must(b, err)
				return figures{"short": short, "stopped": stopped.TotalTardiness, "%-above": percentAbove(stopped.TotalTardiness, short)}
			})
		})
	}
}

// BenchmarkLongRun holds 10 s against 5 minutes.
func BenchmarkLongRun(b *testing.B) {
	for _, plant := range []string{"works/300", "works/1000"} {
		b.Run(plant, func(b *testing.B) {
			eachSeed(b, plant, func(name plants.Name) figures {
				in := generate(b, name)
				short, long := solve(b, in, within(10*time.Second)).TotalTardiness, solve(b, in, within(5*time.Minute)).TotalTardiness
				return figures{"short": short, "long": long, "%-above": percentAbove(short, long)}
			})
		})
	}
}

// BenchmarkIslands runs four cooperating islands at once, and then four isolated ones, so that each
// island has the same share of the CPUs. The mean of the isolated ones is what one island reaches.
func BenchmarkIslands(b *testing.B) {
	eachSeed(b, "works/1000", func(name plants.Name) figures {
		in := generate(b, name)
		// On a cluster, an island hears from those one and two places further round the ring.
		four, _ := runIslands(b, in, 1, 2)
		bestAlone, one := runIslands(b, in)
		// The four share the cores, so this is three times the CPU of each.
		longer := within(3 * 30 * time.Second * time.Duration(min(4, runtime.GOMAXPROCS(0))) / 4)
		longer.Threads = 1
		return figures{"four": four, "one": one, "best-isolated": bestAlone, "thrice": solve(b, in, longer).TotalTardiness}
	})
}

// runIslands passes solutions on at a cluster's pace, and returns the best and the mean tardiness.
func runIslands(b *testing.B, in *shop.Instance, neighbours ...int) (best, mean float64) {
	const islands = 4
	var inboxes [islands]chan solver.Solution
	for i := range inboxes {
		inboxes[i] = make(chan solver.Solution, 16)
	}
	var results [islands]*solver.Result
	var errs [islands]error
	var running sync.WaitGroup
	for i := range islands {
		options := within(30 * time.Second)
		options.Threads, options.Seed, options.Migrants = 1, int64(i+1), inboxes[i]
		due, sent := island.NextReport(0, options.TimeLimit), shop.Score{}
		options.Progress = func(p solver.Progress) {
			if p.Elapsed < due {
				return
			}
			if due = island.NextReport(p.Elapsed, options.TimeLimit); p.Score == sent {
				return
			}
			sent = p.Score
			for _, places := range neighbours {
				select {
				case inboxes[(i+islands-places)%islands] <- p.Solution:
				default:
				}
			}
		}
		running.Go(func() { results[i], errs[i] = solver.Solve(b.Context(), in, options) })
	}
	running.Wait()
	best = math.Inf(1)
	for i, result := range results {
		must(b, errs[i])
		best, mean = min(best, result.TotalTardiness), mean+result.TotalTardiness/islands
	}
	return best, mean
}
