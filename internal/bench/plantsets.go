package bench

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/solver/shop"
)

// OpenPlantSets reads the public sets that have a plant's rules or size, each from SET/values.csv
// where that exists. Three of them are built from the job shops in the folder jobShops.
func OpenPlantSets(folder, jobShops string) (Catalogue, error) {
	named := []string{"name", "lower", "best"}
	return readLists(folder,
		list{"tardiness/values.csv", named, func(_ string, row *listRow) Case { return tardinessCase(jobShops, row) }},
		list{"assembly/values.csv", named, fileCase("assembly", ".txt", numbersLoader(readAssembly))},
		list{"workers/values.csv", named, fileCase("workers", ".fjs", numbersLoader(readWorkers))},
		list{"operators/values.csv", []string{"base", "operators", "lower", "best"}, func(_ string, row *listRow) Case { return operatorsCase(jobShops, row) }},
		list{"large/values.csv", named, fileCase("large", ".txt", jobShopLoader)},
		list{"blocking/values.csv", named, func(_ string, row *listRow) Case {
			return valuedCase("blocking", row.cells["name"], row, changedJobShop(jobShops, row.cells["name"], addBlocking))
		}},
		list{"flow/values.csv", []string{"name", "blocking"}, flowCase("flow-blocking", "blocking", addBlocking)},
		list{"flow/values.csv", []string{"name", "no_wait"}, flowCase("flow-no-wait", "no_wait", forbidWaits)},
	)
}

type load = func() (*shop.Instance, error)

func jobShopLoader(path string) load { return loader(path, formats.Options{Format: formats.ORLibrary}) }

// valuedCase takes an empty cell to mean that no value is known.
func valuedCase(set, name string, row *listRow, load load) Case {
	return Case{Set: set, Name: name, Lower: row.number("lower"), Best: row.number("best"), Rated: row.cells["best"] != "", Load: load}
}

func fileCase(set, extension string, loader func(path string) load) func(string, *listRow) Case {
	return func(folder string, row *listRow) Case {
		name := row.cells["name"]
		return valuedCase(set, name, row, loader(filepath.Join(folder, set, name+extension)))
	}
}

// changedJobShop loads a classic job shop, and adds to it.
func changedJobShop(folder, base string, change func(*shop.Instance)) load {
	return func() (*shop.Instance, error) {
		in, err := jobShopLoader(filepath.Join(folder, base+".txt"))()
		if err == nil {
			change(in)
		}
		return in, err
	}
}

// flowCase takes its best known value from a column of its own.
func flowCase(set, column string, change func(*shop.Instance)) func(string, *listRow) Case {
	return func(folder string, row *listRow) Case {
		name := row.cells["name"]
		row.cells["best"] = row.cells[column]
		return valuedCase(set, name, row, changedJobShop(filepath.Join(folder, "flow"), name, change))
	}
}

func addBlocking(in *shop.Instance) {
	for i := range in.Machines {
		in.Machines[i].Buffer = &shop.Buffer{Out: new(int32)}
	}
}

func forbidWaits(in *shop.Instance) {
	for _, job := range in.Jobs {
		for step := range len(job.Operations) - 1 {
			job.Operations[step].MaxWait = new(shop.Time)
		}
	}
}

var tardinessName = regexp.MustCompile(`^(.+)-f(\d{1,3}(?:\.\d{1,3})?)$`)

func tardinessCase(jobShops string, row *listRow) Case {
	name := row.cells["name"]
	match := tardinessName.FindStringSubmatch(name)
	if match == nil {
		row.err = fmt.Errorf("name: %q is not a job shop and a factor, as la21-f1.3 is", name)
		return Case{}
	}
	var factor float64
	factor, row.err = strconv.ParseFloat(match[2], 64)
	c := valuedCase("tardiness", name, row, changedJobShop(jobShops, match[1], func(in *shop.Instance) { addDueDates(in, factor) }))
	c.Floor.Objective = shop.TotalTardiness
	return c
}

// addDueDates follows Singer and Pinedo: a job is due at a multiple of its work, rounded down. The
// first fifth of the jobs weigh 4, the last fifth 1, and the rest 2.
func addDueDates(in *shop.Instance, factor float64) {
	fifth := len(in.Jobs) / 5
	for j := range in.Jobs {
		job := &in.Jobs[j]
		var work int64
		for _, operation := range job.Operations {
			work += operation.Alternatives()[0].Duration.Millis()
		}
		// In whole numbers, since a product of floats may fall just short of the whole number that it is.
		job.Due = new(shop.Time(work * shop.Time(factor).Millis() / 1e6))
		switch {
		case j < fifth:
			job.Weight = new(4.0)
		case j < len(in.Jobs)-fifth:
			job.Weight = new(2.0)
		default:
			job.Weight = new(1.0)
		}
	}
}

// operatorsCase has each operation hold one of some like operators.
func operatorsCase(jobShops string, row *listRow) Case {
	base, count := row.cells["base"], row.number("operators")
	if row.err == nil && (count < 1 || count > math.MaxInt32 || count != math.Trunc(count)) {
		row.err = fmt.Errorf("operators: %q is not a whole number from 1", row.cells["operators"])
	}
	return valuedCase("operators", fmt.Sprintf("%s-o%g", base, count), row, changedJobShop(jobShops, base, func(in *shop.Instance) {
		in.Resources = []shop.Resource{{Name: "operator", Count: new(int32(count))}}
		for _, job := range in.Jobs {
			for step := range job.Operations {
				job.Operations[step].Needs = []string{"operator"}
			}
		}
	}))
}
