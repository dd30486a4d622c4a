package solver_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/gamx-dev/gamx/internal/bench"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

func publicCases(t *testing.T) bench.Catalogue {
	t.Helper()
	folder := os.Getenv("GAMX_BENCHMARKS")
	if folder == "" {
		t.Skip("GAMX_BENCHMARKS does not name a folder of public benchmarks")
	}
	cases, err := bench.Open(folder)
	if err != nil {
		t.Fatal(err)
	}
	return cases
}

func load(t *testing.T, c bench.Case) *shop.Instance {
	t.Helper()
	in, err := c.Load()
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestNoBoundIsAboveAKnownMakespan(t *testing.T) {
	for _, c := range publicCases(t) {
		if bound, err := solver.Check(t.Context(), load(t, c), solver.Options{}); err != nil || bound > c.Best || bound <= 0 {
			t.Errorf("%s %s: bound %v, %v; a schedule of %v is known", c.Set, c.Name, bound, err, c.Best)
		}
	}
}

func TestNoBoundIsAboveAKnownValueOfAPlantSet(t *testing.T) {
	plants, jobShops := os.Getenv("GAMX_PLANT_BENCHMARKS"), os.Getenv("GAMX_BENCHMARKS")
	if plants == "" || jobShops == "" {
		t.Skip("GAMX_PLANT_BENCHMARKS and GAMX_BENCHMARKS do not both name folders of public benchmarks")
	}
	cases, err := bench.OpenPlantSets(plants, filepath.Join(jobShops, "jsp"))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		if bound, err := solver.Check(t.Context(), load(t, c), on(c.Floor, solver.Options{})); err != nil || c.Rated && bound > c.Best {
			t.Errorf("%s %s: bound %v, %v; a schedule of %v is known", c.Set, c.Name, bound, err, c.Best)
		}
	}
}

func TestKnownOptimaAreReached(t *testing.T) {
	cases := publicCases(t)
	for name, want := range map[string]shop.Time{
		"TM16/4/1/2/2": 976, "TM16/4/1/2/5": 1040, "TM16/4/2/2/5": 1017, "bilge-ulusoy:EX11": 96,
		"bilge-ulusoy-return:EX11": 114, "FJSPT1": 134, "ft06": 55, "orb07": 397,
	} {
		t.Run(name, func(t *testing.T) {
			selected, err := cases.Select(name)
			if err != nil {
				t.Fatal(err)
			}
			options := solver.Options{Seed: 1, Generations: 2000, TimeLimit: never, TargetMakespan: &want}
			if got := solve(t, load(t, selected[0]), options).Makespan; got != want {
				t.Errorf("makespan = %v, want %v", got, want)
			}
		})
	}
}
